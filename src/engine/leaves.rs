//! The last two levels under a size limit, where no step down is needed: the candidates of one
//! node, and those of one of its children, as bits over a list of items.

use std::ops::Range;

use bytemuck::Zeroable;

use crate::error::Result;
use crate::problem::Problem;
use crate::solution::{NONE, Step};
use crate::support::bits::low_bits;
use crate::support::memory;

/// Which of 64 items are candidates, and for those what they add.
#[derive(Clone, Copy, Zeroable)]
pub(crate) struct Picks {
    pub present: u64,
    pub sides: u64,
    /// Edges that add no vertex.
    pub free: u64,
}

/// The arrays run in step, with 64 positions to an entry of `own` or `below`.
#[derive(Default)]
pub(crate) struct Leaves {
    pub vertices: Vec<u32>,
    pub edges: Vec<u32>,
    /// The node's candidates that have not had their turn, in order.
    pub own: Vec<Picks>,
    pub below: Vec<Picks>,
    /// The positions in use for the node's candidates.
    pub own_len: usize,
    /// The entries of `below` that are in use.
    pub below_entries: Range<usize>,
    /// By vertex, its position if it is one of the node's candidates. Empty for edges.
    pub(super) positions: Vec<u32>,
    /// Scratch: the later siblings that a child changes, and whether they are lost.
    pub(super) changed: Vec<(u32, bool)>,
}

impl Leaves {
    pub fn new(problem: &Problem) -> Result<Self> {
        if !problem.has_last_level() {
            return Ok(Self::default());
        }
        // Room for the candidates that a path of hubs can gather, within reason.
        let degree = problem.graph.roots().largest_degree();
        let gathered = degree.saturating_mul(problem.max_size as usize);
        let entries = gathered.clamp(512, 1 << 16).div_ceil(64) + 1;
        let by_vertex = if problem.lists_edges {
            0
        } else {
            problem.graph.vertex_count()
        };
        Ok(Self {
            vertices: memory::reserved(64 * entries)?,
            edges: memory::reserved(64 * entries)?,
            own: memory::reserved(entries)?,
            below: memory::reserved(entries)?,
            positions: memory::zeroed(by_vertex as usize)?,
            changed: memory::reserved(64 * entries)?,
            ..Self::default()
        })
    }

    #[inline(always)]
    pub(super) fn make_room(&mut self, positions: usize) -> Result<()> {
        if positions < 64 * self.below.len() {
            Ok(())
        } else {
            self.lengthen(positions / 64 + 1)
        }
    }

    #[cold]
    fn lengthen(&mut self, entries: usize) -> Result<()> {
        memory::lengthen(&mut self.vertices, 64 * entries)?;
        memory::lengthen(&mut self.edges, 64 * entries)?;
        memory::lengthen(&mut self.changed, 64 * entries)?;
        memory::lengthen(&mut self.own, entries)?;
        memory::lengthen(&mut self.below, entries)
    }

    #[inline(always)]
    pub fn step(&self, position: usize, lists_edges: bool) -> Step {
        let (picks, bit) = (&self.own[position / 64], position % 64);
        let is_free = lists_edges && picks.free >> bit & 1 != 0;
        Step {
            vertex: if is_free {
                NONE
            } else {
                self.vertices[position]
            },
            edge: if lists_edges {
                self.edges[position]
            } else {
                NONE
            },
            side: (picks.sides >> bit & 1) as u8,
        }
    }

    /// Starts a list of `count` candidates, to be filled by [`Self::push`].
    #[inline]
    pub(super) fn clear(&mut self, count: usize) -> Result<()> {
        self.make_room(count)?;
        self.own[..=count / 64].fill(Picks::zeroed());
        self.own_len = 0;
        Ok(())
    }

    #[inline(always)]
    pub(super) fn push(&mut self, step: Step) {
        let (entry, bit) = (self.own_len / 64, self.own_len % 64);
        self.vertices[self.own_len] = step.vertex;
        self.edges[self.own_len] = step.edge;
        let picks = &mut self.own[entry];
        picks.present |= 1 << bit;
        picks.sides |= u64::from(step.side) << bit;
        picks.free |= u64::from(step.vertex == NONE) << bit;
        self.own_len += 1;
    }

    /// Starts `below` as the later siblings of the child at `position`.
    #[inline(always)]
    pub(super) fn inherit(&mut self, position: usize) {
        let entries = position / 64..self.own_len / 64 + 1;
        self.below_entries.start = entries.start;
        for (below, own) in self.below[entries.clone()]
            .iter_mut()
            .zip(&self.own[entries])
        {
            *below = *own;
        }
    }

    /// Completes `below` with the new items from `own_len` up to `end`, all on one side.
    #[inline(always)]
    pub(super) fn gain(&mut self, end: usize, side: u8) {
        let (first, side) = (self.own_len / 64, u64::from(side).wrapping_neg());
        let gained = low_bits(end - 64 * first) & !low_bits(self.own_len % 64);
        self.below[first].present |= gained;
        self.below[first].sides |= gained & side;
        self.below_entries.end = end.div_ceil(64);
        for entry in first + 1..self.below_entries.end {
            self.below[entry] = Picks {
                present: low_bits(end - 64 * entry),
                sides: side,
                free: 0,
            };
        }
    }
}
