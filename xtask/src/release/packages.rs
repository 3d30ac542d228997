//! Installs the command from outside the checkout, from git and from the packaged crates.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::Result;

use super::examples::prints;
use super::{LIBRARIES, fixture, unoptimised_cargo};
use crate::tools::{self, command, run};

const COMMAND: &str = "gridscope-cli";
const VERSION: &str = env!("CARGO_PKG_VERSION");

pub fn test() -> Result<()> {
    let scratch = tempfile::tempdir()?;
    install_from_packages(scratch.path())?;
    if !tools::root().join(".git").exists() {
        eprintln!("This is not a git checkout, so the install from git is not tried.");
        return Ok(());
    }
    let url = format!("file://{}", tools::root().display());
    install(scratch.path(), "from-git", |cargo| {
        cargo.args(["--locked", "--git", &url, COMMAND])
    })
}

fn install_from_packages(scratch: &Path) -> Result<()> {
    let names = || LIBRARIES.into_iter().chain([COMMAND]);
    // Installing the command builds every package, which is all that verifying would do.
    run(unoptimised_cargo("unoptimised")
        .args([
            "package",
            "--quiet",
            "--locked",
            "--allow-dirty",
            "--no-verify",
        ])
        .args(names().flat_map(|name| ["--package", name])))?;
    for name in names() {
        let package = tools::target().join(format!("unoptimised/package/{name}-{VERSION}.crate"));
        run(command("tar").current_dir(scratch).arg("-xzf").arg(package))?;
    }
    let unpacked = |name: &str| scratch.join(format!("{name}-{VERSION}"));
    let patches = LIBRARIES.map(|name| format!("{name}.path = {:?}\n", unpacked(name)));
    let config = scratch.join("packages.toml");
    fs::write(&config, format!("[patch.crates-io]\n{}", patches.concat()))?;
    // The workspace's lock file pins the other dependencies, and has our crates by path already.
    fs::copy(
        tools::root().join("Cargo.lock"),
        unpacked(COMMAND).join("Cargo.lock"),
    )?;
    run(tools::cargo()
        .current_dir(unpacked(COMMAND))
        .args(["update", "--quiet", "--workspace", "--config"])
        .arg(&config))?;
    install(scratch, "from-packages", |cargo| {
        cargo
            .args(["--locked", "--path"])
            .arg(unpacked(COMMAND))
            .arg("--config")
            .arg(&config)
    })
}

/// Installs under `scratch`, and has the installed program read a file.
fn install(
    scratch: &Path,
    name: &str,
    source: impl FnOnce(&mut Command) -> &mut Command,
) -> Result<()> {
    let root = scratch.join(name);
    let mut cargo = unoptimised_cargo("unoptimised");
    cargo
        .current_dir(scratch)
        .args(["install", "--quiet", "--debug", "--root"])
        .arg(&root);
    run(source(&mut cargo))?;
    let mut get = command(root.join("bin/gridscope"));
    get.current_dir(scratch)
        .args(["get", "--field=TMP", "--at=40,-95"]);
    prints(get.arg(fixture("grib/forecast.grib2")), "278.65")
}
