//! From the GRIB crate's errors, findings and trees to the model's.

use gridscope_grib as grib;

use crate::{Error, ErrorKind, ExtentKind, Finding, Node, Severity};

impl From<grib::Error> for Error {
    fn from(error: grib::Error) -> Self {
        let kind = match error.kind() {
            grib::ErrorKind::Io => ErrorKind::Io,
            grib::ErrorKind::Unsupported => ErrorKind::Unsupported,
            grib::ErrorKind::Limit => ErrorKind::Limit,
            grib::ErrorKind::Usage => ErrorKind::Usage,
            _ => ErrorKind::Damaged,
        };
        Self::new(kind, error.to_string()).at(error.offset())
    }
}

pub(super) fn finding(found: &grib::Finding) -> Finding {
    let severity = match found.severity {
        grib::Severity::Error => Severity::Error,
        grib::Severity::Warning => Severity::Warning,
        grib::Severity::Note => Severity::Note,
    };
    let finding = Finding::new(severity, found.code, &found.message).at(found.offset);
    Finding {
        field: found.field.map(|id| id.to_string()),
        ..finding
    }
}

pub(super) fn node(node: grib::Node) -> Node {
    Node {
        name: node.name.into_owned(),
        offset: Some(node.bytes.start),
        length: Some(node.bytes.end.saturating_sub(node.bytes.start)),
        raw: node.value.map(|value| value.to_string()),
        meaning: node.meaning,
        children: node.children.into_iter().map(self::node).collect(),
    }
}

pub(super) fn extent_kind(kind: grib::ExtentKind) -> ExtentKind {
    match kind {
        grib::ExtentKind::Message { damaged: true, .. } => ExtentKind::Damaged,
        grib::ExtentKind::Message { .. } => ExtentKind::Message,
        _ => ExtentKind::Gap,
    }
}
