//! The fraction done, for methods that know only how many solutions they have found.

use std::time::Duration;

use super::method::{FULL_EFFORT, estimate};
use crate::control::{Control, Meter};
use crate::problem::Problem;
use crate::support::memory::Arc;

/// The relative error up to which an estimate is believed.
const TRUSTED_ERROR: f64 = 0.25;

pub(crate) struct Gauge {
    /// The largest total of which the solutions found tell the part of the time.
    ceiling: f64,
    total: Option<f64>,
    effort: u64,
    next_try: Duration,
}

impl Gauge {
    /// For a run that spends about as long on each solution.
    pub const LISTING: Self = Self::new(f64::INFINITY);
    /// A huge count may find most of its solutions at once, and then go on for ever.
    pub const COUNTING: Self = Self::new(1e15);

    const fn new(ceiling: f64) -> Self {
        Self {
            ceiling,
            total: None,
            effort: FULL_EFFORT / 16,
            next_try: Duration::ZERO,
        }
    }

    /// Until an estimate can be trusted it tries again, ever harder and ever more seldom, for a
    /// few percent of the time.
    pub fn update(&mut self, problem: &Arc<Problem>, control: &Control) {
        if self.total.is_none() && self.effort <= FULL_EFFORT && control.elapsed() >= self.next_try
        {
            let meter = Meter::new(control, None);
            let found = meter.within(2 * self.effort, || {
                estimate(problem, None, 0, self.effort, &meter)
            });
            self.total = (found.ok().flatten())
                .filter(|found| found.standard_error < TRUSTED_ERROR * found.solutions)
                .map(|found| found.solutions);
            (self.effort, self.next_try) = (4 * self.effort, 4 * control.elapsed());
        }
        if let Some(total) = self.total.filter(|&total| total <= self.ceiling) {
            control.raise_fraction(control.add_solutions(0.0) / total);
        }
    }
}
