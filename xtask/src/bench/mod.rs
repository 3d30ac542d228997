//! `cargo xtask bench`: builds everything, and runs the measurements in `bench/` one by one.

use std::fs;
use std::path::{Path, PathBuf};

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
    /// The page, from drop to map
    Page,
    /// SMAP granules beside h5py
    Smap,
}

pub fn run(options: &Options, root: &Path) -> Result<()> {
    let files = std::path::absolute(&options.files)?;
    let wants = |parts: &[Part]| {
        options.only.is_empty() || parts.iter().any(|part| options.only.contains(part))
    };
    let python = tools::python()?.get_program().to_owned();
    let scratch = tempfile::tempdir_in(tools::target())?;
    let mut measurements = Vec::new();

    if wants(&[Part::Decoding, Part::Browser]) {
        let target = root.join("bench/target");
        tools::run(
            tools::cargo()
                .args(["build", "--release", "--manifest-path", "bench/Cargo.toml"])
                .arg("--target-dir")
                .arg(&target),
        )?;
        let mut decoding = command(target.join("release/gridscope-bench"));
        decoding.arg(&files).arg(scratch.path()).arg(&python);
        // Keeps freed memory mapped, so that peers which allocate their results pay no page faults.
        decoding.env("MALLOC_MMAP_MAX_", "0");
        decoding.env("MALLOC_TRIM_THRESHOLD_", "8000000000");
        measurements.push(decoding);
    }
    if wants(&[Part::Browser, Part::Page]) {
        dist::build(&dist::Options::default())?;
        tools::run(tools::node_tool("tsc")?.args(["--project", "bench"]))?;
        for (part, script) in [(Part::Browser, "browser.js"), (Part::Page, "page.js")] {
            let mut node = command("node");
            node.arg(Path::new("bench/target/scripts").join(script))
                .arg(&files);
            node.env("CHROMIUM", tools::chromium()?);
            measurements.extend(wants(&[part]).then_some(node));
        }
    }
    if wants(&[Part::Commands, Part::Smap]) {
        tools::run(tools::cargo().args(["build", "--release", "--package", "gridscope-cli"]))?;
        for (part, script) in [
            (Part::Commands, "bench/commands.py"),
            (Part::Smap, "bench/smap.py"),
        ] {
            let mut python = command(&python);
            python.arg(script).arg(&files);
            python.env("GRIDSCOPE", tools::target().join("release/gridscope"));
            measurements.extend(wants(&[part]).then_some(python));
        }
    }

    println!("{}\n", describe_machine()?);
    for measurement in &mut measurements {
        tools::run(measurement.env("SCRATCH", scratch.path()))?;
        println!();
    }
    Ok(())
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
