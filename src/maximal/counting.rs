//! Counts the maximal solutions: each component's are listed, and the components multiply.

use super::convolution::convolve;
use super::product::{Product, Products};
use super::tally::Tally;
use crate::control::{Control, Limits, Meter, unless_stopped};
use crate::error::Result;
use crate::number::Count;
use crate::problem::Problem;
use crate::support::memory::{self, Arc};

/// The cap on each component's solutions in the first round, and its growth from round to round.
const CAP_FACTOR: u64 = 16;

/// Hands the numbers of solutions to `add`, or lower bounds if it is stopped, for as long as `add`
/// answers `true`. Unless `by_size`, it may put them down under any wanted size.
pub(crate) fn count(
    problem: &Arc<Problem>,
    by_size: bool,
    meter: &Meter<'_>,
    add: &mut dyn FnMut(u32, &Count) -> Result<bool>,
) -> Result<()> {
    let (mut products, mut room) = (Products::new(problem)?, meter.control.limits.solutions);
    while let Some(product) = products.next(meter)? {
        let mut tallies = memory::collected(product.parts.iter().map(|_| Tally::default()))?;
        let counts = match unless_stopped(multiply(&product, &mut tallies, by_size, room, meter))? {
            Some(counts) => counts,
            None => lower_bounds(&product, &mut tallies)?,
        };
        for (size, count) in &counts {
            if !add(*size, count)? {
                return Ok(());
            }
        }
        room = room.map(|room| room - saturating_total(&counts));
        meter.poll()?;
    }
    Ok(())
}

/// Counts in rounds. A short first one leaves a lower bound if the run is stopped. Under a limit
/// each goes further than the last, since a few solutions of each component may be enough.
fn multiply(
    product: &Product,
    tallies: &mut [Tally],
    by_size: bool,
    room: Option<u64>,
    meter: &Meter<'_>,
) -> Result<Vec<(u32, Count)>> {
    let is_alone = tallies.len() <= 1;
    let takes_any_size = *product.sizes.start() <= 1 && *product.sizes.end() >= product.items;
    let mut cap = if is_alone { room } else { Some(CAP_FACTOR) };
    loop {
        for (part, tally) in product.parts.iter().zip(&mut *tallies) {
            if !tally.is_complete {
                // Then each piece makes at least one more solution.
                let is_progress = is_alone || takes_any_size && !tally.counts.is_empty();
                tally.recount(part, cap, is_progress, meter)?;
            }
            if tally.counts.is_empty() {
                return Ok(Vec::new());
            }
        }
        let is_complete = tallies.iter().all(|tally| tally.is_complete);
        if is_complete && !by_size && wants_all(product, tallies) {
            tallies.iter_mut().for_each(Tally::merge_sizes);
        }
        if is_complete || room.is_some() {
            let counts = convolve(tallies, product.fixed_size, &product.sizes, meter)?;
            if is_complete || Some(saturating_total(&counts)) >= room {
                return Ok(counts);
            }
        }
        cap = room.and(cap).and_then(|cap| cap.checked_mul(CAP_FACTOR));
    }
}

/// Whether every choice of pieces has a wanted size.
fn wants_all(product: &Product, tallies: &[Tally]) -> bool {
    let least = product.fixed_size + tallies.iter().map(|tally| tally.least).sum::<u32>();
    let spread: usize = tallies.iter().map(|tally| tally.counts.len() - 1).sum();
    product.sizes.contains(&least) && product.sizes.contains(&(least + spread as u32))
}

/// What is quick to multiply out once the run has been stopped.
fn lower_bounds(product: &Product, tallies: &mut [Tally]) -> Result<Vec<(u32, Count)>> {
    tallies.iter_mut().skip(1).for_each(Tally::keep_one_size);
    let unhurried = Control::new(Limits::NONE)?;
    let meter = Meter::new(&unhurried, None);
    convolve(tallies, product.fixed_size, &product.sizes, &meter)
}

fn saturating_total(counts: &[(u32, Count)]) -> u64 {
    let counts = counts.iter().map(|(_, count)| count.to_u64());
    counts.fold(0, |total, count| {
        total.saturating_add(count.unwrap_or(u64::MAX))
    })
}
