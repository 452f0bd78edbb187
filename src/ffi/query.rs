//! The query handle and its options.

use std::time::Duration;

use libc::c_void;

use super::boundary::guard;
use super::pointers::{self, array, borrow_mut, hand_out, object_output};
use super::progress::{Listener, bipenum_progress_callback};
use super::status::bipenum_status;
use crate::error::{Result, error};
use crate::{Graph, Kind, Query, Search};

/// Kind: a non-empty vertex set that induces a connected bipartite graph. Its size is its vertices.
pub const BIPENUM_INDUCED: i32 = 0;
/// Kind: a non-empty edge set that forms a connected bipartite graph. Its size is its edges.
pub const BIPENUM_SUBGRAPHS: i32 = 1;
/// No largest size.
pub const BIPENUM_UNBOUNDED: u32 = u32::MAX;
const _: () = assert!(BIPENUM_UNBOUNDED == crate::UNBOUNDED);
/// No limit on solutions, or on memory.
pub const BIPENUM_NO_LIMIT: u64 = u64::MAX;
/// The most threads that a query may ask for. A later version may allow more.
pub const BIPENUM_MAX_THREADS: u32 = 1024;
const _: () = assert!(BIPENUM_MAX_THREADS == crate::MAX_THREADS);
/// The memory limit of a query that sets none: 1 GiB.
pub const BIPENUM_DEFAULT_MEMORY_LIMIT: u64 = 1_073_741_824;
const _: () = assert!(BIPENUM_DEFAULT_MEMORY_LIMIT == crate::DEFAULT_MEMORY_LIMIT);

/// The options of a search. They combine freely, and a setter that fails changes nothing.
///
/// A query belongs to no graph: its vertices are checked when a search starts. Any number of
/// searches may use it at once, but it must not be changed or freed while one of them runs.
pub struct bipenum_query {
    pub(super) query: Query,
    pub(super) listener: Listener,
}

impl bipenum_query {
    pub(super) fn new(kind: Kind) -> Self {
        Self {
            query: Query::new(kind),
            listener: Listener::NONE,
        }
    }

    pub(super) fn run<T>(
        &self,
        graph: &Graph,
        body: impl FnOnce(Search<'_>) -> Result<T>,
    ) -> Result<T> {
        self.listener.watch(|watcher| {
            let search = graph.search(&self.query);
            body(match watcher {
                Some(watcher) => search.with_progress(watcher),
                None => search,
            })
        })
    }
}

/// # Safety
/// `query` is NULL, or alive and in no other use.
unsafe fn set(
    function: &str,
    query: *mut bipenum_query,
    change: impl FnOnce(&mut Query) -> Result<&mut Query>,
) -> bipenum_status {
    guard(function, || {
        // SAFETY: the caller's promise.
        change(&mut unsafe { borrow_mut(query, "query") }?.query)?;
        Ok(())
    })
}

fn flag(name: &str, value: i32) -> Result<bool> {
    match value {
        0 | 1 => Ok(value == 1),
        _ => Err(error!(
            InvalidArgument,
            "{name} is {value}; it must be 0 or 1"
        )),
    }
}

/// Makes a query for all solutions of a kind, BIPENUM_INDUCED or BIPENUM_SUBGRAPHS, on one thread.
/// Free it with bipenum_query_free(). Any thread. O(1).
///
/// Errors: BIPENUM_ERR_INVALID_ARGUMENT for an unknown kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bipenum_query_new(
    kind: i32,
    out: *mut *mut bipenum_query,
) -> bipenum_status {
    guard("bipenum_query_new", || {
        // SAFETY: the header's contract.
        let out = unsafe { object_output(out) }?;
        let kind = match kind {
            BIPENUM_INDUCED => Kind::Induced,
            BIPENUM_SUBGRAPHS => Kind::Subgraphs,
            _ => {
                return Err(error!(
                    InvalidArgument,
                    "kind {kind} is not BIPENUM_INDUCED or BIPENUM_SUBGRAPHS"
                ));
            }
        };
        *out = hand_out(bipenum_query::new(kind))?;
        Ok(())
    })
}

/// Frees a query, or does nothing for NULL. Its cursors go on working. O(1).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bipenum_query_free(query: *mut bipenum_query) {
    // SAFETY: the header's contract.
    unsafe { pointers::free(query) }
}

/// Asks for the sizes from `min` to `max`, both included; `max` may be BIPENUM_UNBOUNDED. O(1).
///
/// A largest size keeps the cost a solution. A smallest size above 1 cannot, since the search must
/// pass through smaller solutions.
///
/// Errors: BIPENUM_ERR_INVALID_ARGUMENT if `min` is above `max`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bipenum_query_set_size(
    query: *mut bipenum_query,
    min: u32,
    max: u32,
) -> bipenum_status {
    // SAFETY: the header's contract.
    unsafe {
        set("bipenum_query_set_size", query, |query| {
            query.set_size(min, max)
        })
    }
}

/// Asks for the solutions that have all of these vertices, in place of any set before. `vertices`
/// may be NULL if count is 0. O(count log count).
///
/// One required vertex keeps the cost a solution, so a local question costs what its answer costs.
/// Several cannot.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bipenum_query_set_required(
    query: *mut bipenum_query,
    vertices: *const u32,
    count: usize,
) -> bipenum_status {
    // SAFETY: the header's contract.
    unsafe {
        set("bipenum_query_set_required", query, |query| {
            query.set_required(array(vertices, count, "vertices")?)
        })
    }
}

/// Asks for the solutions that have none of these vertices, in place of any set before. `vertices`
/// may be NULL if count is 0. O(count log count). It keeps the cost a solution, after the rest of the
/// graph has been copied once: all of it, or what a required vertex can reach.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bipenum_query_set_excluded(
    query: *mut bipenum_query,
    vertices: *const u32,
    count: usize,
) -> bipenum_status {
    // SAFETY: the header's contract.
    unsafe {
        set("bipenum_query_set_excluded", query, |query| {
            query.set_excluded(array(vertices, count, "vertices")?)
        })
    }
}

/// With 0, a solution need not be connected: it is any non-empty vertex set that induces a bipartite
/// graph, or edge set that forms one. It comes once, with one of its bipartitions as its sides. The
/// default is 1. O(1).
///
/// Errors: BIPENUM_ERR_INVALID_ARGUMENT for any other value.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bipenum_query_set_connected(
    query: *mut bipenum_query,
    connected: i32,
) -> bipenum_status {
    // SAFETY: the header's contract.
    unsafe {
        set("bipenum_query_set_connected", query, |query| {
            Ok(query.set_connected(flag("connected", connected)?))
        })
    }
}

/// With 1, asks for the solutions that no other strictly contains, among those of the same kind and
/// connectedness that avoid the excluded vertices. The sizes and the required vertices select among
/// those, and BIPENUM_PRUNE acts as BIPENUM_CONTINUE. The default is 0. O(1).
///
/// Errors: BIPENUM_ERR_INVALID_ARGUMENT for any other value.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bipenum_query_set_maximal(
    query: *mut bipenum_query,
    maximal: i32,
) -> bipenum_status {
    // SAFETY: the header's contract.
    unsafe {
        set("bipenum_query_set_maximal", query, |query| {
            Ok(query.set_maximal(flag("maximal", maximal)?))
        })
    }
}

/// With 0, bipenum_count() need only find the total, which is far cheaper. The getters by size then
/// fail. The default is 1. O(1).
///
/// Errors: BIPENUM_ERR_INVALID_ARGUMENT for any other value.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bipenum_query_set_by_size(
    query: *mut bipenum_query,
    by_size: i32,
) -> bipenum_status {
    // SAFETY: the header's contract.
    unsafe {
        set("bipenum_query_set_by_size", query, |query| {
            Ok(query.set_by_size(flag("by_size", by_size)?))
        })
    }
}

/// Ends a run with BIPENUM_STOPPED after exactly this many solutions, on any number of threads. The
/// default is BIPENUM_NO_LIMIT; 0 allows none. O(1).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bipenum_query_set_limit(
    query: *mut bipenum_query,
    solutions: u64,
) -> bipenum_status {
    let limit = (solutions != BIPENUM_NO_LIMIT).then_some(solutions);
    // SAFETY: the header's contract.
    unsafe {
        set("bipenum_query_set_limit", query, |query| {
            Ok(query.set_limit(limit))
        })
    }
}

/// Ends a run with BIPENUM_STOPPED after this much wall-clock time, whether or not solutions are
/// being found. The default is INFINITY; 0 allows no time. A slow callback may still be called up
/// to 16 times on each thread. O(1).
///
/// Errors: BIPENUM_ERR_INVALID_ARGUMENT for a negative time or NaN.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bipenum_query_set_time_limit(
    query: *mut bipenum_query,
    seconds: f64,
) -> bipenum_status {
    // SAFETY: the header's contract.
    unsafe {
        set("bipenum_query_set_time_limit", query, |query| {
            if seconds.is_nan() || seconds < 0.0 {
                return Err(error!(
                    InvalidArgument,
                    "the time limit is {seconds} seconds; it must be 0 or more"
                ));
            }
            Ok(query.set_time_limit(Duration::try_from_secs_f64(seconds).ok()))
        })
    }
}

/// Caps what a run holds beyond O(n + m), such as tables. The default is
/// BIPENUM_DEFAULT_MEMORY_LIMIT, and BIPENUM_NO_LIMIT lifts it. O(1).
///
/// At the cap a run goes on by a leaner method if there is one, and otherwise ends with
/// BIPENUM_ERR_OUT_OF_MEMORY and a message that names the limit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bipenum_query_set_memory_limit(
    query: *mut bipenum_query,
    bytes: u64,
) -> bipenum_status {
    // SAFETY: the header's contract.
    unsafe {
        set("bipenum_query_set_memory_limit", query, |query| {
            Ok(query.set_memory_limit(bytes))
        })
    }
}

/// Lets bipenum_enumerate() and bipenum_count() use this many threads, the caller's included. The
/// default is 1; 0 means one for each core. O(1).
///
/// If a thread cannot be started, the rest do its work. Cursors and estimates use no threads.
///
/// Errors: BIPENUM_ERR_TOO_LARGE past BIPENUM_MAX_THREADS.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bipenum_query_set_threads(
    query: *mut bipenum_query,
    threads: u32,
) -> bipenum_status {
    // SAFETY: the header's contract.
    unsafe {
        set("bipenum_query_set_threads", query, |query| {
            query.set_threads(threads)
        })
    }
}

/// The most threads that the query will use, which sizes an array indexed by `worker`. 0 only for
/// NULL. Any thread. O(1).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bipenum_query_threads(query: *const bipenum_query) -> u32 {
    // SAFETY: the header's contract.
    unsafe { query.as_ref() }.map_or(0, |handle| handle.query.threads())
}

/// Asks for one of `count` parts of the solutions, of about equal size. The default is 0 of 1.
///
/// The parts are disjoint and complete. They are the same on every machine, for any number of
/// threads, and for listing, counting and cursors, given the same graph, sizes, vertices and
/// bipenum_shard_plan(). Limits apply to each part alone. O(1) here, and milliseconds when a search
/// starts. See examples/mpi.
///
/// Errors: BIPENUM_ERR_INVALID_ARGUMENT if `index` is not below `count`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bipenum_query_set_shard(
    query: *mut bipenum_query,
    index: u32,
    count: u32,
) -> bipenum_status {
    // SAFETY: the header's contract.
    unsafe {
        set("bipenum_query_set_shard", query, |query| {
            query.set_shard(index, count)
        })
    }
}

/// Names the way in which this library divides solutions into shards. Shards from two libraries fit
/// together if they agree in it, whatever their versions. That of version 0.1 counts as 1. O(1).
#[unsafe(no_mangle)]
pub extern "C" fn bipenum_shard_plan() -> u32 {
    crate::SHARD_PLAN
}

/// Has every call that runs the query, bipenum_cursor_next() included, call `cb` about ten times a
/// second, on the calling thread, also while nothing is being found. NULL removes it. O(1).
///
/// It can cancel the run, which is how a host handles Ctrl-C. `userdata` must stay valid for as
/// long as the query, or a cursor made from it, is run.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bipenum_query_set_progress(
    query: *mut bipenum_query,
    cb: bipenum_progress_callback,
    userdata: *mut c_void,
) -> bipenum_status {
    guard("bipenum_query_set_progress", || {
        // SAFETY: the header's contract.
        unsafe { borrow_mut(query, "query") }?.listener = Listener { cb, userdata };
        Ok(())
    })
}
