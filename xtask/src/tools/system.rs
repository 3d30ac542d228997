//! Programs on the path, and Debian's packages.

use std::env;
use std::path::PathBuf;

use anyhow::{Result, ensure};

use super::{command, output, run};

/// The first of these programs that is on the path.
pub fn find_program(names: &[&str]) -> Option<PathBuf> {
    let path = env::var_os("PATH")?;
    names.iter().find_map(|name| {
        let file = format!("{name}{}", env::consts::EXE_SUFFIX);
        env::split_paths(&path)
            .map(|folder| folder.join(&file))
            .find(|candidate| candidate.is_file())
    })
}

/// Installs Debian packages when we are root there; otherwise says what to run.
pub fn apt_install(packages: &[&str]) -> Result<()> {
    let is_root = output(command("id").arg("-u")).is_ok_and(|id| id == "0");
    ensure!(
        is_root && find_program(&["apt-get"]).is_some(),
        "on Debian, run `sudo apt-get install --no-install-recommends {}`",
        packages.join(" ")
    );
    run(command("apt-get").args(["update", "-qq"]))?;
    run(command("apt-get")
        .env("DEBIAN_FRONTEND", "noninteractive")
        .args(["install", "-qq", "--yes", "--no-install-recommends"])
        .args(packages))
}
