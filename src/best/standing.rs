//! The best solution and the lowest bound that any method has found.

use super::optimum::Optimum;
use super::weights::Weights;
use crate::control::{Control, Outcome};
use crate::error::Result;
use crate::problem::{Assembly, Problem};
use crate::solution::OwnedSolution;
use crate::support::memory;

pub(super) struct Standing<'a> {
    pub problem: &'a Problem,
    pub weights: &'a Weights<'a>,
    control: &'a Control,
    /// By the problem's ids.
    items: Vec<u32>,
    /// In units, like `bound`.
    pub weight: f64,
    bound: f64,
}

impl<'a> Standing<'a> {
    pub fn new(
        problem: &'a Problem,
        weights: &'a Weights<'a>,
        control: &'a Control,
    ) -> Result<Self> {
        let standing = Self {
            problem,
            weights,
            control,
            items: memory::reserved(problem.largest_size() as usize)?,
            weight: f64::NEG_INFINITY,
            bound: f64::INFINITY,
        };
        standing.publish();
        Ok(standing)
    }

    /// The items must be a solution.
    pub fn offer(&mut self, items: impl Iterator<Item = u32>, weight: f64) {
        if weight > self.weight {
            self.items.clear();
            self.items.extend(items);
            self.weight = weight;
            self.publish();
        }
    }

    pub fn lower_bound_to(&mut self, bound: f64) {
        self.bound = self.bound.min(bound);
        self.publish();
    }

    fn publish(&self) {
        let weight = self.weights.weight(self.weight);
        self.control
            .set_best(weight, self.weights.bound(self.bound).max(weight));
    }

    pub fn finish(self, outcome: Outcome) -> Result<Optimum> {
        let mut optimum = Optimum {
            outcome,
            ..Optimum::unknown(self.weights)
        };
        if !self.items.is_empty() {
            let solution = Assembly::new(self.problem)?.show(
                self.problem,
                &self.items,
                OwnedSolution::new,
            )??;
            let ids = if self.problem.lists_edges {
                &solution.edges
            } else {
                &solution.vertices
            };
            optimum.weight = ids.iter().map(|&id| self.weights.given(id)).sum();
            optimum.solution = Some(solution);
        }
        optimum.bound = match outcome {
            Outcome::Complete => optimum.weight,
            Outcome::Stopped => self.weights.bound(self.bound).max(optimum.weight),
        };
        Ok(optimum)
    }
}
