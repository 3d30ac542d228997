//! Values as the samples of a JPEG 2000 image: template 5.40.

use hayro_jpeg2000::{DecodeError, DecodeSettings, DecoderContext, Image};

use super::CHUNK;
use super::error::{Error, need_count, need_width};
use super::output::Output;
use super::scale::{Coding, Scale};

pub(super) fn unpack(data: &[u8], scale: &Scale, out: &mut Output<'_>) -> Result<(), Error> {
    let image = Image::new(data, &DecodeSettings::default()).map_err(damaged)?;
    let pixels = u64::from(image.width()) * u64::from(image.height());
    need_count("the JPEG 2000 image holds", pixels, out.remaining())?;
    let width = image.original_bit_depth().into();
    need_width("the JPEG 2000 image's samples", width, 31)?;
    let mut context = DecoderContext::default();
    let decoded = image.decode(&mut context).map_err(damaged)?;
    let [component] = decoded.components() else {
        return Err(Error::Unsupported("a JPEG 2000 image in colour"));
    };
    let highest = super::bits::ones(width);
    let mut integers = [0; CHUNK];
    for samples in component.samples().chunks(CHUNK) {
        for (integer, sample) in integers.iter_mut().zip(samples) {
            *integer = (sample.round_ties_even() as u32).min(highest);
        }
        out.scaled(&integers[..samples.len()], scale, Coding::PLAIN);
    }
    Ok(())
}

fn damaged(error: DecodeError) -> Error {
    Error::Image {
        format: "JPEG 2000",
        cause: error.to_string(),
    }
}
