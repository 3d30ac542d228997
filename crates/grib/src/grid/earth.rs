//! The figure of the Earth: GRIB2's code table 3.2, and what GRIB1 leaves to custom.

use gridscope_geo::Earth;

use super::draft::Draft;
use crate::Severity;
use crate::octets::{Octets, signed};

const SHAPE: usize = 15;
const WMO_SPHERE: Earth = Earth::sphere(6_367_470.0);
const MEAN_SPHERE: Earth = Earth::sphere(6_371_229.0);
pub(super) const NCEP_SPHERE: Earth = Earth::sphere(6_371_200.0);
const IAU_1965: Earth = Earth::ellipsoid(6_378_160.0, 6_356_775.0);
const AIRY_1830: Earth = Earth::ellipsoid(6_377_563.396, 6_356_256.909);
const SUN: Earth = Earth::sphere(695_990_000.0);

/// The figure that a section 3 declares. `in_metres` says that the grid's places depend on it.
pub(super) fn grib2(section: Octets, draft: &mut Draft, in_metres: bool) -> Earth {
    let shape = section.u8(SHAPE);
    let severity = if in_metres {
        Severity::Warning
    } else {
        Severity::Note
    };
    let mut slip = None;
    let mut radius = |octet| {
        let (stated, used) = radius(section, octet, if shape == 3 { 1000.0 } else { 1.0 })?;
        slip = slip.or((stated != used).then_some((octet, stated, used)));
        Some(used)
    };
    let declared = match shape {
        0 => Some(WMO_SPHERE),
        1 => radius(16).map(Earth::sphere),
        2 => Some(IAU_1965),
        3 | 7 => radius(21)
            .zip(radius(26))
            .filter(|&(major, minor)| (0.9 * major..=major).contains(&minor))
            .map(|(major, minor)| Earth::ellipsoid(major, minor)),
        4 => Some(Earth::GRS80),
        5 | 10 => Some(Earth::WGS84),
        6 => Some(MEAN_SPHERE),
        8 => Some(NCEP_SPHERE),
        9 => Some(AIRY_1830),
        11 => Some(SUN),
        _ => None,
    };
    if let Some((octet, stated, used)) = slip {
        let message =
            format!("The Earth's radius reads as {stated:e} m, a slip of units; {used} m is used.");
        draft.remark(severity, "earth-assumed", octet, message);
    }
    let frame = match shape {
        9 => Some((
            Severity::Note,
            "on the OSGB 1936 datum, up to about 120 m from WGS 84",
        )),
        10 => Some((
            Severity::Warning,
            "geomagnetic, so the map's coastlines do not apply",
        )),
        11 => Some((
            Severity::Warning,
            "on the Sun, so the map's coastlines do not apply",
        )),
        _ => None,
    };
    if let Some((severity, frame)) = frame {
        draft.remark(
            severity,
            "earth-frame",
            SHAPE,
            format!("The latitudes and longitudes are {frame}."),
        );
    }
    declared.unwrap_or_else(|| {
        let fault = match shape {
            1 | 3 | 7 => format!("Earth shape {shape} comes without usable radii"),
            255 => "The Earth's shape is missing".to_owned(),
            _ => format!("Earth shape {shape} is not in WMO's table"),
        };
        let effect = if in_metres {
            "Places may be off by up to 0.5% of their distance from the first point"
        } else {
            "The places on this grid do not depend on it"
        };
        let message = format!("{fault}, so a sphere of 6,371,229 m is assumed. {effect}.");
        draft.remark(severity, "earth-assumed", SHAPE, message);
        MEAN_SPHERE
    })
}

/// A radius in metres, as stated and as used: one that is the Earth's but for a power of ten is mended.
fn radius(section: Octets, octet: usize, unit: f64) -> Option<(f64, f64)> {
    let scale = section
        .present(octet, 1)
        .and(section.get(octet, 1))
        .map_or(0, signed);
    let digits = section.present(octet + 1, 4).filter(|&digits| digits > 0)? as f64;
    let stated = digits * unit / 10_f64.powi(scale as i32);
    let in_millions = digits * 1e6 / 10_f64.powi(digits.log10() as i32);
    if (6.3e6..6.4e6).contains(&in_millions) && !(6.3e6..6.4e6).contains(&stated) {
        return Some((stated, in_millions));
    }
    (1e5..1e9).contains(&stated).then_some((stated, stated))
}

/// GRIB1 names two figures, but NOAA has always computed on a sphere of its own.
pub(super) fn grib1(flags: u8, centre: u16, draft: &mut Draft, in_metres: bool) -> Earth {
    const OBLATE: u8 = 0x40;
    if flags & OBLATE != 0 {
        return IAU_1965;
    }
    if !matches!(centre, 7..=9) {
        return WMO_SPHERE;
    }
    if in_metres {
        let message = "GRIB1 cannot state the Earth's radius. This centre's usual 6,371,200 m is assumed, not WMO's 6,367,470 m.";
        draft.remark(Severity::Note, "earth-assumed", 17, message);
    }
    NCEP_SPHERE
}
