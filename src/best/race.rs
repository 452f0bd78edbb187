//! The techniques take turns on one task, since none is known beforehand to be the quickest.

use fastrand::Rng;

use super::anneal::Annealer;
use super::branch::Brancher;
use super::greedy::grow;
use super::task::Task;
use super::two_sides::{MOST_VERTICES, TwoSides};
use crate::control::Meter;
use crate::error::Result;
use crate::tuning::BestTuning;

pub(super) struct Race {
    pub task: Task,
    tuning: BestTuning,
    turns: u64,
    annealer: Option<Annealer>,
    brancher: Option<Brancher>,
    two_sides: Option<TwoSides>,
    may_use_words: bool,
}

impl Race {
    /// Starts from a greedy solution.
    pub fn new(mut task: Task, tuning: BestTuning, meter: &Meter<'_>) -> Result<Self> {
        if !tuning.no_local_search {
            grow(&mut task, |_| Some(0.0), &mut Rng::with_seed(0), meter)?;
        }
        let model = &task.model;
        Ok(Self {
            may_use_words: !tuning.no_words
                && model.joints().is_empty()
                && model.items() <= MOST_VERTICES,
            task,
            tuning,
            turns: 0,
            annealer: None,
            brancher: None,
            two_sides: None,
        })
    }

    /// Gives each technique some passes' worth of steps.
    pub fn take_turn(&mut self, meter: &Meter<'_>) -> Result<()> {
        let (task, tuning) = (&mut self.task, self.tuning);
        self.turns += 1;
        let steps = (16 * self.turns).min(128) * task.model.size();
        if task.is_open() && Annealer::serves(task) && !tuning.no_local_search {
            let annealer = match &mut self.annealer {
                Some(annealer) => annealer,
                empty => empty.insert(Annealer::new(task)?),
            };
            // It proves nothing, so its part shrinks.
            annealer.advance(
                task,
                meter.spent() + steps / (1 + self.turns / 32).min(16),
                meter,
            )?;
        }
        if task.is_open() && !(tuning.no_cuts && self.may_use_words) {
            let brancher = match &mut self.brancher {
                Some(brancher) => brancher,
                empty => empty.insert(Brancher::new(task, !tuning.no_fixing, meter)?),
            };
            brancher.advance(task, meter.spent() + steps, meter)?;
        }
        if task.is_open() && self.may_use_words {
            let outcome = meter.within(u64::MAX, || {
                let two_sides = match &mut self.two_sides {
                    Some(two_sides) => two_sides,
                    empty => empty.insert(TwoSides::new(task, !tuning.no_maximality, meter)?),
                };
                two_sides.advance(task, meter.spent() + steps, meter)
            })?;
            self.may_use_words = outcome.is_some();
        }
        if !task.is_open() || !self.may_use_words {
            self.two_sides = None;
        }
        if !task.is_open() {
            (self.annealer, self.brancher) = (None, None);
        }
        Ok(())
    }
}
