//! Whether to count by formula.

use super::sizes::reach;
use crate::problem::Problem;
use crate::tuning::Method;

pub(in crate::count) fn suits(problem: &Problem) -> bool {
    let can_serve = problem.is_connected
        && !problem.is_maximal
        && problem.required.is_empty()
        && problem.shard_count == 1
        && problem.max_size <= reach(problem)
        && problem.turns.len() == problem.graph.vertex_count() as usize;
    can_serve
        && match problem.tuning.method {
            Some(method) => method == Method::SmallSizes,
            None => true,
        }
}
