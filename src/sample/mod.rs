//! Uniform random solutions.
//!
//! Each method makes tries, and in every try each solution has one and the same chance: 1 in the
//! method's *universe*. So the tries that succeed are uniform and independent, and their share of
//! all tries estimates the number of solutions.

mod by_product;
mod by_ranks;
mod by_subsets;
mod by_tables;
mod by_trees;
mod cover;
mod method;
mod sampling;
mod trial;

pub(crate) use method::small_sizes;
pub(crate) use sampling::Sampling;
