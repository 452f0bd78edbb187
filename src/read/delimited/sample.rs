//! The first rows, split with one delimiter and kept as evidence, and what can be seen in them.

use super::rows::{Cell, Row, Rows};
use super::vocabulary::is_word;
use crate::error::{ErrorKind, Result};
use crate::memory;
use crate::read::lines::{Head, Lines};
use crate::read::number::{natural, whole};
use crate::read::options::ReadOptions;
use crate::read::window::Raw;

const MAX_ROWS: usize = 200;
const MAX_CELLS: usize = 1 << 21;

#[derive(Default)]
pub(super) struct Sample {
    pub delimiter: u8,
    /// Whether these are all the rows of the input.
    pub is_all: bool,
    /// Each row's text, cells, line and gap.
    rows: Vec<(Vec<u8>, Vec<Cell>, u64, u64)>,
}

impl Sample {
    /// A fault ends the sample. If this delimiter is chosen, reading will meet the fault again.
    pub fn take(head: &Head, delimiter: u8, options: &ReadOptions) -> Result<Self> {
        let mut input = Lines::new(Raw(head.text, 0), head.before, head.decoder);
        let mut source = Rows::new(delimiter, options);
        let (mut rows, mut cell_count, mut is_all) = (memory::reserved(MAX_ROWS)?, 0, false);
        while rows.len() < MAX_ROWS && cell_count < MAX_CELLS {
            let row = match source.next(&mut input) {
                Ok(Some(row)) => row,
                Err(error) if error.kind() == ErrorKind::OutOfMemory => return Err(error),
                end => {
                    is_all = head.is_all && end.is_ok();
                    break;
                }
            };
            cell_count += row.len();
            let (text, cells) = (memory::copied(row.text)?, memory::copied(row.cells)?);
            rows.push((text, cells, row.line, row.gap));
        }
        Ok(Self {
            delimiter,
            is_all,
            rows,
        })
    }

    pub fn rows(&self) -> Result<Vec<Row<'_>>> {
        // In a double-spaced file an empty row sets nothing apart.
        let gaps = self.rows.iter().skip(1).map(|&(.., gap)| gap);
        let spacing = gaps.min().filter(|_| self.rows.len() > 2).unwrap_or(0);
        let mut rows = memory::reserved(self.rows.len())?;
        rows.extend(self.rows.iter().map(|(text, cells, line, gap)| Row {
            text,
            cells,
            line: *line,
            gap: gap.saturating_sub(spacing),
        }));
        Ok(rows)
    }
}

pub(super) fn column<'a>(rows: &[Row<'a>], n: usize) -> impl Iterator<Item = &'a [u8]> + Clone {
    rows.iter().map(move |row| row.get(n))
}

/// Whether there are rows, and `test` holds for each.
pub(super) fn each<'a>(rows: &[Row<'a>], test: impl FnMut(&Row<'a>) -> bool) -> bool {
    !rows.is_empty() && rows.iter().all(test)
}

pub(super) fn most(rows: &[Row], test: impl Fn(&Row) -> bool) -> bool {
    !rows.is_empty() && 2 * rows.iter().filter(|row| test(row)).count() >= rows.len()
}

pub(super) fn are_words(rows: &[Row], [a, b]: [usize; 2]) -> bool {
    each(rows, |row| is_word(row.get(a)) && is_word(row.get(b)))
}

pub(super) fn are_whole(rows: &[Row], [a, b]: [usize; 2]) -> bool {
    each(rows, |row| {
        whole(row.get(a)).and(whole(row.get(b))).is_some()
    })
}

/// Whether some field is in both columns.
pub(super) fn share(rows: &[Row], [a, b]: [usize; 2]) -> bool {
    column(rows, a).any(|label| column(rows, b).any(|other| other == label))
}

/// The number of different fields in a column.
pub(super) fn variety(rows: &[Row], n: usize) -> usize {
    let is_new = |&place: &usize| !column(&rows[..place], n).any(|it| it == rows[place].get(n));
    (0..rows.len()).filter(is_new).count()
}

/// Whether the fields are 0, 1, 2 and so on, or 1, 2, 3.
pub(super) fn counts_up<'a>(fields: impl Iterator<Item = &'a [u8]> + Clone) -> bool {
    let is_count = |(count, field)| natural(field) == Some(count);
    (0..2).any(|first| (first..).zip(fields.clone()).all(is_count))
}

/// Whether no field is empty or comes twice, among as many as a sample has rows.
pub(super) fn are_distinct<'a>(fields: impl Iterator<Item = &'a [u8]> + Clone) -> bool {
    let is_new = |place, field| !fields.clone().take(place).any(|earlier| earlier == field);
    let mut places = fields.clone().take(MAX_ROWS).enumerate();
    places.all(|(place, field)| !field.is_empty() && is_new(place, field))
}

/// Whether the first of three columns of numbers counts the rows, other than in a weighted path or
/// cycle, or above a constant weight.
pub(super) fn may_number_rows(rows: &[Row]) -> bool {
    let step = |row: &Row| Some(whole(row.get(0))?.abs_diff(whole(row.get(1))?));
    let is_counted = rows.len() >= 8 && counts_up(column(rows, 0)) && are_whole(rows, [1, 2]);
    is_counted && !most(rows, |row| step(row) == Some(1)) && variety(rows, 2) > 1
}
