//! Why a file or a field cannot be read.

use std::io;

/// The result of anything that reads.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a file or a field cannot be read. Its text is a sentence for the user.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
    offset: Option<u64>,
}

/// The cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum ErrorKind {
    /// The source or the destination failed.
    Io,
    /// The file is of a kind that Gridscope does not read.
    Foreign,
    /// The file is broken.
    Damaged,
    /// The file is sound, but this part uses something that Gridscope cannot decode.
    Unsupported,
    /// One of the [`Limits`](crate::Limits) was reached.
    Limit,
    /// The caller asked for something that is not there.
    Usage,
    /// The caller stopped the work.
    Cancelled,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self {
            kind,
            message: message.into(),
            offset: None,
        }
    }

    pub(crate) fn at(mut self, offset: Option<u64>) -> Self {
        self.offset = offset;
        self
    }

    /// The cause.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The byte at fault, counted in the unpacked stream, where that is known.
    pub fn offset(&self) -> Option<u64> {
        self.offset
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self::new(ErrorKind::Io, error.to_string())
    }
}
