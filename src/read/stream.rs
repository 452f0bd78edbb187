//! The entry points: one graph, or the graphs of an input one at a time.

use std::fmt;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::document::Document;
use super::encoding::{LineDecoder, Narrow};
use super::gzip::Gunzip;
use super::lines::Lines;
use super::options::ReadOptions;
use super::refusal::{ambiguous, malformed};
use super::text::append;
use super::window::{Raw, io_error};
use crate::error::{Error, Result};
use crate::{Encoding, Format, Graph, Report, memory};

/// The graphs of a file, pipe or buffer. graph6 and sparse6 hold one a line, t/v/e one for each `t`
/// line, and the other formats one in all. It never seeks, holds one graph at a time, and ends after an error.
///
/// ```
/// use bipenum::{GraphStream, ReadOptions};
/// let mut edge_counts = Vec::new();
/// for graph in GraphStream::new("BW\nBw\n".as_bytes(), &ReadOptions::new())? {
///     edge_counts.push(graph?.edge_count());
/// }
/// assert_eq!(edge_counts, [2, 3]);
/// # Ok::<(), bipenum::Error>(())
/// ```
pub struct GraphStream<R> {
    lines: Lines<Narrow<Gunzip<Raw<R>>>>,
    options: ReadOptions,
    /// What messages start with: the path and a colon, or nothing.
    name: String,
    document: Document,
    opened: bool,
    ended: bool,
}

impl GraphStream<File> {
    /// Opens a file or a pipe. Nothing is read yet.
    ///
    /// # Errors
    /// The file cannot be opened, an option makes no sense, or there is no memory.
    pub fn open(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self> {
        let path = path.as_ref().as_os_str();
        let name = name_of(path.as_encoded_bytes())?;
        // The standard library copies a long path to the heap, infallibly.
        memory::probe(path.len() + 1)?;
        let file = File::open(path).map_err(|cause| named(&name, &io_error("open", &cause)))?;
        Ok(Self {
            name,
            ..Self::new(file, options)?
        })
    }
}

/// The end of the path, short enough to leave room for the cause in a C caller's message.
fn name_of(path: &[u8]) -> Result<String> {
    let cut = path.len().saturating_sub(300);
    let mut name = String::new();
    append(&mut name, if cut > 0 { "..." } else { "" })?;
    for chunk in path[cut..].utf8_chunks() {
        append(&mut name, chunk.valid())?;
        append(&mut name, if chunk.invalid().is_empty() { "" } else { "?" })?;
    }
    append(&mut name, ": ")?;
    Ok(name)
}

fn named(name: &str, error: &Error) -> Error {
    Error::new(error.kind(), format_args!("{name}{error}"))
}

impl<R: Read> GraphStream<R> {
    /// Reads from anything, such as standard input or a byte slice. It needs no buffering.
    ///
    /// # Errors
    /// An option makes no sense, or there is no memory.
    pub fn new(reader: R, options: &ReadOptions) -> Result<Self> {
        let source = Narrow::new(Gunzip::new(Raw(reader)));
        Ok(Self {
            lines: Lines::new(source, 0, LineDecoder::default()),
            options: options.checked_copy()?,
            name: String::new(),
            document: Document::default(),
            opened: false,
            ended: false,
        })
    }

    /// The next graph, passed through `convert`, whose failure ends the stream like any other.
    pub(crate) fn next_as<T>(&mut self, convert: fn(Graph) -> Result<T>) -> Result<Option<T>> {
        if std::mem::replace(&mut self.ended, true) {
            return Ok(None);
        }
        let graph = self.read().map_err(|error| named(&self.name, &error))?;
        let item = graph.map(convert).transpose()?;
        self.ended = item.is_none();
        Ok(item)
    }

    fn read(&mut self) -> Result<Option<Graph>> {
        if !std::mem::replace(&mut self.opened, true) {
            let encoding = self.lines.source().open(self.options.encoding)?;
            self.lines.decoder = LineDecoder::new(encoding);
        }
        let (lines, mut report) = (&mut self.lines, Report::new(Format::EdgeList, 1));
        let Some(draft) = self.document.next(lines, &self.options, &mut report)? else {
            return Ok(None);
        };
        report.encoding = lines.decoder.encoding.unwrap_or(Encoding::Utf8);
        report.gzip = lines.source().input.source.is_gzip();
        let graph = Graph::from_owned_edges(draft.labels.len(), draft.edges)?;
        Ok(Some(graph.labelled(draft.labels).reported(report)))
    }

    fn only_graph(mut self) -> Result<Graph> {
        let first = self.next_as(Ok)?;
        let error = match (first, self.next_as(Ok)?) {
            (Some(graph), None) => return Ok(graph),
            (None, _) => malformed!(
                "there is no graph: the input is empty (set format=edges to read it as the empty \
                 graph)"
            ),
            (Some(_), Some(second)) => ambiguous!(
                "line {} holds a second graph; read them one at a time with a graph stream",
                second.report().map_or(0, |report| report.first_line)
            ),
        };
        Err(named(&self.name, &error))
    }
}

impl<R: Read> Iterator for GraphStream<R> {
    type Item = Result<Graph>;

    fn next(&mut self) -> Option<Result<Graph>> {
        self.next_as(Ok).transpose()
    }
}

impl<R: Read> std::iter::FusedIterator for GraphStream<R> {}

impl<R> fmt::Debug for GraphStream<R> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("GraphStream")
            .field("options", &self.options)
            .finish_non_exhaustive()
    }
}

impl Graph {
    /// Reads the one graph in a file, telling its format from the content: an edge list, an
    /// adjacency table or list, SIF, Matrix Market, DIMACS, t/v/e, graph6 or sparse6, with or
    /// without gzip.
    ///
    /// Vertices are labelled as in the file. If the labels are all whole numbers, ids follow their
    /// order, so `0..n` keep their values. Edge ids count the file's edges in order.
    /// [`Graph::report`] tells what was decided.
    ///
    /// # Errors
    /// The file cannot be read, breaks its format, is in a format that is not read, is past a
    /// limit, or holds several graphs; or there is no memory. If it is ambiguous, the message
    /// names the option that settles it.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        Self::read_file(path, &ReadOptions::new())
    }

    /// As [`Graph::read`], with options.
    ///
    /// # Errors
    /// Those of [`Graph::read`], and options that make no sense for the file.
    pub fn read_file(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self> {
        GraphStream::open(path, options)?.only_graph()
    }

    /// As [`Graph::read_file`], from anything, such as standard input or a byte slice.
    ///
    /// ```
    /// use bipenum::{Graph, ReadOptions};
    /// let graph = Graph::read_from("from,to\nAda,Bo\nBo,Cy\n".as_bytes(), &ReadOptions::new())?;
    /// assert_eq!((graph.edge_count(), graph.label(2)), (2, Some("Cy")));
    /// # Ok::<(), bipenum::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`Graph::read_file`].
    pub fn read_from(reader: impl Read, options: &ReadOptions) -> Result<Self> {
        GraphStream::new(reader, options)?.only_graph()
    }
}
