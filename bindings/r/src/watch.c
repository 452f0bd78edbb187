/* Runs R code inside a library call without letting it jump across the library's frames. */

#include "glue.h"

#include <setjmp.h>

typedef struct {
    SEXP report;
    const bipenum_progress *progress;
} visit;

static SEXP visit_r(void *data) {
    const visit *self = data;
    R_CheckUserInterrupt();
    if (self->report != R_NilValue) {
        SEXP solutions = PROTECT(Rf_ScalarReal(self->progress->solutions));
        SEXP seconds = PROTECT(Rf_ScalarReal(self->progress->seconds));
        SEXP fraction = PROTECT(Rf_ScalarReal(self->progress->fraction));
        SEXP known = PROTECT(Rf_ScalarLogical(self->progress->fraction_is_known));
        Rf_eval(PROTECT(Rf_lang5(self->report, solutions, seconds, fraction, known)), R_GlobalEnv);
        UNPROTECT(5);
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
