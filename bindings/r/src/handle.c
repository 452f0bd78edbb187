/* The library's objects as external pointers, and its failures as R errors. */

#include "glue.h"

static const char *condition_class(bipenum_status status) {
    switch (status) {
    case BIPENUM_ERR_AMBIGUOUS:
        return "bipenum_ambiguous";
    case BIPENUM_ERR_UNSUPPORTED:
        return "bipenum_unsupported";
    case BIPENUM_ERR_TOO_LARGE:
    case BIPENUM_ERR_OUT_OF_MEMORY:
    case BIPENUM_ERR_OVERFLOW:
        return "bipenum_too_large";
    default:
        return "bipenum_error";
    }
}

bipenum_status check(bipenum_status status) {
    if (status >= 0) return status;
    SEXP message = PROTECT(Rf_ScalarString(Rf_mkCharCE(bipenum_last_error(), CE_UTF8)));
    SEXP class = PROTECT(Rf_mkString(condition_class(status)));
    SEXP call = PROTECT(Rf_lang3(Rf_install("refuse_for_library"), message, class));
    SEXP package = PROTECT(Rf_mkString("bipenum"));
    Rf_eval(call, R_FindNamespace(package));
    UNPROTECT(4);
    return status;
}

SEXP handle_new(const char *type, R_CFinalizer_t release) {
    SEXP handle = PROTECT(R_MakeExternalPtr(NULL, Rf_install(type), R_NilValue));
    /* Not at exit: quit() may be called from a progress function, with the object in use. */
    R_RegisterCFinalizerEx(handle, release, FALSE);
    UNPROTECT(1);
    return handle;
}

void *handle_peek(SEXP handle, const char *type) {
    if (TYPEOF(handle) != EXTPTRSXP || R_ExternalPtrTag(handle) != Rf_install(type))
        Rf_error("this is not the handle of a %s", type);
    return R_ExternalPtrAddr(handle);
}

void *handle_get(SEXP handle, const char *type) {
    void *object = handle_peek(handle, type);
    if (!object) Rf_error("this %s no longer exists", type);
    return object;
}
