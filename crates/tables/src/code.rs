//! The numbers by which a file names a parameter.

use core::fmt;
use core::str::FromStr;

/// A parameter's numeric code, written `2/3/210` in GRIB2 and `130/228` in GRIB1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Code {
    /// A GRIB2 parameter.
    Grib2 {
        /// Code table 0.0.
        discipline: u8,
        /// Code table 4.1.
        category: u8,
        /// Code table 4.2.
        number: u8,
    },
    /// A GRIB1 parameter.
    Grib1 {
        /// The version of the parameter table.
        table: u8,
        /// The row of that table.
        number: u8,
    },
}

impl Code {
    /// A GRIB2 code.
    pub const fn grib2(discipline: u8, category: u8, number: u8) -> Self {
        Self::Grib2 {
            discipline,
            category,
            number,
        }
    }

    /// A GRIB1 code.
    pub const fn grib1(table: u8, number: u8) -> Self {
        Self::Grib1 { table, number }
    }

    /// The parameter number: the code's last part.
    pub const fn number(self) -> u8 {
        match self {
            Self::Grib2 { number, .. } | Self::Grib1 { number, .. } => number,
        }
    }

    /// Another number of the same category or table.
    pub(crate) const fn with_number(self, number: u8) -> Self {
        match self {
            Self::Grib2 {
                discipline,
                category,
                ..
            } => Self::grib2(discipline, category, number),
            Self::Grib1 { table, .. } => Self::grib1(table, number),
        }
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Grib2 {
                discipline,
                category,
                number,
            } => write!(f, "{discipline}/{category}/{number}"),
            Self::Grib1 { table, number } => write!(f, "{table}/{number}"),
        }
    }
}

/// Accepts `/`, `.`, `-`, `:`, `,`, `_` or spaces between the numbers.
impl FromStr for Code {
    type Err = ParseCodeError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let mut parts = text
            .split(['/', '.', '-', ':', ',', '_', ' '])
            .filter(|part| !part.is_empty())
            .map(str::parse::<u8>);
        match (parts.next(), parts.next(), parts.next(), parts.next()) {
            (Some(Ok(table)), Some(Ok(number)), None, _) => Ok(Self::grib1(table, number)),
            (Some(Ok(discipline)), Some(Ok(category)), Some(Ok(number)), None) => {
                Ok(Self::grib2(discipline, category, number))
            }
            _ => Err(ParseCodeError),
        }
    }
}

/// The text is not a parameter code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseCodeError;

impl fmt::Display for ParseCodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(
            "a parameter code is discipline/category/number (2/3/210), or table/number in GRIB1 \
             (130/228), each from 0 to 255",
        )
    }
}

impl core::error::Error for ParseCodeError {}
