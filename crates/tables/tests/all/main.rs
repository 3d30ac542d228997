//! The tables against the documents that define them, and the rules that choose among them.

mod codes;
mod eumetsat;
mod grib1;
mod local;
mod search;
mod smops;
mod user;

use gridscope_tables::{Code, Context, Date, Header, Parameter};

/// The lines of a file of facts, without its comments.
fn facts(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter(|line| !line.starts_with('#'))
}

fn code(text: &str) -> Code {
    text.parse().unwrap()
}

fn header(centre: u16, edit: impl FnOnce(&mut Header)) -> Header {
    let mut header = Header::new(centre);
    edit(&mut header);
    header
}

fn day(year: u16, month: u8, day: u8) -> Option<Date> {
    Some(Date::new(year, month, day, 0))
}

/// A parameter that is alone in a file with no name.
fn alone(text: &str, header: Header) -> Parameter {
    Context::new().parameter(code(text), &header)
}

fn name(parameter: &Parameter) -> &str {
    parameter.name.as_deref().unwrap_or_default()
}

fn short_name(parameter: &Parameter) -> &str {
    parameter.short_name.as_deref().unwrap_or_default()
}

fn unit(parameter: &Parameter) -> &str {
    parameter.unit.as_deref().unwrap_or_default()
}

fn note_codes(parameter: &Parameter) -> Vec<&str> {
    parameter.notes.iter().map(|note| note.code).collect()
}

#[track_caller]
fn assert_has_words(text: &str, words: &str) {
    assert!(!words.is_empty());
    for word in words.split(' ') {
        assert!(
            text.to_lowercase().contains(word),
            "{text:?} lacks {word:?}"
        );
    }
}
