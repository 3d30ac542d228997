//! A `.qa` file as an input: it has no fields, and is checked against its granule.

use std::sync::Arc;

use gridscope_smap::qa::{self, QaFile, RowComparison, Verdict};
use gridscope_smap::{Extension, GranuleName};

use super::OpenGranule;
use super::links::{constants_for, of_kind};
use super::qa_job::{QaJob, Subject};
use super::qa_report::cells;
use crate::backend::{Backend, Companion};
use crate::{
    Depth, Error, ErrorKind, Fact, FieldInfo, Finding, Format, Input, Legend, Node, Result,
    Severity, Statistics, Summary, Values,
};

/// A real one has about 25 kB.
const LARGEST: usize = 1 << 20;
const FIGURES: [&str; 5] = ["mean", "std-dev", "min", "max", "N"];

pub(super) struct OpenQa {
    pub file_name: String,
    pub stated: QaFile,
}

impl OpenQa {
    pub fn describes(&self, open: &OpenGranule) -> bool {
        let name =
            GranuleName::find(&self.stated.granule).or_else(|| GranuleName::find(&self.file_name));
        self.stated.granule == open.file_name
            || name
                .is_some_and(|name| Some(name.with_extension(Extension::H5)) == open.granule.name())
    }
}

pub(super) struct QaBackend {
    pub qa: Arc<OpenQa>,
    pub subject: Option<Subject>,
}

/// `None` if the input is not a `.qa` file.
pub(crate) fn open_qa(input: &Input, head: &[u8]) -> Result<Option<Box<dyn Backend>>> {
    if !qa::looks_like_qa(head) {
        return Ok(None);
    }
    if input.len() > LARGEST as u64 {
        return Err(Error::new(
            ErrorKind::Limit,
            format!("This .qa file is longer than the limit of {LARGEST} bytes."),
        ));
    }
    let stated = QaFile::parse(&input.read(0, LARGEST)?)
        .map_err(|error| Error::new(ErrorKind::Damaged, format!("There is a fault at {error}.")))?;
    let qa = Arc::new(OpenQa {
        file_name: input.base_name().to_owned(),
        stated,
    });
    Ok(Some(Box::new(QaBackend { qa, subject: None })))
}

fn difference(row: &RowComparison) -> Option<String> {
    let (stated, computed) = (cells(row.stated.as_ref()?), cells(row.computed.as_ref()?));
    let differing = (0..FIGURES.len()).filter(|&column| row.verdicts[column] == Verdict::Differs);
    let figures: Vec<String> = differing
        .map(|column| {
            format!(
                "{} {} against {}",
                FIGURES[column], stated[column], computed[column]
            )
        })
        .collect();
    (!figures.is_empty()).then(|| {
        format!(
            "Row {} differs from the granule's values: {}.",
            row.name,
            figures.join(", ")
        )
    })
}

impl QaBackend {
    fn compare(&self, subject: &Subject) -> Result<Vec<Finding>> {
        let comparison = qa::compare(&self.qa.stated, &QaJob::new(subject.clone()).finish()?);
        let mut findings: Vec<Finding> = subject
            .notes()
            .into_iter()
            .map(|note| Finding::new(Severity::Note, "qa-partial", note))
            .collect();
        let mut warn =
            |code, message: String| findings.push(Finding::new(Severity::Warning, code, message));
        if !subject.is_cut() {
            comparison
                .rows
                .iter()
                .filter_map(difference)
                .for_each(|message| warn("qa-differs", message));
            if comparison.land_cells == Verdict::Differs {
                warn(
                    "qa-differs",
                    "The number of land cells differs from that in the lmc granule.".to_owned(),
                );
            }
        }
        let names = |keep: fn(&RowComparison) -> bool| {
            let names: Vec<&str> = comparison
                .rows
                .iter()
                .filter(|row| keep(row))
                .map(|row| row.name.as_str())
                .collect();
            (!names.is_empty()).then(|| names.join(", "))
        };
        if let Some(names) = names(|row| row.stated.is_none()) {
            warn("qa-rows", format!("The .qa file has no row for: {names}."));
        }
        if let Some(names) = names(|row| row.computed.is_none())
            .filter(|_| subject.granule.granule.subset().is_none())
        {
            warn(
                "qa-rows",
                format!("The granule has no values for these rows: {names}."),
            );
        }
        let compared = comparison
            .rows
            .iter()
            .filter(|row| row.stated.is_some() && row.computed.is_some());
        let message = format!(
            "{} of {} rows agree with {}.",
            compared.clone().filter(|row| !row.differs()).count(),
            compared.count(),
            subject.granule.file_name
        );
        findings.push(Finding::new(Severity::Note, "qa-compared", message));
        Ok(findings)
    }
}

fn no_fields() -> Error {
    Error::new(ErrorKind::Usage, "A .qa file has no fields.")
}

impl Backend for QaBackend {
    fn offer(&self) -> Option<Companion> {
        Some(self.qa.clone())
    }

    fn borrow(&mut self, companions: &[Companion]) {
        let granule = of_kind::<OpenGranule>(companions).find(|open| self.qa.describes(open));
        self.subject = granule
            .map(|granule| Subject::new(&granule, constants_for(&granule, companions).as_ref()));
    }

    fn summary(&self) -> Summary {
        let stated = &self.qa.stated;
        let mut facts = vec![
            Fact::new("Granule", &stated.granule),
            Fact::new("Rows", stated.rows().count().to_string()),
        ];
        for (name, cells) in [
            ("Land cells at 9 km", stated.land_cells_9km),
            ("Land cells at 36 km", stated.land_cells_36km),
        ] {
            facts.extend(cells.map(|cells| Fact::new(name, cells.to_string())));
        }
        Summary {
            format: Format::SmapQa,
            product: "SMAP L4_SM quality assessment".to_owned(),
            facts,
            ..Summary::default()
        }
    }

    fn len(&self) -> usize {
        0
    }

    fn field(&self, _: usize) -> FieldInfo {
        FieldInfo::default()
    }

    fn field_facts(&self, _: usize) -> Vec<Fact> {
        Vec::new()
    }

    fn values(&self, _: usize, _: &[usize]) -> Result<Values> {
        Err(no_fields())
    }

    fn statistics(&self, _: usize, _: &mut Vec<f32>) -> Result<Statistics> {
        Err(no_fields())
    }

    fn legend(&self, _: usize) -> Legend {
        Legend::default()
    }

    fn meaning(&self, _: usize, _: f64) -> Option<String> {
        None
    }

    fn findings(&self) -> Vec<Finding> {
        let message = format!(
            "These figures describe {}. Open that granule too, and they are checked against its values.",
            self.qa.stated.granule
        );
        self.subject
            .is_none()
            .then(|| Finding::new(Severity::Note, "qa-alone", message))
            .into_iter()
            .collect()
    }

    fn check_file(&self, depth: Depth) -> Vec<Finding> {
        let failed = |error| {
            vec![Finding::new(
                Severity::Warning,
                "qa-partial",
                format!("The figures could not be recomputed. {error}"),
            )]
        };
        let subject = self.subject.as_ref().filter(|_| depth == Depth::Values);
        subject
            .map(|subject| self.compare(subject).unwrap_or_else(failed))
            .unwrap_or_default()
    }

    fn check_field(&self, _: usize, _: Depth, _: &mut Vec<f32>) -> Vec<Finding> {
        Vec::new()
    }

    fn structure(&self, _: Option<usize>) -> Result<Vec<Node>> {
        let row = |row: &qa::Row| {
            let figures: Vec<String> = FIGURES
                .iter()
                .zip(cells(row))
                .map(|(name, figure)| format!("{name} {figure}"))
                .collect();
            Node {
                name: row.name.clone(),
                raw: Some(figures.join(", ")),
                meaning: Some(row.unit.clone()),
                ..Node::default()
            }
        };
        let table = |table: &qa::Table| Node {
            name: table.title.clone(),
            children: table.rows.iter().map(row).collect(),
            ..Node::default()
        };
        Ok(self.qa.stated.tables.iter().map(table).collect())
    }
}
