//! Sets a `.qa` file beside the figures recomputed from its granule.

use super::{QaFile, Row};

/// How a stated figure stands against the recomputed one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Verdict {
    /// They are the same, to within one in the last printed digit.
    Agrees,
    /// They are not.
    Differs,
    /// One side lacks the row, or only one side is weighted by land fraction.
    NotCompared,
}

/// One row, from both sides.
#[derive(Debug, Clone, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct RowComparison {
    /// The row's name.
    pub name: String,
    /// The row in the file, if it has one.
    pub stated: Option<Row>,
    /// The row recomputed, if the granule has what it needs.
    pub computed: Option<Row>,
    /// For mean, deviation, minimum, maximum and N.
    pub verdicts: [Verdict; 5],
}

impl RowComparison {
    /// Whether any figure differs.
    pub fn differs(&self) -> bool {
        self.verdicts.contains(&Verdict::Differs)
    }
}

/// The result of [`compare`].
#[derive(Debug, Clone, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Comparison {
    /// Whether means and deviations were compared. That takes the lmc granule.
    pub means_compared: bool,
    /// The counts of land cells in the heading.
    pub land_cells: Verdict,
    /// The file's rows in its order, then those that it lacks.
    pub rows: Vec<RowComparison>,
}

impl Comparison {
    /// Whether any figure differs.
    pub fn differs(&self) -> bool {
        self.land_cells == Verdict::Differs || self.rows.iter().any(RowComparison::differs)
    }
}

fn verdict(agrees: bool) -> Verdict {
    if agrees {
        Verdict::Agrees
    } else {
        Verdict::Differs
    }
}

fn compare_rows(stated: &Row, computed: &Row, means_compared: bool) -> [Verdict; 5] {
    let figure = |column: usize| match (stated.figures()[column], computed.figures()[column]) {
        _ if column < 2 && !means_compared => Verdict::NotCompared,
        (Some(said), Some(found)) => {
            let magnitude = if computed.uses_exponent() {
                10_f64.powf(found.abs().log10().floor())
            } else {
                1.0
            };
            verdict((said - found).abs() <= 1e-4 * magnitude)
        }
        (said, found) => verdict(said == found),
    };
    [
        figure(0),
        figure(1),
        figure(2),
        figure(3),
        verdict(stated.count == computed.count),
    ]
}

/// Compares a file's figures with those from [`compute`](super::compute), row by row.
pub fn compare(stated: &QaFile, computed: &QaFile) -> Comparison {
    let means_compared = stated.weighted == computed.weighted;
    let pair = |name: &str, stated: Option<&Row>, computed: Option<&Row>| RowComparison {
        name: name.to_owned(),
        verdicts: match (stated, computed) {
            (Some(stated), Some(computed)) => compare_rows(stated, computed, means_compared),
            _ => [Verdict::NotCompared; 5],
        },
        stated: stated.cloned(),
        computed: computed.cloned(),
    };
    let in_file = stated
        .rows()
        .map(|row| pair(&row.name, Some(row), computed.row(&row.name)));
    let lacking = computed
        .rows()
        .filter(|row| stated.row(&row.name).is_none());
    let counts = [
        stated.land_cells_9km.zip(computed.land_cells_9km),
        stated.land_cells_36km.zip(computed.land_cells_36km),
    ];
    Comparison {
        means_compared,
        land_cells: match counts {
            [None, None] => Verdict::NotCompared,
            _ => verdict(counts.iter().flatten().all(|(said, found)| said == found)),
        },
        rows: in_file
            .chain(lacking.map(|row| pair(&row.name, None, Some(row))))
            .collect(),
    }
}
