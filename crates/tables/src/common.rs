//! Tables that both editions share: centres, satellites, instruments and constituents.

use crate::Entry;
use crate::sheet::{COMMON_CODES, NCEP_PROCESSES, SUB_CENTRES};

pub(crate) const NCEP: u16 = 7;
pub(crate) const NDFD: u16 = 8;
pub(crate) const DWD: u16 = 78;
pub(crate) const ECMWF: u16 = 98;
pub(crate) const NESDIS: u16 = 160;
pub(crate) const NOAA_RESEARCH: u16 = 161;
pub(crate) const NASA: u16 = 173;
pub(crate) const EUMETSAT: u16 = 254;

/// The centre whose local tables `centre` writes with: itself, unless it is known to borrow.
pub(crate) fn table_owner(centre: u16) -> u16 {
    match centre {
        // The weather service's other offices and NOAA's laboratories.
        NDFD | 9 | 59 | NOAA_RESEARCH => NCEP,
        // MeteoSwiss and the COSMO consortium run DWD's models.
        79 | 215 | 250 => DWD,
        _ => centre,
    }
}

fn meaning(table: u32, code: u16) -> Option<&'static str> {
    Entry::find(COMMON_CODES, &[table, code.into()])?.known_meaning()
}

/// An originating centre's name in WMO's common code table C-11 (C-1 for GRIB1).
pub fn centre(code: u16) -> Option<&'static str> {
    meaning(11, code)
}

/// The name by which a centre is commonly known, such as "DWD" for "Offenbach (RSMC)".
/// Centres with no such name get their name from [`centre`].
pub fn centre_short(code: u16) -> Option<&'static str> {
    Some(match code {
        1..=3 => "BoM",
        4..=6 => "Roshydromet",
        NCEP => "NCEP",
        NDFD | 9 => "US NWS",
        28 => "IMD",
        29 => "NCMRWF",
        34 | 35 => "JMA",
        38 | 39 => "CMA",
        40 => "KMA",
        46 => "CPTEC",
        53 | 54 => "CMC",
        57 => "US Air Force",
        58 => "FNMOC",
        59 => "NOAA GSL",
        60 => "NCAR",
        74 | 75 => "Met Office",
        DWD | 79 => "DWD",
        82 | 83 => "SMHI",
        84 | 85 => "Météo-France",
        86 => "FMI",
        88 => "MET Norway",
        94 => "DMI",
        ECMWF => "ECMWF",
        99 => "KNMI",
        NESDIS => "NOAA NESDIS",
        NOAA_RESEARCH => "NOAA OAR",
        NASA => "NASA",
        214 => "AEMET",
        215 => "MeteoSwiss",
        233 => "Met Éireann",
        250 => "COSMO",
        EUMETSAT => "EUMETSAT",
        _ => return centre(code),
    })
}

/// A sub-centre's name in common code table C-12. Sub-centre 0 means none, and has no name.
pub fn sub_centre(centre: u16, code: u16) -> Option<&'static str> {
    SUB_CENTRES.get(&[centre.into(), code.into()])?.cell(0)
}

/// The model or analysis behind a generating process identifier. Only NCEP's are known.
pub fn process(centre: u16, code: u8) -> Option<&'static str> {
    NCEP_PROCESSES
        .get(&[code.into()])
        .filter(|_| centre == NCEP)?
        .cell(0)
}

/// A satellite's name in common code table C-5.
pub fn satellite(code: u16) -> Option<&'static str> {
    meaning(5, code)
}

/// An instrument's short name in common code table C-8.
pub fn instrument(code: u16) -> Option<&'static str> {
    meaning(8, code)
}

/// A chemical constituent or aerosol type in common code table C-14.
pub fn constituent(code: u16) -> Option<&'static str> {
    meaning(14, code)
}
