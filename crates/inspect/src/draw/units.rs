//! Other units in which to show a field. The values themselves are never changed.

/// A unit in which values can be shown: the stored value times a factor, plus an offset.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct DisplayUnit {
    name: &'static str,
    factor: f64,
    offset: f64,
}

const fn scaled(name: &'static str, factor: f64) -> DisplayUnit {
    shifted(name, factor, 0.0)
}

const fn shifted(name: &'static str, factor: f64, offset: f64) -> DisplayUnit {
    DisplayUnit {
        name,
        factor,
        offset,
    }
}

impl DisplayUnit {
    pub(super) const STORED: Self = scaled("", 1.0);

    /// The units that suit values stored in `unit`. Differences and spreads get no offset:
    /// a spread of 2 K is one of 2 °C.
    pub fn choices(unit: &str, is_difference: bool) -> Vec<Self> {
        let plain = unit.replace(['*', '^', ' '], "").to_lowercase();
        let mut choices = match plain.as_str() {
            "k" | "kelvin" | "degk" => {
                vec![shifted("°C", 1.0, -273.15), shifted("°F", 1.8, -459.67)]
            }
            "°c" | "degc" | "degree_celsius" | "celsius" => {
                vec![shifted("K", 1.0, 273.15), shifted("°F", 1.8, 32.0)]
            }
            "pa" => vec![scaled("hPa", 0.01), scaled("kPa", 0.001)],
            "ms-1" | "m/s" => vec![
                scaled("km/h", 3.6),
                scaled("kt", 3600.0 / 1852.0),
                scaled("mph", 3600.0 / 1609.344),
            ],
            "m" => vec![
                scaled("km", 0.001),
                scaled("mm", 1000.0),
                scaled("ft", 1.0 / 0.3048),
            ],
            "gpm" => vec![scaled("dam", 0.1)],
            "kgkg-1" | "kg/kg" => vec![scaled("g/kg", 1000.0)],
            "kgm-2s-1" | "kg/m2/s" => {
                vec![
                    scaled("kg m-2 h-1", 3600.0),
                    scaled("kg m-2 day-1", 86400.0),
                ]
            }
            "m3m-3" | "m3/m3" | "proportion" | "fraction" => vec![scaled("%", 100.0)],
            _ => Vec::new(),
        };
        if is_difference {
            choices.iter_mut().for_each(|choice| choice.offset = 0.0);
        }
        choices
    }

    /// The unit's symbol.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// A stored value in this unit.
    pub fn convert(&self, stored: f64) -> f64 {
        stored * self.factor + self.offset
    }
}
