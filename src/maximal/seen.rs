//! The solutions that proximity search has found: a set, and a queue in the order found.
//!
//! A record holds how a key differs from the first, byte by byte, with a run of equal bytes as a 0
//! and its length. In a large graph the solutions that can be reached in time differ in few places.

use std::hash::BuildHasher;

use crate::control::{Allowance, Capped, Meter};
use crate::error::Result;
use crate::support::memory;

/// A slot is empty, or holds a record's place plus one in its low bits, under some of its hash.
const PLACE: u64 = (1 << 48) - 1;

pub(super) struct Seen {
    first: Vec<u64>,
    /// End to end. Each stands for the same number of bytes, so none starts with another.
    records: Capped<u8>,
    /// Linear probing, in a power of two of slots.
    slots: Capped<u64>,
    len: usize,
    /// The record of the last key that was looked up.
    record: Vec<u8>,
}

impl Seen {
    pub fn new(allowance: &Allowance) -> Self {
        Self {
            first: Vec::new(),
            records: Capped::new(allowance),
            slots: Capped::new(allowance),
            len: 0,
            record: Vec::new(),
        }
    }

    /// The place after the last record.
    pub fn end(&self) -> usize {
        self.records.len()
    }

    pub fn contains(&mut self, key: impl Iterator<Item = u64>) -> bool {
        self.len > 0 && {
            let changes = key.zip(&self.first).map(|(word, first)| word ^ first);
            encode(changes, &mut self.record);
            self.slots[self.slot_of(&self.record, &self.slots).0] != 0
        }
    }

    /// Tells whether the key is new. After a failure the set is as it was.
    pub fn insert(&mut self, key: impl Iterator<Item = u64>, meter: &Meter<'_>) -> Result<bool> {
        if self.len == 0 {
            self.first = memory::collected(key)?;
            self.record = memory::reserved(16 * self.first.len())?;
            encode(self.first.iter().map(|_| 0), &mut self.record);
        } else if self.contains(key) {
            return Ok(false);
        }
        if 4 * self.len >= 3 * self.slots.len() {
            self.slots = self.more_slots(meter)?;
        }
        let ((slot, tag), place) = (self.slot_of(&self.record, &self.slots), self.end());
        self.records.extend(self.record.iter().copied())?;
        self.slots[slot] = tag | (place as u64 + 1);
        self.len += 1;
        Ok(true)
    }

    /// The place of the record after the one at `place`.
    pub fn after(&self, place: usize) -> usize {
        self.decode(place, |_, _| {})
    }

    pub fn key_at(&self, place: usize) -> Result<Vec<u64>> {
        let mut key = memory::copied(&self.first)?;
        self.decode(place, |index, byte| {
            key[index / 8] ^= u64::from(byte) << (index % 8 * 8);
        });
        Ok(key)
    }

    /// Hands out the bytes that differ, and returns the place of the next record.
    fn decode(&self, mut place: usize, mut change: impl FnMut(usize, u8)) -> usize {
        let mut index = 0;
        while index < 8 * self.first.len() {
            (index, place) = match self.records[place] {
                0 => (index + usize::from(self.records[place + 1]), place + 2),
                byte => {
                    change(index, byte);
                    (index + 1, place + 1)
                }
            };
        }
        place
    }

    /// The slot that has the record or would take it, and the bits of the hash that go there.
    fn slot_of(&self, record: &[u8], slots: &[u64]) -> (usize, u64) {
        let hash = foldhash::quality::FixedState::default().hash_one(record);
        let (mask, tag) = (slots.len() - 1, hash & !PLACE);
        let holds_another = |slot: u64| {
            let place = (slot & PLACE) as usize;
            slot != 0 && (slot & !PLACE != tag || !self.records[place - 1..].starts_with(record))
        };
        let mut slot = hash as usize & mask;
        while holds_another(slots[slot]) {
            slot = (slot + 1) & mask;
        }
        (slot, tag)
    }

    fn more_slots(&self, meter: &Meter<'_>) -> Result<Capped<u64>> {
        let count = (2 * self.slots.len()).max(8);
        let (mut slots, mut place) = (Capped::zeroed(count, &meter.control.allowance)?, 0);
        while place < self.end() {
            let next = self.after(place);
            meter.spend((16 + next - place) as u64)?;
            let (slot, tag) = self.slot_of(&self.records[place..next], &slots);
            slots[slot] = tag | (place as u64 + 1);
            place = next;
        }
        Ok(slots)
    }
}

/// `record` has room for the longest.
fn encode(changes: impl Iterator<Item = u64>, record: &mut Vec<u8>) {
    record.clear();
    let mut run = 0;
    for byte in changes.flat_map(u64::to_le_bytes) {
        if run > 0 && (byte != 0 || run == u8::MAX) {
            record.extend([0, std::mem::take(&mut run)]);
        }
        match byte {
            0 => run += 1,
            _ => record.push(byte),
        }
    }
    if run > 0 {
        record.extend([0, run]);
    }
}
