//! Datatype messages: how one element is laid out.

use hdf5_reader::io::Cursor;
use hdf5_reader::messages::datatype::{
    self, Datatype as Parsed, ReferenceType, StringPadding, VarLenKind,
};

use crate::error::Explain;
use crate::{Datatype, Error, Result};

/// The type of a dataset's or attribute's elements.
#[derive(Debug, Clone)]
pub(crate) struct Element {
    pub datatype: Datatype,
    pub size: usize,
    pub number: Option<Number>,
    pub is_space_padded: bool,
}

/// The bits of a number. The dependency drops most of this, so it is read here.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Number {
    pub size: usize,
    pub is_big_endian: bool,
    pub form: Form,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    Integer {
        signed: bool,
        bits: Bits,
    },
    Float {
        sign: Bits,
        exponent: Bits,
        mantissa: Bits,
        bias: u32,
        has_hidden_bit: bool,
    },
}

/// A run of bits, counted from the least significant.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Bits {
    pub first: u32,
    pub count: u32,
}

impl Bits {
    fn new(first: u16, count: u16, size: usize) -> Option<Self> {
        let (first, count) = (u32::from(first), u32::from(count));
        (count > 0 && (first + count) as usize <= size * 8).then_some(Self { first, count })
    }

    fn of(self, word: u128) -> u128 {
        (word >> self.first) & (u128::MAX >> (128 - self.count))
    }
}

const fn ieee(exponent_bits: u32, mantissa_bits: u32) -> Form {
    Form::Float {
        sign: Bits {
            first: exponent_bits + mantissa_bits,
            count: 1,
        },
        exponent: Bits {
            first: mantissa_bits,
            count: exponent_bits,
        },
        mantissa: Bits {
            first: 0,
            count: mantissa_bits,
        },
        bias: (1 << (exponent_bits - 1)) - 1,
        has_hidden_bit: true,
    }
}

impl Form {
    pub const SINGLE: Self = ieee(8, 23);
    pub const DOUBLE: Self = ieee(11, 52);
}

impl Number {
    /// `None` for anything but an integer, bit field or float of up to 16 bytes.
    fn parse(message: &[u8]) -> Option<Self> {
        let &[class, flags, sign_at, _, size, 0, 0, 0, ref properties @ ..] = message else {
            return None;
        };
        let size = Some(usize::from(size)).filter(|size| (1..=16).contains(size))?;
        let form = match (class & 0x0F, properties) {
            (class @ (0 | 4), &[a, b, c, d, ..]) => Form::Integer {
                signed: class == 0 && flags & 0x08 != 0,
                bits: Bits::new(u16::from_le_bytes([a, b]), u16::from_le_bytes([c, d]), size)?,
            },
            // Flag 0x40 marks VAX byte order.
            (
                1,
                &[
                    _,
                    _,
                    _,
                    _,
                    exponent_at,
                    exponent_bits @ 1..=30,
                    mantissa_at,
                    mantissa_bits,
                    a,
                    b,
                    c,
                    d,
                    ..,
                ],
            ) if flags & 0x40 == 0 => Form::Float {
                sign: Bits::new(sign_at.into(), 1, size)?,
                exponent: Bits::new(exponent_at.into(), exponent_bits.into(), size)?,
                mantissa: Bits::new(mantissa_at.into(), mantissa_bits.into(), size)?,
                bias: u32::from_le_bytes([a, b, c, d]),
                has_hidden_bit: flags & 0x30 == 0x20,
            },
            _ => return None,
        };
        Some(Self {
            size,
            is_big_endian: flags & 0x01 != 0,
            form,
        })
    }

    /// The value of one element of any layout. Common layouts have faster loops elsewhere.
    pub fn decode(&self, bytes: &[u8]) -> f64 {
        let append = |word: u128, byte: &u8| word << 8 | u128::from(*byte);
        let word = if self.is_big_endian {
            bytes.iter().fold(0, append)
        } else {
            bytes.iter().rev().fold(0, append)
        };
        match self.form {
            Form::Integer {
                signed: false,
                bits,
            } => bits.of(word) as f64,
            Form::Integer { signed: true, bits } => {
                let spare = 128 - bits.count;
                ((bits.of(word) << spare) as i128 >> spare) as f64
            }
            Form::Float {
                sign,
                exponent,
                mantissa,
                bias,
                has_hidden_bit,
            } => {
                let power = exponent.of(word);
                let fraction = mantissa.of(word) as f64 / f64::from(mantissa.count).exp2();
                let significand = if has_hidden_bit {
                    fraction + f64::from(u8::from(power > 0))
                } else {
                    fraction * 2.0
                };
                let magnitude = match power == exponent.of(u128::MAX) {
                    true if significand == 1.0 => f64::INFINITY,
                    true => f64::NAN,
                    false => significand * (power.max(1) as f64 - f64::from(bias)).exp2(),
                };
                if sign.of(word) == 1 {
                    -magnitude
                } else {
                    magnitude
                }
            }
        }
    }
}

impl Element {
    pub const REFERENCE: Datatype = Datatype::Other("reference");
    pub const REFERENCES: Datatype = Datatype::Other("list of references");

    pub fn parse(message: &[u8]) -> Result<Self> {
        let Some(&[class, _, _, _, a, b, c, d]) = message.first_chunk() else {
            return Err(Error::damaged("the type ends too soon"));
        };
        let size = u32::from_le_bytes([a, b, c, d]) as usize;
        if size == 0 {
            return Err(Error::damaged("the type has a size of 0 bytes"));
        }
        // These are never read, so what they nest need not be parsed.
        let unread = match class & 0x0F {
            2 => Some("time"),
            5 => Some("opaque"),
            6 => Some("compound"),
            10 => Some("array"),
            11 => Some("complex"),
            _ => None,
        };
        let mut element = Self {
            datatype: Datatype::Other(unread.unwrap_or("unknown")),
            size,
            number: None,
            is_space_padded: false,
        };
        if unread.is_some() {
            return Ok(element);
        }
        element.number = Number::parse(message);
        element.datatype = match datatype::parse_datatype_description(&mut Cursor::new(message))
            .reading("the type")?
            .0
        {
            Parsed::FixedPoint { signed, .. } => Datatype::Integer {
                bytes: size,
                signed,
            },
            Parsed::Bitfield { .. } => Datatype::Integer {
                bytes: size,
                signed: false,
            },
            Parsed::FloatingPoint { .. } => Datatype::Float { bytes: size },
            Parsed::Enum { members, .. } => {
                element.number = Number::parse(&message[8..]).filter(|base| base.size == size);
                let value = |bytes: &[u8]| {
                    element
                        .number
                        .map_or(0, |number| number.decode(bytes) as i64)
                };
                Datatype::Enumeration(
                    members
                        .into_iter()
                        .map(|member| (value(&member.value), member.name))
                        .collect(),
                )
            }
            Parsed::String { padding, .. } => {
                element.is_space_padded = padding == StringPadding::SpacePad;
                Datatype::Text(Some(size))
            }
            Parsed::VarLen {
                kind: VarLenKind::String,
                ..
            } => Datatype::Text(None),
            Parsed::VarLen { base, .. } if is_reference(&base) => Self::REFERENCES,
            Parsed::VarLen { .. } => Datatype::Other("variable-length sequence"),
            other if is_reference(&other) => Self::REFERENCE,
            _ => Datatype::Other("region reference"),
        };
        Ok(element)
    }
}

fn is_reference(datatype: &Parsed) -> bool {
    matches!(
        datatype,
        Parsed::Reference {
            ref_type: ReferenceType::Object,
            size: ..=8
        }
    )
}
