//! Which solutions to find, and how to run the search.

use std::time::Duration;

use crate::control::Limits;
use crate::error::{Result, error};
use crate::support::memory;
use crate::tuning::Tuning;

/// The largest size of a query that has none.
pub const UNBOUNDED: u32 = u32::MAX;
/// The most threads that a query may ask for.
pub const MAX_THREADS: u32 = 1024;
/// The memory limit of a query that sets none: 1 GiB.
pub const DEFAULT_MEMORY_LIMIT: u64 = 1 << 30;

/// What a solution is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// A non-empty vertex set that induces a connected bipartite graph. Its size is its vertices.
    Induced,
    /// A non-empty edge set that forms a connected bipartite graph. Its size is its edges.
    Subgraphs,
}

/// The options of a search. They cut the search rather than filter its output, and combine freely.
///
/// A query belongs to no graph: its vertices are checked when a search starts.
#[derive(Clone, Debug)]
pub struct Query {
    pub(crate) kind: Kind,
    pub(crate) min_size: u32,
    pub(crate) max_size: u32,
    /// Sorted and distinct, like `excluded`.
    pub(crate) required: Vec<u32>,
    pub(crate) excluded: Vec<u32>,
    pub(crate) is_connected: bool,
    pub(crate) is_maximal: bool,
    pub(crate) by_size: bool,
    pub(crate) limits: Limits,
    pub(crate) shard_index: u32,
    pub(crate) shard_count: u32,
    pub(crate) tuning: Tuning,
}

impl Query {
    /// A query for all solutions of a kind, on one thread.
    pub fn new(kind: Kind) -> Self {
        Self {
            kind,
            min_size: 1,
            max_size: UNBOUNDED,
            required: Vec::new(),
            excluded: Vec::new(),
            is_connected: true,
            is_maximal: false,
            by_size: true,
            limits: Limits {
                memory: DEFAULT_MEMORY_LIMIT,
                ..Limits::NONE
            },
            shard_index: 0,
            shard_count: 1,
            tuning: Tuning::default(),
        }
    }

    /// Asks for the sizes from `min` to `max`, both included. `max` may be [`UNBOUNDED`].
    ///
    /// # Errors
    /// `min` is above `max`.
    pub fn set_size(&mut self, min: u32, max: u32) -> Result<&mut Self> {
        if min > max {
            return Err(error!(
                InvalidArgument,
                "the smallest size {min} is above the largest {max}"
            ));
        }
        (self.min_size, self.max_size) = (min.max(1), max);
        Ok(self)
    }

    /// Asks for the solutions that have all of these vertices, in place of any set before.
    ///
    /// # Errors
    /// No memory.
    pub fn set_required(&mut self, vertices: &[u32]) -> Result<&mut Self> {
        self.required = sorted_set(vertices)?;
        Ok(self)
    }

    /// Asks for the solutions that have none of these vertices, in place of any set before.
    ///
    /// # Errors
    /// No memory.
    pub fn set_excluded(&mut self, vertices: &[u32]) -> Result<&mut Self> {
        self.excluded = sorted_set(vertices)?;
        Ok(self)
    }

    /// With `false`, a solution need not be connected: it is any non-empty vertex set that induces
    /// a bipartite graph, or edge set that forms one. Its sides are one of its bipartitions.
    pub fn set_connected(&mut self, is_connected: bool) -> &mut Self {
        self.is_connected = is_connected;
        self
    }

    /// Asks for the solutions that no other strictly contains, among those of the same kind and
    /// connectedness that avoid the excluded vertices. The sizes and the required vertices select
    /// among those.
    pub fn set_maximal(&mut self, is_maximal: bool) -> &mut Self {
        self.is_maximal = is_maximal;
        self
    }

    /// With `false`, a count need only find the total, which is far cheaper. The default is `true`.
    pub fn set_by_size(&mut self, by_size: bool) -> &mut Self {
        self.by_size = by_size;
        self
    }

    /// Stops after exactly this many solutions, on any number of threads.
    pub fn set_limit(&mut self, limit: Option<u64>) -> &mut Self {
        self.limits.solutions = limit;
        self
    }

    /// Stops after this much wall-clock time, whether or not solutions are being found.
    pub fn set_time_limit(&mut self, time_limit: Option<Duration>) -> &mut Self {
        self.limits.time = time_limit;
        self
    }

    /// Caps what a run holds beyond O(n + m), such as tables. At the cap it goes on by a leaner
    /// method if there is one, and otherwise fails with
    /// [`ErrorKind::OutOfMemory`](crate::ErrorKind::OutOfMemory).
    pub fn set_memory_limit(&mut self, bytes: u64) -> &mut Self {
        self.limits.memory = bytes;
        self
    }

    /// Lets [`Search::enumerate_parallel`](crate::Search::enumerate_parallel) and
    /// [`Search::count`](crate::Search::count) use this many threads, the caller's included. 0
    /// means one for each core.
    ///
    /// # Errors
    /// More than [`MAX_THREADS`].
    pub fn set_threads(&mut self, threads: u32) -> Result<&mut Self> {
        self.limits.threads = match threads {
            0 => {
                // Looking up the process's share of cores allocates a little.
                memory::probe(1 << 16)?;
                let cores = std::thread::available_parallelism().map_or(1, usize::from);
                cores.min(MAX_THREADS as usize) as u32
            }
            1..=MAX_THREADS => threads,
            _ => {
                return Err(error!(
                    TooLarge,
                    "{threads} threads are past the limit of {MAX_THREADS}"
                ));
            }
        };
        Ok(self)
    }

    /// The most threads that a search will use; never 0.
    pub fn threads(&self) -> u32 {
        self.limits.threads
    }

    /// Asks for one of `count` parts of the solutions, of about equal size.
    ///
    /// The parts are disjoint and complete. They are the same on every machine and for any number
    /// of threads, given the same graph, sizes, vertices and
    /// [`SHARD_PLAN`](crate::SHARD_PLAN).
    ///
    /// # Errors
    /// `index` is not below `count`.
    pub fn set_shard(&mut self, index: u32, count: u32) -> Result<&mut Self> {
        if count == 0 {
            return Err(error!(
                InvalidArgument,
                "the shard count is 0; it must be at least 1"
            ));
        }
        if index >= count {
            return Err(error!(
                InvalidArgument,
                "shard index {index} is not below the count {count}"
            ));
        }
        (self.shard_index, self.shard_count) = (index, count);
        Ok(self)
    }

    pub(crate) fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            required: memory::copied(&self.required)?,
            excluded: memory::copied(&self.excluded)?,
            ..*self
        })
    }

    /// For a question that serves neither shards nor maximal solutions.
    pub(crate) fn check_plain(&self, question: &str) -> Result<()> {
        if self.shard_count > 1 {
            return Err(error!(
                Unsupported,
                "{question} cannot be split into shards"
            ));
        }
        self.check_not_maximal(question)
    }

    pub(crate) fn check_not_maximal(&self, question: &str) -> Result<()> {
        if self.is_maximal {
            return Err(error!(
                Unsupported,
                "{question} cannot be restricted to maximal solutions; list or count those"
            ));
        }
        Ok(())
    }

    pub(crate) fn check(&self, vertex_count: u32) -> Result<()> {
        if self.is_maximal && self.shard_count > 1 {
            return Err(error!(
                Unsupported,
                "maximal solutions cannot be split into shards"
            ));
        }
        for (role, vertices) in [("required", &self.required), ("excluded", &self.excluded)] {
            if let Some(vertex) = vertices.last().filter(|&&vertex| vertex >= vertex_count) {
                return Err(error!(
                    OutOfRange,
                    "{role} vertex {vertex} is out of range: the graph has {vertex_count} vertices"
                ));
            }
        }
        match self
            .required
            .iter()
            .find(|vertex| self.excluded.binary_search(vertex).is_ok())
        {
            Some(vertex) => Err(error!(
                InvalidArgument,
                "vertex {vertex} is both required and excluded"
            )),
            None => Ok(()),
        }
    }
}

fn sorted_set(vertices: &[u32]) -> Result<Vec<u32>> {
    let mut set = memory::copied(vertices)?;
    set.sort_unstable();
    set.dedup();
    Ok(set)
}
