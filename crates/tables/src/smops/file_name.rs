//! The names that SMOPS files are published under.

use super::Version;
use crate::Date;

/// How much time a file covers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Period {
    /// A day.
    Daily,
    /// Six hours.
    SixHourly,
}

/// What a SMOPS file's name says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FileName {
    /// The version, which only the names of 4.0 give. The older forms mean 3.0 or before.
    pub version: Option<Version>,
    /// How much time the file covers.
    pub period: Period,
    /// The first date in the name. It is the start of the period, except in
    /// `NPR_SMOPS_CMAP_DYYYYMMDDHH`, where version 3.0 gives the end.
    pub date: Date,
    /// The last hour that the file covers, in the names of 4.0.
    pub end: Option<Date>,
    /// When the file was made, in the names of 4.0.
    pub created: Option<Date>,
}

impl FileName {
    /// Reads any of these, in either case and with anything before or after:
    ///
    /// - `NPR_SMOPS_CMAP_D20180618.gr2` and `NPR_SMOPS_CMAP_D2018061806.gr2`
    /// - `smops_d20170118_s060000_cness.gr2`
    /// - `NPR-SMOPS-CMAP-6hrly_v4r0_blend_s202404250600000_e202404251159599_c202404251440470.grib2`
    pub fn parse(name: &str) -> Option<Self> {
        let name = name.to_ascii_lowercase();
        let (_, rest) = name.rsplit_once("smops")?;
        let parts = || rest.split(['_', '-', '.', ' ']);
        let stamp = |letter: char| {
            parts()
                .filter_map(|part| part.strip_prefix(letter))
                .find(|digits| {
                    digits.len() >= 6 && digits.bytes().all(|byte| byte.is_ascii_digit())
                })
        };
        if let Some(day) = stamp('d') {
            let hour = day.get(8..10).or_else(|| stamp('s')?.get(..2));
            let period = if hour.is_some() {
                Period::SixHourly
            } else {
                Period::Daily
            };
            return Some(Self {
                version: None,
                period,
                date: date(day, hour)?,
                end: None,
                created: None,
            });
        }
        let full = |letter| stamp(letter).and_then(|digits| date(digits, digits.get(8..10)));
        let release = parts().find_map(|part| part.strip_prefix('v')?.split_once('r'));
        Some(Self {
            version: Some(release?.0.parse().ok()?),
            period: if rest.contains("6hrly") {
                Period::SixHourly
            } else {
                Period::Daily
            },
            date: full('s')?,
            end: full('e'),
            created: full('c'),
        })
    }
}

fn date(digits: &str, hour: Option<&str>) -> Option<Date> {
    let date = Date::new(
        digits.get(..4)?.parse().ok()?,
        digits.get(4..6)?.parse().ok()?,
        digits.get(6..8)?.parse().ok()?,
        hour.map_or(Ok(0), str::parse).ok()?,
    );
    ((1..=12).contains(&date.month) && (1..=31).contains(&date.day) && date.hour <= 24)
        .then_some(date)
}
