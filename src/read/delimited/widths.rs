//! Rows of differing widths, which may be adjacency lists, or have labels that hold the delimiter.

use super::evidence::{Reading::*, choose};
use super::rows::{BLANK, Row};
use crate::Format;
use crate::error::{Error, Result};
use crate::read::number::{digits, is_number};
use crate::read::options::{FORMATS, word_for};
use crate::read::refusal::{Shown, malformed};

#[derive(Clone, Copy)]
pub(super) struct Widths {
    pub columns: [usize; 2],
    /// Where the rows start, if there is a title.
    pub start: Option<u64>,
    pub is_checked: bool,
    pub header: Option<usize>,
    /// The format in which further fields would be further neighbours, if the sample allows one.
    pub lists: Option<Format>,
    /// The first edge's line and width, and whether its third field could be a label.
    pub first: Option<(u64, usize, bool)>,
}

impl Widths {
    #[inline]
    pub fn check(&mut self, row: Row) -> Result<()> {
        match self.first {
            Some((_, width, _)) if width == row.len() || !self.is_checked => Ok(()),
            _ => self.check_change(row),
        }
    }

    #[cold]
    fn check_change(&mut self, row: Row) -> Result<()> {
        let (line, count, [source, target]) = (row.line, row.len(), self.columns);
        let [target, next] = [0, 1].map(|step| row.get(source.max(target) + step));
        let is_label = match digits(target).and(digits(row.get(source))) {
            Some(_) => digits(next).is_some(),
            None => !next.is_empty() && !is_number(next),
        };
        let (first, width, had_label) = *self.first.get_or_insert((line, count, is_label));
        let is_odd = match self.header {
            Some(header) if width <= header => row.width() > header,
            _ if count > width => row.width() > width && is_label,
            _ => count < width && had_label,
        };
        let is_odd = is_odd && self.is_checked;
        let quotes = Remedy("quote the labels").when("they hold the delimiter");
        let edges = Layout(Format::EdgeList).when("the further fields are attributes");
        let lists = Layout(self.lists.unwrap_or(Format::AdjacencyList)).when("they are neighbours");
        let lists = lists.possible_if(is_odd && self.lists.is_some());
        let candidates = [quotes.possible_if(is_odd), edges.possible_if(true), lists];
        let subject = format_args!("line {line} has {count} fields but line {first} has {width}");
        choose(&candidates, self.start, subject).map(drop)
    }

    /// The fault of a row that lacks an endpoint.
    #[cold]
    pub fn missing(&self, row: Row, delimiter: u8) -> Error {
        let (line, count, next) = (row.line, row.len(), row.line + 1);
        let column = 1 + self.columns[usize::from(!row.get(self.columns[0]).is_empty())];
        if column <= count {
            return malformed!("line {line} has no endpoint in column {column}");
        } else if count > 1 {
            return malformed!("line {line} is short: it has {count} fields, and needs {column}");
        }
        let field = Shown(row.get(0));
        let fault = format_args!("line {line} has one field, {field}, but an edge needs two");
        let lists = self.lists.map(|lists| word_for(&FORMATS, lists));
        match (self.first, lists) {
            (Some((.., true)), Some(lists)) => malformed!("{fault}; set format={lists} for lists"),
            (None, _) => malformed!("{fault}; set the delimiter, or first_line={next} to skip it"),
            _ if delimiter == BLANK || !row.holds(0..1, BLANK) => malformed!("{fault}"),
            _ => malformed!("{fault}; set delimiter=space if spaces separate the fields"),
        }
    }
}
