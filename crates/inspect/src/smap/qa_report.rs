//! A `.qa` file and the recomputed figures, side by side and ready to show.

use gridscope_smap::qa::{self, QaFile, Row, RowComparison, Verdict};

use super::qa_file::{OpenQa, QaBackend};
use super::qa_job::Subject;
use crate::Dataset;
use crate::hdf5::Hdf5File;

/// The figures of a `.qa` file, those recomputed from its granule, or both.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct QaReport {
    /// The granule that the figures describe.
    pub granule: String,
    /// The name of the `.qa` file, if it is open.
    pub qa_file: Option<String>,
    /// The name of the granule's file, if it is open.
    pub granule_file: Option<String>,
    /// The name of the lmc granule that weights the recomputed figures.
    pub constants_file: Option<String>,
    /// Whether [`Dataset::recompute_qa`] has finished, so that rows have computed figures.
    pub is_recomputed: bool,
    /// The number of land cells at 9 km.
    pub land_cells: Option<u64>,
    /// What limits the comparison.
    pub notes: Vec<String>,
    /// The rows, under their titles.
    pub tables: Vec<QaReportTable>,
    /// The recomputed figures as the text of a `.qa` file.
    pub recomputed_text: Option<String>,
}

/// Rows under one title.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct QaReportTable {
    /// The title.
    pub title: String,
    /// The rows.
    pub rows: Vec<QaReportRow>,
}

/// Mean, deviation, minimum, maximum and N of one quantity, as a `.qa` file prints them.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct QaReportRow {
    /// The row's name.
    pub name: String,
    /// Its unit.
    pub unit: String,
    /// The figures in the file. A dash stands for one that does not exist.
    pub stated: Option<[String; 5]>,
    /// The figures from the granule.
    pub computed: Option<[String; 5]>,
    /// How each pair compares.
    pub verdicts: [Verdict; 5],
}

pub(super) fn cells(row: &Row) -> [String; 5] {
    let (figures, printed) = ([row.mean, row.std_dev, row.min, row.max], row.printed());
    std::array::from_fn(|column| match figures.get(column) {
        Some(Some(_)) => printed[column].clone(),
        Some(None) => "–".to_owned(),
        None => row.count.to_string(),
    })
}

fn tables(stated: &QaFile, computed: &QaFile) -> Vec<QaReportTable> {
    let titles = |file: &'_ QaFile| -> Vec<String> {
        file.tables
            .iter()
            .flat_map(|table| table.rows.iter().map(|_| table.title.clone()))
            .collect()
    };
    // The comparison has the file's rows in order, and then those that only the granule gives.
    let mut stated_titles = titles(stated).into_iter();
    let mut tables: Vec<QaReportTable> = Vec::new();
    for RowComparison {
        name,
        stated,
        computed: found,
        verdicts,
        ..
    } in qa::compare(stated, computed).rows
    {
        let own_title = || {
            Some(
                computed
                    .tables
                    .iter()
                    .find(|table| table.rows.iter().any(|row| row.name == name))?
                    .title
                    .clone(),
            )
        };
        let title = stated_titles.next().or_else(own_title).unwrap_or_default();
        let unit = stated
            .as_ref()
            .or(found.as_ref())
            .map(|row| row.unit.clone())
            .unwrap_or_default();
        let row = QaReportRow {
            name,
            unit,
            stated: stated.as_ref().map(cells),
            computed: found.as_ref().map(cells),
            verdicts,
        };
        match tables.iter_mut().find(|table| table.title == title) {
            Some(table) => table.rows.push(row),
            None => tables.push(QaReportTable {
                title,
                rows: vec![row],
            }),
        }
    }
    tables
}

impl Dataset {
    /// The `.qa` figures of a granule or a `.qa` file, with whatever of the other is open.
    /// It reads no values: finish [`recompute_qa`](Self::recompute_qa) first to compare.
    pub fn qa_report(&self) -> Option<QaReport> {
        let qa: Option<&OpenQa> = match self.backend_as::<Hdf5File>() {
            Some(file) => file.granule.as_ref().map(|_| file.links.qa.as_deref())?,
            None => Some(&self.backend_as::<QaBackend>()?.qa),
        };
        let subject = Subject::of(self);
        let computed = subject.as_ref().and_then(Subject::figures);
        let nothing = QaFile::default();
        let sides = [qa.map(|qa| &qa.stated), computed.as_ref()];
        Some(QaReport {
            granule: sides
                .iter()
                .flatten()
                .next()
                .map_or_else(|| self.name().to_owned(), |side| side.granule.clone()),
            qa_file: qa.map(|qa| qa.file_name.clone()),
            granule_file: subject
                .as_ref()
                .map(|subject| subject.granule.file_name.clone()),
            constants_file: subject
                .as_ref()
                .and_then(|subject| Some(subject.constants.as_ref()?.file_name.clone())),
            is_recomputed: computed.is_some(),
            land_cells: sides.iter().flatten().find_map(|side| side.land_cells_9km),
            notes: subject.as_ref().map(Subject::notes).unwrap_or_default(),
            tables: tables(sides[0].unwrap_or(&nothing), sides[1].unwrap_or(&nothing)),
            recomputed_text: computed.as_ref().map(QaFile::to_string),
        })
    }
}
