//! Whether the cache of subtrees pays.

use crate::tuning::Reuse;

/// Keeps the cache in use while it pays, which in a dense graph it does not. All figures are in
/// steps of the plain loop. A trial may lose 1/32 of the plain stretch before it.
pub(super) struct CacheAccount {
    reuse: Reuse,
    credit: i64,
    stretch: u64,
    stretch_left: u64,
}

const FIRST_STRETCH: u64 = 1 << 13;
const MAX_CREDIT: i64 = 1 << 20;
const LOOKUP_COST: i64 = 6;

impl CacheAccount {
    pub fn new(reuse: Reuse) -> Self {
        Self {
            reuse,
            credit: 0,
            stretch: FIRST_STRETCH,
            stretch_left: FIRST_STRETCH,
        }
    }

    #[inline]
    pub fn reset(&mut self) {
        *self = Self::new(self.reuse);
    }

    pub fn close_for_good(&mut self) {
        self.reuse = Reuse::Off;
    }

    /// How many plain steps come before the cache is tried.
    #[inline]
    pub fn closed_for(&self) -> u64 {
        match self.reuse {
            Reuse::Measured => self.stretch_left,
            Reuse::Forced => 0,
            Reuse::Off => u64::MAX,
        }
    }

    #[inline]
    pub fn walked(&mut self, steps: u64) {
        if self.stretch_left > 0 {
            self.stretch_left = self.stretch_left.saturating_sub(steps);
            self.credit = (self.stretch / 32) as i64;
        }
    }

    /// Accounts for a look at the cache, which had `misses` and stood in for `solutions`.
    #[inline]
    pub fn looked(&mut self, misses: u64, solutions: u64) {
        let gain = (solutions / 2) as i64 - LOOKUP_COST * (1 + misses as i64);
        self.credit = MAX_CREDIT.min(self.credit + gain);
        if self.credit < 0 {
            self.stretch = (2 * self.stretch).min(32 * MAX_CREDIT as u64);
            self.stretch_left = self.stretch;
        }
    }
}
