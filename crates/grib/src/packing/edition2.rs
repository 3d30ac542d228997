//! Edition 2: choosing the packing by data representation template.

use super::bits::Octets;
use super::error::{Error, Remark, need_count};
use super::output::{Buffer, Output};
use super::scale::Scale;
use super::second_order::Extended;
use super::spectral::Unpacked;
use super::{Shape, bitmap, ccsds, complex, run_length, simple, spectral};

#[derive(Clone, Copy, PartialEq)]
enum Packing {
    Simple,
    Matrix,
    Complex { differenced: bool },
    Ieee,
    Jpeg2000,
    Png,
    Ccsds,
    SpectralSimple,
    SpectralComplex,
    Logarithmic,
    RunLength,
    SecondOrder { has_flags: bool },
}

/// A template's packing, and the last octet of section 5 that unpacking always reads.
fn packing_of(template: u16) -> Option<(Packing, usize)> {
    Some(match template {
        0 => (Packing::Simple, 20),
        1 => (Packing::Matrix, 30),
        2 => (Packing::Complex { differenced: false }, 47),
        3 => (Packing::Complex { differenced: true }, 49),
        4 => (Packing::Ieee, 12),
        40 | 40000 => (Packing::Jpeg2000, 20),
        41 | 40010 => (Packing::Png, 20),
        42 => (Packing::Ccsds, 25),
        50 => (Packing::SpectralSimple, 24),
        51 => (Packing::SpectralComplex, 35),
        61 => (Packing::Logarithmic, 24),
        200 => (Packing::RunLength, 17),
        50001 => (Packing::SecondOrder { has_flags: false }, 20),
        50002 => (Packing::SecondOrder { has_flags: true }, 33),
        _ => return None,
    })
}

/// Whether values in the data representation template 5.`template` can be unpacked, given the
/// crate's default features.
pub(crate) fn supports(template: u16) -> bool {
    packing_of(template).is_some()
}

/// Checks what can be known from section 5 and the length of the data alone.
pub(crate) fn check_grib2(section5: &[u8], data_len: u64) -> Result<Option<Remark>, Error> {
    let header = Header::read(section5)?;
    let count = header.count();
    match header.packing {
        Packing::Simple | Packing::Logarithmic => simple::check(count, header.width(), data_len)?,
        Packing::SpectralSimple => {
            simple::check(count.saturating_sub(1), header.width(), data_len)?
        }
        Packing::Ieee => simple::check(count, header.ieee_width()?, data_len)?,
        _ => {}
    }
    header.check_scale()
}

pub(super) fn unpack(
    section5: &[u8],
    mask: Option<&[u8]>,
    data: &[u8],
    shape: &Shape<'_>,
    mut buffer: Buffer<'_>,
) -> Result<(), Error> {
    let header = Header::read(section5)?;
    header.check_scale()?;
    let points = buffer.len();
    let row_lengths = || shape.rows.lengths(points, mask);
    bitmap::unpack_through(mask, &mut buffer, &mut |out| {
        header.unpack(data, shape, &row_lengths, out)
    })?;
    let has_flags = header.packing == Packing::SecondOrder { has_flags: true };
    if has_flags && header.octets.byte(32) & 0x80 != 0 {
        shape.rows.reverse_alternate(&mut buffer)?;
    }
    Ok(())
}

/// Section 5.
struct Header<'a> {
    octets: Octets<'a>,
    packing: Packing,
}

impl<'a> Header<'a> {
    fn read(bytes: &'a [u8]) -> Result<Self, Error> {
        let name = "section 5";
        let octets = Octets { bytes, name }.need(11)?;
        let template = octets.unsigned(10, 2) as u16;
        let (packing, last_octet) = packing_of(template).ok_or(Error::UnknownTemplate(template))?;
        octets.need(last_octet)?;
        Ok(Self { octets, packing })
    }

    fn count(&self) -> u64 {
        self.octets.unsigned(6, 4).into()
    }

    fn width(&self) -> u32 {
        self.octets.byte(20)
    }

    fn ieee_width(&self) -> Result<u32, Error> {
        simple::ieee_width(self.octets.byte(12))
    }

    fn scale(&self) -> Scale {
        let octets = self.octets;
        Scale::new(octets.ieee(12), octets.signed(16, 2), octets.signed(18, 2))
    }

    fn check_scale(&self) -> Result<Option<Remark>, Error> {
        match self.packing {
            Packing::Ieee | Packing::RunLength => Ok(None),
            _ => self.scale().check(self.is_constant(), 12),
        }
    }

    /// Whether every value is the reference value.
    fn is_constant(&self) -> bool {
        match self.packing {
            Packing::Simple | Packing::Jpeg2000 | Packing::Png | Packing::Ccsds => {
                self.width() == 0
            }
            // Here the width is only that of the groups' references.
            Packing::Complex { .. } => complex::is_constant(self.octets),
            Packing::SecondOrder { has_flags: false } => self.width() == 0,
            _ => false,
        }
    }

    fn unpack(
        &self,
        data: &[u8],
        shape: &Shape<'_>,
        row_lengths: &dyn Fn() -> Result<Vec<u32>, Error>,
        out: &mut Output<'_>,
    ) -> Result<(), Error> {
        let (octets, width, scale) = (self.octets, self.width(), &self.scale());
        let is_empty = out.remaining() == 0 && (self.count() == 0 || data.is_empty());
        if self.is_constant() || is_empty {
            // Producers differ on how many values such a field has, and it does not matter.
            out.fill(scale.constant());
            return Ok(());
        }
        need_count("section 5 declares", self.count(), out.remaining())?;
        match self.packing {
            Packing::Matrix if octets.byte(21) != 0 => Err(Error::Unsupported(
                "a matrix of values with its own bitmap at each point",
            )),
            Packing::Simple | Packing::Matrix => simple::unpack(data, width, scale, out),
            Packing::Complex { differenced } => {
                complex::unpack(octets, differenced, data, row_lengths, scale, out)
            }
            Packing::Ieee => simple::unpack_ieee(data, self.ieee_width()?, out),
            #[cfg(feature = "jpeg2000")]
            Packing::Jpeg2000 => super::jpeg2000::unpack(data, scale, out),
            #[cfg(not(feature = "jpeg2000"))]
            Packing::Jpeg2000 => Err(Error::Disabled("jpeg2000")),
            #[cfg(feature = "png")]
            Packing::Png => super::png::unpack(data, scale, out),
            #[cfg(not(feature = "png"))]
            Packing::Png => Err(Error::Disabled("png")),
            Packing::Ccsds => ccsds::unpack(octets, data, scale, out),
            Packing::SpectralSimple => {
                spectral::unpack_simple(octets.ieee(21), data, width, scale, out)
            }
            Packing::SpectralComplex => {
                self.spectral_complex()?
                    .unpack(shape.truncation, data, scale, out)
            }
            Packing::Logarithmic => {
                simple::unpack_logarithms(data, width, scale, octets.ieee(21), out)
            }
            Packing::RunLength => run_length::unpack(octets, data, out),
            Packing::SecondOrder { has_flags } => {
                let order_octet = 32 + usize::from(has_flags);
                Extended::of_edition2(octets, order_octet, data)?.unpack(scale, out)
            }
        }
    }

    fn spectral_complex(&self) -> Result<spectral::Complex, Error> {
        Ok(spectral::Complex {
            subset: [25, 27, 29].map(|octet| self.octets.unsigned(octet, 2)),
            unpacked: match simple::ieee_width(self.octets.byte(35))? {
                32 => Unpacked::Ieee32,
                _ => Unpacked::Ieee64,
            },
            laplacian_power: f64::from(self.octets.signed(21, 4)) / 1e6,
            width: self.width(),
        })
    }
}
