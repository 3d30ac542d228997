//! Scanning, headers and the public interface, on files written by ecCodes and on broken copies of them.

mod checks;
mod formats;
mod front;
mod message;
mod product;
mod salvage;
mod scan;
mod stream;
mod structure;
mod templates;

use std::path::PathBuf;

fn repository(path: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR"))
        .join("../..")
        .join(path)
}

fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(repository("tests/fixtures/grib").join(name)).unwrap()
}
