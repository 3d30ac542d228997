//! Reads WMO's template files into rows with a plain name, a width and a table.

use std::collections::{BTreeMap, HashMap};
use std::path::Path;

use anyhow::{Context, Result};

use super::formula;

/// One item of a template, as WMO lists it.
#[derive(Clone)]
pub struct Row {
    pub name: String,
    /// `None` for a list, or for data.
    pub width: Option<u8>,
    pub table: Option<Table>,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Table {
    Code(String),
    Flags(String),
}

/// Rows that only talk about other rows. The lists of row lengths are found from section 3's own octets.
const PROSE: &[&str] = &[
    "as octets",
    "additional time range",
    "repetitions of sequence",
    "specification of the outermost",
    "the next ",
    "end of sequence",
    "list of number of points",
];

/// Where a name turns into an explanation.
const ASIDES: &[&str] = &[
    " (see ",
    " (code table",
    " (defined by originating",
    ", in units defined by",
    " in units defined by",
    " defined by octet",
    " defined in octet",
    " (nc is given",
    " (e.g.",
    " (a = {",
    " (itn = {",
    " (latitude(s) where",
    " (after ",
    " (negative value",
    " (ieee",
    " (i.e.",
    " (octets 6",
    "; i.e.",
    ", defined by type",
    ", with x = ",
    ", when octet",
    ", each of which",
    ", where each value",
    ". the number of",
    ", or the explicit",
    " used to calculate the processed field",
    " used in the statistical processing",
    " describing the time intervals",
    " used to create the composite",
    " as described in",
    " ratio of distance",
    " to define extreme",
];

/// Every template's rows, by section and number.
pub fn read_all(folder: &Path) -> Result<BTreeMap<(u8, u16), Vec<Row>>> {
    let mut paths = BTreeMap::new();
    for entry in folder
        .read_dir()
        .with_context(|| format!("reading {}", folder.display()))?
    {
        let path = entry?.path();
        let name = path
            .file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned();
        if let ["GRIB2", "Template", section, number, ..] = name.split('_').collect::<Vec<_>>()[..]
        {
            paths.insert((section.parse()?, number.parse()?), path);
        }
    }
    // In order of number, for a template may start as an earlier one does.
    let mut templates = BTreeMap::new();
    for (key, path) in paths {
        let rows = read(&path, key.0, &templates)
            .with_context(|| format!("reading {}", path.display()))?;
        templates.insert(key, rows);
    }
    settle_tables(&mut templates);
    Ok(templates)
}

fn read(path: &Path, section: u8, earlier: &BTreeMap<(u8, u16), Vec<Row>>) -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    for record in csv::Reader::from_path(path)?.deserialize() {
        let record: HashMap<String, String> = record?;
        let column = |name| record.get(name).map_or("", |text| text.trim());
        let (octets, contents) = (column("OctetNo"), column("Contents_en"));
        let lower = contents.to_ascii_lowercase();
        if octets.is_empty() || PROSE.iter().any(|prose| lower.contains(prose)) {
            continue;
        }
        // Where the two columns disagree, the slip has always been to leave octets out.
        let width = formula::width(octets).max(column("OctetCount").parse().ok());
        if lower.starts_with("same as") {
            let number = lower.rsplit('.').next().unwrap_or_default().parse()?;
            let same = earlier
                .get(&(section, number))
                .context("a reference to an unknown template")?;
            let mut used = 0;
            let within = |row: &&Row| {
                used += row.width.map_or(u32::from(u8::MAX), u32::from);
                width.is_none_or(|width| used <= width.into())
            };
            rows.extend(same.iter().take_while(within).cloned());
        } else {
            let table = table(
                &format!("{} {contents}", column("Note_en")),
                column("codeTable"),
                column("flagTable"),
            );
            rows.push(Row {
                name: plain_name(contents),
                width,
                table,
            });
        }
    }
    mend_limits(&mut rows);
    Ok(rows)
}

/// Some templates misprint the upper limit as a second lower one.
fn mend_limits(rows: &mut [Row]) {
    for row in rows
        .iter_mut()
        .filter(|row| row.name.ends_with("of lower limit"))
        .skip(2)
    {
        row.name = row.name.replace("lower", "upper");
    }
}

fn plain_name(contents: &str) -> String {
    let name = contents.split_whitespace().collect::<Vec<_>>().join(" ");
    let lower = name.to_ascii_lowercase();
    let end = ASIDES
        .iter()
        .filter_map(|aside| lower.find(aside))
        .min()
        .unwrap_or(name.len());
    name[..end]
        .replace("parameterss", "parameters")
        .replace(" of band nb", "")
        .replace("10-", "10^-")
}

/// A spreadsheet has turned the column's 4.10 into 4.1, so the prose is asked first.
fn table(prose: &str, code_column: &str, flag_column: &str) -> Option<Table> {
    let prose = prose.to_ascii_lowercase();
    let after = |words, column: &str| {
        let cited = prose
            .split_once(words)
            .map(|(_, rest)| rest.split([')', ' ', ',']).next().unwrap_or_default());
        let number = cited
            .filter(|number| number.contains('.'))
            .unwrap_or(column)
            .to_ascii_uppercase()
            .replace("CCT-", "C-");
        let (section, rest) = number.split_once(['.', '-'])?;
        rest.parse::<u16>().ok()?;
        // Some tables of section 4 are misprinted as 2.238 or 44.4.
        Some(if matches!(section, "2" | "44") {
            format!("4.{rest}")
        } else {
            number
        })
    };
    after("flag table ", flag_column)
        .map(Table::Flags)
        .or_else(|| after("code table ", code_column).map(Table::Code))
}

/// Gives rows of one name the table that most of them cite, which fills omissions and outvotes slips.
fn settle_tables(templates: &mut BTreeMap<(u8, u16), Vec<Row>>) {
    let mut votes: HashMap<(u8, String), BTreeMap<Table, u32>> = HashMap::new();
    for (&(section, _), rows) in templates.iter() {
        for row in rows {
            if let Some(table) = &row.table {
                *votes
                    .entry((section, row.name.clone()))
                    .or_default()
                    .entry(table.clone())
                    .or_default() += 1;
            }
        }
    }
    for (&(section, _), rows) in templates {
        for row in rows {
            let cited = votes
                .get(&(section, row.name.clone()))
                .into_iter()
                .flatten();
            row.table = cited
                .max_by_key(|(_, count)| **count)
                .map(|(table, _)| table.clone());
        }
    }
}
