//! GRIB1's grid description section.

use gridscope_geo::{Earth, LatLon, Projection};

use super::draft::{Draft, Placed, Unplaced};
use super::edition2::CURVILINEAR;
use super::lat_lon::{Frame, LatLonGrid};
use super::projected::Plane;
use super::scanning::Scanning;
use super::space_view::SpaceView;
use super::{GridDefinition, arakawa, earth, is_noaa, predefined};
use crate::octets::{Octets, ibm_float, signed, unsigned};

const KIND: usize = 6;
const FLAGS: usize = 17;

/// The degrees to which GRIB1 rounds its angles.
pub(super) const UNIT: f64 = 1e-3;
/// The latitude at which GRIB1 measures a polar stereographic grid's increments.
pub(super) const POLAR_TRUE_LAT: f64 = 60.0;

/// Reads a whole grid description section, or looks up the predefined grid `grid_id` if there is none.
///
/// GRIB1 states no number of points. `values`, the number that the bitmap or the data hold, settles
/// how a reduced grid was cut, and stands in when the grid is unknown. Fails if nothing gives a number.
pub(crate) fn grib1(
    gds: Option<&[u8]>,
    centre: u16,
    grid_id: u8,
    values: Option<u64>,
) -> Result<GridDefinition, String> {
    let (draft, placed) = match gds {
        Some(section) => {
            let mut reader = Reader {
                octets: Octets(section),
                centre,
                draft: Draft::new(values, KIND + 1),
            };
            let placed = reader.kind(reader.octets.u8(KIND));
            (reader.draft, placed)
        }
        None => {
            let mut draft = Draft::new(values, 1);
            let placed = predefined::place(&mut draft, centre, grid_id);
            (draft, placed)
        }
    };
    match (draft.described_points().or(values), gds) {
        (Some(points), _) => Ok(draft.finish(placed, points)),
        (None, Some(_)) => Err("the grid description section gives no number of points".to_owned()),
        (None, None) => Err(format!(
            "there is no grid description, and grid {grid_id} of centre {centre} is unknown"
        )),
    }
}

struct Reader<'a> {
    octets: Octets<'a>,
    centre: u16,
    draft: Draft,
}

impl Reader<'_> {
    /// `number` is from code table 6.
    fn kind(&mut self, number: u8) -> Placed {
        let noaa = is_noaa(self.centre);
        match number {
            0 | 4 | 10 | 14 | 20 | 24 | 30 | 34 => self.lat_lon(number / 10, number % 10 == 4),
            1 => {
                let plane = self.plane(34, 29)?;
                let (true_lat, last) = (self.degrees(24), self.place(18));
                plane.mercator(&mut self.draft, true_lat, last, 18)
            }
            3 | 8 => self.conic(number == 8),
            5 => {
                let (plane, central_lon) = (self.plane(28, 21)?, self.degrees(18));
                plane.polar(
                    &mut self.draft,
                    central_lon,
                    POLAR_TRUE_LAT,
                    self.octets.u8(27),
                )
            }
            50 | 60 | 70 | 80 => {
                self.require(14)?;
                self.draft
                    .spectral([7, 9, 11].map(|octet| self.count(octet)), number > 50)
            }
            90 => self.space_view(),
            203 | 205 if noaa => self.arakawa(number == 203),
            204 if noaa => {
                self.dimensions(28)?;
                self.draft.needs(CURVILINEAR, "A curvilinear grid")
            }
            _ => {
                // Nearly every kind starts with its numbers of columns and rows.
                self.dimensions(28)?;
                let points = self.draft.described_points();
                if self
                    .draft
                    .declared
                    .is_some_and(|values| Some(values) != points)
                {
                    self.draft.rows = 0;
                }
                let what = format!(
                    "Grid type {number} of centre {} is not one that can be placed",
                    self.centre
                );
                self.draft.unsupported(KIND, &what)
            }
        }
    }

    fn count(&self, octet: usize) -> u32 {
        self.octets.present(octet, 2).unwrap_or(0) as u32
    }

    /// A signed number of three octets, or 0 if it is missing.
    fn number(&self, octet: usize) -> f64 {
        self.octets
            .present(octet, 3)
            .and(self.octets.get(octet, 3))
            .map_or(0, signed) as f64
    }

    fn degrees(&self, octet: usize) -> f64 {
        self.number(octet) / 1e3
    }

    fn place(&self, octet: usize) -> LatLon {
        LatLon::new(self.degrees(octet), self.degrees(octet + 3))
    }

    fn require(&self, length: usize) -> Result<(), Unplaced> {
        match self.octets.0.len() {
            found if found < length => Err(Unplaced::Invalid(format!(
                "the grid description has {found} octets, and needs {length}"
            ))),
            _ => Ok(()),
        }
    }

    /// Reads what the kinds of at least `length` octets share.
    fn dimensions(&mut self, length: usize) -> Result<(), Unplaced> {
        (self.draft.columns, self.draft.rows) = (self.count(7), self.count(9));
        self.draft.component_flags = self.octets.u8(FLAGS);
        self.draft.scanning = Scanning::grib1(self.octets.u8(28));
        self.require(length)
    }

    fn earth(&mut self, in_metres: bool) -> Earth {
        earth::grib1(
            self.octets.u8(FLAGS),
            self.centre,
            &mut self.draft,
            in_metres,
        )
    }

    /// `variant` adds 1 for a rotation and 2 for a stretching.
    fn lat_lon(&mut self, variant: u8, gaussian: bool) -> Placed {
        let length = 32 + 10 * variant.count_ones() as usize;
        self.dimensions(if variant == 0 { 28 } else { length })?;
        if self.draft.columns == 0 || self.draft.rows == 0 {
            self.draft.row_lengths = Some(self.row_lengths(length)?);
        }
        let pole = |octet| {
            (
                self.place(octet),
                self.octets.get(octet + 6, 4).map_or(0.0, ibm_float),
            )
        };
        let frame = Frame {
            rotation: (variant & 1 != 0).then(|| pole(33)),
            stretching: (variant & 2 != 0).then(|| pole(length - 9)),
        };
        let step =
            |octet| (self.octets.u8(FLAGS) & 0x80 != 0).then(|| f64::from(self.count(octet)) / 1e3);
        let (lon_step, lat_step) = (step(24), step(26));
        let grid = LatLonGrid {
            crs: frame.crs(self.earth(false))?,
            first: self.place(11),
            last: self.place(18),
            gaussian_n: gaussian.then(|| self.count(26)),
            unit: UNIT,
            octet: 18,
            lon_step,
            lat_step,
        };
        grid.place(&mut self.draft)
    }

    /// The list follows the vertical coordinates, which follow the `length` fixed octets unless octet 5 points elsewhere.
    fn row_lengths(&self, length: usize) -> Result<Vec<u32>, Unplaced> {
        let pointer = self
            .octets
            .present(5, 1)
            .map(|octet| octet as usize)
            .filter(|&octet| octet > length);
        let start =
            pointer.unwrap_or(length + 1) + 4 * self.octets.present(4, 1).unwrap_or(0) as usize;
        let lines = self.draft.rows.max(self.draft.columns) as usize;
        let list = self
            .octets
            .get(start, 2 * lines)
            .ok_or("the list of row lengths is cut short")?;
        Ok(list
            .chunks_exact(2)
            .map(|bytes| unsigned(bytes) as u32)
            .collect())
    }

    /// `increments` is where the two lengths in metres start.
    fn plane(&mut self, length: usize, increments: usize) -> Result<Plane, Unplaced> {
        self.dimensions(length)?;
        let [dx, dy] = [increments, increments + 3].map(|octet| self.number(octet).abs());
        Ok(Plane {
            earth: self.earth(true),
            first: self.place(11),
            dx,
            dy,
        })
    }

    fn conic(&mut self, equal_area: bool) -> Placed {
        let plane = self.plane(34, 21)?;
        let parallels = [self.degrees(29), self.degrees(32)];
        let origin = LatLon::new(parallels[0], self.degrees(18));
        if equal_area {
            return plane.place(&mut self.draft, Projection::Albers { origin, parallels });
        }
        plane.lambert(&mut self.draft, origin, parallels, self.octets.u8(27))
    }

    fn space_view(&mut self) -> Placed {
        self.dimensions(38)?;
        let earth = self.earth(true);
        let (across, mut up) = (self.number(18), self.number(21));
        if up == across {
            // One figure for both diameters stands for square cells.
            up *= earth.polar_radius() / earth.equatorial_radius();
        }
        let from_origin =
            |point, origin| f64::from(self.count(point)) - f64::from(self.count(origin));
        let view = SpaceView {
            beneath: self.place(11),
            diameter: (across, up),
            centre: (from_origin(24, 35), from_origin(26, 37)),
            distance: self
                .octets
                .present(32, 3)
                .map(|millionths| millionths as f64 / 1e6),
            orientation: self.degrees(29),
            earth,
        };
        view.place(&mut self.draft)
    }

    fn arakawa(&mut self, staggered: bool) -> Placed {
        self.dimensions(if staggered { 28 } else { 34 })?;
        let (earth, first, centre, last) = (
            self.earth(false),
            self.place(11),
            self.place(18),
            self.place(29),
        );
        if staggered {
            return arakawa::e_grid(&mut self.draft, earth, centre, first);
        }
        arakawa::b_grid(&mut self.draft, earth, centre, first, Some(last))
    }
}
