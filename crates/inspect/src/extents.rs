//! Thins a file's messages and gaps down to what a bar can show.

use crate::{Extent, ExtentKind};

/// Merges each run of extents that are narrower than `size / most` bytes.
pub(crate) fn merge(extents: impl Iterator<Item = Extent>, size: u64, most: usize) -> Vec<Extent> {
    let narrow = size / most.max(1) as u64;
    let mut merged: Vec<Extent> = Vec::new();
    let mut extents = extents.peekable();
    merged.extend(extents.by_ref().take(most));
    if extents.peek().is_none() {
        return merged;
    }
    for extent in std::mem::take(&mut merged).into_iter().chain(extents) {
        match merged.last_mut() {
            Some(last) if last.length < narrow && extent.length < narrow => {
                last.kind = louder(last.kind, extent.kind);
                last.length = (extent.offset + extent.length).saturating_sub(last.offset);
                last.field = last.field.or(extent.field);
                last.count += extent.count;
            }
            _ => merged.push(extent),
        }
    }
    merged
}

fn louder(a: ExtentKind, b: ExtentKind) -> ExtentKind {
    let either = |kind| a == kind || b == kind;
    [ExtentKind::Damaged, ExtentKind::Message]
        .into_iter()
        .find(|&kind| either(kind))
        .unwrap_or(a)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn row(count: u64, damaged: u64) -> impl Iterator<Item = Extent> {
        (0..count).map(move |n| Extent {
            kind: if n == damaged {
                ExtentKind::Damaged
            } else {
                ExtentKind::Message
            },
            offset: n * 10,
            length: 10,
            field: Some(n as usize),
            count: 1,
        })
    }

    #[test]
    fn a_few_extents_stay_apart() {
        assert_eq!(merge(row(5, 9), 50, 5), row(5, 9).collect::<Vec<_>>());
    }

    #[test]
    fn merging_covers_the_file_and_keeps_damage_in_sight() {
        let merged = merge(row(10_000, 4321), 100_000, 100);
        assert_eq!(merged.len(), 100);
        assert_eq!(
            merged.iter().map(|extent| extent.length).sum::<u64>(),
            100_000
        );
        let damaged = merged
            .iter()
            .filter(|extent| extent.kind == ExtentKind::Damaged);
        assert_eq!(
            damaged.map(|extent| extent.offset).collect::<Vec<_>>(),
            [43_000]
        );
    }
}
