//! The tree that a walk over a message yields.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

/// A message, a section, a group or a single item, with the bytes that hold it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Node {
    /// What it is.
    pub name: Cow<'static, str>,
    /// Where it lies, counted from the start of the source.
    pub bytes: Range<u64>,
    /// What is stored. A node with children has none.
    pub value: Option<Value>,
    /// The value in words, or with its scale and unit.
    pub meaning: Option<String>,
    /// Its parts, in the order of their bytes.
    pub children: Vec<Node>,
}

/// An item's value as stored.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// Every bit is set, which is how GRIB leaves an item out.
    Missing,
    /// A whole number, with its sign bit applied.
    Integer(i64),
    /// A floating-point number.
    Real(f64),
    /// Characters, a date, or the first bytes of a longer run in hexadecimal. It holds no control characters.
    Text(String),
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Missing => f.write_str("missing"),
            Self::Integer(number) => write!(f, "{number}"),
            // The file holds single precision, so more digits would be noise.
            Self::Real(number) if f64::from(*number as f32) == *number => {
                write!(f, "{:?}", *number as f32)
            }
            Self::Real(number) => write!(f, "{number:?}"),
            Self::Text(text) => f.write_str(text),
        }
    }
}

impl Node {
    pub(super) fn group(
        name: impl Into<Cow<'static, str>>,
        bytes: Range<u64>,
        meaning: Option<String>,
        children: Vec<Self>,
    ) -> Self {
        Self {
            name: name.into(),
            bytes,
            value: None,
            meaning,
            children,
        }
    }

    pub(super) fn leaf(
        name: impl Into<Cow<'static, str>>,
        bytes: Range<u64>,
        value: Value,
        meaning: Option<String>,
    ) -> Self {
        Self {
            name: name.into(),
            bytes,
            value: Some(value),
            meaning,
            children: Vec::new(),
        }
    }

    /// Bytes at `offset` that have no inner layout, all spelt out.
    pub(super) fn bytes(name: &'static str, bytes: &[u8], offset: u64) -> Self {
        Self::leaf(
            name,
            offset..offset + bytes.len() as u64,
            Value::hexadecimal(bytes, false),
            None,
        )
    }
}

impl Value {
    pub(super) fn hexadecimal(bytes: &[u8], there_are_more: bool) -> Self {
        let digits: Vec<String> = bytes.iter().map(|byte| format!("{byte:02x}")).collect();
        Self::Text(digits.join(" ") + if there_are_more { " …" } else { "" })
    }

    pub(super) fn text(bytes: &[u8]) -> Self {
        Self::Text(bytes.escape_ascii().to_string())
    }
}
