//! `gridscope diff`

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Result, bail};
use gridscope::compare::{self, Comparison, Pair};
use gridscope::{Dataset, FieldInfo, Finding};
use serde::Serialize;

use crate::files::{Files, OpenArgs};
use crate::output::text::{counted, number, safe};
use crate::output::{json, summary_line, write_findings};
use crate::{Outcome, parallel};

/// Longer header values, such as XML, are cut in the table. The JSON has them whole.
const LONGEST_VALUE: usize = 120;

#[derive(clap::Args)]
pub struct Args {
    /// The first file, or - for standard input
    a: PathBuf,
    /// The second file. Differences are B less A
    b: PathBuf,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    open: OpenArgs,
}

#[derive(Serialize)]
struct Paired {
    a: Option<FieldInfo>,
    b: Option<FieldInfo>,
    #[serde(flatten)]
    comparison: Comparison,
}

#[derive(Serialize)]
struct Difference {
    same: bool,
    file: Comparison,
    pairs: Vec<Paired>,
    findings: Vec<Finding>,
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<Outcome> {
    let first = args.open.open(std::slice::from_ref(&args.a))?;
    let second = args.open.open(std::slice::from_ref(&args.b))?;
    let (a, b) = (only(&first)?, only(&second)?);
    let mut pairs = Vec::new();
    let work = |pair: &Pair, _: &mut Vec<f32>| compare_pair(a, b, *pair);
    parallel::for_each("Comparing", &compare::pair(a, b), work, |paired| {
        pairs.push(paired?);
        Ok(())
    })?;
    let file = compare::files(a, b)?;
    let same = file.same && pairs.iter().all(|pair| pair.comparison.same);
    let findings = [first.findings(), second.findings()].concat();
    let difference = Difference {
        same,
        file,
        pairs,
        findings,
    };
    if args.json {
        json::write_line(out, &difference)?;
    } else {
        writeln!(
            out,
            "A: {}\nB: {}",
            safe(&summary_line(a)),
            safe(&summary_line(b))
        )?;
        write_text(out, &difference)?;
    }
    Ok(if same {
        Outcome::of(&difference.findings)
    } else {
        Outcome::Faulty
    })
}

fn only(files: &Files) -> Result<&Dataset> {
    match files.workspace.files().next() {
        Some((_, dataset)) => Ok(dataset),
        None => bail!("There is no file to compare."),
    }
}

fn compare_pair(a: &Dataset, b: &Dataset, pair: Pair) -> gridscope::Result<Paired> {
    Ok(Paired {
        a: pair.a.map(|field| a.field(field)).transpose()?,
        b: pair.b.map(|field| b.field(field)).transpose()?,
        comparison: match pair.a.zip(pair.b) {
            Some((first, second)) => compare::fields((a, first), (b, second))?,
            None => Comparison::default(),
        },
    })
}

fn write_text(out: &mut dyn Write, difference: &Difference) -> Result<()> {
    if !difference.file.same {
        writeln!(out, "\nThe files' own headers")?;
        write_comparison(out, &difference.file, "")?;
    }
    let differing: Vec<_> = difference
        .pairs
        .iter()
        .filter(|pair| !pair.comparison.same)
        .collect();
    for pair in &differing {
        let heading = match (&pair.a, &pair.b) {
            (Some(a), Some(b)) if a.id == b.id => format!("Field {}: {}", a.id, a.label),
            (Some(a), Some(b)) => format!("Field {} of A, {} of B: {}", a.id, b.id, a.label),
            (Some(a), None) => format!("Only in A, field {}: {}", a.id, a.label),
            (None, Some(b)) => format!("Only in B, field {}: {}", b.id, b.label),
            (None, None) => continue,
        };
        writeln!(out, "\n{}", safe(&heading))?;
        let unit = pair.a.as_ref().and_then(|info| info.unit.as_deref());
        write_comparison(out, &pair.comparison, unit.unwrap_or_default())?;
    }
    let errors = difference
        .findings
        .iter()
        .filter(|found| found.severity == gridscope::Severity::Error);
    write_findings(out, &errors.cloned().collect::<Vec<_>>(), true)?;
    let same = counted(difference.pairs.len() - differing.len(), "field");
    Ok(writeln!(
        out,
        "\n{same} the same, {} not.",
        differing.len()
    )?)
}

fn write_comparison(out: &mut dyn Write, comparison: &Comparison, unit: &str) -> Result<()> {
    let shown = |value: &Option<String>| match value {
        Some(value) => match value.char_indices().nth(LONGEST_VALUE) {
            Some((cut, _)) => format!("{}…", &value[..cut]),
            None => value.clone(),
        },
        None => "absent".to_owned(),
    };
    let headers = comparison.headers.iter();
    let mut lines: Vec<_> = headers
        .map(|header| {
            format!(
                "{}: {} → {}",
                header.name,
                shown(&header.a),
                shown(&header.b)
            )
        })
        .collect();
    lines.extend(comparison.note.clone());
    if let Some(values) = comparison.values {
        let sized = |value| format!("{} {unit}", number(value)).trim_end().to_owned();
        lines.push(match values.differing {
            0 => format!(
                "Values: the same at all {} points that both have",
                values.compared
            ),
            count => format!(
                "Values: {count} of {} differ; largest difference {}, RMS {}",
                values.compared,
                sized(values.largest),
                sized(values.rms)
            ),
        });
        if values.missing_in_one > 0 {
            lines.push(format!(
                "Missing in just one file: {} points",
                values.missing_in_one
            ));
        }
    }
    Ok(lines
        .iter()
        .try_for_each(|line| writeln!(out, "  {}", safe(line)))?)
}
