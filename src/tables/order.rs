//! Orders in which to be done with the vertices: greedy for graphs like trees, and straight sweeps
//! for lattices.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fastrand::Rng;

use super::piece::Piece;
use crate::control::Meter;
use crate::error::Result;
use crate::support::memory::{self, Map};

/// A graph in which being done with a vertex joins all its neighbours.
struct Filling {
    /// They may still hold vertices that are done.
    lists: Vec<Vec<u32>>,
    degrees: Vec<u32>,
    edges: Map<[u32; 2], ()>,
}

const DONE: u32 = u32::MAX;

impl Filling {
    fn add_edge(&mut self, a: u32, b: u32) -> Result<()> {
        let before = self.edges.len();
        memory::entry(&mut self.edges, [a.min(b), a.max(b)])?.or_default();
        if self.edges.len() > before {
            for (near, far) in [(a, b), (b, a)] {
                memory::push(&mut self.lists[near as usize], far)?;
                self.degrees[near as usize] += 1;
            }
        }
        Ok(())
    }

    /// The edges that being done with the vertex would add. It leaves the vertex's list exact.
    fn fill(&mut self, vertex: u32, meter: &Meter<'_>) -> Result<u32> {
        let list = &mut self.lists[vertex as usize];
        list.retain(|&other| self.degrees[other as usize] != DONE);
        meter.spend(4 + (list.len() * list.len()) as u64)?;
        let is_missing = |&(a, b): &(u32, u32)| !self.edges.contains_key(&[a.min(b), a.max(b)]);
        Ok(pairs(list).filter(is_missing).count() as u32)
    }
}

fn pairs(list: &[u32]) -> impl Iterator<Item = (u32, u32)> {
    (0..list.len()).flat_map(move |b| list[..b].iter().map(move |&a| (a, list[b])))
}

/// Always the vertex that adds the fewest edges, with ties at random. `None` if it comes to where
/// each has `slots` neighbours or more.
pub(super) fn least_fill(
    piece: &Piece<'_>,
    slots: usize,
    random: &mut Rng,
    meter: &Meter<'_>,
) -> Result<Option<Vec<u32>>> {
    let count = piece.len() as u32;
    let mut graph = Filling {
        lists: memory::filled(piece.len(), Vec::new())?,
        degrees: memory::zeroed(piece.len())?,
        edges: Map::default(),
    };
    for near in 0..count {
        for link in piece.links(near).filter(|link| link.vertex < near) {
            meter.spend(16)?;
            graph.add_edge(near, link.vertex)?;
        }
    }
    let (mut order, mut queue) = (memory::reserved(piece.len())?, BinaryHeap::new());
    let mut changed = memory::collected(0..count)?;
    while order.len() < piece.len() {
        for &vertex in &changed {
            let degree = graph.degrees[vertex as usize];
            if (degree as usize) < slots {
                queue
                    .try_reserve(1)
                    .map_err(|_| memory::exhausted::<[u32; 4]>(2 * queue.len()))?;
                queue.push(Reverse((
                    graph.fill(vertex, meter)?,
                    degree,
                    random.u32(..),
                    vertex,
                )));
            }
        }
        let vertex = loop {
            meter.spend(16)?;
            let Some(Reverse((fill, degree, _, vertex))) = queue.pop() else {
                return Ok(None);
            };
            if graph.degrees[vertex as usize] == degree && graph.fill(vertex, meter)? <= fill {
                break vertex;
            }
        };
        order.push(vertex);
        graph.degrees[vertex as usize] = DONE;
        changed = std::mem::take(&mut graph.lists[vertex as usize]);
        changed
            .iter()
            .for_each(|&other| graph.degrees[other as usize] -= 1);
        pairs(&changed).try_for_each(|(a, b)| graph.add_edge(a, b))?;
    }
    Ok(Some(order))
}

/// Layer by layer, from a shortest path between a corner and the corner that is `rank`-th nearest
/// to it; for rank 0, from the corner alone. A corner is one of the vertices of least degree, so in
/// a lattice such a path is a side, whatever the ids.
pub(super) fn layers(
    piece: &Piece<'_>,
    rank: usize,
    random: &mut Rng,
    meter: &Meter<'_>,
) -> Result<Vec<u32>> {
    let last = piece.len() as u32 - 1;
    let corner_degree = piece.degree(last.saturating_sub(3));
    let is_corner = |vertex: &u32| piece.degree(*vertex) <= corner_degree;
    let (around, _) = piece.breadth_first(&[random.u32(..=last)], meter)?;
    let start = around.into_iter().rfind(is_corner).unwrap_or(last);
    let (around, parents) = piece.breadth_first(&[start], meter)?;
    let end = around.into_iter().filter(is_corner).take(rank + 1).last();
    let side = std::iter::successors(end, |&vertex| {
        (vertex != start).then(|| parents[vertex as usize])
    });
    Ok(piece.breadth_first(&memory::collected(side)?, meter)?.0)
}
