//! The Earth as a satellite sees it.

use gridscope_geo::{Crs, Earth, LatLon, Projection, Sweep};

use super::draft::{Draft, Placed};
use super::scanning::{Line, lattice};

pub(super) struct SpaceView {
    pub earth: Earth,
    pub beneath: LatLon,
    /// The Earth's apparent equatorial and polar diameters, in cells.
    pub diameter: (f64, f64),
    /// The sub-satellite point, in cells from the sector's first point along the scanning directions.
    pub centre: (f64, f64),
    /// The camera's distance from the Earth's centre in equatorial radii, or `None` if infinite.
    pub distance: Option<f64>,
    pub orientation: f64,
}

impl SpaceView {
    pub fn place(self, draft: &mut Draft) -> Placed {
        // Producers write 0 or 180 for an upright image, by which way they count y.
        if self.orientation % 180.0 != 0.0 {
            return draft.unsupported(draft.octet, "The satellite image is turned from north");
        }
        let radius = self.earth.equatorial_radius();
        let (projection, disc) = match self.distance {
            None => (
                Projection::Orthographic {
                    origin: self.beneath,
                },
                2.0 * radius,
            ),
            Some(..=1.0) => return Err("the camera is inside the Earth".into()),
            Some(_) if self.beneath.lat != 0.0 => {
                return draft.unsupported(draft.octet, "The satellite is not above the equator");
            }
            Some(distance) => {
                let height = radius * (distance - 1.0);
                let projection = Projection::Geostationary {
                    central_lon: self.beneath.lon,
                    height,
                    sweep: Sweep::Y,
                };
                (projection, 2.0 * distance.recip().asin() * height)
            }
        };
        let line = |step: f64, centre: f64| Line {
            first: -centre * step,
            step,
        };
        let polar_disc = disc * self.earth.polar_radius() / radius;
        let x = line(
            draft.scanning.x_sign() * disc / self.diameter.0,
            self.centre.0,
        );
        let y = line(
            draft.scanning.y_sign() * polar_disc / self.diameter.1,
            self.centre.1,
        );
        lattice(draft, Crs::new(projection, self.earth)?, x, y)
    }
}

/// Until about 2010, EUMETSAT stated a polar diameter 1% smaller than the disc in its images.
pub(super) fn eumetsat_polar_diameter(draft: &mut Draft, stated: f64, octet: usize) -> f64 {
    let mended = match stated {
        3568.0 => 3610.0,
        1189.0 => 1203.0,
        _ => return stated,
    };
    let message = format!(
        "The Earth's height is given as {stated} cells, a known slip in EUMETSAT's older files. {mended} is used, which fits the image."
    );
    draft.warn("grid-mended", octet, message);
    mended
}
