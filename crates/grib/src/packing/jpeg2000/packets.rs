//! Packets, which say what bytes each code-block has (annex B).

use std::borrow::Cow;

use super::block::{Block, Segment, ends_segment};
use super::{Area, damaged};
use crate::packing::error::Error;

/// The code-blocks of one sub-band that lie in one precinct.
pub(super) struct BlockGrid<'a> {
    pub blocks: Vec<Block<'a>>,
    columns: usize,
    first_layers: TagTree,
    zero_planes: TagTree,
}

impl BlockGrid<'_> {
    /// Divides `area` into blocks whose sizes have the exponents `block_size`.
    pub fn new(area: Area, block_size: [u32; 2]) -> Self {
        let cells = area.cells(block_size);
        let size = [cells.x.len() as usize, cells.y.len() as usize];
        let block = |place| Block {
            area: area.in_cell(place, block_size),
            zero_planes: 0,
            length_bits: 3,
            passes: 0,
            segments: Vec::new(),
        };
        Self {
            blocks: cells.places().map(block).collect(),
            columns: size[0],
            first_layers: TagTree::new(size),
            zero_planes: TagTree::new(size),
        }
    }
}

/// A stretch of a packet's body.
struct Contribution {
    grid: usize,
    block: usize,
    first_pass: u32,
    passes: u32,
    length: u32,
}

/// Takes the packet of a precinct's `layer` from `data`, and hands its bytes to their blocks.
pub(super) fn read_packet<'a>(
    data: &mut &'a [u8],
    grids: &mut [BlockGrid<'a>],
    layer: u32,
    style: u32,
) -> Result<(), Error> {
    const START_OF_PACKET: [u8; 4] = [0xff, 0x91, 0, 4];
    const END_OF_HEADER: [u8; 2] = [0xff, 0x92];
    let cut_short = || damaged("a packet is cut short");
    if data.starts_with(&START_OF_PACKET) {
        *data = data.get(6..).ok_or_else(cut_short)?;
    }
    let mut bits = StuffedBits::new(data);
    let mut contributions = Vec::new();
    if bits.bit() {
        for (index, grid) in grids.iter_mut().enumerate() {
            read_header(&mut bits, index, grid, layer, style, &mut contributions)?;
        }
    }
    let body = data.get(bits.bytes_read()..).ok_or_else(cut_short)?;
    *data = body.strip_prefix(&END_OF_HEADER).unwrap_or(body);

    for part in contributions {
        let bytes = data
            .split_off(..part.length as usize)
            .ok_or_else(cut_short)?;
        let segments = &mut grids[part.grid].blocks[part.block].segments;
        match segments.last_mut() {
            Some(open) if !ends_segment(part.first_pass - 1, style) => {
                open.bytes.to_mut().extend_from_slice(bytes);
                open.passes += part.passes;
            }
            _ => segments.push(Segment {
                bytes: Cow::Borrowed(bytes),
                passes: part.passes,
            }),
        }
    }
    Ok(())
}

/// Reads what a packet's header says of one sub-band.
fn read_header(
    bits: &mut StuffedBits<'_>,
    grid_index: usize,
    grid: &mut BlockGrid<'_>,
    layer: u32,
    style: u32,
    contributions: &mut Vec<Contribution>,
) -> Result<(), Error> {
    /// More bit planes than any sub-band can have.
    const PLANES: u32 = 40;
    let impossible = || damaged("a packet's header is not a possible one");
    for (index, block) in grid.blocks.iter_mut().enumerate() {
        let place = [index % grid.columns, index / grid.columns];
        if block.passes == 0 {
            if grid.first_layers.read(bits, place, layer + 1).is_none() {
                continue;
            }
            let zero_planes = grid.zero_planes.read(bits, place, PLANES);
            block.zero_planes = zero_planes.ok_or_else(impossible)?;
        } else if !bits.bit() {
            continue;
        }
        let end = block.passes + bits.pass_count();
        while block.length_bits <= 32 && bits.bit() {
            block.length_bits += 1;
        }
        while block.passes < end {
            let last = (block.passes..end).find(|&pass| ends_segment(pass, style));
            let passes = last.map_or(end, |last| last + 1) - block.passes;
            let length_bits = block.length_bits + passes.ilog2();
            if length_bits > 32 || end > 3 * PLANES {
                return Err(impossible());
            }
            contributions.push(Contribution {
                grid: grid_index,
                block: index,
                first_pass: block.passes,
                passes,
                length: bits.integer(length_bits),
            });
            block.passes += passes;
        }
    }
    Ok(())
}

/// Reads bits from bytes in which each 0xff is followed by a byte of only seven.
pub(super) struct StuffedBits<'a> {
    data: &'a [u8],
    next: usize,
    byte: u8,
    left: u32,
}

impl<'a> StuffedBits<'a> {
    pub fn new(data: &'a [u8]) -> Self {
        Self {
            data,
            next: 0,
            byte: 0,
            left: 0,
        }
    }

    /// Past the end every bit is a one.
    pub fn bit(&mut self) -> bool {
        if self.left == 0 {
            self.left = if self.byte == 0xff { 7 } else { 8 };
            self.byte = self.data.get(self.next).copied().unwrap_or(0xff);
            self.next = self.next.saturating_add(1);
        }
        self.left -= 1;
        self.byte >> self.left & 1 == 1
    }

    fn integer(&mut self, width: u32) -> u32 {
        (0..width).fold(0, |integer, _| integer << 1 | u32::from(self.bit()))
    }

    /// Table B.4: in each field, all ones lead on to the next.
    fn pass_count(&mut self) -> u32 {
        let mut count = 1;
        for width in [1, 1, 2, 5, 7] {
            let field = self.integer(width);
            count += field;
            if field != (1 << width) - 1 {
                break;
            }
        }
        count
    }

    fn bytes_read(&self) -> usize {
        self.next.saturating_add(usize::from(self.byte == 0xff))
    }
}

/// A number for each block, coded as a pyramid of minima.
struct TagTree {
    /// Each level's first node and number of columns, from the leaves up.
    levels: Vec<(usize, usize)>,
    /// A lower bound on each node's number, and whether it is the number.
    nodes: Vec<(u8, bool)>,
}

impl TagTree {
    fn new(mut size: [usize; 2]) -> Self {
        let (mut levels, mut count) = (Vec::new(), 0);
        loop {
            levels.push((count, size[0]));
            count += size[0] * size[1];
            if size[0] * size[1] <= 1 {
                let nodes = vec![(0, false); count];
                return Self { levels, nodes };
            }
            size = size.map(|length| length.div_ceil(2));
        }
    }

    /// Reads just enough to give a block's number, if it is below `limit` (at most 255).
    fn read(&mut self, bits: &mut StuffedBits<'_>, [x, y]: [usize; 2], limit: u32) -> Option<u32> {
        let mut least = 0;
        for (level, &(first, columns)) in self.levels.iter().enumerate().rev() {
            let (bound, known) = &mut self.nodes[first + (y >> level) * columns + (x >> level)];
            *bound = least.max(*bound);
            while !*known {
                if u32::from(*bound) >= limit {
                    return None;
                }
                *known = bits.bit();
                *bound += u8::from(!*known);
            }
            least = *bound;
        }
        Some(least.into())
    }
}
