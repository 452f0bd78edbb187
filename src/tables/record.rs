//! A sweep whose arcs and values are all kept, so that solutions can be read back from it.

use super::layer::Part;
use super::schedule::Schedule;
use super::step::Source;
use super::sweep::{Used, Whole, sweep_tables};
use super::values::{Semiring, Sizes, Values};
use crate::control::{Capped, Meter};
use crate::error::Result;
use crate::support::memory;

/// Picks one of the ways in which a table's element came about.
pub(crate) trait Chooser<W> {
    /// Starts on the ways to an element of this value.
    fn start(&mut self, value: W);

    /// Hears of a way: its elements of the tables before, and the item that it adds. Tells whether
    /// it takes the place of any picked before, and whether that is final.
    fn offer(&mut self, left: W, right: Option<W>, item: Option<u32>) -> (bool, bool);
}

/// One step: the arcs into each of its rows, and the values that they come from.
struct Kept<W> {
    starts: Capped<u32>,
    /// Twice the left row, plus 1 if it gains the item; and the right row.
    arcs: Capped<[u32; 2]>,
    left: Values<W>,
    right: Option<Values<W>>,
}

/// A row, a size and their value.
type Element<W> = (usize, u32, W);

/// For semirings of one word.
pub(crate) struct Record<W> {
    schedule: Schedule,
    sizes: Sizes,
    steps: Vec<Kept<W>>,
    whole: Whole<W>,
    pending: Vec<Element<W>>,
}

impl<W: Copy + bytemuck::Zeroable + Send + Sync> Record<W> {
    /// A forecast of what it holds.
    pub fn bytes(schedule: &Schedule, sizes: Sizes) -> f64 {
        schedule.arcs() * (10.0 + f64::from(sizes.count()) * size_of::<W>() as f64 / 3.0)
    }

    pub fn new<S: Semiring<Word = W>>(
        schedule: Schedule,
        semiring: &S,
        sizes: Sizes,
        meter: &Meter<'_>,
    ) -> Result<Self> {
        let mut steps = memory::reserved(schedule.steps.len())?;
        let whole = sweep_tables(&schedule, semiring, sizes, meter, |_, _, used| {
            let Used { parts, left, right } = used;
            let (starts, arcs) = by_row(&parts, meter)?;
            steps.push(Kept {
                starts,
                arcs,
                left,
                right,
            });
            Ok(())
        })?;
        Ok(Self {
            schedule,
            sizes,
            steps,
            whole,
            pending: Vec::new(),
        })
    }

    /// The sizes of whole solutions, as far as they are told apart, with their values. Without
    /// connectedness the empty set is among them, unless the sizes leave it out.
    pub fn wholes(&self) -> impl Iterator<Item = (u32, W)> {
        let elements = self.whole.iter().flat_map(|(values, row)| values.row(*row));
        elements.map(|(size, words)| (size, words[0]))
    }

    /// Appends the items of one solution of one of [`Self::wholes`], by the problem's ids.
    pub fn trace(
        &mut self,
        size: u32,
        chooser: &mut impl Chooser<W>,
        items: &mut Vec<u32>,
        meter: &Meter<'_>,
    ) -> Result<()> {
        let (values, row) = self.whole.as_ref().expect("there is a whole solution");
        let mut element = (*row, size, values.word(*row, size));
        self.pending.clear();
        for (step, kept) in self.schedule.steps.iter().zip(&self.steps).rev() {
            let (left, right, gains) =
                kept.choose(element, self.sizes, step.item, chooser, meter)?;
            if let Some(item) = step.item.filter(|_| gains) {
                memory::push(items, item)?;
            }
            // The right table was made last, so it is read back first.
            element = match right {
                Some(right) => memory::push(&mut self.pending, left).map(|()| right)?,
                None if step.source == Source::Nothing => self.pending.pop().unwrap_or(left),
                None => left,
            };
        }
        Ok(())
    }
}

impl<W: Copy + bytemuck::Zeroable + Send + Sync> Kept<W> {
    #[inline(always)]
    fn choose(
        &self,
        (row, size, value): Element<W>,
        sizes: Sizes,
        item: Option<u32>,
        chooser: &mut impl Chooser<W>,
        meter: &Meter<'_>,
    ) -> Result<(Element<W>, Option<Element<W>>, bool)> {
        let arcs = &self.arcs[self.starts[row] as usize..self.starts[row + 1] as usize];
        let right_sizes = self
            .right
            .as_ref()
            .map_or(0..1, |right| right.sizes.clone());
        meter.spend((2 + arcs.len() * right_sizes.len()) as u64)?;
        let (takes_larger, mut chosen) = (sizes.kept_as(size + 1) == size, None);
        chooser.start(value);
        'ways: for &[left_row, right_row] in arcs {
            let (left_row, right_row, gain) =
                (left_row as usize / 2, right_row as usize, left_row & 1);
            for right_size in right_sizes.clone() {
                let right = self
                    .right
                    .as_ref()
                    .map(|right| (right_row, right_size, right.word(right_row, right_size)));
                let first = size
                    .saturating_sub(right_size + gain)
                    .max(self.left.sizes.start);
                let end = if takes_larger {
                    u32::MAX
                } else {
                    (size + 1).saturating_sub(right_size + gain)
                };
                for left_size in first..end.min(self.left.sizes.end) {
                    let left = self.left.word(left_row, left_size);
                    let (is_taken, is_final) =
                        chooser.offer(left, right.map(|right| right.2), item.filter(|_| gain == 1));
                    if is_taken {
                        chosen = Some(((left_row, left_size, left), right, gain == 1));
                    }
                    if is_final {
                        break 'ways;
                    }
                }
            }
        }
        Ok(chosen.expect("an element that is not zero came about in some way"))
    }
}

/// A counting sort of the arcs by the row that they lead to.
fn by_row(parts: &[Part], meter: &Meter<'_>) -> Result<(Capped<u32>, Capped<[u32; 2]>)> {
    let allowance = &meter.control.allowance;
    let mut starts = Capped::<u32>::zeroed(
        1 + parts.iter().map(|part| part.rows).sum::<usize>(),
        allowance,
    )?;
    let mut sorted = Capped::zeroed(parts.iter().map(|part| part.arcs.len()).sum(), allowance)?;
    let (mut first_row, mut total) = (0, 0);
    for part in parts {
        meter.spend(2 * part.arcs.len() as u64)?;
        let starts = &mut starts[first_row..][..part.rows];
        part.arcs
            .iter()
            .for_each(|arc| starts[arc.row as usize] += 1);
        for start in &mut *starts {
            total += *start;
            *start = total;
        }
        for arc in part.arcs.iter().rev() {
            starts[arc.row as usize] -= 1;
            sorted[starts[arc.row as usize] as usize] =
                [2 * arc.left() as u32 + u32::from(arc.gains()), arc.right];
        }
        first_row += part.rows;
    }
    starts[first_row] = total;
    Ok((starts, sorted))
}
