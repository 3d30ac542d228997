//! One sorting routine for all types, as each copy of the standard one adds kilobytes to a wasm module.

use std::collections::BinaryHeap;

fn positions_by_key(keys: Vec<(u64, usize)>) -> Vec<(u64, usize)> {
    BinaryHeap::from(keys).into_sorted_vec()
}

/// The items by rising key. Ties keep their order.
pub(crate) fn sorted_by<T>(items: Vec<T>, key: impl Fn(&T) -> u64) -> Vec<T> {
    let order = positions_by_key(items.iter().map(key).zip(0..).collect());
    let mut items: Vec<Option<T>> = items.into_iter().map(Some).collect();
    order
        .into_iter()
        .filter_map(|(_, position)| items[position].take())
        .collect()
}
