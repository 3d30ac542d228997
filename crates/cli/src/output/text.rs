//! Text and numbers as a terminal should get them.

use std::borrow::Cow;

/// Whether a character could move the cursor, change colours or reorder a line.
pub fn is_unsafe(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// The text with such characters written as escapes, so that a file cannot drive the terminal.
pub fn safe(text: &str) -> Cow<'_, str> {
    if is_plain(text) || !text.contains(is_unsafe) {
        return text.into();
    }
    let mut escaped = String::new();
    for c in text.chars() {
        if is_unsafe(c) {
            escaped.extend(c.escape_default());
        } else {
            escaped.push(c);
        }
    }
    escaped.into()
}

/// Printable ASCII, tested without a branch for each byte.
pub fn is_plain(text: &str) -> bool {
    text.bytes()
        .fold(true, |plain, byte| plain & (b' '..=b'~').contains(&byte))
}

/// A number to seven significant digits, which is what single precision holds.
pub fn number(value: f64) -> String {
    if value.fract() == 0.0 && value.abs() < 1e12 {
        return format!("{value}");
    }
    let rounded: f64 = format!("{value:.6e}").parse().unwrap_or(value);
    if (1e-4..1e12).contains(&rounded.abs()) {
        format!("{rounded}")
    } else {
        format!("{rounded:e}")
    }
}

/// `1 field`, `2 fields`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn escape_sequences_are_spelt_out() {
        assert_eq!(
            safe("a\x1b[31m\u{9b}b\n\u{202e}"),
            r"a\u{1b}[31m\u{9b}b\n\u{202e}"
        );
        assert_eq!(safe("m³/m³"), "m³/m³");
    }

    #[test]
    fn numbers_keep_seven_digits() {
        let shown = [273.149_993_9, 0.0, 4_294_967_294.0, 1.234_567_89e-7].map(number);
        assert_eq!(shown, ["273.15", "0", "4294967294", "1.234568e-7"]);
    }
}
