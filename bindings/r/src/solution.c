/* The library's solutions as R lists. */

#include "glue.h"

/* Stores the ids, from 1, as an element of `list`. */
static SEXP set_ids(SEXP list, R_xlen_t element, const uint32_t *ids, size_t count) {
    SEXP vector = SET_VECTOR_ELT(list, element, Rf_allocVector(INTSXP, count));
    int *out = INTEGER(vector);
    for (size_t i = 0; i < count; i++) out[i] = (int)ids[i] + 1;
    return vector;
}

SEXP solution_blank(bool has_edges) {
    const char *fields[] = {"vertices", "sides", has_edges ? "edges" : "", ""};
    return Rf_mkNamed(VECSXP, fields);
}

void solution_fill(SEXP list, const bipenum_solution *solution, SEXP names) {
    size_t count = solution->vertex_count;
    SEXP vertices = set_ids(list, 0, solution->vertices, count);
    if (names != R_NilValue) {
        SEXP own = PROTECT(Rf_allocVector(STRSXP, count));
        for (size_t i = 0; i < count; i++)
            SET_STRING_ELT(own, i, STRING_ELT(names, solution->vertices[i]));
        Rf_setAttrib(vertices, R_NamesSymbol, own);
        UNPROTECT(1);
    }
    int *sides = INTEGER(SET_VECTOR_ELT(list, 1, Rf_allocVector(INTSXP, count)));
    for (size_t i = 0; i < count; i++) sides[i] = solution->sides[i] + 1;
    if (XLENGTH(list) == 3) set_ids(list, 2, solution->edges, solution->edge_count);
}
