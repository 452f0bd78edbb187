//! Grows an induced bipartite graph that need not be connected: union-find with sides.

use super::colouring::Colouring;
use super::part::Part;
use crate::control::Meter;
use crate::error::Result;
use crate::solution::NONE;
use crate::support::memory;

/// A vertex, and 1 if it is on the other side.
type Relative = (u32, u8);

pub(super) struct Forest {
    /// A root is its own parent, and a vertex outside has none.
    parents: Vec<Relative>,
    /// By root, the last vertex that was offered next to its tree, and the side that it would take.
    visitors: Vec<Relative>,
}

impl Forest {
    pub fn new(vertex_count: usize) -> Result<Self> {
        Ok(Self {
            parents: memory::zeroed(vertex_count)?,
            visitors: memory::zeroed(vertex_count)?,
        })
    }

    /// Takes each vertex in turn, unless it closes an odd cycle. None may come twice.
    pub fn fill(
        &mut self,
        part: &Part,
        order: impl Iterator<Item = u32>,
        out: &mut Colouring,
        meter: &Meter<'_>,
    ) -> Result<()> {
        self.parents.fill((NONE, 0));
        self.visitors.fill((NONE, 0));
        for vertex in order {
            self.offer(vertex, part.scan(vertex, meter)?);
        }
        out.clear();
        for vertex in 0..part.vertex_count() as u32 {
            meter.spend(1)?;
            if let Some((_, side)) = self.root(vertex) {
                out.place(vertex, side);
            }
        }
        Ok(())
    }

    fn offer(&mut self, vertex: u32, neighbours: &[u32]) {
        for &neighbour in neighbours {
            if let Some((root, side)) = self.root(neighbour) {
                if self.visitors[root as usize] == (vertex, side) {
                    return;
                }
                self.visitors[root as usize] = (vertex, 1 - side);
            }
        }
        self.parents[vertex as usize] = (vertex, 0);
        for &neighbour in neighbours {
            if let Some((root, side)) = self.root(neighbour) {
                let (own_root, own_side) = self.root(vertex).expect("it has been taken");
                // Hubs have the lowest numbers, and stay the roots.
                if root != own_root {
                    let link = (root.min(own_root), 1 ^ side ^ own_side);
                    self.parents[root.max(own_root) as usize] = link;
                }
            }
        }
    }

    /// Halves the path on its way.
    #[inline]
    fn root(&mut self, mut vertex: u32) -> Option<Relative> {
        let mut side = 0;
        loop {
            let (parent, first) = self.parents[vertex as usize];
            if parent == vertex {
                return Some((vertex, side));
            }
            let &(above, second) = self.parents.get(parent as usize)?;
            self.parents[vertex as usize] = (above, first ^ second);
            (vertex, side) = (above, side ^ first ^ second);
        }
    }
}
