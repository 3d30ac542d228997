//! How a field's values are spread, measured in one pass.

use crate::{Code, Legend, Statistics};

/// Values are sifted in blocks that stay in the processor's cache.
const BLOCK: usize = 1 << 13;
/// The sample is thinned to a third whenever it grows past this.
const LARGEST_SAMPLE: usize = 1 << 16;
const PROBES: usize = 4099;
/// A field with more different values than this is drawn as a quantity, whatever its table says.
const MOST_CLASSES: usize = 64;
const MOST_MARKERS: usize = 16;

/// How a field's values are spread: what its colours are chosen from.
#[derive(Clone, Debug, Default)]
pub struct Distribution {
    pub(super) statistics: Statistics,
    /// The classes of a coded field, or else the producer's markers, that occur.
    pub(super) codes: Vec<Tally>,
    pub(super) is_coded: bool,
    /// A value that much of the field has, such as no rain, and how often.
    pub(super) common: Option<(f32, u64)>,
    /// An even sample of all other finite values, in ascending order.
    pub(super) sample: Vec<f32>,
    /// How many values the sample stands for.
    pub(super) sampled: u64,
}

#[derive(Clone, Debug)]
pub(super) struct Tally {
    pub value: f32,
    pub meaning: Option<String>,
    pub count: u64,
    /// The position in its code table, which keeps its colour the same in other fields.
    pub place: usize,
}

impl Distribution {
    /// Measures values, in which NaN is missing.
    #[inline]
    pub fn of(values: &[f32], legend: &Legend) -> Self {
        let classes = (!legend.categories.is_empty()).then(|| count_classes(values));
        match classes.flatten() {
            Some(classes) => Self::of_classes(values, classes, &legend.categories),
            None => Self::of_quantity(values, &legend.sentinels),
        }
    }

    /// The count, range and mean of the values. Infinities count as missing. The producer's
    /// markers are points that are not missing, but they have no part in the range and the mean.
    pub fn statistics(&self) -> Statistics {
        self.statistics
    }

    fn of_classes(values: &[f32], classes: Vec<(f32, u64)>, table: &[Code]) -> Self {
        let tally = |(value, count): (f32, u64)| {
            let place = table.iter().position(|code| code.value as f32 == value);
            let meaning = place.map(|place| table[place].meaning.clone());
            Tally {
                value,
                meaning,
                count,
                place: place.unwrap_or(table.len()),
            }
        };
        Self {
            statistics: Statistics::of(values),
            codes: classes.into_iter().map(tally).collect(),
            is_coded: true,
            ..Self::default()
        }
    }

    #[inline]
    fn of_quantity(values: &[f32], markers: &[Code]) -> Self {
        let tally = |(place, code): (usize, &Code)| Tally {
            value: code.value as f32,
            meaning: Some(code.meaning.clone()),
            count: 0,
            place,
        };
        let mut codes: Vec<_> = markers
            .iter()
            .take(MOST_MARKERS)
            .enumerate()
            .map(tally)
            .collect();
        let mut common = commonest(values, &codes).map(|value| (value, 0));
        let (mut totals, mut sampler) = (Totals::default(), Sampler::default());
        let mut block = Vec::with_capacity(BLOCK);
        for stored in values.chunks(BLOCK) {
            block.clear();
            block.extend(
                stored
                    .iter()
                    .map(|&v| if v.is_finite() { v } else { f32::NAN }),
            );
            for code in &mut codes {
                code.count += take_out(&mut block, code.value);
            }
            let mut left = totals.add(&block);
            if let Some((value, count)) = &mut common {
                let taken = take_out(&mut block, *value);
                *count += taken;
                left -= taken;
            }
            if left > 0 {
                sampler.add(&block);
            }
        }
        codes.retain(|code| code.count > 0);
        sampler.sample.sort_unstable_by(f32::total_cmp);
        let marked: u64 = codes.iter().map(|code| code.count).sum();
        let points = values.len() as u64;
        Self {
            statistics: Statistics {
                points,
                missing: points - totals.count - marked,
                min: totals.range.map(|(min, _)| min),
                max: totals.range.map(|(_, max)| max),
                mean: totals.range.map(|_| totals.sum / totals.count as f64),
            },
            codes,
            is_coded: false,
            common,
            sample: sampler.sample,
            sampled: totals.count - common.map_or(0, |(_, count)| count),
        }
    }
}

/// Replaces a value with NaN, and says how often it occurred.
#[inline]
pub(super) fn take_out(block: &mut [f32], unwanted: f32) -> u64 {
    let mut count = 0_u32;
    for value in block {
        let matches = *value == unwanted;
        count += u32::from(matches);
        *value = if matches { f32::NAN } else { *value };
    }
    u64::from(count)
}

/// The most frequent value other than the markers, if a twentieth of the values have it.
fn commonest(values: &[f32], markers: &[Tally]) -> Option<f32> {
    let is_data = |value: &f32| value.is_finite() && markers.iter().all(|m| m.value != *value);
    let step = (values.len() / PROBES) | 1;
    let mut probes: Vec<f32> = values
        .iter()
        .step_by(step)
        .copied()
        .filter(is_data)
        .collect();
    probes.sort_unstable_by(f32::total_cmp);
    let run = probes.chunk_by(|a, b| a == b).max_by_key(|run| run.len())?;
    (run.len() >= 8 && run.len() * 20 >= probes.len()).then_some(run[0])
}

/// Each different value with its count, in ascending order. `None` if there are too many.
#[inline]
fn count_classes(values: &[f32]) -> Option<Vec<(f32, u64)>> {
    let mut classes: Vec<(f32, u64)> = Vec::new();
    for run in values.chunk_by(|a, b| a.to_bits() == b.to_bits()) {
        let (value, count) = (run[0], run.len() as u64);
        if value.is_nan() {
            continue;
        }
        let place = classes.partition_point(|&(class, _)| class < value);
        let is_full = classes.len() == MOST_CLASSES;
        match classes.get_mut(place) {
            Some((class, total)) if *class == value => *total += count,
            _ if is_full => return None,
            _ => classes.insert(place, (value, count)),
        }
    }
    Some(classes)
}

#[derive(Default)]
struct Totals {
    count: u64,
    sum: f64,
    range: Option<(f64, f64)>,
}

impl Totals {
    /// Adds a block, and says how many of its values are not missing.
    #[inline]
    fn add(&mut self, block: &[f32]) -> u64 {
        let found = Statistics::of(block);
        let (Some(min), Some(max), Some(mean)) = (found.min, found.max, found.mean) else {
            return 0;
        };
        let count = found.points - found.missing;
        let (low, high) = self.range.unwrap_or((min, max));
        self.range = Some((low.min(min), high.max(max)));
        self.count += count;
        self.sum += mean * count as f64;
        count
    }
}

/// Looks at every value until it has plenty, so that a handful among millions are all seen.
#[derive(Default)]
struct Sampler {
    sample: Vec<f32>,
    thinnings: u32,
    /// Where in the next block to go on.
    next: usize,
}

impl Sampler {
    #[inline]
    fn add(&mut self, block: &[f32]) {
        let step = 3_usize.pow(self.thinnings);
        while let Some(&value) = block.get(self.next) {
            if !value.is_nan() {
                self.sample.push(value);
            }
            self.next += step;
        }
        self.next -= block.len();
        if self.sample.len() > LARGEST_SAMPLE {
            self.sample = self.sample.iter().step_by(3).copied().collect();
            self.thinnings += 1;
        }
    }
}
