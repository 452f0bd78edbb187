//! The log of changes that lets an engine step back at the cost of stepping down.

use crate::error::Result;
use crate::graph::{MAX_EDGES, MAX_VERTICES};
use crate::support::memory;

const VALUE_BITS: u32 = 30;
/// The value of a level that adds no vertex.
pub(super) const NO_VERTEX: u32 = (1 << VALUE_BITS) - 1;
const _: () = assert!(MAX_EDGES < NO_VERTEX && MAX_VERTICES < NO_VERTEX);

#[derive(Clone, Copy)]
pub(super) enum Entry {
    /// An untouched item became a candidate.
    Gained(u32),
    /// A candidate was taken, or fell to a conflict.
    Lost(u32),
    /// A level starts here, and adds this vertex.
    Level(u32),
}

pub(super) struct Trail(Vec<u32>);

impl Trail {
    /// On the way to a node an item is gained once and lost once, so the log never grows.
    pub fn new(items: u32, max_size: u32) -> Result<Self> {
        Ok(Self(memory::reserved(
            2 * items as usize + items.min(max_size) as usize + 2,
        )?))
    }

    #[inline]
    pub fn push(&mut self, entry: Entry) {
        debug_assert!(self.0.len() < self.0.capacity());
        self.0.push(match entry {
            Entry::Gained(item) => item,
            Entry::Lost(item) => 1 << VALUE_BITS | item,
            Entry::Level(vertex) => 2 << VALUE_BITS | vertex,
        });
    }

    #[inline]
    pub fn pop(&mut self) -> Entry {
        let packed = self.0.pop().expect("every level starts with an entry");
        match packed >> VALUE_BITS {
            0 => Entry::Gained(packed),
            1 => Entry::Lost(packed & NO_VERTEX),
            _ => Entry::Level(packed & NO_VERTEX),
        }
    }

    /// The candidate taken last at the current level.
    #[inline]
    pub fn taken(&self) -> u32 {
        self.0[self.0.len() - 1] & NO_VERTEX
    }
}
