//! A code-block, from its bytes to its coefficients.

use std::borrow::Cow;

use fearless_simd::dispatch;

use super::arithmetic::{Arithmetic, Contexts, Decisions, UNIFORM};
use super::packets::StuffedBits;
use super::passes::{COLUMNS, Plane, ROWS, Window, bit_of};
use super::{Area, Orientation, damaged, wavelet};
use crate::packing::error::{Error, need_width};
use crate::packing::level;

/// The options of code-block style (table A.19).
mod style {
    pub const BYPASS: u32 = 1;
    pub const RESET_CONTEXTS: u32 = 2;
    pub const TERMINATE_EACH_PASS: u32 = 4;
    pub const CAUSAL: u32 = 8;
    pub const SEGMENTATION_SYMBOLS: u32 = 32;
}

/// The first pass that may bypass the arithmetic coder.
const FIRST_RAW_PASS: u32 = 10;

#[derive(Clone, Copy, PartialEq)]
enum Pass {
    Propagation,
    Refinement,
    Cleanup,
}

impl Pass {
    /// The first plane has only its cleanup pass.
    fn numbered(number: u32) -> Self {
        [Self::Cleanup, Self::Propagation, Self::Refinement][number as usize % 3]
    }
}

/// Whether the coder is terminated after the pass with this number.
pub(super) fn ends_segment(pass: u32, style: u32) -> bool {
    let changes_coder = pass + 1 >= FIRST_RAW_PASS && Pass::numbered(pass) != Pass::Propagation;
    style & style::TERMINATE_EACH_PASS != 0 || (style & style::BYPASS != 0 && changes_coder)
}

/// The bytes of some passes, from one start of the coder to its termination.
pub(super) struct Segment<'a> {
    pub bytes: Cow<'a, [u8]>,
    pub passes: u32,
}

pub(super) struct Block<'a> {
    /// In its sub-band's coordinates.
    pub area: Area,
    pub zero_planes: u32,
    /// The base width of its lengths in packet headers.
    pub length_bits: u32,
    pub passes: u32,
    pub segments: Vec<Segment<'a>>,
}

/// What the blocks of a sub-band have in common.
pub(super) struct Band {
    pub orientation: Orientation,
    pub planes: u32,
    /// The quantisation step, if the transform is irreversible.
    pub step: Option<f32>,
    pub style: u32,
}

/// Memory that is reused from block to block.
#[derive(Default)]
pub(super) struct Decoder {
    windows: Vec<Window>,
    magnitudes: Vec<[u32; 64]>,
}

impl Decoder {
    /// Writes the block's rows `stride` apart in `out`, which holds zeros.
    #[inline(never)]
    pub fn decode(
        &mut self,
        block: &Block<'_>,
        band: &Band,
        out: &mut [i32],
        stride: usize,
    ) -> Result<(), Error> {
        if block.passes == 0 {
            return Ok(());
        }
        let planes = band.planes.saturating_sub(block.zero_planes);
        need_width("the JPEG 2000 image's coefficients", planes, 32)?;
        if block.passes + 2 > 3 * planes {
            return Err(damaged("a block has more passes than its bit planes allow"));
        }
        let mut plane = self.first_plane(block.area, band, planes);
        dispatch!(level(), _ => {
            decode_passes(block, band.style, &mut plane)?;
            reconstruct(block, band, &plane, out, stride);
            Ok(())
        })
    }

    fn first_plane(&mut self, area: Area, band: &Band, planes: u32) -> Plane<'_> {
        let (width, height) = (area.x.len() as usize, area.y.len() as usize);
        let stride = width.div_ceil(COLUMNS) + 2;
        let count = stride * (height.div_ceil(ROWS) + 2);
        self.windows.clear();
        self.windows.resize(count, Window::default());
        let stripes = self.windows.chunks_exact_mut(stride).skip(1);
        for (stripe, y) in stripes.zip((0..height).step_by(ROWS)) {
            for (window, x) in stripe[1..].iter_mut().zip((0..width).step_by(COLUMNS)) {
                *window = Window::new(COLUMNS.min(width - x), ROWS.min(height - y));
            }
        }
        // A magnitude is set when its coefficient becomes significant, so old ones can stay.
        self.magnitudes
            .resize(count.max(self.magnitudes.len()), [0; 64]);
        Plane {
            windows: &mut self.windows,
            magnitudes: &mut self.magnitudes[..count],
            stride,
            contexts: Contexts::new(),
            orientation: band.orientation,
            is_causal: band.style & style::CAUSAL != 0,
            weight: 1 << (planes - 1),
        }
    }
}

#[inline(always)]
fn decode_passes(block: &Block<'_>, style: u32, plane: &mut Plane<'_>) -> Result<(), Error> {
    let mut first = 0;
    for segment in &block.segments {
        let mut coded = Arithmetic::new(&segment.bytes);
        let mut raw = StuffedBits::new(&segment.bytes);
        for number in first..first + segment.passes {
            let pass = Pass::numbered(number);
            plane.weight >>= u32::from(pass == Pass::Propagation);
            let bypasses = style & style::BYPASS != 0 && number >= FIRST_RAW_PASS;
            match pass {
                Pass::Cleanup => plane.clean_up(&mut coded),
                _ if bypasses => decode_raw_pass(pass, plane, &mut raw),
                Pass::Propagation => plane.propagate(&mut coded),
                Pass::Refinement => plane.refine(&mut coded),
            }
            if pass == Pass::Cleanup && style & style::SEGMENTATION_SYMBOLS != 0 {
                for expected in [true, false, true, false] {
                    if coded.decide(&mut plane.contexts, UNIFORM) != expected {
                        return Err(damaged("a block's segmentation symbol is wrong"));
                    }
                }
            }
            if style & style::RESET_CONTEXTS != 0 {
                plane.contexts = Contexts::new();
            }
        }
        first += segment.passes;
    }
    Ok(())
}

#[inline(never)]
fn decode_raw_pass(pass: Pass, plane: &mut Plane<'_>, bits: &mut StuffedBits<'_>) {
    if pass == Pass::Propagation {
        plane.propagate(bits);
    } else {
        plane.refine(bits);
    }
}

/// Writes the significant coefficients, each in the middle of the range that its bits leave open.
#[inline(always)]
fn reconstruct(block: &Block<'_>, band: &Band, plane: &Plane<'_>, out: &mut [i32], stride: usize) {
    const PLACES: [(u8, u8); 64] = {
        let mut places = [(0, 0); 64];
        let mut index = 0;
        while index < COLUMNS * ROWS {
            let (column, row) = (index / ROWS, index % ROWS);
            places[bit_of(column, row)] = (column as u8, row as u8);
            index += 1;
        }
        places
    };
    let ends_unrefined = Pass::numbered(block.passes - 1) == Pass::Propagation;
    let stripes = plane.windows.chunks_exact(plane.stride);
    let stripes = stripes.zip(plane.magnitudes.chunks_exact(plane.stride));
    for (y, (windows, magnitudes)) in stripes.skip(1).enumerate() {
        for (x, (window, magnitudes)) in windows.iter().zip(magnitudes).skip(1).enumerate() {
            let mut pending = window.significant & window.inside;
            let a_plane_behind = if ends_unrefined { !window.visited } else { 0 };
            while pending != 0 {
                let bit = pending.trailing_zeros() as usize % 64;
                pending &= pending - 1;
                let open_range = plane.weight << (a_plane_behind >> bit & 1);
                let sign = (window.negative >> bit) as i32 & 1;
                let (column, row) = PLACES[bit];
                let (column, row) = (
                    x * COLUMNS + usize::from(column),
                    y * ROWS + usize::from(row),
                );
                out[row * stride + column] = match band.step {
                    None => ((magnitudes[bit] | (open_range / 2)).cast_signed() ^ -sign)
                        .wrapping_add(sign),
                    Some(step) => {
                        let magnitude = magnitudes[bit] as f32 + open_range as f32 / 2.0;
                        wavelet::bits_of(magnitude * step) | sign << 31
                    }
                };
            }
        }
    }
}
