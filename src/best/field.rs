//! The search over one field: a component if solutions are connected, and otherwise the whole graph.
//!
//! Under free rules the field falls into pieces, whose optima add up to a bound. Their solutions,
//! put together, most often obey the true rules as well or nearly so. A race under those settles it.

use fastrand::Rng;

use super::blocks::split;
use super::greedy::grow;
use super::race::Race;
use super::task::{Rules, Task};
use crate::control::Meter;
use crate::error::Result;
use crate::support::memory;
use crate::tuning::BestTuning;

pub(super) struct Field {
    pub whole: Race,
    tuning: BestTuning,
    /// Whether the true rules are all but sure to cost nothing, so that the pieces go first.
    is_loose: bool,
    pieces: Option<Pieces>,
    random: Rng,
}

struct Pieces {
    open: Vec<Race>,
    /// The weight of what is in no open piece.
    settled: f64,
    /// By item of the whole, whether its piece's best solution has it.
    taken: Vec<bool>,
}

impl Field {
    pub fn new(task: Task, tuning: BestTuning, meter: &Meter<'_>) -> Result<Self> {
        let (model, rules) = (&task.model, task.rules);
        // A maximum cut is connected, and reaches every vertex.
        let is_loose = if model.joints().is_empty() {
            !rules.is_connected
        } else {
            !rules.is_connected && !model.required.contains(&true)
                || model.weights.iter().all(|&weight| weight > 0.0)
        };
        Ok(Self {
            is_loose: is_loose && rules.min_size <= 1 && rules.max_size >= model.items(),
            whole: Race::new(task, tuning, meter)?,
            tuning,
            pieces: None,
            random: Rng::with_seed(3),
        })
    }

    pub fn take_turn(&mut self, meter: &Meter<'_>) -> Result<()> {
        let has_open_pieces =
            self.whole.task.is_open() && !self.tuning.no_pieces && self.advance_pieces(meter)?;
        if self.is_loose && has_open_pieces {
            return Ok(());
        }
        self.whole.take_turn(meter)
    }

    /// Returns whether any is still open.
    fn advance_pieces(&mut self, meter: &Meter<'_>) -> Result<bool> {
        let whole = &mut self.whole.task;
        let mut has_news = self.pieces.is_none();
        let pieces = match &mut self.pieces {
            Some(pieces) => pieces,
            empty => empty.insert(Pieces::new(whole, self.tuning, meter)?),
        };
        for piece in &mut pieces.open {
            piece.take_turn(meter)?;
            let task = &mut piece.task;
            if std::mem::take(&mut task.has_news) {
                let origins = &task.model.origins;
                origins
                    .iter()
                    .for_each(|&item| pieces.taken[item as usize] = false);
                task.best
                    .iter()
                    .for_each(|&item| pieces.taken[origins[item as usize] as usize] = true);
                has_news = true;
            }
            if !task.is_open() {
                pieces.settled += task.weight;
            }
        }
        pieces.open.retain(|piece| piece.task.is_open());
        let open: f64 = pieces.open.iter().map(|piece| piece.task.ceiling()).sum();
        whole.bound = whole.bound.min(pieces.settled + open);
        if has_news {
            grow(
                whole,
                |item| Some(pieces.taken[item].into()),
                &mut self.random,
                meter,
            )?;
        }
        Ok(!pieces.open.is_empty())
    }
}

impl Pieces {
    fn new(whole: &Task, tuning: BestTuning, meter: &Meter<'_>) -> Result<Self> {
        let split = split(&whole.model, !tuning.no_blocks, meter)?;
        let mut pieces = Self {
            open: memory::reserved(split.pieces.len())?,
            settled: 0.0,
            taken: memory::zeroed(whole.model.items())?,
        };
        for item in split.sure {
            pieces.taken[item as usize] = true;
            pieces.settled += whole.model.weights[item as usize];
        }
        for model in split.pieces {
            pieces.open.push(Race::new(
                Task::new(model, Rules::FREE, whole.grain)?,
                tuning,
                meter,
            )?);
        }
        Ok(pieces)
    }
}
