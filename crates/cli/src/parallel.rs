//! Runs work on many fields across the cores, keeping their order.

use std::cell::RefCell;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, PoisonError};

use anyhow::Result;
use rayon::prelude::*;

use crate::output::Meter;

/// Results wait in memory for no more than twice this many others.
const BATCH: usize = 1024;
const RUNS_IN_BATCH: usize = 128;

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
    let (meter, done) = (Mutex::new(Meter::new(doing)), AtomicU64::new(0));
    let one = |item| {
        let result = SCRATCH.with_borrow_mut(|scratch| work(item, scratch));
        let done = done.fetch_add(1, Ordering::Relaxed) + 1;
        // The meter is held while results are printed, and work does not wait for that.
        if let Ok(mut meter) = meter.try_lock() {
            meter.show(done, items.len() as u64);
        }
        result
    };
    let mut hand_over = |results: Vec<R>| {
        if results.is_empty() {
            return Ok(());
        }
        let mut meter = meter.lock().unwrap_or_else(PoisonError::into_inner);
        meter.clear();
        results.into_iter().try_for_each(&mut take)
    };
    if let [only] = items {
        return hand_over(vec![one(only)]);
    }
    let mut ready = Vec::new();
    for batch in items.chunks(BATCH) {
        // Fields differ too much in size to be shared out in long runs.
        let run = batch.len().div_ceil(RUNS_IN_BATCH);
        let results = batch.par_iter().with_max_len(run).map(one);
        let previous = std::mem::take(&mut ready);
        rayon::in_place_scope(|scope| {
            scope.spawn(|_| results.collect_into_vec(&mut ready));
            hand_over(previous)
        })?;
    }
    hand_over(ready)
}
