//! `cargo xtask dist` and `serve`: the site, the single file and the npm package.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use flate2::{Compression, write::GzEncoder};

use crate::tools::{self, node_tool, run};
use crate::wasm;

const WASM_BUDGET: usize = 1_000_000;

#[derive(clap::Args, Default)]
pub struct Options {
    /// Build only dist/site/, quickly and unoptimised
    #[arg(long)]
    dev: bool,
}

pub fn build(options: &Options) -> Result<()> {
    let module = write(options)?;
    if options.dev {
        return Ok(());
    }
    check_size(&module)
}

/// Fills `dist/`, and gives the path of the WebAssembly module.
fn write(options: &Options) -> Result<PathBuf> {
    let module = wasm::build(options.dev)?;
    vite("build", &[])?;
    if !options.dev {
        vite("build", &["--mode", "single-file"])?;
        pack_npm_package()?;
    }
    Ok(module)
}

pub fn serve(options: &Options, port: u16) -> Result<()> {
    write(options)?;
    vite(
        "preview",
        &["--host", "127.0.0.1", "--port", &port.to_string()],
    )
}

fn vite(task: &str, arguments: &[&str]) -> Result<()> {
    run(node_tool("vite")?.args([task, "web"]).args(arguments))
}

fn pack_npm_package() -> Result<()> {
    let root = tools::root();
    let source = root.join("crates/wasm/js");
    let staged = tools::target().join("npm");
    if staged.exists() {
        fs::remove_dir_all(&staged)?;
    }
    fs::create_dir_all(staged.join("generated"))?;
    run(node_tool("tsc")?
        .args(["--project", "crates/wasm/js", "--outDir"])
        .arg(staged.join("src")))?;
    for file in [
        "package.json",
        "README.md",
        "generated/gridscope.js",
        "generated/gridscope_bg.wasm",
    ] {
        fs::copy(source.join(file), staged.join(file))?;
    }
    for file in ["LICENSE-APACHE", "LICENSE-MIT", "NOTICE"] {
        fs::copy(root.join(file), staged.join(file))?;
    }
    run(tools::npm()
        .current_dir(staged)
        .args(["pack", "--loglevel=warn", "--pack-destination"])
        .arg(root.join("dist")))
}

fn check_size(module: &Path) -> Result<()> {
    let mut gzip = GzEncoder::new(Vec::new(), Compression::best());
    gzip.write_all(&fs::read(module)?)?;
    let size = gzip.finish()?.len();
    eprintln!("The WebAssembly module is {size} bytes gzipped, of {WASM_BUDGET} allowed.");
    ensure!(size < WASM_BUDGET, "the WebAssembly module is too large");
    Ok(())
}
