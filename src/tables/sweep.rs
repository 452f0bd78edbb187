//! Runs a schedule.

use super::layer::{Layer, Part, state_words};
use super::schedule::{STEPS_A_TABLE, Schedule};
use super::state::ENDED;
use super::step::Source;
use super::values::{Semiring, Sizes, Values};
use crate::control::{Capped, Meter};
use crate::error::Result;
use crate::support::memory;

pub(super) struct Table<W> {
    pub states: Capped<u64>,
    pub values: Values<W>,
}

/// What a step has used, and is dropped unless someone keeps it.
pub(super) struct Used<W> {
    pub parts: Vec<Part>,
    pub left: Values<W>,
    pub right: Option<Values<W>>,
}

/// The last table's values, and the row of the whole solutions if there are any. Without
/// connectedness the empty set is among them.
pub(crate) type Whole<W> = Option<(Values<W>, usize)>;

/// `after_step` hears the part that is done, once the largest tables are in sight.
pub(crate) fn sweep<S: Semiring>(
    schedule: &Schedule,
    semiring: &S,
    sizes: Sizes,
    meter: &Meter<'_>,
    mut after_step: impl FnMut(Option<f64>) -> Result<()>,
) -> Result<Whole<S::Word>> {
    let (all, most_rows) = (schedule.arcs(), schedule.most_rows());
    let (mut done, mut is_in_sight) = (0.0, false);
    sweep_tables(schedule, semiring, sizes, meter, |index, _, _| {
        let step = &schedule.steps[index];
        done += f64::from(step.arcs);
        is_in_sight |= f64::from(step.rows) >= most_rows && done >= all / 8.0;
        after_step((is_in_sight || done >= all / 2.0).then_some(done / all))
    })
}

/// `after_step` gets each step's number and its table, which it may change.
pub(super) fn sweep_tables<S: Semiring>(
    schedule: &Schedule,
    semiring: &S,
    sizes: Sizes,
    meter: &Meter<'_>,
    mut after_step: impl FnMut(usize, &mut Table<S::Word>, Used<S::Word>) -> Result<()>,
) -> Result<Whole<S::Word>> {
    let words = state_words(schedule);
    let mut stack: Vec<Table<S::Word>> = Vec::new();
    let top_or_empty = |stack: &mut Vec<_>, is_top: bool| match stack.pop_if(|_| is_top) {
        Some(table) => Ok(table),
        None => Ok(Table {
            states: Capped::zeroed(words, &meter.control.allowance)?,
            values: Values::of_empty_solution::<S>(meter)?,
        }),
    };
    for (index, step) in schedule.steps.iter().enumerate() {
        meter.spend(STEPS_A_TABLE)?;
        let right = stack.pop_if(|_| matches!(step.source, Source::Join(_)));
        let left = top_or_empty(&mut stack, step.source != Source::Nothing)?;
        let right_states = right.as_ref().map_or(&[][..], |right| &right.states);
        let layer = Layer::new(schedule, step, &left.states, right_states, meter)?;
        drop(left.states);
        let (left, right) = (left.values, right.map(|right| right.values));
        let values = Values::after(
            semiring,
            (sizes, step.item),
            &layer,
            (&left, right.as_ref()),
            meter,
        )?;
        let mut table = Table {
            states: layer.states,
            values,
        };
        after_step(
            index,
            &mut table,
            Used {
                parts: layer.parts,
                left,
                right,
            },
        )?;
        memory::push(&mut stack, table)?;
    }
    let last: Result<Table<S::Word>> = top_or_empty(&mut stack, true);
    let Table { states, values } = last?;
    let is_whole = |state: &[u64]| (state[0] == ENDED) == schedule.is_connected;
    Ok(states
        .chunks(words)
        .position(is_whole)
        .map(|row| (values, row)))
}
