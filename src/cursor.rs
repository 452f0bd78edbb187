//! Pulling solutions in batches, with no callback and no helper thread.

use std::ops::ControlFlow;

use crate::call::Call;
use crate::control::{Outcome, Progress, Watcher};
use crate::error::{Error, Result, error};
use crate::estimate::Gauge;
use crate::graph::Graph;
use crate::list::{Batch, Listing, MAX_BATCH_BYTES};
use crate::query::Query;
use crate::sample::Sampling;
use crate::solution::{OwnedSolution, Solution, Verdict};
use crate::support::memory;

#[allow(clippy::large_enum_variant)]
enum Source {
    Listing(Listing),
    Sampling(Sampling),
}

/// A search that pauses between batches. It runs on the calling thread whatever the query says,
/// and may be dropped at any point. Its time limit runs from the first batch, pauses included.
pub struct Cursor<'g> {
    graph: &'g Graph,
    query: Query,
    /// The seed and the number of draws, if it gives a sample.
    sample: Option<(u64, u64)>,
    /// These two start with the first batch.
    call: Option<Call>,
    source: Option<Source>,
    batch: Batch,
    outcome: Option<Outcome>,
    /// A solution may have been lost with it, so it is final.
    failure: Option<Error>,
}

impl<'g> Cursor<'g> {
    /// A cursor before the first solution.
    ///
    /// # Errors
    /// As for any [`Search`](crate::Search).
    pub fn new(graph: &'g Graph, query: &Query) -> Result<Self> {
        query.check(graph.vertex_count())?;
        let mut query = query.try_clone()?;
        query.limits.threads = 1;
        Ok(Self {
            graph,
            query,
            sample: None,
            call: None,
            source: None,
            batch: Batch::new()?,
            outcome: None,
            failure: None,
        })
    }

    /// A cursor over the draws that [`Search::sample`](crate::Search::sample) would give.
    ///
    /// # Errors
    /// As there, though the first batch tells whether a method is in reach.
    pub fn new_sample(graph: &'g Graph, query: &Query, seed: u64, draws: u64) -> Result<Self> {
        query.check_plain("a sample")?;
        Ok(Self {
            sample: Some((seed, draws)),
            ..Self::new(graph, query)?
        })
    }

    /// The next solutions: `max_solutions` of them, or fewer at the end or at
    /// [`MAX_BATCH_BYTES`]. An empty batch means that there are no more.
    ///
    /// # Errors
    /// `max_solutions` is 0; or no memory, after which every call fails.
    pub fn next_batch(&mut self, max_solutions: usize) -> Result<&Batch> {
        self.pull(max_solutions, None)
    }

    /// As [`Self::next_batch`], reporting to `watcher` about ten times a second. `Break` ends the
    /// cursor.
    pub fn next_batch_with_progress(
        &mut self,
        max_solutions: usize,
        watcher: &mut dyn FnMut(&Progress) -> ControlFlow<()>,
    ) -> Result<&Batch> {
        self.pull(max_solutions, Some(watcher))
    }

    /// How the search ended; `None` while more solutions may come.
    pub fn outcome(&self) -> Option<Outcome> {
        self.outcome
    }

    fn pull(&mut self, max_solutions: usize, watcher: Option<&mut Watcher<'_>>) -> Result<&Batch> {
        if max_solutions == 0 {
            return Err(error!(
                InvalidArgument,
                "the batch size is 0; it must be at least 1"
            ));
        }
        self.batch.clear();
        if self.outcome.is_none() && self.failure.is_none() {
            self.failure = self.fill(max_solutions, watcher).err();
        }
        match &self.failure {
            Some(failure) => Err(Error::new(failure.kind(), format_args!("{failure}"))),
            None => Ok(&self.batch),
        }
    }

    fn fill(&mut self, max_solutions: usize, watcher: Option<&mut Watcher<'_>>) -> Result<()> {
        let call = match &mut self.call {
            Some(call) => call,
            none => none.insert(Call::new(
                self.query.limits,
                self.sample.is_none().then_some(Gauge::LISTING),
            )?),
        };
        let (batch, mut copied) = (&mut self.batch, Ok(()));
        let mut collect = |solution: &Solution| match batch.push(solution) {
            Ok(()) if batch.len() < max_solutions && batch.bytes() < MAX_BATCH_BYTES => {
                Verdict::Continue
            }
            result => {
                copied = result;
                Verdict::Stop
            }
        };
        let has_more = call.run(self.graph, &self.query, watcher, |problem, meter| {
            let source = match (&mut self.source, self.sample) {
                (Some(source), _) => source,
                (none, None) => none.insert(Source::Listing(Listing::new(problem, meter)?)),
                (none, Some((seed, draws))) => none.insert(Source::Sampling(Sampling::new(
                    problem, seed, draws, meter,
                )?)),
            };
            match source {
                Source::Listing(listing) => listing.resume(meter, &mut collect),
                Source::Sampling(sampling) => sampling.resume(meter, &mut collect),
            }
        })?;
        if has_more != Some(true) {
            self.outcome = Some(call.outcome());
        }
        copied
    }
}

/// The solutions of a [`Cursor`], one by one. It ends after an error.
pub struct Solutions<'g> {
    cursor: Cursor<'g>,
    has_failed: bool,
}

impl Solutions<'_> {
    /// As [`Cursor::outcome`].
    pub fn outcome(&self) -> Option<Outcome> {
        self.cursor.outcome()
    }

    fn try_next(&mut self) -> Result<Option<OwnedSolution>> {
        // One at a time: a larger batch could make the first solution wait long for the last.
        let batch = self.cursor.next_batch(1)?;
        if batch.is_empty() {
            return Ok(None);
        }
        Ok(Some(OwnedSolution {
            vertices: memory::copied(batch.vertices())?,
            sides: memory::copied(batch.sides())?,
            edges: memory::copied(batch.edges())?,
        }))
    }
}

impl<'g> IntoIterator for Cursor<'g> {
    type Item = Result<OwnedSolution>;
    type IntoIter = Solutions<'g>;

    fn into_iter(self) -> Solutions<'g> {
        Solutions {
            cursor: self,
            has_failed: false,
        }
    }
}

impl Iterator for Solutions<'_> {
    type Item = Result<OwnedSolution>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.has_failed {
            return None;
        }
        let next = self.try_next();
        self.has_failed = next.is_err();
        next.transpose()
    }
}
