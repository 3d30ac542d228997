//! What the read-back tests cannot see from outside: the steps, and grids that few files have.

use gridscope_geo::ease2::Resolution;
use gridscope_geo::{Bounds, Grid};

use super::{Export, Selection, file_stem};
use crate::{ErrorKind, FieldInfo, Values};

fn counting(grid: Grid) -> Values {
    Values::new((0..grid.len()).map(|index| index as f32).collect(), grid)
}

fn bytes(export: Export) -> Vec<u8> {
    let mut out = Vec::new();
    export.write_to(&mut out).unwrap();
    out
}

#[test]
fn a_large_export_advances_in_steps_and_then_stays_finished() {
    let (values, all) = (counting(Grid::unplaced(1100, 1000)), Selection::default());
    let geotiff = Export::geotiff(values.clone(), &FieldInfo::default(), &all);
    for export in [
        geotiff,
        Export::npy(values.clone(), &all),
        Export::csv(values, &all),
    ] {
        let (mut export, mut out, mut done) = (export.unwrap(), Vec::new(), Vec::new());
        loop {
            let progress = export.step(&mut out).unwrap();
            if progress.finished {
                break;
            }
            done.push(progress.done);
        }
        assert!(!done.is_empty() && done.is_sorted());
        let length = out.len();
        assert!(export.step(&mut out).unwrap().finished && out.len() == length);
    }
}

#[test]
fn a_failing_destination_is_an_error() {
    let export = Export::npy(counting(Resolution::Km36.grid()), &Selection::default()).unwrap();
    assert_eq!(
        export
            .write_to(&mut &mut [0_u8; 1000][..])
            .unwrap_err()
            .kind(),
        ErrorKind::Io
    );
}

#[test]
fn values_without_places_go_out_by_index() {
    let values = Values::from_exact(vec![0.1, f64::NAN, 1e-30], Grid::unplaced_list(3));
    let csv = Export::csv(values.clone(), &Selection::default()).unwrap();
    assert!(csv.notes()[0].contains("no places"));
    assert_eq!(bytes(csv), b"index,value\n0,0.1\n1,\n2,1e-30\n");

    let npy = bytes(Export::npy(values.clone(), &Selection::default()).unwrap());
    let (header, numbers) = npy.split_at(128);
    assert!(
        String::from_utf8_lossy(header).contains("'<f8', 'fortran_order': False, 'shape': (1, 3)")
    );
    assert_eq!(
        (numbers.len(), &numbers[..8]),
        (24, &0.1_f64.to_le_bytes()[..])
    );

    let boxed = Export::csv(values, &Selection::default().within(Bounds::WORLD));
    assert_eq!(boxed.unwrap_err().kind(), ErrorKind::Usage);
}

#[test]
fn a_file_stem_cannot_leave_its_folder() {
    let info = FieldInfo {
        id: "7.2".to_owned(),
        short_name: Some("../T\0".to_owned()),
        valid_time: Some("2024-03-01T18:00:00Z".to_owned()),
        ..FieldInfo::default()
    };
    assert_eq!(file_stem(&info), "___T__7_2_20240301T1800");
}
