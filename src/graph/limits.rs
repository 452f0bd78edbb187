//! How large a graph may be.

use crate::error::{Result, error};

/// The most vertices that a graph may have.
pub const MAX_VERTICES: u32 = 250_000_000;
/// The most edges that a graph may be given, loops and repeats included.
pub const MAX_EDGES: u32 = 1_000_000_000;

/// Refuses a size past the limits. Call it before allocating anything of that size.
pub(crate) fn check_size(vertices: u64, edges: u64) -> Result<()> {
    if vertices > MAX_VERTICES.into() {
        return Err(error!(
            TooLarge,
            "{vertices} vertices are past the limit of {MAX_VERTICES}"
        ));
    }
    if edges > MAX_EDGES.into() {
        return Err(error!(
            TooLarge,
            "{edges} edges are past the limit of {MAX_EDGES}"
        ));
    }
    Ok(())
}
