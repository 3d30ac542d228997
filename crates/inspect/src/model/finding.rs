//! What is wrong with a file, or worth knowing about it.

use std::fmt;

use crate::{Error, FieldInfo};

/// How much a finding matters. Errors sort first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Severity {
    /// Data are lost or cannot be trusted.
    Error,
    /// The file breaks its specification, or something had to be assumed.
    Warning,
    /// Worth knowing.
    Note,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Note => "note",
        })
    }
}

/// One observation about a file.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Finding {
    /// How much it matters.
    pub severity: Severity,
    /// A stable name for this kind of finding.
    pub code: &'static str,
    /// What was found, as a sentence.
    pub message: String,
    /// The name of the input.
    pub file: String,
    /// The id of the field concerned; the first of them in a group of repeats.
    pub field: Option<String>,
    /// The first byte concerned, counted in the unpacked stream.
    pub offset: Option<u64>,
    /// How many bytes are concerned.
    pub length: Option<u64>,
    /// How many like findings this one stands for, itself included.
    pub count: usize,
}

impl Finding {
    /// The error finding for an input that could not be opened.
    pub fn unreadable(file: impl Into<String>, error: &Error) -> Self {
        let finding = Self::new(Severity::Error, "file-unreadable", error.to_string());
        Self {
            file: file.into(),
            offset: error.offset(),
            ..finding
        }
    }

    /// The error finding for a field whose `error` is set.
    pub fn undecodable(info: &FieldInfo) -> Option<Self> {
        let finding = Self::new(Severity::Error, "field-unreadable", info.error.as_ref()?);
        Some(Self {
            file: info.file.clone(),
            offset: info.offset,
            ..finding.on_field(&info.id)
        })
    }

    pub(crate) fn new(severity: Severity, code: &'static str, message: impl Into<String>) -> Self {
        Self {
            severity,
            code,
            message: message.into(),
            file: String::new(),
            field: None,
            offset: None,
            length: None,
            count: 1,
        }
    }

    pub(crate) fn on_field(mut self, id: impl Into<String>) -> Self {
        self.field = Some(id.into());
        self
    }

    pub(crate) fn at(mut self, offset: u64) -> Self {
        self.offset = Some(offset);
        self
    }
}
