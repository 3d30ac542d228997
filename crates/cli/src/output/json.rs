//! JSON that is safe to show in a terminal.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::Formatter;

use super::text::{is_plain, is_unsafe};

/// JSON itself escapes only the controls below the space.
struct Escaping;

impl Formatter for Escaping {
    fn write_string_fragment<W: ?Sized + Write>(
        &mut self,
        out: &mut W,
        text: &str,
    ) -> io::Result<()> {
        if is_plain(text) {
            return out.write_all(text.as_bytes());
        }
        text.chars().try_for_each(|c| match is_unsafe(c) {
            true => write!(out, "\\u{:04x}", u32::from(c)),
            false => write!(out, "{c}"),
        })
    }
}

/// Writes one value with no line break.
pub fn write(out: &mut dyn Write, value: &impl Serialize) -> anyhow::Result<()> {
    let mut text = Vec::with_capacity(1024);
    value.serialize(&mut serde_json::Serializer::with_formatter(
        &mut text, Escaping,
    ))?;
    Ok(out.write_all(&text)?)
}

/// Writes one value as the command's whole output.
pub fn write_line(out: &mut dyn Write, value: &impl Serialize) -> anyhow::Result<()> {
    write(out, value)?;
    Ok(writeln!(out)?)
}
