//! Whether a panic on this thread will end as a C status, and so must not be printed.

use std::cell::Cell;

thread_local! {
    pub(crate) static QUIET: Cell<bool> = const { Cell::new(false) };
}
