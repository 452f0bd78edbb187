//! Picks the method.

use std::sync::{Mutex, PoisonError};

use super::expand::expand;
use super::sums::Sums;
use crate::control::{Meter, unless_stopped};
use crate::error::{Error, Result};
use crate::problem::Problem;
use crate::support::memory::Arc;
use crate::walk::{Counter, Team, Worker};

/// Adds the problem's solutions to `sums`, or some of them if it is stopped.
pub(crate) fn count(problem: &Arc<Problem>, sums: &mut Sums, meter: &Meter<'_>) -> Result<()> {
    let team = Team::new(problem, meter.threads(), meter)?;
    let terms = Mutex::new(Vec::new());
    let walked = unless_stopped(team.together(meter, |_, meter| {
        let mut worker = Worker::new(Counter::new(problem)?);
        let result = worker.work(&team, meter, &mut |counter, budget| {
            counter.run(budget, meter)
        });
        worker
            .job
            .collect(&mut terms.lock().unwrap_or_else(PoisonError::into_inner))?;
        result.map(drop)
    }))?;
    // A spent quota stops the walk without halting the run, and wants no lower bounds.
    if walked.is_none() && !meter.control.is_halted() {
        return Err(Error::STOPPED);
    }
    expand(
        terms.into_inner().unwrap_or_else(PoisonError::into_inner),
        sums,
        meter,
    )
}
