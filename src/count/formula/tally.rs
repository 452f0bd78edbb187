//! A counter for each vertex, all of which go back to zero in constant time.

use crate::error::Result;
use crate::support::memory;

pub(super) struct Tally {
    /// What each has above `floor` is its count.
    levels: Vec<i64>,
    floor: i64,
    ceiling: i64,
}

impl Tally {
    pub fn new(vertex_count: u32) -> Result<Self> {
        Ok(Self {
            levels: memory::zeroed(vertex_count as usize)?,
            floor: 0,
            ceiling: 0,
        })
    }

    /// Sets all to zero. None may pass `most` before the next restart.
    #[inline(always)]
    pub fn restart(&mut self, most: usize) {
        self.floor = self.ceiling;
        self.ceiling += most as i64;
    }

    #[inline(always)]
    pub fn get(&self, vertex: u32) -> i64 {
        self.levels[vertex as usize].max(self.floor) - self.floor
    }

    /// Adds one, and returns the count before.
    #[inline(always)]
    pub fn raise(&mut self, vertex: u32) -> i64 {
        let before = self.get(vertex);
        self.levels[vertex as usize] = self.floor + before + 1;
        before
    }
}
