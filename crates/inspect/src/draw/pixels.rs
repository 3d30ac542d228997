//! Paints a viewport at the image's own resolution.

use std::ops::Range;

use gridscope_geo::Raster;

use super::colors::Features;
use super::distribution::take_out;
use super::palette::{CLEAR, Rgba};
use super::{Colors, Viewport};

const HATCH_PERIOD: usize = 7;
/// How many pixels across a lone feature is drawn when cells are smaller than that.
const SPECK_SIZE: usize = 3;

/// The image of `values`, which are in stored order: four bytes (red, green, blue, alpha) a pixel,
/// row by row from the top. What lies outside the raster or off the Earth is transparent.
///
/// Cells have square edges, and every pixel has the colour of one stored value. Where many cells
/// share a pixel it shows the middle one, unless that would hide a sparse feature.
#[inline]
pub fn render(values: &[f32], raster: &Raster, colors: &Colors, viewport: &Viewport) -> Vec<u8> {
    let (width, height) = viewport.size();
    let mut image = vec![CLEAR; width * height];
    let across = Span::along(width, raster.width(), |x| viewport.column_at(x));
    let down = Span::along(height, raster.height(), |y| viewport.row_at(y));
    let cell_size = viewport.cell_width.min(viewport.cell_height);
    let features = colors.features.as_ref().filter(|features| {
        cell_size
            < if features.are_specks {
                SPECK_SIZE as f64
            } else {
                1.0
            }
    });
    let mut rows = Rows::new(values, raster, &across);
    let mut specks = Vec::new();
    for band in &down {
        let line = &mut image[band.pixel * width..][..width];
        rows.read(band, features);
        let mut last = (f32::NAN, CLEAR);
        let mut has_missing = false;
        for span in &across {
            let feature = features.and_then(|features| rows.feature(span, features));
            let value = feature.unwrap_or(rows.middle[span.middle]);
            if value != last.0 {
                last = (value, colors.color(value).unwrap_or(CLEAR));
            }
            line[span.pixel] = last.1;
            has_missing |= value.is_nan();
            if feature.is_some() && features.is_some_and(|features| features.are_specks) {
                specks.push((span.pixel, band.pixel, last.1));
            }
        }
        if has_missing && colors.hatch[0] != CLEAR {
            let on_earth = on_earth(raster, viewport, &across, band.pixel);
            hatch(line, on_earth, band.pixel, colors.hatch);
        }
    }
    if let (Some(columns), Some(rows)) = (pixels(&across), pixels(&down)) {
        enlarge(&mut image, width, &specks, columns, rows);
    }
    image.into_flattened()
}

/// One column or row of the image, and the raster's columns or rows that fall in it.
struct Span {
    pixel: usize,
    middle: usize,
    cells: Range<usize>,
}

impl Span {
    fn along(pixels: usize, cells: usize, cell_at: impl Fn(f64) -> f64) -> Vec<Self> {
        let span = |pixel: usize| {
            let middle = cell_at(pixel as f64 + 0.5);
            if !(0.0..cells as f64).contains(&middle) {
                return None;
            }
            // The cells whose centres are in the pixel, so that each cell belongs to one.
            let edge = |at: usize| ((cell_at(at as f64) + 0.5) as usize).min(cells);
            let middle = middle as usize;
            let cells = edge(pixel).min(middle)..edge(pixel + 1).max(middle + 1);
            Some(Self {
                pixel,
                middle,
                cells,
            })
        };
        let mut spans: Vec<Self> = (0..pixels).filter_map(span).collect();
        // The raster's edge can end in less than half a pixel, whose cells go to its neighbour.
        if let Some(first) = spans.first_mut().filter(|first| first.pixel > 0) {
            first.cells.start = 0;
        }
        if let Some(last) = spans.last_mut().filter(|last| last.pixel + 1 < pixels) {
            last.cells.end = cells;
        }
        spans
    }
}

fn pixels(spans: &[Span]) -> Option<Range<usize>> {
    Some(spans.first()?.pixel..spans.last()?.pixel + 1)
}

/// The raster's rows that fall in one row of the image.
struct Rows<'a> {
    values: &'a [f32],
    raster: &'a Raster,
    columns: Range<usize>,
    middle: Vec<f32>,
    middle_row: Option<usize>,
    /// Each column's strongest feature, or NaN.
    strongest: Vec<f32>,
    scratch: Vec<f32>,
}

impl<'a> Rows<'a> {
    fn new(values: &'a [f32], raster: &'a Raster, across: &[Span]) -> Self {
        let start = across
            .iter()
            .map(|span| span.cells.start)
            .min()
            .unwrap_or(0);
        let end = across.iter().map(|span| span.cells.end).max().unwrap_or(0);
        let row = vec![f32::NAN; end];
        Self {
            values,
            raster,
            columns: start..end,
            middle: row.clone(),
            middle_row: None,
            strongest: row.clone(),
            scratch: row,
        }
    }

    #[inline]
    fn read(&mut self, band: &Span, features: Option<&Features>) {
        if self.middle_row.replace(band.middle) != Some(band.middle) {
            self.raster
                .read_row(band.middle, self.values, f32::NAN, &mut self.middle);
        }
        let Some(features) = features else { return };
        let baseline = features.baseline.unwrap_or(0.0);
        self.strongest.fill(f32::NAN);
        for row in band.cells.clone() {
            if row == band.middle {
                self.scratch.copy_from_slice(&self.middle);
            } else {
                self.raster
                    .read_row(row, self.values, f32::NAN, &mut self.scratch);
            }
            let visible = &mut self.scratch[self.columns.clone()];
            for &ground in &features.ground {
                take_out(visible, ground);
            }
            for (best, &value) in self.strongest[self.columns.clone()]
                .iter_mut()
                .zip(&*visible)
            {
                *best = stronger(*best, value, baseline);
            }
        }
    }

    #[inline]
    fn feature(&self, span: &Span, features: &Features) -> Option<f32> {
        let middle = self.middle[span.middle];
        if features.baseline.is_none() && !middle.is_nan() && !features.ground.contains(&middle) {
            return Some(middle);
        }
        let baseline = features.baseline.unwrap_or(0.0);
        let candidates = self.strongest[span.cells.clone()].iter();
        let best = candidates.fold(f32::NAN, |best, &value| stronger(best, value, baseline));
        (!best.is_nan()).then_some(best)
    }
}

#[inline]
fn stronger(best: f32, value: f32, baseline: f32) -> f32 {
    let wins = best.is_nan() | ((value - baseline).abs() > (best - baseline).abs());
    if wins { value } else { best }
}

/// The pixels of a row that lie on the Earth, whose outline is convex in every projection.
fn on_earth(raster: &Raster, viewport: &Viewport, across: &[Span], y: usize) -> Range<usize> {
    let all = pixels(across).unwrap_or_default();
    if raster.crs().is_none_or(|crs| crs.projection().is_angular()) {
        return all;
    }
    let is_on = |span: &Span| {
        viewport
            .place_at(raster, [span.pixel as f64 + 0.5, y as f64 + 0.5])
            .is_some()
    };
    if across.first().is_some_and(is_on) && across.last().is_some_and(is_on) {
        return all;
    }
    let mut probes = (across.len() / 32..across.len()).step_by(across.len() / 16 + 1);
    let Some(inside) = probes.find(|&probe| is_on(&across[probe])) else {
        return 0..0;
    };
    let start = across[..inside].partition_point(|span| !is_on(span));
    let end = inside + across[inside..].partition_point(is_on);
    pixels(&across[start..end]).unwrap_or_default()
}

#[inline]
fn hatch(line: &mut [Rgba], columns: Range<usize>, y: usize, colors: [Rgba; 2]) {
    for x in columns {
        if line[x] == CLEAR {
            line[x] = colors[usize::from((x + y).is_multiple_of(HATCH_PERIOD))];
        }
    }
}

fn enlarge(
    image: &mut [Rgba],
    width: usize,
    specks: &[(usize, usize, Rgba)],
    columns: Range<usize>,
    rows: Range<usize>,
) {
    let around = |at: usize, within: &Range<usize>| {
        at.saturating_sub(SPECK_SIZE / 2).max(within.start)
            ..(at + SPECK_SIZE / 2 + 1).min(within.end)
    };
    for &(x, y, color) in specks {
        for row in around(y, &rows) {
            image[row * width..][around(x, &columns)].fill(color);
        }
    }
    for &(x, y, color) in specks {
        image[y * width + x] = color;
    }
}
