//! Wasa and Uno's two algorithms, for components of any size: read `induced` and `subgraphs` beside
//! the paper. No step scans the candidates, the solution or more of an adjacency list than its
//! solutions pay for.

mod bit_tree;
mod induced;
mod last_levels;
mod lists;
mod marks;
mod subgraphs;
mod trail;

pub(super) use induced::Induced;
pub(super) use subgraphs::Subgraphs;
