//! A field's place in its file.

use std::fmt;
use std::str::FromStr;

use crate::Error;

/// A field's place in its file. It prints and parses as `7`, or as `7.2` in a message of several fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FieldId {
    /// The message, from 1.
    pub message: u32,
    /// The field within the message, from 1, when there are several.
    pub part: Option<u32>,
}

impl fmt::Display for FieldId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.part {
            Some(part) => write!(f, "{}.{part}", self.message),
            None => write!(f, "{}", self.message),
        }
    }
}

impl FromStr for FieldId {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let number = |digits: &str| {
            digits
                .parse()
                .map_err(|_| Error::usage(format!("{text:?} is not a field id such as 7 or 7.2.")))
        };
        Ok(match text.split_once('.') {
            Some((message, part)) => Self {
                message: number(message)?,
                part: Some(number(part)?),
            },
            None => Self {
                message: number(text)?,
                part: None,
            },
        })
    }
}
