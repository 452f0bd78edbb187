//! Reading graphs from files and buffers. docs/formats.md states the rules.
//!
//! Bytes pass through `gzip`, `encoding` and `lines` without seeking. `document` then tells the
//! format and calls its parser. The formats that declare nothing are under `delimited`.

mod comments;
mod delimited;
mod document;
mod draft;
mod encoding;
mod foreign;
mod graph6;
mod gzip;
mod job;
mod lines;
mod matrix_market;
mod number;
mod options;
mod preamble;
mod refusal;
mod stream;
mod tagged;
mod text;
mod window;

pub use lines::MAX_LINE_BYTES;
pub(crate) use options::is_delimiter;
pub use options::{Column, ReadOptions};
pub use stream::{GraphStream, WatchedGraphStream};
