//! Multiplies tallies, as polynomials in the size.

use std::ops::RangeInclusive;

use super::tally::Tally;
use crate::control::Meter;
use crate::error::Result;
use crate::number::{Count, limbs};
use crate::support::memory;

/// The bytes that may be used without a look at the memory limit.
const SMALL_BYTES: u64 = 1 << 16;

/// The numbers of solutions of the wanted sizes that have a piece from each tally, and `fixed` items
/// besides. They come with their sizes.
pub(super) fn convolve(
    tallies: &[Tally],
    fixed: u32,
    sizes: &RangeInclusive<u32>,
    meter: &Meter<'_>,
) -> Result<Vec<(u32, Count)>> {
    let least = fixed + tallies.iter().map(|tally| tally.least).sum::<u32>();
    if least > *sizes.end() || tallies.iter().any(|tally| tally.counts.is_empty()) {
        return Ok(Vec::new());
    }
    let spread: usize = tallies.iter().map(|tally| tally.counts.len() - 1).sum();
    let len = 1 + spread.min((sizes.end() - least) as usize);
    let bits_of = |tally: &Tally| (tally.total() as f64).log2();
    let stride = limbs_for(tallies.iter().map(bits_of).sum());
    // The result is held twice more.
    let bytes = (24 * len as u64).saturating_mul(stride as u64);
    if bytes > meter.control.allowance.left().max(SMALL_BYTES) {
        meter.control.allowance.take(bytes)?;
    }
    let mut product = Polynomial {
        limbs: memory::zeroed(len.saturating_mul(stride))?,
        stride,
        len: 1,
        bits: 0.0,
    };
    product.limbs[0] = 1;

    // Tallies of one size go first, while there is one coefficient, and as many at once as fit a word.
    let mut factor = 1u64;
    for tally in tallies.iter().filter(|tally| tally.counts.len() == 1) {
        if factor.checked_mul(tally.total()).is_none() {
            product.multiply(&[std::mem::replace(&mut factor, 1)], meter)?;
        }
        factor *= tally.total();
    }
    product.multiply(&[factor], meter)?;
    for tally in tallies.iter().filter(|tally| tally.counts.len() > 1) {
        product.multiply(&tally.counts, meter)?;
    }

    let mut counts = Vec::new();
    for (size, limbs) in (least..).zip(product.limbs.chunks(stride)) {
        if sizes.contains(&size) {
            memory::push(
                &mut counts,
                (size, Count::from_limbs(limbs::trimmed(limbs))?),
            )?;
        }
    }
    Ok(counts)
}

/// With one to spare, which also covers the rounding of the logarithms.
fn limbs_for(bits: f64) -> usize {
    bits as usize / 64 + 2
}

/// It drops the terms for which it has no room.
struct Polynomial {
    /// `stride` for each coefficient.
    limbs: Vec<u64>,
    stride: usize,
    /// The coefficients so far, and the logarithm of a bound on each.
    len: usize,
    bits: f64,
}

impl Polynomial {
    fn multiply(&mut self, factor: &[u64], meter: &Meter<'_>) -> Result<()> {
        self.len = (self.len + factor.len() - 1).min(self.limbs.len() / self.stride);
        self.bits += (factor.iter().sum::<u64>() as f64).log2();
        let used = limbs_for(self.bits).min(self.stride);
        for index in (0..self.len).rev() {
            meter.spend((factor.len() * (2 + used / 2)) as u64)?;
            let (lower, own) = self.limbs.split_at_mut(index * self.stride);
            limbs::multiply(&mut own[..used], factor[0]);
            for (lower, &count) in lower.rchunks(self.stride).zip(&factor[1..]) {
                limbs::add_product(&mut own[..used], &lower[..used], &[count]);
            }
        }
        Ok(())
    }
}
