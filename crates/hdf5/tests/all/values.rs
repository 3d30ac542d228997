use gridscope_hdf5::{ErrorKind, File, Limits};

use crate::{fixture, open, rows};

#[test]
fn every_layout_type_and_filter_gives_what_h5py_reads() {
    let rows = rows("values.tsv");
    assert!(rows.len() > 90);
    for same_file in rows.chunk_by(|a, b| a[0] == b[0]) {
        let file = open(&same_file[0][0]);
        assert_eq!(file.problems(), []);
        for row in same_file {
            let dataset = file.dataset(&row[1]).unwrap();
            let doubles: Vec<f64> = dataset
                .read()
                .unwrap_or_else(|error| panic!("{row:?}: {error}"));
            let singles = dataset
                .read::<f32>()
                .unwrap()
                .into_iter()
                .map(f64::from)
                .collect();
            for values in [doubles, singles] {
                let known = (1..).zip(&values).filter(|(_, value)| !value.is_nan());
                let sum: f64 = known
                    .clone()
                    .map(|(place, value)| f64::from(place) * value)
                    .sum();
                assert_eq!(values.len().to_string(), row[2], "{row:?}");
                assert_eq!(
                    (values.len() - known.count()).to_string(),
                    row[3],
                    "{row:?}"
                );
                assert!(
                    (sum - row[4].parse::<f64>().unwrap()).abs() < 1e-3,
                    "{row:?}: {sum}"
                );
            }
        }
    }
}

#[test]
fn any_box_holds_the_same_values_as_the_whole() {
    let ranges = |len: u64| [0..len, 0..1, 1..len - 1, len - 1..len, 2..2];
    for file in ["earliest.h5", "latest.h5"].map(open) {
        for dataset in file
            .datasets()
            .filter(|dataset| dataset.shape() == [4, 6, 9])
        {
            let whole: Vec<f32> = dataset.read().unwrap();
            let mut part: Vec<f32> = Vec::new();
            for case in 0..125 {
                let [a, b, c] = [(4, case % 5), (6, case / 5 % 5), (9, case / 25)]
                    .map(|(len, nth)| ranges(len)[nth].clone());
                let is_inside = |at: &u64| {
                    a.contains(&(at / 54)) && b.contains(&(at / 9 % 6)) && c.contains(&(at % 9))
                };
                let expected: Vec<u32> = (0..216)
                    .filter(is_inside)
                    .map(|at| whole[at as usize].to_bits())
                    .collect();
                dataset.read_into(&[a, b, c], &mut part).unwrap();
                let found: Vec<u32> = part.iter().map(|value| value.to_bits()).collect();
                assert_eq!(found, expected, "{}, case {case}", dataset.path());
            }
        }
    }
}

#[test]
fn parts_cover_a_dataset_that_is_too_large_for_one_read() {
    let mut limits = Limits::default();
    limits.points = 70;
    let (limited, free) = (
        File::from_source(fixture("latest.h5"), limits).unwrap(),
        open("latest.h5"),
    );
    for path in ["/contiguous", "/chunked/fixed_deflated"] {
        let dataset = limited.dataset(path).unwrap();
        assert_eq!(dataset.read::<f32>().unwrap_err().kind(), ErrorKind::Limit);
        let mut seen: Vec<f32> = Vec::new();
        dataset
            .read_in_parts(&mut Vec::new(), &mut |part| seen.extend(part))
            .unwrap();
        let mut whole: Vec<f32> = free.dataset(path).unwrap().read().unwrap();
        seen.sort_by(f32::total_cmp);
        whole.sort_by(f32::total_cmp);
        assert_eq!(seen, whole);
    }
}

#[test]
fn strings_are_read_and_wrong_requests_are_refused() {
    let file = open("earliest.h5");
    let dataset = |path| file.dataset(path).unwrap();
    assert_eq!(
        dataset("/types/words").read_text().unwrap(),
        ["one", "zwei", "три"]
    );
    assert_eq!(
        dataset("/types/fixed_words").read_text().unwrap(),
        ["ab", "cde"]
    );
    assert_eq!(
        dataset("/types/compound").read::<f32>().unwrap_err().kind(),
        ErrorKind::Unsupported
    );
    let outside = dataset("/contiguous").read_into::<f32>(&[0..5, 0..6, 0..9], &mut Vec::new());
    assert_eq!(outside.unwrap_err().kind(), ErrorKind::Usage);
}

#[test]
fn what_cannot_be_read_costs_only_its_own_dataset() {
    let file = open("unsupported.h5");
    assert_eq!(
        file.dataset("/sound").unwrap().read::<f32>().unwrap().len(),
        54
    );
    for (path, kind, words) in [
        ("/zstandard", ErrorKind::Unsupported, "Zstandard"),
        ("/virtual", ErrorKind::Unsupported, "virtual"),
        ("/vast", ErrorKind::Limit, "268435456 points"),
    ] {
        let dataset = file.dataset(path).unwrap();
        let in_parts = dataset.read_in_parts::<f32>(&mut Vec::new(), &mut |_| {});
        for error in [dataset.read::<f32>().unwrap_err(), in_parts.unwrap_err()] {
            assert_eq!(error.kind(), kind);
            assert!(error.to_string().contains(words), "{error}");
        }
    }
}
