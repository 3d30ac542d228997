//! A Python environment under `target/`, with the independent readers and the linters.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use super::{apt_install, command, find_program, install_once, output, root, run, target};

const SUITABLE: &str = "import ensurepip, sys; sys.exit(sys.version_info < (3, 11))";

/// The environment's interpreter, with `tests/requirements.txt` installed.
pub fn python() -> Result<Command> {
    let environment = target().join("python");
    let interpreter = environment.join(if cfg!(windows) {
        "Scripts/python.exe"
    } else {
        "bin/python"
    });
    if !interpreter.exists() {
        create(&environment)?;
    }
    let requirements = root().join("tests/requirements.txt");
    install_once(&requirements, &environment.join(".installed"), || {
        run(command(&interpreter)
            .args(["-m", "pip", "install", "--quiet"])
            .args(["--disable-pip-version-check", "--requirement"])
            .arg(&requirements))
    })?;
    Ok(command(interpreter))
}

fn create(environment: &Path) -> Result<()> {
    const NEEDED: &str = "the tests need Python 3.11 or later, with venv";
    if system_python().is_none() {
        apt_install(&["python3", "python3-venv"]).context(NEEDED)?;
    }
    let python = system_python().context(NEEDED)?;
    run(command(python)
        .args(["-m", "venv", "--clear"])
        .arg(environment))
}

fn system_python() -> Option<PathBuf> {
    ["python3", "python", "python3.12", "python3.11"]
        .into_iter()
        .filter_map(|name| find_program(&[name]))
        .find(|python| output(command(python).args(["-c", SUITABLE])).is_ok())
}
