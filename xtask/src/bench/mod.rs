//! `cargo xtask bench`: builds everything, and runs the measurements in `bench/` one by one.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use clap::ValueEnum;

use crate::dist;
use crate::tools::{self, command, output};

#[derive(clap::Args)]
pub struct Options {
    /// A folder of real GRIB files
    files: PathBuf,
    /// Measure only these
    #[arg(long, value_delimiter = ',')]
    only: Vec<Part>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Part {
    /// Decoding beside the peers
    Decoding,
    /// The same, and then the same fields in Chromium
    Browser,
    /// Listing, scaling and memory of the command line
    Commands,
    /// SMAP granules beside h5py
    Smap,
    /// The page, from drop to map
    Page,
    /// The page on files of gigabytes and of a million fields; run only when named
    Large,
}

/// The file that the page is given many times over.
const REPEATED: &str = "ncep-hrrr-lambert-simple.grib2";

pub fn run(options: &Options, root: &Path) -> Result<()> {
    let files = std::path::absolute(&options.files)?;
    let wants = |parts: &[Part]| {
        let is_default = |part: &Part| options.only.is_empty() && *part != Part::Large;
        parts
            .iter()
            .any(|part| is_default(part) || options.only.contains(part))
    };
    let python = tools::python()?.get_program().to_owned();
    let scratch = tempfile::tempdir_in(tools::target())?;
    let script = |interpreter: &OsStr, name: &str, argument: &Path| {
        let mut script = command(interpreter);
        script.arg(Path::new("bench").join(name)).arg(argument);
        script
    };
    // Each has a heading, unless it prints its own.
    let mut measurements = Vec::new();

    if wants(&[Part::Decoding, Part::Browser]) {
        let mut decoding = build_decoders(root)?;
        decoding.arg(&files).arg(scratch.path()).arg(&python);
        measurements.push((None, decoding));
    }
    if wants(&[Part::Commands, Part::Smap]) {
        tools::run(tools::cargo().args(["build", "--release", "--package", "gridscope-cli"]))?;
        for (part, heading, name) in [
            (Part::Commands, None, "commands.py"),
            (Part::Smap, Some("SMAP granules"), "granule.py"),
        ] {
            let mut script = script(&python, name, &files);
            script.env("GRIDSCOPE", tools::target().join("release/gridscope"));
            measurements.extend(wants(&[part]).then_some((heading, script)));
        }
    }
    if wants(&[Part::Browser, Part::Page, Part::Large]) {
        dist::build(&dist::Options::default())?;
        for (part, heading, name, argument) in [
            (Part::Browser, None, "browser.mjs", &files),
            (Part::Page, Some("The page"), "page.mjs", &files),
            (
                Part::Large,
                Some("Large files in the page"),
                "large-files.mjs",
                &files.join(REPEATED),
            ),
        ] {
            let mut script = script("node".as_ref(), name, argument);
            script.env("CHROMIUM", tools::chromium()?);
            measurements.extend((wants(&[part]) && argument.exists()).then_some((heading, script)));
        }
    }

    println!("{}\n", describe_machine()?);
    let mut failures = Vec::new();
    for (heading, mut measurement) in measurements {
        if let Some(heading) = heading {
            println!("### {heading}\n");
        }
        failures.extend(tools::run(measurement.env("SCRATCH", scratch.path())).err());
        println!();
    }
    // One part's failure costs none of the others.
    failures.into_iter().next().map_or(Ok(()), Err)
}

/// The program that times us and the peers.
fn build_decoders(root: &Path) -> Result<Command> {
    let target = root.join("bench/target");
    tools::run(
        tools::cargo()
            .args(["build", "--release", "--manifest-path", "bench/Cargo.toml"])
            .arg("--target-dir")
            .arg(&target),
    )?;
    let mut program = command(target.join("release/gridscope-bench"));
    // Keeps freed memory mapped, so that peers which allocate their results pay no page faults.
    program.env("MALLOC_MMAP_MAX_", "0");
    program.env("MALLOC_TRIM_THRESHOLD_", "8000000000");
    Ok(program)
}

fn describe_machine() -> Result<String> {
    let processors = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let property = |name| {
        let line = processors.lines().find(|line| line.starts_with(name))?;
        Some(line.split_once(':')?.1.trim())
    };
    let model = property("model name").unwrap_or(std::env::consts::ARCH);
    let flags = property("flags").unwrap_or_default();
    let vectors = [("avx512vbmi", " with AVX-512"), ("avx2", " with AVX2")]
        .into_iter()
        .find_map(|(flag, words)| flags.contains(flag).then_some(words))
        .unwrap_or_default();
    let cores = std::thread::available_parallelism().context("cannot count the cores")?;
    let compiler = output(command("rustc").arg("--version"))?;
    let system = std::env::consts::OS;
    Ok(format!(
        "Measured on {cores} cores of {model}{vectors}, under {system}, built by {compiler}."
    ))
}
