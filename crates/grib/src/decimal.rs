//! Exact decimal numbers.

use std::fmt;

/// An exact decimal, as GRIB stores levels and thresholds: 0.1 stays 0.1.
///
/// Equal numbers compare equal however they were scaled.
///
/// ```
/// use gridscope_grib::Decimal;
/// assert_eq!(Decimal::new(10, 2).to_string(), "0.1");
/// assert_eq!(Decimal::new(85_000, 0).times_power_of_ten(-2), Decimal::from(850));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Decimal {
    digits: i64,
    scale: i16,
}

impl Decimal {
    /// The number `digits` × 10^−`scale`.
    pub fn new(mut digits: i64, mut scale: i16) -> Self {
        if digits == 0 {
            scale = 0;
        }
        while digits != 0 && digits % 10 == 0 && scale > i16::MIN {
            digits /= 10;
            scale -= 1;
        }
        Self { digits, scale }
    }

    /// The number × 10^`exponent`, for a change of unit.
    #[must_use]
    pub fn times_power_of_ten(self, exponent: i16) -> Self {
        Self::new(self.digits, self.scale.saturating_sub(exponent))
    }

    /// The nearest floating-point number.
    pub fn to_f64(self) -> f64 {
        let power = 10f64.powi(i32::from(self.scale).abs());
        if self.scale > 0 {
            self.digits as f64 / power
        } else {
            self.digits as f64 * power
        }
    }
}

impl From<i32> for Decimal {
    fn from(whole: i32) -> Self {
        Self::new(whole.into(), 0)
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MOST_ZEROS: usize = 9;
        let sign = if self.digits < 0 { "-" } else { "" };
        let digits = self.digits.unsigned_abs().to_string();
        let places = usize::from(self.scale.unsigned_abs());
        if self.scale <= 0 && places <= MOST_ZEROS {
            write!(f, "{sign}{digits}{}", "0".repeat(places))
        } else if self.scale > 0 && places <= MOST_ZEROS.max(digits.len()) {
            let padded = format!("{digits:0>width$}", width = places + 1);
            let (whole, fraction) = padded.split_at(padded.len() - places);
            write!(f, "{sign}{whole}.{fraction}")
        } else {
            let (first, rest) = digits.split_at(1);
            let point = if rest.is_empty() { "" } else { "." };
            write!(
                f,
                "{sign}{first}{point}{rest}e{}",
                rest.len() as i32 - i32::from(self.scale)
            )
        }
    }
}
