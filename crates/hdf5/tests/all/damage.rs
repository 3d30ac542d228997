//! Broken files must give errors. Tests have overflow checks on, so a slip in the dependency shows too.

use gridscope_hdf5::{ErrorKind, File, Limits, ObjectKind};
use hdf5_reader::checksum::jenkins_lookup3;

use crate::{fixture, open};

#[test]
fn a_cut_file_is_said_to_be_truncated() {
    let whole = fixture("latest.h5");
    for length in [10, 100, whole.len() - 1] {
        let error = File::from_source(whole[..length].to_vec(), Limits::default()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Truncated);
        assert!(error.to_string().contains(&length.to_string()), "{error}");
    }
    assert_eq!(
        File::from_source(b"GRIB".to_vec(), Limits::default())
            .unwrap_err()
            .kind(),
        ErrorKind::NotHdf5
    );
}

#[test]
fn a_damaged_header_costs_only_its_own_object() {
    let sound = open("latest.h5");
    let mut bytes = fixture("latest.h5");
    bytes[sound.object("/chunked/fixed").unwrap().offset().unwrap() as usize + 12] ^= 1;
    let file = File::from_source(bytes, Limits::default()).unwrap();
    assert_eq!(
        *file.object("/chunked/fixed").unwrap().kind(),
        ObjectKind::Unreadable
    );
    assert!(file.problems()[0].error.to_string().contains("checksum"));
    assert_eq!(
        file.datasets()
            .filter(|dataset| dataset.error().is_none())
            .count(),
        sound.datasets().count() - 1
    );
}

/// Reads all that can be read, and says whether anything could not.
fn is_noticed(bytes: Vec<u8>) -> bool {
    let mut limits = Limits::default();
    limits.points = 1 << 16;
    let Ok(file) = File::from_source(bytes, limits) else {
        return true;
    };
    let mut is_noticed = !file.problems().is_empty();
    for dataset in file.datasets() {
        is_noticed |= match dataset.datatype().is_numeric() {
            true => dataset.read::<f32>().is_err(),
            false => dataset
                .read_text()
                .is_err_and(|error| error.kind() != ErrorKind::Unsupported),
        };
        if let (Ok(placement), Ok(values)) = (dataset.placement(&[]), dataset.read_map::<f64>(&[]))
        {
            assert_eq!(placement.grid.len(), values.len(), "{}", dataset.path());
        }
    }
    is_noticed
}

/// The structures that end in a checksum, as their start and the checksum's offset.
fn sealed_blocks(bytes: &[u8]) -> Vec<(usize, usize)> {
    let is_signature = |&start: &usize| bytes[start..start + 4].iter().all(u8::is_ascii_uppercase);
    let is_sum = |start: usize, end: usize| {
        bytes[end..end + 4] == jenkins_lookup3(&bytes[start..end]).to_le_bytes()
    };
    let end = |start: usize| {
        (start + 8..(start + 1000).min(bytes.len() - 4)).find(|&end| is_sum(start, end))
    };
    (0..bytes.len() - 4)
        .filter(is_signature)
        .filter_map(|start| Some((start, end(start)?)))
        .collect()
}

/// Half of the changes are inside checksummed blocks that are then sealed again,
/// so that they reach the parsers. `HDF5_MUTATIONS` sets the number of copies of each file.
#[test]
fn random_changes_never_panic() {
    let copies = std::env::var("HDF5_MUTATIONS").map_or(150, |count| count.parse().unwrap());
    let mut state = 0x9E37_79B9_7F4A_7C15_u64;
    let mut below = |bound: usize| {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (state >> 33) as usize % bound
    };
    for name in ["earliest.h5", "latest.h5", "shared.h5", "places.h5"] {
        let sound = fixture(name);
        assert!(!is_noticed(sound.clone()));
        let blocks = sealed_blocks(&sound);
        let in_use: Vec<usize> = (1..sound.len())
            .filter(|&at| sound[at - 1] != 0 || sound[at] != 0)
            .collect();
        let mut noticed = 0;
        for _ in 0..copies {
            let mut bytes = sound.clone();
            for _ in 0..1 + below(12) {
                let value =
                    [0, 1, 0x7F, 0x80, 0xFF, below(16), below(256), below(256)][below(8)] as u8;
                if blocks.is_empty() || below(2) == 0 {
                    bytes[in_use[below(in_use.len())]] = value;
                    continue;
                }
                let (start, end) = blocks[below(blocks.len())];
                bytes[start + 4 + below((end - start - 4).min(160))] = value;
                let sum = jenkins_lookup3(&bytes[start..end]);
                bytes[end..end + 4].copy_from_slice(&sum.to_le_bytes());
            }
            noticed += usize::from(is_noticed(bytes));
        }
        assert!(
            noticed > copies / 4,
            "{name}: only {noticed} of {copies} changed copies gave an error"
        );
    }
}
