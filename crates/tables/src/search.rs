//! Search across every table, by code, abbreviation or words.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use crate::entry::first_code;
use crate::parameter::{eumetsat, grib1, grib2};
use crate::sheet::{
    COMMON_CODES, GRIB1_CODES, GRIB2_CATEGORIES, GRIB2_CODES, GRIB2_FLAGS, GRIB2_LOCAL_LEVELS,
    GRIB2_TITLES, NCEP_PROCESSES, Row, SUB_CENTRES,
};
use crate::smops::Version;
use crate::{Code, Entry, MASTER_VERSION, Parameter, Status, UserTable, centre_short};

/// A row that a search found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hit {
    /// A parameter's code (`2/3/210`, `130/228`), or a code table and its row (`4.5/103`, `C-11/7`).
    pub code: String,
    /// The abbreviation.
    pub short_name: Option<Cow<'static, str>>,
    /// The name or meaning.
    pub name: Cow<'static, str>,
    /// The unit.
    pub unit: Option<Cow<'static, str>>,
    /// The table that holds the row, with its version.
    pub table: Cow<'static, str>,
    /// Whether the row is WMO's, deprecated or local.
    pub status: Status,
}

/// Finds parameters and rows of code tables, best first.
///
/// A query is a code (`2/3/218`, `130/228`, `4.5/103`), the start of one (`2/3`, `4.5`), a bare
/// number, an abbreviation, or words from names and tables in any order (`smops 3.0 hour`).
///
/// ```
/// let hits = gridscope_tables::search("2/3/218", None);
/// assert!(hits.iter().any(|hit| hit.table == "NOAA SMOPS 3.0" && hit.name.contains("SMAP")));
/// ```
pub fn search(query: &str, user_table: Option<&UserTable>) -> Vec<Hit> {
    let Some(query) = Query::new(query) else {
        return Vec::new();
    };
    // One list for each rank keeps the order of the tables within it.
    let mut ranked: [Vec<Hit>; RANKS] = Default::default();
    let mut offer = |hit: Hit| {
        if let Some(rank) = query.rank(&hit) {
            ranked[rank].push(hit);
        }
    };
    each_parameter(&query, user_table, &mut |parameter| {
        offer(parameter_hit(parameter))
    });
    each_code(&mut offer);
    ranked.into_iter().flatten().collect()
}

const RANKS: usize = 6;

struct Query {
    text: String,
    /// The numbers of a query that is nothing else.
    numbers: Vec<u32>,
    /// Whether it is written as code tables are: `4.5`, `4.5/103`.
    names_table: bool,
}

fn numbers_in(text: &str) -> Option<Vec<u32>> {
    let parts = text
        .split(['/', '.', '-', ':', ',', '_', ' '])
        .filter(|part| !part.is_empty());
    parts.map(|part| part.parse().ok()).collect()
}

impl Query {
    fn new(query: &str) -> Option<Self> {
        let text = query
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ")
            .to_lowercase();
        let bare = text
            .trim_start_matches("code ")
            .trim_start_matches("flag ")
            .trim_start_matches("table ");
        let numbers = numbers_in(bare).unwrap_or_default();
        let names_table = bare.matches('.').count() == 1;
        (!text.is_empty()).then_some(Self {
            text,
            numbers,
            names_table,
        })
    }

    fn rank(&self, hit: &Hit) -> Option<usize> {
        if self.numbers.is_empty() {
            self.rank_by_words(hit)
        } else {
            self.rank_by_code(hit)
        }
    }

    fn rank_by_code(&self, hit: &Hit) -> Option<usize> {
        let is_parameter = hit
            .code
            .bytes()
            .all(|byte| byte.is_ascii_digit() || byte == b'/');
        if let [number] = self.numbers[..] {
            let last = hit.code.rsplit('/').next()?.parse::<u32>().ok();
            let first = hit.code.split('/').next()?.parse::<u32>().ok();
            let rank = if is_parameter { 0 } else { 1 };
            let in_table = is_parameter && number >= 128 && first == Some(number);
            return (last == Some(number))
                .then_some(rank)
                .or(in_table.then_some(2));
        }
        let numbers = numbers_in(&hit.code)?;
        let rank = usize::from(numbers != self.numbers);
        match (
            numbers.starts_with(&self.numbers),
            is_parameter == self.names_table,
        ) {
            (false, _) => None,
            (true, false) => Some(rank),
            // Written the other way: "4.5" for category 4/5, or "4 5 103" for a level.
            (true, true) => (rank == 0 && is_parameter).then_some(2),
        }
    }

    fn rank_by_words(&self, hit: &Hit) -> Option<usize> {
        let short_name = hit.short_name.as_deref().unwrap_or_default();
        if short_name.eq_ignore_ascii_case(&self.text) || hit.code.eq_ignore_ascii_case(&self.text)
        {
            return Some(0);
        }
        let words = || self.text.split(' ');
        let in_row = |word: &str| has_word(&hit.name, word) || has_word(short_name, word);
        let in_table = |word: &str| has_word(&hit.table, word) || has_word(&hit.code, word);
        if !words().all(|word| in_row(word) || in_table(word)) {
            return None;
        }
        Some(match find(&hit.name, &self.text).next() {
            Some(0) if hit.name.len() == self.text.len() => 1,
            Some(_) => 2,
            None if words().all(in_row) => 3,
            None if words().any(in_row) => 4,
            None => 5,
        })
    }
}

fn find(text: &str, word: &str) -> impl Iterator<Item = usize> {
    let windows = text.as_bytes().windows(word.len()).enumerate();
    windows
        .filter(|(_, window)| window.eq_ignore_ascii_case(word.as_bytes()))
        .map(|(at, _)| at)
}

/// Whether a word of `text` starts with `word`: "rain" is not in "terrain".
fn has_word(text: &str, word: &str) -> bool {
    find(text, word).any(|at| at == 0 || !text.as_bytes()[at - 1].is_ascii_alphanumeric())
}

fn each_parameter(query: &Query, user_table: Option<&UserTable>, visit: &mut dyn FnMut(Parameter)) {
    user_table
        .into_iter()
        .flat_map(UserTable::parameters)
        .for_each(&mut *visit);
    let mut grib2 = grib2::all().peekable();
    while let Some(wmo) = grib2.next_if(|parameter| parameter.status != Status::Local) {
        visit(wmo);
    }
    for layer in Version::ALL
        .iter()
        .rev()
        .flat_map(|version| version.layers())
    {
        visit(layer.parameter(Code::grib2(2, 3, layer.number())));
    }
    eumetsat::all().for_each(&mut *visit);
    grib2.for_each(&mut *visit);
    query
        .text
        .parse()
        .ok()
        .and_then(grib1::borrowed_by_ncep)
        .into_iter()
        .for_each(&mut *visit);
    grib1::all().for_each(visit);
}

fn parameter_hit(parameter: Parameter) -> Hit {
    Hit {
        code: parameter.code.to_string(),
        short_name: parameter.short_name,
        name: parameter.name.unwrap_or_default(),
        unit: parameter.unit,
        table: parameter.table.unwrap_or_default(),
        status: parameter.status,
    }
}

fn each_code(visit: &mut dyn FnMut(Hit)) {
    let mut offer = |table_code: &str, value: String, entry: Entry, table: String| {
        if entry.status.has_meaning() {
            let Entry {
                status,
                meaning,
                unit,
            } = entry;
            let code = format!("{table_code}/{value}");
            let (name, unit, table) = (meaning.into(), unit.map(Cow::from), table.into());
            visit(Hit {
                code,
                short_name: None,
                name,
                unit,
                table,
                status,
            });
        }
    };
    let values = |row: Row| match (first_code(row), row.last_key()) {
        (first, last) if first == last => first.to_string(),
        (first, last) => format!("{first}-{last}"),
    };
    let owner = |centre: u32| {
        if centre == 0 {
            "WMO"
        } else {
            centre_short(centre as u16).unwrap_or_default()
        }
    };
    let plain = |row: Row, status| Entry::new(status, row.cell(0).unwrap_or_default());

    for title in GRIB2_TITLES.rows() {
        let (key, title) = (
            [title.key(0), title.key(1)],
            title.cell(0).unwrap_or_default(),
        );
        let id = format!("{}.{}", key[0], key[1]);
        let table = format!("WMO GRIB2 version {MASTER_VERSION}, table {id}: {title}");
        for row in GRIB2_CODES.rows_under(&key) {
            offer(&id, values(row), Entry::from_row(row), table.clone());
        }
        for row in GRIB2_FLAGS.rows_under(&key) {
            let table = format!("{table} (bit {} is {})", row.key(2), row.key(3));
            offer(
                &id,
                row.key(2).to_string(),
                plain(row, Status::Assigned),
                table,
            );
        }
        for (centre, _, value, meaning) in crate::grib2::LOCAL_CODES
            .into_iter()
            .filter(|row| row.1 == key)
        {
            let table = format!("{} GRIB2 local, table {id}: {title}", owner(centre.into()));
            offer(
                &id,
                value.to_string(),
                Entry::new(Status::Local, meaning),
                table,
            );
        }
    }
    for row in GRIB2_CATEGORIES.rows() {
        let table = format!(
            "WMO GRIB2 version {MASTER_VERSION}, table 4.1: Categories of discipline {}",
            row.key(0)
        );
        offer("4.1", values(row), Entry::from_row(row), table);
    }
    for row in GRIB2_LOCAL_LEVELS.rows() {
        let table = format!(
            "{} GRIB2 local, table 4.5: Fixed surface types",
            owner(row.key(0))
        );
        offer("4.5", values(row), Entry::from_row(row), table);
    }
    for row in GRIB1_CODES.rows() {
        let title =
            ["Level types", "Time units", "Time ranges", "Grid types"][row.key(0) as usize - 3];
        let table = format!("{} GRIB1 table {}: {title}", owner(row.key(1)), row.key(0));
        offer(
            &format!("GRIB1-{}", row.key(0)),
            values(row),
            Entry::from_row(row),
            table,
        );
    }
    for row in COMMON_CODES.rows() {
        let title = match row.key(0) {
            5 => "Satellites",
            8 => "Instruments",
            11 => "Centres",
            _ => "Constituents",
        };
        let id = format!("C-{}", row.key(0));
        offer(
            &id,
            values(row),
            Entry::from_row(row),
            format!("WMO common table {id}: {title}"),
        );
    }
    for row in SUB_CENTRES.rows() {
        let table = format!(
            "WMO common table C-12: Sub-centres of {}",
            owner(row.key(0))
        );
        offer(
            "C-12",
            row.key(1).to_string(),
            plain(row, Status::Assigned),
            table,
        );
    }
    for row in NCEP_PROCESSES.rows() {
        offer(
            "A",
            row.key(0).to_string(),
            plain(row, Status::Local),
            "NCEP table A: Generating processes".into(),
        );
    }
}
