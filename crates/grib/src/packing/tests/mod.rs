//! Property tests: plain encoders make fields, and every vector width must read them back.

mod ccsds;
mod complex;
mod simple;
mod synthesis;

use std::cell::Cell;

use fearless_simd::Level;
use proptest::prelude::RngExt;
use proptest::test_runner::{RngAlgorithm, TestRng};

use super::{Shape, grib2};

thread_local! {
    /// Overrides the detected vector instructions.
    pub(super) static LEVEL: Cell<Option<Level>> = const { Cell::new(None) };
}

/// Every set of vector instructions that this processor has.
fn levels() -> Vec<Level> {
    let best = Level::new();
    let mut levels = vec![best, Level::baseline()];
    #[cfg(target_arch = "x86_64")]
    levels.extend(
        [
            best.as_avx2().map(Level::Avx2),
            best.as_sse4_2().map(Level::Sse4_2),
        ]
        .into_iter()
        .flatten(),
    );
    levels.dedup_by_key(|level| std::mem::discriminant(level));
    levels
}

/// The same numbers on every run.
pub(super) struct Random(TestRng);

impl Random {
    pub fn new() -> Self {
        Self(TestRng::deterministic_rng(RngAlgorithm::XorShift))
    }

    pub fn bits(&mut self, width: u32) -> u64 {
        self.0.random::<u64>().checked_shr(64 - width).unwrap_or(0)
    }

    pub fn below(&mut self, limit: usize) -> usize {
        self.0.random_range(0..limit)
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// A length that is short, or near a multiple of a vector or of a chunk.
    fn length(&mut self) -> usize {
        self.pick(&[1, 1, 30, 60, 250, 2040, 4090]) + self.below(16)
    }
}

/// Writes one bit at a time.
#[derive(Default)]
struct Writer {
    bytes: Vec<u8>,
    bits: usize,
}

impl Writer {
    fn put(&mut self, integer: u64, width: u32) -> &mut Self {
        for shift in (0..width).rev() {
            self.bytes.resize(self.bits / 8 + 1, 0);
            self.bytes[self.bits / 8] |= ((integer >> shift & 1) as u8) << (7 - self.bits % 8);
            self.bits += 1;
        }
        self
    }

    fn put_signed(&mut self, integer: i64, width: u32) -> &mut Self {
        self.put(u64::from(integer < 0), 1)
            .put(integer.unsigned_abs(), width - 1)
    }

    fn align(&mut self) {
        self.bits = self.bits.next_multiple_of(8);
    }
}

/// The octets that most templates start with.
#[derive(Clone, Copy, Debug, Default)]
struct Scaling {
    reference: f32,
    binary: i32,
    decimal: i32,
}

impl Scaling {
    fn section5(self, template: u16, count: usize, width: u32) -> Writer {
        let mut section = Writer::default();
        section
            .put(0, 32)
            .put(5, 8)
            .put(count as u64, 32)
            .put(template.into(), 16);
        section.put(self.reference.to_bits().into(), 32);
        section
            .put_signed(self.binary.into(), 16)
            .put_signed(self.decimal.into(), 16);
        section.put(width.into(), 8).put(0, 8);
        section
    }

    fn value(self, integer: f64) -> f64 {
        (f64::from(self.reference) + integer * 2_f64.powi(self.binary)) / 10_f64.powi(self.decimal)
    }
}

/// Checks both precisions at every vector width, each to its last bit.
#[track_caller]
fn assert_unpacks(
    section5: &[u8],
    bitmap: Option<&[u8]>,
    data: &[u8],
    expected: &[f64],
    case: &str,
) {
    for level in levels() {
        LEVEL.set(Some(level));
        let (mut single, mut double) = (vec![7_f32; expected.len()], vec![7_f64; expected.len()]);
        let shape = Shape::default();
        assert_eq!(
            grib2(section5, bitmap, data, &shape, &mut single),
            Ok(()),
            "{case}"
        );
        assert_eq!(
            grib2(section5, bitmap, data, &shape, &mut double),
            Ok(()),
            "{case}"
        );
        for (index, &wanted) in expected.iter().enumerate() {
            let is_near = |found: f64, error: f64| {
                (found.is_nan() && wanted.is_nan())
                    || (found - wanted).abs() <= error * wanted.abs()
            };
            let (single, double) = (single[index], double[index]);
            assert!(
                is_near(single.into(), 6e-8) && is_near(double, 5e-16),
                "{case}, {level:?}: point {index} is {single} and {double}, not {wanted}"
            );
        }
    }
}
