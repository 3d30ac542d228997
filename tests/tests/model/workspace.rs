//! Lists, series and placing across open files.

use gridscope::{Axis, FieldRef, Query, SeriesCsv, Sort, Step, Workspace};

use crate::{add, coded, place, workspace};

fn listed(open: &mut Workspace, set: impl FnOnce(&mut Query)) -> Vec<(usize, usize)> {
    let mut query = Query::default();
    set(&mut query);
    open.list(&query)
        .into_iter()
        .map(|at| (at.file, at.field))
        .collect()
}

fn series(open: &mut Workspace, file: usize, field: usize, axis: Axis) -> Vec<(usize, usize)> {
    let steps = open
        .series(&Step::new(FieldRef { file, field }, &[]), axis)
        .unwrap();
    steps
        .into_iter()
        .map(|step| (step.at.file, step.at.field))
        .collect()
}

#[test]
fn the_list_filters_by_words_level_and_time() {
    let mut open = workspace(&[
        "grib/forecast.grib2",
        "grib/levels.grib2",
        "grib/series-12.grib2",
    ]);
    assert_eq!(listed(&mut open, |_| {}).len(), 11);
    assert_eq!(
        listed(&mut open, |query| query.words = "WIND 10".into()),
        [(0, 1), (0, 2)]
    );
    assert_eq!(
        listed(&mut open, |query| query.words = "tmp 2 m".into()),
        [(0, 0), (2, 0)]
    );
    assert_eq!(
        listed(&mut open, |query| query.words = "2/0/192".into()),
        [(0, 5)]
    );
    assert_eq!(
        listed(&mut open, |query| query.level = Some("850 hPa".into())),
        [(1, 1)]
    );
    assert_eq!(
        listed(&mut open, |query| query.time =
            Some("2024-03-01T12:00:00Z".into())),
        [(2, 0)]
    );
    assert_eq!(
        listed(&mut open, |query| query.level =
            Some("no such level".into())),
        []
    );
}

#[test]
fn levels_sort_by_number_and_not_as_text() {
    let mut open = workspace(&["grib/levels.grib2"]);
    assert_eq!(
        listed(&mut open, |query| query.sort = Sort::Level),
        [(0, 3), (0, 2), (0, 1), (0, 0)]
    );
    assert_eq!(
        open.choices(None).levels,
        ["250 hPa", "500 hPa", "850 hPa", "1000 hPa"]
    );
}

#[test]
fn smops_layers_are_listed_by_sensor() {
    let mut open = workspace(&["local/NPR_SMOPS_CMAP_D20180618.gr2"]);
    let fields = listed(&mut open, |_| {});
    let file = open.file(0).unwrap();
    let mut groups: Vec<_> = fields
        .iter()
        .map(|at| file.field(at.1).unwrap().group)
        .collect();
    groups.dedup();
    assert_eq!((fields.len(), groups.len()), (40, 10));
}

#[test]
fn a_time_series_is_in_order_whatever_the_order_of_the_files() {
    let names = [
        "grib/series-12.grib2",
        "grib/levels.grib2",
        "grib/series-00.grib2",
        "grib/forecast.grib1",
    ];
    let mut open = workspace(&names);
    assert_eq!(
        series(&mut open, 0, 0, Axis::Time),
        [(2, 0), (3, 0), (0, 0)]
    );
    for (file, expected) in [(2, 277.65), (3, 278.65), (0, 279.65)] {
        let reading = open
            .read(
                &Step::new(FieldRef { file, field: 0 }, &[]),
                &[place("40N 265E")],
            )
            .unwrap();
        assert!((reading.samples[0].as_ref().unwrap().value.unwrap() - expected).abs() < 0.001);
    }
    open.close(2);
    assert_eq!(series(&mut open, 0, 0, Axis::Time), [(3, 0), (0, 0)]);
}

#[test]
fn a_series_keeps_to_one_of_two_windows_and_one_kind_of_level() {
    let mut open = workspace(&["model/labels.grib2"]);
    assert_eq!(series(&mut open, 0, 3, Axis::Time), [(0, 3)]);
    let mut open = workspace(&["grib/forecast.grib2", "grib/levels.grib2"]);
    assert_eq!(
        series(&mut open, 1, 1, Axis::Level),
        [(1, 3), (1, 2), (1, 1), (1, 0)]
    );
}

#[test]
fn an_oca_series_runs_across_the_renumbering() {
    let mut open = workspace(&["local/oca-2020.grib2", "local/oca-2015.grib2"]);
    assert_eq!(series(&mut open, 0, 3, Axis::Time), [(1, 3), (0, 3)]);
}

#[test]
fn series_csv_leaves_missing_values_empty_and_defuses_formulas() {
    let open = workspace(&["grib/forecast.grib2"]);
    let mut reading = open
        .read(
            &Step::new(FieldRef { file: 0, field: 5 }, &[]),
            &[place("-35,150")],
        )
        .unwrap();
    reading.info.file = "=1+1".into();
    let mut csv = SeriesCsv::new(Vec::new()).unwrap();
    csv.write(&reading).unwrap();
    let text = String::from_utf8(csv.finish().unwrap()).unwrap();
    let row = text.lines().nth(1).unwrap();
    assert!(
        row.starts_with("2024-03-01T06:00:00Z,0.1 to 0.4 m below ground,0.25,-35,150,,"),
        "{row}"
    );
    assert!(row.contains(",'=1+1,"), "{row}");
}

#[test]
fn an_unstructured_grid_is_placed_while_its_coordinates_are_open() {
    let mut open = workspace(&["model/unstructured.grib2"]);
    let step = Step::new(FieldRef { file: 0, field: 0 }, &[]);
    // Cell 288 of the spiral is at asin(23 / 600) = 2.197 N on the prime meridian.
    let read = |open: &Workspace| open.read(&step, &[place("2,0.3")]).unwrap();
    assert_eq!(read(&open).samples, [None]);
    assert!(read(&open).note.unwrap().contains("CLAT and CLON"));

    add(
        &mut open,
        &[
            "model/unstructured-clon.grib2",
            "model/unstructured-clat.grib2",
        ],
    );
    let sample = read(&open).samples.remove(0).unwrap();
    assert_eq!((sample.point, sample.value), (288, Some(236.0)));
    assert!((sample.lat - 2.197).abs() < 0.001);
    assert!(coded(open.file(0).unwrap().check(), "grid-needs-companions").is_empty());

    open.close(1);
    assert_eq!(read(&open).samples, [None]);
}
