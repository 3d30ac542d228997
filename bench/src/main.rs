//! Times Gridscope and its peers on the same fields, and prints the results as Markdown.
//!
//! Usage: `gridscope-bench FILES SCRATCH PYTHON`. Each field is left in `SCRATCH` as a message of
//! its own, listed with our time in `native.tsv`, so that a browser can decode the same ones.

mod cases;
mod eccodes;
mod peers;
mod report;

use std::path::PathBuf;
use std::time::{Duration, Instant};
use std::{env, fs};

use anyhow::{Context, Result, ensure};

use cases::Case;
use peers::Decoder;

/// Every decoder has a turn in each round, and its best turn counts.
const ROUNDS: std::ops::RangeInclusive<usize> = 3..=40;

/// After the least number of rounds, a field gets more only while this lasts.
const PATIENCE: Duration = Duration::from_millis(700);

/// A turn this short is repeated at once, since it mostly refills the caches after the last one.
const SHORT_TURN: Duration = Duration::from_millis(5);

/// The most that a peer's value may differ from ours, as a share of the field's largest magnitude.
const TOLERANCE: f32 = 1e-6;

/// A decoder's best time in nanoseconds a point, or why it has none.
type Outcome = Result<f64, &'static str>;

fn main() -> Result<()> {
    let arguments: Vec<PathBuf> = env::args_os().skip(1).map(PathBuf::from).collect();
    let [files, scratch, python] = &arguments[..] else {
        anyhow::bail!("usage: gridscope-bench FILES SCRATCH PYTHON");
    };
    let mut decoders = peers::all(python)?;
    let mut rows = Vec::new();
    let mut listing = String::new();
    for case in cases::find(files, scratch)? {
        eprintln!("{}", case.name);
        let mut values = vec![0.0; case.points];
        let outcomes = measure(&case, &mut decoders, &mut values).context(case.name.clone())?;
        let present = values.iter().filter(|value| !value.is_nan());
        let sum: f64 = present.map(|&value| f64::from(value)).sum();
        let (path, ours) = (case.path.display(), outcomes[0].unwrap_or(f64::NAN));
        listing += &format!("{path}\t{}\t{ours}\t{sum}\n", case.packing.name);
        rows.push((case, outcomes));
    }
    fs::write(scratch.join("native.tsv"), listing)?;
    let names: Vec<&str> = decoders.iter().map(|decoder| decoder.name()).collect();
    report::print(&names, &rows);
    Ok(())
}

/// Leaves our values in `expected`. A peer is timed only if it gives the same ones.
fn measure(
    case: &Case,
    decoders: &mut [Box<dyn Decoder>],
    expected: &mut [f32],
) -> Result<Vec<Outcome>> {
    let mut buffer = vec![0.0; case.points];
    decoders[0].decode(case, expected, true)?;
    let mut outcomes = vec![Ok(f64::INFINITY)];
    for peer in &mut decoders[1..] {
        buffer.fill(f32::INFINITY);
        outcomes.push(
            match peer
                .reads(case)
                .then(|| peer.decode(case, &mut buffer, true))
            {
                None => Err(""),
                Some(Err(_)) => Err("fails"),
                Some(Ok(_)) if agree(case, expected, &mut buffer) => Ok(f64::INFINITY),
                Some(Ok(_)) => Err("differs"),
            },
        );
    }
    ensure!(
        outcomes[1..].iter().any(Result::is_ok),
        "no peer gives our values"
    );

    let start = Instant::now();
    for round in 0..*ROUNDS.end() {
        if round >= *ROUNDS.start() && start.elapsed() > PATIENCE {
            break;
        }
        for (decoder, outcome) in decoders.iter_mut().zip(&mut outcomes) {
            if let Ok(best) = outcome {
                let mut time = decoder.decode(case, &mut buffer, false)?;
                if time < SHORT_TURN {
                    time = time.min(decoder.decode(case, &mut buffer, false)?);
                }
                *best = best.min(time.as_nanos() as f64 / case.points as f64);
            }
        }
    }
    Ok(outcomes)
}

/// Some peers turn alternating rows all one way, which counts as agreeing.
fn agree(case: &Case, ours: &[f32], theirs: &mut [f32]) -> bool {
    let allowed = TOLERANCE * ours.iter().fold(0.0, |largest, x| x.abs().max(largest));
    let is_near = |(a, b): (&f32, &f32)| (a.is_nan() && b.is_nan()) || (a - b).abs() <= allowed;
    ours.iter().zip(&*theirs).all(is_near) || {
        case.alternate_rows(theirs);
        ours.iter().zip(&*theirs).all(is_near)
    }
}
