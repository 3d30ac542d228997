//! `cargo xtask fuzz`: builds `fuzz/` with coverage counters and runs its targets under libFuzzer.
//!
//! It needs a C++ compiler for libFuzzer, but no nightly Rust: the crates are safe code, so no sanitizer is used.

mod seeds;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use clap::ValueEnum;

use crate::tools::{self, cargo, command};

const COVERAGE: &str = "--cfg fuzzing -Cpasses=sancov-module -Cllvm-args=-sanitizer-coverage-level=4 \
    -Cllvm-args=-sanitizer-coverage-inline-8bit-counters -Cllvm-args=-sanitizer-coverage-pc-table \
    -Cllvm-args=-sanitizer-coverage-trace-compares";

#[derive(clap::Args)]
pub struct Options {
    /// The targets to run, one after another [default: all]
    targets: Vec<Target>,
    /// How long to run each
    #[arg(long, default_value_t = 10)]
    minutes: u32,
    /// A folder of further files to start from, beside the fixtures
    #[arg(long)]
    seeds: Vec<PathBuf>,
    /// Only run again the faults that were kept, and delete those that are mended
    #[arg(long)]
    replay: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Target {
    /// GRIB's scanner, layouts, checks and grids
    Headers,
    /// GRIB's packings
    Packings,
    /// Recognising files, gzip, bzip2, xRIT, names and labels
    Open,
    /// HDF5, netCDF-4 and SMAP
    Hdf5,
    /// Users' tables, .qa files, names, XML and places
    Text,
}

impl Target {
    fn name(self) -> String {
        self.to_possible_value()
            .map(|value| value.get_name().to_owned())
            .unwrap_or_default()
    }

    /// Short inputs run faster, and hold all that a parser can meet.
    fn longest_input(self) -> usize {
        match self {
            Self::Headers | Self::Text => 4 << 10,
            Self::Packings | Self::Open => 12 << 10,
            Self::Hdf5 => 64 << 10,
        }
    }
}

pub fn run(options: &Options, root: &Path) -> Result<()> {
    let work = tools::target().join("fuzz");
    let program = build(root, &work)?;
    let targets = if options.targets.is_empty() {
        Target::value_variants()
    } else {
        &options.targets
    };
    let mut faults = Vec::new();
    for &target in targets {
        let fuzzer = || {
            let mut fuzzer = command(&program);
            fuzzer
                .env("FUZZ_TARGET", target.name())
                .args(["-timeout=15", "-rss_limit_mb=2048"]);
            fuzzer
        };
        let [corpus, kept] =
            ["corpus", "faults"].map(|folder| work.join(folder).join(target.name()));
        fs::create_dir_all(&corpus)?;
        fs::create_dir_all(&kept)?;
        if !options.replay {
            let own = [root.join("tests/fixtures"), root.join("fuzz/seeds")];
            for folder in own.iter().chain(&options.seeds) {
                seeds::plant(target, folder, &corpus)
                    .with_context(|| format!("reading {}", folder.display()))?;
            }
            // In fork mode a fault is kept and the run goes on. The files that it leaves tell the outcome.
            fuzzer()
                .args([
                    "-fork=1",
                    "-ignore_crashes=1",
                    "-ignore_timeouts=1",
                    "-ignore_ooms=1",
                ])
                .arg(format!("-max_total_time={}", options.minutes.max(1) * 60))
                .arg(format!("-max_len={}", target.longest_input()))
                .arg(format!("-artifact_prefix={}/", kept.display()))
                .arg(&corpus)
                .status()?;
        }
        for entry in kept.read_dir()? {
            let input = entry?.path();
            let outcome = fuzzer().arg(&input).current_dir(&work).output()?;
            if outcome.status.success() {
                fs::remove_file(input)?;
            } else {
                faults.push(format!(
                    "{}: {}",
                    cause(&String::from_utf8_lossy(&outcome.stderr)),
                    input.display()
                ));
            }
        }
    }
    faults.sort();
    ensure!(
        faults.is_empty(),
        "{} inputs give faults:\n{}",
        faults.len(),
        faults.join("\n")
    );
    println!("No faults.");
    Ok(())
}

fn build(root: &Path, work: &Path) -> Result<PathBuf> {
    // Naming the host as the target keeps the counters out of build scripts.
    let host = tools::output(command("rustc").args(["--print", "host-tuple"]))?;
    tools::run(
        cargo()
            .args([
                "build",
                "--release",
                "--target",
                host.trim(),
                "--manifest-path",
            ])
            .arg(root.join("fuzz/Cargo.toml"))
            .arg("--target-dir")
            .arg(work)
            .env("RUSTFLAGS", COVERAGE),
    )?;
    Ok(work.join(host.trim()).join("release/gridscope-fuzz"))
}

/// The place and text of a panic, or libFuzzer's verdict.
fn cause(log: &str) -> String {
    let lines = log
        .lines()
        .skip_while(|line| !line.contains("panicked at") && !line.contains("ERROR:"));
    let words = lines.take(2).collect::<Vec<_>>().join(" ");
    words
        .rsplit("panicked at ")
        .next()
        .unwrap_or_default()
        .chars()
        .take(240)
        .collect()
}
