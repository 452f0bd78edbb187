/* The heaviest solution. */

#include "glue.h"

static void release_optimum(SEXP handle) {
    bipenum_optimum_free(R_ExternalPtrAddr(handle));
    R_ClearExternalPtr(handle);
}

SEXP find_best(SEXP graph, SEXP options, SEXP weights, SEXP names, SEXP report) {
    watch watcher = {report, PROTECT(R_MakeUnwindCont()), false};
    SEXP query = PROTECT(query_new(options, &watcher));
    SEXP handle = PROTECT(handle_new("bipenum_optimum", release_optimum));
    bipenum_optimum *optimum;
    bipenum_status status =
        bipenum_best(handle_get(graph, "bipenum_graph"), handle_get(query, "bipenum_query"),
                     weights == R_NilValue ? NULL : REAL(weights), Rf_xlength(weights), &optimum);
    R_SetExternalPtrAddr(handle, optimum);
    watch_finish(&watcher);
    check(status);

    const char *fields[] = {"solution", "weight", "bound", ""};
    SEXP result = PROTECT(Rf_mkNamed(VECSXP, fields));
    const bipenum_solution *solution = bipenum_optimum_solution(optimum);
    if (solution)
        solution_fill(SET_VECTOR_ELT(result, 0, solution_blank(solution->edge_count > 0)), solution,
                      names);
    SET_VECTOR_ELT(result, 1, Rf_ScalarReal(bipenum_optimum_weight(optimum)));
    SET_VECTOR_ELT(result, 2, Rf_ScalarReal(bipenum_optimum_bound(optimum)));
    SEXP complete = PROTECT(Rf_ScalarLogical(status == BIPENUM_OK));
    Rf_setAttrib(result, Rf_install("complete"), complete);
    release_optimum(handle);
    UNPROTECT(5);
    return result;
}
