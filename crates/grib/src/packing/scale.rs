//! From packed integers to values: `(reference + integer × 2^binary) / 10^decimal`.
//!
//! The reference value and the scaled integer can nearly cancel, so the sum is taken in double
//! precision unless it is known to be exact in single precision.

use fearless_simd::dispatch;

use super::error::{Error, Remark};
use super::level;

/// How to read the 32-bit integers that a decoder yields.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Coding {
    pub signed: bool,
    /// Whether [`Coding::marker`] stands for a missing value.
    pub has_missing: bool,
}

impl Coding {
    /// Unsigned, with nothing missing.
    pub const PLAIN: Self = Self {
        signed: false,
        has_missing: false,
    };

    /// The integer farthest from any real one.
    pub fn marker(self) -> u32 {
        if self.signed { 1 << 31 } else { u32::MAX }
    }

    /// The number that `integer` stands for.
    #[inline(always)]
    pub fn number(self, integer: u32) -> f64 {
        // Only signed integers convert quickly on every processor.
        let lift = if self.signed { 0 } else { 1_u32 << 31 };
        let number = f64::from((integer ^ lift).cast_signed()) + f64::from(lift);
        if self.has_missing & (integer == self.marker()) {
            f64::NAN
        } else {
            number
        }
    }
}

/// A field's reference value and scale factors.
#[derive(Clone, Copy, Debug)]
pub(super) struct Scale {
    reference: f64,
    step: f64,
    decimal: i32,
    /// Ten to the power of the decimal factor's magnitude.
    power_of_ten: f64,
    /// Integers below this power of two can be scaled in single precision with one rounding.
    exact_below: u32,
}

impl Scale {
    pub fn new(reference: f64, binary: i32, decimal: i32) -> Self {
        let step = 2_f64.powi(binary);
        let exact_factors = (0..=10).contains(&decimal) && (-100..=100).contains(&binary);
        Self {
            reference,
            step,
            decimal,
            power_of_ten: 10_f64.powi(decimal.abs()),
            exact_below: if exact_factors {
                exact_below(reference, step, decimal)
            } else {
                0
            },
        }
    }

    /// Fails if nothing can be scaled, and remarks on a constant field that other readers get
    /// differently. `octet` is that of the reference value.
    pub fn check(&self, is_constant: bool, octet: usize) -> Result<Option<Remark>, Error> {
        if !self.reference.is_finite() {
            return Err(Error::Damaged("the reference value is not a finite number"));
        }
        if !self.power_of_ten.is_finite() || !(is_constant || self.step.is_finite()) {
            return Err(Error::Damaged(
                "a scale factor is beyond any number's range",
            ));
        }
        let doubtful = is_constant && self.decimal != 0 && self.reference != 0.0;
        Ok(doubtful.then(|| Remark {
            code: "constant-decimal-scale",
            message: format!(
                "this constant field has a decimal scale factor of {}: WMO's formula gives {}, \
                 which is used here, while ecCodes ignores the factor and gives {}",
                self.decimal,
                self.constant() as f32,
                self.reference as f32,
            ),
            octet,
        }))
    }

    /// The value of a field that has no integers.
    pub fn constant(&self) -> f64 {
        self.decimal_scaled(self.reference)
    }

    #[inline(always)]
    pub fn value(&self, number: f64) -> f64 {
        self.decimal_scaled(self.reference + number * self.step)
    }

    /// Dividing, unlike multiplying by a tenth, gives the number nearest to a decimal.
    #[inline(always)]
    fn decimal_scaled(&self, sum: f64) -> f64 {
        if self.decimal > 0 {
            sum / self.power_of_ten
        } else {
            sum * self.power_of_ten
        }
    }

    pub fn to_f64(self, integers: &[u32], coding: Coding, out: &mut [f64]) {
        dispatch!(level(), _ => {
            for (value, &integer) in out.iter_mut().zip(integers) {
                *value = self.value(coding.number(integer));
            }
        });
    }

    pub fn to_f32(self, integers: &[u32], coding: Coding, out: &mut [f32]) {
        dispatch!(level(), _ => {
            if !self.try_single_precision(integers, coding, out) {
                let factor = self.decimal_scaled(1.0);
                for (value, &integer) in out.iter_mut().zip(integers) {
                    let sum = self.reference + coding.number(integer) * self.step;
                    *value = (sum * factor) as f32;
                }
            }
        });
    }

    /// Scales in single precision, and says whether all the integers were small enough for that.
    #[inline(always)]
    fn try_single_precision(&self, integers: &[u32], coding: Coding, out: &mut [f32]) -> bool {
        let (reference, step) = (self.reference as f32, self.step as f32);
        let (divisor, marker) = (self.power_of_ten as f32, coding.marker());
        let is_missing = |integer: u32| coding.has_missing & (integer == marker);
        let hopeless = |&first: &u32| first >= self.exact_below && !is_missing(first);
        if self.exact_below == 0 || integers.first().is_some_and(hopeless) {
            return false;
        }
        let mut bits_seen = 0;
        for (value, &integer) in out.iter_mut().zip(integers) {
            let sum = reference + integer.cast_signed() as f32 * step;
            let scaled = if self.decimal > 0 { sum / divisor } else { sum };
            *value = if is_missing(integer) {
                f32::NAN
            } else {
                scaled
            };
            bits_seen |= if is_missing(integer) { 0 } else { integer };
        }
        bits_seen < self.exact_below
    }
}

/// See [`Scale::exact_below`].
fn exact_below(reference: f64, step: f64, decimal: i32) -> u32 {
    const EXACT_INTEGERS: u32 = 1 << f32::MANTISSA_DIGITS;
    if f64::from(reference as f32) != reference || !reference.is_finite() {
        return 0;
    }
    if decimal == 0 {
        // The product is exact, so the sum is the only rounding.
        return EXACT_INTEGERS;
    }
    // The division rounds, so the sum must not: count in the finest unit that it can hold.
    let mut unit = step;
    while (reference / unit).fract() != 0.0 {
        unit /= 2.0;
    }
    let room = f64::from(EXACT_INTEGERS) * unit - reference.abs();
    let integers = (room / step) as u32;
    integers.checked_ilog2().map_or(0, |bits| 1 << bits)
}
