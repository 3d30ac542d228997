//! Values as the pixels of a PNG image: template 5.41.
//!
//! The image is inflated a few rows at a time, and each row is unfiltered and scaled at once.

mod filters;

use flate2::{Crc, Decompress, FlushDecompress};

use super::bits::{Octets, Run};
use super::error::{Error, need_count, zeros};
use super::output::Output;
use super::scale::Scale;
use super::simple::Unpacker;

const SIGNATURE: &[u8] = b"\x89PNG\r\n\x1a\n";

/// About how many bytes are inflated at a time.
const BATCH: usize = 1 << 18;

/// Deflate cannot shrink data by more than this factor.
const BEST_COMPRESSION: u64 = 1032;

/// Bytes after a row that let vectors read to its very end.
const ROW_PADDING: usize = 128;

pub(super) fn unpack(data: &[u8], scale: &Scale, out: &mut Output<'_>) -> Result<(), Error> {
    let Image {
        columns,
        rows,
        width,
        compressed,
    } = Image::read(data)?;
    let pixels = u64::from(columns) * u64::from(rows);
    need_count("the PNG image holds", pixels, out.remaining())?;
    let row_len = (u64::from(columns) * u64::from(width)).div_ceil(8);
    if row_len * u64::from(rows) > compressed.len() as u64 * BEST_COMPRESSION {
        return Err(damaged("it is too short for its size"));
    }

    // Each row starts with the number of its filter.
    let (row_len, stride) = (row_len as usize, row_len as usize + 1);
    let mut inflater = Decompress::new(false);
    let mut batch = zeros(BATCH.div_ceil(stride).min(rows as usize) * stride)?;
    let mut row = zeros(row_len + ROW_PADDING)?;
    let mut above = zeros(row.len())?;
    let mut unpacker = Unpacker::new();
    while out.remaining() > 0 {
        batch.truncate((out.remaining() / columns as usize).saturating_mul(stride));
        inflate(&mut inflater, &compressed, &mut batch)?;
        for line in batch.chunks_exact(stride) {
            filters::undo(line[0], width.div_ceil(8), &line[1..], &above, &mut row)
                .ok_or_else(|| damaged("a row has an unknown filter"))?;
            unpacker.unpack(Run::new(&row, 0, width), columns as usize, scale, out);
            std::mem::swap(&mut row, &mut above);
        }
    }
    Ok(())
}

/// Fills `out` with the stream's next bytes.
fn inflate(inflater: &mut Decompress, compressed: &[u8], out: &mut [u8]) -> Result<(), Error> {
    // The chunks' checksums make those of the zlib wrapper needless, so its header is skipped.
    let input = compressed.get(2 + inflater.total_in() as usize..);
    let before = inflater.total_out();
    inflater
        .decompress(input.unwrap_or_default(), out, FlushDecompress::None)
        .map_err(|_| damaged("its compressed data cannot be inflated"))?;
    if inflater.total_out() - before < out.len() as u64 {
        return Err(damaged("it ends before its last row"));
    }
    Ok(())
}

struct Image {
    columns: u32,
    rows: u32,
    /// The bits in a pixel. The channels of a colour image are the bytes of one integer.
    width: u32,
    compressed: Vec<u8>,
}

impl Image {
    fn read(data: &[u8]) -> Result<Self, Error> {
        let mut rest = data
            .strip_prefix(SIGNATURE)
            .ok_or_else(|| damaged("it lacks the signature"))?;
        let (b"IHDR", bytes) = next_chunk(&mut rest)? else {
            return Err(damaged("it does not start with its header"));
        };
        let name = "the PNG image's header";
        let header = Octets { bytes, name }.need(13)?;
        let width = match (header.byte(10), header.byte(9), header.unsigned(11, 3)) {
            (0, depth @ (1 | 2 | 4 | 8 | 16), 0) => depth,
            (2, 8, 0) => 24,
            (4, depth @ (8 | 16), 0) => 2 * depth,
            (6, 8, 0) => 32,
            _ => {
                return Err(Error::Unsupported(
                    "a PNG image that is interlaced, has a palette, or has over 32 bits a pixel",
                ));
            }
        };
        let mut compressed = Vec::with_capacity(rest.len());
        while !rest.is_empty() {
            match next_chunk(&mut rest)? {
                (b"IDAT", bytes) => compressed.extend_from_slice(bytes),
                (b"IEND", _) => break,
                _ => {}
            }
        }
        Ok(Self {
            columns: header.unsigned(1, 4),
            rows: header.unsigned(5, 4),
            width,
            compressed,
        })
    }
}

/// Takes a chunk's type and content.
fn next_chunk<'a>(rest: &mut &'a [u8]) -> Result<(&'a [u8; 4], &'a [u8]), Error> {
    let mut take = || {
        let length = u32::from_be_bytes(*rest.split_off(..4)?.first_chunk()?);
        let chunk = rest.split_off(..(length as usize).checked_add(4)?)?;
        let checksum = u32::from_be_bytes(*rest.split_off(..4)?.first_chunk()?);
        Some((chunk, chunk.split_first_chunk()?, checksum))
    };
    let (chunk, parts, checksum) = take().ok_or_else(|| damaged("a chunk is cut short"))?;
    let mut crc = Crc::new();
    crc.update(chunk);
    if crc.sum() != checksum {
        return Err(damaged("a chunk does not match its checksum"));
    }
    Ok(parts)
}

fn damaged(cause: &'static str) -> Error {
    Error::Image {
        format: "PNG",
        cause,
    }
}
