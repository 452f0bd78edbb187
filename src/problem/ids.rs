//! The way back from a problem's ids to the caller's.

/// The caller's id of each vertex and edge. An id past a list stands for itself, so a problem on
/// the caller's own graph has empty lists, and a marker for "none" passes through.
#[derive(Default)]
pub(crate) struct Ids {
    pub(super) vertices: Vec<u32>,
    pub(super) edges: Vec<u32>,
}

impl Ids {
    #[inline(always)]
    pub fn are_the_callers(&self) -> bool {
        self.vertices.is_empty()
    }

    #[inline(always)]
    pub fn vertex(&self, vertex: u32) -> u32 {
        *self.vertices.get(vertex as usize).unwrap_or(&vertex)
    }

    #[inline(always)]
    pub fn edge(&self, edge: u32) -> u32 {
        *self.edges.get(edge as usize).unwrap_or(&edge)
    }
}
