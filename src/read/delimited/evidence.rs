//! Candidate readings, and the one place that chooses among them.
//!
//! The reading with the strongest support wins. If several tie, the input is refused, and the
//! message gives each as the options that state it. So no advice is given that was not detected.

use std::fmt::{self, Display};

use self::Reading::{Columns, Delimiter, Header, Layout, Options, Remedy};
use crate::Format;
use crate::error::Result;
use crate::read::options::{DELIMITERS, FLAGS, FORMATS, word_for};
use crate::read::refusal::ambiguous;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reading {
    Delimiter(u8),
    /// Whether the first row is a header or a size, rather than an edge.
    Header(bool),
    Layout(Format),
    /// An edge list with its endpoints in these columns, from 0.
    Columns([usize; 2]),
    /// A rival that is never taken unasked: the options that state it.
    Options(&'static str),
    /// A rival that no option states: what to do to the file.
    Remedy(&'static str),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Support {
    Absent,
    Possible,
    Likely,
    Certain,
}

#[derive(Clone, Copy)]
pub(super) struct Candidate {
    pub reading: Reading,
    /// Completes "set these options if".
    condition: &'static str,
    /// That of its strongest evidence.
    pub support: Support,
}

impl Reading {
    /// A candidate that has no evidence yet.
    pub fn when(self, condition: &'static str) -> Candidate {
        Candidate {
            reading: self,
            condition,
            support: Support::Absent,
        }
    }
}

impl Candidate {
    fn with(self, support: Support, holds: bool) -> Self {
        if holds {
            Self { support, ..self }
        } else {
            self
        }
    }

    pub fn possible_if(self, holds: bool) -> Self {
        self.with(self.support.max(Support::Possible), holds)
    }

    pub fn likely_if(self, holds: bool) -> Self {
        self.with(self.support.max(Support::Likely), holds)
    }

    pub fn certain_if(self, holds: bool) -> Self {
        self.with(Support::Certain, holds)
    }

    /// Evidence against, which cancels all that came before it.
    pub fn unless(self, holds: bool) -> Self {
        self.with(Support::Absent, holds)
    }

    /// The same evidence for `reading`, but no more than makes it a rival.
    pub fn rival(self, reading: Reading) -> Self {
        Self {
            reading,
            support: self.support.min(Support::Possible),
            ..self
        }
    }
}

/// The candidates with the strongest support, one for each reading.
pub(super) fn leaders(all: &[Candidate]) -> impl Iterator<Item = Candidate> {
    let best = all.iter().map(|candidate| candidate.support).max();
    let leads = move |it: &Candidate, reading| (it.reading, Some(it.support)) == (reading, best);
    let first = move |reading| all.iter().position(|it| leads(it, reading));
    (0..all.len()).filter_map(move |n| (first(all[n].reading) == Some(n)).then_some(all[n]))
}

/// The clear winner, or an error that says `subject` and names the rivals. One candidate must be
/// possible. `first_line` is where the rows start below a title, which some options would
/// bring back, so the advice repeats it.
pub(super) fn choose(
    all: &[Candidate],
    first_line: Option<u64>,
    subject: impl Display,
) -> Result<Reading> {
    let mut leaders = leaders(all);
    match (leaders.next(), leaders.next()) {
        (Some(winner), None) => Ok(winner.reading),
        _ => Err(ambiguous!("{subject}; {}", Advice(all, first_line))),
    }
}

struct Advice<'a>(&'a [Candidate], Option<u64>);

impl Display for Advice<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, rival) in leaders(self.0).enumerate() {
            out.write_str(if index > 0 { ", or " } else { "" })?;
            match (rival.reading, self.1) {
                (Remedy(_), _) => {}
                (_, Some(line)) => write!(out, "set first_line={line} ")?,
                (_, None) => out.write_str("set ")?,
            }
            match rival.reading {
                Delimiter(b'|') => write!(out, "delimiter=|"),
                Delimiter(mark) => write!(out, "delimiter={}", word_for(&DELIMITERS, mark)),
                Header(is_header) => write!(out, "header={}", word_for(&FLAGS, is_header)),
                Layout(format) => write!(out, "format={}", word_for(&FORMATS, format)),
                Columns([u, v]) => write!(out, "source={} target={}", u + 1, v + 1),
                Options(text) | Remedy(text) => out.write_str(text),
            }?;
            write!(out, " if {}", rival.condition)?;
        }
        Ok(())
    }
}
