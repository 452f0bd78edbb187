//! The unit of work that threads and shards deal in.

use std::ops::Range;

/// Some children of one node, with all below them.
#[derive(Default)]
pub(crate) struct Branch {
    /// The position of the node and of each ancestor among its siblings, from the root's on.
    pub positions: Vec<u32>,
    pub children: Range<u32>,
    /// How many nodes are included besides, from this one upward. If any is, `children` runs to
    /// the last child.
    pub own_nodes: u32,
    /// For counting: items of which any subset may join each solution.
    pub inert: u32,
    /// For counting: if not 0, further such items, of which at least one must.
    pub one_of: u32,
}

impl Branch {
    /// The whole trees of the roots at these positions.
    pub fn roots(children: Range<u32>) -> Self {
        Self {
            children,
            ..Self::default()
        }
    }
}
