//! An item's raw value, and that value in words.

use gridscope_tables::{self as tables, Code, Context, Header, Status};

use super::section::{self, BYTES_SHOWN};
use super::{Node, Value};
use crate::layout::{Entry, Kind, Role};
use crate::octets::{is_missing, signed, unsigned};
use crate::{Surface, Time};

/// What earlier items of a message have said that bears on the meaning of later ones.
pub(crate) struct Glossary<'a> {
    edition: u8,
    names: &'a Context,
    header: Option<Header>,
    pub centre: u16,
    pub grib1_table: u8,
    discipline: u8,
    category: u8,
    level_type: u8,
    /// The grid's own unit of angle, as a fraction of a degree.
    basic_angle: (u64, u64),
    values_are_integers: bool,
}

/// The entry of a code table: GRIB1's have plain numbers, GRIB2's have a dot and the common ones a dash.
pub(crate) fn lookup(table: &str, value: u64, centre: u16) -> Option<tables::Entry> {
    match table.parse() {
        Ok(number) => tables::grib1::code(number, value as u8, centre),
        Err(_) => tables::grib2::code(table, value as u32, centre),
    }
}

impl<'a> Glossary<'a> {
    pub fn new(edition: u8, names: &'a Context, header: Option<Header>) -> Self {
        Self {
            edition,
            names,
            header,
            centre: 0,
            grib1_table: 0,
            discipline: 0,
            category: 0,
            level_type: 0,
            basic_angle: (0, 0),
            values_are_integers: false,
        }
    }

    /// The node for `entry` of the section at `offset`.
    pub fn node(&mut self, entry: Entry<'_>, offset: u64) -> Node {
        self.remember(entry);
        let start = offset + entry.at as u64;
        let value = self.value(entry);
        let meaning = if value == Value::Missing {
            None
        } else {
            self.meaning(entry)
        };
        Node::leaf(
            entry.item.name,
            start..start + entry.bytes.len() as u64,
            value,
            meaning,
        )
    }

    fn remember(&mut self, entry: Entry<'_>) {
        let number = unsigned(entry.bytes);
        match (entry.item.kind, entry.item.name) {
            (_, "Originating centre") => self.centre = number as u16,
            (Kind::Code("0.0"), _) => self.discipline = number as u8,
            (Kind::Code("4.1"), _) => self.category = number as u8,
            (Kind::Code("3" | "4.5"), _) => self.level_type = number as u8,
            (Kind::Code("3.1" | "4.0"), _) => self.basic_angle = (0, 0),
            (Kind::Code("5.1"), _) => self.values_are_integers = number == 1,
            (_, name) if name.starts_with("Basic angle") => {
                self.basic_angle.0 = entry.unsigned().unwrap_or(0)
            }
            (_, name) if name.starts_with("Subdivisions") => {
                self.basic_angle.1 = entry.unsigned().unwrap_or(0)
            }
            _ => {}
        }
    }

    fn value(&self, entry: Entry<'_>) -> Value {
        let bytes = entry.bytes;
        match entry.item.kind {
            Kind::Text => Value::text(bytes),
            Kind::Bytes => Value::hexadecimal(
                &bytes[..bytes.len().min(BYTES_SHOWN)],
                bytes.len() > BYTES_SHOWN,
            ),
            // In these, all ones is a value like any other.
            Kind::Code(_) | Kind::Flags(_) | Kind::Level => section::integer(bytes),
            _ if is_missing(bytes) => Value::Missing,
            Kind::Duration => entry.time_count().map_or(Value::Missing, Value::Integer),
            Kind::Signed | Kind::Angle | Kind::Scale | Kind::Scaled => {
                Value::Integer(signed(bytes))
            }
            Kind::Substitute if self.values_are_integers => Value::Integer(signed(bytes)),
            Kind::Ieee | Kind::Substitute => section::ieee(bytes),
            Kind::Ibm => section::ibm(bytes),
            Kind::Time => Value::Text(stated_time(bytes)),
            _ => section::integer(bytes),
        }
    }

    fn meaning(&self, entry: Entry<'_>) -> Option<String> {
        let number = unsigned(entry.bytes);
        match entry.item.kind {
            _ if entry.item.role == Role::Process => self.code("A", number),
            Kind::Code(table) => self.code(table, number),
            Kind::Flags(table) => match table.parse() {
                Ok(table) => tables::grib1::flags(table, number as u8),
                Err(_) => tables::grib2::flags(table, number as u8),
            },
            Kind::Instrument => tables::instrument(number as u16 & 0x3ff).map(str::to_owned),
            Kind::Duration => entry.span().map(|span| span.to_string()),
            Kind::Angle => {
                let (basic, subdivisions) = match self.basic_angle {
                    _ if self.edition == 1 => (1, 1000),
                    (0, _) | (_, 0) => (1, 1_000_000),
                    own => own,
                };
                Some(format!(
                    "{}°",
                    signed(entry.bytes) as f64 * basic as f64 / subdivisions as f64
                ))
            }
            Kind::Scaled => {
                let value = entry.decimal()?;
                let is_level = matches!(
                    entry.item.role,
                    Role::FirstSurfaceValue | Role::SecondSurfaceValue
                );
                let unit = lookup("4.5", self.level_type.into(), self.centre)
                    .and_then(|level| level.unit)
                    .filter(|_| is_level);
                match unit {
                    Some(unit) => Some(format!("{value} {unit}")),
                    None => Some(value.to_string())
                        .filter(|scaled| *scaled != signed(entry.bytes).to_string()),
                }
            }
            Kind::Level => match Surface::from_grib1(self.level_type, number as u16, self.centre) {
                (Some(top), Some(bottom)) => Some(format!("From {top} to {bottom}")),
                (level, _) => level
                    .filter(|level| level.value.is_some())
                    .map(|level| level.to_string()),
            },
            Kind::Time => Time::from_octets(entry.bytes)
                .is_none()
                .then(|| "No such date or time".to_owned()),
            _ => None,
        }
    }

    fn code(&self, table: &str, number: u64) -> Option<String> {
        let entry = match table {
            "A" => return tables::process(self.centre, number as u8).map(str::to_owned),
            "C-12" => return tables::sub_centre(self.centre, number as u16).map(str::to_owned),
            "2" => {
                return self.parameter(Code::Grib1 {
                    table: self.grib1_table,
                    number: number as u8,
                });
            }
            "4.2" => {
                return self.parameter(Code::Grib2 {
                    discipline: self.discipline,
                    category: self.category,
                    number: number as u8,
                });
            }
            "4.1" => tables::grib2::category(self.discipline, self.category),
            _ => lookup(table, number, self.centre)?,
        };
        Some(match entry.status {
            Status::Deprecated => format!("{} (deprecated)", entry.meaning),
            _ => entry.meaning.to_owned(),
        })
    }

    fn parameter(&self, code: Code) -> Option<String> {
        let parameter = self.names.parameter(
            code,
            &self.header.unwrap_or_else(|| Header::new(self.centre)),
        );
        let name = parameter.name?;
        Some(
            parameter
                .unit
                .map_or_else(|| name.to_string(), |unit| format!("{name} ({unit})")),
        )
    }
}

/// The seven octets of a time as they stand, whether or not the calendar has such a time.
pub(crate) fn stated_time(bytes: &[u8]) -> String {
    let &[high, low, month, day, hour, minute, second] = bytes else {
        return String::new();
    };
    format!(
        "{:04}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}",
        u16::from_be_bytes([high, low])
    )
}
