//! Lists a file, picks its 2 m temperature and prints the value in Topeka.
//!
//! `cargo run --example temperature -- FILE`

use gridscope_grib::{Grib, Surface};

/// An invented forecast, for when no file is given.
const SAMPLE: &str = concat!(
    env!("CARGO_MANIFEST_DIR"),
    "/../../tests/fixtures/grib/forecast.grib2"
);

fn main() -> Result<(), gridscope_grib::Error> {
    let grib = Grib::open(std::env::args_os().nth(1).unwrap_or(SAMPLE.into()))?;
    for field in grib.fields() {
        let name = grib
            .parameter(field)
            .name
            .unwrap_or(field.code().to_string().into());
        let level = field
            .product()
            .first_surface
            .map(|surface| surface.to_string());
        println!("{}: {name}, {}", field.id(), level.unwrap_or_default());
    }
    let field = grib.find("Temperature", Surface::metres_above_ground(2))?;
    match grib.value_at(field, 39.05, -95.68)? {
        Some(kelvin) => println!("Topeka: {kelvin:.2} K"),
        None => println!("There is no value for Topeka."),
    }
    Ok(())
}
