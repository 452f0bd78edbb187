//! Exact counts.

use std::ptr;
use std::sync::OnceLock;

use libc::c_char;

use super::boundary::{guard, guard_status};
use super::graph::bipenum_graph;
use super::pointers::{self, borrow, hand_out, object_output, output};
use super::query::bipenum_query;
use super::status::{bipenum_status, status_after};
use crate::error::{Result, error};
use crate::support::memory;
use crate::{Count, Counts, Outcome};

/// The number of solutions of each size. Any number of threads may read it at once.
pub struct bipenum_counts {
    counts: Counts,
    /// Decimal text, made when first asked for: one for each size, then the total's.
    texts: Vec<OnceLock<String>>,
}

impl bipenum_counts {
    /// The figure for a size, or for `None` the total, with its place in `texts`.
    fn figure(&self, size: Option<u32>) -> Result<(&Count, usize)> {
        let Some(size) = size else {
            return Ok((self.counts.total(), self.texts.len() - 1));
        };
        // No solution has size 0, so its text serves every size past the largest.
        let is_held = (size as usize) < self.counts.by_size()?.len();
        let size = if is_held { size } else { 0 };
        Ok((self.counts.of_size(size), size as usize))
    }

    fn text(&self, size: Option<u32>) -> Result<*const c_char> {
        let (count, place) = self.figure(size)?;
        if let Some(text) = self.texts[place].get() {
            return Ok(text.as_ptr().cast());
        }
        let mut text = count.digits()?;
        text.push('\0');
        Ok(self.texts[place].get_or_init(|| text).as_ptr().cast())
    }
}

/// # Safety
/// `counts` is NULL or alive, and `out` is NULL or writable.
unsafe fn number(counts: *const bipenum_counts, size: Option<u32>, out: *mut u64) -> Result<()> {
    // SAFETY: the caller's promise.
    let (out, counts) = unsafe { (output(out, 0)?, borrow(counts, "counts")?) };
    let (count, _) = counts.figure(size)?;
    *out = count.to_u64().ok_or_else(|| {
        error!(
            Overflow,
            "the count has {} bits, more than a uint64_t; ask for it as text",
            count.bits()
        )
    })?;
    Ok(())
}

/// # Safety
/// As for [`number`].
unsafe fn text(
    counts: *const bipenum_counts,
    size: Option<u32>,
    out: *mut *const c_char,
) -> Result<()> {
    // SAFETY: the caller's promise.
    let (out, counts) = unsafe { (output(out, ptr::null())?, borrow(counts, "counts")?) };
    *out = counts.text(size)?;
    Ok(())
}

/// Counts the solutions of a query by size, exactly, without visiting what arithmetic can count.
///
/// Returns BIPENUM_OK, or BIPENUM_STOPPED if the count was cut short or reached the limit on
/// solutions: each figure is then a lower bound, and the total is at most that limit. In both cases free the counts
/// with bipenum_counts_free(); they need neither the graph nor the query. Any thread. The search
/// costs at most what listing does.
///
/// Errors: those of bipenum_enumerate(); BIPENUM_ERR_OVERFLOW if the counts by size would take more than
/// 512 MiB.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bipenum_count(
    graph: *const bipenum_graph,
    query: *const bipenum_query,
    out: *mut *mut bipenum_counts,
) -> bipenum_status {
    guard_status("bipenum_count", || {
        // SAFETY: the header's contract.
        let (out, graph, query) = unsafe {
            (
                object_output(out)?,
                borrow(graph, "graph")?,
                borrow(query, "query")?,
            )
        };
        let counts = query.run(&graph.graph, |search| search.count())?;
        let (status, figures) = (
            status_after(counts.outcome()),
            counts.by_size().map_or(0, <[_]>::len) + 2,
        );
        let mut texts = memory::reserved(figures)?;
        texts.resize_with(figures, OnceLock::new);
        *out = hand_out(bipenum_counts { counts, texts })?;
        Ok(status)
    })
}

/// Frees counts and their texts, or does nothing for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bipenum_counts_free(counts: *mut bipenum_counts) {
    // SAFETY: the header's contract.
    unsafe { pointers::free(counts) }
}

/// 1 if the count ran to its end; 0 if it was cut short, or for NULL. Any thread. O(1).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bipenum_counts_is_complete(counts: *const bipenum_counts) -> i32 {
    // SAFETY: the header's contract.
    unsafe { counts.as_ref() }
        .is_some_and(|handle| handle.counts.outcome() == Outcome::Complete)
        .into()
}

/// 1 if there are counts by size; 0 if the query had by_size off, or for NULL. Any thread. O(1).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bipenum_counts_has_sizes(counts: *const bipenum_counts) -> i32 {
    // SAFETY: the header's contract.
    unsafe { counts.as_ref() }
        .is_some_and(|handle| handle.counts.by_size().is_ok())
        .into()
}

/// The size of the largest solution; 0 if there is none, or for NULL. Any thread. O(1).
///
/// Without counts by size it is 0 too, and bipenum_last_error() says why.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bipenum_counts_largest_size(counts: *const bipenum_counts) -> u32 {
    let mut largest = 0;
    // SAFETY: the header's contract.
    if let Some(handle) = unsafe { counts.as_ref() } {
        guard("bipenum_counts_largest_size", || {
            handle
                .counts
                .by_size()
                .map(|_| largest = handle.counts.largest_size())
        });
    }
    largest
}

/// The number of solutions. Any thread. O(1).
///
/// Errors: BIPENUM_ERR_OVERFLOW if it does not fit; bipenum_counts_total_text() always does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bipenum_counts_total(
    counts: *const bipenum_counts,
    out: *mut u64,
) -> bipenum_status {
    // SAFETY: the header's contract.
    guard("bipenum_counts_total", || unsafe {
        number(counts, None, out)
    })
}

/// The number of solutions of one size; 0 past the largest. Any thread. O(1).
///
/// Errors: BIPENUM_ERR_OVERFLOW if it does not fit; bipenum_counts_of_size_text() always does.
/// BIPENUM_ERR_INVALID_ARGUMENT if the query had by_size off.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bipenum_counts_of_size(
    counts: *const bipenum_counts,
    size: u32,
    out: *mut u64,
) -> bipenum_status {
    // SAFETY: the header's contract.
    guard("bipenum_counts_of_size", || unsafe {
        number(counts, Some(size), out)
    })
}

/// The number of solutions in decimal digits. The text lasts until the counts are freed. Any
/// thread. At most quadratic in its length the first time, then O(1).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bipenum_counts_total_text(
    counts: *const bipenum_counts,
    out: *mut *const c_char,
) -> bipenum_status {
    // SAFETY: the header's contract.
    guard("bipenum_counts_total_text", || unsafe {
        text(counts, None, out)
    })
}

/// The number of solutions of one size in decimal digits, as for bipenum_counts_total_text().
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bipenum_counts_of_size_text(
    counts: *const bipenum_counts,
    size: u32,
    out: *mut *const c_char,
) -> bipenum_status {
    // SAFETY: the header's contract.
    guard("bipenum_counts_of_size_text", || unsafe {
        text(counts, Some(size), out)
    })
}
