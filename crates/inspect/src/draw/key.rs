//! What a reader needs in order to read the colours.

use super::{Colormap, Colors, Distribution};
use crate::model::widen;

const BINS: usize = 64;
/// Fewer different values than this are classes, each with a bin to itself.
const FEWEST_STEPS: usize = 20;
const TICKS: usize = 6;
const STOPS: usize = 33;

/// A colour bar with its histogram, and the values that have colours of their own.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Key {
    /// Absent when the field has only codes, or no values.
    pub bar: Option<Bar>,
    /// The classes or the producer's markers that occur.
    pub swatches: Vec<Swatch>,
}

/// A colour bar. Its numbers are in display units.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Bar {
    /// The colour map in use.
    pub colormap: Colormap,
    /// The value at the start.
    pub min: f64,
    /// The value at the end.
    pub max: f64,
    /// The bar is spaced by logarithm.
    pub log: bool,
    /// Some values lie below `min`.
    pub has_lower: bool,
    /// Some values lie above `max`.
    pub has_higher: bool,
    /// Evenly spaced colours from start to end.
    pub colors: Vec<[u8; 4]>,
    /// Round values along it.
    pub ticks: Vec<Tick>,
    /// How many values fall in each equal part of the bar, with those beyond it at the ends.
    /// In a field of over 65,536 values these are estimated from an even sample.
    pub histogram: Vec<u64>,
}

/// A mark on a colour bar.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Tick {
    /// The value to print.
    pub value: f64,
    /// Where, from 0 to 1.
    pub position: f64,
}

/// A value with a colour of its own.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Swatch {
    /// The value as stored.
    pub value: f64,
    /// What it means, if its table says.
    pub meaning: Option<String>,
    /// Red, green, blue and alpha.
    pub color: [u8; 4],
    /// How many points have it.
    pub count: u64,
}

impl Key {
    /// The key to the colours that were chosen for a distribution.
    pub fn new(distribution: &Distribution, colors: &Colors) -> Self {
        let codes = distribution.codes.iter().zip(&colors.codes);
        let swatches = codes.map(|(code, &(value, color))| Swatch {
            value: widen(value),
            meaning: code.meaning.clone(),
            color,
            count: code.count,
        });
        Self {
            bar: Bar::new(distribution, colors),
            swatches: swatches.collect(),
        }
    }
}

impl Bar {
    fn new(found: &Distribution, colors: &Colors) -> Option<Self> {
        if found.is_coded {
            return None;
        }
        let scale = &colors.scale;
        let position = |stored: f64| scale.position(scale.unit.convert(stored));
        let last_shade = colors.shades.len() - 1;
        let tick = |value| Tick {
            value,
            position: scale.position(value),
        };
        Some(Self {
            colormap: colors.colormap,
            min: scale.min,
            max: scale.max,
            log: scale.log,
            has_lower: position(found.statistics.min?) < -1e-4,
            has_higher: position(found.statistics.max?) > 1.0 + 1e-4,
            colors: (0..STOPS)
                .map(|stop| colors.shades[stop * last_shade / (STOPS - 1)])
                .collect(),
            ticks: scale.ticks(TICKS).into_iter().map(tick).collect(),
            histogram: histogram(found, colors),
        })
    }
}

fn histogram(found: &Distribution, colors: &Colors) -> Vec<u64> {
    let scale = &colors.scale;
    let bin_at = |stored: f64| scale.position(scale.unit.convert(stored)) * BINS as f64;
    let weight = found.sampled as f64 / found.sample.len().max(1) as f64;
    let half_step = packing_step(&found.sample) / 2.0;
    let mut bins = [0.0; BINS];
    for run in found.sample.chunk_by(|a, b| a == b) {
        let (value, count) = (f64::from(run[0]), run.len() as f64 * weight);
        let (from, to) = (bin_at(value - half_step), bin_at(value + half_step));
        if from >= 0.0 && to <= BINS as f64 && to - from > 0.05 {
            for (bin, total) in bins
                .iter_mut()
                .enumerate()
                .take(to.ceil() as usize)
                .skip(from as usize)
            {
                let overlap = to.min(bin as f64 + 1.0) - from.max(bin as f64);
                *total += count * overlap / (to - from);
            }
        } else {
            bins[colors.step(run[0], BINS)] += count;
        }
    }
    if let Some((value, count)) = found.common {
        bins[colors.step(value, BINS)] += count as f64;
    }
    bins.iter().map(|total| total.round() as u64).collect()
}

/// The usual gap between the few values that a coarsely packed field can take, or else 0.
/// Counting each of them across that gap keeps the packing from showing as a comb.
fn packing_step(sorted: &[f32]) -> f64 {
    let gaps = sorted.windows(2).map(|pair| pair[1] - pair[0]);
    let mut gaps: Vec<f32> = gaps.filter(|&gap| gap > 0.0).collect();
    if gaps.len() < FEWEST_STEPS || gaps.len() > sorted.len() / 10 {
        return 0.0;
    }
    gaps.sort_unstable_by(f32::total_cmp);
    f64::from(gaps[gaps.len() / 2])
}
