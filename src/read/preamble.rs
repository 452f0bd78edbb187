//! The blank lines and comments that open a file, and what they declare.

use super::comments::{Lookalikes, is_comment};
use super::foreign;
use super::lines::Input;
use super::matrix_market::Banner;
use super::number::digits;
use super::options::{ReadOptions, is_delimiter};
use super::refusal::invalid;
use super::text::{after, extend, first, first_line, is, is_any, words};
use crate::error::Result;

/// Enough of a line to tell what kind it is.
pub(super) const GLANCE: usize = 1 << 14;

#[derive(Default)]
pub(super) struct Preamble {
    pub has_comments: bool,
    pub banner: Option<Banner>,
    /// From a spreadsheet's `sep=` line.
    pub delimiter: Option<u8>,
    /// If the file is KONECT's, whether its sources and targets are numbered separately.
    pub konect_two_mode: Option<bool>,
    /// The line of a SNAP or KONECT comment that counts the edges, and that count. KONECT also
    /// numbers its sources, and its targets, from 1 to the last two.
    pub declared: Option<(u64, u64, Option<[u64; 2]>)>,
    /// Whether it has the time stamp with which NetworkX opens an adjacency list.
    pub has_networkx_stamp: bool,
    /// The last comment without its mark, which may name the columns.
    pub last_comment: Vec<u8>,
    pub lookalikes: Lookalikes,
}

impl Preamble {
    pub fn read(input: &mut Input, options: &ReadOptions) -> Result<Self> {
        let start = options.first_line.unwrap_or(1);
        while input.number() + 1 < start {
            if !input.advance()? {
                let end = format_args!("there are only {} lines", input.number());
                return Err(invalid!("first_line is {start}, but {end}"));
            }
        }
        let mut preamble = Self::default();
        loop {
            let text = input.peek(1, GLANCE)?;
            let line = first_line(text);
            let is_blank = line.trim_ascii().is_empty() && line.len() < GLANCE;
            let is_skipped = is_comment(line.trim_ascii()) && options.comments != Some(false);
            let delimiter = stated_delimiter(line);
            if !((is_blank || is_skipped || delimiter.is_some()) && input.advance()?) {
                return Ok(preamble);
            }
            preamble.delimiter = delimiter.or(preamble.delimiter);
            if is_skipped {
                preamble.note(input.line().trim_ascii(), input.number())?;
            }
        }
    }

    /// Whether the comments are SNAP's or KONECT's.
    pub fn is_edge_list(&self) -> bool {
        self.konect_two_mode.is_some() || self.declared.is_some()
    }

    fn note(&mut self, comment: &[u8], line: u64) -> Result<()> {
        foreign::refuse_binary(comment)?;
        self.lookalikes.note(comment, line, None);
        let marks = comment.iter().take_while(|byte| b"#%".contains(byte));
        let text = comment[marks.count()..].trim_ascii();
        let words: [_; 5] = first(words(text));
        let is_first = !std::mem::replace(&mut self.has_comments, true);
        match (comment[0], words) {
            _ if self.banner.is_some() => {}
            (b'%', [name, ..])
                if after(name, "MatrixMarket").is_some() && (is_first || comment[1] == b'%') =>
            {
                self.banner = Some(Banner::parse(words, line)?);
            }
            (b'%', [kind, weights, ..]) if is_first && is_konect(kind, weights) => {
                self.konect_two_mode = Some(is(kind, "bip"));
            }
            (b'%', [edges, left, right, [], _]) if self.konect_two_mode.is_some() => {
                if let [Some(edges), Some(left), Some(right)] = [edges, left, right].map(digits) {
                    self.declared = Some((line, edges, Some([left, right])));
                }
            }
            (b'#', [b"Nodes:", _, b"Edges:", edges, _]) => {
                self.declared = digits(edges).map(|edges| (line, edges, None));
            }
            (b'#', [b"GMT", _, _, _, _]) => self.has_networkx_stamp = true,
            _ => {}
        }
        self.last_comment.clear();
        extend(&mut self.last_comment, &text[..text.len().min(GLANCE)])
    }
}

fn is_konect(kind: &[u8], weights: &[u8]) -> bool {
    let endings = ["weighted", "signed", "positive", "dynamic"];
    is_any(kind, &["sym", "asym", "bip"])
        && (weights.is_empty() || endings.iter().any(|end| weights.ends_with(end.as_bytes())))
}

fn stated_delimiter(line: &[u8]) -> Option<u8> {
    let line = line.strip_prefix(b"\"").unwrap_or(line);
    let (&delimiter, rest) = after(line, "sep=")?.split_first()?;
    let is_padding = rest.iter().all(|&byte| byte == delimiter || byte == b'"');
    (is_delimiter(delimiter) && is_padding).then_some(delimiter)
}
