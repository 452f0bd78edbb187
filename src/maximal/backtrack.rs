//! Backtracking in the style of Bron and Kerbosch, on sets of a few words.
//!
//! A connected piece grows by one vertex at a time, whose side follows from a neighbour in it. The
//! search either places that vertex or refuses it. A refusal must be justified before the end: the
//! vertex needs a neighbour on the side that it was refused. That keeps it out of an induced
//! solution, and connects it to an edge set on the other side. Refusals that are still pending
//! steer the search, so that a hopeless one soon fails.

use std::ops::Range;

use super::colouring::Colouring;
use super::part::{Part, WIDTHS};
use super::set::Set;
use crate::error::Result;
use crate::support::bits::low_bits;
use crate::support::memory;

/// The sets in a node.
const SETS: usize = 7;

#[derive(Clone, Copy)]
struct Node<const W: usize> {
    /// By side, as are the next two.
    placed: [Set<W>; 2],
    /// What may still be placed there.
    allowed: [Set<W>; 2],
    /// The neighbours of what the growing piece has there.
    near: [Set<W>; 2],
    refused: Set<W>,
}

/// Subtrees that have not been searched, as nodes of the part's width.
#[derive(Default)]
pub(super) struct Subtrees(Vec<u64>);

impl Subtrees {
    /// Becomes the whole tree.
    pub fn restart(&mut self, part: &Part) -> Result<()> {
        self.0.clear();
        memory::lengthen(&mut self.0, SETS * part.width)?;
        for index in 0..part.width {
            let all = low_bits(part.vertex_count().saturating_sub(64 * index));
            self.0[2 * part.width + index] = all;
            self.0[3 * part.width + index] = all;
        }
        Ok(())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn len(&self, part: &Part) -> usize {
        self.0.len() / (SETS * part.width).max(1)
    }

    /// Moves some, by their places. The first ones are the nearest to the root.
    pub fn hand_over(&mut self, places: Range<usize>, taker: &mut Self, part: &Part) -> Result<()> {
        let words = places.start * SETS * part.width..places.end * SETS * part.width;
        memory::grow(&mut taker.0, words.len())?;
        taker.0.extend(self.0.drain(words));
        Ok(())
    }

    /// Whether a maximal solution lies in one of them.
    pub fn hold(&self, solution: &Colouring, part: &Part) -> bool {
        self.0.chunks(SETS * part.width).any(|node| {
            solution.words().enumerate().all(|(index, [zeros, ones])| {
                let word = |set| node[set * part.width + index];
                let [may_be_zero, may_be_one] = [word(0) | word(2), word(1) | word(3)];
                if part.lists_edges {
                    zeros & !may_be_zero | ones & !may_be_one == 0
                } else {
                    let has = zeros | ones;
                    (word(0) | word(1)) & !has | has & !(may_be_zero | may_be_one) == 0
                }
            })
        })
    }

    /// Searches on from the last subtree, until a solution is in `found` or its steps pass `most`.
    /// Returns whether it found one, and the steps.
    pub fn advance(
        &mut self,
        part: &Part,
        found: &mut Colouring,
        most: u64,
    ) -> Result<(bool, u64)> {
        match WIDTHS.iter().position(|&width| width == part.width) {
            Some(0) => self.advance_in::<{ WIDTHS[0] }>(part, found, most),
            Some(1) => self.advance_in::<{ WIDTHS[1] }>(part, found, most),
            Some(2) => self.advance_in::<{ WIDTHS[2] }>(part, found, most),
            _ => self.advance_in::<{ WIDTHS[3] }>(part, found, most),
        }
    }

    fn advance_in<const W: usize>(
        &mut self,
        part: &Part,
        found: &mut Colouring,
        most: u64,
    ) -> Result<(bool, u64)> {
        part.cpu.run(
            #[inline(always)]
            || {
                let (mut descent, mut leaf) = (Descent::<W>::new(part), None);
                while leaf.is_none() && descent.steps() <= most {
                    let Some(node) = self.pop() else { break };
                    leaf = descent.descend(node, self)?;
                }
                for (side, placed) in found.sides.iter_mut().zip(leaf.iter().flatten()) {
                    side.iter_mut()
                        .zip(placed.0)
                        .for_each(|(to, word)| *to = word);
                }
                Ok((leaf.is_some(), descent.steps()))
            },
        )
    }

    #[inline(always)]
    fn push<const W: usize>(&mut self, node: &Node<W>) -> Result<()> {
        let ([a, b], [c, d], [e, f]) = (node.placed, node.allowed, node.near);
        memory::grow(&mut self.0, SETS * W)?;
        let sets = [a.0, b.0, c.0, d.0, e.0, f.0, node.refused.0];
        self.0.extend_from_slice(sets.as_flattened());
        Ok(())
    }

    #[inline(always)]
    fn pop<const W: usize>(&mut self) -> Option<Node<W>> {
        let start = self.0.len().checked_sub(SETS * W)?;
        let &[a, b, c, d, e, f, refused] = self.0[start..].as_chunks().0.first_chunk()?;
        self.0.truncate(start);
        Some(Node {
            placed: [Set(a), Set(b)],
            allowed: [Set(c), Set(d)],
            near: [Set(e), Set(f)],
            refused: Set(refused),
        })
    }
}

/// Where a search for a refused vertex's justification ends.
enum Hope {
    /// Placing this vertex on this side leads there.
    Through(usize, usize),
    /// Only a later piece can give it.
    Later,
    None,
}

struct Descent<'a, const W: usize> {
    part: &'a Part,
    rows: &'a [[u64; W]],
    /// A justification closes an odd cycle, so only these vertices can need or give one.
    core: Set<W>,
    /// Empty for edge sets, which have every vertex.
    required: Set<W>,
    /// Whether sizes or required vertices can cut the search.
    is_selective: bool,
    /// The rows that have been read, with a few more for each node.
    reads: u64,
}

impl<'a, const W: usize> Descent<'a, W> {
    #[inline(always)]
    fn new(part: &'a Part) -> Self {
        let required = part.required.iter().filter(|_| !part.lists_edges);
        let required = required.fold(Set::EMPTY, |all, &vertex| all | Set::only(vertex as usize));
        let limits_size = *part.sizes.start() > 1 || *part.sizes.end() < part.items();
        Self {
            part,
            rows: part.rows.as_chunks().0,
            core: Set(part.core.as_chunks().0[0]),
            required,
            is_selective: !part.lists_edges && (limits_size || !required.is_empty()),
            reads: 0,
        }
    }

    #[inline(always)]
    fn steps(&self) -> u64 {
        self.reads * (1 + W as u64 / 2)
    }

    #[inline(always)]
    fn neighbours(&mut self, vertex: usize) -> Set<W> {
        self.reads += 1;
        Set(self.rows[vertex])
    }

    /// Those that may share a cycle with a vertex of the core.
    #[inline(always)]
    fn core_neighbours(&mut self, vertex: usize) -> Set<W> {
        self.neighbours(vertex) & self.core
    }

    /// Places vertices down to a solution or a dead end, and leaves the refusals for later.
    #[inline(always)]
    fn descend(&mut self, mut node: Node<W>, later: &mut Subtrees) -> Result<Option<[Set<W>; 2]>> {
        let is_connected = self.part.is_connected;
        loop {
            self.reads += 8;
            if self.is_selective && !self.may_be_selected(&node) {
                return Ok(None);
            }
            let frontier = node.frontier();
            let is_growing = !(frontier[0] | frontier[1]).is_empty();
            let mut pending = node.refused - (node.near[0] & node.near[1]);
            if is_connected {
                pending = pending & (node.near[0] | node.near[1]);
            } else if !is_growing {
                (node.near, node.refused) = ([Set::EMPTY; 2], pending);
            }

            let (mut roots, mut choice) = (node.allowed[0], None);
            if let Some(vertex) = self.most_urgent(&node, pending) {
                match self.hope_for(&node, vertex) {
                    Hope::Through(vertex, side) => choice = Some((vertex, side)),
                    Hope::Later => roots = roots & self.core_neighbours(vertex),
                    Hope::None => return Ok(None),
                }
            } else if self.place_the_forced(&mut node) {
                continue;
            }
            let has_begun = !node.placed[0].is_empty();
            let (vertex, side) = match (choice, (frontier[0] | frontier[1]).first()) {
                (Some(choice), _) => choice,
                (None, Some(vertex)) => (vertex, usize::from(!frontier[0].has(vertex))),
                (None, None) => match (roots & self.required).first().or(roots.first()) {
                    Some(root) if !(is_connected && has_begun) => (root, 0),
                    _ => return Ok(has_begun.then_some(node.placed)),
                },
            };

            let may_refuse = if is_growing {
                self.may_refuse(&node, vertex, side)
            } else {
                self.may_refuse_root(&node, vertex)
            };
            if may_refuse {
                later.push(&self.refusing(node, vertex, side))?;
            }
            self.place(&mut node, vertex, side);
        }
    }

    #[inline(always)]
    fn may_be_selected(&self, node: &Node<W>) -> bool {
        let placed = node.placed[0] | node.placed[1];
        let most = placed | node.allowed[0] | node.allowed[1];
        (self.required - most).is_empty()
            && placed.len() <= *self.part.sizes.end()
            && most.len() >= *self.part.sizes.start()
    }

    /// The pending vertex with the fewest neighbours that could justify it.
    #[inline(always)]
    fn most_urgent(&mut self, node: &Node<W>, pending: Set<W>) -> Option<usize> {
        let mut least = u32::MAX;
        for vertex in pending.iter() {
            let (is_near_zero, is_near_one) = (node.near[0].has(vertex), node.near[1].has(vertex));
            let allowed = if is_near_zero {
                node.allowed[1]
            } else {
                node.allowed[0]
            };
            let options = (self.core_neighbours(vertex) & allowed).len();
            // The growing piece comes first, unless there is no hope at all.
            let is_away = !is_near_zero & !is_near_one & (options > 0);
            least = least.min(u32::from(is_away) << 30 | options << 15 | vertex as u32);
        }
        (least != u32::MAX).then_some(least as usize % (1 << 15))
    }

    /// Searches breadth first, from the neighbours that could justify a refusal to the frontier.
    #[inline(always)]
    fn hope_for(&mut self, node: &Node<W>, vertex: usize) -> Hope {
        let (wanted, around) = (
            usize::from(node.near[0].has(vertex)),
            self.core_neighbours(vertex),
        );
        let (mut unseen, mut side, mut ring) = (node.allowed, wanted, around);
        loop {
            ring = ring & unseen[side];
            if let Some(next) = (ring & node.near[1 - side]).first() {
                return Hope::Through(next, side);
            } else if ring.is_empty() {
                let closes_odd_walk = around.meets(node.allowed[1 - wanted] - unseen[1 - wanted]);
                let is_later = closes_odd_walk && !self.part.is_connected;
                return if is_later { Hope::Later } else { Hope::None };
            }
            unseen[side] = unseen[side] - ring;
            let mut next = Set::EMPTY;
            for vertex in ring.iter() {
                next = next | self.core_neighbours(vertex);
            }
            (ring, side) = (next, 1 - side);
        }
    }

    /// Places the vertices of the frontier that cannot be refused, and tells whether there were any.
    #[inline(always)]
    fn place_the_forced(&mut self, node: &mut Node<W>) -> bool {
        let mut has_placed = false;
        for side in [0, 1] {
            for vertex in node.frontier()[side].iter() {
                if !self.may_refuse(node, vertex, side) && node.allowed[side].has(vertex) {
                    self.place(node, vertex, side);
                    has_placed = true;
                }
            }
        }
        has_placed
    }

    #[inline(always)]
    fn may_refuse(&mut self, node: &Node<W>, vertex: usize, side: usize) -> bool {
        let may_be_justified =
            self.core.has(vertex) && self.core_neighbours(vertex).meets(node.allowed[side]);
        if self.part.lists_edges {
            node.allowed[1 - side].has(vertex) && (may_be_justified || node.near[side].has(vertex))
        } else {
            may_be_justified && !self.required.has(vertex)
        }
    }

    /// For the first vertex of a piece. Only an odd cycle keeps it out if more pieces may follow.
    #[inline(always)]
    fn may_refuse_root(&mut self, node: &Node<W>, root: usize) -> bool {
        let others = self.core_neighbours(root) & node.allowed[0];
        !self.part.lists_edges
            && !self.required.has(root)
            && (self.part.is_connected || others.len() >= 2)
    }

    #[inline(always)]
    fn refusing(&self, mut node: Node<W>, vertex: usize, side: usize) -> Node<W> {
        let vertex = Set::only(vertex);
        for other in [0, 1] {
            if other == side || !self.part.lists_edges {
                node.allowed[other] = node.allowed[other] - vertex;
            }
        }
        node.refused = node.refused | vertex;
        node
    }

    #[inline(always)]
    fn place(&mut self, node: &mut Node<W>, vertex: usize, side: usize) {
        let (around, vertex) = (self.neighbours(vertex), Set::only(vertex));
        node.allowed = [node.allowed[0] - vertex, node.allowed[1] - vertex];
        node.refused = node.refused - vertex;
        node.placed[side] = node.placed[side] | vertex;
        node.near[side] = node.near[side] | around;
        if !self.part.lists_edges {
            node.allowed[side] = node.allowed[side] - around;
        }
    }
}

impl<const W: usize> Node<W> {
    /// By side, what could join the growing piece there.
    #[inline(always)]
    fn frontier(&self) -> [Set<W>; 2] {
        [
            self.allowed[0] & self.near[1],
            self.allowed[1] & self.near[0],
        ]
    }
}
