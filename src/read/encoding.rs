//! Turns the input into UTF-8: UTF-16 as a stream, and Windows-1252 line by line, since the first
//! byte that tells it from UTF-8 may come at any point.

use encoding_rs::{Decoder, DecoderResult, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::foreign;
use super::refusal::{Shown, ambiguous, malformed};
use super::window::{Source, Window};
use crate::Encoding;
use crate::error::Result;
use crate::memory;

pub(super) const UTF8_MARK: &[u8] = b"\xef\xbb\xbf";

/// Yields bytes in which ASCII stands for itself.
pub(super) struct Narrow<S> {
    pub input: Window<S>,
    /// As stated or marked. `None` may turn out to be UTF-8 or Windows-1252.
    encoding: Option<Encoding>,
    utf16: Option<Decoder>,
}

impl<S: Source> Narrow<S> {
    pub fn new(source: S) -> Self {
        Self {
            input: Window::new(source),
            encoding: None,
            utf16: None,
        }
    }

    /// Looks at the first bytes, before any are asked for.
    pub fn open(&mut self, stated: Option<Encoding>) -> Result<Option<Encoding>> {
        let opening = self.input.opening()?;
        foreign::refuse_signature(opening)?;
        self.encoding = stated.or_else(|| marked(opening));
        self.utf16 = match self.encoding {
            Some(Encoding::Utf16Le) => Some(UTF_16LE.new_decoder_with_bom_removal()),
            Some(Encoding::Utf16Be) => Some(UTF_16BE.new_decoder_with_bom_removal()),
            _ => None,
        };
        Ok(self.encoding)
    }
}

/// Without a mark, UTF-16 shows in the zeros that pad its ASCII characters, all on one side.
fn marked(opening: &[u8]) -> Option<Encoding> {
    let (units, _) = opening.as_chunks::<2>();
    let padded = |side: usize| {
        let is_padded = |unit: &&[u8; 2]| unit[side] == 0 && (9..127).contains(&unit[1 - side]);
        units.iter().filter(is_padded).count()
    };
    let leads = |side: usize| {
        padded(side) > 2 * padded(1 - side) && padded(side) > (units.len() / 8).max(1)
    };
    match opening {
        [0xff, 0xfe, ..] => Some(Encoding::Utf16Le),
        [0xfe, 0xff, ..] => Some(Encoding::Utf16Be),
        _ if opening.starts_with(UTF8_MARK) => Some(Encoding::Utf8),
        _ if units.contains(&[0, 0]) => None,
        _ if leads(1) => Some(Encoding::Utf16Le),
        _ if leads(0) => Some(Encoding::Utf16Be),
        _ => None,
    }
}

impl<S: Source> Source for Narrow<S> {
    fn fill(&mut self, out: &mut [u8]) -> Result<usize> {
        while let Some(decoder) = &mut self.utf16 {
            let is_last = self.input.at_least(1)?.is_empty();
            let (result, read, written) =
                decoder.decode_to_utf8_without_replacement(self.input.bytes(), out, is_last);
            self.input.consume(read);
            if let DecoderResult::Malformed(..) = result {
                let cause = if is_last { "cut short" } else { "invalid" };
                return Err(malformed!("the UTF-16 text is {cause}"));
            }
            if is_last {
                self.utf16 = None;
            }
            if written > 0 {
                return Ok(written);
            }
        }
        self.input.pass(out)
    }
}

/// Decodes the lines that are not ASCII. The first of them settles an open encoding.
#[derive(Clone, Copy, Default)]
pub(super) struct LineDecoder {
    pub encoding: Option<Encoding>,
    /// The line that settled it, if it was not stated or marked.
    settled_by: Option<u64>,
}

impl LineDecoder {
    pub fn new(encoding: Option<Encoding>) -> Self {
        Self {
            encoding,
            settled_by: None,
        }
    }

    /// Appends line `number` to `out` as UTF-8.
    pub fn decode(&mut self, line: &[u8], number: u64, out: &mut Vec<u8>) -> Result<()> {
        let is_utf8 = str::from_utf8(line).is_ok();
        let seen = [Encoding::Windows1252, Encoding::Utf8][usize::from(is_utf8)];
        if self.encoding.is_none() {
            self.settled_by = Some(number);
        }
        let encoding = *self.encoding.get_or_insert(seen);
        if let Some(earlier) = self.settled_by.filter(|_| seen != encoding) {
            let valid = if is_utf8 { number } else { earlier };
            let invalid = if is_utf8 { earlier } else { number };
            return Err(ambiguous!(
                "line {invalid} is not UTF-8, but line {valid} is; save the file in one \
                 encoding, or set encoding=windows-1252"
            ));
        }
        if encoding == Encoding::Windows1252 {
            let start = out.len();
            let room = 3 * line.len() + 4;
            memory::grow(out, room)?;
            out.resize(start + room, 0);
            let (_, _, written) = WINDOWS_1252
                .new_decoder_without_bom_handling()
                .decode_to_utf8_without_replacement(line, &mut out[start..], true);
            out.truncate(start + written);
            return Ok(());
        }
        if !is_utf8 {
            let line = Shown(line);
            return Err(malformed!("line {number}: {line} is not valid UTF-8"));
        }
        super::text::extend(out, line)
    }
}
