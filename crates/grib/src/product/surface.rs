//! Levels, and GRIB1's levels in GRIB2's terms.

use std::fmt;

use crate::Decimal;

/// A level, or one bound of a layer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Surface {
    /// The type of surface: GRIB2's code table 4.5.
    pub kind: u8,
    /// Its value in that table's unit, which is Pa for a pressure and metres for a height or depth.
    pub value: Option<Decimal>,
}

impl Surface {
    /// The ground or water surface.
    pub const GROUND: Self = Self {
        kind: 1,
        value: None,
    };
    /// Mean sea level.
    pub const MEAN_SEA_LEVEL: Self = Self {
        kind: 101,
        value: None,
    };

    /// The given height above the ground.
    pub fn metres_above_ground(metres: i32) -> Self {
        Self {
            kind: 103,
            value: Some(metres.into()),
        }
    }

    /// The given pressure level.
    pub fn hectopascals(pressure: i32) -> Self {
        Self {
            kind: 100,
            value: Some(Decimal::new(pressure.into(), -2)),
        }
    }

    /// Whether this is the surface `wanted`, which may leave its value open.
    pub fn matches(self, wanted: Self) -> bool {
        self.kind == wanted.kind && (wanted.value.is_none() || self.value == wanted.value)
    }

    /// The surfaces of a GRIB1 level of type `kind` (table 3), whose two octets are `stored`.
    pub(crate) fn from_grib1(kind: u8, stored: u16, centre: u16) -> (Option<Self>, Option<Self>) {
        let [top, bottom] = stored.to_be_bytes().map(i64::from);
        let at = |kind, digits, scale| {
            Some(Self {
                kind,
                value: Some(Decimal::new(digits, scale)),
            })
        };
        let named = |kind| (Some(Self { kind, value: None }), None);
        let level = |kind, scale| (at(kind, stored.into(), scale), None);
        let layer = |kind, scale| (at(kind, top, scale), at(kind, bottom, scale));
        let ncep = matches!(centre, 7..=9);
        match kind {
            1..=9 => named(kind),
            20 => level(20, 2),
            100 => level(100, -2),
            101 => layer(100, -3),
            102 => named(101),
            103 => level(102, 0),
            104 => layer(102, -2),
            105 => level(103, 0),
            106 => layer(103, -2),
            107 => level(104, 4),
            108 => layer(104, 2),
            109 => level(105, 0),
            110 => layer(105, 0),
            111 => level(106, 2),
            // ECMWF's deepest soil layer reaches 289 cm, which one octet cannot hold.
            112 if bottom == 255 => (
                at(106, top, 2),
                Some(Self {
                    kind: 106,
                    value: None,
                }),
            ),
            112 => layer(106, 2),
            113 => level(107, 0),
            114 => (at(107, 475 - top, 0), at(107, 475 - bottom, 0)),
            115 => level(108, -2),
            116 => layer(108, -2),
            117 => (
                at(109, crate::octets::signed(&stored.to_be_bytes()), 9),
                None,
            ),
            119 => level(111, 4),
            120 => layer(111, 2),
            121 => (at(100, 1100 - top, -2), at(100, 1100 - bottom, -2)),
            125 => level(103, 2),
            126 if ncep => level(100, 0),
            128 => (at(104, 1100 - top, 3), at(104, 1100 - bottom, 3)),
            141 => (at(100, top, -3), at(100, 1100 - bottom, -2)),
            160 => level(160, 0),
            200 => named(10),
            210 if centre == 98 => level(100, 0),
            _ => (None, None),
        }
    }
}

/// Prints WMO's name for the type, then the value: `Isobaric surface 85000 Pa`.
impl fmt::Display for Surface {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use gridscope_tables::Status::{Assigned, Deprecated};
        let entry = gridscope_tables::grib2::code("4.5", self.kind.into(), 0)
            .filter(|entry| matches!(entry.status, Assigned | Deprecated));
        let Some(entry) = entry else {
            write!(f, "Level type {}", self.kind)?;
            return self.value.map_or(Ok(()), |value| write!(f, " {value}"));
        };
        f.write_str(entry.meaning)?;
        match (self.value, entry.unit) {
            (Some(value), Some(unit)) => write!(f, " {value} {unit}"),
            (Some(value), None) if value != Decimal::from(0) => write!(f, " {value}"),
            _ => Ok(()),
        }
    }
}
