//! NCEP's native model grids: rotated so that their centre lies at 0°, 0°, with corners given on
//! the unturned Earth. Their stored increments are too rough to use.

use gridscope_geo::{Crs, Earth, LatLon, Projection};

use super::draft::{Draft, Placed};
use super::scanning::{Line, Scanning, lattice};

/// The staggered E grid, whose second row starts half a step after the first.
pub(super) fn e_grid(draft: &mut Draft, earth: Earth, centre: LatLon, first: LatLon) -> Placed {
    if !draft.scanning.has(Scanning::ODD_ROWS_OFFSET) {
        draft.scanning.0 |= Scanning::EVEN_ROWS_OFFSET;
    }
    b_grid(draft, earth, centre, first, None)
}

/// The unstaggered grid. Without a last point, it mirrors the first.
pub(super) fn b_grid(
    draft: &mut Draft,
    earth: Earth,
    centre: LatLon,
    first: LatLon,
    last: Option<LatLon>,
) -> Placed {
    let projection = if centre.lat >= 0.0 {
        Projection::Rotated {
            south_pole: LatLon::new(centre.lat - 90.0, centre.lon),
            angle: 0.0,
        }
    } else {
        Projection::Rotated {
            south_pole: LatLon::new(-90.0 - centre.lat, centre.lon + 180.0),
            angle: 180.0,
        }
    };
    let crs = Crs::new(projection, earth)?;
    let (first_x, first_y) = crs.project(first).ok_or("the first point is not a place")?;
    let (last_x, last_y) = last
        .and_then(|last| crs.project(last))
        .unwrap_or((-first_x, -first_y));
    let x = Line::between(first_x, last_x, draft.columns);
    let y = Line::between(first_y, last_y, draft.rows);
    lattice(draft, crs, x, y)
}
