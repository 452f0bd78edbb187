//! Dynamic programming over a decomposition, for narrow graphs.
//!
//! A sweep goes through the graph and keeps a table. Its rows are the states of the boundary, and
//! each has one value for all partial solutions that look alike there. `order`, `decomposition`,
//! `schedule` and `planner` find a good way through. `state` and `layer` are the states, written
//! once, and `values` leaves the value open: a count, a rough count or a best weight.

mod decomposition;
mod layer;
mod order;
mod piece;
mod planner;
mod record;
mod rough_counts;
mod schedule;
mod state;
mod step;
mod sweep;
mod thinning;
mod values;

pub(crate) use planner::{EXACT_SLOTS, is_in_reach, plan};
pub(crate) use record::{Chooser, Record, Trail};
pub(crate) use rough_counts::RoughCounts;
pub(crate) use schedule::Schedule;
pub(crate) use state::MAX_SLOTS;
pub(crate) use sweep::sweep;
pub(crate) use thinning::thinned_count;
pub(crate) use values::{Semiring, Sizes};
