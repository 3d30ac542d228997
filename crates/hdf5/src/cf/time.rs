//! Times as CF counts them: so many units since a date, in one of several calendars.

use crate::Object;

const DAY: i64 = 86_400;
/// The days before each month, in a year that is not a leap year.
const DAYS_BEFORE: [i64; 12] = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Calendar {
    /// Julian until 4 October 1582, and Gregorian from the next day, the 15th.
    Standard,
    Gregorian,
    Julian,
    NoLeap,
    AllLeap,
    ThirtyDayMonths,
}

type Date = (i64, i64, i64);

impl Calendar {
    /// Days since a fixed day, which is the same day in the three real calendars.
    fn day_number(self, date @ (year, month, day): Date) -> i64 {
        let past = year - i64::from(month <= 2);
        let leap_days = match self {
            Self::Standard if date < (1582, 10, 15) => return Self::Julian.day_number(date),
            Self::Standard | Self::Gregorian => {
                past.div_euclid(4) - past.div_euclid(100) + past.div_euclid(400) + 2
            }
            Self::Julian => past.div_euclid(4),
            Self::NoLeap => 0,
            Self::AllLeap => past,
            Self::ThirtyDayMonths => return year * 360 + (month - 1) * 30 + day,
        };
        year * 365 + leap_days + DAYS_BEFORE[month as usize - 1] + day
    }

    /// The date with a day number, within the years 0 to 9999.
    fn date(self, number: i64) -> Option<Date> {
        if self == Self::Standard {
            let is_reformed = number >= Self::Gregorian.day_number((1582, 10, 15));
            return if is_reformed {
                Self::Gregorian
            } else {
                Self::Julian
            }
            .date(number);
        }
        let has_begun = |year, month| self.day_number((year, month, 1)) <= number;
        let year = (number / 367 - 1..)
            .find(|&year| !has_begun(year + 1, 1))
            .filter(|year| (0..=9999).contains(year))?;
        let month = (1..=12).rfind(|&month| has_begun(year, month))?;
        Some((year, month, number - self.day_number((year, month, 1)) + 1))
    }
}

/// The `units` and `calendar` of a time coordinate, such as `hours since 2008-01-01 00:00:00`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct TimeUnits {
    seconds_each: f64,
    /// The epoch, in seconds since the calendar's day 0.
    epoch: f64,
    calendar: Calendar,
}

impl TimeUnits {
    /// `None` if the object does not count time, or counts it in months or years.
    pub fn of(object: &Object) -> Option<Self> {
        Self::parse(
            object.text("units")?,
            object.text("calendar").unwrap_or("standard"),
        )
    }

    /// Reads the two attributes' text.
    pub fn parse(units: &str, calendar: &str) -> Option<Self> {
        let units = units.to_ascii_lowercase();
        let (unit, epoch) = units.split_once(" since ")?;
        let seconds_each = match unit.trim().trim_end_matches('s') {
            "nanosecond" => 1e-9,
            "microsecond" => 1e-6,
            "millisecond" | "msec" => 1e-3,
            "second" | "sec" | "" => 1.0,
            "minute" | "min" => 60.0,
            "hour" | "hr" | "h" => 3600.0,
            "day" | "d" => DAY as f64,
            _ => return None,
        };
        let calendar = match calendar.to_ascii_lowercase().as_str() {
            "standard" | "gregorian" | "utc" => Calendar::Standard,
            "proleptic_gregorian" => Calendar::Gregorian,
            "julian" => Calendar::Julian,
            "noleap" | "365_day" => Calendar::NoLeap,
            "all_leap" | "366_day" => Calendar::AllLeap,
            "360_day" => Calendar::ThirtyDayMonths,
            _ => return None,
        };
        let epoch = epoch
            .trim()
            .trim_end_matches("utc")
            .trim_end_matches("gmt")
            .trim_end_matches('z');
        let (date, clock) = epoch.split_once([' ', 't']).unwrap_or((epoch, ""));
        let mut parts = date.split('-').map(str::parse::<i16>);
        let mut part = |default| parts.next().unwrap_or(Ok(default)).ok().map(i64::from);
        let date = (
            part(0)?,
            part(1).filter(|month| (1..=12).contains(month))?,
            part(1)?,
        );
        let clock = clock.trim();
        let (clock, zone) = clock.split_at(clock.find([' ', '+', '-']).unwrap_or(clock.len()));
        let epoch = (calendar.day_number(date) * DAY) as f64 + clock_seconds(clock)?
            - zone_seconds(zone.trim())?;
        Some(Self {
            seconds_each,
            epoch,
            calendar,
        })
    }

    /// A value as `2008-01-01T00:30:00Z`, to the nearest second.
    pub fn format(&self, value: f64) -> Option<String> {
        let seconds = Some((self.epoch + value * self.seconds_each).round())
            .filter(|seconds| (0.0..4e11).contains(seconds))? as i64;
        let (year, month, day) = self.calendar.date(seconds / DAY)?;
        let (hour, minute, second) = (seconds % DAY / 3600, seconds % 3600 / 60, seconds % 60);
        Some(format!(
            "{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}Z"
        ))
    }
}

fn clock_seconds(clock: &str) -> Option<f64> {
    let parts = clock
        .split(':')
        .filter(|part| !part.is_empty())
        .zip([3600.0, 60.0, 1.0]);
    parts
        .map(|(part, seconds)| Some(part.parse::<f64>().ok()? * seconds))
        .sum()
}

/// `-6`, `+05:30` or `+0530`.
fn zone_seconds(zone: &str) -> Option<f64> {
    let digits = zone.trim_start_matches(['+', '-']);
    let seconds = match digits.split_at_checked(2) {
        Some((hours, minutes)) if digits.len() == 4 && !digits.contains(':') => {
            clock_seconds(&format!("{hours}:{minutes}"))
        }
        _ => clock_seconds(digits),
    };
    seconds.map(|seconds| {
        if zone.starts_with('-') {
            -seconds
        } else {
            seconds
        }
    })
}
