//! Why a file, or a part of one, cannot be read.

use hdf5_reader::error::Error as Inner;

/// Why a file, or a part of one, cannot be read.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// The cause of an [`Error`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The source failed.
    Io,
    /// The file has no HDF5 signature.
    NotHdf5,
    /// The file is shorter than its own header says.
    Truncated,
    /// The bytes break the format.
    Damaged,
    /// The bytes are sound, but use a type, filter or layout that this crate does not read.
    Unsupported,
    /// One of the [`Limits`](crate::Limits) was reached.
    Limit,
    /// The caller asked for positions that the dataset does not have.
    Usage,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self {
            kind,
            message: message.into(),
        }
    }

    pub(crate) fn damaged(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Damaged, message)
    }

    pub(crate) fn unsupported(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Unsupported, message)
    }

    pub(crate) fn limit(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Limit, message)
    }

    /// Wraps an error of ours, to pass it up through the dependency.
    pub(crate) fn into_inner(self) -> Inner {
        Inner::Io(std::io::Error::other(self))
    }

    /// The cause.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        error
            .downcast()
            .unwrap_or_else(|error| Self::new(ErrorKind::Io, format!("reading failed ({error})")))
    }
}

/// Converts the dependency's errors without naming its type in a public `From`.
pub(crate) trait Explain<T> {
    /// `what` names the structure being read, such as "the chunk index".
    fn reading(self, what: &str) -> Result<T, Error>;
}

impl<T> Explain<T> for Result<T, Inner> {
    fn reading(self, what: &str) -> Result<T, Error> {
        self.map_err(|error| explain(error, what))
    }
}

fn explain(error: Inner, what: &str) -> Error {
    match error {
        Inner::Io(error) => error.into(),
        Inner::UnsupportedFilter(name) | Inner::UnsupportedEncoding(name) => Error::unsupported(
            format!("{what} uses something that cannot be read ({name})"),
        ),
        Inner::ChecksumMismatch { .. } => Error::damaged(format!("{what} fails its checksum")),
        Inner::UnexpectedEof { .. } => Error::damaged(format!("{what} ends too soon")),
        error => Error::damaged(format!("{what} is damaged ({error})")),
    }
}
