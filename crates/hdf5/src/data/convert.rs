//! Turns stored elements into the values that they stand for.

use crate::format::{Form, Number};
use crate::{Datatype, Object};

/// How many elements are widened at a time.
const BATCH: usize = 256;
/// No convention needs more markers, and each costs a pass.
const MOST_MARKERS: usize = 8;

mod sealed {
    pub trait Sealed: Copy {
        const NAN: Self;
        fn from_f32(value: f32) -> Self;
        fn from_f64(value: f64) -> Self;
    }
}

/// `f32` or `f64`.
pub trait Float: sealed::Sealed {}

macro_rules! floats {
    ($($float:ty),*) => {$(
        impl Float for $float {}

        impl sealed::Sealed for $float {
            const NAN: Self = <$float>::NAN;

            #[inline]
            fn from_f32(value: f32) -> Self {
                value as Self
            }

            #[inline]
            fn from_f64(value: f64) -> Self {
                value as Self
            }
        }
    )*};
}

floats!(f32, f64);

/// A dataset's type, with the CF attributes that mask and scale it.
pub(crate) struct Meaning {
    number: Number,
    /// The stored values that mean "missing".
    markers: Vec<f64>,
    /// Scale and offset, unless they change nothing.
    packing: Option<(f64, f64)>,
}

impl Meaning {
    pub fn of(object: &Object, number: &Number) -> Self {
        let mut number = *number;
        let mut span = 0.0;
        if let Form::Integer { signed: true, bits } = number.form
            && object
                .text("_Unsigned")
                .is_some_and(|text| text.eq_ignore_ascii_case("true"))
        {
            number.form = Form::Integer {
                signed: false,
                bits,
            };
            span = f64::from(bits.count).exp2();
        }
        let mut markers = Vec::new();
        for name in ["_FillValue", "missing_value"] {
            let is_single = object
                .attribute(name)
                .is_some_and(|found| found.datatype == Datatype::Float { bytes: 4 });
            for &marker in object.numbers(name).iter().take(MOST_MARKERS / 2) {
                // Producers often give a marker in another precision than the data's.
                markers.push(match number.form {
                    Form::SINGLE => f64::from(marker as f32),
                    _ if marker < 0.0 => marker + span,
                    _ => marker,
                });
                if is_single && number.form == Form::DOUBLE {
                    markers.extend((marker as f32).to_string().parse::<f64>());
                }
            }
        }
        markers.dedup();
        let packing = (
            object.number("scale_factor").unwrap_or(1.0),
            object.number("add_offset").unwrap_or(0.0),
        );
        Self {
            number,
            markers,
            packing: Some(packing).filter(|&packing| packing != (1.0, 0.0)),
        }
    }

    /// Converts the elements in `bytes` into the start of `out`.
    pub fn convert<T: Float>(&self, bytes: &[u8], out: &mut [T]) {
        let Number {
            size,
            is_big_endian,
            form,
        } = self.number;
        if (size, is_big_endian, form, self.packing) == (4, false, Form::SINGLE, None)
            && self.markers.len() <= 1
        {
            let marker = self
                .markers
                .first()
                .map_or(f32::NAN, |&marker| marker as f32);
            for (out, &bytes) in out.iter_mut().zip(bytes.as_chunks().0) {
                let value = f32::from_le_bytes(bytes);
                *out = if value == marker {
                    T::NAN
                } else {
                    T::from_f32(value)
                };
            }
            return;
        }
        let mut batch = [0.0; BATCH];
        for (bytes, out) in bytes.chunks(BATCH * size).zip(out.chunks_mut(BATCH)) {
            let values = &mut batch[..bytes.len() / size];
            self.interpret(bytes, values);
            for (out, &value) in out.iter_mut().zip(values.iter()) {
                *out = T::from_f64(value);
            }
        }
    }

    fn interpret(&self, bytes: &[u8], values: &mut [f64]) {
        widen(&self.number, bytes, values);
        for &marker in &self.markers {
            for value in values.iter_mut() {
                *value = if *value == marker { f64::NAN } else { *value };
            }
        }
        if let Some((scale, offset)) = self.packing {
            for value in values {
                *value = *value * scale + offset;
            }
        }
    }
}

fn widen(number: &Number, bytes: &[u8], values: &mut [f64]) {
    macro_rules! each {
        ($type:ty) => {{
            let pairs = values.iter_mut().zip(bytes.as_chunks().0);
            if number.is_big_endian {
                pairs.for_each(|(value, &bytes)| *value = <$type>::from_be_bytes(bytes) as f64);
            } else {
                pairs.for_each(|(value, &bytes)| *value = <$type>::from_le_bytes(bytes) as f64);
            }
        }};
    }
    let whole_integer = match number.form {
        Form::Integer { signed, bits } if bits.count as usize == number.size * 8 => Some(signed),
        _ => None,
    };
    match (number.size, number.form, whole_integer) {
        (4, Form::SINGLE, _) => each!(f32),
        (8, Form::DOUBLE, _) => each!(f64),
        (1, _, Some(false)) => each!(u8),
        (1, _, Some(true)) => each!(i8),
        (2, _, Some(false)) => each!(u16),
        (2, _, Some(true)) => each!(i16),
        (4, _, Some(false)) => each!(u32),
        (4, _, Some(true)) => each!(i32),
        (8, _, Some(true)) => each!(i64),
        _ => {
            for (value, bytes) in values.iter_mut().zip(bytes.chunks_exact(number.size)) {
                *value = number.decode(bytes);
            }
        }
    }
}
