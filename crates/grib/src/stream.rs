//! Messages one at a time, from input that cannot seek.

use std::io::{self, Read};

use crate::octets::Octets;
use crate::scan::large_lengths;
use crate::{Error, Grib, Limits};

/// The messages of a pipe, a socket or a decompressor, each as a [`Grib`] of its own. It holds one message at a time.
///
/// Bytes between messages are skipped. A damaged message gives an error, and the stream goes on after it.
/// Ids and offsets of fields count from the start of their own message.
///
/// ```no_run
/// for message in gridscope_grib::Stream::new(std::io::stdin()) {
///     let message = message?;
///     for field in message.fields() {
///         println!("{}: {} values", field.code(), message.values(field)?.len());
///     }
/// }
/// # Ok::<(), gridscope_grib::Error>(())
/// ```
#[derive(Debug)]
pub struct Stream<R> {
    input: R,
    limits: Limits,
    buffer: Vec<u8>,
    /// How much of the buffer has been dealt with.
    used: usize,
    /// How many bytes came before the buffer's first.
    passed: u64,
    has_ended: bool,
}

impl<R: Read> Stream<R> {
    /// Reads from `input`, which needs no buffering.
    pub fn new(input: R) -> Self {
        Self::with_limits(input, Limits::default())
    }

    /// Like [`new`](Self::new), under your own limits.
    pub fn with_limits(input: R, limits: Limits) -> Self {
        Self {
            input,
            limits,
            buffer: Vec::new(),
            used: 0,
            passed: 0,
            has_ended: false,
        }
    }

    fn next_message(&mut self) -> Result<Option<Grib<Vec<u8>>>, Error> {
        loop {
            let pending = self.fill(4)?;
            if pending.len() < 4 {
                return Ok(None);
            }
            let Some(found) = memchr::memmem::find(pending, b"GRIB") else {
                self.used = self.buffer.len() - 3;
                continue;
            };
            self.used += found;
            let offset = self.passed + self.used as u64;
            let Some(length) = self.stated_length()? else {
                self.used += 4;
                continue;
            };
            let limit = self.limits.stream_message_bytes;
            if length > limit {
                self.used += 4;
                let message = format!(
                    "A message states a length of {length} bytes, over the limit of {limit} for a stream."
                );
                return Err(Error::limit("message-limit", message, offset));
            }
            let message = self.fill(length)?;
            let message = &message[..(message.len() as u64).min(length) as usize];
            if message.len() as u64 == length && message.ends_with(b"7777") {
                let message = message.to_vec();
                self.used += message.len();
                return Grib::with_limits(message, self.limits).map(Some);
            }
            // The next message may start inside what this one claimed.
            self.used += 4;
            let message = format!(
                "The message at byte {offset} is cut short, or its stated length of {length} bytes is wrong."
            );
            return Err(Error::damaged("message-truncated", message, offset));
        }
    }

    /// The length of the message that the pending bytes start with, if they do start one.
    fn stated_length(&mut self) -> Result<Option<u64>, Error> {
        let head = Octets(self.fill(21)?);
        let (length, product) = (head.uint(5, 3), head.uint(9, 3));
        match head.u8(8) {
            2 if head.u8(21) == 1 || head.0.len() < 21 => return Ok(Some(head.uint(9, 8).max(21))),
            1 if (24..length).contains(&product) => {}
            _ => return Ok(None),
        }
        // A message over 8 MiB completes its length in its data section.
        let present = head.u8(16);
        let mut at = 8 + product;
        for flag in [0x80, 0x40] {
            if present & flag != 0 {
                at += Octets(self.fill(at + 3)?).uint(at as usize + 1, 3);
            }
        }
        let data = Octets(self.fill(at + 3)?).uint(at as usize + 1, 3);
        Ok(Some(
            large_lengths(length, at, data).map_or(length, |(message, _)| message),
        ))
    }

    /// The pending bytes, read until there are `wanted` or the input ends.
    fn fill(&mut self, wanted: u64) -> Result<&[u8], Error> {
        const BLOCK: usize = 64 << 10;
        while ((self.buffer.len() - self.used) as u64) < wanted && !self.has_ended {
            // Moving the pending bytes only when they are the lesser half keeps the work linear.
            if self.used >= self.buffer.len() / 2 {
                self.buffer.drain(..self.used);
                self.passed += std::mem::take(&mut self.used) as u64;
            }
            let held = self.buffer.len();
            self.buffer.resize(held + BLOCK, 0);
            let read = self.input.read(&mut self.buffer[held..]);
            self.buffer.truncate(held + *read.as_ref().unwrap_or(&0));
            match read {
                Ok(count) => self.has_ended = count == 0,
                Err(cause) if cause.kind() == io::ErrorKind::Interrupted => {}
                Err(cause) => {
                    (self.has_ended, self.used) = (true, held);
                    return Err(Error::io(cause, self.passed + held as u64));
                }
            }
        }
        Ok(&self.buffer[self.used..])
    }
}

impl<R: Read> Iterator for Stream<R> {
    type Item = Result<Grib<Vec<u8>>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.next_message().transpose()
    }
}
