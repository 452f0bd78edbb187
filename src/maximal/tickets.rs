//! An exact limit on the solutions that several threads take.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// Those that are left, if there is a limit.
pub(super) struct Tickets(Option<AtomicU64>);

impl Tickets {
    pub fn new(limit: Option<u64>) -> Self {
        Self(limit.map(AtomicU64::new))
    }

    /// False if none is left.
    #[inline]
    pub fn take(&self) -> bool {
        let take =
            |left: &AtomicU64| left.fetch_update(Relaxed, Relaxed, |left| left.checked_sub(1));
        self.0.as_ref().is_none_or(|left| take(left).is_ok())
    }

    #[inline]
    pub fn are_gone(&self) -> bool {
        self.0.as_ref().is_some_and(|left| left.load(Relaxed) == 0)
    }
}
