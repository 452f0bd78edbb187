//! Picks the method. Each gets a turn to show that it is ready, and the turns grow.

use fastrand::Rng;

use super::by_product::ByProduct;
use super::by_ranks::ByRanks;
use super::by_subsets::BySubsets;
use super::by_tables::ByTables;
use super::by_trees::ByTrees;
use super::trial::{Drawer, Trial};
use crate::control::Meter;
use crate::error::{Result, error};
use crate::number::Rough;
use crate::problem::Problem;
use crate::support::memory::{self, Arc};
use crate::tables::{EXACT_SLOTS, Schedule, is_in_reach, plan};
use crate::tuning::Method;
use crate::walk::forecast_nodes;

const FIRST_TURN: u64 = 1 << 14;
/// After a turn of this length, some seconds in all, a run without a time limit may give up.
const LAST_TURN: u64 = 1 << 28;
/// It does if the walk is forecast at more nodes than this.
const ENDLESS_NODES: f64 = 1e15;
/// A draw by ranks is slow, so the other methods get turns up to this length all the same.
const PATIENCE: u64 = 1 << 19;
/// What the methods' costs are compared for.
const USUAL_DRAWS: f64 = 1000.0;
/// The pilot's successes that tell how long a draw takes.
const ENOUGH_SUCCESSES: u64 = 4;

/// The method for small sizes, if it can serve and takes at most `steps` steps to set up.
pub(crate) fn small_sizes(
    problem: &Arc<Problem>,
    steps: u64,
    meter: &Meter<'_>,
) -> Result<Option<Drawer>> {
    if !problem.is_connected {
        return Ok(Some(memory::boxed(BySubsets::new(problem, meter)?)?));
    }
    match ByTrees::steps(problem) {
        Some(needed) if needed <= steps => Ok(Some(memory::boxed(ByTrees::new(problem, meter)?)?)),
        _ => Ok(None),
    }
}

/// Tries may fail only if `may_fail`.
///
/// The choice depends on no clock, and not on the number of draws, so that a longer sample from one
/// seed starts with the shorter.
pub(super) fn choose(
    problem: &Arc<Problem>,
    may_fail: bool,
    random: &mut Rng,
    meter: &Meter<'_>,
) -> Result<Drawer> {
    let forced = problem.tuning.method;
    let may_use = |method| forced.is_none_or(|forced| forced == method);
    let (mut ranks, mut small) = (ByRanks::new(problem, meter)?, None);
    // Each is tried until it has failed once, most likely for want of memory.
    let (mut may_set_up, mut may_plan) = (
        may_fail && may_use(Method::SmallSizes),
        may_use(Method::Tables),
    );
    let (mut schedule, mut is_counted): (Option<Schedule>, _) = (None, false);
    let mut may_multiply = !problem.is_connected
        && problem.max_size >= problem.items()
        && problem.components().nth(1).is_some();
    let mut has_succeeded = false;
    let mut turn = FIRST_TURN + 16 * u64::from(problem.items());
    loop {
        // The walk also shows that there is no solution, of which tries would never tell.
        is_counted = is_counted || ranks.prepare(turn / 4, meter)?;
        if is_counted && (ranks.universe() == Rough::ZERO || forced == Some(Method::Walk)) {
            break;
        }

        if may_set_up && small.is_none() {
            let made = meter.within(u64::MAX, || {
                small_sizes(problem, turn.saturating_mul(16), meter)
            })?;
            (may_set_up, small) = (made.is_some(), made.flatten());
        }
        let mut cost_by_tries = f64::INFINITY;
        if let Some(mut method) = small.take() {
            if method.universe() == Rough::ZERO {
                return Ok(method);
            }
            let (successes, _) = method.pilot(turn, random, meter)?;
            has_succeeded |= successes > 0;
            if successes >= ENOUGH_SUCCESSES {
                cost_by_tries = USUAL_DRAWS * turn as f64 / successes as f64;
            }
            let is_alone = !is_counted && !may_plan && schedule.is_none() && !may_multiply;
            if cost_by_tries <= 64.0 * turn as f64
                || is_alone && cost_by_tries.is_finite() && turn > LAST_TURN / 16
                || successes > 0 && forced.is_some()
            {
                return Ok(method);
            }
            small = Some(method);
        }

        if may_plan && schedule.is_none() {
            let planned = meter.within(turn.saturating_mul(4), || {
                plan(problem, EXACT_SLOTS, turn as f64, meter)
            })?;
            may_plan = planned.is_none();
            schedule = planned
                .flatten()
                .filter(|schedule| is_in_reach(ByTables::forecast(problem, schedule).1, meter));
        }
        let is_due = |schedule: &mut Schedule| {
            ByTables::forecast(problem, schedule).0 <= (64.0 * turn as f64).min(cost_by_tries)
        };
        if let Some(schedule) = schedule.take_if(is_due)
            && let Some(tables) = meter.within(u64::MAX, || {
                // The first plan was made in haste, and the sweep is now known to be worth more.
                let better = plan(problem, EXACT_SLOTS, schedule.cost() / 4.0, meter)?;
                let better = better.filter(|better| better.cost() < schedule.cost());
                ByTables::new(problem, better.unwrap_or(schedule), meter)
            })?
        {
            return Ok(memory::boxed(tables)?);
        }

        // Components that are too wide for tables may each be counted in a moment.
        if !may_plan && schedule.is_none() && !is_counted && std::mem::take(&mut may_multiply) {
            let parts = meter.within(u64::MAX, || {
                ByProduct::new(problem, |part| choose(part, false, random, meter), meter)
            })?;
            small = parts
                .map(memory::boxed)
                .transpose()?
                .map(|parts| parts as Drawer)
                .or(small);
        }

        let has_prospect = schedule.is_some() || may_plan || has_succeeded;
        if is_counted && (turn >= PATIENCE || !has_prospect && small.is_none()) {
            break;
        }
        if turn >= LAST_TURN
            && !has_prospect
            && meter.control.limits.time.is_none()
            && forecast_nodes(problem, LAST_TURN / 16, meter)? > ENDLESS_NODES
        {
            return Err(error!(
                Unsupported,
                "no uniform sample is in reach: the graph is too wide for tables within the memory limit, and the solutions are too large or rare to draw by trial; set a smaller largest size or a required vertex, or a time limit to let it try for longer"
            ));
        }
        turn = turn.saturating_mul(4);
    }
    Ok(memory::boxed(ranks)?)
}
