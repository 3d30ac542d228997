//! Runs work on many fields across the cores, keeping their order.

use std::cell::RefCell;

use anyhow::Result;
use rayon::prelude::*;

use crate::output::Meter;

/// Results wait in memory for no more than this many others.
const BATCH: usize = 1024;

thread_local! {
    /// Each thread decodes into one buffer, which grows to the largest field it meets.
    static SCRATCH: RefCell<Vec<f32>> = const { RefCell::new(Vec::new()) };
}

/// Calls `work` on each item, with a buffer to reuse, and hands the results to `take` in order.
pub fn for_each<T: Sync, R: Send>(
    doing: &str,
    items: &[T],
    work: impl Fn(&T, &mut Vec<f32>) -> R + Sync,
    mut take: impl FnMut(R) -> Result<()>,
) -> Result<()> {
    let meter = std::sync::Mutex::new((Meter::new(doing), 0));
    let locked = || {
        meter
            .lock()
            .unwrap_or_else(|poisoned| poisoned.into_inner())
    };
    let one = |item| {
        let result = SCRATCH.with_borrow_mut(|scratch| work(item, scratch));
        let (meter, done) = &mut *locked();
        *done += 1;
        meter.show(*done, items.len() as u64);
        result
    };
    for batch in items.chunks(BATCH) {
        let results: Vec<R> = match batch {
            [only] => vec![one(only)],
            // Fields differ too much in size to be shared out in runs.
            _ => batch.par_iter().with_max_len(1).map(one).collect(),
        };
        locked().0.clear();
        results.into_iter().try_for_each(&mut take)?;
    }
    Ok(())
}
