//! A buffer that turns the scanner's many small looks into few reads.

use crate::{Error, Source};

/// Reading this much costs about what one more call to the system does.
const WORTH_SKIPPING: u64 = 4096;
const LARGE_BLOCK: usize = 64 << 10;

#[derive(Debug, Default)]
pub(super) struct Window {
    buffer: Vec<u8>,
    start: u64,
    filled: usize,
    last_look: u64,
    /// A running mean of the jumps over data. Short jumps are cheaper to read through.
    usual_jump: u64,
}

impl Window {
    /// The `count` bytes at `offset`, or fewer where the source ends.
    pub fn look<'a>(
        &'a mut self,
        source: &'a dyn Source,
        offset: u64,
        count: usize,
    ) -> Result<&'a [u8], Error> {
        let remaining = usize::try_from(source.len().saturating_sub(offset)).unwrap_or(usize::MAX);
        let count = count.min(remaining);
        if count == 0 {
            return Ok(&[]);
        }
        if let Some(bytes) = source
            .as_bytes()
            .and_then(|all| all.get(offset as usize..)?.get(..count))
        {
            return Ok(bytes);
        }
        let jump = offset.saturating_sub(self.last_look);
        if jump > 0 {
            self.usual_jump = (self.usual_jump * 7 + jump.min(1 << 20)) / 8;
        }
        self.last_look = offset + count as u64;
        if offset < self.start || self.last_look > self.start + self.filled as u64 {
            // About one look in five is a jump over data; the rest step from header to header.
            let read_through = offset > 0 && self.usual_jump < WORTH_SKIPPING / 5;
            let block = source
                .block_size()
                .max(if read_through { LARGE_BLOCK } else { 0 });
            self.fill(source, offset, block.max(count).min(remaining))?;
        }
        Ok(&self.buffer[(offset - self.start) as usize..][..count])
    }

    /// Up to `count` bytes at `offset`, settling for those at hand so that a search reads nothing twice.
    pub fn look_ahead<'a>(
        &'a mut self,
        source: &'a dyn Source,
        offset: u64,
        count: usize,
    ) -> Result<&'a [u8], Error> {
        let at_hand = offset
            .checked_sub(self.start)
            .map_or(0, |used| (self.filled as u64).saturating_sub(used))
            as usize;
        self.look(
            source,
            offset,
            if at_hand > 16 {
                at_hand.min(count)
            } else {
                count
            },
        )
    }

    fn fill(&mut self, source: &dyn Source, offset: u64, count: usize) -> Result<(), Error> {
        if self.buffer.len() < count {
            self.buffer.resize(count, 0);
        }
        self.filled = 0;
        source
            .read_at(offset, &mut self.buffer[..count])
            .map_err(|cause| Error::io(cause, offset))?;
        (self.start, self.filled) = (offset, count);
        Ok(())
    }
}
