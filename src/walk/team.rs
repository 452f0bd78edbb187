//! What the workers of one walk share: the tasks, and the limit on solutions. They touch it only
//! between slices of work, never for a single solution.

use std::ops::Range;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::job::Task;
use super::shard::Plan;
use super::tree::Branch;
use crate::control::Meter;
use crate::error::Result;
use crate::problem::Problem;
use crate::support::memory::{self, Arc};

/// How long a worker waits for a task before it looks at its meter again.
const PATIENCE: Duration = Duration::from_millis(1);

struct Board {
    /// Last first.
    tasks: Vec<Task>,
    plan: Plan,
    /// Workers with a task.
    busy: usize,
}

impl Board {
    fn is_empty(&self) -> bool {
        self.tasks.is_empty() && self.plan.is_empty()
    }

    fn is_finished(&self) -> bool {
        self.busy == 0 && self.is_empty()
    }
}

pub(super) enum Offer {
    Task(Task),
    /// None yet; ask again.
    Later,
    Finished,
}

pub(crate) struct Team {
    board: Mutex<Board>,
    changed: Condvar,
    /// Set while no task is waiting. One is kept in stock, so that a worker seldom has to wait.
    wants_task: AtomicBool,
    is_called_off: AtomicBool,
    /// The limit's deliveries that no worker has claimed, and those not yet made.
    unclaimed: AtomicU64,
    undelivered: AtomicU64,
    pub(super) threads: u32,
}

impl Team {
    /// For the problem's shard.
    pub fn new(problem: &Arc<Problem>, threads: u32, meter: &Meter<'_>) -> Result<Self> {
        if problem.shard_count == 1 {
            return Self::for_roots(&[problem.root_positions()], threads, meter);
        }
        Self::with(Vec::new(), Plan::new(problem, meter)?, threads, meter)
    }

    /// For the trees of the roots at these positions.
    pub fn for_roots(roots: &[Range<u32>], threads: u32, meter: &Meter<'_>) -> Result<Self> {
        let tasks = roots
            .iter()
            .rev()
            .map(|roots| Branch::roots(roots.clone()).into());
        Self::with(memory::collected(tasks)?, Plan::default(), threads, meter)
    }

    fn with(tasks: Vec<Task>, plan: Plan, threads: u32, meter: &Meter<'_>) -> Result<Self> {
        let limit = meter.control.limits.solutions.unwrap_or(u64::MAX);
        Ok(Self {
            board: Mutex::new(Board {
                tasks,
                plan,
                busy: 0,
            }),
            changed: Condvar::new(),
            wants_task: AtomicBool::new(false),
            is_called_off: AtomicBool::new(false),
            unclaimed: AtomicU64::new(limit),
            undelivered: AtomicU64::new(limit),
            threads,
        })
    }

    /// As [`Meter::together`], on the team's threads if there is work left for them.
    pub fn together(
        &self,
        meter: &Meter<'_>,
        lead: impl FnOnce() -> Result<()>,
        help: impl Fn(u32, &Meter<'_>) -> Result<()> + Sync,
    ) -> Result<()> {
        let is_over =
            self.is_called_off() || meter.control.is_halted() || self.board().is_finished();
        // The others would wait for ever for the task of a worker that has failed.
        let noted = |result: Result<()>| result.inspect_err(|_| self.call_off());
        let threads = if is_over { 1 } else { self.threads };
        meter.together(
            threads,
            || noted(lead()),
            |number, meter| noted(help(number, meter)),
        )
    }

    /// Ends the walk, though not the run.
    pub fn call_off(&self) {
        self.is_called_off.store(true, Relaxed);
    }

    pub(super) fn is_called_off(&self) -> bool {
        self.is_called_off.load(Relaxed)
    }

    fn board(&self) -> MutexGuard<'_, Board> {
        self.board.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn wants_task(&self) -> bool {
        self.wants_task.load(Relaxed)
    }

    pub(super) fn next_task(&self) -> Result<Offer> {
        let mut board = self.board();
        let task = match board.tasks.pop() {
            Some(task) => Some(task),
            None => board.plan.next()?.map(Task::from),
        };
        if let Some(task) = task {
            board.busy += 1;
            self.wants_task
                .store(self.threads > 1 && board.is_empty(), Relaxed);
            return Ok(Offer::Task(task));
        }
        if board.busy == 0 {
            return Ok(Offer::Finished);
        }
        drop(self.changed.wait_timeout(board, PATIENCE));
        Ok(Offer::Later)
    }

    pub(super) fn add_task(&self, task: Task) -> Result<()> {
        let mut board = self.board();
        memory::push(&mut board.tasks, task)?;
        self.wants_task.store(false, Relaxed);
        self.changed.notify_one();
        Ok(())
    }

    pub(super) fn finish_task(&self) {
        let mut board = self.board();
        board.busy -= 1;
        if self.threads > 1 && board.is_finished() {
            self.changed.notify_all();
        }
    }

    /// Claims at most `wanted` deliveries, and at most a fair part of those left.
    pub(super) fn claim(&self, wanted: u64) -> u64 {
        let part = |left: u64| wanted.min(left.div_ceil(self.threads.into()));
        self.unclaimed
            .fetch_update(Relaxed, Relaxed, |left| Some(left - part(left)))
            .map_or(0, part)
    }

    /// Ends a claim, and tells whether the limit has been reached.
    pub(super) fn settle(&self, delivered: u64, unused: u64) -> bool {
        self.unclaimed.fetch_add(unused, Relaxed);
        self.undelivered.fetch_sub(delivered, Relaxed) == delivered
    }
}
