//! Tells the format, and hands the input to its parser.

use super::draft::Draft;
use super::graph6::{self, Graph6};
use super::job::Job;
use super::lines::Input;
use super::options::ReadOptions;
use super::preamble::{GLANCE, Preamble};
use super::refusal::malformed;
use super::tagged::{self, Tagged};
use super::text::{contains, lines};
use super::{delimited, foreign, matrix_market};
use crate::Format;
use crate::error::Result;

#[derive(Default)]
pub(super) enum Document {
    #[default]
    Unopened,
    Graph6(Graph6),
    Tagged(Tagged),
    Ended,
}

impl Document {
    pub fn next(&mut self, input: &mut Input, job: &mut Job) -> Result<Option<Draft>> {
        match self {
            Self::Unopened => *self = Self::Ended,
            Self::Graph6(graphs) => return graphs.next(input, job),
            Self::Tagged(graphs) => return graphs.next(input, job),
            Self::Ended => return Ok(None),
        }
        let options = job.options;
        let preamble = Preamble::read(input, options)?;
        let line = input.peek(1, GLANCE)?;
        let format = match options.format {
            Some(format) => Some(format),
            None if preamble.banner.is_some() => Some(Format::MatrixMarket),
            None if line.is_empty() && !preamble.has_comments => return Ok(None),
            None if graph6::recognises(input)? => Some(Format::Graph6),
            None => is_tagged(input, options)?.then_some(Format::Dimacs),
        };
        *self = match format {
            Some(Format::Graph6 | Format::Sparse6 | Format::Digraph6) => {
                Self::Graph6(Graph6::default())
            }
            Some(Format::Dimacs | Format::Tve) => Self::Tagged(Tagged::default()),
            Some(Format::MatrixMarket) => {
                return matrix_market::read(input, preamble.banner, job).map(Some);
            }
            _ => return delimited::read(input, &preamble, job).map(Some),
        };
        self.next(input, job)
    }
}

/// Whether the rows begin with tags. Refuses a format that is not read, or is below a title.
fn is_tagged(input: &mut Input, options: &ReadOptions) -> Result<bool> {
    let head = input.sample()?;
    foreign::refuse_text(head.text)?;
    graph6::refuse_columns(head.text)?;
    let is_banner = |line: &&[u8]| line[0] == b'%' && contains(line, "%MatrixMarket matrix");
    let banner = lines(head.text).find(is_banner);
    let (start, name) = match (banner, tagged::start(head.text)) {
        (Some(banner), _) if options.comments.is_none() => (banner, "the Matrix Market banner"),
        (_, Some((start, true))) => (start, "the line that opens the graph"),
        (_, start) => return Ok(start.is_some()),
    };
    let fault = format_args!("line {} comes before {name}", head.before + 1);
    let start = head.line_of(start);
    Err(malformed!("{fault}; set first_line={start} to skip it"))
}
