/* Exact counts and estimates. */

#include "glue.h"

static void release_counts(SEXP handle) {
    bipenum_counts_free(R_ExternalPtrAddr(handle));
    R_ClearExternalPtr(handle);
}

static SEXP digits_by_size(const bipenum_counts *counts) {
    uint32_t largest = bipenum_counts_largest_size(counts);
    SEXP by_size = PROTECT(Rf_allocVector(STRSXP, largest));
    for (uint32_t size = 1; size <= largest; size++) {
        R_CheckUserInterrupt(); /* long numbers are slow to write out */
        const char *digits;
        check(bipenum_counts_of_size_text(counts, size, &digits));
        SET_STRING_ELT(by_size, size - 1, Rf_mkChar(digits));
    }
    UNPROTECT(1);
    return by_size;
}

SEXP count_solutions(SEXP graph, SEXP options, SEXP report) {
    watch watcher = {report, PROTECT(R_MakeUnwindCont()), false};
    SEXP query = PROTECT(query_new(options, &watcher));
    SEXP handle = PROTECT(handle_new("bipenum_counts", release_counts));
    bipenum_counts *counts;
    bipenum_status status = bipenum_count(handle_get(graph, "bipenum_graph"),
                                          handle_get(query, "bipenum_query"), &counts);
    R_SetExternalPtrAddr(handle, counts);
    watch_finish(&watcher);
    check(status);

    const char *names[] = {"by_size", "total", "complete", ""};
    SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
    if (bipenum_counts_has_sizes(counts)) SET_VECTOR_ELT(result, 0, digits_by_size(counts));
    const char *total;
    check(bipenum_counts_total_text(counts, &total));
    SET_VECTOR_ELT(result, 1, Rf_mkString(total));
    SET_VECTOR_ELT(result, 2, Rf_ScalarLogical(bipenum_counts_is_complete(counts)));
    release_counts(handle);
    UNPROTECT(4);
    return result;
}

static SEXP named_pair(const char *first_name, double first, const char *second_name,
                       double second) {
    const char *names[] = {first_name, second_name, ""};
    SEXP pair = Rf_mkNamed(REALSXP, names);
    REAL(pair)[0] = first;
    REAL(pair)[1] = second;
    return pair;
}

SEXP estimate_total(SEXP graph_handle, SEXP options, SEXP seed, SEXP log10, SEXP report) {
    watch watcher = {report, PROTECT(R_MakeUnwindCont()), false};
    const bipenum_query *query = handle_get(PROTECT(query_new(options, &watcher)), "bipenum_query");
    const bipenum_graph *graph = handle_get(graph_handle, "bipenum_graph");
    bool is_log = Rf_asLogical(log10);
    bipenum_estimation plain;
    bipenum_log_estimation log;
    bipenum_status status = is_log ? bipenum_estimate_log10(graph, query, as_u64(seed), &log)
                                   : bipenum_estimate(graph, query, as_u64(seed), &plain);
    watch_finish(&watcher);
    check(status);
    UNPROTECT(2);
    if (is_log)
        return named_pair("log10_solutions", log.log10_solutions, "relative_error",
                          log.relative_error);
    return named_pair("solutions", plain.solutions, "standard_error", plain.standard_error);
}
