//! `gridscope get`

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Result, bail};
use gridscope::{Axis, Finding, Findings, LatLon, Reading, Sample, SeriesCsv, Step};

use crate::files::{FieldArgs, Files, OpenArgs};
use crate::output::text::number;
use crate::output::{Column, Report, write_findings};
use crate::{Outcome, parallel};

#[derive(clap::Args)]
pub struct Args {
    /// The files, or - for standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// A place: 38.5,-97.2 or "38.5N 97.2W". May be repeated
    #[arg(
        long,
        required = true,
        value_name = "LAT,LON",
        allow_hyphen_values = true
    )]
    at: Vec<LatLon>,
    #[command(flatten)]
    fields: FieldArgs,
    /// Follow the quantity of the first field picked through all the files
    #[arg(long, value_name = "AXIS")]
    series: Option<Series>,
    /// The position, from 0, along each HDF5 dimension beyond the map's two
    #[arg(long, value_name = "I,J", value_delimiter = ',')]
    slice: Vec<usize>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// Print CSV, with findings on standard error
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    #[command(flatten)]
    open: OpenArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Series {
    /// A time series
    Time,
    /// A profile across levels
    Level,
}

const COLUMNS: [Column; 7] = [
    Column::text("ID"),
    Column::text("VALID"),
    Column::number("LAT"),
    Column::number("LON"),
    Column::number("VALUE"),
    Column::text("UNIT"),
    Column::text("FIELD"),
];

pub fn run(args: &Args, out: &mut dyn Write) -> Result<Outcome> {
    let mut files = args.open.open(&args.files)?;
    let steps = steps(args, &mut files)?;
    if args.csv {
        let mut csv = SeriesCsv::new(&mut *out)?;
        let findings = read(args, &files, &steps, |reading| Ok(csv.write(reading)?))?;
        csv.finish()?;
        write_findings(&mut std::io::stderr(), &findings, true)?;
        return Ok(Outcome::of(&findings));
    }
    let mut report = Report::new(out, &files, &COLUMNS, args.json)?;
    let findings = read(args, &files, &steps, |reading| add(&mut report, reading))?;
    report.finish(&findings)
}

fn steps(args: &Args, files: &mut Files) -> Result<Vec<Step>> {
    let picked = files.select(&args.fields)?;
    let steps: Vec<_> = picked
        .into_iter()
        .map(|at| Step::new(at, &args.slice))
        .collect();
    let (Some(series), Some(first)) = (args.series, steps.first()) else {
        return Ok(steps);
    };
    if args.fields.picks_all()
        && steps
            .iter()
            .filter(|step| step.at.file == first.at.file)
            .count()
            > 1
    {
        bail!("--series needs --field or --filter to say which quantity to follow.");
    }
    let axis = match series {
        Series::Time => Axis::Time,
        Series::Level => Axis::Level,
    };
    Ok(files.workspace.series(first, axis)?)
}

fn read(
    args: &Args,
    files: &Files,
    steps: &[Step],
    mut take: impl FnMut(&Reading) -> Result<()>,
) -> Result<Vec<Finding>> {
    let mut findings = Findings::default();
    findings.extend(files.findings());
    let read = |step: &Step, _: &mut Vec<f32>| files.workspace.read(step, &args.at);
    parallel::for_each("Reading", steps, read, |reading| {
        let reading = reading?;
        findings.extend(reading.finding());
        take(&reading)
    })?;
    Ok(findings.into_vec())
}

fn add(report: &mut Report, reading: &Reading) -> Result<()> {
    if report.is_json() {
        return report.object(reading);
    }
    let info = &reading.info;
    let [valid, unit] = [&info.valid_time, &info.unit].map(|text| text.as_deref().unwrap_or("-"));
    for sample in &reading.samples {
        let [lat, lon, value, words] = match sample {
            Some(sample) => cells(sample),
            None if info.error.is_some() => ["-", "-", "unreadable", ""].map(String::from),
            None => ["-", "-", "not on the grid", ""].map(String::from),
        };
        report.row(
            info,
            &[
                &info.id,
                valid,
                &lat,
                &lon,
                &value,
                unit,
                &format!("{}{words}", info.label),
            ],
        )?;
    }
    Ok(())
}

fn cells(sample: &Sample) -> [String; 4] {
    let meaning = sample.meaning.iter().map(|meaning| format!(" · {meaning}"));
    let facts = sample
        .facts
        .iter()
        .map(|fact| format!(" · {}: {}", fact.name, fact.value));
    [
        format!("{:.4}", sample.lat),
        format!("{:.4}", sample.lon),
        sample.value.map_or_else(|| "missing".to_owned(), number),
        meaning.chain(facts).collect(),
    ]
}
