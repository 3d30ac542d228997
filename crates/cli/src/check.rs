//! `gridscope check`

use std::io::Write;
use std::path::PathBuf;

use anyhow::Result;
use gridscope::{Depth, FieldRef, Finding, Findings, Severity};

use crate::files::{FieldArgs, OpenArgs};
use crate::output::Report;
use crate::output::text::counted;
use crate::{Outcome, parallel};

#[derive(clap::Args)]
pub struct Args {
    /// The files, or - for standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Check the headers only, and decode nothing
    #[arg(long)]
    headers: bool,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    open: OpenArgs,
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<Outcome> {
    let mut files = args.open.open(&args.files)?;
    let picked = files.select(&FieldArgs::default())?;
    let depth = if args.headers {
        Depth::Headers
    } else {
        Depth::Values
    };
    let mut findings = Findings::default();
    findings.extend(files.refused.iter().cloned());
    for (_, dataset) in files.workspace.files() {
        findings.extend(dataset.check_file(depth));
    }
    let mut report = Report::new(out, &files, &[], args.json)?;
    let check = |at: &FieldRef, scratch: &mut Vec<f32>| -> gridscope::Result<_> {
        let dataset = files.workspace.file(at.file)?;
        let info = args.json.then(|| dataset.field(at.field)).transpose()?;
        Ok((info, dataset.check_field(at.field, depth, scratch)))
    };
    parallel::for_each("Checking", &picked, check, |checked| {
        let (info, found) = checked?;
        if let Some(mut info) = info {
            let fault = found
                .iter()
                .find(|finding| finding.severity == Severity::Error);
            info.error = info.error.or(fault.map(|finding| finding.message.clone()));
            report.object(&info)?;
        }
        findings.extend(found);
        Ok(())
    })?;
    let findings = findings.into_vec();
    let outcome = report.finish(&findings)?;
    if !args.json {
        writeln!(
            out,
            "\n{} checked: {}.",
            counted(picked.len(), "field"),
            tally(&findings)
        )?;
    }
    Ok(outcome)
}

fn tally(findings: &[Finding]) -> String {
    if findings.is_empty() {
        return "nothing to report".to_owned();
    }
    let of = |severity: Severity| {
        let count = findings
            .iter()
            .filter(|finding| finding.severity == severity)
            .count();
        counted(count, &severity.to_string())
    };
    [Severity::Error, Severity::Warning, Severity::Note]
        .map(of)
        .join(", ")
}
