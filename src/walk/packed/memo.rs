//! Reuse of small subtrees. In a sparse graph the same few thousand recur millions of times, since
//! a subtree depends only on the items within its reach.

use bytemuck::Zeroable;

use crate::engine::word::{State, WordGraph};
use crate::error::Result;
use crate::support::memory;
use crate::tuning::Reuse;

/// What listing or counting remembers of subtrees.
pub(in crate::walk) trait Cache: Sized {
    fn new(reuse: Reuse) -> Result<Self>;
    /// Forgets everything, in O(1).
    fn clear(&mut self);
}

/// The key of a subtree, if it has at most `max_items` items.
#[inline(always)]
pub(super) fn key(state: &State, word_graph: &WordGraph, max_items: u32) -> Option<State> {
    let reach = state.reach(word_graph, u32::MAX, max_items + 1);
    (reach.count_ones() <= max_items).then(|| state.canonical(reach))
}

/// The key of a subtree that is known to be small.
#[inline(always)]
pub(super) fn small_key(state: &State, word_graph: &WordGraph) -> State {
    state.canonical(state.reach(word_graph, u32::MAX, u32::MAX))
}

#[derive(Clone, Copy, Zeroable)]
struct Slot<V> {
    key: State,
    generation: u64,
    value: V,
}

/// A table in which a newcomer evicts whatever has its slot.
pub(super) struct Memo<V> {
    slots: Vec<Slot<V>>,
    generation: u64,
    /// Counts up; for the account.
    pub misses: u64,
}

impl<V: Copy + Zeroable> Memo<V> {
    pub fn new(reuse: Reuse) -> Result<Self> {
        let slots = match reuse {
            Reuse::Measured => 1 << 12,
            Reuse::Forced => 1 << 5,
            Reuse::Off => 0,
        };
        Ok(Self {
            slots: memory::zeroed(slots)?,
            generation: 1,
            misses: 0,
        })
    }

    #[inline]
    pub fn clear(&mut self) {
        self.generation += 1;
    }

    #[inline(always)]
    fn index(&self, key: &State) -> usize {
        let mix = |a: u64, b: u64| {
            let product =
                u128::from(a ^ 0x9e37_79b9_7f4a_7c15) * u128::from(b ^ 0xd1b5_4a32_d192_ed03);
            product as u64 ^ (product >> 64) as u64
        };
        let hash = mix(
            mix(key.candidates, key.touched[0]),
            mix(key.sides, key.touched[1]),
        );
        hash as usize & (self.slots.len() - 1)
    }

    #[inline(always)]
    pub fn get(&self, key: &State) -> Option<V> {
        let slot = &self.slots[self.index(key)];
        (slot.key == *key && slot.generation == self.generation).then_some(slot.value)
    }

    #[inline]
    pub fn put(&mut self, key: State, value: V) {
        let index = self.index(&key);
        self.slots[index] = Slot {
            key,
            generation: self.generation,
            value,
        };
        self.misses += 1;
    }
}
