//! Comment lines, and the signs that they are really data, as in a graph of hashtags.

use super::refusal::ambiguous;
use crate::error::Result;
use crate::graph::Labels;

/// What a spreadsheet writes in a cell that has no value.
pub(super) const CELL_ERRORS: [&[u8]; 5] = [b"#N/A", b"#REF!", b"#VALUE!", b"#NAME?", b"#DIV/0!"];

/// Whether a line, without its indent, is a comment.
#[inline]
pub(super) fn is_comment(line: &[u8]) -> bool {
    matches!(line, [b'#' | b'%', ..]) && !CELL_ERRORS.iter().any(|error| line.starts_with(error))
}

fn is_tag(word: &[u8]) -> bool {
    matches!(word, [b'#' | b'%', next, ..] if next.is_ascii_alphanumeric() || !next.is_ascii())
}

/// The comments that look like an edge whose source starts with the comment mark.
#[derive(Clone, Copy, Default)]
pub(super) struct Lookalikes {
    count: u64,
    first: Option<u64>,
    /// The first whose target has the mark too, or that lies among the rows of a CSV file.
    likeliest: Option<u64>,
}

impl Lookalikes {
    /// `delimiter` is that of the rows above the comment, if there are any.
    pub fn note(&mut self, comment: &[u8], line: u64, delimiter: Option<u8>) {
        let mut fields = comment.split(|byte| b" \t,;|".contains(byte));
        let (first, second) = (fields.next(), fields.find(|field| !field.is_empty()));
        let Some(second) = second.filter(|_| first.is_some_and(is_tag)) else {
            return;
        };
        self.count += 1;
        self.first.get_or_insert(line);
        if is_tag(second) || delimiter.is_some_and(|byte| byte != b' ' && comment.contains(&byte)) {
            self.likeliest.get_or_insert(line);
        }
    }

    /// For a graph that has no labels, or text labels.
    pub fn check(&self, labels: &Labels) -> Result<()> {
        let has_tags = || labels.iter().any(|label| is_tag(label.as_bytes()));
        let is_likely = || (labels.len() == 0 && self.count > 1) || has_tags();
        match self.likeliest.or(self.first.filter(|_| is_likely())) {
            None => Ok(()),
            Some(line) => Err(ambiguous!(
                "line {line} may be a comment, or an edge whose label starts with # or %; set \
                 comments=yes or comments=no"
            )),
        }
    }
}
