//! Unpacks gzip and bzip2 into memory, a step at a time, keeping whatever precedes a break.

use std::io::{self, BufRead, BufReader, Read};

use crate::{Finding, Input, Progress, Severity};

/// The code of the finding given when the unpacked size reaches its limit.
pub(crate) const UNPACK_LIMIT: &str = "unpack-limit";

const READ_BYTES: usize = 1 << 20;

/// A decoder may lose the output of the call in which it meets damage, so calls are kept small.
const CALL_BYTES: usize = 16 << 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Compression {
    Gzip,
    #[cfg(feature = "bzip2")]
    Bzip2,
}

impl Compression {
    pub(crate) fn of(head: &[u8]) -> Option<Self> {
        match head {
            [0x1f, 0x8b, 8, ..] => Some(Self::Gzip),
            #[cfg(feature = "bzip2")]
            [b'B', b'Z', b'h', b'1'..=b'9', 0x31 | 0x17, ..] => Some(Self::Bzip2),
            _ => None,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Gzip => "gzip",
            #[cfg(feature = "bzip2")]
            Self::Bzip2 => "bzip2",
        }
    }

    /// About 30 ms of work.
    fn step_bytes(self) -> usize {
        match self {
            Self::Gzip => 8 << 20,
            #[cfg(feature = "bzip2")]
            Self::Bzip2 => 1 << 20,
        }
    }
}

struct InputReader {
    input: Input,
    position: u64,
}

impl Read for InputReader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let left = self.input.len() - self.position;
        let count = left.min(buffer.len() as u64) as usize;
        self.input
            .source()
            .read_at(self.position, &mut buffer[..count])?;
        self.position += count as u64;
        Ok(count)
    }
}

type Packed = BufReader<InputReader>;

/// The decoder of one member. A file may hold several, one after another.
enum Member {
    Gzip(Box<flate2::bufread::GzDecoder<Packed>>),
    #[cfg(feature = "bzip2")]
    Bzip2(bzip2::bufread::BzDecoder<Packed>),
}

impl Member {
    fn new(compression: Compression, packed: Packed) -> Self {
        match compression {
            Compression::Gzip => Self::Gzip(Box::new(flate2::bufread::GzDecoder::new(packed))),
            #[cfg(feature = "bzip2")]
            Compression::Bzip2 => Self::Bzip2(bzip2::bufread::BzDecoder::new(packed)),
        }
    }

    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self {
            Self::Gzip(decoder) => decoder.read(buffer),
            #[cfg(feature = "bzip2")]
            Self::Bzip2(decoder) => decoder.read(buffer),
        }
    }

    fn packed(&self) -> &Packed {
        match self {
            Self::Gzip(decoder) => decoder.get_ref(),
            #[cfg(feature = "bzip2")]
            Self::Bzip2(decoder) => decoder.get_ref(),
        }
    }

    fn into_packed(self) -> Packed {
        match self {
            Self::Gzip(decoder) => decoder.into_inner(),
            #[cfg(feature = "bzip2")]
            Self::Bzip2(decoder) => decoder.into_inner(),
        }
    }
}

fn consumed(packed: &Packed) -> u64 {
    packed.get_ref().position - packed.buffer().len() as u64
}

pub(crate) struct Unpacker {
    input: Input,
    compression: Compression,
    limit: u64,
    member: Option<Member>,
    bytes: Vec<u8>,
    finding: Option<Finding>,
}

impl Unpacker {
    pub(crate) fn new(input: &Input, compression: Compression, limit: u64) -> Self {
        let reader = InputReader {
            input: input.clone(),
            position: 0,
        };
        Self {
            input: input.clone(),
            compression,
            limit,
            member: Some(Member::new(
                compression,
                BufReader::with_capacity(READ_BYTES, reader),
            )),
            bytes: Vec::new(),
            finding: None,
        }
    }

    pub(crate) fn step(&mut self) -> Progress {
        let mut buffer = vec![0; CALL_BYTES];
        for _ in 0..self.compression.step_bytes() / CALL_BYTES {
            let Some(mut member) = self.member.take() else {
                break;
            };
            self.member = match member.read(&mut buffer) {
                Ok(0) => self.next_member(member.into_packed()),
                Ok(count) => self.keep(&buffer[..count]).then_some(member),
                Err(error) => {
                    self.finding = Some(self.broken(&error, consumed(member.packed())));
                    None
                }
            };
        }
        let total = self.input.len();
        match &self.member {
            Some(member) => Progress {
                done: consumed(member.packed()),
                total,
                finished: false,
            },
            None => Progress::complete(total),
        }
    }

    /// All that could be unpacked, and why it is not everything.
    pub(crate) fn finish(mut self) -> (Vec<u8>, Option<Finding>) {
        self.bytes.shrink_to_fit();
        (self.bytes, self.finding)
    }

    /// Returns whether there is room for more.
    fn keep(&mut self, unpacked: &[u8]) -> bool {
        let room = self.limit.saturating_sub(self.bytes.len() as u64);
        let count = room.min(unpacked.len() as u64) as usize;
        // Doubling would overshoot the limit by up to as much again.
        let growth = (self.bytes.len() / 2)
            .max(count)
            .min(room.try_into().unwrap_or(usize::MAX));
        let fits = self.bytes.capacity() - self.bytes.len() >= count
            || self.bytes.try_reserve_exact(growth).is_ok();
        if fits {
            self.bytes.extend_from_slice(&unpacked[..count]);
        }
        if fits && count == unpacked.len() {
            return true;
        }
        let reason = if fits {
            "the limit on unpacked bytes"
        } else {
            "the limit of memory"
        };
        let message = format!(
            "The {} stream unpacks to more than {} bytes, {reason}, and the rest was not read. \
             Unpack the file first: plain files may be of any size.",
            self.compression.name(),
            self.bytes.len(),
        );
        self.finding = Some(self.at_end(Severity::Error, UNPACK_LIMIT, message));
        false
    }

    fn next_member(&mut self, mut packed: Packed) -> Option<Member> {
        let offset = consumed(&packed);
        let head = self.input.read(offset, 5).unwrap_or_default();
        if let Some(compression) = Compression::of(&head) {
            return Some(Member::new(compression, packed));
        }
        // Tape archives pad with zeros, which lose nothing.
        if packed
            .fill_buf()
            .is_ok_and(|rest| rest.iter().any(|&byte| byte != 0))
        {
            let message = format!(
                "The last {} bytes of the file follow the end of the {} stream and were not read.",
                self.input.len() - offset,
                self.compression.name(),
            );
            self.finding = Some(self.at_end(Severity::Warning, "compressed-trailer", message));
        }
        None
    }

    fn broken(&self, error: &io::Error, offset: u64) -> Finding {
        let name = self.compression.name();
        let saved = self.bytes.len();
        if error.kind() == io::ErrorKind::UnexpectedEof {
            let message = format!(
                "The {name} stream is cut short after {saved} unpacked bytes, and what followed \
                 is lost. Download the file again."
            );
            return self.at_end(Severity::Error, "compressed-cut", message);
        }
        let message = format!(
            "The {name} stream is damaged at or before byte {offset} of the compressed file \
             ({error}). The {saved} bytes unpacked up to there may be wrong. Download the file again."
        );
        self.at_end(Severity::Error, "compressed-damaged", message)
    }

    fn at_end(&self, severity: Severity, code: &'static str, message: String) -> Finding {
        Finding::new(severity, code, message).at(self.bytes.len().saturating_sub(1) as u64)
    }
}
