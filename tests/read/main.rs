//! Reading graphs from files and buffers.
#![cfg(feature = "readers")]

mod advice;
mod ambiguity;
mod bytes;
mod collection;
mod declared;
mod edge_lists;
mod foreign;
mod limits;
mod options;
mod progress;
mod round_trip;
mod size_lines;
mod streams;
mod support;
mod tables;
