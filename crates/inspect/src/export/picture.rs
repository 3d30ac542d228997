//! A field as north-up rows of numbers: what GeoTIFF and NumPy files hold.

use std::sync::Arc;

use gridscope_geo::{Bounds, Grid, Projection, Raster};

use super::{Selection, box_without_places, empty_box};
use crate::{Result, Values};

pub(super) struct Picture {
    pub raster: Raster,
    values: Arc<Values>,
}

impl Picture {
    /// Cuts `raster` to the selection, and notes any resampling.
    pub fn new(
        values: Arc<Values>,
        raster: Raster,
        selection: &Selection,
        notes: &mut Vec<String>,
    ) -> Result<Self> {
        let raster = cut(raster, &values, selection)?;
        if raster.is_resampled() {
            notes.push(resampling_note(&raster));
        }
        Ok(Self { raster, values })
    }

    /// 8 where single precision would lose digits, and else 4.
    pub fn bytes_per_value(&self) -> usize {
        if self.values.exact.is_some() { 8 } else { 4 }
    }

    /// Appends a row as little-endian floats, padded with NaN to `width`.
    pub fn append_row(&self, row: usize, width: usize, bytes: &mut Vec<u8>) {
        if let Some(exact) = &self.values.exact {
            let mut numbers = vec![f64::NAN; width];
            self.raster.read_row(row, exact, f64::NAN, &mut numbers);
            bytes.extend(numbers.into_iter().flat_map(f64::to_le_bytes));
        } else {
            let mut numbers = vec![f32::NAN; width];
            self.raster
                .read_row(row, &self.values.data, f32::NAN, &mut numbers);
            bytes.extend(numbers.into_iter().flat_map(f32::to_le_bytes));
        }
    }

    /// How many rows make a step. A resampled pixel can need a search.
    pub fn rows_per_step(&self) -> usize {
        let pixels: usize = if self.raster.is_resampled() {
            1 << 16
        } else {
            1 << 20
        };
        pixels.div_ceil(self.raster.width())
    }
}

/// The grid's own picture, unless that is itself a resampling to latitude and longitude made for drawing.
pub(super) fn own_raster(grid: &Grid) -> Raster {
    let raster = grid.raster();
    if raster.is_resampled() && is_lat_lon(&raster) {
        grid.lat_lon_raster().unwrap_or(raster)
    } else {
        raster
    }
}

fn is_lat_lon(raster: &Raster) -> bool {
    raster
        .crs()
        .is_some_and(|crs| crs.projection() == Projection::LatLon)
}

/// A file's name without its folders, which are nobody else's business.
pub(super) fn base_name(file: &str) -> &str {
    file.rsplit(['/', '\\']).next().unwrap_or(file)
}

pub(super) fn cut(raster: Raster, values: &Values, selection: &Selection) -> Result<Raster> {
    match selection.bounds {
        None => Ok(raster),
        Some(_) if raster.crs().is_none() => Err(box_without_places()),
        Some(bounds) => raster.window(bounds).ok_or_else(|| empty_box(values)),
    }
}

fn resampling_note(raster: &Raster) -> String {
    let [west, step_x, _, north, _, step_y] = raster.transform();
    let (width, height) = (raster.width(), raster.height());
    let target = if is_lat_lon(raster) {
        let [west, north, step_x, step_y] = [west, north, step_x, -step_y].map(rounded);
        format!(
            "latitude/longitude cells of {step_x}° by {step_y}°, whose north-west corner is at {north}, {west}"
        )
    } else {
        "even cells in its own projection".to_owned()
    };
    format!(
        "The grid ({}) was resampled to {width} × {height} {target}. Each holds its nearest point's value; CSV keeps the points themselves.",
        raster.grid()
    )
}

pub(super) fn extent(bounds: Bounds) -> String {
    let (south, west, north, east) = (bounds.south(), bounds.west(), bounds.north(), bounds.east());
    format!("{south:.1},{west:.1},{north:.1},{east:.1} (south, west, north, east)")
}

/// Degrees to six decimals, which is 11 cm, and never a negative zero.
pub(super) fn rounded(degrees: f64) -> f64 {
    (degrees * 1e6).round() / 1e6 + 0.0
}
