//! Any numbers give an error or a grid that works.

use gridscope_geo::{
    Axis, Bounds, Crs, Earth, Grid, HealpixOrder, LatLon, Order, Projection as P, Row, Sweep,
};
use proptest::prelude::*;

use crate::seeded;

fn number() -> impl Strategy<Value = f64> {
    let edges = vec![
        0.0,
        90.0,
        -90.0,
        180.0,
        360.0,
        1e-9,
        1e-300,
        1e12,
        -1e300,
        f64::NAN,
        f64::INFINITY,
    ];
    prop_oneof![2 => prop::sample::select(edges), 5 => -90.0..90.0, 1 => -1e7..1e7]
}

fn count() -> impl Strategy<Value = usize> {
    prop_oneof![8 => 0..6_usize, 1 => prop::sample::select(vec![65_535, 1 << 31, usize::MAX])]
}

fn crs() -> impl Strategy<Value = Option<Crs>> {
    (
        0..14_usize,
        [number(), number(), number(), number()],
        any::<bool>(),
    )
        .prop_map(|(kind, [a, b, c, d], round)| {
            let origin = LatLon::new(a, b);
            let projections = [
                P::LatLon,
                P::Rotated {
                    south_pole: origin,
                    angle: c,
                },
                P::Stretched {
                    south_pole: origin,
                    angle: 0.0,
                    focus: LatLon::new(c, 0.0),
                    factor: d,
                },
                P::Mercator {
                    central_lon: b,
                    true_lat: a,
                },
                P::TransverseMercator { origin, scale: c },
                P::PolarStereographic {
                    central_lon: b,
                    true_lat: a,
                },
                P::Stereographic { origin, scale: c },
                P::LambertConformal {
                    origin,
                    parallels: [c, d],
                },
                P::Albers {
                    origin,
                    parallels: [c, d],
                },
                P::LambertAzimuthal { origin },
                P::CylindricalEqualArea {
                    central_lon: b,
                    true_lat: a,
                },
                P::Sinusoidal { central_lon: b },
                P::Orthographic { origin },
                P::Geostationary {
                    central_lon: b,
                    height: c,
                    sweep: Sweep::X,
                },
            ];
            Crs::new(
                projections[kind],
                if round {
                    Earth::sphere(6e6)
                } else {
                    Earth::WGS84
                },
            )
            .ok()
        })
}

fn axis() -> impl Strategy<Value = Axis> {
    prop_oneof![
        3 => (number(), number(), count()).prop_map(|(first, step, count)| Axis::even(first, step, count)),
        1 => prop::collection::vec(number(), 0..4).prop_map(Axis::listed),
    ]
}

fn exercise(grid: &Grid, place: LatLon) {
    assert!(!grid.to_string().contains("NaN"));
    assert!(grid.nearest(place).is_none_or(|index| index < grid.len()));
    for index in [0, grid.len() / 2, grid.len() - 1] {
        assert!(grid.place(index).is_none_or(LatLon::is_valid));
    }
    for raster in [Some(grid.raster()), grid.lat_lon_raster()]
        .into_iter()
        .flatten()
    {
        assert!(
            raster.width() > 0 && raster.height() > 0 && raster.cell_aspect() > 0.0,
            "{raster:?}"
        );
        let corner = raster.index(raster.width() - 1, raster.height() - 1);
        assert!(corner.is_none_or(|index| index < grid.len()));
        if grid.len() < 100 && raster.width() * raster.height() < 10_000 {
            let window = raster.window(Bounds::new(-50.0, 100.0, 50.0, 10.0).unwrap());
            assert!(window.is_none_or(|window| window.width() <= raster.width()));
        }
    }
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn rectilinear(crs in crs(), x in axis(), y in axis(), lat in number(), lon in number()) {
        if let Some(Ok(grid)) = crs.map(|crs| Grid::rectilinear(crs, x, y, Order::COLUMNS)) {
            exercise(&grid, LatLon::new(lat, lon));
        }
    }

    #[test]
    fn rows(crs in crs(), y in (number(), number()), rows in prop::collection::vec((number(), number(), count()), 0..4), lat in number()) {
        let y = Axis::even(y.0, y.1, rows.len());
        let rows = rows.into_iter().map(|(first, step, count)| Row::new(first, step, count)).collect();
        if let Ok(grid) = Grid::from_rows(crs.unwrap_or(crate::grids::PLAIN), y, rows) {
            exercise(&grid, LatLon::new(lat, 0.0));
        }
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn others(places in prop::collection::vec((number(), number()), 0..6), n in count(), lon in number()) {
        let places = places.into_iter().map(|(lat, lon)| LatLon::new(lat, lon));
        let gaussian = Axis::gaussian(n, lon, 3, true);
        let grids = [
            Grid::from_points(places.clone()),
            Grid::from_point_array(n, 1, places),
            Grid::healpix(n as u32, HealpixOrder::Nested, lon),
            gaussian.and_then(|y| Grid::rectilinear(crate::grids::PLAIN, Axis::even(0.0, 1.0, 2), y, Order::ROWS)),
        ];
        grids.iter().flatten().for_each(|grid| exercise(grid, LatLon::new(0.0, lon)));
    }
}
