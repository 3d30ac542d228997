//! `gridscope stats`

use std::io::Write;

use anyhow::Result;
use gridscope::{FieldInfo, FieldRef, Finding, Findings, Statistics};
use serde::Serialize;

use crate::files::ListArgs;
use crate::output::text::number;
use crate::output::{Column, Report};
use crate::{Outcome, parallel};

const COLUMNS: [Column; 8] = [
    Column::text("ID"),
    Column::number("POINTS"),
    Column::number("MISSING"),
    Column::number("MIN"),
    Column::number("MAX"),
    Column::number("MEAN"),
    Column::text("UNIT"),
    Column::text("FIELD"),
];

#[derive(Serialize)]
struct Row {
    #[serde(flatten)]
    info: FieldInfo,
    missing: Option<u64>,
    min: Option<f64>,
    max: Option<f64>,
    mean: Option<f64>,
}

impl Row {
    fn new(mut info: FieldInfo, statistics: gridscope::Result<Statistics>) -> Self {
        match statistics {
            Ok(Statistics {
                points,
                missing,
                min,
                max,
                mean,
                ..
            }) => {
                info.points = points;
                Self {
                    info,
                    missing: Some(missing),
                    min,
                    max,
                    mean,
                }
            }
            Err(error) => {
                info.error = Some(error.to_string());
                Self {
                    info,
                    missing: None,
                    min: None,
                    max: None,
                    mean: None,
                }
            }
        }
    }

    fn add_to(&self, report: &mut Report) -> Result<()> {
        if report.is_json() {
            return report.object(self);
        }
        let info = &self.info;
        let numbers = [
            self.missing.map(|count| count as f64),
            self.min,
            self.max,
            self.mean,
        ];
        let [missing, min, max, mean] =
            numbers.map(|value| value.map_or_else(|| "-".to_owned(), number));
        let unit = info.unit.as_deref().unwrap_or("-");
        report.row(
            info,
            &[
                &info.id,
                &info.points.to_string(),
                &missing,
                &min,
                &max,
                &mean,
                unit,
                &info.label,
            ],
        )
    }
}

pub fn run(args: &ListArgs, out: &mut dyn Write) -> Result<Outcome> {
    let mut files = args.open.open(&args.files)?;
    let picked = files.select(&args.fields)?;
    let mut findings = Findings::default();
    findings.extend(files.findings());
    let mut report = Report::new(out, &files, &COLUMNS, args.json)?;
    // Fields are described where they are printed: freeing another thread's strings is slow.
    let measure = |&at: &FieldRef, scratch: &mut Vec<f32>| {
        let dataset = files.workspace.file(at.file);
        (
            at,
            dataset.and_then(|dataset| dataset.statistics(at.field, scratch)),
        )
    };
    parallel::for_each("Decoding", &picked, measure, |(at, statistics)| {
        let row = Row::new(files.workspace.file(at.file)?.field(at.field)?, statistics);
        findings.extend(Finding::undecodable(&row.info));
        row.add_to(&mut report)
    })?;
    report.finish(&findings.into_vec())
}
