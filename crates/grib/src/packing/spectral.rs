//! Spherical harmonic coefficients, in simple and complex packing.
//!
//! Coefficients are pairs of a real and an imaginary part. They are ordered by zonal wavenumber
//! `m`, and within it by total wavenumber `n`.

use std::ops::RangeInclusive;

use super::bits::ibm_float;
use super::error::{Error, need_bits, need_count};
use super::output::Output;
use super::scale::Scale;
use super::simple;

/// The pentagonal resolution parameters J, K and M.
#[derive(Clone, Copy, Debug)]
pub(super) struct Truncation {
    j: u32,
    k: u32,
    m: u32,
}

impl Truncation {
    pub fn new([j, k, m]: [u32; 3]) -> Result<Self, Error> {
        if j.max(k).max(m) > u16::MAX.into() {
            return Err(Error::Unsupported("a spectral truncation above 65,535"));
        }
        Ok(Self { j, k, m })
    }

    pub fn zonal(self) -> RangeInclusive<u32> {
        0..=self.m.min(self.k)
    }

    /// The total wavenumbers that go with the zonal wavenumber `m`.
    pub fn total(self, m: u32) -> RangeInclusive<u32> {
        m..=self.k.min(self.j + m)
    }

    pub fn highest(self) -> u32 {
        self.k.min(self.j + self.m)
    }

    fn contains(self, m: u32, n: u32) -> bool {
        self.zonal().contains(&m) && self.total(m).contains(&n)
    }

    /// The part of this truncation that `other` also has.
    fn within(self, other: Self) -> Self {
        Self {
            j: self.j.min(other.j),
            k: self.k.min(other.k),
            m: self.m.min(other.m),
        }
    }

    /// The number of real and imaginary parts.
    pub fn count(self) -> u64 {
        let pairs = |m| u64::from(self.total(m).end() - m + 1);
        2 * self.zonal().map(pairs).sum::<u64>()
    }
}

/// Simple packing of all but the first coefficient, which is the field's mean.
pub(super) fn unpack_simple(
    mean: f64,
    data: &[u8],
    width: u32,
    scale: &Scale,
    out: &mut Output<'_>,
) -> Result<(), Error> {
    out.push(mean);
    simple::unpack(data, width, scale, out)
}

/// How the coefficients that are not packed are written.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Unpacked {
    Ibm,
    Ieee32,
    Ieee64,
}

impl Unpacked {
    fn size(self) -> usize {
        if self == Self::Ieee64 { 8 } else { 4 }
    }

    fn read(self, bytes: &[u8]) -> f64 {
        let raw = super::bits::read_wide(bytes, 0, self.size() as u32 * 8);
        match self {
            Self::Ibm => ibm_float(raw as u32),
            Self::Ieee32 => f32::from_bits(raw as u32).into(),
            Self::Ieee64 => f64::from_bits(raw),
        }
    }
}

/// Complex packing: the largest scales as floating-point numbers, and then the rest in simple
/// packing, having been multiplied by `(n(n + 1))^laplacian_power`.
pub(super) struct Complex {
    pub subset: [u32; 3],
    pub unpacked: Unpacked,
    pub laplacian_power: f64,
    pub width: u32,
}

impl Complex {
    pub fn unpack(
        &self,
        truncation: Option<[u32; 3]>,
        data: &[u8],
        scale: &Scale,
        out: &mut Output<'_>,
    ) -> Result<(), Error> {
        let truncation = Truncation::new(truncation.ok_or(Error::Unsupported(
            "spectral packing on a grid that is not of spherical harmonics",
        ))?)?;
        let count = truncation.count();
        need_count("the spectral truncation has", count, out.remaining())?;
        let subset = Truncation::new(self.subset)?.within(truncation);
        let subset_len = subset.count() * self.unpacked.size() as u64;
        need_bits(
            "the unpacked coefficients",
            subset_len * 8,
            data.len() as u64,
        )?;
        let (unpacked, packed) = data.split_at(subset_len as usize);
        let packed_count = count - subset.count();
        simple::check(packed_count, self.width, packed.len() as u64)?;

        let weights: Vec<f64> = (0..=truncation.highest())
            .map(|n| (f64::from(n) * f64::from(n + 1)).max(1.0))
            .map(|eigenvalue| eigenvalue.powf(-self.laplacian_power))
            .collect();
        let mut unpacked = unpacked
            .chunks_exact(self.unpacked.size())
            .map(|bytes| self.unpacked.read(bytes));
        let mut packed = simple::one_by_one(packed, self.width, scale, packed_count as usize);
        for m in truncation.zonal() {
            for n in truncation.total(m) {
                let weight = weights[n as usize];
                let [real, imaginary] = if subset.contains(m, n) {
                    // ECMWF's edition 1 encoders have always weighted the subset's last row too.
                    let weighted = self.unpacked == Unpacked::Ibm && n == *subset.total(m).end();
                    next_pair(&mut unpacked, if weighted { weight } else { 1.0 })
                } else {
                    let [real, imaginary] = next_pair(&mut packed, weight);
                    // A zonal mean has no imaginary part; what is stored is packing noise.
                    [real, if m == 0 { 0.0 } else { imaginary }]
                };
                out.push(real);
                out.push(imaginary);
            }
        }
        Ok(())
    }
}

fn next_pair(numbers: &mut impl Iterator<Item = f64>, weight: f64) -> [f64; 2] {
    [numbers.next(), numbers.next()].map(|part| part.unwrap_or(f64::NAN) * weight)
}
