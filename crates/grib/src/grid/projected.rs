//! Grids laid out in metres on a map projection. The first point and the increments decide.

use gridscope_geo::{Crs, Earth, LatLon, Projection};

use super::draft::{Draft, Placed};
use super::scanning::{Line, lattice};

/// Flags of the projection centre, in both editions.
const SOUTH_POLE: u8 = 0x80;
const BIPOLAR: u8 = 0x40;

/// What every projected grid states.
#[derive(Clone, Copy)]
pub(super) struct Plane {
    pub earth: Earth,
    pub first: LatLon,
    /// The increments in metres, without sign.
    pub dx: f64,
    pub dy: f64,
}

impl Plane {
    pub fn place(self, draft: &mut Draft, projection: Projection) -> Placed {
        let crs = Crs::new(projection, self.earth)?;
        let (x, y) = crs
            .project(self.first)
            .ok_or("the projection cannot show the first point")?;
        let x = Line {
            first: x,
            step: self.dx * draft.scanning.x_sign(),
        };
        let y = Line {
            first: y,
            step: self.dy * draft.scanning.y_sign(),
        };
        lattice(draft, crs, x, y)
    }

    pub fn polar(
        self,
        draft: &mut Draft,
        central_lon: f64,
        true_lat: f64,
        centre_flags: u8,
    ) -> Placed {
        let true_lat = if centre_flags & SOUTH_POLE == 0 {
            true_lat
        } else {
            -true_lat.abs()
        };
        self.place(
            draft,
            Projection::PolarStereographic {
                central_lon,
                true_lat,
            },
        )
    }

    /// `origin` fixes only where y is 0, which the first point cancels.
    pub fn lambert(
        self,
        draft: &mut Draft,
        origin: LatLon,
        parallels: [f64; 2],
        centre_flags: u8,
    ) -> Placed {
        if centre_flags & BIPOLAR != 0 && centre_flags != u8::MAX {
            return draft.unsupported(draft.octet, "The projection is bipolar");
        }
        if parallels[0].abs() == 90.0 && parallels[0] == parallels[1] {
            return self.polar(draft, origin.lon, parallels[0], 0);
        }
        let origin = LatLon::new(
            if origin.lat.abs() < 90.0 {
                origin.lat
            } else {
                parallels[0]
            },
            origin.lon,
        );
        self.place(draft, Projection::LambertConformal { origin, parallels })
    }

    /// `octet` is where `last` is stated.
    pub fn mercator(
        mut self,
        draft: &mut Draft,
        true_lat: f64,
        last: LatLon,
        octet: usize,
    ) -> Placed {
        let (sign, first) = (draft.scanning.x_sign(), self.first.normalized());
        let width =
            Some(((last.lon - first.lon) * sign).rem_euclid(360.0)).filter(|&width| width > 0.0);
        let width = width.unwrap_or(if draft.columns > 1 { 360.0 } else { 0.0 });
        // GIS programs cut the plane opposite its central meridian, so keep that cut off the grid.
        let crosses_date_line = (first.lon + sign * width).abs() > 180.0;
        let central_lon = if crosses_date_line {
            (first.lon + sign * width / 2.0).round()
        } else {
            0.0
        };
        let projection = Projection::Mercator {
            central_lon,
            true_lat,
        };

        let crs = Crs::new(projection, self.earth)?;
        let at = |lat, east| crs.project(LatLon::new(lat, central_lon + east));
        if let Some(((_, first_y), (degree, last_y))) = at(first.lat, 0.0).zip(at(last.lat, 1.0)) {
            let (across, up) = (width * degree, (last_y - first_y).abs());
            if self.dx == 0.0 || self.dy == 0.0 {
                self.dx = Line::between(0.0, across, draft.columns).step;
                self.dy = Line::between(0.0, up, draft.rows).step;
            }
            check_corner(draft, across / self.dx, up / self.dy, octet);
        }
        self.place(draft, projection)
    }
}

/// Warns if the last point is not as many increments away as the counts say.
pub(super) fn check_corner(draft: &mut Draft, steps_across: f64, steps_up: f64, octet: usize) {
    let (columns, rows) = (steps_across.abs() + 1.0, steps_up.abs() + 1.0);
    if (columns - f64::from(draft.columns)).abs() > 1.0
        || (rows - f64::from(draft.rows)).abs() > 1.0
    {
        let message = format!(
            "The corners and increments imply {columns:.0} × {rows:.0} points, but there are {} × {}. The first point and the increments are used.",
            draft.columns, draft.rows
        );
        draft.warn("grid-corners", octet, message);
    }
}
