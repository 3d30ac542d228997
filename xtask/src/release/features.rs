//! Tests the crates with their optional features off. The workspace's own tests have them all on.

use anyhow::Result;

use super::unoptimised_cargo;
use crate::tools::run;

pub fn test() -> Result<()> {
    // These tests assert what happens both with and without each feature.
    run(unoptimised_cargo("unoptimised")
        .args(["test", "--locked", "--no-default-features"])
        .args(["--package", "gridscope", "--test", "features"])
        .args(["--package", "gridscope-grib", "--test", "reader", "feature"]))
}
