//! Reads a `.qa` file, whatever a text editor or spreadsheet did to its encoding and spacing.

use super::{
    CONSTANTS, GEOPHYSICAL, NO_FIGURE, OBSERVATION_SPACE, QaFile, Row, STATE_SPACE, Table,
    UNWEIGHTED,
};
use crate::Error;

const HEADLINE: &str = "quality assessment for smap";

/// The text is ASCII, so zero bytes give away UTF-16 and UTF-32 even without a byte-order mark.
fn decode(bytes: &[u8]) -> String {
    let (width, big_endian) = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [_, 0, 0, 0, ..] => (4, false),
        [0, 0, ..] => (4, true),
        [0xFF, 0xFE, ..] | [_, 0, ..] => (2, false),
        [0xFE, 0xFF, ..] | [0, ..] => (2, true),
        _ => match std::str::from_utf8(bytes) {
            Ok(text) => return text.to_owned(),
            Err(_) => (1, true),
        },
    };
    let character = |unit: &[u8]| {
        let append = |code: u32, byte: &u8| code << 8 | u32::from(*byte);
        let code = if big_endian {
            unit.iter().fold(0, append)
        } else {
            unit.iter().rev().fold(0, append)
        };
        char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)
    };
    bytes.chunks_exact(width).map(character).collect()
}

/// Undoes typographic substitutions, and drops quotes and invisible marks.
fn plain_text(bytes: &[u8]) -> String {
    let plain = |character: char| match character {
        '\r' => Some('\n'),
        '\u{2212}' | '\u{2013}' => Some('-'),
        '\u{A0}' | '\u{202F}' => Some(' '),
        '"' | '\u{201C}' | '\u{201D}' | '\u{FEFF}' | '\u{200B}' | '\u{1A}' | '\0' => None,
        _ => Some(character),
    };
    decode(bytes)
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .chars()
        .filter_map(plain)
        .collect()
}

/// A line in lower case, with single spaces for whatever separates its words.
fn words(line: &str) -> String {
    let words: Vec<&str> = line
        .split(is_separator)
        .filter(|word| !word.is_empty())
        .collect();
    words.join(" ").to_ascii_lowercase()
}

fn is_separator(character: char) -> bool {
    character.is_whitespace() || matches!(character, ',' | ';' | '|')
}

/// Whether a file that starts with these bytes is a `.qa` file. A kilobyte is enough.
pub fn looks_like_qa(start: &[u8]) -> bool {
    let start = &start[..start.len().min(1024)];
    plain_text(start)
        .lines()
        .any(|line| words(line).contains(HEADLINE))
}

fn title(words: &str) -> Option<&'static str> {
    let starts = |title: &str| words.starts_with(&title.replace('"', "").to_ascii_lowercase());
    [OBSERVATION_SPACE, STATE_SPACE, GEOPHYSICAL, CONSTANTS]
        .into_iter()
        .find(|title| starts(title))
}

/// The five figures after the unit. Commas separate them, unless a spreadsheet has put
/// something else between them and made the commas decimal marks.
fn cells(figures: &str) -> Vec<String> {
    let filled = |cell: &&str| !cell.is_empty();
    let figures = figures.trim_end_matches(is_separator);
    if figures.trim_start().starts_with(',') {
        return figures
            .split(',')
            .map(str::trim)
            .filter(filled)
            .map(str::to_owned)
            .collect();
    }
    let cells = figures.split(|character| character != ',' && is_separator(character));
    cells
        .filter(filled)
        .map(|cell| cell.replace(',', "."))
        .collect()
}

/// `None` for a line that is not a row: one that does not start with a name and a `[unit]`.
fn row(line: &str) -> Option<Result<Row, String>> {
    let (name, rest) = line.split_once('[')?;
    let name = name.trim_matches(is_separator);
    if name.is_empty()
        || !name
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
    {
        return None;
    }
    Some(figures(name, rest).map_err(|cause| format!("row {name}: {cause}")))
}

fn figures(name: &str, rest: &str) -> Result<Row, String> {
    let (unit, rest) = rest
        .split_once(']')
        .ok_or("the unit has no closing bracket, so the file may be cut short")?;
    let cells = cells(rest);
    let [mean, std_dev, min, max, count] = &cells[..] else {
        return Err(format!(
            "{} figures where mean, std-dev, min, max and N should stand",
            cells.len()
        ));
    };
    let figure = |cell: &String| match cell.parse::<f64>() {
        Ok(value) => Ok(Some(value).filter(|&value| value != NO_FIGURE)),
        Err(_) => Err(format!("{cell:?} is not a number")),
    };
    Ok(Row {
        name: name.to_owned(),
        unit: unit.split_whitespace().collect::<Vec<_>>().join(" "),
        mean: figure(mean)?,
        std_dev: figure(std_dev)?,
        min: figure(min)?,
        max: figure(max)?,
        count: count
            .parse()
            .map_err(|_| format!("N is {count:?}, which is not a whole number"))?,
    })
}

impl QaFile {
    /// Reads a `.qa` file of any collection.
    ///
    /// UTF-8, UTF-16 and UTF-32 with or without a byte-order mark, single-byte code pages, any
    /// line ending and any spacing give the same result. A damaged row is an error with its line.
    pub fn parse(bytes: &[u8]) -> Result<Self, Error> {
        let text = plain_text(bytes);
        let mut file = QaFile {
            weighted: true,
            ..QaFile::default()
        };
        let mut inside_table = false;
        for (number, line) in (1..).zip(text.lines()) {
            let fail = |cause: String| Error::Qa {
                line: number,
                cause,
            };
            let words = words(line);
            if words.contains(HEADLINE) {
                let name = line
                    .split_once('<')
                    .and_then(|(_, rest)| rest.split_once('>'));
                file.granule = name.map_or("", |(name, _)| name.trim()).to_owned();
            } else if let Some((kind, cells)) = words.split_once("km land grid cells") {
                let cells = cells.trim_matches([' ', '=']);
                let cells = cells
                    .parse()
                    .map_err(|_| fail(format!("{cells:?} is not a number of cells")))?;
                if kind.ends_with(" 36 ") {
                    file.land_cells_36km = Some(cells);
                } else {
                    file.land_cells_9km = Some(cells);
                }
            } else if let Some(title) = title(&words) {
                file.tables.push(Table {
                    title: title.to_owned(),
                    rows: Vec::new(),
                });
            } else if let Some(row) = row(line) {
                if file.tables.is_empty() {
                    file.tables.push(Table::default());
                }
                let last = file.tables.len() - 1;
                file.tables[last].rows.push(row.map_err(fail)?);
                inside_table = true;
            } else if words.starts_with(['-', '=', '_', '(']) || words.starts_with("see smap") {
                inside_table = false;
                file.weighted &= !words.contains(UNWEIGHTED);
            } else if inside_table
                && words.starts_with(|first: char| first.is_ascii_alphabetic())
                && !words.starts_with("fieldname")
            {
                return Err(fail(
                    "this row has no [unit] after its name, so the file may be cut short"
                        .to_owned(),
                ));
            }
        }
        if file.rows().next().is_none() {
            let cause = "the file ends without any row of statistics".to_owned();
            return Err(Error::Qa {
                line: text.lines().count().max(1),
                cause,
            });
        }
        Ok(file)
    }
}
