//! The tree of a file, as plain values.

use std::fmt;

use crate::Error;
use crate::data::Array;

/// A group, a dataset or a link.
#[derive(Debug, Clone)]
pub struct Object {
    pub(crate) path: String,
    pub(crate) offset: Option<u64>,
    pub(crate) kind: ObjectKind,
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) array: Option<Box<Array>>,
}

/// What an [`Object`] is.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum ObjectKind {
    /// It holds other objects.
    Group,
    /// It holds an array: see [`File::dataset`](crate::File::dataset).
    Dataset,
    /// A type stored under a name.
    Datatype,
    /// Another name for the object at this path: a soft link, or a further hard link.
    Link(String),
    /// A link into another file, as `file:path`. It is not followed.
    ExternalLink(String),
    /// Its header cannot be read; [`File::problems`](crate::File::problems) says why.
    Unreadable,
}

impl Object {
    /// The path from the root, such as `/Geophysical_Data/sm_surface`.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// The last part of the path; empty for the root.
    pub fn name(&self) -> &str {
        self.path.rsplit('/').next().unwrap_or_default()
    }

    /// The path of the group that holds it; empty for the root and its members.
    pub fn parent(&self) -> &str {
        self.path.rsplit_once('/').map_or("", |(parent, _)| parent)
    }

    /// The first byte of its header in the file. A link has no header.
    pub fn offset(&self) -> Option<u64> {
        self.offset
    }

    /// What it is.
    pub fn kind(&self) -> &ObjectKind {
        &self.kind
    }

    /// Its attributes.
    pub fn attributes(&self) -> &[Attribute] {
        &self.attributes
    }

    /// The attribute with this name.
    pub fn attribute(&self, name: &str) -> Option<&Attribute> {
        self.attributes
            .iter()
            .find(|attribute| attribute.name == name)
    }

    /// The first string of an attribute, trimmed, unless that leaves nothing.
    pub fn text(&self, name: &str) -> Option<&str> {
        match &self.attribute(name)?.value {
            Value::Text(texts) => Some(texts.first()?.trim()).filter(|text| !text.is_empty()),
            _ => None,
        }
    }

    /// The numbers of an attribute; none if it is absent or not numeric.
    pub fn numbers(&self, name: &str) -> &[f64] {
        match self.attribute(name).map(|attribute| &attribute.value) {
            Some(Value::Numbers(numbers)) => numbers,
            _ => &[],
        }
    }

    /// The first number of an attribute, whether that is a scalar or an array.
    pub fn number(&self, name: &str) -> Option<f64> {
        self.numbers(name).first().copied()
    }
}

/// A named value on a group or dataset.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Attribute {
    /// Its name.
    pub name: String,
    /// How it is stored.
    pub datatype: Datatype,
    /// Its sizes; empty for a scalar.
    pub shape: Vec<u64>,
    /// What it holds.
    pub value: Value,
}

/// The elements of an attribute, in stored order.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// Integers, floats or members of an enumeration. Integers past 2^53 are rounded.
    Numbers(Vec<f64>),
    /// Strings without their padding. Bytes that are not UTF-8 are read as Latin-1.
    Text(Vec<String>),
    /// For each element, the objects that it refers to, by their [`Object::offset`].
    References(Vec<Vec<u64>>),
    /// Elements of some other type, such as a compound.
    Other,
    /// Elements that could not be read.
    Unreadable(Error),
}

/// The type of the elements of a dataset or attribute.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Datatype {
    /// An integer or a field of bits.
    #[non_exhaustive]
    Integer {
        /// Its size.
        bytes: usize,
        /// Whether it can be negative.
        signed: bool,
    },
    /// A floating-point number.
    #[non_exhaustive]
    Float {
        /// Its size.
        bytes: usize,
    },
    /// Integers with names. They are read as numbers.
    Enumeration(Vec<(i64, String)>),
    /// A string of this many bytes, or with `None` of any length.
    Text(Option<usize>),
    /// Another class, by its name, such as `compound`.
    Other(&'static str),
}

impl Datatype {
    /// Whether the elements are read as numbers.
    pub fn is_numeric(&self) -> bool {
        matches!(
            self,
            Self::Integer { .. } | Self::Float { .. } | Self::Enumeration(_)
        )
    }
}

impl fmt::Display for Datatype {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer {
                bytes,
                signed: true,
            } => write!(f, "int{}", bytes * 8),
            Self::Integer {
                bytes,
                signed: false,
            } => write!(f, "uint{}", bytes * 8),
            Self::Float { bytes } => write!(f, "float{}", bytes * 8),
            Self::Enumeration(_) => f.write_str("enumeration"),
            Self::Text(_) => f.write_str("string"),
            Self::Other(class) => f.write_str(class),
        }
    }
}
