//! The messages of `tests/fixtures/scripts/grids.py`, against the places that ecCodes and PROJ give.

use gridscope_geo::{Bounds, LatLon};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{GridDefinition, grib1, grib2};
use crate::Severity;
use crate::octets::Octets;

const FIXTURES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/fixtures/grids");

#[derive(Clone, Debug)]
struct Case {
    name: String,
    edition: u8,
    centre: u16,
    grid_id: u8,
    section: Vec<u8>,
    values: Option<u64>,
    remarks: String,
    places: Vec<(usize, LatLon)>,
}

impl Case {
    fn try_read(&self) -> Result<GridDefinition, String> {
        let gds = Some(&self.section[..]).filter(|section| !section.is_empty());
        match self.edition {
            1 => grib1(gds, self.centre, self.grid_id, self.values),
            _ => Ok(grib2(&self.section, self.centre)),
        }
    }

    fn read(&self) -> GridDefinition {
        self.try_read().unwrap()
    }

    fn with(mut self, octet: usize, bytes: &[u8]) -> Self {
        self.section[octet - 1..][..bytes.len()].copy_from_slice(bytes);
        self
    }
}

fn cases() -> Vec<Case> {
    let file = std::fs::read(format!("{FIXTURES}/grids.grib")).unwrap();
    let table = std::fs::read_to_string(format!("{FIXTURES}/grids.tsv")).unwrap();
    let mut rest = &file[..];
    let case = |line: &str| {
        let message = Octets(rest);
        let number = |octet, width| message.uint(octet, width) as usize;
        let (length, centre, start, size) = if message.u8(8) == 2 {
            let mut start = 17;
            while message.u8(start + 4) != 3 {
                start += number(start, 4);
            }
            (number(9, 8), message.u16(22), start, number(start, 4))
        } else {
            let start = 9 + number(9, 3);
            let size = if message.u8(16) & 0x80 == 0 {
                0
            } else {
                number(start, 3)
            };
            (number(5, 3), message.u8(13).into(), start, size)
        };
        rest = &rest[length..];
        let place = |probe: &str| {
            let (index, place) = probe.split_once(',').unwrap();
            (index.parse().unwrap(), place.parse().unwrap())
        };
        let mut cells = line.split('\t');
        Case {
            name: cells.next().unwrap().to_owned(),
            remarks: cells.next().unwrap().to_owned(),
            places: cells.map(place).collect(),
            edition: message.u8(8),
            grid_id: message.u8(15),
            section: message.get(start, size).unwrap().to_vec(),
            values: None,
            centre,
        }
    };
    table.lines().map(case).collect()
}

fn case(name: &str) -> Case {
    cases().into_iter().find(|case| case.name == name).unwrap()
}

fn codes(definition: &GridDefinition) -> Vec<(Severity, &'static str)> {
    definition
        .remarks
        .iter()
        .map(|remark| (remark.severity, remark.code))
        .collect()
}

#[test]
fn every_grid_lies_where_other_readers_put_it() {
    let mut faults = Vec::new();
    for case in cases() {
        let GridDefinition { grid, remarks, .. } = case.read();
        let codes: Vec<&str> = remarks.iter().map(|remark| remark.code).collect();
        if codes.join(",") != case.remarks {
            faults.push(format!("{}: {remarks:?}", case.name));
        }
        // GRIB1 rounds its corners to 111 m, and the predefined grids are wide enough to magnify that.
        let tolerance_km = match (case.edition, case.section.len()) {
            (2, _) => 0.005,
            (_, 0) => 0.3,
            _ => 0.12,
        };
        for (index, place) in case.places {
            let is_there = |index| {
                grid.place(index)
                    .is_some_and(|ours| ours.distance_km(place) < tolerance_km)
            };
            if !is_there(index) || !grid.nearest(place).is_some_and(is_there) {
                faults.push(format!(
                    "{}: {index} is at {:?}, not {place:?}",
                    case.name,
                    grid.place(index)
                ));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn every_predefined_grid_is_consistent() {
    let known: Vec<_> = (0..=255)
        .filter_map(|id| Some((id, grib1(None, 7, id, None).ok()?)))
        .collect();
    assert_eq!(known.len(), 79);
    for (id, definition) in &known {
        assert_eq!(
            codes(definition),
            [(Severity::Note, "grid-predefined")],
            "{id}: {:?}",
            definition.remarks
        );
        assert!(
            definition.grid.place(definition.grid.len() - 1).is_some(),
            "{id}"
        );
    }
    let points = [21, 25, 37, 61].map(|id| grib1(None, 74, id, None).unwrap().points);
    assert_eq!(points, [1333, 1297, 3447, 4096]);
    assert!(grib1(None, 74, 211, None).is_err());
    assert_eq!(grib1(None, 74, 211, Some(50)).unwrap().grid.len(), 50);
}

#[test]
fn counts_that_disagree_cost_the_places_but_not_the_values() {
    let definition = case("lambert-2").with(7, &100_u32.to_be_bytes()).read();
    assert_eq!(codes(&definition), [(Severity::Error, "grid-point-count")]);
    assert!(definition.grid.len() == 100 && !definition.grid.is_placed());
}

#[test]
fn an_impossible_projection_is_drawn_by_index() {
    let definition = case("lambert-2")
        .with(66, &95_000_000_u32.to_be_bytes())
        .read();
    assert_eq!(codes(&definition), [(Severity::Error, "grid-invalid")]);
    assert_eq!(
        (definition.grid.shape(), definition.grid.is_placed()),
        (Some((12, 9)), false)
    );
}

#[test]
fn a_local_template_means_nothing_at_another_centre() {
    let definition = Case {
        centre: 98,
        ..case("arakawa-b-2")
    }
    .read();
    assert_eq!(
        codes(&definition),
        [(Severity::Warning, "grid-unsupported")]
    );
    assert!(definition.grid.len() == 108 && !definition.grid.is_placed());
}

#[test]
fn grids_without_coordinates_name_their_companions() {
    for (template, name) in [(101, "CLAT"), (204, "NLAT")] {
        let definition = Case {
            centre: 7,
            ..case("global-2")
        }
        .with(13, &[0, template])
        .read();
        assert!(definition.companions.unwrap().names.contains(name));
        assert_eq!(
            codes(&definition),
            [(Severity::Note, "grid-needs-companions")]
        );
    }
}

#[test]
fn sections_and_radar_sweeps_keep_their_shapes() {
    let base = case("global-2");
    for case in [
        base.clone()
            .with(13, &1000_u16.to_be_bytes())
            .with(61, &[0, 9]),
        base.clone()
            .with(13, &1100_u16.to_be_bytes())
            .with(61, &[0, 0, 0, 9]),
        base.clone()
            .with(13, &1200_u16.to_be_bytes())
            .with(15, &[0, 0, 0, 12])
            .with(37, &[0, 9]),
        base.with(13, &[0, 120, 0, 0, 0, 12, 0, 0, 0, 9]),
    ] {
        let definition = case.read();
        assert_eq!(codes(&definition), [(Severity::Note, "grid-by-index")]);
        assert_eq!(definition.grid.shape(), Some((12, 9)));
    }
}

#[test]
fn spectral_truncations_count_real_coefficients() {
    let spectral = case("global-1").with(6, &[50]);
    let points = |[j, k, m]: [u8; 3]| spectral.clone().with(7, &[0, j, 0, k, 0, m]).read().points;
    // Triangular, rhomboidal and trapezoidal.
    assert_eq!(
        [[63, 63, 63], [15, 30, 15], [4, 4, 2]].map(points),
        [64 * 65, 2 * 16 * 16, 2 * (5 + 4 + 3)]
    );
}

#[test]
fn winds_follow_the_grid_only_where_its_axes_are_not_east_and_north() {
    assert!(
        case("lambert-2")
            .with(47, &[0x38])
            .read()
            .grid_relative_winds
    );
    assert!(
        !case("lambert-2")
            .with(47, &[0x30])
            .read()
            .grid_relative_winds
    );
    assert!(
        !case("global-2")
            .with(55, &[0x38])
            .read()
            .grid_relative_winds
    );
}

#[test]
fn corners_win_over_a_scanning_mode_that_contradicts_them() {
    for mode in [64, 128] {
        let definition = case("scanning-0").with(72, &[mode]).read();
        assert_eq!(codes(&definition), [(Severity::Warning, "grid-corners")]);
        assert_eq!(definition.grid, case("scanning-0").read().grid);
    }
}

#[test]
fn a_mercator_corner_is_checked_against_the_increments() {
    let definition = case("mercator-2")
        .with(52, &20_000_000_u32.to_be_bytes())
        .read();
    assert_eq!(codes(&definition), [(Severity::Warning, "grid-corners")]);
    assert_eq!(definition.grid, case("mercator-2").read().grid);
}

#[test]
fn a_missing_latitude_of_true_scale_is_taken_as_sixty_degrees() {
    let definition = case("polar-south-2").with(48, &[255; 4]).read();
    assert_eq!(codes(&definition), [(Severity::Warning, "grid-mended")]);
    assert_eq!(definition.grid, case("polar-south-2").read().grid);
}

#[test]
fn a_row_list_counts_even_if_the_columns_are_not_marked_missing() {
    let definition = case("reduced-2").with(31, &[0, 0, 0xff, 0xff]).read();
    assert_eq!(definition.grid, case("reduced-2").read().grid);
}

#[test]
fn offset_rows_can_be_a_point_shorter() {
    let definition = case("scanning-68")
        .with(72, &[69])
        .with(7, &104_u32.to_be_bytes())
        .read();
    assert_eq!(definition.row_lengths.unwrap()[..3], [12, 11, 12]);
    assert_eq!(definition.grid.place(23), Some(LatLon::new(42.0, 175.0)));
}

#[test]
fn the_number_of_values_tells_how_a_sub_area_was_cut() {
    // From 0.0003°E, as thousandths round it up, the points on Greenwich are in or out.
    let cut = case("reduced-sub-area-1").with(14, &[0, 0, 1]);
    let points = |values| {
        Case {
            values,
            ..cut.clone()
        }
        .read()
        .grid
        .len()
    };
    assert_eq!([None, Some(14), Some(18)].map(points), [14, 14, 18]);
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 3000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_bytes_give_a_grid_of_the_stated_size(
        mut case in prop::sample::select(cases()),
        changes in prop::collection::vec((0..100_usize, prop_oneof![Just(0), Just(255), any::<u8>()]), 1..5),
        keep in 0..1000_usize,
    ) {
        for (at, byte) in changes {
            if let Some(slot) = case.section.get_mut(at) {
                *slot = byte;
            }
        }
        case.section.truncate(keep);
        if let Ok(GridDefinition { grid, points, row_lengths, .. }) = case.try_read() {
            prop_assert_eq!(grid.len() as u64, points);
            prop_assert!(row_lengths.is_none_or(|rows| rows.into_iter().map(u64::from).sum::<u64>() == points));
            prop_assert!(grid.nearest(LatLon::new(44.0, 180.0)).is_none_or(|index| index < grid.len()));
            prop_assert!(grid.bounds().is_none_or(|bounds: Bounds| bounds.south() <= bounds.north()));
            prop_assert!(grid.raster().index(0, 0).is_none_or(|index| index < grid.len()));
        }
    }
}
