//! One spelling for units: WMO's, as in `kg m-2 s-1`.

const NO_UNIT: [&str; 13] = [
    "",
    "-",
    "~",
    "numeric",
    "non-dim",
    "dimensionless",
    "unitless",
    "units",
    "flag",
    "categorical",
    "n/a",
    "numericsee note (1)",
    "unknown",
];

const SYMBOLS: [&str; 26] = [
    "kg", "g", "m", "km", "cm", "mm", "s", "h", "hr", "min", "day", "K", "Pa", "J", "W", "N", "sr",
    "mol", "Bq", "Hz", "V", "S", "psu", "deg", "flashes", "TECU",
];

pub fn normalise(unit: &str) -> String {
    let unit = unit.trim().replace("**", "").replace("Kg", "kg");
    let respelled = match unit.as_str() {
        _ if NO_UNIT.contains(&unit.to_lowercase().as_str()) => "",
        "(0 - 1)" | "0 - 1" | "0-1" | "Fraction" | "Fraction 0-1" => "fraction",
        "(-1 to 1)" => "",
        "Proportion" => "proportion",
        "percent" => "%",
        "dbZ" => "dBZ",
        "sec" => "s",
        "ms-1" => "m s-1",
        "m2s-1" => "m2 s-1",
        "Degree true" | "deg true" => "degree true",
        "deg c" | "degC" => "deg C",
        "kg/m2s" => "kg m-2 s-1",
        "(kg/m3)(m/s)" | "(kg/m^3)(m/s)" => "kg m-2 s-1",
        _ => return as_exponents(&unit).unwrap_or(unit),
    };
    respelled.into()
}

/// Rewrites `kg/m^2/s`. Anything less plain is left alone, since `J/m^2*K` can be read two ways.
fn as_exponents(unit: &str) -> Option<String> {
    let mut factors = Vec::new();
    for (index, factor) in unit.split('/').enumerate() {
        if index == 0 && (factor.is_empty() || factor == "1") {
            continue;
        }
        let symbol = factor.trim_end_matches(|c: char| c.is_ascii_digit() || c == '^');
        let power = factor[symbol.len()..].trim_start_matches('^');
        SYMBOLS.contains(&symbol).then_some(())?;
        let symbol = if symbol == "hr" { "h" } else { symbol };
        factors.push(match (index, power) {
            (0, _) => format!("{symbol}{power}"),
            (_, "") => format!("{symbol}-1"),
            _ => format!("{symbol}-{power}"),
        });
    }
    (!factors.is_empty()).then(|| factors.join(" "))
}

#[cfg(test)]
mod tests {
    use super::normalise;

    #[test]
    fn respells_plain_units_and_leaves_doubtful_ones() {
        for (given, wanted) in [
            ("kg/m^2/s", "kg m-2 s-1"),
            ("kg m**-2", "kg m-2"),
            ("J/Kg", "J kg-1"),
            ("/s", "s-1"),
            ("m^3/m^3", "m3 m-3"),
            ("Numeric", ""),
            ("J/m^2*K", "J/m^2*K"),
            ("0.001/s", "0.001/s"),
        ] {
            assert_eq!(normalise(given), wanted);
        }
    }
}
