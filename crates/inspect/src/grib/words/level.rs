//! Surfaces and layers in words.

use gridscope_grib::{Decimal, Product, Surface};
use gridscope_tables::{grib1, grib2};

use super::in_sentence;
use crate::Level;

const GROUND: u8 = 1;
/// Cumulonimbus base and top, whose height is the field's value.
const CLOUD_BOUNDS: [u8; 2] = [11, 12];
/// GLDAS-1 states this centre, and stores soil layer numbers where depths belong.
const GLDAS_1: u16 = 221;
const GRIB1_SOIL_LAYER: u8 = 112;

/// How one kind of surface is said: `{before}{value} {unit}{after}`.
struct Wording {
    kind: String,
    before: String,
    unit: Option<&'static str>,
    after: &'static str,
    /// From the unit of table 4.5 to `unit`.
    power_of_ten: i16,
    downward: bool,
}

impl Wording {
    fn of(kind: u8, centre: u16) -> Self {
        let (name, before, unit, after, power_of_ten, downward) = match kind {
            GROUND => ("surface", "surface ", None, "", 0, false),
            20 => ("isotherm", "", Some("K"), " isotherm", 0, false),
            100 => ("pressure level", "", Some("hPa"), "", -2, true),
            102 => ("altitude", "", Some("m"), " above mean sea level", 0, false),
            103 => (
                "height above ground",
                "",
                Some("m"),
                " above ground",
                0,
                false,
            ),
            104 => ("sigma level", "sigma level ", None, "", 0, true),
            105 => ("hybrid level", "hybrid level ", None, "", 0, false),
            106 => (
                "depth below ground",
                "",
                Some("m"),
                " below ground",
                0,
                true,
            ),
            107 => (
                "isentropic level",
                "",
                Some("K"),
                " isentropic level",
                0,
                false,
            ),
            108 => (
                "pressure above ground",
                "",
                Some("hPa"),
                " above ground",
                -2,
                false,
            ),
            109 => (
                "potential vorticity surface",
                "",
                Some("PVU"),
                " surface",
                6,
                false,
            ),
            150 => ("model level", "model level ", None, "", 0, true),
            151 => ("soil level", "soil level ", None, "", 0, true),
            160 => (
                "depth below sea level",
                "",
                Some("m"),
                " below sea level",
                0,
                true,
            ),
            _ => {
                let entry = grib2::code("4.5", kind.into(), centre);
                return Self::from_table(entry, kind);
            }
        };
        Self {
            kind: name.to_owned(),
            before: before.to_owned(),
            unit,
            after,
            power_of_ten,
            downward,
        }
    }

    fn from_table(entry: Option<gridscope_tables::Entry>, number: u8) -> Self {
        let entry = entry.filter(|entry| entry.status.has_meaning());
        let kind = entry.map_or_else(
            || format!("level type {number}"),
            |entry| in_sentence(entry.meaning),
        );
        let unit = entry
            .and_then(|entry| entry.unit)
            .filter(|&unit| !unit.eq_ignore_ascii_case("numeric"));
        Self {
            before: format!("{kind}{} ", if entry.is_some() { "" } else { " at" }),
            downward: kind.contains("depth") || unit.is_some_and(|unit| unit.ends_with("Pa")),
            kind,
            unit,
            after: "",
            power_of_ten: 0,
        }
    }

    /// Producers store 0 for a surface that has no value, such as the tropopause.
    fn value(&self, stored: Option<Decimal>, counts_from_zero: bool) -> Option<Decimal> {
        let value = stored?.times_power_of_ten(self.power_of_ten);
        (self.unit.is_some() || counts_from_zero || value != Decimal::from(0)).then_some(value)
    }

    fn level(self, first: Option<Decimal>, second: Option<Decimal>) -> Level {
        let (numbers, value) = match (first, second) {
            (Some(a), Some(b)) if a != b => {
                (format!("{a} to {b}"), Some((a.to_f64() + b.to_f64()) / 2.0))
            }
            (Some(only), _) | (None, Some(only)) => (only.to_string(), Some(only.to_f64())),
            (None, None) => (String::new(), None),
        };
        let text = match (value, self.unit) {
            (None, _) => self.kind.clone(),
            (Some(_), Some(unit)) => format!("{}{numbers} {unit}{}", self.before, self.after),
            (Some(_), None) => format!("{}{numbers}{}", self.before, self.after),
        };
        Level {
            text,
            kind: self.kind,
            value,
            unit: self.unit.map(str::to_owned),
            downward: self.downward,
        }
    }
}

pub(in crate::grib) fn level(product: &Product, centre: u16) -> Option<Level> {
    if let (GLDAS_1, Some((GRIB1_SOIL_LAYER, layer @ 1..=10))) = (centre, product.grib1_level) {
        return Some(Wording::of(151, centre).level(Some(i32::from(layer).into()), None));
    }
    let single = |surface: Surface| {
        let wording = Wording::of(surface.kind, centre);
        let is_filler = |&value: &Decimal| {
            surface.kind == GROUND || (CLOUD_BOUNDS.contains(&surface.kind) && value == 0.into())
        };
        let stored = surface.value.filter(|value| !is_filler(value));
        let value = wording.value(stored, matches!(surface.kind, 104 | 105 | 151));
        wording.level(value, None)
    };
    Some(match (product.first_surface, product.second_surface) {
        (Some(first), Some(second)) if first.kind != second.kind => {
            let (first, second) = (single(first), single(second));
            let kind = format!("{} to {}", first.kind, second.kind);
            Level {
                text: format!("{} to {}", first.text, second.text),
                kind,
                ..first
            }
        }
        (Some(first), Some(second)) if first.value != second.value => {
            let wording = Wording::of(first.kind, centre);
            let (top, bottom) = (
                wording.value(first.value, true),
                wording.value(second.value, true),
            );
            let mut layer = wording.level(top, bottom);
            match (top, bottom) {
                (Some(_), None) => layer.text = format!("from {}", layer.text),
                (None, Some(_)) => layer.text = format!("to {}", layer.text),
                _ => {}
            }
            layer
        }
        (Some(only), _) | (None, Some(only)) => single(only),
        (None, None) => {
            return product
                .grib1_level
                .and_then(|stored| grib1_level(stored, centre));
        }
    })
}

/// A GRIB1 level that has no counterpart in GRIB2.
fn grib1_level((kind, stored): (u8, u16), centre: u16) -> Option<Level> {
    if matches!(kind, 0 | u8::MAX) && matches!(stored, 0 | u16::MAX) {
        return None;
    }
    let wording = Wording::from_table(grib1::code(3, kind, centre), kind);
    let whole = |value: u16| Some(Decimal::from(i32::from(value)));
    Some(if grib1::is_layer(kind) && stored != 0 {
        wording.level(whole(stored >> 8), whole(stored & 0xff))
    } else {
        let value = wording.value(whole(stored), false);
        wording.level(value, None)
    })
}
