//! Learns which nodes fit in a word, since an attempt that fails has still paid for 64 items.

const LEVELS: usize = 8;
/// Nodes of a hopeless class are tried once in this many.
const RETRY: u32 = 128;

/// A score for each class of node, by its levels and children. A success saves about twice what a
/// failure costs, so a class is tried while it succeeds one time in three.
pub(super) struct PackHistory {
    scores: [[i8; 64]; LEVELS],
    skipped: u32,
}

impl PackHistory {
    pub fn new() -> Self {
        Self {
            scores: [[0; 64]; LEVELS],
            skipped: 0,
        }
    }

    /// Calls `pack` if that looks worth it. `children` and `levels` are at least 1.
    #[inline]
    pub fn attempt<T>(
        &mut self,
        children: u32,
        levels: u32,
        pack: impl FnOnce() -> Option<T>,
    ) -> Option<T> {
        let score = self.scores[LEVELS.min(levels as usize) - 1].get_mut(children as usize - 1)?;
        if *score < -8 {
            self.skipped = self.skipped.wrapping_add(1);
            if !self.skipped.is_multiple_of(RETRY) {
                return None;
            }
        }
        let packed = pack();
        *score = (*score + if packed.is_some() { 2 } else { -1 }).clamp(-12, 12);
        packed
    }
}
