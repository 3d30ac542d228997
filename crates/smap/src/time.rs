//! UTC instants, and the two ways in which granules count seconds.

use std::fmt;
use std::str::FromStr;

use jiff::Timestamp;
use jiff::civil::DateTime;
use jiff::tz::Offset;

use crate::Error;

/// 2000-01-01T11:58:55.816Z, in Unix milliseconds.
const J2000_EPOCH: i64 = 946_727_935_816;
/// 2000-01-01T12:00:00Z, from which `/time` really counts.
const NOON_EPOCH: i64 = 946_728_000_000;
/// The midnights that followed a leap second since J2000, in Unix seconds:
/// January 2006, January 2009, July 2012, July 2015 and January 2017.
const LEAP_MIDNIGHTS: [i64; 5] = [
    1_136_073_600,
    1_230_768_000,
    1_341_100_800,
    1_435_708_800,
    1_483_228_800,
];
/// The years 1 to 9998, in Unix milliseconds.
const SUPPORTED: std::ops::Range<i64> = -62_135_596_800_000..253_370_764_800_000;

/// An instant in UTC, to the millisecond. It can fall inside a leap second.
///
/// It prints and parses as `2015-04-01T01:30:00Z`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Utc {
    unix_seconds: i64,
    /// From 1000 inside a leap second, which prolongs 23:59:59.
    millisecond: u16,
}

fn whole_milliseconds(seconds: f64, epoch: i64) -> Option<i64> {
    (seconds.abs() < 1e12).then(|| epoch + (seconds * 1000.0).round() as i64)
}

impl Utc {
    /// The instant so many milliseconds after 1970, leap seconds not counted.
    pub fn from_unix_milliseconds(milliseconds: i64) -> Option<Self> {
        SUPPORTED.contains(&milliseconds).then_some(Self {
            unix_seconds: milliseconds.div_euclid(1000),
            millisecond: milliseconds.rem_euclid(1000) as u16,
        })
    }

    /// Milliseconds since 1970. A leap second counts as the second that follows it.
    pub fn unix_milliseconds(self) -> i64 {
        self.unix_seconds * 1000 + i64::from(self.millisecond)
    }

    /// Converts SI seconds since 2000-01-01T11:58:55.816Z, leap seconds included,
    /// as the specification defines `tb_h_obs_time_sec` and `tb_v_obs_time_sec`.
    ///
    /// Leap seconds are known from 1999 to 2017, the last one announced.
    pub fn from_j2000_seconds(seconds: f64) -> Option<Self> {
        let mut milliseconds = whole_milliseconds(seconds, J2000_EPOCH)?;
        for midnight in LEAP_MIDNIGHTS {
            match milliseconds - midnight * 1000 {
                ..0 => break,
                within @ 0..1000 => {
                    let millisecond = 1000 + within as u16;
                    return Some(Self {
                        unix_seconds: midnight - 1,
                        millisecond,
                    });
                }
                _ => milliseconds -= 1000,
            }
        }
        Self::from_unix_milliseconds(milliseconds)
    }

    /// The reverse of [`Utc::from_j2000_seconds`].
    pub fn j2000_seconds(self) -> f64 {
        let leaps = LEAP_MIDNIGHTS
            .iter()
            .filter(|&&midnight| midnight <= self.unix_seconds)
            .count();
        (self.unix_milliseconds() - J2000_EPOCH) as f64 / 1000.0 + leaps as f64
    }

    /// Converts the value of a granule's `/time` dataset.
    ///
    /// Its `units` attribute names the J2000 epoch, but the value counts from 12:00:00 UTC and
    /// leaves out leap seconds. Reading it by its units gives a time 64.184 s too early.
    pub fn from_time_dataset(seconds: f64) -> Option<Self> {
        Self::from_unix_milliseconds(whole_milliseconds(seconds, NOON_EPOCH)?)
    }

    /// The reverse of [`Utc::from_time_dataset`].
    pub fn time_dataset_seconds(self) -> f64 {
        (self.unix_milliseconds() - NOON_EPOCH) as f64 / 1000.0
    }

    /// The form in file names: `20150401T013000`.
    pub fn compact(self) -> String {
        self.to_string()
            .chars()
            .filter(|c| !matches!(c, '-' | ':'))
            .take(15)
            .collect()
    }

    pub(crate) fn plus_minutes(self, minutes: i64) -> Option<Self> {
        Self::from_unix_milliseconds(self.unix_milliseconds() + minutes * 60_000)
    }
}

impl fmt::Display for Utc {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let stamp = Timestamp::from_second(self.unix_seconds).map_err(|_| fmt::Error)?;
        let civil = Offset::UTC.to_datetime(stamp);
        let second = civil.second() + i8::from(self.millisecond >= 1000);
        write!(
            f,
            "{:04}-{:02}-{:02}",
            civil.year(),
            civil.month(),
            civil.day()
        )?;
        write!(f, "T{:02}:{:02}:{second:02}", civil.hour(), civil.minute())?;
        match self.millisecond % 1000 {
            0 => f.write_str("Z"),
            fraction => write!(f, ".{fraction:03}Z"),
        }
    }
}

fn parse(text: &str) -> Option<Utc> {
    let text = text.strip_suffix('Z').unwrap_or(text);
    let (whole, fraction) = text.split_once('.').unwrap_or((text, "0"));
    let compact: String = whole.chars().filter(|c| !matches!(c, '-' | ':')).collect();
    if compact.len() != 15 || compact.get(8..9)? != "T" {
        return None;
    }
    let number =
        |at: usize, width: usize| crate::version::digits(compact.get(at..at + width)?, width);
    let pair = |at: usize| number(at, 2).map(|value| value as i8);
    let (year, second) = (number(0, 4)? as i16, pair(13)?);
    let leap = second == 60;
    let second = second - i8::from(leap);
    let civil = DateTime::new(year, pair(4)?, pair(6)?, pair(9)?, pair(11)?, second, 0).ok()?;
    let unix_seconds = Offset::UTC.to_timestamp(civil).ok()?.as_second();
    if !SUPPORTED.contains(&(unix_seconds * 1000))
        || leap && !LEAP_MIDNIGHTS.contains(&(unix_seconds + 1))
    {
        return None;
    }
    let thousandths = crate::version::digits(format!("{fraction}00").get(..3)?, 3)?;
    Some(Utc {
        unix_seconds,
        millisecond: thousandths + if leap { 1000 } else { 0 },
    })
}

impl FromStr for Utc {
    type Err = Error;

    /// Reads `2015-04-01T01:30:00.000Z` or `20150401T013000`.
    fn from_str(text: &str) -> Result<Self, Error> {
        parse(text.trim()).ok_or_else(|| Error::malformed(text, "a time such as 20150401T013000"))
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for Utc {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for Utc {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?
            .parse()
            .map_err(serde::de::Error::custom)
    }
}

/// The three hours that a time stamp stands for: the span of a gph average, or the window whose
/// observations an aup analysis takes in.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Interval {
    /// Ninety minutes before the stamp.
    pub start: Utc,
    /// Ninety minutes after it.
    pub end: Utc,
}

impl Interval {
    pub(crate) fn around(stamp: Utc) -> Option<Self> {
        Some(Self {
            start: stamp.plus_minutes(-90)?,
            end: stamp.plus_minutes(90)?,
        })
    }
}
