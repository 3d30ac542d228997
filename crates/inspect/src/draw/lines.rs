//! Lines on the Earth as lines in an image, broken wherever the projection tears.

use gridscope_geo::{LatLon, Raster};

use super::Viewport;
use super::sight::{Sight, short_way};
use super::viewport::{Area, Point, distance};

/// A line through points of an image, each an x and a y in pixels.
pub type Path = Vec<[f32; 2]>;

/// A piece shorter than this many pixels is drawn straight without a look at its middle.
const SHORT: f64 = 6.0;
/// How many pixels a curve may stray from the straight line drawn for it.
const TOLERANCE: f64 = 0.3;
/// A piece still not straight after being halved this often spans a tear.
const MOST_HALVINGS: u32 = 24;
/// Points closer together than this many pixels are not told apart.
const FINEST: f64 = 0.8;

/// The visible parts of lines such as coasts, inside the raster and around it.
///
/// From one place to the next, a line takes the short way round. It is broken at the map's seam
/// and at the limb, and there is nothing for a raster drawn by index.
pub fn project_lines(lines: &[Vec<LatLon>], raster: &Raster, viewport: &Viewport) -> Vec<Path> {
    let area = viewport.area();
    let Some(sight) = Sight::of(raster, viewport, area) else {
        return Vec::new();
    };
    let mut tracer = Tracer::new(raster, viewport, area);
    for line in lines {
        let mut start = 0;
        for (end, pair) in line.windows(2).enumerate() {
            if !sight.may_show(pair[0], pair[1]) {
                tracer.trace(&line[start..=end]);
                start = end + 1;
            }
        }
        tracer.trace(&line[start..]);
    }
    tracer.paths
}

#[derive(Clone, Copy)]
struct Vertex {
    place: LatLon,
    point: Option<Point>,
}

/// Gathers the paths of lines inside an area.
pub(super) struct Tracer<'a> {
    raster: &'a Raster,
    viewport: &'a Viewport,
    area: Area,
    pub paths: Vec<Path>,
    /// Where the last path ends.
    pen: Option<Point>,
}

impl<'a> Tracer<'a> {
    pub fn new(raster: &'a Raster, viewport: &'a Viewport, area: Area) -> Self {
        Self {
            raster,
            viewport,
            area,
            paths: Vec::new(),
            pen: None,
        }
    }

    pub fn trace(&mut self, line: &[LatLon]) {
        let [first, _, ..] = line else { return };
        self.pen = None;
        let mut start = self.vertex(*first);
        for &place in &line[1..] {
            let end = self.vertex(place);
            self.join(start, end, MOST_HALVINGS);
            start = end;
        }
    }

    fn vertex(&self, place: LatLon) -> Vertex {
        Vertex {
            place,
            point: self.viewport.project(self.raster, place),
        }
    }

    fn join(&mut self, start: Vertex, end: Vertex, halvings: u32) {
        let ends = start.point.zip(end.point);
        match ends {
            Some((a, b)) if distance(a, b) < SHORT => return self.draw(a, b),
            Some((a, b)) if self.is_far_outside(a, b) => return,
            None if start.point.or(end.point).is_none() => return,
            _ if halvings == 0 => return,
            _ => {}
        }
        let lon = start.place.lon + short_way(end.place.lon - start.place.lon) / 2.0;
        let middle = self.vertex(LatLon::new(start.place.lat.midpoint(end.place.lat), lon));
        if let Some(((a, b), point)) = ends.zip(middle.point)
            && distance(point, [a[0].midpoint(b[0]), a[1].midpoint(b[1])]) < TOLERANCE
        {
            return self.draw(a, b);
        }
        self.join(start, middle, halvings - 1);
        self.join(middle, end, halvings - 1);
    }

    /// Whether a piece misses the area however it bends.
    fn is_far_outside(&self, a: Point, b: Point) -> bool {
        let bend = distance(a, b) / 4.0;
        (0..2).any(|axis| {
            a[axis].max(b[axis]) + bend < self.area.from[axis]
                || a[axis].min(b[axis]) - bend > self.area.to[axis]
        })
    }

    fn draw(&mut self, a: Point, b: Point) {
        let Some((from, to)) = self.area.clip(a, b) else {
            return;
        };
        let narrow = |point: Point| point.map(|value| value as f32);
        let goes_on = self.pen.replace(to) == Some(from);
        match self.paths.last_mut().filter(|_| goes_on) {
            Some(path) => {
                if let [.., before, last] = path[..]
                    && distance(before.map(f64::from), last.map(f64::from)) < FINEST
                {
                    path.pop();
                }
                path.push(narrow(to));
            }
            None => self.paths.push(vec![narrow(from), narrow(to)]),
        }
    }
}
