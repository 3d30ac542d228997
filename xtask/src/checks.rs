//! `cargo xtask test` and `lint`.

use std::env;
use std::path::PathBuf;

use anyhow::Result;
use clap::ValueEnum;

use crate::tools::{self, cargo, node_tool, python, run};
use crate::{dist, release, wasm};

/// Testing these with the rest would change shared dependencies' features and build them twice.
const PRODUCT: [&str; 5] = [
    "--workspace",
    "--exclude",
    "xtask",
    "--exclude",
    "gridscope-wasm",
];

#[derive(Clone, Copy, ValueEnum)]
pub enum Suite {
    /// Unit, integration and documentation tests
    Rust,
    /// Exports read back by GDAL, NumPy and ecCodes
    Readback,
    /// The page in Chromium and Firefox, and the npm package
    Browser,
    /// The crates with their optional features off
    Features,
    /// The command, installed from git and from the packaged crates
    Packages,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Language {
    /// rustfmt and Clippy
    Rust,
    /// Biome and tsc
    Typescript,
    /// Ruff and mypy
    Python,
    /// The public surface against its snapshots in api/
    Api,
}

pub fn test(suites: &[Suite]) -> Result<()> {
    or_all(suites).iter().try_for_each(|suite| match suite {
        Suite::Rust => test_rust(),
        Suite::Readback => test_readback(),
        Suite::Browser => test_browser(),
        Suite::Features => release::features::test(),
        Suite::Packages => release::packages::test(),
    })
}

pub fn lint(languages: &[Language]) -> Result<()> {
    or_all(languages)
        .iter()
        .try_for_each(|language| match language {
            Language::Rust => lint_rust(),
            Language::Typescript => lint_typescript(),
            Language::Python => lint_python(),
            Language::Api => release::api::compare(),
        })
}

fn or_all<T: ValueEnum>(chosen: &[T]) -> &[T] {
    if chosen.is_empty() {
        T::value_variants()
    } else {
        chosen
    }
}

fn test_rust() -> Result<()> {
    run(cargo().args(["test", "--locked"]).args(PRODUCT))?;
    release::examples::run()?;
    run(cargo().args(["test", "--package", "xtask"]))
}

/// Builds the command, and gives its path.
pub fn built_command() -> Result<PathBuf> {
    // With `--tests` the features are those of `cargo test`, so nothing is compiled again.
    run(cargo().args(["build", "--bins", "--tests"]).args(PRODUCT))?;
    Ok(tools::target().join(format!("debug/gridscope{}", env::consts::EXE_SUFFIX)))
}

fn test_readback() -> Result<()> {
    run(python()?
        .env("GRIDSCOPE", built_command()?)
        .args(["-m", "pytest", "--quiet", "-p", "no:cacheprovider"])
        .arg("tests/readback"))
}

fn test_browser() -> Result<()> {
    dist::build(&dist::Options::default())?;
    run(node_tool("playwright")?
        .env("CHROMIUM", tools::chromium()?)
        .env("FIREFOX", tools::firefox()?)
        .arg("test"))
}

fn lint_rust() -> Result<()> {
    run(cargo().args(["fmt", "--all", "--check"]))?;
    run(cargo()
        .args(["clippy", "--workspace", "--all-targets", "--locked"])
        .args(["--", "--deny", "warnings"]))
}

fn lint_typescript() -> Result<()> {
    run(node_tool("biome")?.args(["ci", "--error-on-warnings"]))?;
    // The page is checked against the declarations generated from the module.
    wasm::build(false)?;
    run(node_tool("tsc")?.args(["--project", "web"]))
}

fn lint_python() -> Result<()> {
    run(python()?.args(["-m", "ruff", "format", "--check"]))?;
    run(python()?.args(["-m", "ruff", "check"]))?;
    run(python()?.args(["-m", "mypy"]))
}
