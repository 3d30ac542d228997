//! Prints the range of each field of a pipe, holding one message at a time.
//!
//! `gunzip < FILE.gz | cargo run --example stream`

use gridscope_grib::{Error, Stream};

fn main() -> Result<(), Error> {
    for message in Stream::new(std::io::stdin()) {
        let message = message?;
        for field in message.fields() {
            let name = message
                .parameter(field)
                .name
                .unwrap_or(field.code().to_string().into());
            let values = message.values(field)?;
            let least = values.iter().copied().fold(f32::NAN, f32::min);
            let most = values.iter().copied().fold(f32::NAN, f32::max);
            println!("{name}: {least} to {most}");
        }
    }
    Ok(())
}
