//! A model with the rules for its solutions, and the best one so far. Every technique works on one.

use super::model::Model;
use super::weights::Grain;
use crate::error::Result;
use crate::support::memory;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Rules {
    pub is_connected: bool,
    pub min_size: usize,
    pub max_size: usize,
}

impl Rules {
    /// Any bipartite set with the required items will do. The other items must weigh more than 0.
    pub const FREE: Self = Self {
        is_connected: false,
        min_size: 0,
        max_size: usize::MAX,
    };
}

pub(super) struct Task {
    pub model: Model,
    pub rules: Rules,
    pub grain: Grain,
    /// The size of an ordinary weight, which sets the pace of the heuristics.
    pub scale: f64,
    /// No solution weighs less, so a bound below it shows that there is none.
    floor: f64,
    /// No solution weighs more than this and more than `weight` too.
    pub bound: f64,
    /// What a solution must beat: the weight of `best`, or of one found elsewhere.
    pub weight: f64,
    pub best: Vec<u32>,
    /// Whether `best` has changed since this was last cleared.
    pub has_news: bool,
}

impl Task {
    pub fn new(model: Model, rules: Rules, grain: Grain) -> Result<Self> {
        let mut weights = memory::copied(&model.weights)?;
        let least = rules.min_size.min(weights.len());
        if least < weights.len() {
            weights.select_nth_unstable_by(least, f64::total_cmp);
        }
        let (lightest, rest) = weights.split_at(least);
        let lightest = lightest
            .iter()
            .copied()
            .chain(rest.iter().map(|weight| weight.min(0.0)));
        let floor = lightest.map(|weight| weight - 1e-6 * weight.abs()).sum();
        weights.retain(|&weight| weight != 0.0);
        weights.iter_mut().for_each(|weight| *weight = weight.abs());
        let scale = match weights.len() {
            0 => 1.0,
            count => *weights.select_nth_unstable_by(count / 2, f64::total_cmp).1,
        };
        Ok(Self {
            bound: model.weights.iter().map(|weight| weight.max(0.0)).sum(),
            best: memory::reserved(model.items())?,
            model,
            rules,
            grain,
            scale,
            floor,
            weight: f64::NEG_INFINITY,
            has_news: false,
        })
    }

    /// Whether solutions of at most this weight are still of interest.
    #[inline]
    pub fn wants(&self, bound: f64) -> bool {
        bound >= self.floor && self.grain.may_beat(bound, self.weight)
    }

    /// About the least bound that it [wants](Self::wants).
    pub fn target(&self) -> f64 {
        self.floor
            .max(self.weight + f64::from(self.grain == Grain::Whole))
    }

    pub fn is_open(&self) -> bool {
        self.wants(self.bound)
    }

    /// No solution weighs more.
    pub fn ceiling(&self) -> f64 {
        match self.grain {
            _ if !self.is_open() => self.weight,
            Grain::Whole => self.bound.floor(),
            Grain::Fine => self.bound,
        }
    }

    /// The items must be a solution.
    pub fn offer(&mut self, items: &[u32], weight: f64) {
        if weight > self.weight {
            self.best.clear();
            self.best.extend(items);
            (self.weight, self.has_news) = (weight, true);
        }
    }
}
