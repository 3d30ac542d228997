//! Cuts a picture to a box of latitudes and longitudes.

use std::ops::Range;

use super::Raster;
use crate::grid::spread;
use crate::{Bounds, LatLon};

/// How many points along each side of the box and of the picture are tried at first.
const PROBES: usize = 129;

impl Raster {
    /// The smallest rectangle of this picture that holds every pixel whose centre is in a box.
    /// On a picture that goes round the world, it can run across the seam. `None` if there is no such pixel.
    pub fn window(&self, bounds: Bounds) -> Option<Self> {
        let turned = self.starting_outside(bounds);
        let (mut columns, mut rows) = turned.rough_window(bounds)?;
        let inside = |column: usize, row: usize| {
            let centre = turned.to_place(column as f64 + 0.5, row as f64 + 0.5);
            centre.is_some_and(|centre| bounds.contains(centre))
        };
        rows = trimmed(rows, |row| {
            columns.clone().any(|column| inside(column, row))
        })?;
        columns = trimmed(columns, |column| {
            rows.clone().any(|row| inside(column, row))
        })?;
        Some(Self {
            left: (turned.left + columns.start) % self.plan.columns.count,
            top: turned.top + rows.start,
            width: columns.len(),
            height: rows.len(),
            plan: turned.plan,
        })
    }

    /// This picture, turned if it goes round the world so that its seam is not inside the box.
    fn starting_outside(&self, bounds: Bounds) -> Self {
        let closes = self
            .wrap_width()
            .is_some_and(|turn| (turn - self.width as f64).abs() < 0.05);
        let plain = self.crs().is_some_and(|crs| {
            !crs.projection().is_angular() || crs.projection() == crate::Projection::LatLon
        });
        let west = self.to_pixel(LatLon::new(0.0, bounds.west()));
        match west {
            Some((x, _)) if closes && plain && bounds.east() - bounds.west() < 360.0 => {
                let left = (self.left + x as usize) % self.plan.columns.count;
                Self {
                    left,
                    ..self.clone()
                }
            }
            _ => self.clone(),
        }
    }

    /// A rectangle that surely holds the window. The box may be far smaller or far larger than the
    /// picture, so each is probed in the other.
    fn rough_window(&self, bounds: Bounds) -> Option<(Range<usize>, Range<usize>)> {
        let between = |from: f64, to: f64| {
            (0..PROBES).map(move |k| from + (to - from) * k as f64 / (PROBES - 1) as f64)
        };
        let of_box = between(bounds.south(), bounds.north())
            .flat_map(|lat| {
                between(bounds.west(), bounds.east()).map(move |lon| LatLon::new(lat, lon))
            })
            .filter_map(|place| self.to_pixel(place))
            .filter(|&(x, y)| {
                (0.0..=self.width as f64).contains(&x) && (0.0..=self.height as f64).contains(&y)
            });
        let of_picture = spread(self.height, PROBES)
            .flat_map(|row| {
                spread(self.width, PROBES)
                    .map(move |column| (column as f64 + 0.5, row as f64 + 0.5))
            })
            .filter(|&(x, y)| {
                self.to_place(x, y)
                    .is_some_and(|place| bounds.contains(place))
            });
        let (left, top, right, bottom) = of_box
            .chain(of_picture)
            .map(|(x, y)| (x, y, x, y))
            .reduce(|a, b| (a.0.min(b.0), a.1.min(b.1), a.2.max(b.2), a.3.max(b.3)))?;
        let widened = |low: f64, high: f64, count: usize| {
            let margin = 2.0 + 2.0 * count as f64 / PROBES as f64;
            (low - margin) as usize..((high + margin) as usize).min(count)
        };
        Some((
            widened(left, right, self.width),
            widened(top, bottom, self.height),
        ))
    }
}

/// A range without the unwanted positions at its ends.
fn trimmed(range: Range<usize>, wanted: impl Fn(usize) -> bool) -> Option<Range<usize>> {
    let first = range.clone().find(|&position| wanted(position))?;
    let last = range.rev().find(|&position| wanted(position))?;
    Some(first..last + 1)
}
