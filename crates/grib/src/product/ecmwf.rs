//! Product facts from ECMWF's extension of GRIB1's product section.

use super::{Band, Bin, Bounds, Member, Product};
use crate::Decimal;
use crate::octets::Octets;

const ECMWF: u8 = 98;
// Types of data in ECMWF's archive.
const CONTROL: u8 = 10;
const PERTURBED: u8 = 11;
const ENSEMBLE_MEAN: u8 = 17;
const ENSEMBLE_DEVIATION: u8 = 18;

/// Other centres borrow the extension by naming ECMWF as their sub-centre.
pub(crate) fn has_ecmwf_extension(section: Octets<'_>) -> bool {
    section.0.len() >= 49 && (section.u8(5) == ECMWF || section.u8(26) == ECMWF)
}

pub(super) fn read(section: Octets<'_>, product: &mut Product) {
    let (definition, data_type) = (section.u8(41), section.u8(43));
    let (number, count) = match definition {
        1 | 13 | 18 | 26 | 30 | 36 | 37 => (section.uint(50, 1), section.uint(51, 1)),
        4 => (section.uint(50, 1), 0),
        12 => (section.uint(50, 2), section.uint(63, 2)),
        15 => (section.uint(50, 2), section.uint(56, 2)),
        16 | 23 => (section.uint(50, 2), 0),
        _ => (0, 0),
    };
    let seasonal = matches!(definition, 12 | 15 | 16 | 23);
    match data_type {
        ENSEMBLE_MEAN => product.derived = Some(0),
        ENSEMBLE_DEVIATION => product.derived = Some(4),
        _ if number > 0 || count > 1 || seasonal || matches!(data_type, CONTROL | PERTURBED) => {
            let kind = match data_type {
                CONTROL => Some(1),
                PERTURBED => Some(3),
                _ => None,
            };
            product.member = Some(Member {
                number: number as u32,
                kind,
                count: (count > 0).then_some(count as u32),
            });
        }
        _ => {}
    }
    match definition {
        5 => product.probability = probability(section),
        13 => {
            let directions = usize::from(section.u8(54));
            product.wave_direction = bin(section, section.u8(52), 101, section.uint(56, 4));
            product.wave_frequency = bin(
                section,
                section.u8(53),
                101 + 4 * directions,
                section.uint(60, 4),
            );
        }
        24 => {
            let number = |octet| section.present(octet, 2).map(|number| number as u16);
            product.bands.push(Band {
                satellite: number(50),
                instrument: number(52),
                ..Band::default()
            });
        }
        _ => {}
    }
}

fn probability(section: Octets<'_>) -> Option<Bounds> {
    let scale = crate::octets::signed(section.get(52, 1)?) as i16;
    let limit = |octet| Some(Decimal::new(section.i16(octet).into(), scale));
    match section.u8(53) {
        1 => Some(Bounds {
            kind: Some(3),
            lower: limit(54),
            upper: None,
        }),
        2 => Some(Bounds {
            kind: Some(4),
            lower: None,
            upper: limit(56),
        }),
        3 => Some(Bounds {
            kind: Some(2),
            lower: limit(54),
            upper: limit(56),
        }),
        _ => None,
    }
}

/// Entry `number` of the list at octet `list`, whose values were multiplied by `factor`.
fn bin(section: Octets<'_>, number: u8, list: usize, factor: u64) -> Option<Bin> {
    let scaled = section.present(list + 4 * usize::from(number.checked_sub(1)?), 4);
    let value = scaled
        .filter(|_| factor > 0)
        .map(|scaled| Decimal::new((scaled * 1_000_000_000 / factor) as i64, 9));
    Some(Bin {
        number: number.into(),
        value,
    })
}
