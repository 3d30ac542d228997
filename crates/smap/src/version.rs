//! Science version IDs and composite release IDs.

use std::fmt;
use std::str::FromStr;

use crate::Error;

/// How far validation had come when a version was made.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Launch {
    /// `0`: simulated, before launch.
    Simulated,
    /// `a`: before the public beta.
    Alpha,
    /// `b`: the beta release.
    Beta,
    /// `v`: a validated release.
    Validated,
    /// Another letter, which the specification does not define.
    Other(char),
}

impl Launch {
    /// The character in a version ID.
    pub fn letter(self) -> char {
        match self {
            Self::Simulated => '0',
            Self::Alpha => 'a',
            Self::Beta => 'b',
            Self::Validated => 'v',
            Self::Other(letter) => letter,
        }
    }

    /// The status in words.
    pub fn meaning(self) -> &'static str {
        match self {
            Self::Simulated => "simulated before launch",
            Self::Alpha => "alpha release",
            Self::Beta => "beta release",
            Self::Validated => "validated release",
            Self::Other(_) => "release of an undefined kind",
        }
    }
}

/// A science version such as `Vv7032`. Versions sort by their numbers.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct ScienceVersion {
    /// The first digit, which changes with the algorithm.
    pub major: u8,
    /// The last three digits, which change with anything that affects the science.
    pub minor: u16,
    /// The validation status.
    pub launch: Launch,
}

impl ScienceVersion {
    /// The version that edition 1.6 of the specification describes.
    pub const SPECIFIED: Self = Self {
        major: 7,
        minor: 32,
        launch: Launch::Validated,
    };
}

/// The value of exactly `width` ASCII digits.
pub(crate) fn digits(text: &str, width: usize) -> Option<u16> {
    let fits = text.len() == width && text.bytes().all(|byte| byte.is_ascii_digit());
    text.parse().ok().filter(|_| fits)
}

impl FromStr for ScienceVersion {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let parse = || {
            let rest = text.strip_prefix('V')?;
            let launch = match rest.chars().next()? {
                '0' => Launch::Simulated,
                'a' => Launch::Alpha,
                'b' => Launch::Beta,
                'v' => Launch::Validated,
                letter if letter.is_ascii_lowercase() => Launch::Other(letter),
                _ => return None,
            };
            let number = digits(rest.get(1..)?, 4)?;
            Some(Self {
                major: (number / 1000) as u8,
                minor: number % 1000,
                launch,
            })
        };
        parse().ok_or_else(|| Error::malformed(text, "a science version such as Vv7032"))
    }
}

impl fmt::Display for ScienceVersion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "V{}{}{:03}",
            self.launch.letter(),
            self.major,
            self.minor
        )
    }
}

/// A science version with four more digits, which also count changes that leave the science alone.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct CompositeReleaseId {
    /// The first six characters.
    pub version: ScienceVersion,
    /// The last four digits.
    pub appendix: u16,
}

impl FromStr for CompositeReleaseId {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let parse = || {
            let (version, appendix) = text.split_at_checked(6)?;
            Some(Self {
                version: version.parse().ok()?,
                appendix: digits(appendix, 4)?,
            })
        };
        parse().ok_or_else(|| Error::malformed(text, "a composite release ID such as Vv70320001"))
    }
}

impl fmt::Display for CompositeReleaseId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{:04}", self.version, self.appendix)
    }
}
