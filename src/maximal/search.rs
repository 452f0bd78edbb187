//! Draws the maximal solutions of one component, each once, on any number of threads.

use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::backtrack::Subtrees;
use super::board::{Board, Job};
use super::colouring::Colouring;
use super::part::Part;
use super::proximity::Mover;
use crate::control::Meter;
use crate::error::Result;
use crate::support::memory::{self, Arc};

/// The most steps of backtracking between two visits to the board.
const LONGEST_SLICE: u64 = 1 << 13;
/// How long a worker waits for a job before it looks at its meter again.
const PATIENCE: Duration = Duration::from_millis(1);

/// What the searchers of a component share.
pub(super) struct Search {
    part: Arc<Part>,
    board: Mutex<Board>,
    changed: Condvar,
    pub threads: u32,
}

impl Search {
    pub fn new(part: &Arc<Part>, threads: u32, meter: &Meter<'_>) -> Result<Arc<Self>> {
        let board = Board::new(part, Subtrees::default(), &meter.control.allowance)?;
        memory::shared(Self {
            part: part.clone(),
            board: Mutex::new(board),
            changed: Condvar::new(),
            threads,
        })
    }

    /// Runs `lead` here and `help` on the other threads. When one of them ends, all are told that
    /// no solution is left, since they could wait for ever for its job. A failure halts the run.
    pub fn together(
        &self,
        meter: &Meter<'_>,
        lead: impl FnOnce() -> Result<()>,
        help: impl Fn(u32, &Meter<'_>) -> Result<()> + Sync,
    ) -> Result<()> {
        let control = meter.control;
        let end = |result: Result<()>| {
            if result.is_err() {
                control.halt();
            }
            self.board().is_over = true;
            self.wake_others();
            result
        };
        let help = |worker, meter: &Meter<'_>| end(help(worker, meter));
        meter.together(self.threads, || end(lead()), help)
    }

    fn board(&self) -> MutexGuard<'_, Board> {
        self.board.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn wake_others(&self) {
        if self.threads > 1 {
            self.changed.notify_all();
        }
    }
}

/// One worker's share of a search.
pub(super) struct Searcher {
    search: Arc<Search>,
    job: Option<Job>,
    subtrees: Subtrees,
    /// Made for the first job that needs it.
    mover: Option<Mover>,
    /// The place of the mover's origin.
    origin: Option<usize>,
    /// Whether proximity search had found anything when the job began.
    may_be_seen: bool,
    /// Those that the board has not been told of.
    steps: u64,
    solutions: u64,
    /// It starts short, so that the other workers soon have subtrees.
    slice: u64,
    found: Colouring,
}

impl Searcher {
    pub fn new(search: &Arc<Search>) -> Result<Self> {
        Ok(Self {
            search: search.clone(),
            job: None,
            subtrees: Subtrees::default(),
            mover: None,
            origin: None,
            may_be_seen: false,
            steps: 0,
            solutions: 0,
            slice: 1,
            found: Colouring::new(search.part.vertex_count())?,
        })
    }

    /// Starts again after the last solution. It must be the only searcher.
    pub fn restart(&mut self, meter: &Meter<'_>) -> Result<()> {
        let mut board = self.search.board();
        let subtrees = std::mem::take(&mut board.subtrees);
        *board = Board::new(&self.search.part, subtrees, &meter.control.allowance)?;
        self.origin = None;
        Ok(())
    }

    /// The next solution that the query has a use for, with its size.
    pub fn next(&mut self, meter: &Meter<'_>) -> Result<Option<(&Colouring, u32)>> {
        loop {
            if self.job.is_none() && !self.take_job(meter)? {
                return Ok(None);
            }
            let before = meter.spent();
            let is_found = match self.job {
                Some(Job::Backtrack) => self.backtrack(meter)?,
                _ => self.explore(meter)?,
            };
            self.steps += meter.spent() - before;
            let is_due = match &self.job {
                Some(Job::Backtrack) => self.steps > self.slice || self.subtrees.is_empty(),
                Some(Job::Moves { moves, .. }) => moves.is_empty(),
                _ => true,
            };
            if is_due {
                self.report()?;
            }
            if is_found && let Some(size) = self.search.part.select(&self.found) {
                return Ok(Some((&self.found, size)));
            }
        }
    }

    /// Works for a while, and tells whether a new solution came of it. So does `explore`.
    fn backtrack(&mut self, meter: &Meter<'_>) -> Result<bool> {
        let (search, part) = (&*self.search, &*self.search.part);
        let most = self.slice.saturating_sub(self.steps);
        let (is_found, steps) = self.subtrees.advance(part, &mut self.found, most)?;
        self.solutions += u64::from(is_found);
        meter.spend(steps + u64::from(is_found) * u64::from(part.items()))?;
        let is_seen = || (search.board().seen).contains(self.found.key(part.lists_edges));
        Ok(is_found && !(self.may_be_seen && is_seen()))
    }

    fn explore(&mut self, meter: &Meter<'_>) -> Result<bool> {
        let (search, part, found) = (&*self.search, &*self.search.part, &mut self.found);
        let mover = match &mut self.mover {
            Some(mover) => mover,
            none => none.insert(Mover::new(part)?),
        };
        if let Some(Job::Moves { origin, moves }) = &mut self.job {
            if self.origin.replace(*origin) != Some(*origin) {
                let key = search.board().seen.key_at(*origin)?;
                mover.start_from(part, &key, found, meter)?;
            }
            let next = moves.next().expect("a job that is done has been handed in");
            if !mover.make_move(part, (next / 2) as u32, (next % 2) as u8, found, meter)? {
                return Ok(false);
            }
        } else {
            mover.seed(part, found, meter)?;
        }
        search.board().admit(found, part, meter)
    }

    /// Ends the job, unless it has subtrees left and the turn goes on. Then it spares one if need be.
    fn report(&mut self) -> Result<()> {
        let (search, part) = (&*self.search, &*self.search.part);
        let mut board = search.board();
        board.account(part, self.steps, self.solutions);
        (self.steps, self.solutions) = (0, 0);
        if !part.is_impatient {
            self.slice = LONGEST_SLICE.min(2 * self.slice);
        }
        let len = self.subtrees.len(part);
        let spared = if len == 0 || board.is_turn_over() || board.is_over {
            (self.job, board.busy) = (None, board.busy - 1);
            len
        } else {
            let wanted = (search.threads as usize - 1).saturating_sub(board.subtrees.len(part));
            wanted.min(len - 1)
        };
        (self.subtrees).hand_over(0..spared, &mut board.subtrees, part)?;
        if spared > 0 || self.job.is_none() {
            search.wake_others();
        }
        Ok(())
    }

    /// Waits for one. False if the search is over.
    fn take_job(&mut self, meter: &Meter<'_>) -> Result<bool> {
        let search = &*self.search;
        loop {
            let mut board = search.board();
            if !board.is_over {
                self.job = board.take(&search.part, &mut self.subtrees)?;
                self.may_be_seen = board.seen.end() > 0;
            }
            if self.job.is_some() || board.is_over {
                return Ok(self.job.is_some());
            }
            drop(search.changed.wait_timeout(board, PATIENCE));
            meter.poll()?;
        }
    }
}
