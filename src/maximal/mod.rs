//! The solutions that no other solution contains.
//!
//! A maximal solution lies in one component, or has a piece in each if it need not be connected
//! (`product`). Two methods find the pieces of a component. `backtrack` is fast and remembers
//! nothing, but may search long in vain. `proximity` takes polynomial time for each, and remembers
//! them all. `board` gives the second a turn whenever the first falls behind.

mod backtrack;
mod board;
mod colouring;
mod convolution;
mod counting;
mod forest;
mod listing;
mod odometer;
mod part;
mod product;
mod proximity;
mod search;
mod seen;
mod set;
mod tally;
mod tickets;

pub(crate) use counting::count;
pub(crate) use listing::{Listing, list_on_threads};
