//! A subtree restated in one word.

use bytemuck::Zeroable;

use super::stack::Stack;
use crate::engine::word::WordGraph;
use crate::problem::Ids;
use crate::support::bits::bits;

#[derive(Clone, Copy, Zeroable)]
pub(super) struct Subtree {
    pub word_graph: WordGraph,
    /// Of the node that was packed.
    pub size: u32,
    pub inert: u32,
    /// The query's bounds on what is added to that node.
    pub min_size: u32,
    pub levels: u32,
    /// Whether either bound can cut anything.
    pub is_bounded: bool,
    pub stack: Stack,
}

impl Subtree {
    /// Gives these items the caller's ids.
    pub fn rename(&mut self, items: u64, ids: &Ids, lists_edges: bool) {
        let WordGraph {
            vertex_ids,
            edge_ids,
            ..
        } = &mut self.word_graph;
        let slots = 1 + usize::from(lists_edges);
        for item in bits(items) {
            edge_ids[item] = ids.edge(edge_ids[item]);
            for vertex in &mut vertex_ids[slots * item..][..slots] {
                *vertex = ids.vertex(*vertex);
            }
        }
    }
}
