//! `gridscope qa`

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Result, bail};
use gridscope::smap::Collection;

use crate::Outcome;
use crate::files::OpenArgs;
use crate::output::text::safe;
use crate::output::{Meter, json};

#[derive(clap::Args)]
pub struct Args {
    /// A SMAP L4_SM granule: gph, aup or lmc
    granule: PathBuf,
    /// The lmc granule, whose land fractions weight the means and deviations
    #[arg(long, value_name = "LMC")]
    constants: Option<PathBuf>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    open: OpenArgs,
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<Outcome> {
    let paths: Vec<PathBuf> = [&args.granule]
        .into_iter()
        .chain(&args.constants)
        .cloned()
        .collect();
    let files = args.open.open(&paths)?;
    if let Some(refused) = files.refused.first() {
        bail!("{}: {}", refused.file, refused.message);
    }
    let datasets: Vec<_> = files
        .workspace
        .files()
        .map(|(_, dataset)| dataset)
        .collect();
    let (granule, constants) = match datasets[..] {
        [granule] if args.constants.is_none() => (granule, None),
        [granule, constants] => (granule, Some(constants)),
        _ => bail!("A parameter table is not a granule. Name a SMAP L4_SM file."),
    };
    if granule.smap_granule().is_none() {
        bail!(
            "{} is not a SMAP L4_SM granule. `gridscope stats` takes any file.",
            granule.name()
        );
    }
    if let Some(constants) = constants.filter(|file| {
        file.smap_granule()
            .is_none_or(|found| found.collection() != Collection::Lmc)
    }) {
        bail!(
            "{} is not an lmc granule. Its name should start with SMAP_L4_SM_lmc.",
            constants.name()
        );
    }

    let mut job = granule.recompute_qa()?;
    let mut meter = Meter::new("Computing");
    loop {
        let progress = job.step()?;
        if progress.finished {
            break;
        }
        meter.show(progress.done, progress.total);
    }
    meter.clear();
    for note in job.notes() {
        eprintln!("gridscope: {}", safe(&note));
    }
    let computed = job.finish()?;
    if args.json {
        json::write_line(out, &computed)?;
    } else {
        for line in computed.to_string().lines() {
            writeln!(out, "{}", safe(line))?;
        }
    }
    Ok(Outcome::Sound)
}
