//! GRIB2's section 3.

mod angular;
mod planar;

use gridscope_geo::{Earth, LatLon};

use super::draft::{Draft, Placed, Unplaced};
use super::scanning::Scanning;
use super::{Companions, GridDefinition, earth, is_noaa};
use crate::octets::{Octets, signed};

const POINTS: usize = 7;
const TEMPLATE: usize = 13;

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

    fn spectral(&mut self, turned: bool) -> Placed {
        self.require(28)?;
        self.draft
            .spectral([15, 19, 23].map(|octet| self.count(octet)), turned)
    }
}
