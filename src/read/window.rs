//! A sliding window over a source of bytes, on which each stage of decoding is built.

use std::io::{self, Read};

use crate::error::{Error, Result, error};
use crate::memory;

const FIRST_SIZE: usize = 1 << 16;

pub(super) trait Source {
    /// Fills the start of `out`, which has room for a character at least. 0 is the end.
    fn fill(&mut self, out: &mut [u8]) -> Result<usize>;
}

/// The caller's reader, and the bytes that it has given.
pub(super) struct Raw<R>(pub R, pub u64);

impl<R: Read> Source for Raw<R> {
    fn fill(&mut self, out: &mut [u8]) -> Result<usize> {
        loop {
            match self.0.read(out).inspect(|&count| self.1 += count as u64) {
                Err(cause) if cause.kind() == io::ErrorKind::Interrupted => {}
                result => return result.map_err(|cause| io_error("read", &cause)),
            }
        }
    }
}

pub(super) fn io_error(action: &str, cause: &io::Error) -> Error {
    // The text of a system error is not used, because making it allocates infallibly.
    match (cause.kind(), cause.raw_os_error()) {
        (io::ErrorKind::NotFound, _) => error!(Io, "cannot {action}: no such file or directory"),
        (kind, Some(code)) => error!(Io, "cannot {action}: {kind} (os error {code})"),
        (_, None) => error!(Io, "cannot {action}: {cause}"),
    }
}

pub(super) struct Window<S: ?Sized> {
    buffer: Vec<u8>,
    start: usize,
    end: usize,
    ended: bool,
    pub source: S,
}

impl<S> Window<S> {
    pub fn new(source: S) -> Self {
        Self {
            buffer: Vec::new(),
            start: 0,
            end: 0,
            ended: false,
            source,
        }
    }

    pub fn with_source<T>(self, source: T) -> Window<T> {
        Window {
            buffer: self.buffer,
            start: self.start,
            end: self.end,
            ended: self.ended,
            source,
        }
    }
}

impl<S: Source + ?Sized> Window<S> {
    /// What has been read and not consumed.
    #[inline]
    pub fn bytes(&self) -> &[u8] {
        &self.buffer[self.start..self.end]
    }

    #[inline]
    pub fn consume(&mut self, count: usize) {
        debug_assert!(count <= self.end - self.start);
        self.start += count;
    }

    /// Adds one read's worth, so that a pipe is never waited on for more than is needed. False at
    /// the end.
    pub fn extend(&mut self) -> Result<bool> {
        if self.ended {
            return Ok(false);
        }
        if self.buffer.len() - self.end < FIRST_SIZE / 4 {
            self.buffer.copy_within(self.start..self.end, 0);
            (self.start, self.end) = (0, self.end - self.start);
            let size = FIRST_SIZE.max(self.end + self.end / 2);
            if let Some(more) = size.checked_sub(self.buffer.len()) {
                self.buffer
                    .try_reserve_exact(more)
                    .map_err(|_| memory::exhausted::<u8>(size))?;
                self.buffer.resize(size, 0);
            }
        }
        let count = self.source.fill(&mut self.buffer[self.end..])?;
        self.end += count;
        self.ended = count == 0;
        Ok(!self.ended)
    }

    /// At least `count` bytes, unless the source ends first.
    pub fn at_least(&mut self, count: usize) -> Result<&[u8]> {
        while self.bytes().len() < count && self.extend()? {}
        Ok(self.bytes())
    }

    /// The first 512 bytes, or just the first line if it is plain ASCII, so as not to hold up a
    /// pipe. They are the same however the input arrives.
    pub fn opening(&mut self) -> Result<&[u8]> {
        const LEN: usize = 512;
        let plain_line = |bytes: &[u8]| {
            let is_other = |byte: &u8| !(b' '..=b'~').contains(byte);
            let len = bytes.iter().take(LEN).position(is_other)?;
            (len > 0 && matches!(bytes[len], b'\n' | b'\r')).then_some(len)
        };
        while self.bytes().len() < LEN && plain_line(self.bytes()).is_none() && self.extend()? {}
        let bytes = self.bytes();
        Ok(&bytes[..plain_line(bytes).unwrap_or(bytes.len().min(LEN))])
    }

    /// Hands the bytes on unchanged.
    pub fn pass(&mut self, out: &mut [u8]) -> Result<usize> {
        let count = self.bytes().len().min(out.len());
        if count == 0 && !self.ended {
            return self.source.fill(out);
        }
        out[..count].copy_from_slice(&self.bytes()[..count]);
        self.consume(count);
        Ok(count)
    }
}
