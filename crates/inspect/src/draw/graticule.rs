//! Meridians and parallels, and where to name them.

use gridscope_geo::{LatLon, Raster};

use super::lines::Tracer;
use super::sight::Sight;
use super::viewport::{Area, Point, distance};
use super::{Path, Viewport};

/// The spacings to choose from, in thousandths of a degree.
const SPACINGS: [i32; 16] = [
    1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000, 15_000, 30_000, 60_000,
];
const PIECES: usize = 48;
const MOST_LINES: f64 = 40.0;

/// The meridians and parallels in view.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Graticule {
    /// The lines, cut to the raster.
    pub paths: Vec<Path>,
    /// One name for each line.
    pub labels: Vec<LineLabel>,
}

/// The name of a meridian or a parallel, such as `120°W`, and a point on it.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct LineLabel {
    /// The name.
    pub text: String,
    /// Pixels from the image's left.
    pub x: f64,
    /// Pixels from the image's top.
    pub y: f64,
    /// The edge of the raster's visible part that the point is on, if the line reaches one.
    pub edge: Option<Edge>,
}

/// A side of a rectangle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Edge {
    /// The left side.
    Left,
    /// The right side.
    Right,
    /// The top.
    Top,
    /// The bottom.
    Bottom,
}

/// Meridians and parallels at round degrees, at least about `spacing` pixels apart.
pub fn graticule(raster: &Raster, viewport: &Viewport, spacing: f64) -> Graticule {
    let mut graticule = Graticule::default();
    let Some(area) = viewport.covered(raster) else {
        return graticule;
    };
    let Some(sight) = Sight::of(raster, viewport, area) else {
        return graticule;
    };
    // Rows of cells centred on the poles reach half a cell further than the meridians do.
    let past_poles = raster
        .wrap_width()
        .map_or(0.0, |_| viewport.cell_height / 2.0);
    let mut add = |text: String, edges: &[Edge], place: &dyn Fn(f64) -> LatLon| {
        let line: Vec<LatLon> = (0..=PIECES)
            .map(|n| place(n as f64 / PIECES as f64))
            .collect();
        let mut tracer = Tracer::new(raster, viewport, area);
        tracer.trace(&line);
        let found = label(text, &tracer.paths, area, edges, past_poles);
        graticule.labels.extend(found);
        graticule.paths.append(&mut tracer.paths);
    };

    let south = (sight.south - sight.margin).max(-90.0);
    let north = (sight.north + sight.margin).min(90.0);
    let width = (sight.width + 2.0 * sight.margin).min(360.0);
    let west = sight.west + (sight.width - width) / 2.0;
    let step = |degrees: f64, pixels: f64| {
        let least = 1000.0 * degrees / (pixels / spacing).clamp(2.0, MOST_LINES);
        SPACINGS
            .into_iter()
            .find(|&step| f64::from(step) >= least)
            .unwrap_or(90_000)
    };
    let around_pole = sight.width == 360.0 && raster.wrap_width().is_none();
    let lon_step = step(
        sight.width,
        area.side(0) * if around_pole { 2.0 } else { 1.0 },
    );
    let lat_step = step(
        sight.north - sight.south,
        area.side(1) / if around_pole { 1.5 } else { 1.0 },
    );

    // Half a degree keeps a meridian from being drawn at both ends of a whole turn.
    let east = west + width - if width == 360.0 { 0.5 } else { 0.0 };
    for lon in multiples(lon_step, west, east) {
        let lon = (lon + 180_000).rem_euclid(360_000) - 180_000;
        let edges = [Edge::Bottom, Edge::Top, Edge::Right, Edge::Left];
        let edges = if around_pole { &edges[..] } else { &edges[..2] };
        let place = |t: f64| LatLon::new(south + t * (north - south), degrees(lon));
        add(name(lon, 'E', 'W'), edges, &place);
    }
    for lat in multiples(lat_step.min(30_000), south, north).filter(|lat| lat.abs() < 90_000) {
        let place = |t: f64| LatLon::new(degrees(lat), west + t * width);
        add(name(lat, 'N', 'S'), &[Edge::Left, Edge::Right], &place);
    }
    graticule
}

fn multiples(step: i32, from: f64, to: f64) -> impl Iterator<Item = i32> {
    let steps = |end: f64| end / degrees(step);
    (steps(from).ceil() as i32..=steps(to).floor() as i32).map(move |count| count * step)
}

fn degrees(thousandths: i32) -> f64 {
    f64::from(thousandths) / 1000.0
}

fn name(thousandths: i32, positive: char, negative: char) -> String {
    let size = degrees(thousandths.abs());
    match thousandths {
        0 | -180_000 => format!("{size}°"),
        1.. => format!("{size}°{positive}"),
        _ => format!("{size}°{negative}"),
    }
}

/// Names a line where it meets the first of `edges`. One that meets no edge at all, as on a
/// satellite's disc, is named where it is nearest the middle.
fn label(
    text: String,
    paths: &[Path],
    area: Area,
    edges: &[Edge],
    past_poles: f64,
) -> Option<LineLabel> {
    let wide = |point: &[f32; 2]| point.map(f64::from);
    let meeting = |&edge: &Edge| {
        let (axis, side, slack) = match edge {
            Edge::Left => (0, area.from, 0.0),
            Edge::Right => (0, area.to, 0.0),
            Edge::Top => (1, area.from, past_poles),
            Edge::Bottom => (1, area.to, past_poles),
        };
        let ends = paths.iter().flat_map(|path| [path.first(), path.last()]);
        let mut end = ends
            .flatten()
            .map(wide)
            .find(|end| (end[axis] - side[axis]).abs() < slack + 0.5)?;
        end[axis] = side[axis];
        Some((end, Some(edge)))
    };
    let inner = || {
        let all = [Edge::Left, Edge::Right, Edge::Top, Edge::Bottom];
        let off_middle = |point: &Point| distance(*point, area.at(0.5, 0.51));
        let points = paths.iter().flatten().map(wide);
        let nearest = points.min_by(|a, b| off_middle(a).total_cmp(&off_middle(b)))?;
        all.iter()
            .find_map(meeting)
            .is_none()
            .then_some((nearest, None))
    };
    let ([x, y], edge) = edges.iter().find_map(meeting).or_else(inner)?;
    Some(LineLabel { text, x, y, edge })
}
