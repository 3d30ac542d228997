//! Reads the elements of a dataset.

mod array;
mod chunks;
mod convert;
mod filters;
mod scatter;

use std::ops::Range;

pub(crate) use array::Array;
pub use convert::Float;
pub(crate) use convert::Meaning;

use crate::format::{GlobalHeap, Reader, decode_text};
use crate::{Error, File, Result};
use array::{Layout, Storage};
use scatter::Scatter;

/// How many bytes are read or unpacked at a time: few enough to stay in the processor's cache.
const BLOCK: usize = 256 << 10;
/// The most bytes in a dataset of strings.
const MOST_TEXT: u64 = 64 << 20;

/// Receives stored elements, with the position of the first in the selection.
type Sink<'a> = dyn FnMut(usize, &[u8]) + 'a;

/// The product of sizes, or the largest number if that overflows.
pub(crate) fn count(sizes: impl IntoIterator<Item = u64>) -> u64 {
    sizes.into_iter().fold(1, u64::saturating_mul)
}

/// Refuses to go through more values than the limit, unless the file is large enough to hold them.
pub(crate) fn check_work(file: &File, points: u64) -> Result<()> {
    let most = file.limits.points.max(file.store.len().saturating_mul(64));
    if points > most {
        return Err(Error::limit(format!(
            "reading it means unpacking {points} values, past the limit of {} points",
            file.limits.points
        )));
    }
    Ok(())
}

/// Empties `buffer` and fills it with `length` copies of `value`, or says that memory is short.
fn allocate<T: Copy>(buffer: &mut Vec<T>, length: u64, value: T) -> Result<()> {
    buffer.clear();
    let length = usize::try_from(length).unwrap_or(usize::MAX);
    buffer
        .try_reserve_exact(length)
        .map_err(|_| Error::limit(format!("there is not enough memory for {length} values")))?;
    buffer.resize(length, value);
    Ok(())
}

/// A box of elements that lies within a readable dataset and within the limits.
pub(crate) struct Selection<'a> {
    file: &'a File,
    array: &'a Array,
    storage: &'a Storage,
    ranges: Vec<Range<u64>>,
    points: u64,
}

impl<'a> Selection<'a> {
    pub fn new(file: &'a File, array: &'a Array, ranges: &[Range<u64>]) -> Result<Self> {
        let storage = array.storage.as_ref().map_err(Error::clone)?;
        let points = count(ranges.iter().map(|range| range.end - range.start));
        if points > file.limits.points {
            return Err(Error::limit(format!(
                "its {points} values pass the limit of {} points in one read",
                file.limits.points
            )));
        }
        Ok(Self {
            file,
            array,
            storage,
            ranges: ranges.to_vec(),
            points,
        })
    }

    /// What an element holds until it is written.
    fn fill(&self) -> Vec<u8> {
        self.storage
            .fill
            .clone()
            .unwrap_or_else(|| vec![0; self.array.element.size])
    }

    /// Passes every selected element that has been written to `sink`.
    fn gather(&self, sink: &mut Sink<'_>) -> Result<()> {
        if self.points == 0 {
            return Ok(());
        }
        let (shape, size) = (&self.array.shape, self.array.element.size);
        let whole = || Scatter::new(&vec![0; shape.len()], shape, &self.ranges, size);
        match &self.storage.layout {
            Layout::Unwritten => {}
            Layout::Compact(bytes) => whole().place(0, bytes, sink),
            Layout::Chunked(chunks) => chunks::gather(self, chunks, sink)?,
            &Layout::Contiguous(address) => {
                self.gather_plain(address, &whole(), &mut Vec::new(), sink)?
            }
        }
        Ok(())
    }

    /// Reads the wanted part of an array or chunk that no filter has touched.
    fn gather_plain(
        &self,
        address: u64,
        scatter: &Scatter,
        buffer: &mut Vec<u8>,
        sink: &mut Sink<'_>,
    ) -> Result<()> {
        let size = self.array.element.size;
        let span = scatter.span();
        let step = (BLOCK / size).max(1);
        for first in span.clone().step_by(step) {
            buffer.resize((span.end - first).min(step as u64) as usize * size, 0);
            self.file
                .store
                .read_at(address + first * size as u64, buffer)?;
            scatter.place(first, buffer, sink);
        }
        Ok(())
    }
}

pub(crate) fn read_numbers<T: Float>(
    selection: &Selection<'_>,
    meaning: &Meaning,
    values: &mut Vec<T>,
) -> Result<()> {
    let mut fill = [T::NAN];
    meaning.convert(&selection.fill(), &mut fill);
    allocate(values, selection.points, fill[0])?;
    selection.gather(&mut |position, bytes| meaning.convert(bytes, &mut values[position..]))
}

pub(crate) fn read_text(selection: &Selection<'_>) -> Result<Vec<String>> {
    let element = &selection.array.element;
    let length = selection.points.saturating_mul(element.size as u64);
    if length > MOST_TEXT {
        return Err(Error::limit(format!(
            "its {length} bytes of text pass the limit of {MOST_TEXT}"
        )));
    }
    if length == 0 {
        return Ok(Vec::new());
    }
    let mut stored = selection.fill().repeat(selection.points as usize);
    selection.gather(&mut |position, bytes| {
        stored[position * element.size..][..bytes.len()].copy_from_slice(bytes)
    })?;
    decode_text(
        &Reader::for_headers(&selection.file.store),
        &mut GlobalHeap::default(),
        element,
        &stored,
    )
}
