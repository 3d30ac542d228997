//! EUMETSAT's Optimal Cloud Analysis (OCA) in its three numberings, and its number 192.

use alloc::format;
use alloc::string::String;
use core::ops::RangeInclusive;

use super::grib2::wmo;
use super::{Label, Parameter};
use crate::common::EUMETSAT;
use crate::{Code, Context, Date, Header};

/// OCA's quantities and their units, in the order that every numbering keeps.
const OCA: [(&str, &str); 11] = [
    ("Measurement cost", ""),
    ("Upper layer cloud optical depth", ""),
    ("Upper layer cloud top pressure", "Pa"),
    ("Upper layer cloud effective radius", "m"),
    ("Error in upper layer cloud optical depth", ""),
    ("Error in upper layer cloud top pressure", "Pa"),
    ("Error in upper layer cloud effective radius", "m"),
    ("Lower layer cloud optical depth", ""),
    ("Lower layer cloud top pressure", "Pa"),
    ("Error in lower layer cloud optical depth", ""),
    ("Error in lower layer cloud top pressure", "Pa"),
];

const SCENE_TYPE: Code = Code::grib2(3, 0, 8);
const FIRE_DETECTION: Code = Code::grib2(3, 0, 9);
const LOCAL_192: Code = Code::grib2(3, 1, 192);
/// When EUMETSAT's document changed the numbers. The files may have changed on another day.
const RENUMBERED: Date = Date::new(2016, 11, 15, 0);
/// The master table version that adopted OCA's quantities.
const ADOPTED: u8 = 22;
/// The master table version from which WMO gives 3/1/30 and above to other quantities.
const REASSIGNED: u8 = 31;
const LOCAL_TABLE: &str = "EUMETSAT local version 1";

#[derive(Clone, Copy, PartialEq)]
enum Numbering {
    First,
    Second,
    Wmo,
}

impl Numbering {
    const ALL: [Self; 3] = [Self::First, Self::Second, Self::Wmo];

    fn start(self) -> Code {
        match self {
            Self::First => Code::grib2(3, 1, 24),
            Self::Second => Code::grib2(3, 1, 30),
            Self::Wmo => Code::grib2(3, 2, 30),
        }
    }

    fn table(self) -> &'static str {
        match self {
            Self::First => "EUMETSAT OCA until 2016",
            Self::Second => "EUMETSAT OCA from 2016, master versions up to 21",
            Self::Wmo => "WMO GRIB2 from version 22 (EUMETSAT OCA)",
        }
    }

    fn quantity(self, index: usize) -> Option<Parameter> {
        let &(name, unit) = OCA.get(index)?;
        let code = self
            .start()
            .with_number(self.start().number() + index as u8);
        let mut parameter = Parameter::local(code, "", name, unit, self.table());
        parameter.product = Some("EUMETSAT OCA");
        if let Some(wmo) = wmo(code).filter(|_| self == Self::Wmo) {
            (parameter.status, parameter.short_name) = (wmo.status, wmo.short_name);
        }
        Some(parameter)
    }

    fn get(self, code: Code) -> Option<Parameter> {
        let index = usize::from(code.number().checked_sub(self.start().number())?);
        let mut parameter = self.quantity(index).filter(|found| found.code == code)?;
        parameter.equivalents = (Self::ALL.into_iter().filter(|&other| other != self))
            .filter_map(|other| Some(other.quantity(index)?.into_reading()))
            .collect();
        Some(parameter)
    }

    fn migration(self) -> String {
        let (side, own, others) = match self {
            Self::First => (
                "before",
                "the local codes 3/1/24 to 34, in use until 2016",
                "3/1/30 to 40 from then on, and 3/2/30 to 40 from master table version 22",
            ),
            Self::Second => (
                "before",
                "the local codes 3/1/30 to 40",
                "3/1/24 to 34 until 2016, and 3/2/30 to 40 from master table version 22",
            ),
            Self::Wmo => (
                "after",
                "3/2/30 to 40, of which WMO has since deprecated all but the first",
                "3/1/30 to 40 up to master table version 21, and 3/1/24 to 34 until 2016",
            ),
        };
        format!(
            "This OCA product is from {side} EUMETSAT's move to WMO's descriptors: it uses {own}. \
             The same quantities, in the same order, are {others}."
        )
    }
}

pub(super) fn resolve(context: &Context, code: Code, header: &Header) -> Option<Parameter> {
    let Code::Grib2 {
        discipline: 3,
        category,
        number,
    } = code
    else {
        return None;
    };
    if header.centre != EUMETSAT {
        return None;
    }
    match (category, number) {
        (0, 8) => scene_type(context, header),
        (0, 9) => Some(Parameter {
            product: Some("EUMETSAT FIR"),
            ..wmo(code)?
        }),
        (1, 24..=40) => oca_in_category_1(context, code, header),
        (2, 30..=40) => {
            let mut parameter = Numbering::Wmo.get(code)?;
            parameter.note("oca-numbering", Numbering::Wmo.migration());
            Some(parameter)
        }
        (_, 192) => number_192(context, code),
        _ => None,
    }
}

fn holds(context: &Context, mut numbers: RangeInclusive<u8>) -> bool {
    numbers.any(|number| context.has(Code::grib2(3, 1, number)))
}

fn is_before_renumbering(header: &Header) -> bool {
    header.date.is_some_and(|date| date < RENUMBERED)
}

fn scene_type(context: &Context, header: &Header) -> Option<Parameter> {
    let mut parameter = wmo(SCENE_TYPE)?;
    if holds(context, 24..=29) || is_before_renumbering(header) {
        let at = parameter.legend.partition_point(|label| label.value < 113);
        parameter.legend.insert(
            at,
            Label {
                value: 113,
                meaning: "Multilayered cloud",
            },
        );
    }
    Some(parameter)
}

fn oca_in_category_1(context: &Context, code: Code, header: &Header) -> Option<Parameter> {
    let number = code.number();
    let migrated = (ADOPTED..255).contains(&header.master_version);
    let first = !migrated && (number < 30 || holds(context, 24..=29));
    let second = number > 34 || holds(context, 35..=40);
    if migrated {
        // A file this new means what WMO says, unless its other fields mark it as OCA.
        let is_oca = context.has(SCENE_TYPE) || holds(context, 33..=40) || context.name_has("OCA");
        if number < 30 || (header.master_version >= REASSIGNED && number < 33 && !is_oca) {
            return None;
        }
        let mut parameter = Numbering::Second.get(code)?;
        let message = "This OCA product declares a master table from after EUMETSAT's move to WMO's \
                       descriptors, but keeps the local codes 3/1/30 to 40. WMO's codes for the same \
                       quantities are 3/2/30 to 40.";
        parameter.note("oca-numbering", message.into());
        return Some(parameter);
    }
    let (numbering, other) = match (number, first, second) {
        (..30, ..) | (30..=34, true, false) => (Numbering::First, None),
        (35.., ..) | (_, false, true) => (Numbering::Second, None),
        _ if is_before_renumbering(header) => (Numbering::First, Some(Numbering::Second)),
        _ => (Numbering::Second, Some(Numbering::First)),
    };
    let mut parameter = numbering.get(code)?;
    if let Some(other) = other.and_then(|other| other.get(code)) {
        let why = match header.date {
            Some(_) => {
                "the file's other fields don't tell OCA's numberings apart, so its date decided"
            }
            None => "neither the file's other fields nor a date tell OCA's numberings apart",
        };
        parameter.doubt(other, why);
    }
    parameter.note("oca-numbering", numbering.migration());
    Some(parameter)
}

fn fire_probability() -> Parameter {
    let parameter = Parameter::local(LOCAL_192, "", "Fire probability", "%", LOCAL_TABLE);
    Parameter {
        product: Some("EUMETSAT FIR"),
        ..parameter
    }
}

fn aerosol_quality(code: Code) -> Parameter {
    let parameter = Parameter::local(
        code,
        "",
        "Aerosol product quality (0 to 100)",
        "",
        "EUMETSAT AES",
    );
    Parameter {
        product: Some("EUMETSAT AES"),
        ..parameter
    }
}

fn number_192(context: &Context, code: Code) -> Option<Parameter> {
    let (mut fire, mut aerosol) = (context.has(FIRE_DETECTION), holds(context, 20..=23));
    if fire == aerosol {
        (fire, aerosol) = (
            context.name_has("FIRG") || context.name_has("MSGFIR"),
            context.name_has("AES"),
        );
    }
    if aerosol && !fire {
        return Some(aerosol_quality(code));
    }
    let mut parameter = (code == LOCAL_192).then(fire_probability)?;
    if fire == aerosol {
        parameter.doubt(
            aerosol_quality(code),
            "the file's other fields don't say which product it is",
        );
    }
    Some(parameter)
}

/// Every local row.
pub(crate) fn all() -> impl Iterator<Item = Parameter> {
    let oca = Numbering::ALL
        .into_iter()
        .flat_map(|numbering| (0..OCA.len()).filter_map(move |index| numbering.quantity(index)));
    oca.chain([fire_probability(), aerosol_quality(LOCAL_192)])
}
