//! GRIB1's sections, which have no machine-readable source. Tables are named by their GRIB1 numbers.

use super::Counter::{A, B};
use super::Items;
use crate::octets::Octets;
use crate::product::has_ecmwf_extension;

pub(crate) static INDICATOR: Items = items! {
    4 Text "Start marker"
    3 Unsigned "Length of the message"
    1 Unsigned "Edition"
};

/// The layout of a product definition section.
pub(crate) fn product(section: Octets<'_>) -> Vec<Items> {
    let mut parts = vec![PRODUCT];
    if has_ecmwf_extension(section) {
        parts.extend([RESERVED, ECMWF]);
        parts.extend(ecmwf_definition(section.u8(41)));
    } else if section.u8(5) == 7
        && section.u8(26) == 2
        && section.u8(41) == 1
        && section.0.len() >= 45
    {
        parts.extend([RESERVED, NCEP_ENSEMBLE]);
    }
    parts
}

static PRODUCT: Items = items! {
    3 Unsigned "Length of the section"
    1 Unsigned "Version of the parameter table"
    1 Code("C-11") "Originating centre"
    1 Code("A") "Generating process"
    1 Unsigned "Number of the centre's predefined grid"
    1 Flags("1") "Sections present"
    1 Code("2") "Parameter"
    1 Code("3") "Type of level"
    2 Level "Level, or top and bottom of the layer"
    1 Unsigned "Year of the century"
    1 Unsigned "Month"
    1 Unsigned "Day"
    1 Unsigned "Hour"
    1 Unsigned "Minute"
    1 Code("4") "Unit of time"
    1 Unsigned "P1 - first period"
    1 Unsigned "P2 - second period"
    1 Code("5") "Time range indicator"
    2 Unsigned "Number of fields in the average or accumulation"
    1 Unsigned "Number of fields missing from it"
    1 Unsigned "Century"
    1 Code("C-12") "Originating sub-centre"
    2 Signed "Decimal scale factor (D)"
};

static RESERVED: Items = items! {
    12 Bytes "Reserved"
};

static NCEP_ENSEMBLE: Items = items! {
    1 Unsigned "Application (1: ensemble)"
    1 Unsigned "Type of ensemble field"
    1 Unsigned "Identification number"
    1 Unsigned "Ensemble product"
    1 Unsigned "Spatial smoothing"
};

static ECMWF: Items = items! {
    1 Unsigned "ECMWF local definition"
    1 Unsigned "Archive class"
    1 Unsigned "Archive type"
    2 Unsigned "Archive stream"
    4 Text "Experiment version"
};

/// What ECMWF's local definitions hold from octet 50.
fn ecmwf_definition(number: u8) -> &'static [Items] {
    static DEFINITIONS: [(&[u8], &[Items]); 8] = [
        (&[1, 18, 26, 30, 36, 37], &[MEMBER]),
        (&[2], &[CLUSTER]),
        (&[5], &[PROBABILITY]),
        (&[12, 16], &[SEASONAL, MONTHLY_MEAN]),
        (&[13], &[MEMBER, WAVE_SPECTRUM]),
        (&[15, 23], &[SEASONAL]),
        (&[19], &[EXTREME_INDEX]),
        (&[24], &[SATELLITE]),
    ];
    DEFINITIONS
        .iter()
        .find(|(numbers, _)| numbers.contains(&number))
        .map_or(&[], |(_, parts)| parts)
}

static MEMBER: Items = items! {
    1 Unsigned "Ensemble member"
    1 Unsigned "Ensemble size"
};

static CLUSTER: Items = items! {
    1 Unsigned "Cluster"
    1 Unsigned "Number of clusters"
};

static EXTREME_INDEX: Items = items! {
    1 Unsigned "Index or quantile number"
    1 Unsigned "Ensemble size"
};

static PROBABILITY: Items = items! {
    1 Unsigned "Forecast probability number"
    1 Unsigned "Total number of forecast probabilities"
    1 Scale "Scale factor of the thresholds"
    1 Unsigned "Thresholds given (1: lower, 2: upper, 3: both)"
    2 Scaled "Lower threshold"
    2 Scaled "Upper threshold"
};

static SEASONAL: Items = items! {
    2 Unsigned "Ensemble member"
    2 Unsigned "System"
    2 Unsigned "Method"
};

static MONTHLY_MEAN: Items = items! {
    4 Unsigned "Verifying month"
    1 Unsigned "Averaging period in hours"
    2 Unsigned "Forecast month"
    2 Unsigned "Ensemble size"
};

static WAVE_SPECTRUM: Items = items! {
    1 Unsigned "Wave direction number"
    1 Unsigned "Wave frequency number"
    1 Count(A) "Number of wave directions"
    1 Count(B) "Number of wave frequencies"
    4 Unsigned "Factor by which directions are multiplied"
    4 Unsigned "Factor by which frequencies are multiplied"
    37 Bytes "Further keys and padding"
    0 Repeat(A, 1) "Direction"
    4 Unsigned "Scaled direction"
    0 Repeat(B, 1) "Frequency"
    4 Unsigned "Scaled frequency"
};

static SATELLITE: Items = items! {
    2 Code("C-5") "Satellite"
    2 Instrument "Instrument"
    2 Unsigned "Channel"
    1 Unsigned "Function code"
};

/// The layout of a grid description section, by its type in table 6.
pub(crate) fn grid(kind: u8) -> Vec<Items> {
    let mut parts = vec![GRID];
    match kind {
        0 | 10 | 20 | 30 => parts.extend([CORNERS, LATITUDE_STEP, SCANNING]),
        4 | 14 | 24 | 34 => parts.extend([CORNERS, GAUSSIAN_ROWS, SCANNING]),
        50 | 60 | 70 | 80 => parts.push(SPECTRAL),
        1 => parts.push(MERCATOR),
        5 => parts.push(POLAR),
        3 | 8 | 13 => parts.extend([POLAR, CONE]),
        90 => parts.push(SPACE_VIEW),
        201..=205 => parts.extend([STAGGERED, SCANNING]),
        _ => {}
    }
    if matches!(kind, 10 | 14 | 30 | 34 | 60 | 80) {
        parts.push(ROTATION);
    }
    if matches!(kind, 20 | 24 | 30 | 34 | 70 | 80) {
        parts.push(STRETCHING);
    }
    parts
}

static GRID: Items = items! {
    3 Unsigned "Length of the section"
    1 Unsigned "Number of vertical coordinate values"
    1 Unsigned "Octet where the lists start"
    1 Code("6") "Type of grid"
};

static CORNERS: Items = items! {
    2 Unsigned "Ni - number of points along a parallel"
    2 Unsigned "Nj - number of points along a meridian"
    3 Angle "La1 - latitude of first grid point"
    3 Angle "Lo1 - longitude of first grid point"
    1 Flags("7") "Resolution and component flags"
    3 Angle "La2 - latitude of last grid point"
    3 Angle "Lo2 - longitude of last grid point"
    2 Angle "Di - i direction increment"
};

static LATITUDE_STEP: Items = items! {
    2 Angle "Dj - j direction increment"
};

static GAUSSIAN_ROWS: Items = items! {
    2 Unsigned "N - number of parallels between a pole and the Equator"
};

static SCANNING: Items = items! {
    1 Flags("8") "Scanning mode"
    4 Bytes "Reserved"
};

static STAGGERED: Items = items! {
    2 Unsigned "Ni - number of points in a row"
    2 Unsigned "Nj - number of rows"
    3 Angle "La1 - latitude of first grid point"
    3 Angle "Lo1 - longitude of first grid point"
    1 Flags("7") "Resolution and component flags"
    3 Signed "Latitude of the centre of the grid, or number of mass points in a row"
    3 Signed "Longitude of the centre of the grid, or number of rows"
    2 Angle "Di - i direction increment"
    2 Angle "Dj - j direction increment"
};

static ROTATION: Items = items! {
    3 Angle "Latitude of the southern pole of projection"
    3 Angle "Longitude of the southern pole of projection"
    4 Ibm "Angle of rotation of projection"
};

static STRETCHING: Items = items! {
    3 Angle "Latitude of the pole of stretching"
    3 Angle "Longitude of the pole of stretching"
    4 Ibm "Stretching factor"
};

static SPECTRAL: Items = items! {
    2 Unsigned "J - pentagonal resolution parameter"
    2 Unsigned "K - pentagonal resolution parameter"
    2 Unsigned "M - pentagonal resolution parameter"
    1 Unsigned "Representation type"
    1 Unsigned "Representation mode"
    18 Bytes "Reserved"
};

static MERCATOR: Items = items! {
    2 Unsigned "Ni - number of points along a parallel"
    2 Unsigned "Nj - number of points along a meridian"
    3 Angle "La1 - latitude of first grid point"
    3 Angle "Lo1 - longitude of first grid point"
    1 Flags("7") "Resolution and component flags"
    3 Angle "La2 - latitude of last grid point"
    3 Angle "Lo2 - longitude of last grid point"
    3 Angle "Latin - latitude at which the cylinder cuts the Earth"
    1 Bytes "Reserved"
    1 Flags("8") "Scanning mode"
    3 Unsigned "Di - longitudinal grid length in metres"
    3 Unsigned "Dj - latitudinal grid length in metres"
};

static POLAR: Items = items! {
    2 Unsigned "Nx - number of points along the x-axis"
    2 Unsigned "Ny - number of points along the y-axis"
    3 Angle "La1 - latitude of first grid point"
    3 Angle "Lo1 - longitude of first grid point"
    1 Flags("7") "Resolution and component flags"
    3 Angle "LoV - orientation of the grid"
    3 Unsigned "Dx - x-direction grid length in metres"
    3 Unsigned "Dy - y-direction grid length in metres"
    1 Flags("3.5") "Projection centre flag"
    1 Flags("8") "Scanning mode"
};

static CONE: Items = items! {
    3 Angle "Latin 1 - first latitude at which the cone cuts the sphere"
    3 Angle "Latin 2 - second latitude at which the cone cuts the sphere"
    3 Angle "Latitude of the southern pole of projection"
    3 Angle "Longitude of the southern pole of projection"
};

static SPACE_VIEW: Items = items! {
    2 Unsigned "Nx - number of columns"
    2 Unsigned "Ny - number of rows"
    3 Angle "Lap - latitude of sub-satellite point"
    3 Angle "Lop - longitude of sub-satellite point"
    1 Flags("7") "Resolution and component flags"
    3 Unsigned "dx - apparent diameter of Earth in grid lengths, in x-direction"
    3 Unsigned "dy - apparent diameter of Earth in grid lengths, in y-direction"
    2 Unsigned "Xp - x-coordinate of sub-satellite point"
    2 Unsigned "Yp - y-coordinate of sub-satellite point"
    1 Flags("8") "Scanning mode"
    3 Angle "Orientation of the grid"
    3 Unsigned "Nr - distance of the camera from the Earth's centre, in 10^-6 Earth radii"
    2 Unsigned "Xo - x-coordinate of origin of sector image"
    2 Unsigned "Yo - y-coordinate of origin of sector image"
};

pub(crate) static BITMAP: Items = items! {
    3 Unsigned "Length of the section"
    1 Unsigned "Number of unused bits at the end"
    2 Unsigned "Number of the centre's predefined bitmap (0: the bitmap follows)"
};

/// The layout of a binary data section up to its data, by the flags in octets 4 and 14.
pub(crate) fn data(section: Octets<'_>) -> Vec<Items> {
    let [spectral, complex, integers, more_flags] =
        [0x80, 0x40, 0x20, 0x10].map(|bit| section.u8(4) & bit != 0);
    match (spectral, complex) {
        (true, false) => vec![DATA, SPECTRAL_SIMPLE],
        (true, true) => vec![DATA, SPECTRAL_COMPLEX],
        (false, true) if section.u8(14) & 0x08 != 0 => {
            vec![DATA, SECOND_ORDER, SECOND_ORDER_EXTENDED]
        }
        (false, true) => vec![DATA, SECOND_ORDER],
        (false, false) if more_flags && integers => vec![DATA, IEEE],
        (false, false) if more_flags => vec![DATA, MATRIX],
        (false, false) => vec![DATA],
    }
}

static DATA: Items = items! {
    3 Unsigned "Length of the section"
    1 Flags("11") "Flags, and number of unused bits at the end"
    2 Signed "Binary scale factor (E)"
    4 Ibm "Reference value (R)"
    1 Unsigned "Number of bits for each packed value"
};

static IEEE: Items = items! {
    1 Code("5.7") "Precision"
};

static SPECTRAL_SIMPLE: Items = items! {
    4 Ibm "Real part of the (0, 0) coefficient"
};

static SPECTRAL_COMPLEX: Items = items! {
    2 Unsigned "N - octet where the packed values start"
    2 Signed "P - power of the Laplacian, in thousandths"
    1 Unsigned "JS - pentagonal resolution parameter of the unpacked subset"
    1 Unsigned "KS - pentagonal resolution parameter of the unpacked subset"
    1 Unsigned "MS - pentagonal resolution parameter of the unpacked subset"
};

static SECOND_ORDER: Items = items! {
    2 Unsigned "N1 - octet where the first-order values start"
    1 Unsigned "Extended flags"
    2 Unsigned "N2 - octet where the second-order values start"
    2 Unsigned "P1 - number of first-order values"
    2 Unsigned "P2 - number of second-order values"
    1 Unsigned "High octet of the number of groups"
};

static SECOND_ORDER_EXTENDED: Items = items! {
    1 Unsigned "Number of bits for each group width"
    1 Unsigned "Number of bits for each group length"
    2 Unsigned "NL - octet where the group lengths start"
};

static MATRIX: Items = items! {
    2 Unsigned "N - octet where the packed values start"
    1 Unsigned "Extended flags"
    2 Unsigned "NR - first dimension of each matrix"
    2 Unsigned "NC - second dimension of each matrix"
    1 Unsigned "Definition of the first dimension's coordinates"
    1 Count(A) "NC1 - number of coefficients for the first dimension"
    1 Unsigned "Definition of the second dimension's coordinates"
    1 Count(B) "NC2 - number of coefficients for the second dimension"
    1 Unsigned "Physical meaning of the first dimension"
    1 Unsigned "Physical meaning of the second dimension"
    0 Repeat(A, 1) "First dimension coefficient"
    4 Ibm "Coefficient"
    0 Repeat(B, 1) "Second dimension coefficient"
    4 Ibm "Coefficient"
};
