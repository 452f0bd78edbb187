//! Picks the method.

use super::result::Estimate;
use crate::control::{Meter, unless_stopped};
use crate::error::{Result, error};
use crate::problem::Problem;
use crate::support::memory::Arc;
use crate::walk::{Branch, Budget, Counter, Job, Pause, estimate_by_tours};

/// The steps of about a tenth of a second.
pub(crate) const FULL_EFFORT: u64 = 9 << 20;

/// A shard is taken to hold its even part, and a limit on solutions caps the result.
pub(crate) fn estimate(
    problem: &Arc<Problem>,
    limit: Option<u64>,
    seed: u64,
    effort: u64,
    meter: &Meter<'_>,
) -> Result<Estimate> {
    if problem.is_maximal {
        return Err(error!(
            Unsupported,
            "there is no estimate of the number of maximal solutions; count them under a limit"
        ));
    }
    let mut counter = Counter::new(problem)?;
    counter.assign(Branch::roots(problem.root_positions()).into(), meter)?;
    let mut budget = Budget {
        steps: effort / 16 + 4 * u64::from(problem.items()).min(effort / 4),
        deliveries: 0,
    };
    let pause = counter.run(&mut budget, meter)?;
    let counted = counter.rough_total(meter)?.to_f64();
    let whole = if pause == Pause::Done {
        Estimate::exact(counted)
    } else {
        let sampled = unless_stopped(estimate_by_tours(problem, seed, effort, meter))?.map(
            |(solutions, standard_error)| Estimate {
                solutions,
                standard_error,
            },
        );
        let is_credible = |found: &Estimate| {
            found.solutions > 0.0 && found.solutions + 3.0 * found.standard_error >= counted
        };
        sampled
            .filter(is_credible)
            .unwrap_or(Estimate::at_least(counted))
    };
    let shards = f64::from(problem.shard_count);
    let solutions = whole.solutions.max(counted) / shards;
    Ok(match limit {
        Some(limit) if counted / shards >= limit as f64 => Estimate::exact(limit as f64),
        limit => Estimate {
            solutions: limit.map_or(solutions, |limit| solutions.min(limit as f64)),
            standard_error: whole.standard_error / shards,
        },
    })
}
