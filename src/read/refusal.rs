//! The makings of a message that refuses an input.

use std::fmt::{self, Write};

use crate::error::Error;

/// The error for input that breaks the rules of its format.
macro_rules! malformed {
    ($($message:tt)+) => { $crate::error::error!(Parse, $($message)+) };
}

/// The error for input that has several readings.
macro_rules! ambiguous {
    ($($message:tt)+) => { $crate::error::error!(Ambiguous, $($message)+) };
}

/// The error for an option that makes no sense.
macro_rules! invalid {
    ($($message:tt)+) => { $crate::error::error!(InvalidArgument, $($message)+) };
}
pub(super) use {ambiguous, invalid, malformed};

/// Puts the line's number before a message that lacks it.
#[cold]
pub(super) fn at_line(line: u64, error: Error) -> Error {
    Error::new(error.kind(), format_args!("line {line}: {error}"))
}

/// A piece of the input as messages show it: quoted, escaped and cut short.
pub(super) struct Shown<'a>(pub &'a [u8]);

impl fmt::Display for Shown<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut characters = self.0.utf8_chunks().flat_map(|chunk| {
            let invalid = chunk.invalid().first().map(|_| char::REPLACEMENT_CHARACTER);
            chunk.valid().chars().chain(invalid)
        });
        formatter.write_char('"')?;
        for character in characters.by_ref().take(40) {
            match character {
                '\'' => formatter.write_char(character)?,
                _ => write!(formatter, "{}", character.escape_debug())?,
            }
        }
        let is_cut = characters.next().is_some();
        formatter.write_str(if is_cut { "...\"" } else { "\"" })
    }
}
