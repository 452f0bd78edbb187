//! The cursor handle.

use std::ptr;

use super::boundary::{guard, guard_status};
use super::graph::{bipenum_graph, bipenum_graph_free};
use super::pointers::{self, borrow, borrow_mut, hand_out, object_output, output};
use super::progress::Listener;
use super::query::bipenum_query;
use super::status::{BIPENUM_OK, bipenum_status, status_after};
use crate::{Batch, Cursor, Graph, Query, Result};

/// A batch ends with the solution that takes its arrays to this size.
pub const BIPENUM_MAX_BATCH_BYTES: u32 = 4_194_304;
const _: () = assert!(BIPENUM_MAX_BATCH_BYTES as usize == crate::MAX_BATCH_BYTES);

/// Solutions in flat arrays, lent until the cursor's next call. It may gain fields at its end.
///
/// Solution i has the vertices and sides from `vertex_offsets[i]` up to `vertex_offsets[i + 1]`,
/// and its edges likewise. No pointer is NULL.
#[repr(C)]
pub struct bipenum_batch {
    /// The number of solutions; 0 means that there are no more.
    pub count: usize,
    /// count + 1 offsets into vertices and sides.
    pub vertex_offsets: *const usize,
    /// The vertices of all solutions, end to end.
    pub vertices: *const u32,
    /// 0 or 1 for each of them.
    pub sides: *const u8,
    /// count + 1 offsets into edges; all 0 for BIPENUM_INDUCED.
    pub edge_offsets: *const usize,
    /// The edge ids of all solutions, end to end.
    pub edges: *const u32,
}

impl From<&Batch> for bipenum_batch {
    fn from(batch: &Batch) -> Self {
        Self {
            count: batch.len(),
            vertex_offsets: batch.vertex_offsets().as_ptr(),
            vertices: batch.vertices().as_ptr(),
            sides: batch.sides().as_ptr(),
            edge_offsets: batch.edge_offsets().as_ptr(),
            edges: batch.edges().as_ptr(),
        }
    }
}

/// A search that pauses between batches. Any thread may use it, but only one at a time.
pub struct bipenum_cursor {
    /// Borrows `graph`, of which this handle is an owner until it is freed.
    cursor: Cursor<'static>,
    graph: *const bipenum_graph,
    listener: Listener,
    batch: Option<bipenum_batch>,
}

/// # Safety
/// Each pointer is NULL or what the header says.
unsafe fn new(
    graph: *const bipenum_graph,
    query: *const bipenum_query,
    out: *mut *mut bipenum_cursor,
    make: impl FnOnce(&'static Graph, &Query) -> Result<Cursor<'static>>,
) -> Result<()> {
    // SAFETY: the caller's promise. As an owner, the cursor keeps the graph alive.
    let (out, handle, query) = unsafe {
        (
            object_output(out)?,
            borrow(graph, "graph")?,
            borrow(query, "query")?,
        )
    };
    let cursor = make(&handle.graph, &query.query)?;
    *out = hand_out(bipenum_cursor {
        cursor,
        graph,
        listener: query.listener,
        batch: None,
    })?;
    handle.add_owner();
    Ok(())
}

/// Makes a cursor before the first solution of a query. It needs no callback and starts no thread.
///
/// The graph and the query may be freed first, and later changes to the query do not reach it. Its
/// time limit runs from the first batch, pauses included. Free it with bipenum_cursor_free(), at
/// any point. Any thread. O(n + m) memory.
///
/// Errors: those of bipenum_enumerate().
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bipenum_cursor_new(
    graph: *const bipenum_graph,
    query: *const bipenum_query,
    out: *mut *mut bipenum_cursor,
) -> bipenum_status {
    // SAFETY: the header's contract.
    guard("bipenum_cursor_new", || unsafe {
        new(graph, query, out, Cursor::new)
    })
}

/// As bipenum_cursor_new(), for the draws that bipenum_sample() would give.
///
/// Errors: those of bipenum_sample(), though the first batch tells whether a method is in reach.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bipenum_cursor_new_sample(
    graph: *const bipenum_graph,
    query: *const bipenum_query,
    seed: u64,
    draws: u64,
    out: *mut *mut bipenum_cursor,
) -> bipenum_status {
    // SAFETY: the header's contract.
    guard("bipenum_cursor_new_sample", || unsafe {
        new(graph, query, out, |graph, query| {
            Cursor::new_sample(graph, query, seed, draws)
        })
    })
}

/// Lends the next solutions: `max_solutions` of them, or fewer at the end or at
/// BIPENUM_MAX_BATCH_BYTES. The order is that of bipenum_enumerate() on one thread.
///
/// A batch with solutions comes with BIPENUM_OK. An empty one is the end, on this call and all
/// later ones: with BIPENUM_OK if the search is complete, and with BIPENUM_STOPPED after a limit or
/// a cancel. The cost is that of listing and of copying each solution.
///
/// Errors: BIPENUM_ERR_INVALID_ARGUMENT if `max_solutions` is 0, BIPENUM_ERR_VERDICT from the
/// progress callback. After BIPENUM_ERR_OUT_OF_MEMORY every call fails.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bipenum_cursor_next(
    cursor: *mut bipenum_cursor,
    max_solutions: usize,
    out: *mut *const bipenum_batch,
) -> bipenum_status {
    guard_status("bipenum_cursor_next", || {
        // SAFETY: the header's contract.
        let (out, handle) = unsafe { (output(out, ptr::null())?, borrow_mut(cursor, "cursor")?) };
        let batch = handle.listener.watch(|watcher| {
            let batch = match watcher {
                Some(watcher) => handle
                    .cursor
                    .next_batch_with_progress(max_solutions, watcher),
                None => handle.cursor.next_batch(max_solutions),
            };
            batch.map(bipenum_batch::from)
        })?;
        let outcome = handle.cursor.outcome().filter(|_| batch.count == 0);
        *out = handle.batch.insert(batch);
        Ok(outcome.map_or(BIPENUM_OK, status_after))
    })
}

/// Frees a cursor and its batch, or does nothing for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bipenum_cursor_free(cursor: *mut bipenum_cursor) {
    // SAFETY: the header's contract. The cursor goes before the graph that it borrows.
    unsafe {
        if let Some(graph) = cursor.as_ref().map(|handle| handle.graph) {
            pointers::free(cursor);
            bipenum_graph_free(graph.cast_mut());
        }
    }
}
