//! Reads a dataset as a map, or as statistics.

use gridscope_hdf5::{Dataset, Placement};

use super::{Hdf5File, unreadable};
use crate::{Error, ErrorKind, Result, Statistics, Values};

impl Hdf5File {
    /// SMAP's integers are all small, though they are stored in 32 bits.
    pub(super) fn needs_f64(&self, dataset: Dataset<'_>) -> bool {
        dataset.needs_f64()
            && self
                .element(dataset)
                .is_none_or(|element| element.is_time())
    }
}

pub(super) fn map(dataset: Dataset<'_>, slice: &[usize], is_exact: bool) -> Result<Values> {
    if dataset.is_empty() {
        return Err(Error::new(
            ErrorKind::Usage,
            format!(
                "{} has no values: one of its dimensions is empty.",
                dataset.path()
            ),
        ));
    }
    let slice: Vec<u64> = slice.iter().map(|&position| position as u64).collect();
    let read = || {
        let Placement { grid, note, .. } = dataset.placement(&slice)?;
        let note = note.or_else(|| {
            (!grid.is_placed())
                .then(|| "The file gives no coordinates for these values.".to_owned())
        });
        let values = if is_exact {
            Values::from_exact(dataset.read_map(&slice)?, grid)
        } else {
            Values::new(dataset.read_map(&slice)?, grid)
        };
        Ok(Values { note, ..values })
    };
    read().map_err(|error| unreadable(dataset, &error))
}

fn merge(total: &mut Statistics, part: Statistics) {
    let either = |a: Option<f64>, b: Option<f64>, both: &dyn Fn(f64, f64) -> f64| {
        a.zip(b).map(|(a, b)| both(a, b)).or(a).or(b)
    };
    let (before, added) = (
        (total.points - total.missing) as f64,
        (part.points - part.missing) as f64,
    );
    let share = added / (before + added);
    *total = Statistics {
        points: total.points + part.points,
        missing: total.missing + part.missing,
        min: either(total.min, part.min, &f64::min),
        max: either(total.max, part.max, &f64::max),
        mean: either(total.mean, part.mean, &|a, b| a * (1.0 - share) + b * share),
    };
}

/// Over all dimensions, in parts, so that memory does not grow with the dataset.
pub(super) fn statistics(
    dataset: Dataset<'_>,
    is_exact: bool,
    scratch: &mut Vec<f32>,
) -> Result<Statistics> {
    let mut total = Statistics::default();
    let read = if is_exact {
        dataset.read_in_parts(&mut Vec::new(), &mut |part| {
            merge(&mut total, Statistics::of_exact(part))
        })
    } else {
        dataset.read_in_parts(scratch, &mut |part| merge(&mut total, Statistics::of(part)))
    };
    read.map(|()| total)
        .map_err(|error| unreadable(dataset, &error))
}
