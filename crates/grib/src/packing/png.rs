//! Values as the pixels of a PNG image: template 5.41.

use std::io::Cursor;

use png::{Decoder, DecodingError, Limits};

use super::bits::Run;
use super::error::{Error, need_count, need_width};
use super::output::Output;
use super::scale::Scale;
use super::simple::Unpacker;

/// Room for the decoder's own buffers, beside a few rows.
const BASE_MEMORY: usize = 1 << 20;

/// Deflate cannot shrink data by more than this factor.
const BEST_COMPRESSION: u64 = 1032;

pub(super) fn unpack(data: &[u8], scale: &Scale, out: &mut Output<'_>) -> Result<(), Error> {
    let bytes = out
        .remaining()
        .saturating_mul(16)
        .saturating_add(BASE_MEMORY);
    let mut decoder = Decoder::new_with_limits(Cursor::new(data), Limits { bytes });
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);
    let info = decoder.read_header_info().map_err(damaged)?;
    // The channels of a colour image are the bytes of one integer.
    let (columns, width) = (info.width as usize, info.bits_per_pixel() as u32);
    let pixels = u64::from(info.width) * u64::from(info.height);
    need_count("the PNG image holds", pixels, out.remaining())?;
    need_width("the PNG image's pixels", width, 32)?;
    if pixels * u64::from(width) / 8 > data.len() as u64 * BEST_COMPRESSION {
        return Err(Error::Damaged("the PNG image is too short for its size"));
    }
    let interlaced = info.interlaced;

    let mut reader = decoder.read_info().map_err(damaged)?;
    let mut unpacker = Unpacker::new();
    let mut unpack_row = |row: &[u8]| unpacker.unpack(Run::new(row, 0, width), columns, scale, out);
    if interlaced {
        let too_large = Error::Unsupported("an interlaced PNG image of this size");
        let mut image = vec![0; reader.output_buffer_size().ok_or(too_large)?];
        let frame = reader.next_frame(&mut image).map_err(damaged)?;
        image.chunks_exact(frame.line_size).for_each(unpack_row);
    } else {
        while let Some(row) = reader.next_row().map_err(damaged)? {
            unpack_row(row.data());
        }
    }
    if out.remaining() > 0 {
        return Err(Error::Damaged("the PNG image ends before its last row"));
    }
    Ok(())
}

fn damaged(error: DecodingError) -> Error {
    Error::Image {
        format: "PNG",
        cause: error.to_string(),
    }
}
