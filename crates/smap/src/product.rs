//! The mission's products, and the three collections of L4_SM.

use std::fmt;
use std::str::FromStr;

use crate::Error;

/// One of the SMAP mission's distributed products (table 1 of the specification).
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Product {
    /// The mission's name, as in file names: `L4_SM`.
    pub short_name: &'static str,
    /// The data centres' name: `SPL4SMGP`.
    pub ecs_short_name: &'static str,
    /// What the product holds.
    pub description: &'static str,
    /// Grid spacing or footprint in kilometres, as two sides. Raw data have none.
    pub resolution_km: Option<(u8, u8)>,
    /// The mean delay from observation to the public archive.
    pub latency_hours: u16,
}

const fn product(
    short_name: &'static str,
    ecs_short_name: &'static str,
    description: &'static str,
    resolution_km: Option<(u8, u8)>,
    latency_hours: u16,
) -> Product {
    Product {
        short_name,
        ecs_short_name,
        description,
        resolution_km,
        latency_hours,
    }
}

#[rustfmt::skip]
static PRODUCTS: [Product; 17] = [
    product("L1A_Radar", "SPL1AA", "Unprocessed radar data, in time order", None, 12),
    product("L1A_Radiometer", "SPL1AP", "Unprocessed radiometer data, in time order", None, 12),
    product("L1B_S0_LoRes", "SPL1BS0", "Coarse radar backscatter, in time order", Some((5, 30)), 12),
    product("L1B_TB", "SPL1BTB", "Brightness temperature, in time order", Some((36, 47)), 12),
    product("L1C_S0_HiRes", "SPL1CS0", "Fine radar backscatter, gridded by half orbit", Some((1, 1)), 12),
    product("L1C_TB", "SPL1CTB", "Brightness temperature, gridded by half orbit", Some((36, 36)), 12),
    product("L2_SM_A", "SPL2SMA", "Soil moisture from the radar, by half orbit", Some((3, 3)), 24),
    product("L2_SM_P", "SPL2SMP", "Soil moisture from the radiometer, by half orbit", Some((36, 36)), 24),
    product("L2_SM_AP", "SPL2SMAP", "Soil moisture from both instruments, by half orbit", Some((9, 9)), 24),
    product("L3_FT_A", "SPL3FTA", "Daily freeze and thaw state from the radar", Some((3, 3)), 50),
    product("L3_SM_A", "SPL3SMA", "Daily soil moisture from the radar", Some((3, 3)), 50),
    product("L3_SM_P", "SPL3SMP", "Daily soil moisture from the radiometer", Some((36, 36)), 50),
    product("L3_SM_AP", "SPL3SMAP", "Daily soil moisture from both instruments", Some((9, 9)), 50),
    product("L4_SM", "SPL4SMGP", "Surface and root zone soil moisture: geophysical fields", Some((9, 9)), 7 * 24),
    product("L4_SM", "SPL4SMAU", "Surface and root zone soil moisture: analysis update", Some((9, 9)), 7 * 24),
    product("L4_SM", "SPL4SMLM", "Surface and root zone soil moisture: land model constants", Some((9, 9)), 7 * 24),
    product("L4_C", "SPL4C", "Net exchange of carbon between land and air", Some((9, 9)), 14 * 24),
];

impl Product {
    /// Every product. L4_SM has a row for each collection.
    pub fn all() -> &'static [Product] {
        &PRODUCTS
    }

    /// The product with this ECS short name.
    pub fn by_ecs_short_name(name: &str) -> Option<&'static Product> {
        PRODUCTS
            .iter()
            .find(|product| product.ecs_short_name == name)
    }
}

/// The three kinds of L4_SM granule.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Collection {
    /// Geophysical fields, averaged over three hours.
    Gph,
    /// The analysis update: observations, forecast and analysis at one instant.
    Aup,
    /// Land model constants, one granule for each science version.
    Lmc,
}

impl Collection {
    /// Every collection.
    pub const ALL: &'static [Collection] = &[Self::Gph, Self::Aup, Self::Lmc];

    /// The three letters in file names.
    pub fn id(self) -> &'static str {
        match self {
            Self::Gph => "gph",
            Self::Aup => "aup",
            Self::Lmc => "lmc",
        }
    }

    /// The data centres' name, such as `SPL4SMGP`.
    pub fn ecs_short_name(self) -> &'static str {
        match self {
            Self::Gph => "SPL4SMGP",
            Self::Aup => "SPL4SMAU",
            Self::Lmc => "SPL4SMLM",
        }
    }

    /// The collection in words.
    pub fn title(self) -> &'static str {
        match self {
            Self::Gph => "Geophysical data",
            Self::Aup => "Analysis update",
            Self::Lmc => "Land model constants",
        }
    }
}

impl fmt::Display for Collection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.id())
    }
}

impl FromStr for Collection {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let found = Self::ALL.iter().find(|collection| collection.id() == text);
        found
            .copied()
            .ok_or_else(|| Error::malformed(text, "a collection (gph, aup or lmc)"))
    }
}
