//! Tables saved from a spreadsheet.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::iter::Peekable;
use core::mem::take;
use core::str::Chars;

use super::columns::Columns;
use super::text::{is_comment, tidy};
use super::{Row, UserTableError};

const DELIMITERS: [char; 4] = [',', ';', '\t', '|'];
/// How far down the header row may be.
const MAX_LINES_ABOVE_HEADER: usize = 200;

struct Records<'a> {
    chars: Peekable<Chars<'a>>,
    delimiter: char,
    line: usize,
}

struct Record {
    line: usize,
    cells: Vec<String>,
    unclosed_quote: bool,
}

impl<'a> Records<'a> {
    fn new(text: &'a str, delimiter: char, line: usize) -> Self {
        Self {
            chars: text.chars().peekable(),
            delimiter,
            line,
        }
    }
}

impl Iterator for Records<'_> {
    type Item = Record;

    fn next(&mut self) -> Option<Record> {
        self.chars.peek()?;
        let (line, mut cells, mut cell) = (self.line, Vec::new(), String::new());
        let (mut quoted, mut blank) = (false, true);
        while let Some(c) = self.chars.next() {
            self.line += usize::from(c == '\n');
            match c {
                '"' if quoted && self.chars.next_if_eq(&'"').is_some() => cell.push('"'),
                '"' if quoted || blank => (quoted, blank) = (!quoted, false),
                '\n' if !quoted => break,
                _ if c == self.delimiter && !quoted => {
                    cells.push(tidy(&take(&mut cell)));
                    blank = true;
                }
                _ => {
                    cell.push(c);
                    blank &= c.is_whitespace();
                }
            }
        }
        cells.push(tidy(&cell));
        Some(Record {
            line,
            cells,
            unclosed_quote: quoted,
        })
    }
}

/// The cells of one line with commas between them. There is always at least one.
pub(super) fn cells(line: &str) -> Vec<String> {
    split(line, ',')
}

fn split(line: &str, delimiter: char) -> Vec<String> {
    Records::new(line, delimiter, 1)
        .next()
        .map_or_else(|| [String::new()].into(), |record| record.cells)
}

/// The header row, and the records below it.
fn find_header(text: &str) -> Option<(Record, Records<'_>)> {
    let mut start = 0;
    let mut best: Option<(usize, Record, Records<'_>)> = None;
    for (line, content) in (1..=MAX_LINES_ABOVE_HEADER).zip(text.split_inclusive('\n')) {
        for delimiter in DELIMITERS {
            let known = Columns::count_known(&split(content, delimiter));
            if known >= 2 && best.as_ref().is_none_or(|best| known > best.0) {
                let mut records = Records::new(&text[start..], delimiter, line);
                best = records.next().map(|header| (known, header, records));
            }
        }
        start += content.len();
    }
    best.map(|(_, header, records)| (header, records))
}

pub(super) fn recognises(text: &str) -> bool {
    find_header(text).is_some_and(|(header, _)| Columns::names_a_code(&header.cells))
}

pub(super) fn rows(text: &str) -> Result<Vec<Row>, UserTableError> {
    let Some((header, records)) = find_header(text) else {
        return Err(UserTableError::whole(
            "it has no header row. Name the columns, for example discipline, category, number, \
             abbreviation, name, unit; or use wgrib2's gribtable form"
                .into(),
        ));
    };
    let columns = Columns::new(&header.cells, header.line)?;
    let mut rows = Vec::new();
    for Record {
        line,
        cells,
        unclosed_quote,
    } in records
    {
        let filled = cells.iter().filter(|cell| !cell.is_empty()).count();
        let is_rule = cells
            .iter()
            .all(|cell| cell.chars().all(|c| matches!(c, '-' | ':' | '=' | ' ')));
        if unclosed_quote {
            return Err(UserTableError::at(
                line,
                "a quotation mark is opened and never closed".into(),
            ));
        }
        // A line of words alone is a heading or a footnote. Joined tables repeat the header.
        let is_heading = filled == 1
            && !cells
                .iter()
                .any(|cell| cell.starts_with(|c: char| c.is_ascii_digit()));
        if is_rule || is_heading || cells == header.cells || columns.is_comment(&cells, is_comment)
        {
            continue;
        }
        if cells
            .iter()
            .skip(header.cells.len())
            .any(|cell| !cell.is_empty())
        {
            let cause = format!(
                "it has {} cells, but the header on line {} has {}. Put quotation marks around text \
                 that holds the separator",
                cells.len(),
                header.line,
                header.cells.len()
            );
            return Err(UserTableError::at(line, cause));
        }
        rows.extend(columns.row(&cells, line)?);
    }
    Ok(rows)
}
