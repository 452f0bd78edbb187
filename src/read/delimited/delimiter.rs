//! Which delimiter separates the fields: each that occurs in the first rows is tried on them.

use super::evidence::{self, Candidate, Reading::Delimiter};
use super::first_row::named_header;
use super::rows::{BLANK, Row};
use super::sample::{Sample, each, most};
use crate::error::Result;
use crate::memory;
use crate::read::lines::Head;
use crate::read::number::{digits, is_number};
use crate::read::options::ReadOptions;

const MARKS: [u8; 4] = *b"\t;,|";

/// The sample as the chosen delimiter splits it. `marked` is what a `sep=` line says.
pub(super) fn choose(head: &Head, marked: Option<u8>, options: &ReadOptions) -> Result<Sample> {
    let take = |delimiter| Sample::take(head, delimiter, options);
    if let Some(delimiter) = options.delimiter.or(marked) {
        return take(delimiter);
    }
    let mut samples = memory::reserved(1 + MARKS.len())?;
    samples.push(take(BLANK)?);
    for mark in MARKS.into_iter().filter(|mark| head.text.contains(mark)) {
        samples.push(take(mark)?);
    }
    let mut splits = memory::reserved(samples.len())?;
    for sample in &samples {
        splits.push(Split::new(sample.delimiter, sample.rows()?));
    }
    let (blank, marks) = (&splits[0], &splits[1..]);
    let mut candidates = memory::reserved(splits.len())?;
    candidates.extend(marks.iter().map(|split| split.candidate(marks, blank)));
    let are_lists = are_lists(&blank.rows);
    let spaces = Delimiter(BLANK).when("spaces separate the fields");
    candidates.push(spaces.possible_if(true).certain_if(are_lists));
    let line = blank.rows.first().map_or(head.before + 1, |row| row.line);
    let subject = format_args!("line {line} can be split in several ways");
    let winner = evidence::choose(&candidates, None, subject)?;
    samples.retain(|sample| Delimiter(sample.delimiter) == winner);
    Ok(samples.remove(0))
}

/// Whether the rows are such as `1: 2, 3`, or `a: b, c` where some name comes in both places.
fn are_lists(rows: &[Row]) -> bool {
    let is_vertex = |row: &Row| {
        let name = &row.get(0)[..row.get(0).len() - 1];
        let is_name = |field: &[u8]| field.strip_suffix(b",").unwrap_or(field) == name;
        let lists_it = |other: &Row| other.fields().take(8).any(is_name);
        digits(name).is_some() || rows.iter().any(lists_it)
    };
    each(rows, Row::opens_list) && rows.iter().any(is_vertex)
}

/// The rows that one delimiter gives.
struct Split<'a> {
    mark: u8,
    rows: Vec<Row<'a>>,
    /// Whether it shows columns with names such as source and target.
    is_named: bool,
    /// A few rows may fail to split: they are titles, or faults that must be reported as such.
    is_viable: bool,
}

impl<'a> Split<'a> {
    fn new(mark: u8, rows: Vec<Row<'a>>) -> Self {
        let is_named = named_header(&rows).is_some();
        Self {
            is_viable: is_named || most(&rows, |row| row.filled() >= 2 || row.len() >= 3),
            mark,
            rows,
            is_named,
        }
    }

    fn candidate(&self, marks: &[Self], blank: &Self) -> Candidate {
        let (mark, words) = (self.mark, &blank.rows[..]);
        let outranks = |other: &Self| other.is_viable && other.merits(self) > self.merits(other);
        let is_pair = |row: &Row| (0..2).all(|column| digits(row.get(column)).is_some());
        let cuts_numbers = most(words, is_pair) && !most(&self.rows, |row| row.is_numbered());

        // Signs that it lies within fields that blanks separate: 0,0 0,1 or a b 0,5.
        let may_be_within = mark != b'\t' && !self.is_named;
        let is_tuple = |field: &[u8]| {
            matches!(field, [first, inner @ .., _] if inner.contains(&mark)
                && (mark == b'|' || matches!(first, b'0'..=b'9' | b'-' | b'(' | b'[')))
        };
        let are_tuples = each(words, |row| is_tuple(row.get(0)) && is_tuple(row.get(1)));
        let is_bracketed = |row: &Row| matches!(row.get(0), [b'(', .., b')'] | [b'[', .., b']']);
        let comes_late = each(words, |row| row.len() >= 2 && !row.holds(0..2, mark));
        let is_plain = |field: &[u8]| !field.contains(&mark) || is_number(field);
        let is_within = (are_tuples && (mark == b'|' || each(words, is_bracketed)))
            || (comes_late && each(words, |row| row.fields().all(is_plain)));

        // NetworkX shows its delimiter before each dictionary of attributes.
        let opens_dictionary = |row: &Row| {
            row.dictionary_opener() == Some(mark)
                && (mark != b'\t' || row.text.split(|&byte| byte == mark).count() == 3)
        };
        Delimiter(mark)
            .when("that mark separates the fields")
            .possible_if(true)
            .likely_if(!may_be_within || !(are_tuples || comes_late))
            .unless(!self.is_viable || marks.iter().any(outranks) || self.is_only_quoted(blank))
            .unless((cuts_numbers && !self.is_named) || (may_be_within && is_within))
            .unless(mark == b'\t' && self.only_aligns(words))
            .certain_if(each(words, opens_dictionary))
    }

    /// What speaks for this mark rather than the other, the weightiest first.
    fn merits(&self, other: &Self) -> [bool; 9] {
        let (mark, rows) = (self.mark, &self.rows[..]);
        let is_padding = mark == b'\t' && most(rows, |row| row.get(0).ends_with(&[other.mark]));
        let has_clean_ends = !rows.iter().any(|row| row.holds(0..2, other.mark));
        let is_prose = |field: &[u8]| {
            let mut rests = field.split(|&byte| byte == other.mark).skip(1);
            is_number(field) || rests.all(|rest| rest.starts_with(b" "))
        };
        [
            !self.is_only_quoted(other),
            !is_padding,
            self.is_named,
            mark == b'\t',
            mark != b'|',
            has_clean_ends,
            has_clean_ends && mark == b';',
            // A header has no decimal commas and no lists, so it may show the mark alone.
            each(rows, |row| row.len() >= 2),
            mark == b';' && each(rows, |row| row.fields().all(is_prose)),
        ]
    }

    /// Whether the mark lies within quotes wherever the other's fields have it.
    fn is_only_quoted(&self, other: &Self) -> bool {
        let is_bare = |rows: &[Row], byte| rows.iter().any(|row| row.holds(0..row.len(), byte));
        let has_mark = |row: &Row| row.fields().any(|field| field.contains(&self.mark));
        let has_lone_field = self.rows.iter().any(|row| row.len() == 1);
        other.rows.len() >= self.rows.len()
            && other.is_viable
            && other.rows.iter().any(has_mark)
            && !is_bare(&other.rows, self.mark)
            && (self.mark != b'\t' || has_lone_field || is_bare(&self.rows, b'"'))
    }

    /// Whether tabs and spaces are mixed, or tabs are repeated to line the columns up.
    fn only_aligns(&self, words: &[Row]) -> bool {
        let rows = &self.rows[..];
        let has_spaced_label = |row: &Row| row.len() >= 2 && row.holds(0..2, b' ');
        (rows.iter().any(|row| row.len() == 1) || each(rows, |row| row.get(1).is_empty()))
            && each(words, |row| row.len() == words[0].len())
            && !rows.iter().any(has_spaced_label)
    }
}
