//! Without connectedness a solution has a piece in each component, so their counts multiply.

use super::sums::Sums;
use crate::control::Meter;
use crate::error::Result;
use crate::number::Count;
use crate::problem::Problem;
use crate::support::memory;

/// The sets in the components so far, the empty one included.
pub(super) struct Product {
    /// By size; or all in one, if sizes do not matter.
    counts: Vec<Count>,
    max_size: Option<u32>,
    has_empty_set: bool,
}

impl Product {
    pub fn new(problem: &Problem, by_size: bool) -> Result<Self> {
        let tells_sizes = by_size || problem.min_size > 1 || problem.max_size < problem.items();
        Ok(Self {
            counts: memory::collected([Count::from(1)])?,
            max_size: tells_sizes.then_some(problem.max_size),
            has_empty_set: true,
        })
    }

    /// Where to count the next component.
    pub fn next_sums(&self, part: &Problem) -> Sums {
        Sums::of(part, self.max_size.is_some())
    }

    /// `may_be_empty` unless the component has a required vertex. A stop changes nothing.
    pub fn multiply(&mut self, part: Sums, may_be_empty: bool, meter: &Meter<'_>) -> Result<()> {
        let mut factor = part.into_polynomial()?;
        factor[0].add(&[may_be_empty.into()])?;
        let len = (self.counts.len() + factor.len() - 1)
            .min(self.max_size.map_or(1, |max| max as usize + 1));
        let limbs = |counts: &[Count]| {
            counts
                .iter()
                .map(|count| count.limbs().len() as u64)
                .max()
                .unwrap_or(0)
        };
        let bytes = 16 * len as u64 * (limbs(&self.counts) + limbs(&factor));
        if bytes > meter.control.allowance.left().max(1 << 16) {
            meter.control.allowance.take(bytes)?;
        }
        let mut product = memory::filled(len, Count::ZERO)?;
        for (size, left) in self.counts.iter().enumerate() {
            for (sum, right) in product[size..].iter_mut().zip(&factor) {
                meter.spend(4 + (left.limbs().len() * right.limbs().len()) as u64 / 2)?;
                sum.add_product(left, right)?;
            }
        }
        (self.counts, self.has_empty_set) = (product, self.has_empty_set && may_be_empty);
        Ok(())
    }

    /// Whether it is still short enough to multiply after a stop.
    pub fn is_short(&self) -> bool {
        self.counts.len() == 1
    }

    pub fn add_to(mut self, sums: &mut Sums) -> Result<()> {
        self.counts[0].subtract(&u128::from(self.has_empty_set).into())?;
        for (size, count) in (0..).zip(&self.counts) {
            if self.max_size.is_none() || sums.sizes.contains(&size) {
                sums.add(size, count)?;
            }
        }
        Ok(())
    }
}
