//! Text and numbers as cells that a spreadsheet will not run or mangle.

use std::borrow::Cow;

/// Puts an apostrophe before text that a spreadsheet would take for a formula.
pub(crate) fn text_cell(text: &str) -> Cow<'_, str> {
    let is_formula = text.starts_with(['\t', '\r', '\n'])
        || text
            .trim_start()
            .starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    if is_formula {
        format!("'{text}").into()
    } else {
        text.into()
    }
}

/// The shortest digits that read back as the same number, or nothing for a missing one.
pub(crate) fn number_cell(value: Option<f64>) -> String {
    match value {
        Some(value) if value == 0.0 || (1e-5..1e15).contains(&value.abs()) => value.to_string(),
        Some(value) => format!("{value:e}"),
        None => String::new(),
    }
}
