//! Solutions copied into flat arrays.

use crate::error::Result;
use crate::solution::Solution;
use crate::support::memory;

/// A batch ends with the solution that takes it to this size.
pub const MAX_BATCH_BYTES: usize = 4 << 20;

/// Solutions in flat arrays. Solution `i` has the vertices and sides from `vertex_offsets()[i]` up
/// to `vertex_offsets()[i + 1]`, and its edges likewise.
#[derive(Clone, Debug)]
pub struct Batch {
    vertex_offsets: Vec<usize>,
    vertices: Vec<u32>,
    sides: Vec<u8>,
    edge_offsets: Vec<usize>,
    edges: Vec<u32>,
}

impl Batch {
    pub(crate) fn new() -> Result<Self> {
        Ok(Self {
            vertex_offsets: memory::zeroed(1)?,
            vertices: Vec::new(),
            sides: Vec::new(),
            edge_offsets: memory::zeroed(1)?,
            edges: Vec::new(),
        })
    }

    /// The number of solutions.
    pub fn len(&self) -> usize {
        self.vertex_offsets.len() - 1
    }

    /// Whether there are none, which means that the cursor has ended.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// `len() + 1` offsets into [`Self::vertices`] and [`Self::sides`].
    pub fn vertex_offsets(&self) -> &[usize] {
        &self.vertex_offsets
    }

    /// The vertices of all solutions, end to end.
    pub fn vertices(&self) -> &[u32] {
        &self.vertices
    }

    /// 0 or 1 for each of the vertices.
    pub fn sides(&self) -> &[u8] {
        &self.sides
    }

    /// `len() + 1` offsets into [`Self::edges`].
    pub fn edge_offsets(&self) -> &[usize] {
        &self.edge_offsets
    }

    /// The edge ids of all solutions, end to end.
    pub fn edges(&self) -> &[u32] {
        &self.edges
    }

    pub(crate) fn clear(&mut self) {
        self.vertex_offsets.truncate(1);
        self.vertices.clear();
        self.sides.clear();
        self.edge_offsets.truncate(1);
        self.edges.clear();
    }

    #[inline]
    pub(crate) fn bytes(&self) -> usize {
        5 * self.vertices.len() + 4 * self.edges.len() + 2 * size_of::<usize>() * self.len()
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, solution: &Solution) -> Result<()> {
        memory::grow(&mut self.vertices, solution.vertices().len())?;
        memory::grow(&mut self.sides, solution.sides().len())?;
        self.vertices.extend_from_slice(solution.vertices());
        self.sides.extend_from_slice(solution.sides());
        if !solution.edges().is_empty() {
            memory::grow(&mut self.edges, solution.edges().len())?;
            self.edges.extend_from_slice(solution.edges());
        }
        memory::push(&mut self.edge_offsets, self.edges.len())?;
        memory::push(&mut self.vertex_offsets, self.vertices.len())
    }
}
