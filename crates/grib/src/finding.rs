//! What is wrong with a file, or worth knowing about it.

use std::fmt;

use crate::{Error, FieldId};

/// How much a [`Finding`] matters. Errors sort last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    /// Worth knowing.
    Note,
    /// The file breaks its specification, or something had to be assumed.
    Warning,
    /// Data are lost or cannot be trusted.
    Error,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        })
    }
}

/// One fault or remark, tied to the bytes that it is about.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// How much it matters.
    pub severity: Severity,
    /// A stable code, such as `message-truncated`.
    pub code: &'static str,
    /// The finding in words.
    pub message: String,
    /// The field concerned, if there is one.
    pub field: Option<FieldId>,
    /// The first byte concerned, counted from the start of the source.
    pub offset: u64,
}

impl Finding {
    pub(crate) fn new(
        severity: Severity,
        code: &'static str,
        message: impl Into<String>,
        offset: u64,
    ) -> Self {
        Self {
            severity,
            code,
            message: message.into(),
            field: None,
            offset,
        }
    }

    pub(crate) fn from_error(error: &Error, fallback_offset: u64) -> Self {
        Self::new(
            Severity::Error,
            error.code(),
            error.to_string(),
            error.offset().unwrap_or(fallback_offset),
        )
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at byte {}", self.severity, self.offset)?;
        if let Some(field) = self.field {
            write!(f, ", field {field}")?;
        }
        write!(f, ": {}", self.message)
    }
}
