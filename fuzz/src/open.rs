//! Whatever a user may drop: recognising it, gzip and bzip2, xRIT segments, GRIB with its names, HDF5 and SMAP.

use std::hint::black_box;

use gridscope::{Dataset, Input, LatLon, Options};

pub fn open(bytes: &[u8]) {
    let mut options = Options::default();
    options.limits.points = 1 << 16;
    options.limits.unpacked_bytes = 1 << 20;
    let dataset = match Dataset::read(Input::from_bytes("dropped", bytes.to_vec()), &options) {
        Ok(dataset) => dataset,
        Err(error) => return assert!(!error.to_string().is_empty()),
    };
    black_box((
        dataset.summary(),
        dataset.findings(),
        dataset.extents(10),
        dataset.structure(None).ok(),
    ));
    if dataset.len() <= 8 {
        black_box(dataset.check());
    }
    for field in 0..dataset.len().min(3) {
        black_box((
            dataset.field(field).ok(),
            dataset.field_facts(field).ok(),
            dataset.legend(field).ok(),
        ));
        if let Ok(values) = dataset.values(field, &[]) {
            black_box(dataset.sample(field, &values, LatLon::new(38.5, -97.2)));
        }
    }
}
