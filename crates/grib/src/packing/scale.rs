//! From packed integers to values: `(reference + integer × 2^binary) / 10^decimal`.
//!
//! The reference value and the scaled integer can nearly cancel, so the sum is taken in double
//! precision unless it is known to be exact in single precision.

use fearless_simd::{dispatch, prelude::*};

use super::bits::opaque;
use super::error::{Error, Remark};
use super::level;

/// Single precision holds every integer below this.
const EXACT_INTEGERS: u32 = 1 << f32::MANTISSA_DIGITS;

/// The lanes in the widest vector.
const WIDEST: usize = 16;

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

    #[inline(never)]
    pub fn to_f32(self, integers: &[u32], coding: Coding, out: &mut [f32]) {
        let (whole, rest) = integers.as_chunks::<WIDEST>();
        let (vectors, last) = out.split_at_mut(whole.len() * WIDEST);
        let whole = whole.as_flattened();
        let bits_seen = dispatch!(level(), simd => match coding.has_missing {
            true => self.narrow_to_f32::<_, true>(simd, whole, coding.marker(), vectors),
            false => self.narrow_to_f32::<_, false>(simd, whole, 0, vectors),
        });
        let (integers, out) = match bits_seen {
            ..EXACT_INTEGERS => (rest, last),
            _ => (integers, out),
        };
        let factor = self.decimal_scaled(1.0);
        dispatch!(level(), _ => {
            for (value, &integer) in out.iter_mut().zip(integers) {
                *value = ((self.reference + coding.number(integer) * self.step) * factor) as f32;
            }
        });
    }

    /// Scales integers that single precision holds exactly, and returns a number that is below
    /// a power of two only if they all are.
    #[inline(always)]
    fn narrow_to_f32<S: Simd, const HAS_MISSING: bool>(
        &self,
        simd: S,
        integers: &[u32],
        marker: u32,
        out: &mut [f32],
    ) -> u32 {
        let first = integers
            .iter()
            .take(WIDEST)
            .find(|&&x| !HAS_MISSING || x != marker);
        let mut bits_seen = first.copied().unwrap_or(0);
        if bits_seen < self.exact_below {
            let reference = S::f32s::splat(simd, self.reference as f32);
            let step = S::f32s::splat(simd, self.step as f32);
            let divisor = S::f32s::splat(simd, self.power_of_ten as f32);
            bits_seen = if self.decimal == 0 {
                convert::<S, HAS_MISSING>(
                    simd,
                    integers,
                    marker,
                    out,
                    #[inline(always)]
                    |x| x * step + reference,
                )
            } else {
                convert::<S, HAS_MISSING>(
                    simd,
                    integers,
                    marker,
                    out,
                    #[inline(always)]
                    |x| (x * step + reference) / divisor,
                )
            };
        }
        if (self.exact_below..EXACT_INTEGERS).contains(&bits_seen) {
            let reference = S::f64s::splat(simd, self.reference);
            let step = S::f64s::splat(simd, self.step);
            let factor = S::f64s::splat(simd, self.decimal_scaled(1.0));
            bits_seen = convert::<S, HAS_MISSING>(
                simd,
                integers,
                marker,
                out,
                #[inline(always)]
                |x| {
                    let (low, high) = x.widen();
                    ((low * step + reference) * factor).narrow((high * step + reference) * factor)
                },
            );
        }
        bits_seen
    }
}

/// Applies `scale` to each vector of integers, and returns a number with the highest bit that
/// any present one has.
#[inline(always)]
fn convert<S: Simd, const HAS_MISSING: bool>(
    simd: S,
    integers: &[u32],
    marker: u32,
    out: &mut [f32],
    scale: impl Fn(S::f32s) -> S::f32s,
) -> u32 {
    let lanes = S::u32s::LEN;
    let (markers, nans) = (opaque(simd, marker), opaque(simd, f32::NAN.to_bits()));
    let mut bits_seen = S::u32s::splat(simd, 0);
    for (integers, out) in integers
        .as_chunks::<WIDEST>()
        .0
        .iter()
        .zip(out.as_chunks_mut::<WIDEST>().0)
    {
        for (integers, out) in integers
            .chunks_exact(lanes)
            .zip(out.chunks_exact_mut(lanes))
        {
            let integers = S::u32s::from_slice(simd, integers);
            let mut values = scale(integers.cast_signed().to_float());
            if HAS_MISSING {
                let missing = integers.simd_eq(markers);
                values = missing.select(nans.bitcast(), values);
                bits_seen |= integers & !missing.to_vector().cast_unsigned();
            } else {
                bits_seen |= integers;
            }
            values.store_slice(out);
        }
    }
    bits_seen.reduce_max()
}

/// See [`Scale::exact_below`].
fn exact_below(reference: f64, step: f64, decimal: i32) -> u32 {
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
