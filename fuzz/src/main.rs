//! Every fuzz target, in one program so that it is built once. `FUZZ_TARGET` chooses among them.

#![no_main]

mod grib;
mod open;
mod text;

use std::sync::LazyLock;

static TARGET: LazyLock<fn(&[u8])> =
    LazyLock::new(|| match std::env::var("FUZZ_TARGET").as_deref() {
        Ok("headers") => grib::headers,
        Ok("packings") => grib::packings,
        Ok("open" | "hdf5") => open::open,
        Ok("text") => text::parse,
        _ => panic!("run this with `cargo xtask fuzz`"),
    });

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| TARGET(bytes));
