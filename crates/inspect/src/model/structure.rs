//! A file's headers as a tree, and its bytes as a row of extents.

/// A section, header value, HDF5 object or attribute.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Node {
    /// What the specification calls it.
    pub name: String,
    /// Its first byte in the unpacked stream, where that is known.
    pub offset: Option<u64>,
    /// Its length in bytes.
    pub length: Option<u64>,
    /// The value as stored. XML spans several lines.
    pub raw: Option<String>,
    /// What the value means.
    pub meaning: Option<String>,
    /// The parts inside it.
    pub children: Vec<Node>,
}

/// Stands in for a part of the tree that cannot be read.
impl From<crate::Error> for Node {
    fn from(error: crate::Error) -> Self {
        let name = "Unreadable".to_owned();
        Self {
            name,
            offset: error.offset(),
            meaning: Some(error.to_string()),
            ..Self::default()
        }
    }
}

/// A stretch of a file's bytes.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Extent {
    /// What the bytes are.
    pub kind: ExtentKind,
    /// The first byte, counted in the unpacked stream.
    pub offset: u64,
    /// The number of bytes.
    pub length: u64,
    /// The index of the first field in it.
    pub field: Option<usize>,
    /// How many messages or gaps were merged into it.
    pub count: usize,
}

/// What a stretch of bytes is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum ExtentKind {
    /// Whole messages.
    Message,
    /// Bytes that belong to no message: padding, bulletin headers or anything else.
    Gap,
    /// What is left of a broken message.
    Damaged,
}
