//! The templates that are laid out on a map projection.

use gridscope_geo::{Crs, LatLon, Projection};

use super::Reader;
use crate::grid::draft::Placed;
use crate::grid::edition1::POLAR_TRUE_LAT;
use crate::grid::projected::{Plane, check_corner};
use crate::grid::scanning::{Line, lattice};
use crate::grid::space_view::{SpaceView, eumetsat_polar_diameter};

const EUMETSAT: u16 = 254;

impl Reader<'_> {
    /// `increments` is where the two lengths in millimetres start.
    fn plane(&mut self, increments: usize) -> Plane {
        let [dx, dy] = [increments, increments + 4].map(|octet| self.number(octet).abs() / 1e3);
        Plane {
            earth: self.earth(true),
            first: self.place(39),
            dx,
            dy,
        }
    }

    pub(super) fn mercator(&mut self) -> Placed {
        self.dimensions(72, 47, 60)?;
        if self.degrees(61) != 0.0 {
            let message = format!(
                "The grid claims to be turned by {}° from the equator; it is placed unturned.",
                self.degrees(61)
            );
            self.draft.warn("grid-mended", 61, message);
        }
        let (true_lat, last) = (self.degrees(48), self.place(52));
        self.plane(65).mercator(&mut self.draft, true_lat, last, 52)
    }

    pub(super) fn polar(&mut self) -> Placed {
        self.dimensions(65, 47, 65)?;
        let LatLon { mut lat, lon } = self.place(48);
        if self.octets.present(48, 4).is_none() {
            lat = POLAR_TRUE_LAT;
            let message =
                format!("The latitude of true scale is missing; the customary {lat}° is used.");
            self.draft.warn("grid-mended", 48, message);
        }
        self.plane(56)
            .polar(&mut self.draft, lon, lat, self.octets.u8(64))
    }

    pub(super) fn conic(&mut self, equal_area: bool) -> Placed {
        self.dimensions(73, 47, 65)?;
        let (origin, parallels) = (self.place(48), [self.degrees(66), self.degrees(70)]);
        let plane = self.plane(56);
        if equal_area {
            return plane.place(&mut self.draft, Projection::Albers { origin, parallels });
        }
        plane.lambert(&mut self.draft, origin, parallels, self.octets.u8(64))
    }

    pub(super) fn lambert_azimuthal(&mut self) -> Placed {
        self.dimensions(64, 55, 64)?;
        let projection = Projection::LambertAzimuthal {
            origin: self.place(47),
        };
        self.plane(56).place(&mut self.draft, projection)
    }

    pub(super) fn transverse_mercator(&mut self) -> Placed {
        self.dimensions(84, 47, 60)?;
        let [easting, northing, dx, dy, x1, y1, x2, y2] =
            [52, 56, 61, 65, 69, 73, 77, 81].map(|octet| self.number(octet) / 100.0);
        let mut origin = self.place(39);
        if origin != LatLon::default() && origin.lat.abs() <= 90e-6 && origin.lon.abs() <= 360e-6 {
            origin = LatLon::new(self.number(39), self.number(43));
            let message = format!(
                "The reference point is in whole degrees, not millionths; it is read as {origin:.0}."
            );
            self.draft.warn("grid-mended", 39, message);
        }
        let mut scale = self.real(48);
        if !(0.5..2.0).contains(&scale) {
            let british =
                (origin.normalized(), easting, northing) == (LatLon::new(49.0, -2.0), 4e5, -1e5);
            let assumed = if british { 0.999_601_271_7 } else { 1.0 };
            self.draft.warn(
                "grid-mended",
                48,
                format!("A scale factor of {scale} is impossible; {assumed} is used."),
            );
            scale = assumed;
        }
        let crs = Crs::new(
            Projection::TransverseMercator { origin, scale },
            self.earth(true),
        )?;
        let scanning = self.draft.scanning;
        if (x2 - x1) * scanning.x_sign() < 0.0 || (y2 - y1) * scanning.y_sign() < 0.0 {
            let message =
                "The first and last points run against the scanning mode. The corners are used.";
            self.draft.warn("grid-corners", 69, message);
        }
        check_corner(&mut self.draft, (x2 - x1) / dx, (y2 - y1) / dy, 77);
        let x = Line {
            first: x1,
            step: dx.copysign(x2 - x1),
        };
        let y = Line {
            first: y1,
            step: dy.copysign(y2 - y1),
        };
        lattice(
            &mut self.draft,
            crs.with_false_origin(easting, northing),
            x,
            y,
        )
    }

    pub(super) fn space_view(&mut self) -> Placed {
        self.dimensions(80, 47, 64)?;
        let mut diameter = (self.number(48), self.number(52));
        if self.centre == EUMETSAT {
            diameter.1 = eumetsat_polar_diameter(&mut self.draft, diameter.1, 52);
        }
        let view = SpaceView {
            earth: self.earth(true),
            beneath: self.place(39),
            centre: (
                self.number(56) / 1e3 - self.number(73),
                self.number(60) / 1e3 - self.number(77),
            ),
            distance: self
                .octets
                .present(69, 4)
                .map(|millionths| millionths as f64 / 1e6),
            orientation: self.degrees(65),
            diameter,
        };
        view.place(&mut self.draft)
    }
}
