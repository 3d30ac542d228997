//! A grid in words.

use std::fmt;

use super::{Grid, HealpixOrder, Layout};
use crate::{Axis, Crs};

impl fmt::Display for Grid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let points = grouped(self.len());
        match (self.layout(), self.shape()) {
            (Layout::Rectilinear(grid), _) => {
                let (x, y) = (&grid.x, &grid.y);
                write!(f, "{}, {} × {}, ", kind(&grid.crs, y), x.len(), y.len())?;
                if !(x.is_nearly_even() && y.is_nearly_even()) {
                    return f.write_str("variable resolution");
                }
                let (dx, dy) = (length(&grid.crs, x.step()), length(&grid.crs, y.step()));
                if dx == dy || y.gaussian_n().is_some() {
                    f.write_str(&dx)
                } else {
                    write!(f, "{dx} × {dy}")
                }
            }
            (Layout::Rows(grid), _) => {
                let how = if grid.is_staggered() {
                    "staggered"
                } else {
                    "reduced"
                };
                let kind = kind(&grid.crs, &grid.y);
                write!(f, "{how} {kind}, {points} points in {} rows", grid.y.len())
            }
            (Layout::Healpix(grid), _) => {
                let order = match grid.order {
                    HealpixOrder::Ring => "ring",
                    HealpixOrder::Nested => "nested",
                };
                write!(
                    f,
                    "HEALPix H{}, {points} points in {order} order",
                    grid.sides
                )
            }
            (Layout::Points(_), Some((width, height))) => {
                write!(f, "curvilinear, {width} × {height}")
            }
            (Layout::Points(_), None) => write!(f, "unstructured, {points} points"),
            (Layout::Unplaced(_), Some((width, height))) => {
                write!(f, "{width} × {height}, without coordinates")
            }
            (Layout::Unplaced(_), None) => write!(f, "{points} values without coordinates"),
        }
    }
}

impl fmt::Debug for Grid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Grid({self})")
    }
}

fn kind(crs: &Crs, y: &Axis) -> String {
    let name = crs.projection().name();
    match (y.gaussian_n(), crs.epsg()) {
        (Some(n), _) => name.replace("latitude/longitude", &format!("Gaussian N{n}")),
        (_, Some(6933)) => "EASE-Grid 2.0".to_owned(),
        (_, Some(6931)) => "EASE-Grid 2.0 North".to_owned(),
        (_, Some(6932)) => "EASE-Grid 2.0 South".to_owned(),
        (_, Some(code @ 32601..=32660)) => format!("UTM zone {}N", code % 100),
        (_, Some(code @ 32701..=32760)) => format!("UTM zone {}S", code % 100),
        _ => name.to_owned(),
    }
}

/// A step to four significant digits, with its unit.
fn length(crs: &Crs, step: f64) -> String {
    let (size, unit) = match step.abs() {
        size if crs.projection().is_angular() => (size, "°"),
        size if size >= 1000.0 => (size / 1000.0, " km"),
        size => (size, " m"),
    };
    let scale = 10_f64.powi(3 - size.log10().floor().min(3.0) as i32);
    format!("{}{unit}", (size * scale).round() / scale)
}

fn grouped(number: usize) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}
