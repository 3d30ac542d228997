//! Reads a place as people type it.

use std::str::FromStr;

use crate::{LatLon, ParsePlaceError};

type Parsed<T> = Result<T, &'static str>;

const NOT_TWO: &str = "a place is a latitude and a longitude";

#[derive(Debug, Clone, Copy, PartialEq)]
enum Token {
    Number(f64),
    /// Which of degrees, minutes and seconds the number before it is.
    Unit(usize),
    Hemisphere(char),
    Separator,
}

impl FromStr for LatLon {
    type Err = ParsePlaceError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        parse(text).map_err(|reason| ParsePlaceError {
            reason,
            example: "38.5, -97.2 or 38.5N 97.2W or 38°30′N 97°12′W",
        })
    }
}

fn parse(text: &str) -> Parsed<LatLon> {
    let tokens = tokenize(&plain_text(text))?;
    let (first, second) = halves(&tokens).ok_or(NOT_TWO)?;
    let (lat, lon) = match (angle(first)?, angle(second)?) {
        ((lat, None | Some('N' | 'S')), (lon, None | Some('E' | 'W'))) => (lat, lon),
        ((lon, None | Some('E' | 'W')), (lat, None | Some('N' | 'S'))) => (lat, lon),
        _ => return Err(NOT_TWO),
    };
    if lat.abs() > 90.0 {
        return Err("the latitude comes first and lies between -90 and 90");
    }
    if lon.abs() > 360.0 {
        return Err("the longitude lies between -360 and 360");
    }
    Ok(LatLon::new(lat, lon).normalized())
}

/// Evens out letter case, minus signs, doubled apostrophes and decimal commas.
fn plain_text(text: &str) -> String {
    let text = text.to_ascii_uppercase().replace(['−', '–'], "-");
    let text = text.replace("''", "″");
    let between_digits = |at: usize| {
        let digit = |at: usize| text.as_bytes().get(at).is_some_and(u8::is_ascii_digit);
        at > 0 && digit(at - 1) && digit(at + 1)
    };
    let inner: Vec<usize> = (text.match_indices(',').map(|(at, _)| at))
        .filter(|&at| between_digits(at))
        .collect();
    if text.contains('.') || (inner.len() < 2 && !text.contains(';')) {
        return text;
    }
    let to_point = |(at, c)| {
        if inner.binary_search(&at).is_ok() {
            '.'
        } else {
            c
        }
    };
    text.char_indices().map(to_point).collect()
}

fn tokenize(mut text: &str) -> Parsed<Vec<Token>> {
    let mut tokens = Vec::new();
    while let Some(c) = text.chars().next() {
        let mut length = c.len_utf8();
        match c {
            '0'..='9' | '.' | '+' | '-' => {
                let in_number = |b: &u8| b.is_ascii_digit() || *b == b'.';
                length += text.bytes().skip(1).take_while(in_number).count();
                let number = text[..length].parse().or(Err("a number is malformed"))?;
                tokens.push(Token::Number(number));
            }
            '°' | 'º' | '˚' => tokens.push(Token::Unit(0)),
            '′' | '\'' | '’' => tokens.push(Token::Unit(1)),
            '″' | '"' | '”' => tokens.push(Token::Unit(2)),
            'N' | 'S' | 'E' | 'W' => tokens.push(Token::Hemisphere(c)),
            ',' | ';' | '/' => tokens.push(Token::Separator),
            '(' | ')' | '[' | ']' | ':' => {}
            _ if c.is_whitespace() => {}
            _ => return Err("a place holds only numbers, the marks ° ′ ″ and N, S, E or W"),
        }
        text = &text[length..];
    }
    Ok(tokens)
}

/// Finds where the second coordinate starts, by the strongest hint that the text gives.
fn halves(tokens: &[Token]) -> Option<(&[Token], &[Token])> {
    let positions = |wanted: fn(&Token) -> bool| -> Vec<usize> {
        (0..tokens.len()).filter(|&k| wanted(&tokens[k])).collect()
    };
    if let Some(&at) = positions(|t| *t == Token::Separator).first() {
        return Some((&tokens[..at], &tokens[at + 1..]));
    }
    let letters = positions(|t| matches!(t, Token::Hemisphere(_)));
    let degrees = positions(|t| *t == Token::Unit(0));
    let numbers = positions(|t| matches!(t, Token::Number(_)));
    let at = match (&letters[..], &degrees[..]) {
        (&[0, second], _) => second,
        (&[first, _], _) => first + 1,
        (_, &[_, second]) => second - 1,
        _ if numbers.len() % 2 == 0 => *numbers.get(numbers.len() / 2)?,
        _ => return None,
    };
    Some(tokens.split_at(at))
}

/// One coordinate in signed degrees, and its letter if it has one.
fn angle(tokens: &[Token]) -> Parsed<(f64, Option<char>)> {
    let mut parts: Vec<f64> = Vec::new();
    let mut letter = None;
    for &token in tokens {
        match token {
            Token::Number(number) if parts.len() < 3 => parts.push(number),
            Token::Unit(unit) if unit + 1 == parts.len() => {}
            Token::Hemisphere(c) if letter.is_none() => letter = Some(c),
            _ => return Err(NOT_TWO),
        }
    }
    let (&degrees, sixtieths) = parts.split_first().ok_or(NOT_TWO)?;
    if sixtieths.iter().any(|part| !(0.0..60.0).contains(part)) {
        return Err("minutes and seconds lie between 0 and 60");
    }
    if parts.iter().rev().skip(1).any(|part| part.fract() != 0.0) {
        return Err("only the last of degrees, minutes and seconds can have decimals");
    }
    if degrees.is_sign_negative() && letter.is_some() {
        return Err("give a minus sign or a letter, not both");
    }
    let fraction = sixtieths
        .iter()
        .rev()
        .fold(0.0, |sum, part| (sum + part) / 60.0);
    let size = degrees.abs() + fraction;
    let negative = degrees.is_sign_negative() || matches!(letter, Some('S' | 'W'));
    Ok((if negative { -size } else { size }, letter))
}
