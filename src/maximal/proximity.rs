//! The moves of proximity search (Conte, Grossi, Marino, Uno and Versari, SIAM J. Comput. 2022).
//!
//! A move leads from one maximal solution to another in about O(n + m), and moves reach them all.
//! Order a target's vertices breadth first: the move that forces in the first one which is amiss
//! keeps those before it as they are.

use super::colouring::{Colouring, bit, set_bit};
use super::forest::Forest;
use super::part::Part;
use crate::control::Meter;
use crate::error::Result;
use crate::support::memory;

pub(super) struct Mover {
    /// The solution that moves start from.
    origin: Colouring,
    /// The vertices that the next solution takes before any other.
    kept: Vec<u64>,
    /// By vertex, a bit for each side on which it has a neighbour.
    near: Vec<u8>,
    /// The vertices next to a growing solution: those kept, and the others.
    waiting: [Vec<u32>; 2],
    forest: Forest,
}

impl Mover {
    pub fn new(part: &Part) -> Result<Self> {
        let count = part.vertex_count();
        Ok(Self {
            origin: Colouring::new(count)?,
            kept: memory::zeroed(count.div_ceil(64))?,
            near: memory::zeroed(count)?,
            waiting: [memory::reserved(count)?, memory::reserved(count)?],
            forest: Forest::new(if part.is_connected { 0 } else { count })?,
        })
    }

    /// Finds a first solution, which has the first required vertex.
    pub fn seed(&mut self, part: &Part, out: &mut Colouring, meter: &Meter<'_>) -> Result<()> {
        if part.lists_edges {
            return part.colour_by_distance(out, meter).map(drop);
        }
        self.kept.fill(0);
        (part.required.iter()).for_each(|&vertex| set_bit(&mut self.kept, vertex, true));
        let first = part.required.first().copied().unwrap_or(0);
        self.complete(part, first, out, meter)
    }

    /// Makes the solution with this key the origin. It overwrites `spare`.
    pub fn start_from(
        &mut self,
        part: &Part,
        key: &[u64],
        spare: &mut Colouring,
        meter: &Meter<'_>,
    ) -> Result<()> {
        let mut vertices = 0..part.vertex_count() as u32;
        if part.lists_edges {
            meter.spend(vertices.len() as u64)?;
            spare.clear();
            vertices.for_each(|vertex| spare.place(vertex, bit(key, vertex).into()));
        } else {
            self.kept.copy_from_slice(key);
            let first = vertices.find(|&vertex| bit(key, vertex));
            self.complete(part, first.expect("no solution is empty"), spare, meter)?;
        }
        std::mem::swap(&mut self.origin, spare);
        Ok(())
    }

    /// Forces a vertex to a side. False if the search has no need of that move.
    pub fn make_move(
        &mut self,
        part: &Part,
        vertex: u32,
        side: u8,
        out: &mut Colouring,
        meter: &Meter<'_>,
    ) -> Result<bool> {
        let (origin, neighbours) = (&self.origin, part.scan(vertex, meter)?);
        let on = |side| (neighbours.iter()).filter(move |&&other| origin.is_on(other, side));
        if part.lists_edges {
            let may_join =
                vertex != 0 && !origin.is_on(vertex, side) && on(1 - side).next().is_some();
            return Ok(may_join && self.flip(part, vertex, out, meter)?);
        }
        if origin.has(vertex) || on(side).next().is_none() {
            return Ok(false);
        }
        (self.kept.iter_mut().zip(origin.key(false))).for_each(|(kept, word)| *kept = word);
        on(side).for_each(|&other| set_bit(&mut self.kept, other, false));
        self.complete(part, vertex, out, meter)?;
        // A target's order may start at a required vertex, so no way there need leave that out.
        Ok(part.required.first().is_none_or(|&anchor| out.has(anchor)))
    }

    /// A maximal induced solution that takes `first`, then the kept vertices, then the rest.
    fn complete(
        &mut self,
        part: &Part,
        first: u32,
        out: &mut Colouring,
        meter: &Meter<'_>,
    ) -> Result<()> {
        let kept = &self.kept;
        if !part.is_connected {
            let those = |are_kept| {
                (0..part.vertex_count() as u32)
                    .filter(move |&vertex| vertex != first && bit(kept, vertex) == are_kept)
            };
            let order = [first].into_iter().chain(those(true)).chain(those(false));
            return self.forest.fill(part, order, out, meter);
        }
        let [soon, late] = &mut self.waiting;
        meter.spend(kept.len() as u64)?;
        out.clear();
        self.near.fill(0);
        self.near[first as usize] = 0b10;
        soon.push(first);
        while let Some(vertex) = soon.pop().or_else(|| late.pop()) {
            let side = match self.near[vertex as usize] {
                0b11 => continue,
                near => near & 1,
            };
            out.place(vertex, side);
            for &other in part.scan(vertex, meter)? {
                match self.near[other as usize] {
                    0 if bit(kept, other) => soon.push(other),
                    0 => late.push(other),
                    _ => {}
                }
                self.near[other as usize] |= 1 << side;
            }
        }
        Ok(())
    }

    /// Changes the side of a vertex, and of all that it parts from vertex 0 in an edge set. False if
    /// no edge then joins them to the rest.
    fn flip(
        &mut self,
        part: &Part,
        vertex: u32,
        out: &mut Colouring,
        meter: &Meter<'_>,
    ) -> Result<bool> {
        let (origin, waiting) = (&self.origin, &mut self.waiting[0]);
        out.clear();
        out.place(0, 0);
        waiting.push(0);
        while let Some(near) = waiting.pop() {
            let side = 1 - origin.side(near);
            for &far in part.scan(near, meter)? {
                if far != vertex && origin.is_on(far, side) && !out.is_on(far, side) {
                    out.place(far, side);
                    waiting.push(far);
                }
            }
        }
        let side = origin.side(vertex);
        let is_joined = (part.neighbours(vertex).iter()).any(|&other| out.is_on(other, side));
        let [zeros, ones] = &mut out.sides;
        meter.spend(zeros.len() as u64)?;
        for ((zeros, ones), [were_zeros, were_ones]) in
            zeros.iter_mut().zip(ones).zip(origin.words())
        {
            (*zeros, *ones) = (*zeros | were_ones & !*ones, *ones | were_zeros & !*zeros);
        }
        Ok(is_joined)
    }
}
