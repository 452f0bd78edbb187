//! Counts all below a packed node.

use super::memo::{self, Cache, Memo};
use super::packer::Packed;
use super::stack::WordNode;
use super::subtree::Subtree;
use crate::engine::word::{State, WordGraph};
use crate::error::Result;
use crate::tuning::Reuse;
use crate::walk::budget::{Budget, Pause};
use crate::walk::tally::Tally;

const MAX_ITEMS: usize = 16;

/// How many solutions below a node add 1, 2, ... items to it. At most C(16, 8) each.
type Histogram = [u16; MAX_ITEMS];

/// The histograms of small subtrees.
pub(in crate::walk) struct Sizes {
    memo: Memo<Histogram>,
    max_items: u32,
}

impl Cache for Sizes {
    fn new(reuse: Reuse) -> Result<Self> {
        let max_items = if reuse == Reuse::Forced {
            6
        } else {
            MAX_ITEMS as u32
        };
        Ok(Self {
            memo: Memo::new(reuse)?,
            max_items,
        })
    }

    #[inline]
    fn clear(&mut self) {
        self.memo.clear();
    }
}

impl Sizes {
    #[inline(always)]
    fn histogram<const EDGES: bool>(&mut self, key: State, word_graph: &WordGraph) -> Histogram {
        self.memo
            .get(&key)
            .unwrap_or_else(|| self.compute::<EDGES>(key, word_graph))
    }

    /// Recurses at most `MAX_ITEMS` deep.
    fn compute<const EDGES: bool>(&mut self, key: State, word_graph: &WordGraph) -> Histogram {
        let mut rest = key;
        let taken = rest.take::<EDGES>();
        let [with, without] = [rest.child::<EDGES>(word_graph, taken), rest].map(|state| {
            if state.candidates == 0 {
                return [0; MAX_ITEMS];
            }
            self.histogram::<EDGES>(memo::small_key(&state, word_graph), word_graph)
        });
        let histogram = std::array::from_fn(|i| without[i] + if i == 0 { 1 } else { with[i - 1] });
        self.memo.put(key, histogram);
        histogram
    }
}

impl Packed<Sizes> {
    pub fn count(&mut self, tally: &mut Tally, budget: &mut Budget) -> Result<Pause> {
        let cpu = self.cpu;
        if self.lists_edges {
            cpu.run(
                #[inline(always)]
                || self.count_kind::<true>(tally, budget),
            )
        } else {
            cpu.run(
                #[inline(always)]
                || self.count_kind::<false>(tally, budget),
            )
        }
    }

    #[inline(always)]
    fn count_kind<const EDGES: bool>(
        &mut self,
        tally: &mut Tally,
        budget: &mut Budget,
    ) -> Result<Pause> {
        while self.is_busy() {
            if budget.steps == 0 {
                return Ok(Pause::OutOfSteps);
            }
            let closed_for = self.account.closed_for();
            if closed_for == 0 && self.count_from_cache::<EDGES>(tally, budget)? {
                continue;
            }
            let (steps, subtree) = (closed_for.clamp(1, budget.steps), &mut *self.subtree);
            let steps = if subtree.is_bounded {
                subtree.count::<EDGES, true>(steps, tally)
            } else {
                self.cpu.run(
                    #[inline(always)]
                    || subtree.count::<EDGES, false>(steps, tally),
                )
            }?;
            self.account.walked(steps);
            budget.spend(steps);
        }
        Ok(Pause::Done)
    }

    /// Counts the top node, if it is small.
    #[inline(always)]
    fn count_from_cache<const EDGES: bool>(
        &mut self,
        tally: &mut Tally,
        budget: &mut Budget,
    ) -> Result<bool> {
        let subtree = &mut *self.subtree;
        let node = subtree.stack.get::<EDGES>(subtree.stack.len);
        let max_items = self
            .cache
            .max_items
            .min(subtree.levels - u32::from(node.size));
        let Some(key) = memo::key(&node.state, &subtree.word_graph, max_items) else {
            self.account.looked(0, 0);
            return Ok(false);
        };
        let misses = self.cache.memo.misses;
        let histogram = self.cache.histogram::<EDGES>(key, &subtree.word_graph);
        let misses = self.cache.memo.misses - misses;
        self.account.looked(
            misses,
            histogram.iter().map(|&nodes| u64::from(nodes)).sum(),
        );
        budget.spend(1 + misses);
        subtree.stack.len -= 1;
        let (size, inert) = subtree.absolute(&node);
        for (size, &nodes) in (size + 1..).zip(histogram.iter().take_while(|&&nodes| nodes > 0)) {
            tally.add(size, inert, nodes.into())?;
        }
        Ok(true)
    }
}

impl Subtree {
    /// The size and the inert items of a node, with those of the packed node.
    #[inline(always)]
    fn absolute(&self, node: &WordNode) -> (u32, u32) {
        (
            self.size + u32::from(node.size),
            self.inert + u32::from(node.inert),
        )
    }

    /// The plain loop, for about `steps` steps; returns how many.
    ///
    /// Each step counts one child with the inert items so far. If the child is inert, that and a
    /// larger `inert` for its siblings make up its subtree.
    #[inline(always)]
    fn count<const EDGES: bool, const BOUNDED: bool>(
        &mut self,
        steps: u64,
        tally: &mut Tally,
    ) -> Result<u64> {
        let (mut top, mut made) = (self.stack.len, 0);
        while made < steps {
            let mut node = self.stack.get::<EDGES>(top);
            if node.state.candidates == 0 {
                break;
            }
            made += 1;
            let (size, inert) = self.absolute(&node);
            if BOUNDED
                && self.min_size > 1
                && node.is_too_small(&self.word_graph, self.min_size, self.levels)
            {
                top -= 1;
            } else if BOUNDED && u32::from(node.size) + 2 == self.levels {
                let (children, mut grandchildren) = (node.state.candidates.count_ones(), 0);
                while node.state.candidates != 0 {
                    let taken = node.state.take::<EDGES>();
                    grandchildren += node
                        .state
                        .child::<EDGES>(&self.word_graph, taken)
                        .candidates
                        .count_ones();
                }
                made += u64::from(children);
                tally.add_last_levels(size, inert, children, grandchildren.into())?;
                top -= 1;
            } else {
                tally.add(size + 1, inert, 1)?;
                let taken = node.state.take::<EDGES>();
                let mut child = WordNode {
                    state: node.state.child::<EDGES>(&self.word_graph, taken),
                    size: node.size + 1,
                    ..node
                };
                let is_inert = child.state.candidates == node.state.candidates;
                child.state.candidates &= u64::from(is_inert).wrapping_sub(1);
                self.stack.set_inert(top, node.inert + u8::from(is_inert));
                self.stack
                    .set_inert(top + usize::from(node.state.candidates != 0), node.inert);
                top = self
                    .stack
                    .replace::<EDGES>(top, node.state.candidates, child);
            }
        }
        self.stack.len = top;
        Ok(made)
    }
}
