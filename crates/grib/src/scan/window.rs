//! A buffer that turns the scanner's many small looks into few reads.

use crate::{Error, Source};

/// Reading this much costs about what one more call to the system does.
const WORTH_SKIPPING: u64 = 2048;
const LARGE_BLOCK: usize = 64 << 10;

#[derive(Debug, Default)]
pub(super) struct Window {
    buffer: Vec<u8>,
    start: u64,
    filled: usize,
    last_look: u64,
    /// How much the last read took. It doubles while the jumps over data are short enough to read through.
    block: usize,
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
        self.last_look = offset + count as u64;
        if offset < self.start || self.last_look > self.start + self.filled as u64 {
            let grown = if jump < WORTH_SKIPPING {
                LARGE_BLOCK.min(self.block.saturating_mul(2))
            } else {
                0
            };
            self.block = source.block_size().max(grown);
            self.fill(source, offset, self.block.max(count).min(remaining))?;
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
