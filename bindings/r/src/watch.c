/* Runs R code inside a library call without letting it jump across the library's frames. */

#include "glue.h"

#include <setjmp.h>

typedef struct {
    SEXP report;
    const bipenum_progress *progress;
} visit;

static SEXP as_list(const bipenum_progress *progress) {
    const char *fields[] = {"solutions", "seconds", "fraction", "fraction_is_known",
                            "weight",    "bound",   ""};
    SEXP list = PROTECT(Rf_mkNamed(VECSXP, fields));
    SET_VECTOR_ELT(list, 0, Rf_ScalarReal(progress->solutions));
    SET_VECTOR_ELT(list, 1, Rf_ScalarReal(progress->seconds));
    SET_VECTOR_ELT(list, 2, Rf_ScalarReal(progress->fraction));
    SET_VECTOR_ELT(list, 3, Rf_ScalarLogical(progress->fraction_is_known));
    SET_VECTOR_ELT(list, 4, Rf_ScalarReal(progress->weight));
    SET_VECTOR_ELT(list, 5, Rf_ScalarReal(progress->bound));
    UNPROTECT(1);
    return list;
}

static SEXP visit_r(void *data) {
    const visit *self = data;
    R_CheckUserInterrupt();
    if (self->report != R_NilValue) {
        SEXP list = PROTECT(as_list(self->progress));
        Rf_eval(PROTECT(Rf_lang2(self->report, list)), R_GlobalEnv);
        UNPROTECT(2);
    }
    return R_NilValue;
}

/* R would go on with its jump when this returns, so it does not return. */
static void hold_jump(void *landing, Rboolean is_jumping) {
    if (is_jumping) longjmp(*(jmp_buf *)landing, 1);
}

int32_t watch_progress(const bipenum_progress *progress, void *userdata) {
    watch *watcher = userdata;
    if (watcher->has_jumped) return BIPENUM_STOP;
    jmp_buf landing;
    if (setjmp(landing)) {
        watcher->has_jumped = true;
        return BIPENUM_STOP;
    }
    visit data = {watcher->report, progress};
    R_UnwindProtect(visit_r, &data, hold_jump, &landing, watcher->jump);
    return BIPENUM_CONTINUE;
}

void watch_finish(const watch *watcher) {
    if (watcher->has_jumped) R_ContinueUnwind(watcher->jump);
}
