//! Decides from a row's wording how its octets are read, and which product fact it holds.

use super::rows::{Row, Table};

/// An item of `crates/grib/src/layout/item.rs`, with its kind and role as Rust source.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Item {
    pub name: String,
    pub width: u8,
    pub kind: String,
    pub role: Option<&'static str>,
}

/// Patterns for a name in lower case. `^` ties one to the start and `$` to the end.
pub type Patterns = &'static [&'static str];

pub fn is_any(name: &str, patterns: Patterns) -> bool {
    let name = format!("^{}$", name.to_ascii_lowercase());
    patterns.iter().any(|pattern| name.contains(pattern))
}

/// The first match wins. A row that matches none, and cites no table, is unsigned.
const KINDS: &[(Patterns, &str)] = &[
    (&["^satellite number"], "Code(\"C-5\")"),
    (&["^instrument type"], "Instrument"),
    (
        &["^unit of offset", "^unit of time increment"],
        "Code(\"4.4\")",
    ),
    (&["^type of time increment$"], "Code(\"4.11\")"),
    (&["^physical meaning of vertical"], "Code(\"3.15\")"),
    (&["^vertical dimension coordinate values"], "Code(\"3.21\")"),
    (&["^type of compression"], "Code(\"5.40\")"),
    // These two come before their scale factors.
    (&["of spatial scale", "of temporal scale"], "Signed"),
    (&["^scale factor of", "^list of scale factor"], "Scale"),
    (&["^scaled value", "^list of scaled value"], "Scaled"),
    (
        &[
            "^reference value (r)",
            "^real part",
            "^pre-processing",
            "^m - scale",
            "^coefficients to",
            "^angle of rotation",
        ],
        "Ieee",
    ),
    (&["missing value substitute"], "Substitute"),
    (
        &[
            "^forecast time",
            "^length of",
            "^time increment",
            "^offset from reference",
            "^temporal vicinity towards",
        ],
        "Duration",
    ),
    (&["uuid", "universally unique"], "Bytes"),
    (&["(alphanumeric)"], "Text"),
    (&["^site latitude", "^site longitude"], "Angle"),
    (
        &[
            "grid length",
            "increment length",
            "^nr - ",
            "^number of",
            "- number of",
        ],
        "Unsigned",
    ),
    (
        &[
            "latitude",
            "longitude",
            "direction increment",
            "^lov",
            "^standard parallel",
            "^orientation",
        ],
        "Angle",
    ),
    (
        &[
            "scale factor",
            "^p - ",
            "^xr",
            "^yr",
            "^x1",
            "^y1",
            "^x2",
            "^y2",
            "^adelta",
            "^site elevation",
        ],
        "Signed",
    ),
];

/// The first match wins.
const ROLES: &[(Patterns, &str)] = &[
    (
        &[
            "cut-off",
            "^parameter ",
            "^background",
            "^scale factor",
            "^list of scale factor",
            "^indicator of unit",
        ],
        "Incidental",
    ),
    (
        &[
            "missing in",
            "^number of time range",
            "^n - number",
            "^number of contributing",
            "^number of wave",
        ],
        "Incidental",
    ),
    (
        &[
            "^forecast probability number",
            "^total number",
            "^number of used",
            "uuid",
            "^wall clock",
            "wave direction seq",
            "wave frequency seq",
        ],
        "Incidental",
    ),
    (&["^type of generating process"], "ProcessType"),
    (&["generating process identifier"], "Process"),
    (&["^forecast time"], "ForecastTime"),
    (&["^type of first fixed"], "FirstSurface"),
    (&["value of first fixed"], "FirstSurfaceValue"),
    (&["^type of second fixed"], "SecondSurface"),
    (&["value of second fixed"], "SecondSurfaceValue"),
    (
        &["^statistical process$", "^type of statistical processing$"],
        "Statistic",
    ),
    (&["^type of time increment"], "IncrementKind"),
    (
        &["^length of the time range", "^length of time range$"],
        "RangeLength",
    ),
    (
        &["^time increment between", "^time increment$"],
        "Increment",
    ),
    (&["^type of ensemble"], "MemberKind"),
    (&["^perturbation number"], "Member"),
    (
        &[
            "^number of forecasts in ensemble",
            "^number of forecasts in the ensemble",
        ],
        "MemberCount",
    ),
    (&["^derived forecast"], "Derived"),
    (&["^percentile value"], "Percentile"),
    (&["^quantile value"], "Quantile"),
    (&["constituent type", "^aerosol type"], "Constituent"),
    (&["^probability type"], "Probability"),
    (&["interval for first and second size"], "ParticleSize"),
    (
        &[
            "interval for first and second wavelength",
            "interval (for wavelength)",
        ],
        "Wavelength",
    ),
    (&["^type of wave period"], "WavePeriod"),
    (
        &[
            "value of lower",
            "value of first size",
            "value of first wavelength",
        ],
        "Lower",
    ),
    (
        &[
            "value of upper",
            "value of second size",
            "value of second wavelength",
        ],
        "Upper",
    ),
    (&["^satellite series"], "Series"),
    (&["^satellite number"], "Satellite"),
    (&["^instrument type"], "Instrument"),
    (&["value of central wave number"], "WaveNumber"),
    (&["^wave direction number"], "DirectionNumber"),
    (&["values of wave directions"], "Direction"),
    (&["^wave frequency number"], "FrequencyNumber"),
    (&["values of wave frequencies"], "Frequency"),
    (&["^tile index"], "TileIndex"),
    (&["^tile classification"], "TileClassification"),
    (&["^type of tile"], "TileKind"),
    (&["^attribute of tile"], "TileAttribute"),
];

const TIME_PARTS: [&str; 6] = ["year", "month", "day", "hour", "minute", "second"];

pub fn from_rows(section: u8, mut rows: &[Row]) -> Vec<Item> {
    let mut items = Vec::new();
    while let Some(row) = rows.first() {
        let is_part = |(row, part): (&Row, &str)| row.name.to_ascii_lowercase().contains(part);
        let is_time = rows.len() >= TIME_PARTS.len() && rows.iter().zip(TIME_PARTS).all(is_part);
        items.push(if is_time {
            time(section, &row.name)
        } else {
            item(section, row)
        });
        rows = &rows[if is_time { TIME_PARTS.len() } else { 1 }..];
    }
    items
}

/// One item for the six rows from the year to the second.
fn time(section: u8, year: &str) -> Item {
    let (name, role) = match section {
        3 => ("Last date and time".to_owned(), None),
        _ if is_any(year, &["^year$", "end of overall"]) => (
            "End of the overall time interval".to_owned(),
            Some("IntervalEnd"),
        ),
        _ if is_any(year, &["^wall clock"]) => (
            "Wall clock time of execution".to_owned(),
            Some("Incidental"),
        ),
        _ if is_any(year, &["model version"]) => ("Model version date".to_owned(), None),
        _ => (
            year.replace("Year of", "Date of").replace(" year", ""),
            None,
        ),
    };
    Item {
        name,
        width: 7,
        kind: "Time".to_owned(),
        role,
    }
}

fn item(section: u8, row: &Row) -> Item {
    let first = |rules: &[(Patterns, &'static str)]| {
        rules
            .iter()
            .find(|rule| is_any(&row.name, rule.0))
            .map(|rule| rule.1)
    };
    let kind = match &row.table {
        _ if section == 7 => "Bytes".to_owned(),
        Some(Table::Code(table)) => format!("Code({table:?})"),
        // These two code tables are cited as flag tables.
        Some(Table::Flags(table)) if table == "3.8" || table == "3.12" => {
            format!("Code({table:?})")
        }
        Some(Table::Flags(table)) => format!("Flags({table:?})"),
        None => first(KINDS).unwrap_or("Unsigned").to_owned(),
    };
    let role = match section {
        4 if is_any(&row.name, &["^total number of quantile"]) => Some("QuantileCount"),
        4 => first(ROLES),
        _ => None,
    };
    Item {
        name: row.name.clone(),
        width: row.width.filter(|_| section != 7).unwrap_or(0),
        kind,
        role,
    }
}
