//! Undoes gzip (RFC 1952) if the input has it. The framing is read here because the crates that
//! do so allocate infallibly.

use miniz_oxide::inflate::stream::{InflateState, inflate};
use miniz_oxide::{DataFormat, MZError, MZFlush, MZStatus};

use super::refusal::malformed;
use super::window::{Source, Window};
use crate::error::{Error, Result};
use crate::memory;

const MAGIC: [u8; 2] = [0x1f, 0x8b];
const DEFLATE: u8 = 8;
const HAS_CRC: u8 = 2;
const HAS_EXTRA: u8 = 4;
const HAS_NAME: u8 = 8;
const HAS_COMMENT: u8 = 16;
const RESERVED: u8 = 0xe0;

#[derive(PartialEq)]
enum Stage {
    Unopened,
    Plain,
    BetweenMembers,
    InMember,
}

pub(super) struct Gunzip<S> {
    pub input: Window<S>,
    stage: Stage,
    /// One item, on the heap because it is large.
    inflater: Vec<InflateState>,
    checksum: crc32fast::Hasher,
    size: u32,
}

fn truncated() -> Error {
    malformed!("the gzip data is cut short")
}

fn damaged(cause: &str) -> Error {
    malformed!("the gzip data is damaged: {cause}")
}

impl<S: Source> Gunzip<S> {
    pub fn new(source: S) -> Self {
        Self {
            input: Window::new(source),
            stage: Stage::Unopened,
            inflater: Vec::new(),
            checksum: crc32fast::Hasher::new(),
            size: 0,
        }
    }

    pub fn is_gzip(&self) -> bool {
        !self.inflater.is_empty()
    }

    /// Not inlined, so that the inflater passes through no frame but this one.
    #[inline(never)]
    fn make_inflater(&mut self) -> Result<()> {
        self.inflater = memory::reserved(1)?;
        self.inflater.push(InflateState::new(DataFormat::Raw));
        Ok(())
    }

    fn take<const COUNT: usize>(&mut self) -> Result<[u8; COUNT]> {
        let bytes = self.input.at_least(COUNT)?;
        let bytes = *bytes.first_chunk().ok_or_else(truncated)?;
        self.input.consume(COUNT);
        Ok(bytes)
    }

    /// False at the end of the input, which may be padded with zeros.
    fn open_member(&mut self) -> Result<bool> {
        while self.input.at_least(1)?.first() == Some(&0) {
            self.input.consume(1);
        }
        if self.input.bytes().is_empty() {
            return Ok(false);
        }
        if self.take()? != MAGIC {
            return Err(damaged("other data follows it"));
        }
        let [method, flags, ..] = self.take::<8>()?;
        if method != DEFLATE || flags & RESERVED != 0 {
            return Err(damaged("its header is invalid"));
        }
        if flags & HAS_EXTRA != 0 {
            for _ in 0..u16::from_le_bytes(self.take()?) {
                self.take::<1>()?;
            }
        }
        for string in [HAS_NAME, HAS_COMMENT] {
            while flags & string != 0 && self.take()? != [0] {}
        }
        if flags & HAS_CRC != 0 {
            self.take::<2>()?;
        }
        self.inflater[0].reset(DataFormat::Raw);
        self.stage = Stage::InMember;
        Ok(true)
    }

    fn close_member(&mut self) -> Result<()> {
        let checksum = std::mem::take(&mut self.checksum).finalize();
        let size = std::mem::take(&mut self.size);
        if [self.take()?, self.take()?] != [checksum, size].map(u32::to_le_bytes) {
            return Err(damaged("its checksum is wrong"));
        }
        self.stage = Stage::BetweenMembers;
        Ok(())
    }

    fn inflate(&mut self, out: &mut [u8]) -> Result<usize> {
        let inflater = &mut self.inflater[0];
        let step = inflate(inflater, self.input.bytes(), out, MZFlush::None);
        self.input.consume(step.bytes_consumed);
        self.checksum.update(&out[..step.bytes_written]);
        self.size = self.size.wrapping_add(step.bytes_written as u32);
        match step.status {
            Ok(MZStatus::StreamEnd) => self.close_member()?,
            Ok(_) | Err(MZError::Buf) => {
                if step.bytes_consumed + step.bytes_written == 0 && !self.input.extend()? {
                    return Err(truncated());
                }
            }
            Err(_) => return Err(damaged("it cannot be inflated")),
        }
        Ok(step.bytes_written)
    }
}

impl<S: Source> Source for Gunzip<S> {
    fn fill(&mut self, out: &mut [u8]) -> Result<usize> {
        loop {
            match self.stage {
                Stage::Unopened => {
                    self.stage = Stage::Plain;
                    if self.input.at_least(2)?.starts_with(&MAGIC) {
                        self.make_inflater()?;
                        self.stage = Stage::BetweenMembers;
                    }
                }
                Stage::Plain => return self.input.pass(out),
                Stage::BetweenMembers => {
                    if !self.open_member()? {
                        return Ok(0);
                    }
                }
                Stage::InMember => match self.inflate(out)? {
                    0 => {}
                    count => return Ok(count),
                },
            }
        }
    }
}
