//! The search tree of a problem, with an explicit stack: the walk that every kind of run shares.

mod branch;
mod required;
mod seek;
mod steps;

pub(crate) use branch::Branch;
pub(crate) use steps::Tree;
