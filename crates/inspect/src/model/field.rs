//! What is known of a field without reading its values.

/// One field's description. It serialises to the JSON keys that `gridscope ls --json` prints.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct FieldInfo {
    /// `"7"`, or `"7.2"` in a GRIB message of several fields; in HDF5 the dataset's path.
    pub id: String,
    /// The name of the input that holds the field.
    pub file: String,
    /// The first byte of the GRIB message, counted in the unpacked stream.
    pub offset: Option<u64>,
    /// `"2/3/210"` (discipline, category, number), or `"130/228"` (table, number) in GRIB1.
    pub code: Option<String>,
    /// NCEP's abbreviation, or the local table's own.
    pub short_name: Option<String>,
    /// The parameter in words.
    pub name: Option<String>,
    /// The unit of the values, which are never converted.
    pub unit: Option<String>,
    /// The table that gave the name.
    pub table: Option<String>,
    /// One line that tells this field from the others in its file.
    pub label: String,
    /// When the forecast or observation starts, as `2024-03-01T18:00:00Z`.
    pub reference_time: Option<String>,
    /// When the values hold. An interval is valid at its end.
    pub valid_time: Option<String>,
    /// The number of grid points, over all dimensions.
    pub points: u64,
    /// Why the values cannot be read.
    pub error: Option<String>,
    /// A longer explanation of the parameter.
    pub description: Option<String>,
    /// The heading to list the field under: a SMOPS sensor or an HDF5 group.
    pub group: Option<String>,
    /// The surface or layer.
    pub level: Option<Level>,
    /// The forecast step or time window in words, such as `6 to 12 h accumulation`.
    pub step: Option<String>,
    /// The processing over the time window, such as `accumulation`.
    pub statistic: Option<String>,
    /// What else tells the field apart: member, percentile, threshold, constituent or band.
    pub variant: Option<String>,
    /// The centre, area or header value that tells the field from one that is otherwise the same.
    pub distinction: Option<String>,
    /// The dimensions beyond the two of the map, slowest first.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Vec::is_empty"))]
    pub dimensions: Vec<Dimension>,
    /// The field is computed from others and not stored in the file.
    pub derived: bool,
    /// The values are differences or spreads, so a unit's offset (K to °C) must not apply.
    pub is_difference: bool,
}

impl FieldInfo {
    /// What the field is called in every file that has it. A GRIB parameter goes by its name,
    /// since its code changes between editions and between versions of a product.
    pub(crate) fn quantity(&self) -> String {
        match (&self.code, &self.name) {
            (Some(_), Some(name)) => format!(
                "{} {}",
                name.to_lowercase(),
                self.unit.as_deref().unwrap_or_default()
            ),
            (Some(code), None) => code.clone(),
            (None, _) => self.id.clone(),
        }
    }
}

/// A surface, or a layer between two.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Level {
    /// The level in words, such as `2 m above ground`.
    pub text: String,
    /// The kind of surface, the same for all levels of a profile.
    pub kind: String,
    /// The position along that kind, the middle for a layer.
    pub value: Option<f64>,
    /// The unit of `value`.
    pub unit: Option<String>,
    /// Larger values lie lower, as with pressure and depth.
    pub downward: bool,
}

/// A dimension of an array beyond the two of the map.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Dimension {
    /// The dimension's name.
    pub name: String,
    /// The number of positions along it.
    pub len: usize,
    /// What the dimension runs through, where the file says so.
    pub axis: Option<Axis>,
    /// Each position in words (times as `2024-03-01T18:00:00Z`), or empty when it has none.
    pub labels: Vec<String>,
}

/// What a series or a dimension runs through.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Axis {
    /// Valid times.
    Time,
    /// Levels of one kind.
    Level,
}

/// The values of a field that stand for words.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Legend {
    /// The classes of a field whose values are codes; empty for a quantity.
    pub categories: Vec<Code>,
    /// The producer's own markers among a quantity's values, such as "no coverage".
    pub sentinels: Vec<Code>,
}

/// A value and what it means.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Code {
    /// The value as stored.
    pub value: f64,
    /// Its meaning.
    pub meaning: String,
}

impl Code {
    /// Pairs a value with its meaning.
    pub fn new(value: f64, meaning: impl Into<String>) -> Self {
        Self {
            value,
            meaning: meaning.into(),
        }
    }
}
