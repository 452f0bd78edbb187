//! A step in one word, as the recorder keeps candidates and writes solutions.

use bytemuck::Zeroable;

use crate::graph::{Link, MAX_EDGES, MAX_VERTICES};
use crate::solution::{NONE, Step};

const SIDE: u64 = 1;
const VERTEX: u64 = (1 << 31) - 2;
/// Set on an edge that adds no vertex.
const FREE: u64 = 1 << 31;
const EDGE: u64 = ((1 << 30) - 1) << 32;
const LEVEL_SHIFT: u32 = 62;
const _: () = assert!((MAX_VERTICES as u64) < VERTEX >> 1 && (MAX_EDGES as u64) < EDGE >> 32);

/// Levels are below this. More gain nothing, and threads cannot share what is below a child.
pub(crate) const LEVELS: usize = 4;

#[derive(Clone, Copy, Zeroable)]
pub(crate) struct Entry(u64);

impl Entry {
    #[inline(always)]
    pub(super) fn new(step: Step, level: usize) -> Self {
        Self((level as u64) << LEVEL_SHIFT | u64::from(step.side))
            .freed_if(step.vertex == NONE)
            .renamed(step.vertex, step.edge)
    }

    /// It means nothing unless the entry adds a vertex.
    #[inline(always)]
    pub fn vertex(self) -> u32 {
        self.vertex_and_side() >> 1
    }

    /// Twice the vertex, plus the side.
    #[inline(always)]
    pub(super) fn vertex_and_side(self) -> u32 {
        self.0 as u32
    }

    /// For induced solutions, whatever the engine has put there.
    #[inline(always)]
    pub fn edge(self) -> u32 {
        ((self.0 & EDGE) >> 32) as u32
    }

    #[inline(always)]
    pub fn side(self) -> u8 {
        (self.0 & SIDE) as u8
    }

    #[inline(always)]
    pub fn adds_vertex(self) -> bool {
        self.0 & FREE == 0
    }

    /// How far its parent lies below the top node. A candidate has the level of a leaf.
    #[inline(always)]
    pub fn level(self) -> u8 {
        (self.0 >> LEVEL_SHIFT) as u8
    }

    #[inline(always)]
    pub fn renamed(self, vertex: u32, edge: u32) -> Self {
        let ids = u64::from(vertex) << 1 & VERTEX | u64::from(edge) << 32 & EDGE;
        Self(self.0 & !(VERTEX | EDGE) | ids)
    }

    #[inline(always)]
    pub(super) fn raised(self, levels: usize) -> Self {
        Self(self.0 - ((levels as u64) << LEVEL_SHIFT))
    }

    /// The candidate of this one's level that adds a link's far end on `side`.
    #[inline(always)]
    pub(super) fn with(self, link: Link, side: u8) -> Self {
        let tag = self.0 >> LEVEL_SHIFT << LEVEL_SHIFT | u64::from(side);
        Self(tag + 2 * u64::from(link.vertex) + (u64::from(link.edge) << 32))
    }

    #[inline(always)]
    pub(super) fn freed_if(self, is_free: bool) -> Self {
        Self(self.0 | (u64::from(is_free) * FREE))
    }
}
