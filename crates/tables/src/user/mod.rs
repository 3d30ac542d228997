//! The user's own parameter table.

mod columns;
mod csv;
mod gribtable;
mod text;

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use crate::common::table_owner;
use crate::{Code, Header, Parameter};

/// The largest table that is read: a hundred times NCEP's.
const MAX_BYTES: usize = 16 << 20;
/// How much of a file [`UserTable::recognises`] looks at.
const SNIFFED_BYTES: usize = 16 << 10;

/// A table of the user's own names, which wins over the built-in ones.
///
/// It is read from CSV with a header row, from wgrib2's `gribtable` or from wgrib's `gribtab`,
/// in UTF-8, UTF-16 or Windows-1252.
///
/// ```
/// use gridscope_tables::{Code, Context, Header, UserTable};
///
/// let table = UserTable::parse(b"Code;Abbreviation;Name;Unit\n0/13/192;DUST;Dust;kg m-3\n")?;
/// let context = Context::new().with_user_table(table);
/// let dust = context.parameter(Code::grib2(0, 13, 192), &Header::new(34));
/// assert_eq!(dust.short_name.as_deref(), Some("DUST"));
/// # Ok::<(), gridscope_tables::UserTableError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct UserTable {
    rows: BTreeMap<Code, Vec<Row>>,
}

/// The files that a row is for. What is `None` is open.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Scope {
    centre: Option<u16>,
    sub_centre: Option<u16>,
    local_version: Option<u8>,
    master_versions: Option<(u8, u8)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Row {
    line: usize,
    code: Code,
    scope: Scope,
    short_name: String,
    name: String,
    unit: String,
}

impl UserTable {
    /// Reads a table from a file's bytes.
    ///
    /// # Errors
    ///
    /// Names the first line that cannot be read, or that gives a code a second meaning.
    pub fn parse(bytes: &[u8]) -> Result<Self, UserTableError> {
        if bytes.len() > MAX_BYTES {
            return Err(UserTableError::whole(
                "it is larger than the limit of 16 MiB".into(),
            ));
        }
        let text = text::decode(bytes)?;
        if text.trim().is_empty() {
            return Err(UserTableError::whole("it is empty".into()));
        }
        let rows = if gribtable::recognises(&text) {
            gribtable::rows(&text)?
        } else {
            csv::rows(&text)?
        };
        if rows.is_empty() {
            return Err(UserTableError::whole("it has no rows of parameters".into()));
        }
        let mut table = Self::default();
        for row in rows {
            table.insert(row)?;
        }
        Ok(table)
    }

    /// Whether a file that starts with these bytes is meant as a table, sound or not.
    pub fn recognises(bytes: &[u8]) -> bool {
        text::decode(&bytes[..bytes.len().min(SNIFFED_BYTES)])
            .is_ok_and(|text| gribtable::recognises(&text) || csv::recognises(&text))
    }

    /// Adds another table's rows, which replace those for the same code and centre.
    pub fn merge(&mut self, other: Self) {
        for (code, new) in other.rows {
            let rows = self.rows.entry(code).or_default();
            rows.retain(|row| new.iter().all(|new| new.scope != row.scope));
            rows.extend(new);
        }
    }

    /// The number of rows.
    pub fn len(&self) -> usize {
        self.rows.values().map(Vec::len).sum()
    }

    /// Whether it has no rows.
    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    fn insert(&mut self, row: Row) -> Result<(), UserTableError> {
        // Far above any real table, and it keeps the search for repeats short.
        const MAX_ROWS_PER_CODE: usize = 256;
        let rows = self.rows.entry(row.code).or_default();
        let cause = match rows.iter().find(|earlier| earlier.scope == row.scope) {
            Some(earlier)
                if *earlier
                    == (Row {
                        line: earlier.line,
                        ..row.clone()
                    }) =>
            {
                return Ok(());
            }
            Some(earlier) => format!(
                "parameter {} is \"{}\" here, but line {} defines it otherwise, as \"{}\". \
                 Delete one, or tell them apart by a centre",
                row.code,
                excerpt(row.title()),
                earlier.line,
                excerpt(earlier.title())
            ),
            None if rows.len() < MAX_ROWS_PER_CODE => {
                rows.push(row);
                return Ok(());
            }
            None => format!(
                "parameter {} has more than the limit of {MAX_ROWS_PER_CODE} rows",
                row.code
            ),
        };
        Err(UserTableError::at(row.line, cause))
    }

    /// The row that fits the header most closely.
    pub(crate) fn find(&self, code: Code, header: &Header) -> Option<Parameter> {
        let fitting = self
            .rows
            .get(&code)?
            .iter()
            .filter_map(|row| Some((row.scope.fit(header)?, row)));
        fitting
            .max_by_key(|(fit, _)| *fit)
            .map(|(_, row)| row.parameter())
    }

    pub(crate) fn parameters(&self) -> impl Iterator<Item = Parameter> {
        self.rows.values().flatten().map(Row::parameter)
    }
}

impl Scope {
    /// How closely it fits, if at all. Producers are careless with versions, so those only
    /// choose among rows and rule none out.
    fn fit(self, header: &Header) -> Option<[bool; 5]> {
        let centre = self
            .centre
            .is_none_or(|centre| centre == header.centre || centre == table_owner(header.centre));
        let sub_centre = self
            .sub_centre
            .is_none_or(|sub_centre| sub_centre == header.sub_centre);
        (centre && sub_centre).then_some([
            self.centre == Some(header.centre),
            self.centre.is_some(),
            self.sub_centre.is_some(),
            self.local_version == Some(header.local_version.max(1)),
            self.master_versions
                .is_some_and(|(low, high)| (low..=high).contains(&header.master_version)),
        ])
    }
}

impl Row {
    fn title(&self) -> &str {
        if self.name.is_empty() {
            &self.short_name
        } else {
            &self.name
        }
    }

    fn parameter(&self) -> Parameter {
        let table = match self.scope.centre {
            Some(centre) => format!("User table, centre {centre}"),
            None => "User table".into(),
        };
        let unit = if self.unit == "-" { "" } else { &self.unit };
        Parameter::local(
            self.code,
            self.short_name.clone(),
            String::from(self.title()),
            String::from(unit),
            table,
        )
    }
}

/// A whole number, as typed or as a spreadsheet formats it: `7`, `007`, `7.0`, `7,00`, `7E+00`, `'7`.
fn number<T: TryFrom<u32>>(cell: &str, what: &str, line: usize) -> Result<T, UserTableError> {
    let cell = cell.trim();
    let digits = cell.trim_start_matches(['\'', '=']).trim_matches('"');
    let (mantissa, exponent) = digits.split_once(['e', 'E']).unwrap_or((digits, "0"));
    let (whole, fraction) = mantissa.split_once(['.', ',']).unwrap_or((mantissa, ""));
    let value = exponent.parse::<u8>().ok().and_then(|places| {
        let places = usize::from(places);
        let (raised, rest) = fraction.split_at_checked(places.min(fraction.len()))?;
        // "1.000" may be a thousand.
        let is_whole = (places > 0 || rest.len() != 3) && rest.bytes().all(|byte| byte == b'0');
        let value = format!("{whole}{raised:0<places$}").parse::<u32>().ok()?;
        T::try_from(value).ok().filter(|_| is_whole)
    });
    value.ok_or_else(|| {
        let largest = if size_of::<T>() == 1 { 255 } else { 65535 };
        let found = if cell.is_empty() {
            "empty".into()
        } else {
            format!("\"{}\"", excerpt(cell))
        };
        UserTableError::at(
            line,
            format!("the {what} is {found}, but must be a whole number from 0 to {largest}"),
        )
    })
}

fn excerpt(text: &str) -> String {
    text.chars().filter(|c| !c.is_control()).take(60).collect()
}

/// Why a user's table cannot be read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UserTableError {
    line: Option<usize>,
    cause: String,
}

impl UserTableError {
    fn at(line: usize, cause: String) -> Self {
        Self {
            line: Some(line),
            cause,
        }
    }

    fn whole(cause: String) -> Self {
        Self { line: None, cause }
    }

    /// The line at fault, from 1, unless it is the whole file.
    pub fn line(&self) -> Option<usize> {
        self.line
    }
}

impl fmt::Display for UserTableError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "line {line} of the table: {}", self.cause),
            None => write!(f, "the table cannot be read: {}", self.cause),
        }
    }
}

impl core::error::Error for UserTableError {}
