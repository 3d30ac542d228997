use gridscope_geo::{Axis, Crs, Earth, Grid, LatLon, Order, Projection, Raster, Sweep, ease2};

use crate::draw::{Edge, Path, Viewport, graticule, project_lines};

fn raster(crs: Crs, half_width: f64, half_height: f64) -> Raster {
    let axis = |half: f64| Axis::even(-0.99 * half, half / 50.0, 100);
    Grid::rectilinear(crs, axis(half_width), axis(half_height), Order::ROWS)
        .unwrap()
        .raster()
}

fn world() -> Raster {
    raster(Crs::lat_lon(Earth::WGS84), 180.0, 90.0)
}

fn projected(projection: Projection, half_side: f64) -> Raster {
    raster(
        Crs::new(projection, Earth::WGS84).unwrap(),
        half_side,
        half_side,
    )
}

fn disc() -> Raster {
    let view = Projection::Geostationary {
        central_lon: 0.0,
        height: 35_785_831.0,
        sweep: Sweep::Y,
    };
    projected(view, 5.6e6)
}

fn polar() -> Raster {
    projected(
        Projection::PolarStereographic {
            central_lon: -105.0,
            true_lat: 60.0,
        },
        5e6,
    )
}

fn parallel(lat: f64) -> Vec<LatLon> {
    (0..=36)
        .map(|n| LatLon::new(lat, 3.0 + 10.0 * f64::from(n)))
        .collect()
}

fn paths(line: Vec<LatLon>, raster: &Raster) -> Vec<Path> {
    project_lines(&[line], raster, &Viewport::whole(raster, 360, 360))
}

#[test]
fn a_line_across_the_date_line_leaves_one_edge_and_enters_the_other() {
    let found = paths(
        vec![LatLon::new(0.0, 170.0), LatLon::new(20.0, -170.0)],
        &world(),
    );
    let rounded = |path: &Path| [path[0], path[path.len() - 1]].map(|point| point.map(f32::round));
    let ends: Vec<_> = found.iter().map(rounded).collect();
    assert_eq!(
        ends,
        [
            [[350.0, 180.0], [360.0, 160.0]],
            [[0.0, 160.0], [10.0, 140.0]]
        ]
    );
}

#[test]
fn every_drawn_piece_lies_on_its_line_in_every_projection() {
    let rotated = Crs::new(
        Projection::rotated_north_pole(LatLon::new(40.0, -170.0), 0.0),
        Earth::WGS84,
    );
    let cone = Projection::LambertConformal {
        origin: LatLon::new(38.5, -97.5),
        parallels: [38.5, 38.5],
    };
    let rasters = [
        world(),
        raster(rotated.unwrap(), 180.0, 90.0),
        ease2::Resolution::Km36.grid().raster(),
        projected(cone, 1.2e7),
        polar(),
        disc(),
    ];
    for raster in rasters {
        let viewport = Viewport::whole(&raster, 360, 360);
        for lat in [35.0, 55.0, 70.0] {
            let found = paths(parallel(lat), &raster);
            assert!(!found.is_empty(), "{lat} on {raster:?}");
            for pair in found.iter().flat_map(|path| path.windows(2)) {
                // A streak's middle is far from the line, or off the Earth.
                let middle = [0, 1].map(|axis| f64::from(pair[0][axis].midpoint(pair[1][axis])));
                let place = viewport.place_at(&raster, middle);
                assert!(
                    place.is_some_and(|place| (place.lat - lat).abs() < 2.0),
                    "{pair:?} on {raster:?}"
                );
            }
        }
    }
}

#[test]
fn the_equator_runs_from_limb_to_limb() {
    let xs: Vec<f32> = paths(parallel(0.0), &disc())
        .concat()
        .iter()
        .map(|point| point[0])
        .collect();
    // The limb is asin(6378137 / 42163968) radians from the nadir, times the height.
    let radius = 180.0 * 5_434_200.0 / 5.6e6;
    assert!((xs.iter().copied().fold(360.0, f32::min) - (180.0 - radius)).abs() < 0.5);
    assert!((xs.iter().copied().fold(0.0, f32::max) - (180.0 + radius)).abs() < 0.5);
}

#[test]
fn a_long_piece_crosses_a_close_view_that_holds_neither_end() {
    let raster = world();
    let close = Viewport {
        left: -499_950.0,
        top: -499_950.0,
        cell_width: 1e4,
        cell_height: 1e4,
        ..Viewport::whole(&raster, 100, 100)
    };
    let line = vec![LatLon::new(0.0, -2.0), LatLon::new(0.0, 3.0)];
    let found = project_lines(&[line], &raster, &close);
    let rounded: Vec<_> = found
        .concat()
        .iter()
        .map(|point| point.map(f32::round))
        .collect();
    assert_eq!(rounded, [[0.0, 50.0], [100.0, 50.0]]);
}

#[test]
fn the_graticule_is_named_along_the_edges() {
    let raster = world();
    let labels = graticule(&raster, &Viewport::whole(&raster, 720, 360), 100.0).labels;
    let at = |text: &str| {
        let label = labels.iter().find(|label| label.text == text).unwrap();
        (label.x.round(), label.y.round(), label.edge)
    };
    assert_eq!(at("120°W"), (120.0, 360.0, Some(Edge::Bottom)));
    assert_eq!(at("30°S"), (0.0, 240.0, Some(Edge::Left)));
}

#[test]
fn meridians_are_named_at_the_bottom_when_rows_lie_on_the_poles() {
    let (x, y) = (Axis::even(0.0, 5.0, 72), Axis::even(90.0, -5.0, 37));
    let grid = Grid::rectilinear(Crs::lat_lon(Earth::WGS84), x, y, Order::ROWS);
    let raster = grid.unwrap().raster();
    let labels = graticule(&raster, &Viewport::whole(&raster, 720, 370), 100.0).labels;
    let label = labels.iter().find(|label| label.text == "60°E").unwrap();
    assert_eq!((label.y, label.edge), (370.0, Some(Edge::Bottom)));
}

#[test]
fn round_a_pole_meridians_go_all_the_way_and_circles_are_named_inside() {
    let raster = polar();
    let labels = graticule(&raster, &Viewport::whole(&raster, 800, 800), 100.0).labels;
    let find = |text: &str| {
        labels
            .iter()
            .find(|label| label.text == text)
            .map(|label| label.edge)
    };
    assert!(
        ["0°", "90°E", "180°", "90°W"]
            .iter()
            .all(|text| find(text).is_some()),
        "{labels:?}"
    );
    assert_eq!(find("60°N"), Some(None));
}

#[test]
fn a_raster_drawn_by_index_has_no_lines() {
    let raster = Grid::unplaced(10, 10).raster();
    assert_eq!(paths(parallel(0.0), &raster), Vec::<Path>::new());
    assert_eq!(
        graticule(&raster, &Viewport::whole(&raster, 99, 99), 20.0).labels,
        []
    );
}
