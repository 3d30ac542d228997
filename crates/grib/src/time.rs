//! Instants, and spans of time in the unit that the file gives them.

use std::fmt;

use jiff::Timestamp;
use jiff::civil::{Date, DateTime};
use jiff::tz::Offset;

const UNIX_EPOCH: DateTime = DateTime::constant(1970, 1, 1, 0, 0, 0, 0);

/// An instant in UTC, in the years 0 to 9999. It prints as `2024-03-01T18:00:00Z`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Time(DateTime);

impl Time {
    /// The given date and time, if the Gregorian calendar has it.
    pub fn new(year: u16, month: u8, day: u8, hour: u8, minute: u8, second: u8) -> Option<Self> {
        let year = i16::try_from(year).ok()?;
        // A part over 127 turns negative, and is refused like any other that is out of range.
        DateTime::new(
            year,
            month as i8,
            day as i8,
            hour as i8,
            minute as i8,
            second as i8,
            0,
        )
        .ok()
        .map(Self)
    }

    /// The time in seven octets: two for the year and one for each other part.
    pub(crate) fn from_octets(bytes: &[u8]) -> Option<Self> {
        let &[high, low, month, day, hour, minute, second] = bytes.first_chunk()?;
        Self::new(
            u16::from_be_bytes([high, low]),
            month,
            day,
            hour,
            minute,
            second,
        )
    }

    /// Year, month and day.
    pub fn date(self) -> (u16, u8, u8) {
        (
            self.0.year() as u16,
            self.0.month() as u8,
            self.0.day() as u8,
        )
    }

    /// Hour, minute and second.
    pub fn time_of_day(self) -> (u8, u8, u8) {
        (
            self.0.hour() as u8,
            self.0.minute() as u8,
            self.0.second() as u8,
        )
    }

    /// Seconds since 1970 began, leap seconds not counted.
    pub fn unix_seconds(self) -> i64 {
        self.0.duration_since(UNIX_EPOCH).as_secs()
    }

    /// This time moved by `span`. Months and years follow the calendar.
    pub fn checked_add(self, span: Span) -> Option<Self> {
        let moved = if span.count == 0 {
            self.0
        } else if let Some(months) = span.months() {
            let month = months
                .checked_add(i64::from(self.0.year()) * 12 + i64::from(self.0.month()) - 1)?;
            let year = i16::try_from(month.div_euclid(12)).ok()?;
            let first = Date::new(year, month.rem_euclid(12) as i8 + 1, 1).ok()?;
            let day = self.0.day().min(first.days_in_month());
            Date::new(year, first.month(), day)
                .ok()?
                .to_datetime(self.0.time())
        } else {
            // `DateTime::checked_add` would link all of jiff's error messages into the page.
            let moved = Timestamp::from_second(self.unix_seconds().checked_add(span.seconds()?)?);
            Offset::UTC.to_datetime(moved.ok()?)
        };
        (moved.year() >= 0).then_some(Self(moved))
    }
}

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ((year, month, day), (hour, minute, second)) = (self.date(), self.time_of_day());
        write!(
            f,
            "{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}Z"
        )
    }
}

/// The unit of a [`Span`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TimeUnit {
    /// Seconds.
    Second,
    /// Minutes.
    Minute,
    /// Hours.
    Hour,
    /// Days.
    Day,
    /// Calendar months.
    Month,
    /// Calendar years.
    Year,
    /// A reserved, local or missing code.
    Other(u8),
}

/// A length of time in its own unit, which may be negative. It prints as `75 min` or `6 h`.
///
/// GRIB's multiple units are multiplied out: two periods of 3 hours are 6 hours.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Span {
    /// How many units.
    pub count: i64,
    /// The unit.
    pub unit: TimeUnit,
}

impl Span {
    /// `count` units of GRIB2's code table 4.4 or GRIB1's table 4, which differ from 13 on.
    pub(crate) fn coded(count: i64, code: u8, edition: u8) -> Self {
        let (factor, unit) = match (code, edition) {
            (0, _) => (1, TimeUnit::Minute),
            (1, _) => (1, TimeUnit::Hour),
            (2, _) => (1, TimeUnit::Day),
            (3, _) => (1, TimeUnit::Month),
            (4, _) => (1, TimeUnit::Year),
            (5, _) => (10, TimeUnit::Year),
            (6, _) => (30, TimeUnit::Year),
            (7, _) => (100, TimeUnit::Year),
            (10, _) => (3, TimeUnit::Hour),
            (11, _) => (6, TimeUnit::Hour),
            (12, _) => (12, TimeUnit::Hour),
            (13, 2) | (254, 1) => (1, TimeUnit::Second),
            (13, 1) => (15, TimeUnit::Minute),
            (14, 1) => (30, TimeUnit::Minute),
            _ => (1, TimeUnit::Other(code)),
        };
        Self {
            count: count.saturating_mul(factor),
            unit,
        }
    }

    /// The length in seconds, unless the unit has no fixed length.
    pub fn seconds(self) -> Option<i64> {
        self.count.checked_mul(match self.unit {
            TimeUnit::Second => 1,
            TimeUnit::Minute => 60,
            TimeUnit::Hour => 3600,
            TimeUnit::Day => 86_400,
            _ => return None,
        })
    }

    fn months(self) -> Option<i64> {
        match self.unit {
            TimeUnit::Month => Some(self.count),
            TimeUnit::Year => self.count.checked_mul(12),
            _ => None,
        }
    }
}

impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let count = self.count;
        let plural = if count.unsigned_abs() == 1 { "" } else { "s" };
        match self.unit {
            TimeUnit::Second => write!(f, "{count} s"),
            TimeUnit::Minute => write!(f, "{count} min"),
            TimeUnit::Hour => write!(f, "{count} h"),
            TimeUnit::Day => write!(f, "{count} day{plural}"),
            TimeUnit::Month => write!(f, "{count} month{plural}"),
            TimeUnit::Year => write!(f, "{count} year{plural}"),
            TimeUnit::Other(code) => write!(f, "{count} of time unit {code}"),
        }
    }
}
