//! A named parameter, and the order in which the tables are asked.

pub(crate) mod eumetsat;
pub(crate) mod grib1;
pub(crate) mod grib2;
mod legend;
pub(crate) mod nasa;
mod row;

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::{Code, Context, Header, MASTER_VERSION, Status, centre_short, smops};

type Text = Cow<'static, str>;

/// What a parameter code means, which table says so, and how sure that is.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Parameter {
    /// The code that was asked for.
    pub code: Code,
    /// Whether the code is assigned, and by whom.
    pub status: Status,
    /// NCEP's abbreviation, or the local table's own.
    pub short_name: Option<Text>,
    /// The name in words.
    pub name: Option<Text>,
    /// The unit, in WMO's style (`kg m-2 s-1`). Pure numbers and codes have none.
    pub unit: Option<Text>,
    /// The table that answered, with its version.
    pub table: Option<Text>,
    /// The product that the code marks the file as, such as "NOAA SMOPS 4.0".
    pub product: Option<&'static str>,
    /// Whether the values are codes from [`legend`](Self::legend), and not amounts.
    pub categorical: bool,
    /// Values that stand for words: all the codes of a categorical field, or else special
    /// values among the amounts, such as MRMS's "no coverage".
    pub legend: Vec<Label>,
    /// The sensor and role of a SMOPS layer.
    pub smops: Option<smops::Layer>,
    /// What else the code could mean, when the evidence does not settle it.
    pub alternatives: Vec<Reading>,
    /// The same quantity under its other codes, for joining a series across a renumbering.
    pub equivalents: Vec<Reading>,
    /// What the user should be told. Notes about a whole file are the same for each of its
    /// parameters, so show equal ones once.
    pub notes: Vec<Note>,
}

/// A value that stands for words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Label {
    /// The value as decoded.
    pub value: i32,
    /// What it stands for.
    pub meaning: &'static str,
}

/// A code as one table reads it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reading {
    /// The code in that table.
    pub code: Code,
    /// The abbreviation.
    pub short_name: Option<Text>,
    /// The name in words.
    pub name: Text,
    /// The table, with its version.
    pub table: Text,
}

/// Something to tell the user about how a name was chosen.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Note {
    /// A stable identifier, such as `smops-version-uncertain`.
    pub code: &'static str,
    /// Whether something had to be assumed, or the file breaks its specification.
    pub is_warning: bool,
    /// One or more whole sentences.
    pub message: String,
}

impl Parameter {
    /// A decoded value in words: a code's meaning, a special value, or SMOPS quality flags.
    pub fn meaning(&self, value: f64) -> Option<Cow<'static, str>> {
        // Packing leaves whole numbers slightly off.
        let whole = (value + if value < 0.0 { -0.5 } else { 0.5 }) as i32;
        let tolerance = if self.categorical || self.smops.is_some() {
            0.05
        } else {
            1e-4
        };
        if value.is_nan() || (value - f64::from(whole)).abs() > tolerance {
            return None;
        }
        let label = self.legend.iter().find(|label| label.value == whole);
        label
            .map(|label| label.meaning.into())
            .or_else(|| self.smops?.quality(whole).map(Cow::Owned))
    }

    pub(crate) fn unnamed(code: Code, status: Status) -> Self {
        Self {
            code,
            status,
            short_name: None,
            name: None,
            unit: None,
            table: None,
            product: None,
            categorical: false,
            legend: Vec::new(),
            smops: None,
            alternatives: Vec::new(),
            equivalents: Vec::new(),
            notes: Vec::new(),
        }
    }

    /// A row of a local table. An empty abbreviation or unit is none.
    pub(crate) fn local(
        code: Code,
        short_name: impl Into<Text>,
        name: impl Into<Text>,
        unit: impl Into<Text>,
        table: impl Into<Text>,
    ) -> Self {
        let given = |text: Text| (!text.is_empty()).then_some(text);
        Self {
            short_name: given(short_name.into()),
            name: given(name.into()),
            unit: given(unit.into()),
            table: Some(table.into()),
            ..Self::unnamed(code, Status::Local)
        }
    }

    pub(crate) fn into_reading(self) -> Reading {
        Reading {
            code: self.code,
            short_name: self.short_name,
            name: self.name.unwrap_or_default(),
            table: self.table.unwrap_or_default(),
        }
    }

    pub(crate) fn note(&mut self, code: &'static str, message: String) {
        self.notes.push(Note {
            code,
            is_warning: false,
            message,
        });
    }

    pub(crate) fn warn(&mut self, code: &'static str, message: String) {
        self.notes.push(Note {
            code,
            is_warning: true,
            message,
        });
    }

    /// Records that `other` is as possible as this reading. `why` says what is lacking.
    pub(crate) fn doubt(&mut self, other: Parameter, why: &str) {
        let message = format!(
            "Parameter {} is shown as {}, but could be {}: {why}.",
            self.code,
            self.describe(),
            other.describe()
        );
        self.warn("parameter-ambiguous", message);
        self.alternatives.push(other.into_reading());
    }

    fn describe(&self) -> String {
        let name = self.name.as_deref().unwrap_or("unnamed");
        let unit = self
            .unit
            .as_ref()
            .map(|unit| format!(" in {unit}"))
            .unwrap_or_default();
        format!(
            "\"{name}\"{unit} ({})",
            self.table.as_deref().unwrap_or("no table")
        )
    }
}

pub(crate) fn resolve(context: &Context, code: Code, header: &Header) -> Parameter {
    let built_in = match code {
        Code::Grib1 { table, number } => grib1::resolve(context, table, number, header),
        Code::Grib2 {
            discipline,
            category,
            number,
        } => smops::resolve(context, code, header)
            .or_else(|| eumetsat::resolve(context, code, header))
            .unwrap_or_else(|| grib2::resolve([discipline, category, number], header)),
    };
    match context
        .user_table
        .as_ref()
        .and_then(|table| table.find(code, header))
    {
        Some(user) => overlay(user, built_in),
        None => explain(built_in, context, header),
    }
}

/// The user's row wins. It keeps what a table cannot say, unless it names another quantity.
fn overlay(mut user: Parameter, built_in: Parameter) -> Parameter {
    let same = |a: &Option<Text>, b: &Option<Text>| {
        a.as_ref()
            .zip(b.as_ref())
            .is_some_and(|(a, b)| a.eq_ignore_ascii_case(b))
    };
    if same(&user.short_name, &built_in.short_name) || same(&user.name, &built_in.name) {
        user.categorical = built_in.categorical;
        user.legend = built_in.legend;
        user.smops = built_in.smops;
        user.product = built_in.product;
        user.equivalents = built_in.equivalents;
    }
    user
}

fn explain(mut parameter: Parameter, context: &Context, header: &Header) -> Parameter {
    if !parameter.notes.is_empty() {
        return parameter;
    }
    let code = parameter.code;
    match parameter.status {
        Status::Assigned | Status::Local => {}
        Status::Deprecated => parameter.note("parameter-deprecated", deprecation(context, code)),
        Status::UnknownLocal => {
            let name = centre_short(header.centre)
                .map(|name| format!(" ({name})"))
                .unwrap_or_default();
            let message = format!(
                "Parameter {code} is local to centre {}{name}, and no built-in table has it. \
                 Supply your own table to name it.",
                header.centre
            );
            parameter.note("parameter-local-unknown", message);
        }
        Status::Reserved => {
            let message = match code {
                Code::Grib1 { .. } => format!("Parameter {code} is not assigned in its table."),
                Code::Grib2 { .. } => format!(
                    "Parameter {code} is reserved in WMO's tables up to version {MASTER_VERSION}, \
                     so the file does not say what it holds."
                ),
            };
            parameter.warn("parameter-reserved", message);
        }
        Status::Missing => {
            parameter.warn(
                "parameter-missing",
                format!("The parameter is given as missing ({code})."),
            );
        }
    }
    parameter
}

/// One sentence for the whole file, since operational files use many deprecated parameters.
fn deprecation(context: &Context, code: Code) -> String {
    let deprecated: Vec<String> = (context.codes_with(code).filter_map(grib2::wmo))
        .filter(|parameter| parameter.status == Status::Deprecated)
        .map(|parameter| {
            format!(
                "{} ({})",
                parameter.code,
                parameter.name.unwrap_or_default()
            )
        })
        .collect();
    let (noun, meanings) = match deprecated.len() {
        1 => ("parameter", "Its meaning stands"),
        _ => ("parameters", "Their meanings stand"),
    };
    format!(
        "WMO has deprecated {noun} {}. {meanings}.",
        deprecated.join(", ")
    )
}
