//! Bytes to text, in the encodings that editors and spreadsheets save.

use alloc::string::String;

use super::UserTableError;

/// Windows-1252 from 0x80 to 0x9F. Its other bytes are Unicode's own.
const WINDOWS_1252: [char; 32] = [
    '€', '?', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '?', 'Ž', '?', //
    '?', '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '?', 'ž', 'Ÿ',
];

/// The text, with `\n` for every kind of line end and no invisible marks.
pub(super) fn decode(bytes: &[u8]) -> Result<String, UserTableError> {
    let zeros_at = |parity| {
        bytes
            .iter()
            .skip(parity)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    let text = match bytes {
        [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..] => {
            return Err(UserTableError::whole(
                "it is a workbook or an archive. Save the sheet as CSV".into(),
            ));
        }
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        _ if zeros_at(1) > bytes.len() / 4 => utf16(bytes, u16::from_le_bytes),
        _ if zeros_at(0) > bytes.len() / 4 => utf16(bytes, u16::from_be_bytes),
        _ => utf8_or_windows(bytes),
    };
    let text = text.trim_end_matches(['\0', '\x1a']);
    if text.contains('\0') {
        return Err(UserTableError::whole(
            "it is not text in UTF-8, UTF-16 or Windows-1252".into(),
        ));
    }
    let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n");
    let visible = text
        .chars()
        .filter(|c| !matches!(c, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}'));
    Ok(visible.map(|c| if c == '\r' { '\n' } else { c }).collect())
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units = bytes.as_chunks().0.iter().map(|&pair| unit(pair));
    char::decode_utf16(units)
        .map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect()
}

/// Whatever is not UTF-8 is Windows-1252, since a table that two editors have saved has both.
fn utf8_or_windows(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|&byte| match byte {
            0x80..=0x9F => WINDOWS_1252[usize::from(byte - 0x80)],
            _ => char::from(byte),
        }));
    }
    text
}

/// One line with single spaces.
pub(super) fn tidy(cell: &str) -> String {
    let mut tidy = String::with_capacity(cell.len());
    for word in cell.split_whitespace() {
        if !tidy.is_empty() {
            tidy.push(' ');
        }
        tidy.push_str(word);
    }
    tidy
}

pub(super) fn is_comment(line: &str) -> bool {
    let line = line.trim_start();
    // A spreadsheet's "#N/A" or "#REF!" is a fault in a row, which must not vanish silently.
    let is_fault = line == "#N/A"
        || (line.starts_with('#')
            && line.ends_with(['!', '?'])
            && !line.contains(char::is_lowercase));
    !is_fault
        && ["#", "!", "*", "//", "/*"]
            .iter()
            .any(|mark| line.starts_with(mark))
}
