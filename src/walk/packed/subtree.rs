//! A subtree restated in one word.

use bytemuck::Zeroable;

use super::stack::Stack;
use crate::engine::word::WordGraph;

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
