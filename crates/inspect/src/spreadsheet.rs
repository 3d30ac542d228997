//! Text and numbers as cells that a spreadsheet will not run or mangle.

use std::borrow::Cow;

/// Puts an apostrophe before text that a spreadsheet would take for a formula. CSV is also printed
/// to terminals, so characters that could drive one are replaced.
pub(crate) fn text_cell(text: &str) -> Cow<'_, str> {
    let drives_terminal = |c: char| {
        (c.is_control() && !matches!(c, '\t' | '\r' | '\n'))
            || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    let is_formula = text.starts_with(['\t', '\r', '\n'])
        || text
            .trim_start()
            .starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    if !is_formula && !text.contains(drives_terminal) {
        return text.into();
    }
    let guard = if is_formula { "'" } else { "" };
    format!("{guard}{}", text.replace(drives_terminal, "\u{fffd}")).into()
}

/// The shortest digits that read back as the same number, or nothing for a missing one.
pub(crate) fn number_cell(value: Option<f64>) -> String {
    match value {
        Some(value) if value == 0.0 || (1e-5..1e15).contains(&value.abs()) => value.to_string(),
        Some(value) => format!("{value:e}"),
        None => String::new(),
    }
}
