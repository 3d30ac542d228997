//! Checks of what is released: its public surface, its optional features and its packages.

pub mod api;
pub mod examples;
pub mod features;
pub mod packages;

use std::path::PathBuf;
use std::process::Command;

use crate::tools;

/// The published libraries, each after those it uses.
const LIBRARIES: [&str; 6] = [
    "gridscope-tables",
    "gridscope-geo",
    "gridscope-grib",
    "gridscope-smap",
    "gridscope-hdf5",
    "gridscope",
];

/// These checks build the same code several ways, so they skip optimisation, and keep out of the
/// main target folder so as not to spoil it.
fn unoptimised_cargo(folder: &str) -> Command {
    let mut cargo = tools::cargo();
    cargo
        .env("CARGO_TARGET_DIR", tools::target().join(folder))
        .env("CARGO_PROFILE_DEV_OPT_LEVEL", "0")
        .env("CARGO_PROFILE_DEV_DEBUG", "false")
        .env("CARGO_INCREMENTAL", "0");
    cargo
}

fn fixture(name: &str) -> PathBuf {
    tools::root().join("tests/fixtures").join(name)
}
