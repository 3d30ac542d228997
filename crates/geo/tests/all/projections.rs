use gridscope_geo::{Crs, Earth, LatLon, Projection as P, Sweep};

use crate::{fixture, numbers};

const SPHERE: Earth = Earth::sphere(6_371_229.0);

/// The systems of `projections.py`.
pub fn system(name: &str) -> Crs {
    let at = LatLon::new;
    let geostationary = |sweep| P::Geostationary {
        central_lon: -75.0,
        height: 35_786_023.0,
        sweep,
    };
    let (projection, earth) = match name {
        "rotated" => (
            P::Rotated {
                south_pole: at(-40.0, 10.0),
                angle: 0.0,
            },
            SPHERE,
        ),
        "rotated-turned" => (
            P::Rotated {
                south_pole: at(25.0, 260.0),
                angle: 30.0,
            },
            SPHERE,
        ),
        "rotated-cf" => (P::rotated_north_pole(at(39.25, -162.0), 15.0), SPHERE),
        "mercator" => (
            P::Mercator {
                central_lon: 180.0,
                true_lat: 20.0,
            },
            Earth::sphere(6_371_200.0),
        ),
        "mercator-wgs84" => (
            P::Mercator {
                central_lon: 100.0,
                true_lat: -41.0,
            },
            Earth::WGS84,
        ),
        "british" => {
            let projection = P::TransverseMercator {
                origin: at(49.0, -2.0),
                scale: 0.999_601_271_7,
            };
            let airy = Earth::flattened(6_377_563.396, 299.324_964_6);
            return Crs::new(projection, airy)
                .unwrap()
                .with_false_origin(4e5, -1e5);
        }
        "utm-north" => return Crs::utm(14, false, Earth::WGS84).unwrap(),
        "utm-south" => return Crs::utm(56, true, Earth::WGS84).unwrap(),
        "polar-north" => (
            P::PolarStereographic {
                central_lon: -45.0,
                true_lat: 70.0,
            },
            Earth::WGS84,
        ),
        "polar-south" => (
            P::PolarStereographic {
                central_lon: 0.0,
                true_lat: -71.0,
            },
            Earth::WGS84,
        ),
        "polar-sphere" => (
            P::PolarStereographic {
                central_lon: 28.0,
                true_lat: -60.0,
            },
            SPHERE,
        ),
        "polar-scaled" => (
            P::Stereographic {
                origin: at(90.0, 0.0),
                scale: 0.994,
            },
            Earth::WGS84,
        ),
        "oblique" => (
            P::Stereographic {
                origin: at(52.0, 5.0),
                scale: 0.9999,
            },
            Earth::GRS80,
        ),
        "lambert" => (
            P::LambertConformal {
                origin: at(25.0, 265.0),
                parallels: [25.0; 2],
            },
            SPHERE,
        ),
        "lambert-south" => (
            P::LambertConformal {
                origin: at(-32.0, 135.0),
                parallels: [-28.0, -36.0],
            },
            Earth::GRS80,
        ),
        "albers" => (
            P::Albers {
                origin: at(23.0, -96.0),
                parallels: [29.5, 45.5],
            },
            Earth::GRS80,
        ),
        "azimuthal" => {
            let crs = Crs::new(
                P::LambertAzimuthal {
                    origin: at(52.0, 10.0),
                },
                Earth::GRS80,
            );
            return crs.unwrap().with_false_origin(4_321_000.0, 3_210_000.0);
        }
        "ease-north" => (
            P::LambertAzimuthal {
                origin: at(90.0, 0.0),
            },
            Earth::WGS84,
        ),
        "ease-south" => (
            P::LambertAzimuthal {
                origin: at(-90.0, 0.0),
            },
            Earth::WGS84,
        ),
        "ease" => return gridscope_geo::ease2::crs(),
        "sinusoidal" => (
            P::Sinusoidal { central_lon: 0.0 },
            Earth::sphere(6_371_007.181),
        ),
        "orthographic" => (
            P::Orthographic {
                origin: at(30.0, 20.0),
            },
            SPHERE,
        ),
        "orthographic-wgs84" => (
            P::Orthographic {
                origin: at(-50.0, 20.0),
            },
            Earth::WGS84,
        ),
        "sinusoidal-wgs84" => (P::Sinusoidal { central_lon: 30.0 }, Earth::WGS84),
        "albers-south" => (
            P::Albers {
                origin: at(0.0, 132.0),
                parallels: [-18.0, -36.0],
            },
            SPHERE,
        ),
        "azimuthal-equator" => (
            P::LambertAzimuthal {
                origin: at(0.0, 20.0),
            },
            Earth::WGS84,
        ),
        "transverse-wide" => (
            P::TransverseMercator {
                origin: at(-20.0, 0.0),
                scale: 1.0,
            },
            Earth::WGS84,
        ),
        "goes" => (geostationary(Sweep::X), Earth::GRS80),
        "meteosat" => (
            geostationary(Sweep::Y),
            Earth::ellipsoid(6_378_169.0, 6_356_583.8),
        ),
        "geostationary-sphere" => (geostationary(Sweep::X), SPHERE),
        other => panic!("no system {other}"),
    };
    Crs::new(projection, earth).unwrap()
}

#[test]
fn both_directions_agree_with_proj_to_a_centimetre() {
    for row in fixture("projected.tsv") {
        let (crs, [lat, lon, x, y]) = (system(&row[0]), numbers(&row[1..]));
        let tolerance = if crs.projection().is_angular() {
            1e-7
        } else {
            0.01
        };
        let (our_x, our_y) = crs.project(LatLon::new(lat, lon)).unwrap();
        assert!(
            (our_x - x).hypot(our_y - y) < tolerance,
            "{row:?}: {our_x} {our_y}"
        );
        let place = crs.unproject(x, y).unwrap();
        assert!(
            place.distance_km(LatLon::new(lat, lon)) < 1e-5,
            "{row:?}: {place:?}"
        );
    }
}

#[test]
fn what_is_out_of_sight_has_no_coordinates() {
    for name in ["goes", "meteosat", "geostationary-sphere"] {
        assert_eq!(
            system(name).project(LatLon::new(0.0, 105.0)),
            None,
            "{name}"
        );
        assert_eq!(
            system(name).project(LatLon::new(83.0, -75.0)),
            None,
            "{name}"
        );
        assert_eq!(system(name).unproject(5e6, 5e6), None, "{name}");
    }
    assert_eq!(
        system("orthographic").project(LatLon::new(-30.0, -160.0)),
        None
    );
    assert_eq!(system("sinusoidal").unproject(1.9e7, 8e6), None);
    assert_eq!(system("mercator").project(LatLon::new(90.0, 0.0)), None);
    assert_eq!(system("ease").unproject(0.0, 8e6), None);
}

#[test]
fn a_pole_goes_there_and_back() {
    for (name, lat) in [
        ("polar-north", 90.0),
        ("polar-south", -90.0),
        ("ease-north", 90.0),
        ("ease", -90.0),
        ("azimuthal", 90.0),
        ("oblique", 90.0),
        ("lambert", 90.0),
        ("albers", -90.0),
        ("utm-north", 90.0),
    ] {
        let (crs, pole) = (system(name), LatLon::new(lat, 0.0));
        let place = crs.project(pole).and_then(|(x, y)| crs.unproject(x, y));
        assert!(
            place.is_some_and(|place| place.distance_km(pole) < 0.001),
            "{name}: {place:?}"
        );
    }
    assert_eq!(system("lambert").project(LatLon::new(-90.0, 0.0)), None);
}

#[test]
fn epsg_codes_are_recognised() {
    let codes = [
        "ease",
        "ease-north",
        "ease-south",
        "polar-north",
        "polar-south",
        "utm-north",
        "utm-south",
        "lambert",
    ];
    let expected = [
        Some(6933),
        Some(6931),
        Some(6932),
        Some(3413),
        Some(3031),
        Some(32614),
        Some(32756),
        None,
    ];
    assert_eq!(codes.map(|name| system(name).epsg()), expected);
}

#[test]
fn stretching_shrinks_distances_at_the_focus_by_its_factor() {
    let (south_pole, focus) = (LatLon::new(-90.0, 0.0), LatLon::new(46.5, 2.6));
    let crs = Crs::new(
        P::Stretched {
            south_pole,
            angle: 0.0,
            focus,
            factor: 2.4,
        },
        SPHERE,
    )
    .unwrap();
    let near = crs.unproject(0.0, 89.76).unwrap();
    assert!(near.distance_km(LatLon::new(46.6, 2.6)) < 0.001, "{near:?}");
    assert_eq!(crs.proj_text(), None);
}
