//! Why something could not be read.

use std::{fmt, io};

/// Why a file or one of its fields could not be read. It prints as a sentence.
#[derive(Debug)]
pub struct Error(Box<Details>);

#[derive(Debug)]
struct Details {
    kind: ErrorKind,
    code: &'static str,
    message: String,
    offset: Option<u64>,
    cause: Option<io::Error>,
}

/// The broad cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The source failed to deliver bytes.
    Io,
    /// The bytes are cut short or contradict each other.
    Damaged,
    /// The bytes may be sound, but use something that this build does not read.
    Unsupported,
    /// One of the [`Limits`](crate::Limits) was reached, or memory ran out.
    Limit,
    /// The call cannot be answered: a buffer of the wrong size, or a field that is not in the file.
    Usage,
}

impl Error {
    pub(crate) fn new(
        kind: ErrorKind,
        code: &'static str,
        message: String,
        offset: Option<u64>,
    ) -> Self {
        Self(Box::new(Details {
            kind,
            code,
            message,
            offset,
            cause: None,
        }))
    }

    pub(crate) fn io(cause: io::Error, offset: u64) -> Self {
        let message = format!("The bytes at offset {offset} could not be read: {cause}.");
        let mut error = Self::new(ErrorKind::Io, "read-failed", message, Some(offset));
        error.0.cause = Some(cause);
        error
    }

    pub(crate) fn unopened(cause: io::Error, path: &std::path::Path) -> Self {
        let mut error = Self::new(
            ErrorKind::Io,
            "read-failed",
            format!("{} cannot be opened: {cause}.", path.display()),
            None,
        );
        error.0.cause = Some(cause);
        error
    }

    pub(crate) fn from_finding(finding: &crate::Finding) -> Self {
        let kind = match finding.code {
            "read-failed" => ErrorKind::Io,
            code if code.ends_with("-limit") => ErrorKind::Limit,
            code if code.ends_with("-unsupported") => ErrorKind::Unsupported,
            _ => ErrorKind::Damaged,
        };
        Self::new(
            kind,
            finding.code,
            finding.message.clone(),
            Some(finding.offset),
        )
    }

    pub(crate) fn damaged(code: &'static str, message: impl Into<String>, offset: u64) -> Self {
        Self::new(ErrorKind::Damaged, code, message.into(), Some(offset))
    }

    pub(crate) fn limit(code: &'static str, message: String, offset: u64) -> Self {
        Self::new(ErrorKind::Limit, code, message, Some(offset))
    }

    pub(crate) fn usage(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Usage, "usage", message.into(), None)
    }

    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// A stable code for the cause, from the same list as [`Finding::code`](crate::Finding::code).
    pub fn code(&self) -> &'static str {
        self.0.code
    }

    /// Where in the source the trouble lies.
    pub fn offset(&self) -> Option<u64> {
        self.0.offset
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.message)
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.0.cause.as_ref().map(|cause| cause as _)
    }
}
