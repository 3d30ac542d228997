//! Edition 1: choosing the packing by the flags of the binary data section.

use super::bits::Octets;
use super::error::{Error, Remark, need_width};
use super::output::{Buffer, Output};
use super::scale::Scale;
use super::second_order::{self, Extended, flag};
use super::spectral::Unpacked;
use super::{Shape, bitmap, simple, spectral};

/// The binary scale factor with which ECMWF marks a field that is missing throughout.
const ALL_MISSING: i32 = -32767;

#[derive(Clone, Copy, PartialEq)]
enum Packing {
    Simple,
    Ieee,
    Matrix,
    SecondOrderRows,
    SecondOrderGeneral,
    SecondOrderExtended,
    SpectralSimple,
    SpectralComplex,
}

/// The packing's name, from the section's first 14 octets.
pub(crate) fn grib1_name(bds_head: &[u8]) -> &'static str {
    match Section::new(bds_head).packing {
        Packing::Simple => "simple packing",
        Packing::Ieee => "IEEE floating point",
        Packing::Matrix => "simple packing with the matrix flag",
        Packing::SecondOrderRows => "second-order packing, row by row",
        Packing::SecondOrderGeneral => "general second-order packing",
        Packing::SecondOrderExtended => "extended second-order packing",
        Packing::SpectralSimple => "spectral simple packing",
        Packing::SpectralComplex => "spectral complex packing",
    }
}

/// How many values a section of `bds_len` bytes holds, where its first 32 octets tell.
pub(crate) fn grib1_count(bds_head: &[u8], bds_len: u64) -> Option<u64> {
    let section = Section::new(bds_head);
    let (start, width) = section.fixed_width().ok()??;
    let unused = u64::from(section.octets.byte(4) & 0x0f);
    let bits = (bds_len.checked_sub(start as u64)? * 8).checked_sub(unused)?;
    let unpacked = u64::from(section.packing == Packing::SpectralSimple);
    Some(bits.checked_div(width.into())? + unpacked)
}

/// Checks what can be known from the section's first 32 octets and its length alone.
pub(crate) fn check_grib1(
    bds_head: &[u8],
    bds_len: u64,
    decimal_scale: i16,
) -> Result<Option<Remark>, Error> {
    let section = Section::new(bds_head);
    section.octets.need(11)?;
    if let Some((start, width)) = section.fixed_width()? {
        need_width("the packed values", width, 64)?;
        super::error::need_bits(section.octets.name, start as u64 * 8, bds_len)?;
    }
    if section.packing == Packing::Ieee || section.is_all_missing() {
        return Ok(None);
    }
    let is_constant = section.packing == Packing::Simple && section.width() == 0;
    section.scale(decimal_scale).check(is_constant, 7)
}

pub(super) fn unpack(
    bds: &[u8],
    decimal_scale: i16,
    mask: Option<&[u8]>,
    shape: &Shape<'_>,
    mut buffer: Buffer<'_>,
) -> Result<(), Error> {
    check_grib1(bds, bds.len() as u64, decimal_scale)?;
    let section = Section::new(bds);
    let points = buffer.len();
    if section.is_all_missing() {
        buffer.tail(points).fill(f64::NAN);
        return Ok(());
    }
    let scale = section.scale(decimal_scale);
    let row_lengths = || shape.rows.lengths(points, mask);
    bitmap::unpack_through(mask, &mut buffer, &mut |out| {
        section.unpack(shape, &row_lengths, &scale, out)
    })?;
    let can_alternate = matches!(
        section.packing,
        Packing::SecondOrderGeneral | Packing::SecondOrderExtended
    );
    if can_alternate && section.octets.byte(14) & flag::BOUSTROPHEDONIC != 0 {
        shape.rows.reverse_alternate(&mut buffer)?;
    }
    Ok(())
}

/// The binary data section, or its start.
struct Section<'a> {
    octets: Octets<'a>,
    packing: Packing,
}

impl<'a> Section<'a> {
    fn new(bytes: &'a [u8]) -> Self {
        let name = "the binary data section";
        let octets = Octets { bytes, name };
        let [spectral, complex, integers, more_flags] =
            [0x80, 0x40, 0x20, 0x10].map(|bit| octets.byte(4) & bit != 0);
        let has = |flag| octets.byte(14) & flag != 0;
        let packing = match (spectral, complex) {
            (true, false) => Packing::SpectralSimple,
            (true, true) => Packing::SpectralComplex,
            (false, true) if has(flag::EXTENDED) => Packing::SecondOrderExtended,
            (false, true) if has(flag::SECONDARY_BITMAP) => Packing::SecondOrderGeneral,
            (false, true) => Packing::SecondOrderRows,
            (false, false) if more_flags && integers => Packing::Ieee,
            (false, false) if more_flags => Packing::Matrix,
            (false, false) => Packing::Simple,
        };
        Self { octets, packing }
    }

    fn width(&self) -> u32 {
        self.octets.byte(11)
    }

    fn is_all_missing(&self) -> bool {
        self.octets.signed(5, 2) == ALL_MISSING
    }

    fn scale(&self, decimal: i16) -> Scale {
        Scale::new(self.octets.ibm(7), self.octets.signed(5, 2), decimal.into())
    }

    /// The byte where the values start and their width, if they all have one width.
    fn fixed_width(&self) -> Result<Option<(usize, u32)>, Error> {
        let octets = self.octets;
        Ok(match self.packing {
            Packing::Simple => Some((11, self.width())),
            Packing::SpectralSimple => Some((15, self.width())),
            Packing::Ieee => Some((12, simple::ieee_width(octets.byte(12))?)),
            Packing::Matrix => {
                // WMO's flag, and the one that ECMWF writes instead.
                if octets.byte(14) & (flag::MATRIX | 0x08) != 0 {
                    return Err(Error::Unsupported("a matrix of values at each point"));
                }
                let coefficients = (octets.byte(20) + octets.byte(22)) as usize;
                Some((24 + 4 * coefficients, self.width()))
            }
            _ => None,
        })
    }

    fn unpack(
        &self,
        shape: &Shape<'_>,
        row_lengths: &dyn Fn() -> Result<Vec<u32>, Error>,
        scale: &Scale,
        out: &mut Output<'_>,
    ) -> Result<(), Error> {
        if out.remaining() == 0 {
            return Ok(());
        }
        let octets = self.octets;
        let (start, width) = self.fixed_width()?.unwrap_or((0, self.width()));
        let data = &octets.need(start)?.bytes[start..];
        match self.packing {
            Packing::Simple | Packing::Matrix => simple::unpack(data, width, scale, out),
            Packing::Ieee => simple::unpack_ieee(data, width, out),
            Packing::SecondOrderRows | Packing::SecondOrderGeneral => {
                second_order::unpack_plain(octets, row_lengths, scale, out)
            }
            Packing::SecondOrderExtended => Extended::of_edition1(octets)?.unpack(scale, out),
            Packing::SpectralSimple => {
                spectral::unpack_simple(octets.ibm(12), data, width, scale, out)
            }
            Packing::SpectralComplex => {
                let packing = spectral::Complex {
                    subset: [16, 17, 18].map(|octet| octets.byte(octet)),
                    unpacked: Unpacked::Ibm,
                    laplacian_power: f64::from(octets.signed(14, 2)) / 1e3,
                    width,
                };
                packing.unpack(shape.truncation, &octets.need(18)?.bytes[18..], scale, out)
            }
        }
    }
}
