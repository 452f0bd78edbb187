//! Solutions of up to five vertices or four edges, counted without visiting one.
//!
//! Their number is a weighted sum of the copies of each connected shape of that size, and a few
//! passes over degrees, triangles and wedges give those. The idea is that of Pinar, Seshadhri and
//! Vishal's ESCAPE. `shapes` has the weights, and `sizes` runs the passes.
//!
//! "Above" and "below" refer to the degeneracy order, in which no vertex has more than k neighbours
//! above it. A pass finds each copy from its top or its bottom vertex, so hubs cost nothing extra.

mod choice;
mod cliques;
mod pairs;
mod pass;
mod shapes;
mod sizes;
mod squares;
mod tally;
mod trees;
mod triangles;
mod wedges;

pub(super) use choice::suits;
pub(super) use sizes::count;
