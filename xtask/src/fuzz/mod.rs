//! `cargo xtask fuzz`.

use std::path::Path;

#[derive(clap::Args)]
pub struct Options {}

pub fn run(_options: &Options, _root: &Path) -> anyhow::Result<()> {
    anyhow::bail!("not written yet")
}
