//! Exact counts as the values of tables.

use crate::control::Meter;
use crate::error::Result;
use crate::number::{Count, limbs};
use crate::problem::Problem;
use crate::support::memory;
use crate::tables::{Schedule, Semiring, Sizes, sweep};

/// Numbers of as many limbs as a table's largest needs, side by side in one array.
struct Naturals;

impl Semiring for Naturals {
    type Word = u64;
    const ONE: u64 = 1;

    #[inline(always)]
    fn add(&self, sum: &mut [u64], term: &[u64], _item: Option<u32>) {
        limbs::add(sum, term);
    }

    #[inline(always)]
    fn add_product(&self, sum: &mut [u64], left: &[u64], right: &[u64], _item: Option<u32>) {
        limbs::add_product(sum, left, right);
    }

    fn bits(words: &[u64], width: usize) -> u64 {
        let column = |limb| {
            words
                .iter()
                .skip(limb)
                .step_by(width)
                .fold(0, |all, word| all | word)
        };
        let top = (0..width)
            .rev()
            .map(|limb| (limb, column(limb)))
            .find(|&(_, word)| word != 0);
        top.map_or(0, |(limb, word)| 64 * limb as u64 + limbs::bits(&[word]))
    }

    fn width(bits: u64) -> usize {
        bits.div_ceil(64) as usize
    }
}

/// Forecasts of the steps and of the bytes.
pub(super) fn forecast(problem: &Problem, schedule: &Schedule, sizes: Sizes) -> (f64, f64) {
    let bits = f64::from(problem.items()).min(f64::from(problem.max_size) * 8.0);
    let words = f64::from(sizes.count()) * (1.0 + bits / 128.0);
    (
        schedule.cost() + schedule.arcs() * words / 4.0,
        schedule.most_rows() * (128.0 + 16.0 * words),
    )
}

/// Each size with its count. An open last size stands for all larger ones too.
pub(super) fn count(
    schedule: &Schedule,
    sizes: Sizes,
    meter: &Meter<'_>,
    after_step: impl FnMut(Option<f64>) -> Result<()>,
) -> Result<Vec<(u32, Count)>> {
    let mut counts = Vec::new();
    if let Some((values, row)) = sweep(schedule, &Naturals, sizes, meter, after_step)? {
        for (size, limbs) in values.row(row) {
            memory::push(&mut counts, (size, Count::from_limbs(limbs)?))?;
        }
    }
    Ok(counts)
}
