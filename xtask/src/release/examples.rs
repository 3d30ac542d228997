//! Runs the crates' examples, which `cargo test` only builds. Those in READMEs run as doc tests.

use std::fs::File;
use std::process::Command;

use anyhow::{Result, ensure};

use super::fixture;
use crate::tools::{self, command};

/// At 40 N 95 W the fixture's 2 m temperature is 278.65 K, and over the globe it starts at 251 K.
pub fn run() -> Result<()> {
    let forecast = fixture("grib/forecast.grib2");
    let example = |name: &str| command(tools::target().join("debug/examples").join(name));
    prints(example("temperature").arg(&forecast), "278.65 K")?;
    prints(
        example("sources").arg(&forecast),
        "From the store: Some(278.65",
    )?;
    prints(
        example("stream").stdin(File::open(&forecast)?),
        "Temperature: 251 to",
    )
}

pub(super) fn prints(command: &mut Command, expected: &str) -> Result<()> {
    let done = command.output()?;
    let printed = String::from_utf8_lossy(&done.stdout);
    ensure!(
        done.status.success() && printed.contains(expected),
        "{command:?} should print {expected:?}, but gave:\n{printed}{}",
        String::from_utf8_lossy(&done.stderr)
    );
    Ok(())
}
