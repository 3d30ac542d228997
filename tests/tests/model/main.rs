//! The `gridscope` model on fixtures that ecCodes and h5py wrote.

mod comparing;
mod hdf5;
mod naming;
mod opening;
mod smap;
mod workspace;

use std::path::PathBuf;

use gridscope::{Added, Dataset, Finding, Input, LatLon, Options, Workspace};

fn path(name: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "fixtures", name]
        .iter()
        .collect()
}

fn bytes(name: &str) -> Vec<u8> {
    std::fs::read(path(name)).unwrap()
}

fn open(name: &str) -> Dataset {
    Dataset::open(path(name)).unwrap()
}

fn read(bytes: impl Into<Vec<u8>>) -> gridscope::Result<Dataset> {
    Dataset::read(
        Input::from_bytes("input", bytes.into()),
        &Options::default(),
    )
}

fn add(workspace: &mut Workspace, names: &[&str]) {
    let inputs = names
        .iter()
        .map(|name| Input::from_path(path(name)).unwrap());
    for added in workspace.open(inputs) {
        assert!(matches!(added, Added::File(_)), "{added:?}");
    }
}

fn workspace(names: &[&str]) -> Workspace {
    let mut workspace = Workspace::default();
    add(&mut workspace, names);
    workspace
}

fn place(text: &str) -> LatLon {
    text.parse().unwrap()
}

fn coded(findings: Vec<Finding>, code: &str) -> Vec<Finding> {
    findings
        .into_iter()
        .filter(|finding| finding.code == code)
        .collect()
}
