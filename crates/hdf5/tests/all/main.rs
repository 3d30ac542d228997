//! Reads the files that `tests/fixtures/scripts/hdf5.py` writes with h5py.

mod damage;
mod places;
mod tree;
mod values;

use gridscope_hdf5::{File, Limits};

fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(format!(
        "{}/../../tests/fixtures/hdf5/{name}",
        env!("CARGO_MANIFEST_DIR")
    ))
    .unwrap()
}

fn open(name: &str) -> File {
    File::from_source(fixture(name), Limits::default()).unwrap()
}

fn rows(name: &str) -> Vec<Vec<String>> {
    let text = String::from_utf8(fixture(name)).unwrap();
    text.lines()
        .map(|line| line.split('\t').map(str::to_owned).collect())
        .collect()
}
