//! GRIB2's section 3.

use gridscope_geo::{Axis, Crs, Earth, Grid, HealpixOrder, LatLon, Projection};

use super::draft::{Draft, Placed, Unplaced};
use super::lat_lon::{Frame, LatLonGrid};
use super::projected::{Plane, check_corner};
use super::scanning::{Line, Scanning, lattice};
use super::space_view::{SpaceView, eumetsat_polar_diameter};
use super::{Companions, GridDefinition, arakawa, earth, is_noaa};
use crate::octets::{Octets, signed, unsigned};

const POINTS: usize = 7;
const TEMPLATE: usize = 13;
const EUMETSAT: u16 = 254;

const WMO_PLACES: ([u8; 3], [u8; 3]) = ([0, 191, 1], [0, 191, 2]);
const UNSTRUCTURED: Companions = Companions {
    names: "CLAT and CLON (0/191/1 and 0/191/2)",
    pairs: &[WMO_PLACES],
};
pub(super) const CURVILINEAR: Companions = Companions {
    names: "NLAT and ELON (0/191/192 and 0/191/193) or LAPP and LOPP (0/2/202 and 0/2/203)",
    pairs: &[
        ([0, 191, 192], [0, 191, 193]),
        ([0, 2, 202], [0, 2, 203]),
        WMO_PLACES,
    ],
};

/// Reads a whole section 3, as `centre` means its local templates.
pub(crate) fn grib2(section: &[u8], centre: u16) -> GridDefinition {
    let octets = Octets(section);
    let mut points = octets.uint(POINTS, 4);
    let mut reader = Reader {
        octets,
        centre,
        draft: Draft::new(Some(points), POINTS),
    };
    let placed = reader.template(octets.u16(TEMPLATE));
    let mut draft = reader.draft;
    if draft.truncation.is_some() && draft.described_points() == Some(2 * points) {
        let message = format!(
            "The grid counts {points} complex pairs where GRIB2 counts the {} real coefficients.",
            2 * points
        );
        draft.warn("grid-point-count", POINTS, message);
        points *= 2;
    }
    draft.finish(placed, points)
}

struct Reader<'a> {
    octets: Octets<'a>,
    centre: u16,
    draft: Draft,
}

impl Reader<'_> {
    fn template(&mut self, number: u16) -> Placed {
        let noaa = is_noaa(self.centre);
        match number {
            0..=3 | 40..=43 => self.lat_lon(number % 40, number >= 40),
            4 | 5 => self.variable_resolution(number == 5),
            10 | 13 => self.mercator(),
            12 => self.transverse_mercator(),
            20 | 23 => self.polar(),
            30 | 31 | 33 => self.conic(number == 31),
            50..=53 => self.spectral(number > 50),
            61..=63 => self.draft.by_index("a list of bi-Fourier coefficients"),
            90 => self.space_view(),
            100 => {
                let side = u32::from(self.octets.u16(17)) + 1;
                self.array(
                    side,
                    side * u32::from(self.octets.u8(19)),
                    0,
                    "an icosahedron's diamonds",
                )
            }
            101 => {
                let grid = format!("Unstructured grid number {}", self.octets.uint(16, 3));
                self.draft.needs(UNSTRUCTURED, &grid)
            }
            110 => self.array(
                self.count(31),
                self.count(35),
                self.octets.u8(57),
                "an azimuthal equidistant image",
            ),
            120 => self.array(
                self.count(15),
                self.count(19),
                0,
                "a radar's bins and radials",
            ),
            140 => self.lambert_azimuthal(),
            150 => self.healpix(),
            204 if noaa => {
                self.dimensions(72, 55, 72)?;
                self.draft.needs(CURVILINEAR, "A curvilinear grid")
            }
            1000 => self.array(
                self.count(31),
                self.octets.u16(61).into(),
                self.octets.u8(51),
                "a cross-section",
            ),
            1100 => self.array(
                self.count(31),
                self.count(61),
                self.octets.u8(51),
                "a Hovmöller diagram",
            ),
            1200 => self.array(
                self.count(15),
                self.octets.u16(37).into(),
                0,
                "a time section",
            ),
            32768 | 32769 if noaa => self.arakawa(number == 32768),
            u16::MAX => self.draft.unsupported(
                TEMPLATE,
                "The grid is predefined by its centre and has no template",
            ),
            32768.. => {
                let what = format!(
                    "Grid template 3.{number} is local, and its meaning at centre {} is unknown",
                    self.centre
                );
                self.draft.unsupported(TEMPLATE, &what)
            }
            _ => self
                .draft
                .unsupported(TEMPLATE, &format!("Grid template 3.{number} is unknown")),
        }
    }

    fn count(&self, octet: usize) -> u32 {
        self.octets.present(octet, 4).unwrap_or(0) as u32
    }

    /// A signed number, or 0 if it is missing.
    fn number(&self, octet: usize) -> f64 {
        self.octets
            .present(octet, 4)
            .and(self.octets.get(octet, 4))
            .map_or(0, signed) as f64
    }

    fn degrees(&self, octet: usize) -> f64 {
        self.number(octet) / 1e6
    }

    fn place(&self, octet: usize) -> LatLon {
        LatLon::new(self.degrees(octet), self.degrees(octet + 4))
    }

    /// A number that some producers write in IEEE form and others in millionths.
    /// No bit pattern is plausible as both.
    fn real(&self, octet: usize) -> f64 {
        let ieee = f64::from(f32::from_bits(self.count(octet)));
        if (1e-6..=720.0).contains(&ieee.abs()) {
            ieee
        } else {
            self.degrees(octet)
        }
    }

    /// How many of a latitude/longitude template's units make a degree.
    fn units_per_degree(&self) -> f64 {
        let or = |octet, default| {
            Some(self.count(octet))
                .filter(|&number| number > 0)
                .map_or(default, f64::from)
        };
        or(43, 1e6) / or(39, 1.0)
    }

    fn require(&self, length: usize) -> Result<(), Unplaced> {
        match self.octets.0.len() {
            found if found < length => Err(Unplaced::Invalid(format!(
                "section 3 has {found} octets, and its template needs {length}"
            ))),
            _ => Ok(()),
        }
    }

    /// Reads what most templates of `length` octets share.
    fn dimensions(&mut self, length: usize, flags: usize, scanning: usize) -> Result<(), Unplaced> {
        self.require(length)?;
        (self.draft.columns, self.draft.rows) = (self.count(31), self.count(35));
        self.draft.component_flags = self.octets.u8(flags);
        self.draft.scanning = Scanning(self.octets.u8(scanning));
        Ok(())
    }

    fn earth(&mut self, in_metres: bool) -> Earth {
        earth::grib2(self.octets, &mut self.draft, in_metres)
    }

    fn array(&mut self, columns: u32, rows: u32, scanning: u8, kind: &str) -> Placed {
        (self.draft.columns, self.draft.rows, self.draft.scanning) =
            (columns, rows, Scanning(scanning));
        self.draft.by_index(kind)
    }

    /// `variant` adds 1 for a rotation and 2 for a stretching.
    fn lat_lon(&mut self, variant: u16, gaussian: bool) -> Placed {
        let (rotated, stretched) = (variant & 1 != 0, variant & 2 != 0);
        let length = 72 + 12 * variant.count_ones() as usize;
        self.dimensions(length, 55, 72)?;
        let frame = Frame {
            rotation: rotated.then(|| (self.place(73), self.real(81))),
            stretching: stretched.then(|| (self.place(length - 11), self.real(length - 3))),
        };
        let units = self.units_per_degree();
        let corner =
            |octet| LatLon::new(self.number(octet) / units, self.number(octet + 4) / units);
        let step = |octet, flag: u8| {
            (self.octets.u8(55) & flag != 0).then(|| self.number(octet).abs() / units)
        };
        let (first, last, lon_step, lat_step) =
            (corner(47), corner(56), step(64, 0x20), step(68, 0x10));
        let grid = LatLonGrid {
            crs: frame.crs(self.earth(false))?,
            gaussian_n: gaussian.then(|| self.count(68)),
            unit: units.recip(),
            octet: 56,
            first,
            last,
            lon_step,
            lat_step,
        };
        let (width, list) = (usize::from(self.octets.u8(11)), &self.octets.0[length..]);
        if !(1..=4).contains(&width) || list.is_empty() {
            return grid.place(&mut self.draft);
        }
        if self.octets.u8(12) == 3 {
            let latitudes = list
                .chunks_exact(width)
                .map(|bytes| signed(bytes) as f64 / units);
            return grid.place_on(&mut self.draft, Axis::listed(latitudes.collect()));
        }
        if self.draft.columns == 0 || self.draft.rows == 0 {
            let lines = self.draft.rows.max(self.draft.columns) as usize;
            let lengths = list
                .chunks_exact(width)
                .take(lines)
                .map(|bytes| unsigned(bytes) as u32);
            self.draft.row_lengths = Some(lengths.collect());
        }
        grid.place(&mut self.draft)
    }

    fn variable_resolution(&mut self, rotated: bool) -> Placed {
        let length = if rotated { 60 } else { 48 };
        self.dimensions(length, 47, 48)?;
        let (columns, rows) = (self.draft.columns as usize, self.draft.rows as usize);
        self.require(
            columns
                .saturating_add(rows)
                .saturating_mul(4)
                .saturating_add(length),
        )?;
        let frame = Frame {
            rotation: rotated.then(|| (self.place(49), self.real(57))),
            stretching: None,
        };
        let crs = frame.crs(self.earth(false))?;
        let units = self.units_per_degree();
        let axis = |skip: usize, count: usize| {
            Axis::listed(
                (skip..skip + count)
                    .map(|k| self.number(length + 1 + 4 * k) / units)
                    .collect(),
            )
        };
        Ok(Grid::rectilinear(
            crs,
            axis(0, columns),
            axis(columns, rows),
            self.draft.scanning.order(),
        )?)
    }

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

    fn mercator(&mut self) -> Placed {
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

    fn polar(&mut self) -> Placed {
        self.dimensions(65, 47, 65)?;
        let LatLon { lat, lon } = self.place(48);
        self.plane(56)
            .polar(&mut self.draft, lon, lat, self.octets.u8(64))
    }

    fn conic(&mut self, equal_area: bool) -> Placed {
        self.dimensions(73, 47, 65)?;
        let (origin, parallels) = (self.place(48), [self.degrees(66), self.degrees(70)]);
        let plane = self.plane(56);
        if equal_area {
            return plane.place(&mut self.draft, Projection::Albers { origin, parallels });
        }
        plane.lambert(&mut self.draft, origin, parallels, self.octets.u8(64))
    }

    fn lambert_azimuthal(&mut self) -> Placed {
        self.dimensions(64, 55, 64)?;
        let projection = Projection::LambertAzimuthal {
            origin: self.place(47),
        };
        self.plane(56).place(&mut self.draft, projection)
    }

    fn transverse_mercator(&mut self) -> Placed {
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

    fn space_view(&mut self) -> Placed {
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

    fn healpix(&mut self) -> Placed {
        self.require(42)?;
        let order = match self.octets.u8(41) {
            0 => HealpixOrder::Ring,
            1 => HealpixOrder::Nested,
            _ => {
                return self
                    .draft
                    .unsupported(41, "The HEALPix cells are in neither ring nor nested order");
            }
        };
        if self.octets.u8(42) & 0xe0 != 0 {
            return self.draft.unsupported(
                42,
                "The HEALPix cells are not scanned eastwards from the north",
            );
        }
        Ok(Grid::healpix(self.count(32), order, self.degrees(36))?)
    }

    fn arakawa(&mut self, staggered: bool) -> Placed {
        self.dimensions(72, 55, 72)?;
        let units = self.units_per_degree();
        let [first, centre, last] = [47, 56, 73]
            .map(|octet| LatLon::new(self.number(octet) / units, self.number(octet + 4) / units));
        let earth = self.earth(false);
        if staggered {
            return arakawa::e_grid(&mut self.draft, earth, centre, first);
        }
        arakawa::b_grid(
            &mut self.draft,
            earth,
            centre,
            first,
            self.octets.get(73, 8).and(Some(last)),
        )
    }

    fn spectral(&mut self, turned: bool) -> Placed {
        self.require(28)?;
        self.draft
            .spectral([15, 19, 23].map(|octet| self.count(octet)), turned)
    }
}
