//! The code stream's marker segments (annex A).

use std::borrow::Cow;

use super::{Area, Span, damaged};
use crate::packing::bits::Octets;
use crate::packing::error::{Error, need_width};

/// The second byte of each marker that matters here.
mod marker {
    pub const SIZE: u8 = 0x51;
    pub const CODING: u8 = 0x52;
    pub const COMPONENT_CODING: u8 = 0x53;
    pub const QUANTISATION: u8 = 0x5c;
    pub const COMPONENT_QUANTISATION: u8 = 0x5d;
    pub const REGION_OF_INTEREST: u8 = 0x5e;
    pub const PACKED_TILE_HEADERS: u8 = 0x61;
    pub const TILE_PART: u8 = 0x90;
    pub const DATA: u8 = 0x93;
}

/// Every packet can visit every code-block, so this bounds the work.
const MAX_LAYERS: u32 = 100;

/// The image's size and the parts of its tiles.
pub(super) struct Stream<'a> {
    pub image: Area,
    pub precision: u32,
    pub signed: bool,
    tile_origin: [u32; 2],
    tile_size: [u32; 2],
    tile_counts: [u32; 2],
    parameters: Parameters<'a>,
    /// Each tile's parts, each from its header on.
    tiles: Vec<Vec<&'a [u8]>>,
}

impl<'a> Stream<'a> {
    pub fn read(data: &'a [u8]) -> Result<Self, Error> {
        let mut rest = code_stream(data).ok_or_else(|| damaged("it has no code stream"))?;
        let size = next_segment(&mut rest)?.1.need(39)?;
        if size.unsigned(35, 2) != 1 || size.unsigned(38, 2) != 0x0101 {
            return Err(Error::Unsupported(
                "a JPEG 2000 image in colour or with subsampling",
            ));
        }
        let precision = (size.byte(37) & 0x7f) + 1;
        need_width("the JPEG 2000 image's samples", precision, 32)?;
        let pair = |octet| [size.unsigned(octet, 4), size.unsigned(octet + 4, 4)];
        let (ends, starts, tile_size, tile_origin) = (pair(3), pair(11), pair(19), pair(27));
        let mut tile_counts = [0; 2];
        for axis in 0..2 {
            let lead = starts[axis].checked_sub(tile_origin[axis]);
            if starts[axis] >= ends[axis] || lead.is_none_or(|lead| lead >= tile_size[axis]) {
                return Err(damaged("its first tile does not cover its first sample"));
            }
            tile_counts[axis] = (ends[axis] - tile_origin[axis]).div_ceil(tile_size[axis]);
        }
        let [x, y] = [0, 1].map(|axis| Span {
            start: starts[axis],
            end: ends[axis],
        });
        let mut parameters = Parameters::default();
        parameters.read(&mut rest, marker::TILE_PART)?;
        Ok(Self {
            image: Area { x, y },
            precision,
            signed: size.byte(37) >= 0x80,
            tile_origin,
            tile_size,
            tile_counts,
            parameters,
            tiles: read_tile_parts(rest, u64::from(tile_counts[0]) * u64::from(tile_counts[1]))?,
        })
    }

    pub fn tile_count(&self) -> u32 {
        self.tiles.len() as u32
    }

    pub fn tile(&self, index: u32) -> Result<Tile<'a>, Error> {
        let mut parameters = self.parameters;
        let mut data = Cow::Borrowed(&[][..]);
        for mut part in self.tiles[index as usize].iter().copied() {
            parameters.read(&mut part, marker::DATA)?;
            if data.is_empty() {
                data = Cow::Borrowed(&part[2..]);
            } else {
                data.to_mut().extend_from_slice(&part[2..]);
            }
        }
        let place = [index % self.tile_counts[0], index / self.tile_counts[0]];
        let [x, y] = [(0, self.image.x), (1, self.image.y)].map(|(axis, span)| {
            let size = u64::from(self.tile_size[axis]);
            let start = u64::from(self.tile_origin[axis]) + u64::from(place[axis]) * size;
            span.clip(start, start + size)
        });
        Tile::new(Area { x, y }, self.precision, parameters, data)
    }
}

/// What follows the code stream's first marker. Some producers wrap the stream in JP2 boxes.
fn code_stream(mut bytes: &[u8]) -> Option<&[u8]> {
    while !bytes.starts_with(&[0xff, 0x4f, 0xff, marker::SIZE]) {
        let (length, kind) = (u32::from_be_bytes(*bytes.first_chunk()?), bytes.get(4..8)?);
        let skipped = match (kind, length) {
            (b"jp2c", 1) => 16,
            (b"jp2c", _) => 8,
            (_, 8..) => length as usize,
            _ => return None,
        };
        bytes = bytes.get(skipped..)?;
    }
    Some(&bytes[2..])
}

fn octets(bytes: &[u8]) -> Octets<'_> {
    let name = "a JPEG 2000 marker segment";
    Octets { bytes, name }
}

/// Takes a marker and its segment's parameters.
fn next_segment<'a>(rest: &mut &'a [u8]) -> Result<(u8, Octets<'a>), Error> {
    if let &[0xff, marker, high, low, ..] = *rest
        && let end = 2 + usize::from(u16::from_be_bytes([high, low]))
        && let Some(bytes) = rest.get(4..end)
    {
        *rest = &rest[end..];
        return Ok((marker, octets(bytes)));
    }
    Err(damaged("a header is cut short or holds a stray byte"))
}

fn read_tile_parts(mut rest: &[u8], count: u64) -> Result<Vec<Vec<&[u8]>>, Error> {
    const HEADER: usize = 12;
    if count > (rest.len() / HEADER) as u64 {
        return Err(damaged("it is too short for its number of tiles"));
    }
    let mut tiles = vec![Vec::new(); count as usize];
    while rest.starts_with(&[0xff, marker::TILE_PART]) {
        let header = octets(rest);
        let length = match header.unsigned(7, 4) {
            0 => rest.len(),
            length => length as usize,
        };
        let part = rest.get(HEADER..length);
        let (Some(tile), Some(part)) = (tiles.get_mut(header.unsigned(5, 2) as usize), part) else {
            return Err(damaged("a tile is cut short or lies outside it"));
        };
        tile.push(part);
        rest = &rest[length..];
    }
    Ok(tiles)
}

/// The coding parameters in force, as the segments hold them.
#[derive(Clone, Copy, Default)]
struct Parameters<'a> {
    /// The coding style segment, which alone has the progression order and the layers.
    general: &'a [u8],
    has_precincts: bool,
    /// From the number of decomposition levels on.
    component: &'a [u8],
    quantisation: &'a [u8],
}

impl<'a> Parameters<'a> {
    /// Reads a header, up to the marker `end`. What is said of the component outranks the default.
    fn read(&mut self, rest: &mut &'a [u8], end: u8) -> Result<(), Error> {
        let (mut coding, mut quantisation) = (None, None);
        while !rest.starts_with(&[0xff, end]) {
            let (marker, segment) = next_segment(rest)?;
            match (marker, segment.bytes) {
                (marker::CODING, [style, _, _, _, _, component @ ..]) => {
                    self.general = segment.bytes;
                    coding.get_or_insert((style, component));
                }
                (marker::COMPONENT_CODING, [0, style, component @ ..]) => {
                    coding = Some((style, component));
                }
                (marker::QUANTISATION, steps) => quantisation = quantisation.or(Some(steps)),
                (marker::COMPONENT_QUANTISATION, [0, steps @ ..]) => quantisation = Some(steps),
                (marker::REGION_OF_INTEREST..=marker::PACKED_TILE_HEADERS, _) => {
                    return Err(Error::Unsupported(
                        "a JPEG 2000 image with regions of interest, changes of progression or \
                         packed packet headers",
                    ));
                }
                _ => {}
            }
        }
        if let Some((style, component)) = coding {
            (self.has_precincts, self.component) = (style & 1 != 0, component);
        }
        self.quantisation = quantisation.unwrap_or(self.quantisation);
        Ok(())
    }
}

/// A tile's packets, and how they were coded.
pub(super) struct Tile<'a> {
    pub area: Area,
    pub data: Cow<'a, [u8]>,
    pub progression: u32,
    pub layers: u32,
    pub levels: u32,
    /// The exponents of a code-block's greatest width and height.
    pub block_size: [u32; 2],
    pub block_style: u32,
    pub reversible: bool,
    precision: u32,
    precinct_sizes: &'a [u8],
    quantisation: Octets<'a>,
}

impl<'a> Tile<'a> {
    fn new(
        area: Area,
        precision: u32,
        parameters: Parameters<'a>,
        data: Cow<'a, [u8]>,
    ) -> Result<Self, Error> {
        let general = octets(parameters.general).need(5)?;
        let component = octets(parameters.component).need(5)?;
        let levels = component.byte(1);
        let listed = usize::from(parameters.has_precincts) * (levels as usize + 1);
        let tile = Self {
            area,
            data,
            progression: general.byte(2),
            layers: general.unsigned(3, 2),
            levels,
            block_size: [2, 3].map(|octet| component.byte(octet) + 2),
            block_style: component.byte(4),
            reversible: component.byte(5) == 1,
            precision,
            precinct_sizes: &component.need(5 + listed)?.bytes[5..5 + listed],
            quantisation: octets(parameters.quantisation),
        };
        if tile.layers > MAX_LAYERS || tile.block_style >= 0x40 || component.byte(5) > 1 {
            return Err(Error::Unsupported(
                "a JPEG 2000 image with over 100 layers, or with extensions to part 1",
            ));
        }
        let possible = tile.progression <= 4
            && tile.layers > 0
            && levels <= 32
            && tile.block_size[0] + tile.block_size[1] <= 12
            && (1..=levels).all(|resolution| !tile.precinct_size(resolution).contains(&0));
        possible
            .then_some(tile)
            .ok_or_else(|| damaged("its coding style is not a possible one"))
    }

    /// The exponents of a precinct's width and height.
    pub fn precinct_size(&self, resolution: u32) -> [u32; 2] {
        let packed = self.precinct_sizes.get(resolution as usize);
        packed.map_or([15, 15], |&sizes| [sizes & 15, sizes >> 4].map(u32::from))
    }

    /// The number of bit planes in the sub-band `band`, counted from the coarsest, and its
    /// quantisation step if its filters have a gain of `2^gain`.
    pub fn quantisation(&self, band: u32, gain: u32) -> Result<(u32, f32), Error> {
        let (steps, index) = (self.quantisation, band as usize);
        let packed = match steps.byte(1) & 0x1f {
            0 => steps.need(2 + index)?.byte(2 + index) >> 3 << 11,
            1 => {
                let finer_levels = band.saturating_sub(1) / 3;
                steps
                    .need(3)?
                    .unsigned(2, 2)
                    .saturating_sub(finer_levels << 11)
            }
            _ => steps.need(3 + 2 * index)?.unsigned(2 + 2 * index, 2),
        };
        let (guard_bits, exponent, mantissa) = (steps.byte(1) >> 5, packed >> 11, packed & 0x7ff);
        let scale = 2_f32.powi((self.precision + gain).cast_signed() - exponent.cast_signed());
        let planes = (guard_bits + exponent).saturating_sub(1);
        Ok((planes, scale * (1.0 + mantissa as f32 / 2048.0)))
    }
}
