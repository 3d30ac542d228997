//! The versions, and which numbers each gives to which sensor.

use core::fmt;
use core::ops::RangeInclusive;
use core::str::FromStr;

use super::{Layer, Sensor};
use crate::Date;

pub(super) const NUMBERS: RangeInclusive<u8> = 210..=253;

/// A layout of SMOPS files, oldest first. It is written `early`, `1.3`, `2.0`, `3.0` or `4.0`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Version {
    /// The archive of 2007 to 2012, with one ASCAT.
    Early,
    /// Version 1.3.
    V1_3,
    /// Version 2.0, with AMSR2.
    V2_0,
    /// Version 3.0, with GMI and SMAP.
    V3_0,
    /// Version 4.0, with ASCAT-C and without SMOS.
    V4_0,
}

/// A sensor's numbers for moisture, deviation, hour, minute and quality; 0 where it has none.
type Layout = &'static [(Sensor, [u8; 5])];

impl Version {
    /// Every version, oldest first.
    pub const ALL: &'static [Self] = &[Self::Early, Self::V1_3, Self::V2_0, Self::V3_0, Self::V4_0];

    /// The layer that this version gives a parameter number to.
    pub fn layer(self, number: u8) -> Option<Layer> {
        Layer::new(self, number)
    }

    /// Every layer, by number.
    pub fn layers(self) -> impl Iterator<Item = Layer> {
        NUMBERS.filter_map(move |number| self.layer(number))
    }

    /// The version in production at a date. The dates are those at which one user switched, and
    /// 3.0 was also regenerated back to 2012, so this is only a hint.
    pub fn current_at(date: Date) -> Self {
        const STARTS: [(Date, Version); 4] = [
            (Date::new(2024, 7, 4, 18), Version::V4_0),
            (Date::new(2017, 8, 24, 12), Version::V3_0),
            (Date::new(2016, 10, 31, 12), Version::V2_0),
            // Version 1.3 has a layer for Metop-B, which was launched on this day.
            (Date::new(2012, 9, 17, 0), Version::V1_3),
        ];
        STARTS
            .iter()
            .find(|(start, _)| date >= *start)
            .map_or(Self::Early, |&(_, version)| version)
    }

    pub(super) fn product(self) -> &'static str {
        match self {
            Self::Early => "NOAA SMOPS early",
            Self::V1_3 => "NOAA SMOPS 1.3",
            Self::V2_0 => "NOAA SMOPS 2.0",
            Self::V3_0 => "NOAA SMOPS 3.0",
            Self::V4_0 => "NOAA SMOPS 4.0",
        }
    }

    pub(super) fn layout(self) -> Layout {
        use Sensor::*;
        match self {
            Self::Early => &[
                (Blended, [210, 0, 217, 218, 231]),
                (AmsrE, [211, 0, 219, 220, 232]),
                (Smos, [212, 0, 221, 222, 233]),
                (AscatA, [213, 0, 223, 224, 234]),
                (WindSat, [214, 0, 225, 226, 235]),
                (Spare1, [215, 0, 227, 228, 236]),
                (Spare2, [216, 0, 229, 230, 237]),
            ],
            Self::V1_3 => &[
                (Blended, [210, 0, 217, 218, 231]),
                (AmsrE, [211, 0, 219, 220, 232]),
                (Smos, [212, 0, 221, 222, 233]),
                (AscatA, [213, 0, 223, 224, 234]),
                (AscatB, [214, 0, 225, 226, 235]),
                (WindSat, [215, 0, 227, 228, 236]),
                (Spare1, [216, 0, 229, 230, 237]),
            ],
            Self::V2_0 => &[
                (Blended, [210, 0, 217, 218, 231]),
                (NrtSmos, [211, 0, 219, 220, 232]),
                (Smos, [212, 0, 221, 222, 233]),
                (AscatA, [213, 0, 223, 224, 234]),
                (AscatB, [214, 0, 225, 226, 235]),
                (Amsr2, [215, 0, 227, 228, 236]),
                (Spare1, [216, 0, 229, 230, 237]),
            ],
            Self::V3_0 => &[
                (Blended, [210, 219, 220, 221, 240]),
                (NrtSmos, [211, 0, 222, 223, 241]),
                (Smos, [212, 0, 224, 225, 242]),
                (AscatA, [213, 0, 226, 227, 243]),
                (AscatB, [214, 0, 228, 229, 244]),
                (Amsr2, [215, 0, 230, 231, 245]),
                (Gmi, [216, 0, 232, 233, 246]),
                (NrtSmap, [217, 0, 234, 235, 247]),
                (Smap, [218, 0, 236, 237, 248]),
                (Spare1, [0, 0, 238, 239, 249]),
            ],
            Self::V4_0 => &[
                (Blended, [210, 219, 220, 221, 240]),
                (AscatB, [214, 0, 228, 229, 244]),
                (AscatC, [250, 0, 251, 252, 253]),
                (Amsr2, [215, 0, 230, 231, 245]),
                (Gmi, [216, 0, 232, 233, 246]),
                (NrtSmap, [217, 0, 234, 235, 247]),
                (Smap, [218, 0, 236, 237, 248]),
                (Spare1, [0, 0, 238, 239, 249]),
            ],
        }
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.product().trim_start_matches("NOAA SMOPS "))
    }
}

/// Also accepts `v3`, `3` and `v4r0`.
impl FromStr for Version {
    type Err = ParseVersionError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.trim().to_ascii_lowercase().trim_start_matches('v') {
            "early" => Ok(Self::Early),
            "1" | "1.3" | "1r3" => Ok(Self::V1_3),
            "2" | "2.0" | "2r0" => Ok(Self::V2_0),
            "3" | "3.0" | "3r0" => Ok(Self::V3_0),
            "4" | "4.0" | "4r0" => Ok(Self::V4_0),
            _ => Err(ParseVersionError),
        }
    }
}

/// The text is not a SMOPS version.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseVersionError;

impl fmt::Display for ParseVersionError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the SMOPS versions are early, 1.3, 2.0, 3.0 and 4.0")
    }
}

impl core::error::Error for ParseVersionError {}
