//! Splits a model under free rules into pieces that have no bearing on each other.
//!
//! An item that weighs nothing or less is left out. Every odd cycle of the rest lies in one
//! biconnected block, so only the blocks that have one hold anything together.

use super::model::Model;
use crate::control::Meter;
use crate::error::Result;
use crate::solution::NONE;
use crate::support::memory;

pub(super) struct Split {
    pub pieces: Vec<Model>,
    /// The items that are worth taking and in no odd cycle.
    pub sure: Vec<u32>,
}

#[derive(Clone, Copy, Default)]
struct Visit {
    /// From 1, in depth-first order.
    time: u32,
    /// The earliest time that a link from its subtree reaches.
    low: u32,
    parent: u32,
    links_done: u32,
    side: bool,
    /// Whether the block of the link to its parent has an odd cycle, as far as is known.
    is_odd: bool,
    /// The first node of its piece.
    piece: u32,
}

/// Without `by_blocks` there is at most one piece.
pub(super) fn split(model: &Model, by_blocks: bool, meter: &Meter<'_>) -> Result<Split> {
    let is_useful = |node: usize| {
        model.required[node] || model.weights.get(node).is_none_or(|&weight| weight > 0.0)
    };
    let mut visits = memory::filled(model.nodes(), Visit::default())?;
    if by_blocks {
        let order = depth_first(model, is_useful, &mut visits, meter)?;
        for node in order {
            let (own, above) = (
                visits[node as usize],
                visits[visits[node as usize].parent as usize],
            );
            let is_odd = if own.low < above.time {
                above.is_odd
            } else {
                own.is_odd
            };
            visits[node as usize].is_odd = is_odd;
            visits[node as usize].piece = if is_odd { above.piece } else { node };
        }
    }
    let piece_of = |node: &u32| visits[*node as usize].piece;
    let mut nodes =
        memory::collected((0..model.nodes() as u32).filter(|&node| is_useful(node as usize)))?;
    meter.spend(8 * nodes.len() as u64)?;
    nodes.sort_unstable_by_key(|node| (piece_of(node), *node));
    let mut places = memory::filled(model.nodes(), NONE)?;
    let (mut pieces, mut sure) = (Vec::new(), Vec::new());
    for nodes in nodes.chunk_by(|a, b| piece_of(a) == piece_of(b)) {
        match *nodes {
            [first, ..] if first as usize >= model.items() => {}
            [item] => memory::push(&mut sure, item)?,
            _ => memory::push(&mut pieces, model.part(nodes, &mut places, meter)?)?,
        }
    }
    Ok(Split { pieces, sure })
}

/// Hopcroft and Tarjan's search. Returns the nodes in the order of their times.
fn depth_first(
    model: &Model,
    is_useful: impl Fn(usize) -> bool,
    visits: &mut [Visit],
    meter: &Meter<'_>,
) -> Result<Vec<u32>> {
    let mut order = memory::reserved(model.nodes())?;
    let mut enter = |node: usize, parent: usize, side| {
        order.push(node as u32);
        let (time, parent) = (order.len() as u32, parent as u32);
        Visit {
            time,
            low: time,
            parent,
            side,
            ..Visit::default()
        }
    };
    for root in (0..model.nodes()).filter(|&node| is_useful(node)) {
        if visits[root].time != 0 {
            continue;
        }
        visits[root] = enter(root, root, false);
        let mut near = root;
        loop {
            meter.spend(3)?;
            let own = visits[near];
            let Some(link) = model.links(near).get(own.links_done as usize) else {
                if near == root {
                    break;
                }
                near = own.parent as usize;
                let above = &mut visits[near];
                above.is_odd |= own.is_odd && own.low < above.time;
                above.low = above.low.min(own.low);
                continue;
            };
            visits[near].links_done += 1;
            let far = visits[link.far()];
            if far.time == 0 && is_useful(link.far()) {
                visits[link.far()] = enter(link.far(), near, own.side ^ link.flips);
                near = link.far();
            } else if (1..own.time).contains(&far.time) {
                visits[near].low = own.low.min(far.time);
                visits[near].is_odd |= own.side ^ far.side != link.flips;
            }
        }
    }
    Ok(order)
}
