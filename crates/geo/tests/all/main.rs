//! Checks against PROJ, NumPy and ecCodes, and properties that every grid must have.

mod ease2;
mod grids;
mod hostile;
mod places;
mod points;
mod projections;
mod rasters;

use proptest::test_runner::{Config, RngSeed};

/// The rows of a table that `tests/fixtures/scripts/projections.py` wrote.
fn fixture(name: &str) -> Vec<Vec<String>> {
    let path = format!(
        "{}/../../tests/fixtures/projections/{name}",
        env!("CARGO_MANIFEST_DIR")
    );
    let text = std::fs::read_to_string(&path).expect(&path);
    assert!(!text.is_empty());
    text.lines()
        .map(|line| line.split('\t').map(str::to_owned).collect())
        .collect()
}

fn numbers<const N: usize>(cells: &[String]) -> [f64; N] {
    std::array::from_fn(|k| cells[k].parse().unwrap())
}

fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}
