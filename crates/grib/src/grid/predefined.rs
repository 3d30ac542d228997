//! The grids that a GRIB1 message may name by number instead of describing.
//!
//! The figures are those of table B in NCEP's Office Note 388, as its w3emc library holds them.

use gridscope_geo::{Crs, LatLon};

use super::draft::{Draft, Placed};
use super::earth::NCEP_SPHERE;
use super::edition1::{POLAR_TRUE_LAT, UNIT};
use super::is_noaa;
use super::lat_lon::LatLonGrid;
use super::projected::Plane;
use super::scanning::Scanning;
use crate::Severity;

/// The rest of a grid's definition. Angles are in thousandths of a degree, and lengths in metres.
#[derive(Clone, Copy)]
enum Kind {
    /// The last point.
    Regular(i32, i32),
    /// The last point of a global grid.
    Gaussian(i32, i32),
    /// The last point. The row at the pole is a single point.
    Hemisphere(i32, i32),
    /// The last point of a thinned WAFS octant.
    Octant(i32, i32),
    /// The last point, the increment and the latitude of true scale.
    Mercator(i32, i32, i32, i32),
    /// The upright meridian and the increment.
    North(i32, i32),
    South(i32, i32),
    /// The upright meridian, the increment and the tangent latitude.
    Lambert(i32, i32, i32),
}

use Kind::{Gaussian, Hemisphere, Lambert, Mercator, North, Octant, Regular, South};

/// The number, the columns and rows, the first point, and the rest.
#[rustfmt::skip]
const GRIDS: &[(u8, u16, u16, i32, i32, Kind)] = &[
    (1, 73, 23, -48090, 0, Mercator(48090, 0, 513669, 22500)),
    (2, 144, 73, 90000, 0, Regular(-90000, -2500)),
    (3, 360, 181, 90000, 0, Regular(-90000, -1000)),
    (4, 720, 361, 90000, 0, Regular(-90000, -500)),
    (5, 53, 57, 7647, -133443, North(-105000, 190500)),
    (6, 53, 45, 7647, -133443, North(-105000, 190500)),
    (21, 37, 37, 0, 0, Hemisphere(90000, 180000)),
    (22, 37, 37, 0, -180000, Hemisphere(90000, 0)),
    (23, 37, 37, -90000, 0, Hemisphere(0, 180000)),
    (24, 37, 37, -90000, -180000, Hemisphere(0, 0)),
    (25, 72, 19, 0, 0, Hemisphere(90000, 355000)),
    (26, 72, 19, -90000, 0, Hemisphere(0, 355000)),
    (27, 65, 65, -20826, -125000, North(-80000, 381000)),
    (28, 65, 65, 20826, 145000, South(-80000, 381000)),
    (29, 145, 37, 0, 0, Regular(90000, 360000)),
    (30, 145, 37, -90000, 0, Regular(0, 360000)),
    (33, 181, 46, 0, 0, Regular(90000, 360000)),
    (34, 181, 46, -90000, 0, Regular(0, 360000)),
    (37, 73, 73, 0, -30000, Octant(90000, 60000)),
    (38, 73, 73, 0, 60000, Octant(90000, 150000)),
    (39, 73, 73, 0, 150000, Octant(90000, -120000)),
    (40, 73, 73, 0, -120000, Octant(90000, -30000)),
    (41, 73, 73, -90000, -30000, Octant(0, 60000)),
    (42, 73, 73, -90000, 60000, Octant(0, 150000)),
    (43, 73, 73, -90000, 150000, Octant(0, -120000)),
    (44, 73, 73, -90000, -120000, Octant(0, -30000)),
    (45, 288, 145, 90000, 0, Regular(-90000, -1250)),
    (53, 117, 51, -61050, 0, Mercator(61050, 0, 318830, 22500)),
    (55, 87, 71, -10947, -154289, North(-105000, 254000)),
    (56, 87, 71, 7647, -133443, North(-105000, 127000)),
    (61, 91, 46, 0, 0, Hemisphere(90000, 180000)),
    (62, 91, 46, 0, -180000, Hemisphere(90000, 0)),
    (63, 91, 46, -90000, 0, Hemisphere(0, 180000)),
    (64, 91, 46, -90000, -180000, Hemisphere(0, 0)),
    (85, 360, 90, 500, 500, Regular(89500, 359500)),
    (86, 360, 90, -89500, 500, Regular(-500, 359500)),
    (87, 81, 62, 22876, -120491, North(-105000, 68153)),
    (98, 192, 94, 88542, 0, Gaussian(-88542, -1875)),
    (100, 83, 83, 17108, -129296, North(-105000, 91452)),
    (101, 113, 91, 10528, -137146, North(-105000, 91452)),
    (103, 65, 56, 22405, -121352, North(-105000, 91452)),
    (104, 147, 110, -268, -139475, North(-105000, 90755)),
    (105, 83, 83, 17529, -129296, North(-105000, 90755)),
    (106, 165, 117, 17533, -129296, North(-105000, 45373)),
    (107, 120, 92, 23438, -120168, North(-105000, 45373)),
    (110, 464, 224, 25063, -124938, Regular(52938, -67063)),
    (126, 384, 190, 89277, 0, Gaussian(-89277, -938)),
    (127, 768, 384, 89642, 0, Gaussian(-89642, -469)),
    (130, 451, 337, 16281, -126138, Lambert(-95000, 13545, 25000)),
    (170, 512, 256, 89463, 0, Gaussian(-89463, -703)),
    (173, 4320, 2160, 89958, 42, Regular(-89958, 359958)),
    (193, 1440, 721, 90000, 0, Regular(-90000, -250)),
    (201, 65, 65, -20826, -150000, North(-105000, 381000)),
    (202, 65, 43, 7838, -141028, North(-105000, 190500)),
    (203, 45, 39, 19132, -185837, North(-150000, 190500)),
    (204, 93, 68, -25000, 110000, Mercator(60644, -109129, 160000, 20000)),
    (205, 45, 39, 616, -84904, North(-60000, 190500)),
    (206, 51, 41, 22289, -117991, Lambert(-95000, 81271, 25000)),
    (207, 49, 35, 42085, -175641, North(-150000, 95250)),
    (208, 29, 27, 9343, -167315, Mercator(28092, -145878, 80000, 20000)),
    (210, 25, 25, 9000, -77000, Mercator(26422, -58625, 80000, 20000)),
    (211, 93, 65, 12190, -133459, Lambert(-95000, 81271, 25000)),
    (212, 185, 129, 12190, -133459, Lambert(-95000, 40635, 25000)),
    (213, 129, 85, 7838, -141028, North(-105000, 95250)),
    (214, 97, 69, 42085, -175641, North(-150000, 47625)),
    (215, 369, 257, 12190, -133459, Lambert(-95000, 20318, 25000)),
    (216, 139, 107, 30000, -173000, North(-135000, 45000)),
    (217, 277, 213, 30000, -173000, North(-135000, 22500)),
    (218, 614, 428, 12190, -133459, Lambert(-95000, 12191, 25000)),
    (221, 349, 277, 1000, -145500, Lambert(-107000, 32463, 50000)),
    (223, 129, 129, -20826, -150000, North(-105000, 190500)),
    (224, 65, 65, 20826, 120000, South(-105000, 381000)),
    (226, 737, 513, 12190, -133459, Lambert(-95000, 10159, 25000)),
    (227, 1473, 1025, 12190, -133459, Lambert(-95000, 5079, 25000)),
    (235, 720, 360, 89750, 250, Regular(-89750, -250)),
    (236, 151, 113, 16281, 233862, Lambert(-95000, 40635, 25000)),
    (240, 1121, 881, 23098, -119036, North(-105000, 4763)),
    (242, 553, 425, 30000, -173000, North(-135000, 11250)),
    (252, 301, 225, 16281, 233862, Lambert(-95000, 20318, 25000)),
];

/// The points in each row of a WAFS octant, from the equator to the pole.
const OCTANT_ROWS: [u8; 73] = [
    73, 73, 73, 73, 73, 73, 73, 73, 72, 72, 72, 71, 71, 71, 70, 70, 69, 69, 68, 67, 67, 66, 65, 65,
    64, 63, 62, 61, 60, 60, 59, 58, 57, 56, 55, 54, 52, 51, 50, 49, 48, 47, 45, 44, 43, 42, 40, 39,
    38, 36, 35, 33, 32, 30, 29, 28, 26, 25, 23, 22, 20, 19, 17, 16, 14, 12, 11, 9, 8, 6, 5, 3, 2,
];

pub(super) fn place(draft: &mut Draft, centre: u16, number: u8) -> Placed {
    // WMO's exchange grids mean the same at every centre.
    let known = |grid: &&(u8, _, _, _, _, Kind)| {
        grid.0 == number && (is_noaa(centre) || matches!(grid.5, Hemisphere(..) | Octant(..)))
    };
    let Some(&(_, columns, rows, lat, lon, kind)) = GRIDS.iter().find(known) else {
        return draft.unsupported(
            1,
            &format!(
                "There is no grid description, and grid {number} of centre {centre} is unknown"
            ),
        );
    };
    let message =
        format!("There is no grid description, so NCEP's predefined grid {number} is used.");
    draft.remark(Severity::Note, "grid-predefined", 1, message);

    let degrees = |thousandths: i32| f64::from(thousandths) / 1e3;
    let place = |lat, lon| LatLon::new(degrees(lat), degrees(lon));
    let plane = |step: i32| Plane {
        earth: NCEP_SPHERE,
        first: place(lat, lon),
        dx: step.into(),
        dy: step.into(),
    };
    (draft.columns, draft.rows, draft.scanning) =
        (columns.into(), rows.into(), Scanning(Scanning::NORTHWARDS));
    match kind {
        Regular(last_lat, last_lon)
        | Gaussian(last_lat, last_lon)
        | Hemisphere(last_lat, last_lon)
        | Octant(last_lat, last_lon) => {
            if last_lat < lat {
                draft.scanning = Scanning::default();
            }
            draft.row_lengths = row_lengths(draft, kind, lat < 0);
            let grid = LatLonGrid {
                crs: Crs::lat_lon(NCEP_SPHERE),
                first: place(lat, lon),
                last: place(last_lat, last_lon),
                lon_step: None,
                lat_step: None,
                gaussian_n: matches!(kind, Gaussian(..)).then_some(draft.rows / 2),
                unit: UNIT,
                octet: 1,
            };
            grid.place(draft)
        }
        Mercator(last_lat, last_lon, step, true_lat) => {
            plane(step).mercator(draft, degrees(true_lat), place(last_lat, last_lon), 1)
        }
        North(meridian, step) => plane(step).polar(draft, degrees(meridian), POLAR_TRUE_LAT, 0),
        South(meridian, step) => plane(step).polar(draft, degrees(meridian), -POLAR_TRUE_LAT, 0),
        Lambert(meridian, step, tangent) => {
            plane(step).lambert(draft, place(tangent, meridian), [degrees(tangent); 2], 0)
        }
    }
}

fn row_lengths(draft: &Draft, kind: Kind, from_south_pole: bool) -> Option<Vec<u32>> {
    let mut rows: Vec<u32> = match kind {
        // Some producers repeat the pole to fill its row.
        Hemisphere(..) if draft.declared == draft.described_points() => return None,
        Hemisphere(..) => (1..draft.rows).map(|_| draft.columns).chain([1]).collect(),
        Octant(..) => OCTANT_ROWS.map(u32::from).into(),
        _ => return None,
    };
    if from_south_pole {
        rows.reverse();
    }
    Some(rows)
}
