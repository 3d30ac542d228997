//! Which column of a spreadsheet holds what.

use alloc::format;
use alloc::string::String;

use super::{Row, Scope, UserTableError, excerpt, number};
use crate::Code;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Code,
    Discipline,
    Category,
    Number,
    /// The number in some tables and the name in others.
    Parameter,
    Table,
    Centre,
    SubCentre,
    LocalVersion,
    ShortName,
    Name,
    Description,
    Unit,
}

const KINDS: usize = Kind::Unit as usize + 1;

fn kind(heading: &str) -> Option<Kind> {
    let plain = heading.split(['(', '[']).next().unwrap_or(heading);
    let letters: String = plain
        .chars()
        .filter(char::is_ascii_alphanumeric)
        .map(|c| c.to_ascii_lowercase())
        .collect();
    Some(match letters.as_str() {
        "code" | "parametercode" | "gribcode" => Kind::Code,
        "discipline" | "disc" | "prod" | "productdiscipline" => Kind::Discipline,
        "category" | "cat" | "parametercategory" | "parmcat" | "pcat" => Kind::Category,
        "number"
        | "num"
        | "no"
        | "parameternumber"
        | "parmnum"
        | "pnum"
        | "subcat"
        | "indicatorofparameter" => Kind::Number,
        "parameter" | "param" | "parm" => Kind::Parameter,
        "table" | "tableversion" | "table2version" | "grib1table" => Kind::Table,
        "centre" | "center" | "originatingcentre" | "originatingcenter" => Kind::Centre,
        "subcentre" | "subcenter" => Kind::SubCentre,
        "localversion" | "localtable" | "localtableversion" | "localtablesversion" => {
            Kind::LocalVersion
        }
        "shortname" | "short" | "abbreviation" | "abbrev" | "abbr" | "mnemonic" | "symbol" => {
            Kind::ShortName
        }
        "name" | "parametername" | "variable" => Kind::Name,
        "description" | "desc" | "longname" | "fullname" | "meaning" => Kind::Description,
        "unit" | "units" => Kind::Unit,
        _ => return None,
    })
}

/// The position of each kind of column.
pub(super) struct Columns([Option<usize>; KINDS]);

impl Columns {
    pub fn count_known(headings: &[String]) -> usize {
        headings.iter().filter_map(|heading| kind(heading)).count()
    }

    pub fn names_a_code(headings: &[String]) -> bool {
        let is_code = |kind| {
            matches!(
                kind,
                Kind::Code | Kind::Discipline | Kind::Number | Kind::Parameter
            )
        };
        headings
            .iter()
            .filter_map(|heading| kind(heading))
            .any(is_code)
    }

    pub fn new(headings: &[String], line: usize) -> Result<Self, UserTableError> {
        let mut columns = Self([None; KINDS]);
        for (at, heading) in headings.iter().enumerate() {
            if let Some(earlier) =
                kind(heading).and_then(|kind| columns.0[kind as usize].replace(at))
            {
                let (a, b) = (excerpt(&headings[earlier]), excerpt(heading));
                let cause =
                    format!("the columns \"{a}\" and \"{b}\" mean the same. Rename or delete one");
                return Err(UserTableError::at(line, cause));
            }
        }
        columns.settle();
        let numbered = columns.has(Kind::Number)
            && (columns.has(Kind::Table)
                || (columns.has(Kind::Discipline) && columns.has(Kind::Category)));
        let cause = if !numbered && !columns.has(Kind::Code) {
            "the header needs the columns discipline, category and number; or table and number, for \
             GRIB1; or code, with values such as 2/3/210"
        } else if !columns.has(Kind::Name) && !columns.has(Kind::ShortName) {
            "the header needs a column for the name or the abbreviation"
        } else {
            return Ok(columns);
        };
        Err(UserTableError::at(line, cause.into()))
    }

    /// Decides the headings whose meaning depends on the others.
    fn settle(&mut self) {
        let has_parts = self.has(Kind::Category) || self.has(Kind::Table);
        if has_parts && !self.has(Kind::Code) {
            self.fill(Kind::Number, Kind::Parameter);
        }
        if self.has(Kind::Description) {
            self.fill(Kind::ShortName, Kind::Name);
        }
        self.fill(Kind::Name, Kind::Description);
        self.fill(Kind::Name, Kind::Parameter);
    }

    fn fill(&mut self, wanted: Kind, from: Kind) {
        if !self.has(wanted) {
            self.0.swap(wanted as usize, from as usize);
        }
    }

    fn has(&self, kind: Kind) -> bool {
        self.0[kind as usize].is_some()
    }

    fn cell<'a>(&self, cells: &'a [String], kind: Kind) -> &'a str {
        self.0[kind as usize]
            .and_then(|at| cells.get(at))
            .map_or("", String::as_str)
    }

    /// A first cell that holds names may start with any sign, so such a row must also lack a code.
    pub fn is_comment(&self, cells: &[String], marked: fn(&str) -> bool) -> bool {
        let starts_with_text = [Kind::ShortName, Kind::Name]
            .iter()
            .any(|&kind| self.0[kind as usize] == Some(0));
        marked(&cells[0]) && !(starts_with_text && self.code(cells, 0).is_ok())
    }

    fn code(&self, cells: &[String], line: usize) -> Result<Code, UserTableError> {
        let cell = |kind| self.cell(cells, kind);
        let has_parts = !cell(Kind::Discipline).is_empty() || !cell(Kind::Table).is_empty();
        let whole = cell(Kind::Code)
            .trim_start_matches(['\'', '='])
            .trim_matches('"');
        match whole.parse() {
            // A spreadsheet turns 228 into "228.0", which is no GRIB1 code.
            Ok(code) if !has_parts || whole.contains('/') => return Ok(code),
            Err(error) if !has_parts && self.has(Kind::Code) => {
                let cause = format!(
                    "\"{}\" is not a code: {error}. If a spreadsheet made it a date, format the column as text",
                    excerpt(whole)
                );
                return Err(UserTableError::at(line, cause));
            }
            _ => {}
        }
        let parameter = if self.has(Kind::Number) {
            cell(Kind::Number)
        } else {
            whole
        };
        let is_grib2 =
            self.has(Kind::Discipline) && (!cell(Kind::Discipline).is_empty() || !has_parts);
        Ok(if is_grib2 {
            Code::grib2(
                number(cell(Kind::Discipline), "discipline", line)?,
                number(cell(Kind::Category), "category", line)?,
                number(parameter, "parameter number", line)?,
            )
        } else {
            Code::grib1(
                number(cell(Kind::Table), "table version", line)?,
                number(parameter, "parameter number", line)?,
            )
        })
    }

    pub fn row(&self, cells: &[String], line: usize) -> Result<Option<Row>, UserTableError> {
        let cell = |kind| self.cell(cells, kind);
        let is_absent = |text: &str| {
            ["", "-", "*", "any", "all", "n/a", "na"]
                .iter()
                .any(|word| text.eq_ignore_ascii_case(word))
        };
        // Published tables list products that have no code, with "n/a" for the number.
        if cell(Kind::Number).eq_ignore_ascii_case("n/a") {
            return Ok(None);
        }
        let given = |kind| Some(cell(kind)).filter(|text| !is_absent(text));
        let code = self.code(cells, line)?;
        let scope = Scope {
            centre: (given(Kind::Centre)
                .map(|text| number(text, "centre", line))
                .transpose()?)
            .filter(|&centre| centre != 0),
            sub_centre: given(Kind::SubCentre)
                .map(|text| number(text, "sub-centre", line))
                .transpose()?,
            local_version: given(Kind::LocalVersion)
                .map(|text| number(text, "local table version", line))
                .transpose()?,
            master_versions: None,
        };
        let [short_name, name, unit] =
            [Kind::ShortName, Kind::Name, Kind::Unit].map(|kind| String::from(cell(kind)));
        if short_name.is_empty() && name.is_empty() {
            return Err(UserTableError::at(
                line,
                format!("parameter {code} has neither a name nor an abbreviation"),
            ));
        }
        Ok(Some(Row {
            line,
            code,
            scope,
            short_name,
            name,
            unit,
        }))
    }
}
