//! What the workers on one component share: whose turn it is, and the work that is left.
//!
//! Backtracking has a balance of steps, to which each solution adds a few passes over the component.
//! When that runs out, proximity search gets as many steps as the balance started with, and then
//! backtracking twice as many. So k solutions take no more than k such credits and a few times what
//! proximity search alone would take. Either method ends the search when it runs out of work.

use std::ops::Range;

use super::backtrack::Subtrees;
use super::colouring::Colouring;
use super::part::Part;
use super::seen::Seen;
use crate::control::{Allowance, Meter};
use crate::error::{ErrorKind, Result};

/// The passes that a solution earns: about what one costs proximity search while few are known.
const PASSES_A_SOLUTION: u64 = 8;
/// The first balance, in solutions.
const FIRST_CREDIT: u64 = 256;
/// The vertices whose moves make one job.
const VERTICES_A_JOB: u32 = 32;

pub(super) enum Job {
    /// The subtrees that the worker holds.
    Backtrack,
    /// The first solution of proximity search.
    Seed,
    /// Moves from the solution at a place in `Seen`. Move `2 * v + s` forces `v` to side `s`.
    Moves { origin: usize, moves: Range<usize> },
}

pub(super) struct Board {
    is_backtracking: bool,
    /// False if the other method cannot serve, so that this turn has no end.
    takes_turns: bool,
    /// Whether `seen` has run out of memory.
    is_full: bool,
    balance: i64,
    first_balance: i64,
    /// Between two turns of backtracking, all that it has not searched.
    pub subtrees: Subtrees,
    pub seen: Seen,
    /// The place of the solution whose moves are next, and the next vertex. `None` before the seed.
    next_moves: Option<(usize, u32)>,
    /// Workers with a job.
    pub busy: u32,
    pub is_over: bool,
}

/// The steps that a solution earns.
fn credit(part: &Part) -> u64 {
    if part.is_impatient {
        0
    } else {
        PASSES_A_SOLUTION * part.pass_steps()
    }
}

impl Board {
    /// Reuses the memory of `subtrees`.
    pub fn new(part: &Part, mut subtrees: Subtrees, allowance: &Allowance) -> Result<Self> {
        subtrees.restart(part)?;
        let balance = (FIRST_CREDIT * credit(part)).max(1) as i64;
        Ok(Self {
            is_backtracking: part.width > 0,
            takes_turns: part.width > 0,
            is_full: false,
            balance,
            first_balance: balance,
            subtrees,
            seen: Seen::new(allowance),
            next_moves: None,
            busy: 0,
            is_over: false,
        })
    }

    /// Takes note of a worker's steps, and of the solutions that it found by backtracking.
    pub fn account(&mut self, part: &Part, steps: u64, solutions: u64) {
        let earned = (solutions * credit(part)) as i64;
        self.balance = self.balance.saturating_add(earned - steps as i64);
    }

    /// If so, no job is given out until all have been handed in.
    pub fn is_turn_over(&self) -> bool {
        self.takes_turns && self.balance < 0
    }

    fn has_work(&self) -> bool {
        if self.is_backtracking {
            !self.subtrees.is_empty()
        } else {
            self.is_full || (self.next_moves).is_none_or(|(origin, _)| origin < self.seen.end())
        }
    }

    fn change_turn(&mut self) {
        self.is_backtracking = !self.is_backtracking;
        if self.is_backtracking {
            self.first_balance = self.first_balance.saturating_mul(2);
        }
        (self.balance, self.takes_turns) = (self.first_balance, !self.is_full);
    }

    /// A job, if there is one now. A subtree to search goes into `own`.
    pub fn take(&mut self, part: &Part, own: &mut Subtrees) -> Result<Option<Job>> {
        if self.is_turn_over() && self.busy == 0 && self.has_work() {
            self.change_turn();
        }
        if self.is_turn_over() || !self.has_work() {
            self.is_over |= self.busy == 0;
            return Ok(None);
        }
        self.busy += 1;
        if self.is_backtracking {
            let len = self.subtrees.len(part);
            self.subtrees.hand_over(len - 1..len, own, part)?;
            return Ok(Some(Job::Backtrack));
        }
        let Some((origin, first)) = self.next_moves else {
            self.next_moves = Some((0, 0));
            return Ok(Some(Job::Seed));
        };
        let end = (first + VERTICES_A_JOB).min(part.vertex_count() as u32);
        self.next_moves = Some(if (end as usize) < part.vertex_count() {
            (origin, end)
        } else {
            (self.seen.after(origin), 0)
        });
        let moves = 2 * first as usize..2 * end as usize;
        Ok(Some(Job::Moves { origin, moves }))
    }

    /// Remembers a solution of proximity search, and tells whether neither method had found it.
    pub fn admit(&mut self, solution: &Colouring, part: &Part, meter: &Meter<'_>) -> Result<bool> {
        match self.seen.insert(solution.key(part.lists_edges), meter) {
            Ok(is_new) => Ok(is_new && (part.width == 0 || self.subtrees.hold(solution, part))),
            Err(error) if error.kind() == ErrorKind::OutOfMemory && self.takes_turns => {
                (self.is_full, self.balance) = (true, -1);
                Ok(false)
            }
            Err(error) => Err(error),
        }
    }
}
