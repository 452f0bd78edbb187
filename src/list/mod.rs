//! Every solution, by callback or in batches.

mod batch;
mod listing;

pub use batch::{Batch, MAX_BATCH_BYTES};
pub(crate) use listing::{Listing, list, list_on_threads};
