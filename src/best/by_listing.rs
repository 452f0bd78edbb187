//! Small connected solutions: list them, and prune what cannot grow heavy enough.

use super::standing::Standing;
use crate::control::Meter;
use crate::error::Result;
use crate::list::Listing;
use crate::solution::{Solution, Verdict};

/// Whether it reached the end. It starts afresh each time.
pub(super) fn list(standing: &mut Standing<'_>, meter: &Meter<'_>) -> Result<bool> {
    let (problem, weights) = (standing.problem, standing.weights);
    let mut visit = |solution: &Solution| {
        let items = if problem.lists_edges {
            solution.edges()
        } else {
            solution.vertices()
        };
        let weight = items.iter().map(|&item| weights.of(problem, item)).sum();
        standing.offer(items.iter().copied(), weight);
        let room = f64::from(problem.max_size - items.len() as u32);
        if meter.spend(items.len() as u64).is_err() {
            Verdict::Stop
        } else if weights
            .grain
            .may_beat(weight + room * weights.heaviest, standing.weight)
        {
            Verdict::Continue
        } else {
            Verdict::Prune
        }
    };
    let has_more = Listing::new(&problem.with_own_ids()?, meter)?.resume(meter, &mut visit)?;
    Ok(!has_more)
}
