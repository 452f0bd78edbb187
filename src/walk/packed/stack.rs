//! The nodes of a packed subtree that have candidates left.

use bytemuck::Zeroable;

use crate::engine::word::{State, WordGraph};

/// Its figures count from the node that was packed.
#[derive(Clone, Copy)]
pub(super) struct WordNode {
    pub state: State,
    pub size: u8,
    pub vertex_count: u8,
    pub inert: u8,
}

impl WordNode {
    /// Whether fewer than `min_size` items can be had, at most `levels` of them by search.
    #[inline(always)]
    pub fn is_too_small(&self, word_graph: &WordGraph, min_size: u32, levels: u32) -> bool {
        let needed = min_size.saturating_sub(u32::from(self.size) + u32::from(self.inert));
        let within = levels - u32::from(self.size);
        self.state.candidates.count_ones() < needed
            && self.state.reach(word_graph, within, needed).count_ones() < needed
    }
}

/// More than a stack can have; a power of two, so that a mask stands in for a bounds check.
const PLACES: usize = 128;

/// Nodes in the places from 1 to `len`, a column for each field. A node is dropped with its last
/// candidate, so each step of a loop finds one on top, until place 0, which has none.
#[derive(Clone, Copy, Zeroable)]
pub(super) struct Stack {
    pub len: usize,
    candidates: [u64; PLACES],
    sides: [u64; PLACES],
    touched: [[u64; PLACES]; 2],
    sizes: [u8; PLACES],
    vertex_counts: [u8; PLACES],
    inert: [u8; PLACES],
}

impl Stack {
    pub fn reset(&mut self, only: WordNode) {
        self.len = 1;
        self.set::<true>(1, only);
        self.set_inert(1, only.inert);
    }

    /// Without `EDGES`, the fields that only edges need are derived rather than stored.
    #[inline(always)]
    pub fn get<const EDGES: bool>(&self, place: usize) -> WordNode {
        let place = place % PLACES;
        let touched = [
            self.touched[0][place],
            if EDGES { self.touched[1][place] } else { 0 },
        ];
        WordNode {
            state: State {
                candidates: self.candidates[place],
                sides: self.sides[place],
                touched,
            },
            size: self.sizes[place],
            vertex_count: if EDGES {
                self.vertex_counts[place]
            } else {
                self.sizes[place]
            },
            inert: self.inert[place],
        }
    }

    /// Stores all but `inert`, which only counting needs.
    #[inline(always)]
    pub fn set<const EDGES: bool>(&mut self, place: usize, node: WordNode) {
        let place = place % PLACES;
        self.candidates[place] = node.state.candidates;
        self.sides[place] = node.state.sides;
        self.touched[0][place] = node.state.touched[0];
        self.sizes[place] = node.size;
        if EDGES {
            self.touched[1][place] = node.state.touched[1];
            self.vertex_counts[place] = node.vertex_count;
        }
    }

    #[inline(always)]
    pub fn set_candidates(&mut self, place: usize, candidates: u64) {
        self.candidates[place % PLACES] = candidates;
    }

    #[inline(always)]
    pub fn set_inert(&mut self, place: usize, inert: u8) {
        self.inert[place % PLACES] = inert;
    }

    /// Replaces the node at `top` by what is left of it and its child, without a branch, and
    /// returns the new top.
    #[inline(always)]
    pub fn replace<const EDGES: bool>(
        &mut self,
        mut top: usize,
        left: u64,
        child: WordNode,
    ) -> usize {
        self.set_candidates(top, left);
        top += usize::from(left != 0);
        self.set::<EDGES>(top, child);
        top - usize::from(child.state.candidates == 0)
    }

    pub fn remove_bottom(&mut self) -> WordNode {
        let bottom = self.get::<true>(1);
        for place in 1..self.len {
            let node = self.get::<true>(place + 1);
            self.set::<true>(place, node);
            self.set_inert(place, node.inert);
        }
        self.len -= 1;
        bottom
    }
}
