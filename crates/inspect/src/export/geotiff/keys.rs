//! A coordinate reference system as GeoTIFF keys (OGC 19-008r4).

use gridscope_geo::{Crs, Earth, LatLon, Projection, Sweep};

use super::directory::{Directory, Value, set_in_order};

const KEY_DIRECTORY: u16 = 34735;
const DOUBLE_PARAMETERS: u16 = 34736;
const TEXT_PARAMETERS: u16 = 34737;

const MODEL_TYPE: u16 = 1024;
const PIXEL_IS_AREA: (u16, u16) = (1025, 1);
const CITATION: u16 = 1026;
const GEOGRAPHIC_CRS: u16 = 2048;
const DATUM: u16 = 2050;
const GREENWICH: (u16, u16) = (2051, 8901);
const DEGREES: (u16, u16) = (2054, 9102);
const ELLIPSOID: u16 = 2056;
const SEMI_MAJOR_AXIS: u16 = 2057;
const SEMI_MINOR_AXIS: u16 = 2058;
const PROJECTED_CRS: u16 = 3072;
const PROJECTED_CITATION: u16 = 3073;
const PROJECTION: u16 = 3074;
const METHOD: u16 = 3075;
const METRES: (u16, u16) = (3076, 9001);
const PARALLEL_1: u16 = 3078;
const PARALLEL_2: u16 = 3079;
const ORIGIN: [u16; 2] = [3081, 3080];
const FALSE_EASTING: u16 = 3082;
const FALSE_NORTHING: u16 = 3083;
const CENTRE: [u16; 2] = [3089, 3088];
const SCALE: u16 = 3092;
const POLAR_ORIGIN: [u16; 2] = [3081, 3095];
const FALSE_ORIGIN: [u16; 2] = [3085, 3084];

const PROJECTED: u16 = 1;
const GEOGRAPHIC: u16 = 2;
const WGS84: u16 = 4326;
const USER_DEFINED: u16 = 32767;

enum Key {
    Code(u16),
    Number(f64),
    Text(String),
}

#[derive(Default)]
pub(super) struct Keys(Vec<(u16, Key)>);

/// The keys for a system, or `None` if GeoTIFF cannot describe it.
pub(super) fn describe(crs: &Crs) -> Option<Keys> {
    let mut keys = Keys::default();
    keys.codes(&[PIXEL_IS_AREA]);
    let earth = crs.earth();
    match (crs.projection(), crs.epsg()) {
        // A weather model's sphere gives its cells their size, but they lie at WGS 84's
        // latitudes and longitudes. Naming that spares users a question from their GIS.
        (Projection::LatLon, _) if (6.3e6..6.4e6).contains(&earth.equatorial_radius()) => {
            keys.codes(&[(MODEL_TYPE, GEOGRAPHIC), (GEOGRAPHIC_CRS, WGS84)]);
        }
        (Projection::LatLon, _) => {
            keys.codes(&[(MODEL_TYPE, GEOGRAPHIC)]);
            keys.figure(earth);
        }
        (_, Some(code)) => keys.codes(&[(MODEL_TYPE, PROJECTED), (PROJECTED_CRS, code)]),
        (
            Projection::Geostationary {
                central_lon,
                height,
                sweep,
            },
            _,
        ) => {
            keys.codes(&[(MODEL_TYPE, USER_DEFINED), METRES]);
            keys.figure(earth);
            let text = geostationary_wkt(crs, central_lon, height, sweep)?;
            keys.set(
                PROJECTED_CITATION,
                Key::Text(format!("ESRI PE String = {text}")),
            );
        }
        (projection, None) => {
            let (method, parameters) = method(projection)?;
            keys.codes(&[
                (MODEL_TYPE, PROJECTED),
                (PROJECTED_CRS, USER_DEFINED),
                (PROJECTION, USER_DEFINED),
            ]);
            keys.codes(&[(METHOD, method), METRES]);
            keys.figure(earth);
            let (easting, northing) = crs.false_origin();
            keys.numbers(&[(FALSE_EASTING, easting), (FALSE_NORTHING, northing)]);
            keys.numbers(&parameters);
            keys.set(CITATION, Key::Text(projection.name().to_owned()));
        }
    }
    Some(keys)
}

/// GeoTIFF's number for a projection's method, and its parameters.
fn method(projection: Projection) -> Option<(u16, Vec<(u16, f64)>)> {
    use Projection as P;
    let at = |[lat, lon]: [u16; 2], place: LatLon, more: &[(u16, f64)]| {
        [&[(lat, place.lat), (lon, place.normalized().lon)], more].concat()
    };
    let on_equator = |lon| LatLon::new(0.0, lon);
    let cone = |[first, second]: [f64; 2]| [(PARALLEL_1, first), (PARALLEL_2, second)];
    Some(match projection {
        P::TransverseMercator { origin, scale } => (1, at(ORIGIN, origin, &[(SCALE, scale)])),
        P::Mercator {
            central_lon,
            true_lat,
        } => (
            7,
            at(ORIGIN, on_equator(central_lon), &[(PARALLEL_1, true_lat)]),
        ),
        P::LambertConformal { origin, parallels } => {
            (8, at(FALSE_ORIGIN, origin, &cone(parallels)))
        }
        P::LambertAzimuthal { origin } => (10, at(CENTRE, origin, &[])),
        P::Albers { origin, parallels } => (11, at(ORIGIN, origin, &cone(parallels))),
        P::Stereographic { origin, scale } if origin.lat.abs() < 90.0 => {
            (14, at(CENTRE, origin, &[(SCALE, scale)]))
        }
        P::Stereographic { origin, scale } => (15, at(POLAR_ORIGIN, origin, &[(SCALE, scale)])),
        P::PolarStereographic {
            central_lon,
            true_lat,
        } => (
            15,
            at(
                POLAR_ORIGIN,
                LatLon::new(true_lat, central_lon),
                &[(SCALE, 1.0)],
            ),
        ),
        P::Orthographic { origin } => (21, at(CENTRE, origin, &[])),
        P::Sinusoidal { central_lon } => (24, at(CENTRE, on_equator(central_lon), &[])),
        P::CylindricalEqualArea {
            central_lon,
            true_lat,
        } => (
            28,
            at(ORIGIN, on_equator(central_lon), &[(PARALLEL_1, true_lat)]),
        ),
        _ => return None,
    })
}

/// GeoTIFF has no number for this projection, but GDAL and ArcGIS read well-known text from a citation.
fn geostationary_wkt(crs: &Crs, central_lon: f64, height: f64, sweep: Sweep) -> Option<String> {
    let (major, minor) = (crs.earth().equatorial_radius(), crs.earth().polar_radius());
    let inverse_flattening = if major == minor {
        0.0
    } else {
        major / (major - minor)
    };
    let (easting, northing) = crs.false_origin();
    let lon = LatLon::new(0.0, central_lon).normalized().lon;
    // Well-known text has no word for the sweep axis, and assumes y.
    let extension = match sweep {
        Sweep::X => format!(r#",EXTENSION["PROJ4","{}"]"#, crs.proj_text()?),
        Sweep::Y => String::new(),
    };
    Some(format!(
        concat!(
            r#"PROJCS["geostationary view",GEOGCS["unknown",DATUM["unknown",SPHEROID["unknown",{},{}]],"#,
            r#"PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]],PROJECTION["Geostationary_Satellite"],"#,
            r#"PARAMETER["central_meridian",{}],PARAMETER["satellite_height",{}],"#,
            r#"PARAMETER["false_easting",{}],PARAMETER["false_northing",{}],UNIT["metre",1]{}]"#
        ),
        major, inverse_flattening, lon, height, easting, northing, extension
    ))
}

impl Keys {
    fn set(&mut self, id: u16, key: Key) {
        set_in_order(&mut self.0, id, key);
    }

    fn codes(&mut self, codes: &[(u16, u16)]) {
        for &(id, code) in codes {
            self.set(id, Key::Code(code));
        }
    }

    fn numbers(&mut self, numbers: &[(u16, f64)]) {
        for &(id, number) in numbers {
            self.set(id, Key::Number(number));
        }
    }

    fn figure(&mut self, earth: Earth) {
        if Crs::lat_lon(earth).epsg() == Some(WGS84) {
            return self.codes(&[(GEOGRAPHIC_CRS, WGS84)]);
        }
        self.codes(&[
            (GEOGRAPHIC_CRS, USER_DEFINED),
            (DATUM, USER_DEFINED),
            (ELLIPSOID, USER_DEFINED),
        ]);
        self.codes(&[GREENWICH, DEGREES]);
        self.numbers(&[
            (SEMI_MAJOR_AXIS, earth.equatorial_radius()),
            (SEMI_MINOR_AXIS, earth.polar_radius()),
        ]);
    }

    pub fn store(self, directory: &mut Directory) {
        let mut entries = vec![1, 1, 0, self.0.len() as u16];
        let (mut numbers, mut texts) = (Vec::new(), String::new());
        for (id, key) in self.0 {
            match key {
                Key::Code(code) => entries.extend([id, 0, 1, code]),
                Key::Number(number) => {
                    entries.extend([id, DOUBLE_PARAMETERS, 1, numbers.len() as u16]);
                    numbers.push(number);
                }
                Key::Text(text) => {
                    entries.extend([
                        id,
                        TEXT_PARAMETERS,
                        text.len() as u16 + 1,
                        texts.len() as u16,
                    ]);
                    texts = texts + &text + "|";
                }
            }
        }
        directory.set(KEY_DIRECTORY, Value::Shorts(entries));
        if !numbers.is_empty() {
            directory.set(DOUBLE_PARAMETERS, Value::Doubles(numbers));
        }
        if !texts.is_empty() {
            directory.set(TEXT_PARAMETERS, Value::Text(texts));
        }
    }
}
