//! A tile, from its packets to its samples.

use std::collections::BinaryHeap;

use super::block::{self, Band};
use super::headers::Tile;
use super::packets::{BlockGrid, read_packet};
use super::{Area, Orientation, damaged, wavelet};
use crate::packing::error::{Error, zeros};

/// The most code-blocks in a tile. Tiny ones take far more memory than the samples that they hold.
const MAX_BLOCKS: usize = 1 << 21;

/// How many code-blocks take as much memory as a precinct's sub-band does.
const GRID_COST: usize = 8;

/// The code-blocks of one resolution that share packets.
struct Precinct<'a> {
    resolution: u32,
    /// Its row and column on the image's grid.
    corner: [u32; 2],
    /// One for each of the resolution's sub-bands.
    grids: Vec<BlockGrid<'a>>,
}

/// The tile's samples, before their level shift.
pub(super) fn decode(tile: &Tile<'_>, decoder: &mut block::Decoder) -> Result<Vec<i32>, Error> {
    let mut precincts = lay_out(tile)?;
    let mut data = &tile.data[..];
    for [.., layer, index] in packet_order(tile, &precincts) {
        let grids = &mut precincts[index as usize].grids;
        read_packet(&mut data, grids, layer, tile.block_style)?;
    }

    let mut samples = Vec::new();
    for resolution in 0..=tile.levels {
        let area = resolution_area(tile, resolution);
        let mut coefficients = zeros(area.len())?;
        for (index, orientation) in orientations(resolution).enumerate() {
            let band = (3 * resolution + index as u32).saturating_sub(2);
            let gain = u32::from(orientation.high_x) + u32::from(orientation.high_y);
            let (planes, step) = tile.quantisation(band, gain)?;
            let band = Band {
                orientation,
                planes,
                step: (!tile.reversible).then_some(step),
                style: tile.block_style,
            };
            let in_resolution = precincts.iter().filter(|p| p.resolution == resolution);
            for block in in_resolution.flat_map(|precinct| &precinct.grids[index].blocks) {
                let (start, stride) = match resolution {
                    0 => wavelet::place_undivided(area, block.area),
                    _ => wavelet::place(area, orientation, block.area),
                };
                decoder.decode(block, &band, &mut coefficients[start..], stride)?;
            }
        }
        if resolution > 0 {
            wavelet::synthesise(area, &samples, &mut coefficients, tile.reversible)?;
        }
        samples = coefficients;
    }
    if !tile.reversible {
        for sample in &mut samples {
            *sample = wavelet::real(*sample).round_ties_even() as i32;
        }
    }
    Ok(samples)
}

fn resolution_area(tile: &Tile<'_>, resolution: u32) -> Area {
    let [x, y] = [tile.area.x, tile.area.y].map(|span| span.reduced(tile.levels - resolution));
    Area { x, y }
}

/// The sub-bands that a resolution adds.
fn orientations(resolution: u32) -> impl Iterator<Item = Orientation> {
    (if resolution == 0 { 0..1 } else { 1..4 }).map(|index| Orientation {
        high_x: index & 1 != 0,
        high_y: index & 2 != 0,
    })
}

fn lay_out<'a>(tile: &Tile<'_>) -> Result<Vec<Precinct<'a>>, Error> {
    let (mut precincts, mut blocks) = (Vec::new(), 0_usize);
    for resolution in 0..=tile.levels {
        let (area, size) = (
            resolution_area(tile, resolution),
            tile.precinct_size(resolution),
        );
        let cells = area.cells(size);
        // Each packet takes at least a byte.
        if (precincts.len() + cells.len()) as u64 * u64::from(tile.layers) > tile.data.len() as u64
        {
            return Err(damaged("a tile is too short for its number of packets"));
        }
        let size_in_band = size.map(|exponent| exponent - u32::from(resolution > 0));
        let block_size = [0, 1].map(|axis| tile.block_size[axis].min(size_in_band[axis]));
        let in_each_band =
            area.cells(block_size.map(|exponent| exponent + u32::from(resolution > 0)));
        let cost = in_each_band
            .len()
            .saturating_add(cells.len().saturating_mul(GRID_COST));
        blocks = blocks.saturating_add(cost.saturating_mul(orientations(resolution).count()));
        if blocks > MAX_BLOCKS {
            return Err(Error::Unsupported(
                "a JPEG 2000 tile with over two million code-blocks",
            ));
        }
        for place in cells.places() {
            let grid = |orientation| {
                let band = match resolution {
                    0 => area,
                    _ => wavelet::band_area(area, orientation),
                };
                BlockGrid::new(band.in_cell(place, size_in_band), block_size)
            };
            let corner = [(1, tile.area.y), (0, tile.area.x)].map(|(axis, span)| {
                let start = u64::from(place[axis]) << (size[axis] + tile.levels - resolution);
                span.clip(start, start).start
            });
            precincts.push(Precinct {
                resolution,
                corner,
                grids: orientations(resolution).map(grid).collect(),
            });
        }
    }
    Ok(precincts)
}

/// Each packet's sorting key, layer and precinct, in the order of the stream.
fn packet_order(tile: &Tile<'_>, precincts: &[Precinct<'_>]) -> Vec<[u32; 5]> {
    let mut packets = Vec::new();
    for (index, precinct) in (0..).zip(precincts) {
        packets.extend((0..tile.layers).map(|layer| {
            // With one component, the last two of the five orders are the same.
            let [first, second, third] = match tile.progression {
                0 => [layer, index, 0],
                1 => [precinct.resolution, layer, index],
                2 => [index, 0, 0],
                _ => [precinct.corner[0], precinct.corner[1], index],
            };
            [first, second, third, layer, index]
        }));
    }
    // A heap sorts in far less code than a slice does.
    BinaryHeap::from(packets).into_sorted_vec()
}
