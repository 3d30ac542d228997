//! Bytes that belong to no message.

use std::ops::Range;

use super::window::Window;
use super::{END_MARKER, ExtentKind};
use crate::octets::Octets;
use crate::{Error, Finding, Severity, Source};

/// A long gap is judged by this much of each of its ends.
const SAMPLE: u64 = 4096;

pub(super) fn describe(
    source: &dyn Source,
    window: &mut Window,
    gap: Range<u64>,
) -> Result<(ExtentKind, Finding), Error> {
    let length = gap.end - gap.start;
    let mut sample = window
        .look(source, gap.start, length.min(SAMPLE) as usize)?
        .to_vec();
    let tail = length.saturating_sub(SAMPLE).min(SAMPLE);
    sample.extend_from_slice(window.look(source, gap.end - tail, tail as usize)?);

    let place = match (gap.start == 0, gap.end == source.len()) {
        (true, true) => "from start to end",
        (true, false) => "before the first message",
        (false, true) => "after the last message",
        (false, false) => "between messages",
    };
    let bytes = if length == 1 {
        "1 byte".to_owned()
    } else {
        format!("{length} bytes")
    };
    let is_blank = sample
        .iter()
        .all(|&byte| byte == 0 || byte.is_ascii_whitespace());
    let is_seen_whole = sample.len() as u64 == length;
    let (kind, severity, code, message) = if is_blank && !is_seen_whole {
        let message = format!(
            "Skipped {bytes} {place}, which start and end blank. An unfinished download can leave such a hole."
        );
        (
            ExtentKind::Padding,
            Severity::Warning,
            "blank-bytes",
            message,
        )
    } else if is_blank {
        (
            ExtentKind::Padding,
            Severity::Note,
            "padding",
            format!("Skipped {bytes} of padding {place}."),
        )
    } else if gap.end == source.len()
        && length < 8
        && sample.iter().zip(b"GRIB").all(|(a, b)| a == b)
    {
        let message = "The file ends in the first bytes of another message, so it is cut short. Fetch it again.";
        (
            ExtentKind::Unknown,
            Severity::Error,
            "message-truncated",
            message.to_owned(),
        )
    } else if let Some(edition) = other_edition(&sample) {
        let message = format!(
            "A message states GRIB edition {edition}; only editions 1 and 2 can be read. Skipped {bytes}."
        );
        (
            ExtentKind::Unknown,
            Severity::Error,
            "edition-unsupported",
            message,
        )
    } else if sample.starts_with(b"BUFR") {
        let message = format!(
            "Skipped {bytes} of BUFR {place}. BUFR holds observations, and needs another reader."
        );
        (
            ExtentKind::Unknown,
            Severity::Warning,
            "stray-bytes",
            message,
        )
    } else if is_headless_message(&sample, length) {
        let message = format!(
            "These {bytes} end like a GRIB message and state its length, but their first bytes are damaged, so its fields are lost."
        );
        (
            ExtentKind::Unknown,
            Severity::Error,
            "message-start-damaged",
            message,
        )
    } else if sample.iter().all(|&byte| is_text(byte)) {
        let message = format!(
            "Skipped {bytes} of text {place}, such as a bulletin header: \"{}\".",
            first_words(&sample)
        );
        (
            ExtentKind::Text,
            Severity::Note,
            "text-outside-messages",
            message,
        )
    } else {
        let hint = if sample.ends_with(END_MARKER) {
            " They look like the end of a message whose start is missing."
        } else {
            ""
        };
        let message = format!("Skipped {bytes} that belong to no GRIB message, {place}.{hint}");
        (
            ExtentKind::Unknown,
            Severity::Warning,
            "stray-bytes",
            message,
        )
    };
    Ok((kind, Finding::new(severity, code, message, gap.start)))
}

/// Printable ASCII, padding, and the characters that start and end a bulletin.
fn is_text(byte: u8) -> bool {
    byte.is_ascii_graphic() || byte.is_ascii_whitespace() || matches!(byte, 0 | 1 | 3)
}

fn other_edition(sample: &[u8]) -> Option<u8> {
    let edition = *sample.get(7)?;
    let binary = !sample.iter().all(|&byte| is_text(byte));
    (sample.starts_with(b"GRIB") && binary && !matches!(edition, 1 | 2)).then_some(edition)
}

fn is_headless_message(sample: &[u8], length: u64) -> bool {
    let head = Octets(sample);
    sample.ends_with(END_MARKER) && (head.uint(9, 8) == length || head.uint(5, 3) == length)
}

fn first_words(text: &[u8]) -> String {
    let words = text
        .split(|byte| !byte.is_ascii_graphic())
        .filter(|word| !word.is_empty());
    let spaced = words.flat_map(|word| [b" ", word]).flatten().skip(1);
    spaced.take(80).map(|&byte| char::from(byte)).collect()
}
