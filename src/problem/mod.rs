//! A query applied to a graph, once, for every method: the excluded vertices are gone, and so is
//! whatever the required ones cannot reach within the largest size.

mod assembly;
mod ids;
mod prepared;
mod region;

pub(crate) use assembly::Assembly;
pub(crate) use ids::Ids;
pub(crate) use prepared::Problem;
