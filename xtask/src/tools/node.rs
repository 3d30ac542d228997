//! The npm packages of the page and its tests.

use std::process::Command;

use anyhow::{Context, Result};

use super::{command, install_once, root, run};

/// npm itself.
pub fn npm() -> Command {
    command(if cfg!(windows) { "npm.cmd" } else { "npm" })
}

/// A program from `package.json`, installed first if the lock file has changed.
pub fn node_tool(name: &str) -> Result<Command> {
    let modules = root().join("node_modules");
    install_once(
        &root().join("package-lock.json"),
        &modules.join(".installed"),
        || {
            run(npm().args(["ci", "--no-audit", "--no-fund"]))
                .context("the page needs Node.js 20.19 or later, with npm")
        },
    )?;
    let suffix = if cfg!(windows) { ".cmd" } else { "" };
    Ok(command(
        modules.join(".bin").join(format!("{name}{suffix}")),
    ))
}
