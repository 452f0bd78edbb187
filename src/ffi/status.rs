//! Status codes and the version.

use libc::c_char;

use crate::{ErrorKind, Outcome};

/// What a fallible function returns: BIPENUM_OK, BIPENUM_STOPPED or a negative BIPENUM_ERR_*.
pub type bipenum_status = i32;

/// The call did all that was asked.
pub const BIPENUM_OK: bipenum_status = 0;
/// The run ended early on request: by a callback, the limit on solutions or the time limit.
pub const BIPENUM_STOPPED: bipenum_status = 1;
/// A pointer that is needed was NULL.
pub const BIPENUM_ERR_NULL_POINTER: bipenum_status = -1;
/// A value makes no sense, alone or together with another.
pub const BIPENUM_ERR_INVALID_ARGUMENT: bipenum_status = -2;
/// A vertex or edge id that the graph does not have.
pub const BIPENUM_ERR_OUT_OF_RANGE: bipenum_status = -3;
/// A size is past one of the stated limits.
pub const BIPENUM_ERR_TOO_LARGE: bipenum_status = -4;
/// Memory could not be reserved, or the query's memory limit was reached.
pub const BIPENUM_ERR_OUT_OF_MEMORY: bipenum_status = -5;
/// A file could not be opened or read.
pub const BIPENUM_ERR_IO: bipenum_status = -6;
/// A file breaks the rules of its format.
pub const BIPENUM_ERR_PARSE: bipenum_status = -7;
/// A format that this build does not read, or a combination of options that is not served.
pub const BIPENUM_ERR_UNSUPPORTED: bipenum_status = -8;
/// A file has several plausible readings, and an option must choose one.
pub const BIPENUM_ERR_AMBIGUOUS: bipenum_status = -9;
/// No vertex has the label asked for.
pub const BIPENUM_ERR_NOT_FOUND: bipenum_status = -10;
/// A callback returned an unknown verdict.
pub const BIPENUM_ERR_VERDICT: bipenum_status = -11;
/// A count is too large for the type asked for, or to hold at all.
pub const BIPENUM_ERR_OVERFLOW: bipenum_status = -12;
/// A bug in the library was caught. Objects may still be freed.
pub const BIPENUM_ERR_PANIC: bipenum_status = -13;

pub(super) fn status_after(outcome: Outcome) -> bipenum_status {
    match outcome {
        Outcome::Complete => BIPENUM_OK,
        Outcome::Stopped => BIPENUM_STOPPED,
    }
}

pub(super) fn status_of(kind: ErrorKind) -> bipenum_status {
    match kind {
        ErrorKind::NullPointer => BIPENUM_ERR_NULL_POINTER,
        ErrorKind::InvalidArgument => BIPENUM_ERR_INVALID_ARGUMENT,
        ErrorKind::OutOfRange => BIPENUM_ERR_OUT_OF_RANGE,
        ErrorKind::TooLarge => BIPENUM_ERR_TOO_LARGE,
        ErrorKind::OutOfMemory => BIPENUM_ERR_OUT_OF_MEMORY,
        ErrorKind::Io => BIPENUM_ERR_IO,
        ErrorKind::Parse => BIPENUM_ERR_PARSE,
        ErrorKind::Unsupported => BIPENUM_ERR_UNSUPPORTED,
        ErrorKind::Ambiguous => BIPENUM_ERR_AMBIGUOUS,
        ErrorKind::NotFound => BIPENUM_ERR_NOT_FOUND,
        ErrorKind::Verdict => BIPENUM_ERR_VERDICT,
        ErrorKind::Overflow => BIPENUM_ERR_OVERFLOW,
        ErrorKind::Panic => BIPENUM_ERR_PANIC,
        ErrorKind::Stopped => BIPENUM_STOPPED,
    }
}

/// The library's version, such as "0.2.0", as a static string. Any thread. O(1).
#[unsafe(no_mangle)]
pub extern "C" fn bipenum_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
