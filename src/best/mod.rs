//! The heaviest solution, with a proof.
//!
//! `method` shares the time among `by_tables`, `by_listing` and the search. The search puts both kinds
//! of solution into one `model`, cuts that into `blocks`, and holds a `race` on each: `anneal` and
//! `greedy` find solutions, while `branch` and `two_sides` prove them. `branch` keeps its `choices`,
//! and takes its bound from a `relaxation` that `separation` tightens.

mod anneal;
mod blocks;
mod branch;
mod by_listing;
mod by_tables;
mod choices;
mod field;
mod greedy;
mod method;
mod model;
mod optimum;
mod race;
mod relaxation;
mod separation;
mod standing;
mod task;
mod tether;
mod two_sides;
mod weights;

pub(crate) use method::best;
pub use optimum::Optimum;
pub(crate) use weights::Weights;
