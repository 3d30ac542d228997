//! The fixed octets of GRIB2's sections, which come before any template.

use super::Items;

/// Each section's name and fixed items, by its number.
pub(crate) static SECTIONS: [(&str, &[Items]); 9] = [
    ("Section 0: Indicator", &[INDICATOR]),
    ("Section 1: Identification", &[HEAD, IDENTIFICATION]),
    ("Section 2: Local use", &[HEAD]),
    ("Section 3: Grid definition", &[HEAD, GRID]),
    ("Section 4: Product definition", &[HEAD, PRODUCT]),
    ("Section 5: Data representation", &[HEAD, PACKING]),
    ("Section 6: Bitmap", &[HEAD, BITMAP]),
    ("Section 7: Data", &[HEAD]),
    ("Section 8: End", &[END]),
];

static HEAD: Items = items! {
    4 Unsigned "Length of the section"
    1 Unsigned "Number of the section"
};

static INDICATOR: Items = items! {
    4 Text "Start marker"
    2 Bytes "Reserved"
    1 Code("0.0") "Discipline"
    1 Unsigned "Edition"
    8 Unsigned "Length of the message"
};

static IDENTIFICATION: Items = items! {
    2 Code("C-11") "Originating centre"
    2 Code("C-12") "Originating sub-centre"
    1 Unsigned "Version of the master tables"
    1 Unsigned "Version of the local tables"
    1 Code("1.2") "Significance of the reference time"
    7 Time "Reference time"
    1 Code("1.3") "Production status"
    1 Code("1.4") "Type of data"
};

/// Follows the fixed octets of section 1 when it has a template.
pub(crate) static IDENTIFICATION_TEMPLATE: Items = items! {
    2 Code("1.5") "Identification template"
};

static GRID: Items = items! {
    1 Code("3.0") "Source of the grid definition"
    4 Unsigned "Number of data points"
    1 Unsigned "Octets for each number in the list of points"
    1 Code("3.11") "Meaning of the list of points"
    2 Code("3.1") "Grid definition template"
};

static PRODUCT: Items = items! {
    2 Unsigned "Number of coordinate values after the template"
    2 Code("4.0") "Product definition template"
};

/// How every product template starts, an unknown one too.
pub(crate) static PARAMETER: Items = items! {
    1 Code("4.1") "Parameter category"
    1 Code("4.2") "Parameter number"
};

static PACKING: Items = items! {
    4 Unsigned "Number of values packed"
    2 Code("5.0") "Data representation template"
};

static BITMAP: Items = items! {
    1 Code("6.0") "Bitmap indicator"
};

pub(crate) static END: Items = items! {
    4 Text "End marker"
};

/// How ECMWF starts section 2.
pub(crate) static ECMWF_LOCAL_USE: Items = items! {
    2 Unsigned "ECMWF local definition"
    2 Unsigned "Archive class"
    2 Unsigned "Archive type"
    2 Unsigned "Archive stream"
    4 Text "Experiment version"
};
