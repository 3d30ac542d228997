//! Undoes the filters that chunks pass through.

use flate2::{Decompress, FlushDecompress, Status};
use hdf5_reader::filters::{fletcher32, nbit, scaleoffset, szip};
use hdf5_reader::io::Cursor;
use hdf5_reader::messages::filter_pipeline::{self, FilterDescription};

use super::{BLOCK, allocate};
use crate::error::Explain;
use crate::{Error, Result};

/// The format's own limit, which is the width of a chunk's mask.
const MOST_FILTERS: usize = 32;
/// Deflate can shrink data no further than this.
const BEST_RATIO: u64 = 1032;

/// A filter whose parameters are safe to act on.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Filter {
    Deflate,
    Shuffle(usize),
    Fletcher32,
    Lzf,
    Szip(Vec<u32>),
    NBit(Vec<u32>),
    ScaleOffset(Vec<u32>),
}

impl Filter {
    pub fn parse_all(message: &[u8], size: usize) -> Result<Vec<Self>> {
        let pipeline = filter_pipeline::parse(&mut Cursor::new(message), 0, 0, 0)
            .reading("the list of filters")?;
        if pipeline.filters.len() > MOST_FILTERS {
            return Err(Error::damaged(format!(
                "it lists {} filters",
                pipeline.filters.len()
            )));
        }
        pipeline
            .filters
            .into_iter()
            .map(|filter| Self::parse(filter, size))
            .collect()
    }

    /// The dependency trusts the sizes among the parameters, so they must be those of the element.
    fn parse(filter: FilterDescription, size: usize) -> Result<Self> {
        let is_element = |bytes: u32| bytes as usize == size && size <= 16;
        Ok(match (filter.id, &filter.client_data[..]) {
            (1, _) => Self::Deflate,
            (2, _) => Self::Shuffle(
                filter
                    .client_data
                    .first()
                    .map_or(size, |&bytes| bytes as usize),
            ),
            (3, _) => Self::Fletcher32,
            (4, [_, _, 4..=64, _]) => Self::Szip(filter.client_data),
            (5, [_, (1..), ..]) => Self::NBit(filter.client_data),
            (5, &[_, 0, _, 1, bytes, _, ..=128, ..=128]) if is_element(bytes) => {
                Self::NBit(filter.client_data)
            }
            (6, &[_, _, _, _, bytes, ..]) if is_element(bytes) => {
                Self::ScaleOffset(filter.client_data)
            }
            (32000, _) => Self::Lzf,
            (id @ 4..=6, _) => {
                return Err(Error::unsupported(format!(
                    "filter {id} has parameters that cannot be used"
                )));
            }
            (id, _) => {
                let name = match id {
                    307 => " (bzip2)",
                    32001 | 32026 => " (Blosc)",
                    32004 => " (LZ4)",
                    32008 => " (bitshuffle)",
                    32013 => " (ZFP)",
                    32015 => " (Zstandard)",
                    _ => "",
                };
                let advice = "rewrite it with deflate, as h5repack -f GZIP=4 does";
                return Err(Error::unsupported(format!(
                    "it is compressed with filter {id}{name}, which is not supported; {advice}"
                )));
            }
        })
    }

    pub fn name(&self) -> &'static str {
        match self {
            Self::Deflate => "deflate",
            Self::Shuffle(_) => "shuffle",
            Self::Fletcher32 => "Fletcher-32",
            Self::Lzf => "LZF",
            Self::Szip(_) => "szip",
            Self::NBit(_) => "n-bit",
            Self::ScaleOffset(_) => "scale-offset",
        }
    }
}

fn wrong_length(found: u64, expected: u64) -> Error {
    Error::damaged(format!("{found} bytes came out where {expected} should"))
}

/// A deflate decoder that is kept between chunks, as setting one up is slow.
#[derive(Default)]
pub(super) struct Inflater(Option<Decompress>);

impl Inflater {
    /// Passes `packed` to `take` in full buffers, and a last shorter one. Stops past `most` bytes.
    fn run(
        &mut self,
        packed: &[u8],
        most: u64,
        buffer: &mut [u8],
        take: &mut dyn FnMut(&[u8]),
    ) -> Result<u64> {
        let decoder = self.0.get_or_insert_with(|| Decompress::new(true));
        decoder.reset(true);
        let mut filled = 0;
        loop {
            let before = (decoder.total_in(), decoder.total_out());
            let status = (decoder.decompress(
                &packed[before.0 as usize..],
                &mut buffer[filled..],
                FlushDecompress::None,
            ))
            .map_err(|_| Error::damaged("the compressed data are corrupt"))?;
            filled += (decoder.total_out() - before.1) as usize;
            if decoder.total_out() > most {
                return Err(Error::damaged(
                    "the compressed data unpack to more than a chunk holds",
                ));
            }
            if status == Status::StreamEnd {
                take(&buffer[..filled]);
                return Ok(decoder.total_out());
            }
            if filled == buffer.len() {
                take(buffer);
                filled = 0;
            } else if (decoder.total_in(), decoder.total_out()) == before {
                return Err(Error::damaged("the compressed data end too soon"));
            }
        }
    }

    /// Inflates a chunk of `length` bytes, passing on whole elements with the index of the first.
    pub fn stream(
        &mut self,
        packed: &[u8],
        length: u64,
        size: usize,
        buffer: &mut Vec<u8>,
        take: &mut dyn FnMut(u64, &[u8]),
    ) -> Result<()> {
        buffer.resize(
            length.min((BLOCK / size).max(1) as u64 * size as u64) as usize,
            0,
        );
        let mut first = 0;
        let found = self.run(packed, length, buffer, &mut |bytes| {
            take(first, bytes);
            first += (bytes.len() / size) as u64;
        })?;
        if found == length {
            Ok(())
        } else {
            Err(wrong_length(found, length))
        }
    }

    fn all(&mut self, packed: &[u8], most: u64, out: &mut Vec<u8>) -> Result<()> {
        // One byte to spare keeps the buffer from filling, so it is never reused.
        let most = most.min((packed.len() as u64).saturating_mul(BEST_RATIO));
        allocate(out, most + 1, 0)?;
        let found = self.run(packed, most, out, &mut |_| {})?;
        out.truncate(found as usize);
        Ok(())
    }
}

/// Turns `data` into the chunk's `length` bytes, going through `filters` from the last.
pub(super) fn undo(
    filters: &[&Filter],
    length: u64,
    inflater: &mut Inflater,
    data: &mut Vec<u8>,
    spare: &mut Vec<u8>,
) -> Result<()> {
    // Between filters, data can be a little longer: by a checksum, a header or a failure to shrink.
    let most = length + length / 256 + 256;
    let limit = usize::try_from(most).unwrap_or(usize::MAX);
    for filter in filters.iter().rev() {
        let what = filter.name();
        match filter {
            Filter::Deflate => inflater.all(data, most, spare)?,
            Filter::Shuffle(size) => unshuffle(data, *size, spare)?,
            Filter::Lzf => {
                lzf(data, limit, spare).ok_or_else(|| Error::damaged("the LZF data are corrupt"))?
            }
            Filter::Fletcher32 => {
                *spare = fletcher32::verify_and_strip(data).reading("the data")?
            }
            Filter::Szip(parameters) => {
                *spare = szip::decompress_with_limit(data, parameters, limit).reading(what)?
            }
            Filter::NBit(parameters) => {
                *spare = nbit::decompress_with_limit(data, parameters, limit).reading(what)?
            }
            Filter::ScaleOffset(parameters) => {
                *spare =
                    scaleoffset::decompress_with_limit(data, parameters, limit).reading(what)?
            }
        }
        std::mem::swap(data, spare);
    }
    if data.len() as u64 == length {
        Ok(())
    } else {
        Err(wrong_length(data.len() as u64, length))
    }
}

/// Shuffled data hold the first bytes of all elements, then the second bytes, and so on.
fn unshuffle(data: &[u8], size: usize, out: &mut Vec<u8>) -> Result<()> {
    fn interleave<const SIZE: usize>(planes: &[u8], out: &mut [u8]) {
        let (elements, _) = out.as_chunks_mut::<SIZE>();
        let planes: [&[u8]; SIZE] =
            std::array::from_fn(|byte| &planes[byte * elements.len()..][..elements.len()]);
        for (index, element) in elements.iter_mut().enumerate() {
            *element = std::array::from_fn(|byte| planes[byte][index]);
        }
    }
    allocate(out, data.len() as u64, 0)?;
    let elements = data.len().checked_div(size).unwrap_or(0);
    match size {
        2 => interleave::<2>(data, out),
        4 => interleave::<4>(data, out),
        8 => interleave::<8>(data, out),
        _ => (0..elements * size).for_each(|at| out[at] = data[at % size * elements + at / size]),
    }
    out[elements * size..].copy_from_slice(&data[elements * size..]);
    Ok(())
}

/// LZF, which h5py offers: runs of literal bytes, and copies of earlier output.
fn lzf(mut data: &[u8], most: usize, out: &mut Vec<u8>) -> Option<()> {
    out.clear();
    while let Some(&control) = data.split_off_first() {
        let (kind, low_bits) = (usize::from(control >> 5), usize::from(control & 0x1F));
        out.try_reserve(512).ok()?;
        if kind == 0 {
            out.extend_from_slice(data.split_off(..=low_bits)?);
        } else {
            let extra = if kind == 7 {
                usize::from(*data.split_off_first()?)
            } else {
                0
            };
            let distance = (low_bits << 8 | usize::from(*data.split_off_first()?)) + 1;
            let from = out.len().checked_sub(distance)?;
            (from..from + kind + extra + 2).for_each(|at| out.push(out[at]));
        }
        (out.len() <= most).then_some(())?;
    }
    Some(())
}
