//! A field's level, times and other product facts in words.

mod level;
mod time;
mod variant;

pub(super) use level::level;
pub(super) use time::Timing;
pub(super) use variant::{PARAMETER_UNIT, variant};

/// The meaning of a row of a GRIB2 code table, made to stand inside a sentence.
pub(super) fn coded(table: &str, value: impl Into<u32>, centre: u16) -> Option<String> {
    let entry = gridscope_tables::grib2::code(table, value.into(), centre)?;
    entry
        .status
        .has_meaning()
        .then(|| in_sentence(entry.meaning))
}

/// Lowers the first letter, unless it starts an abbreviation or a formula.
pub(super) fn in_sentence(text: &str) -> String {
    match text.as_bytes() {
        [first @ b'A'..=b'Z', b'a'..=b'z', ..] => {
            format!("{}{}", char::from(first.to_ascii_lowercase()), &text[1..])
        }
        _ => text.to_owned(),
    }
}

/// The centre's short name, or its number.
pub(super) fn centre(centre: u16) -> String {
    gridscope_tables::centre_short(centre).map_or_else(|| format!("centre {centre}"), str::to_owned)
}
