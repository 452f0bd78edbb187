//! Roughly how many solutions there are, in a moment.

mod by_thinning;
mod gauge;
mod method;
mod result;

pub(crate) use gauge::Gauge;
pub(crate) use method::{FULL_EFFORT, estimate};
pub use result::Estimate;
pub(crate) use result::Finding;
