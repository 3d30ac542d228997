//! Reads the same value from bytes in memory and from a source of one's own.
//!
//! `cargo run --example sources -- FILE`

use std::cell::Cell;
use std::io;

use gridscope_grib::{Error, Grib, Source, Surface};

/// An invented forecast, for when no file is given.
const SAMPLE: &str = concat!(
    env!("CARGO_MANIFEST_DIR"),
    "/../../tests/fixtures/grib/forecast.grib2"
);

/// Stands for a store that is read by range, such as a web server, and counts what is fetched from it.
struct Store {
    bytes: Vec<u8>,
    fetched: Cell<usize>,
}

impl Source for Store {
    fn len(&self) -> u64 {
        self.bytes.len() as u64
    }

    fn read_at(&self, offset: u64, buffer: &mut [u8]) -> io::Result<()> {
        self.fetched.set(self.fetched.get() + buffer.len());
        self.bytes.read_at(offset, buffer)
    }
}

fn temperature(source: impl Source) -> Result<Option<f32>, Error> {
    let grib = Grib::new(source)?;
    grib.value_at(
        grib.find("TMP", Surface::metres_above_ground(2))?,
        39.05,
        -95.68,
    )
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let bytes = std::fs::read(std::env::args_os().nth(1).unwrap_or(SAMPLE.into()))?;
    println!("From a slice: {:?}", temperature(&bytes[..])?);

    let store = Store {
        bytes,
        fetched: Cell::new(0),
    };
    println!("From the store: {:?}", temperature(&store)?);
    println!("Fetched {} of {} bytes", store.fetched.get(), store.len());
    Ok(())
}
