//! The last two levels for both kinds, by one scan for each child and no step down.

use super::lists::Lists;
use crate::engine::interface::LastLevels;
use crate::engine::leaves::Leaves;
use crate::error::Result;
use crate::graph::{Link, Topology};
use crate::solution::{NONE, Step};
use crate::support::prefetch::prefetch;

/// What taking a candidate does to a later sibling, if the link leads to one.
#[derive(Clone, Copy)]
pub(in crate::engine) struct Sibling {
    /// It is lost, or is an edge that no longer adds a vertex.
    pub is_changed: bool,
    pub is_lost: bool,
}

/// A node, with a look at what each candidate would do.
pub(in crate::engine) trait Node {
    const EDGES: bool;

    fn graph(&self) -> &Topology;

    fn vertex_marks(&self) -> &[u8];

    /// In the order of their turns.
    fn for_each_candidate(&self, visit: impl FnMut(Step));

    /// Visits the links of the vertex that a candidate adds, with whether each gains an item.
    fn look_ahead(
        &self,
        lists: &mut Lists,
        step: Step,
        visit: impl FnMut(Link, bool, Option<Sibling>),
    );
}

pub(in crate::engine) trait HasNode {
    type Node: Node;

    fn node(&mut self) -> (&Self::Node, &mut Lists);
}

impl<E: HasNode> LastLevels for E {
    fn count_grandchildren(&mut self) -> u64 {
        let (node, lists) = self.node();
        let (mut siblings, mut gained, mut lost) = (0u64, 0, 0);
        node.for_each_candidate(
            #[inline(always)]
            |step| {
                siblings += 1;
                node.look_ahead(
                    lists,
                    step,
                    #[inline(always)]
                    |_, gains, sibling| {
                        gained += u64::from(gains);
                        lost += u64::from(sibling.is_some_and(|sibling| sibling.is_lost));
                    },
                );
            },
        );
        lists.work += siblings;
        siblings * siblings.saturating_sub(1) / 2 + gained - lost
    }

    fn list(&mut self, leaves: &mut Leaves, count: usize) -> Result<()> {
        let (node, lists) = self.node();
        leaves.clear(count)?;
        node.for_each_candidate(
            #[inline(always)]
            |step| {
                if !E::Node::EDGES {
                    leaves.positions[step.vertex as usize] = leaves.own_len as u32;
                }
                leaves.push(step);
            },
        );
        let vertices = leaves.vertices.iter().copied().take(count.min(64));
        node.graph()
            .prefetch_around(vertices.filter(|&vertex| vertex != NONE), |link| {
                prefetch(node.vertex_marks(), link.vertex as usize)
            });
        lists.work += count as u64;
        Ok(())
    }

    fn list_below(&mut self, leaves: &mut Leaves, position: usize) -> Result<()> {
        let (node, lists) = self.node();
        let (step, own_len) = (leaves.step(position, E::Node::EDGES), leaves.own_len);
        if step.vertex != NONE {
            leaves.make_room(own_len + node.graph().span(step.vertex).len())?;
        }
        leaves.inherit(position);
        let vertices = &mut leaves.vertices[..];
        let (edges, changed) = (&mut leaves.edges[..vertices.len()], &mut leaves.changed[..]);
        // Each link is written down whatever it is, which spares a branch that nothing predicts.
        let (mut end, mut changes) = (own_len, 0);
        node.look_ahead(
            lists,
            step,
            #[inline(always)]
            |link, gains, sibling| {
                vertices[end] = link.vertex;
                if E::Node::EDGES {
                    edges[end] = link.edge;
                }
                end += usize::from(gains);
                if let Some(sibling) = sibling {
                    let item = if E::Node::EDGES {
                        link.edge
                    } else {
                        link.vertex
                    };
                    changed[changes] = (item, sibling.is_lost);
                    changes += usize::from(sibling.is_changed);
                }
            },
        );
        for &(item, is_lost) in &changed[..changes] {
            let position = if E::Node::EDGES {
                edges[..own_len].partition_point(|&edge| edge < item)
            } else {
                leaves.positions[item as usize] as usize
            };
            let (picks, bit) = (&mut leaves.below[position / 64], position % 64);
            picks.free |= u64::from(E::Node::EDGES) << bit;
            picks.present &= !(u64::from(is_lost) << bit);
        }
        leaves.gain(end, step.side ^ 1);
        Ok(())
    }
}
