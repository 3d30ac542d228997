//! The faults in a message's framing that both editions share.

use super::{Ending, Start};
use crate::field::Damage;
use crate::{Field, Finding, Severity, Source};

/// Ends a message at a fault, and marks the field whose data the fault touches.
pub(super) fn broken(mut fault: Finding, resume: u64, field: Option<&mut Field>) -> Ending {
    if let Some(field) = field {
        field.damage.get_or_insert(Damage::Unclosed);
        fault.field = Some(field.id());
    }
    Ending::Broken { fault, resume }
}

pub(super) fn error(code: &'static str, message: String, offset: u64) -> Finding {
    Finding::new(Severity::Error, code, message, offset)
}

pub(super) fn end_marker_missing(start: Start, offset: u64) -> Finding {
    let message = format!(
        "Message {} does not end with the marker \"7777\" (its stated length is {} bytes), so its last data cannot be trusted.",
        start.number, start.length
    );
    error("end-marker-missing", message, offset)
}

pub(super) fn wrong_length(start: Start, end: u64, offset: u64) -> Finding {
    let message = format!(
        "Message {} states a length of {} bytes, but its sections and end marker take {}. It was read by its sections; other programs may skip it or stop here.",
        start.number,
        start.length,
        end - start.offset
    );
    error("message-length", message, offset)
}

pub(super) fn cut_short(start: Start, source: &dyn Source) -> Finding {
    let message = format!(
        "Message {} is cut short: the file ends inside it. Fetch the file again.",
        start.number
    );
    error("message-truncated", message, source.len().saturating_sub(1))
}

pub(super) fn bad_section_length(start: Start, section: &str, length: u64, offset: u64) -> Finding {
    let message = format!(
        "In message {}, {section} states an impossible length of {length} bytes, so the rest of the message cannot be read.",
        start.number
    );
    error("section-length", message, offset)
}
