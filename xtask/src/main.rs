//! Build, test and maintenance commands: `cargo xtask --help`.

mod bench;
mod checks;
mod dist;
mod fuzz;
mod release;
mod tables;
mod templates;
mod tools;
mod wasm;

use std::path::PathBuf;

use anyhow::Result;
use clap::Parser;

#[derive(Parser)]
#[command(name = "cargo xtask", about = "Build, test and maintain Gridscope")]
enum Task {
    /// Build everything and serve the page on loopback
    Serve {
        /// The port to try first
        #[arg(long, default_value_t = 4173)]
        port: u16,
        #[command(flatten)]
        build: dist::Options,
    },
    /// Write dist/site/, dist/gridscope.html and the npm tarball
    Dist(dist::Options),
    /// Run the Rust, read-back, browser and packaging tests
    Test {
        /// Run only these suites
        suites: Vec<checks::Suite>,
    },
    /// Check formatting, lints, types and the public surface
    Lint {
        /// Check only these languages
        languages: Vec<checks::Language>,
    },
    /// Record the public Rust, TypeScript and command-line surface in api/
    Api,
    /// Regenerate the code tables and template layouts from upstream data
    Tables {
        /// The folder that holds the upstream tables
        upstream: PathBuf,
    },
    /// Time the decoder beside its peers
    Bench(bench::Options),
    /// Run the coverage-guided fuzz targets
    Fuzz(fuzz::Options),
    /// Run a script in the project's Python environment
    Python {
        /// The script and its arguments
        #[arg(trailing_var_arg = true, allow_hyphen_values = true, required = true)]
        arguments: Vec<String>,
    },
}

fn main() -> Result<()> {
    let root = tools::root();
    match Task::parse() {
        Task::Serve { port, build } => dist::serve(&build, port),
        Task::Dist(options) => dist::build(&options),
        Task::Test { suites } => checks::test(&suites),
        Task::Lint { languages } => checks::lint(&languages),
        Task::Api => release::api::record(),
        Task::Tables { upstream } => {
            tables::generate(&upstream, &root)?;
            templates::generate(&upstream, &root)
        }
        Task::Bench(options) => bench::run(&options, &root),
        Task::Fuzz(options) => fuzz::run(&options, &root),
        Task::Python { arguments } => tools::run(tools::python()?.args(arguments)),
    }
}
