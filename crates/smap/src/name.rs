//! Granule file names (section 4.3 of the specification).

use std::fmt;
use std::str::FromStr;

use crate::version::digits;
use crate::{Collection, Error, Interval, ScienceVersion, Utc};

const PREFIX: &str = "SMAP_L4_SM_";
const NO_TIME: &str = "00000000T000000";
/// The length of a name without its extension.
const STEM_LENGTH: usize = 41;

/// What a file of a given name holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Extension {
    /// `.h5`: the granule.
    H5,
    /// `.qa`: its statistics, as text.
    Qa,
}

/// A name such as `SMAP_L4_SM_gph_20141225T193000_Vv3030_002.h5`.
///
/// [`str::parse`] takes exactly that form, and [`GranuleName::find`] takes it inside a longer name.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct GranuleName {
    /// The kind of granule.
    pub collection: Collection,
    /// The middle of a gph average, or the instant of an aup analysis. Constants have none.
    pub time: Option<Utc>,
    /// The science version.
    pub version: ScienceVersion,
    /// How many times this granule has been made, from 1.
    pub counter: u16,
    /// Granule or statistics.
    pub extension: Extension,
}

impl GranuleName {
    /// The name of the first making of a granule.
    pub fn new(collection: Collection, time: Option<Utc>, version: ScienceVersion) -> Self {
        Self {
            collection,
            time,
            version,
            counter: 1,
            extension: Extension::H5,
        }
    }

    /// Finds a name inside a path, or inside what a subsetting service made of it, such as
    /// `123_SMAP_L4_SM_aup_20150401T000000_Vv6032_001_HEGOUT.nc`.
    pub fn find(text: &str) -> Option<Self> {
        text.rmatch_indices(PREFIX).find_map(|(at, _)| {
            let (stem, rest) = text[at..].split_at_checked(STEM_LENGTH)?;
            let is_qa = rest
                .split('.')
                .skip(1)
                .any(|part| part.eq_ignore_ascii_case("qa"));
            Self::from_stem(stem, if is_qa { Extension::Qa } else { Extension::H5 }).ok()
        })
    }

    /// The three hours that the time stamp stands for.
    pub fn interval(&self) -> Option<Interval> {
        Interval::around(self.time?)
    }

    /// The same name with another extension.
    pub fn with_extension(self, extension: Extension) -> Self {
        Self { extension, ..self }
    }

    fn from_stem(stem: &str, extension: Extension) -> Result<Self, Error> {
        let parts: Vec<&str> = stem
            .strip_prefix(PREFIX)
            .unwrap_or_default()
            .split('_')
            .collect();
        let [collection, stamp, version, counter] = parts[..] else {
            return Err(Error::malformed(
                stem,
                "a name such as SMAP_L4_SM_gph_20141225T193000_Vv3030_002",
            ));
        };
        let collection = collection.parse()?;
        let time = match (collection, stamp) {
            (Collection::Lmc, NO_TIME) => None,
            (Collection::Lmc, _) => {
                return Err(Error::malformed(
                    stamp,
                    "the lmc time stamp, 00000000T000000",
                ));
            }
            _ if stamp.len() != NO_TIME.len() => {
                return Err(Error::malformed(stamp, "a time such as 20150401T013000"));
            }
            _ => Some(stamp.parse()?),
        };
        let counter =
            digits(counter, 3).ok_or_else(|| Error::malformed(counter, "a counter such as 001"))?;
        Ok(Self {
            collection,
            time,
            version: version.parse()?,
            counter,
            extension,
        })
    }
}

impl FromStr for GranuleName {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match text.rsplit_once('.') {
            Some((stem, "h5")) => Self::from_stem(stem, Extension::H5),
            Some((stem, "qa")) => Self::from_stem(stem, Extension::Qa),
            _ => Err(Error::malformed(text, "a name that ends in .h5 or .qa")),
        }
    }
}

impl fmt::Display for GranuleName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            collection,
            version,
            counter,
            ..
        } = self;
        let stamp = self.time.map_or_else(|| NO_TIME.to_owned(), Utc::compact);
        let extension = match self.extension {
            Extension::H5 => "h5",
            Extension::Qa => "qa",
        };
        write!(
            f,
            "{PREFIX}{collection}_{stamp}_{version}_{counter:03}.{extension}"
        )
    }
}
