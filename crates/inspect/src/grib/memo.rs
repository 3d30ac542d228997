//! Words that many fields share, made and kept once.

use std::collections::HashMap;
use std::hash::{BuildHasher, Hash};

/// Keys only save work, so a file in which every field has its own must not keep them all.
const MOST_KEYS: usize = 1 << 12;

/// The texts by which two values count as the same.
type Wording<V> = fn(&V) -> [Option<&str>; 2];

/// Numbered values. Keys whose values read the same share a number.
#[derive(Debug)]
pub(super) struct Memo<K, V> {
    pub values: Vec<V>,
    wording: Wording<V>,
    by_wording_hash: HashMap<u64, u32>,
    by_key: HashMap<K, u32>,
    /// Neighbouring fields mostly agree, and a comparison is cheaper than a hash.
    last: Option<(K, u32)>,
}

impl<K: Clone + Eq + Hash, V> Memo<K, V> {
    pub(super) fn new(wording: Wording<V>) -> Self {
        Self {
            values: Vec::new(),
            wording,
            by_wording_hash: HashMap::new(),
            by_key: HashMap::new(),
            last: None,
        }
    }

    /// The place in `values` of what `make` gives for this key.
    pub(super) fn number(&mut self, key: K, make: impl FnOnce() -> V) -> u32 {
        if let Some((_, number)) = self.last.as_ref().filter(|(last, _)| *last == key) {
            return *number;
        }
        let number = self.by_key.get(&key).copied().unwrap_or_else(|| {
            if self.by_key.len() == MOST_KEYS {
                self.by_key.clear();
            }
            let number = self.keep(make());
            self.by_key.insert(key.clone(), number);
            number
        });
        self.last = Some((key, number));
        number
    }

    fn keep(&mut self, value: V) -> u32 {
        let (wording, next) = (self.wording, self.values.len() as u32);
        let hash = self.by_wording_hash.hasher().hash_one(wording(&value));
        let known = *self.by_wording_hash.entry(hash).or_insert(next);
        if self
            .values
            .get(known as usize)
            .is_some_and(|kept| wording(kept) == wording(&value))
        {
            return known;
        }
        self.values.push(value);
        next
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_hold_after_the_keys_are_dropped() {
        let mut memo: Memo<usize, String> = Memo::new(|text| [Some(text), None]);
        for key in (0..3 * MOST_KEYS).chain(0..10) {
            assert_eq!(memo.number(key, || (key / 2).to_string()) as usize, key / 2);
        }
        assert!(memo.by_key.len() <= MOST_KEYS);
    }
}
