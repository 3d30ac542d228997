//! Generates the committed templates from upstream data.

use std::path::Path;

pub fn generate(_upstream: &Path, _root: &Path) -> anyhow::Result<()> {
    Ok(())
}
