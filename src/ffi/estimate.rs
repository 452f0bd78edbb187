//! The estimate.

use super::boundary::guard;
use super::graph::bipenum_graph;
use super::pointers::{borrow, output};
use super::query::bipenum_query;
use super::status::bipenum_status;

/// What bipenum_estimate() finds.
#[repr(C)]
pub struct bipenum_estimation {
    /// The estimated number of solutions; INFINITY past the range of a double.
    pub solutions: f64,
    /// 0 if the solutions were counted. INFINITY if the sample tells too little, and
    /// `solutions` is then likely far too low.
    pub standard_error: f64,
}

/// What bipenum_estimate_log10() finds.
#[repr(C)]
pub struct bipenum_log_estimation {
    /// The logarithm to base 10 of the estimated number of solutions; -INFINITY for none.
    pub log10_solutions: f64,
    /// The standard error as a part of that number: 0, INFINITY, or below a half.
    pub relative_error: f64,
}

/// Estimates the number of solutions of a query in some tenths of a second, on the calling
/// thread. The same seed gives the same result.
///
/// A shard is taken to hold its even part, and a limit on solutions caps the estimate. A cancel
/// ends it, and so does the time limit once a quarter of a second has passed. It then returns
/// BIPENUM_OK all the same, with an infinite error. docs/sampling.md tells where it is weak.
///
/// Errors: those of bipenum_enumerate(); BIPENUM_ERR_UNSUPPORTED for maximal solutions.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bipenum_estimate(
    graph: *const bipenum_graph,
    query: *const bipenum_query,
    seed: u64,
    out: *mut bipenum_estimation,
) -> bipenum_status {
    // SAFETY: the header's contract.
    guard("bipenum_estimate", || unsafe {
        let out = output(
            out,
            bipenum_estimation {
                solutions: 0.0,
                standard_error: 0.0,
            },
        )?;
        let (graph, query) = (borrow(graph, "graph")?, borrow(query, "query")?);
        let estimate = query.run(&graph.graph, |search| search.estimate(seed))?;
        *out = bipenum_estimation {
            solutions: estimate.solutions,
            standard_error: estimate.standard_error,
        };
        Ok(())
    })
}

/// As bipenum_estimate(), in a form that holds numbers past the range of a double.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bipenum_estimate_log10(
    graph: *const bipenum_graph,
    query: *const bipenum_query,
    seed: u64,
    out: *mut bipenum_log_estimation,
) -> bipenum_status {
    // SAFETY: the header's contract.
    guard("bipenum_estimate_log10", || unsafe {
        let out = output(
            out,
            bipenum_log_estimation {
                log10_solutions: 0.0,
                relative_error: 0.0,
            },
        )?;
        let (graph, query) = (borrow(graph, "graph")?, borrow(query, "query")?);
        let estimate = query.run(&graph.graph, |search| search.estimate(seed))?;
        (out.log10_solutions, out.relative_error) =
            (estimate.log10_solutions, estimate.relative_error);
        Ok(())
    })
}
