//! Values as the samples of a one-component JPEG 2000 image (ISO/IEC 15444-1): template 5.40.
//!
//! Picture libraries compute in `f32`, which loses samples above 24 bits, and may panic or
//! allocate without bound on damaged streams. This decoder is exact on lossless streams, and its
//! memory and time are bounded by the number of values.

mod arithmetic;
mod block;
mod headers;
mod packets;
mod passes;
mod tile;
mod wavelet;

use super::CHUNK;
use super::error::{Error, need_count, zeros};
use super::output::Output;
use super::scale::{Coding, Scale};
use headers::Stream;

pub(super) fn unpack(data: &[u8], scale: &Scale, out: &mut Output<'_>) -> Result<(), Error> {
    let stream = Stream::read(data)?;
    let image = stream.image;
    let pixels = u64::from(image.x.len()) * u64::from(image.y.len());
    need_count("the JPEG 2000 image holds", pixels, out.remaining())?;

    let mut decoder = block::Decoder::default();
    let mut samples = Vec::new();
    for index in 0..stream.tile_count() {
        let tile = stream.tile(index)?;
        let decoded = tile::decode(&tile, &mut decoder)?;
        if tile.area == image {
            samples = decoded;
            break;
        }
        if samples.is_empty() {
            samples = zeros(out.remaining())?;
        }
        let rows = samples.chunks_exact_mut(image.x.len() as usize);
        let rows = rows.skip((tile.area.y.start - image.y.start) as usize);
        for (row, part) in rows.zip(decoded.chunks_exact(tile.area.x.len() as usize)) {
            row[(tile.area.x.start - image.x.start) as usize..][..part.len()].copy_from_slice(part);
        }
    }

    // Unsigned samples are coded less half their range, and lossy coding can overshoot it.
    let highest = (super::bits::ones(stream.precision) >> 1).cast_signed();
    let shift = u32::from(!stream.signed) << (stream.precision - 1);
    let coding = Coding {
        signed: stream.signed,
        has_missing: false,
    };
    let mut integers = [0; CHUNK];
    for samples in samples.chunks(CHUNK) {
        for (integer, &sample) in integers.iter_mut().zip(samples) {
            *integer = shift.wrapping_add_signed(sample.min(highest).max(!highest));
        }
        out.scaled(&integers[..samples.len()], scale, coding);
    }
    Ok(())
}

fn damaged(cause: &'static str) -> Error {
    Error::Image {
        format: "JPEG 2000",
        cause,
    }
}

/// A half-open range of coordinates.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Span {
    start: u32,
    end: u32,
}

impl Span {
    fn len(self) -> u32 {
        self.end.saturating_sub(self.start)
    }

    /// The span after `levels` halvings, each of which keeps the even coordinates.
    fn reduced(self, levels: u32) -> Self {
        let [start, end] =
            [self.start, self.end].map(|x| u64::from(x).div_ceil(1 << levels) as u32);
        Self { start, end }
    }

    /// The coordinates of the low-pass or high-pass half: the even ones or the odd ones, halved.
    fn half(self, high: bool) -> Self {
        if !high {
            return self.reduced(1);
        }
        Self {
            start: self.start / 2,
            end: self.end / 2,
        }
    }

    /// The indices of the cells of size `2^exponent` that the span touches.
    fn cells(self, exponent: u32) -> Self {
        let start = self.start >> exponent;
        let end = match self.len() {
            0 => start,
            _ => self.reduced(exponent).end,
        };
        Self { start, end }
    }

    /// The part of the span that lies in a cell of size `2^exponent`.
    fn in_cell(self, index: u32, exponent: u32) -> Self {
        let start = u64::from(index) << exponent;
        self.clip(start, start + (1 << exponent))
    }

    fn clip(self, start: u64, end: u64) -> Self {
        let [start, end] =
            [start, end].map(|x| x.max(self.start.into()).min(self.end.into()) as u32);
        Self { start, end }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Area {
    x: Span,
    y: Span,
}

impl Area {
    /// Only for areas within the image, whose size is known to fit.
    fn len(self) -> usize {
        self.x.len() as usize * self.y.len() as usize
    }

    fn cells(self, [x, y]: [u32; 2]) -> Self {
        Self {
            x: self.x.cells(x),
            y: self.y.cells(y),
        }
    }

    fn in_cell(self, [column, row]: [u32; 2], [x, y]: [u32; 2]) -> Self {
        Self {
            x: self.x.in_cell(column, x),
            y: self.y.in_cell(row, y),
        }
    }

    /// Each place in raster order.
    fn places(self) -> impl Iterator<Item = [u32; 2]> {
        (self.y.start..self.y.end)
            .flat_map(move |y| (self.x.start..self.x.end).map(move |x| [x, y]))
    }
}

/// Which directions of a sub-band were high-pass filtered.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Orientation {
    high_x: bool,
    high_y: bool,
}
