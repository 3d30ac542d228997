//! Centres' own templates. A local number means what its own centre says it means.

use super::{Items, wmo_template};

const JMA: u16 = 34;

/// The WMO template that a local one starts as, and the items that it adds.
pub(super) fn template(section: u8, number: u16, centre: u16) -> Option<[Items; 2]> {
    let ncep = crate::grid::is_noaa(centre);
    let extends = |number, own| Some([wmo_template(section, number)?, own]);
    match (section, number) {
        (3, 204 | 32768) if ncep => extends(0, &[]),
        // The same octets as 3.0 up to the first point, but then the centre of the grid.
        (3, 32769) if ncep => Some([wmo_template(3, 0)?.get(..14)?, NCEP_ROTATED]),
        (4, 50000) if centre == JMA => extends(0, JMA_FURTHER),
        (4, 50008 | 50009) if centre == JMA => extends(8, JMA_FURTHER),
        // Numbers from before WMO adopted these packings. Every centre used them alike.
        (5 | 7, 40000) => extends(40, &[]),
        (5 | 7, 40010) => extends(41, &[]),
        (5, 50001) => Some([SECOND_ORDER, &[]]),
        (5, 50002) => Some([SECOND_ORDER, SECOND_ORDER_DIFFERENCING]),
        _ => None,
    }
}

static NCEP_ROTATED: Items = items! {
    4 Angle "Latitude of the centre of the grid"
    4 Angle "Longitude of the centre of the grid"
    4 Unsigned "Di - i direction increment"
    4 Unsigned "Dj - j direction increment"
    1 Flags("3.4") "Scanning mode"
    4 Angle "La2 - latitude of last grid point"
    4 Angle "Lo2 - longitude of last grid point"
};

static JMA_FURTHER: Items = items! {
    0 Bytes "JMA's record of the sources used"
};

static SECOND_ORDER: Items = items! {
    4 Ieee "Reference value (R)"
    2 Signed "Binary scale factor (E)"
    2 Signed "Decimal scale factor (D)"
    1 Unsigned "Number of bits for each value"
    1 Unsigned "Number of bits for each first-order value"
    4 Unsigned "Number of groups"
    4 Unsigned "Number of second-order values"
    1 Unsigned "Number of bits for each group width"
    1 Unsigned "Number of bits for each group length"
};

static SECOND_ORDER_DIFFERENCING: Items = items! {
    1 Unsigned "Flags (128: alternate rows are reversed)"
    1 Unsigned "Order of spatial differencing"
    0 Bytes "Width, first values and bias of the differencing"
};
