//! What a callback answers.

/// Verdict: go on.
pub const BIPENUM_CONTINUE: i32 = 0;
/// Verdict: end the run, which returns BIPENUM_STOPPED.
pub const BIPENUM_STOP: i32 = 1;
/// Verdict: skip what the search would grow from this solution.
///
/// Only supersets of it are lost, and other supersets may still come. So pruning whatever breaks a
/// rule that every superset breaks too, such as a weight budget, lists all that obey the rule.
/// The callback sees solutions only, so it cannot cut the search while that is below the smallest
/// size or still lacks a required vertex.
pub const BIPENUM_PRUNE: i32 = 2;
