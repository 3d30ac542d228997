//! Members, percentiles, thresholds, constituents and bands in words.

use gridscope_grib::{Band, Bin, Bounds, Decimal, Member, Product, Tile};

use super::coded;

/// A satellite product may list hundreds of bands.
const BANDS_NAMED: usize = 4;

/// Stands where a threshold's unit goes, which is not known until the parameter has been named.
pub(in crate::grib) const PARAMETER_UNIT: &str = " {unit}";

pub(in crate::grib) fn variant(product: &Product, centre: u16) -> Option<String> {
    let micrometres = |what, bounds| Some(format!("{what} {}", range(bounds, 6, "µm")?));
    let parts = [
        product
            .constituent
            .map(|code| match gridscope_tables::constituent(code) {
                Some(name) => super::in_sentence(name),
                None => format!("constituent {code}"),
            }),
        product
            .particle_size
            .and_then(|bounds| micrometres("size", bounds)),
        product
            .wavelength
            .and_then(|bounds| micrometres("wavelength", bounds)),
        product
            .wave_period
            .and_then(|bounds| Some(format!("wave period {}", range(bounds, 0, "s")?))),
        product
            .wave_direction
            .map(|direction| bin("direction", direction, "°")),
        product
            .wave_frequency
            .map(|frequency| bin("frequency", frequency, " Hz")),
        bands(&product.bands),
        product.tile.as_ref().map(|found| tile(found, centre)),
        product.probability.map(probability),
        product
            .percentile
            .map(|percentile| format!("percentile {percentile}")),
        product.member.map(member),
        product.derived.map(|code| derived(code, centre)),
        product
            .process_type
            .filter(|code| matches!(code, 6 | 7))
            .and_then(|code| coded("4.3", code, centre)),
    ];
    let parts: Vec<String> = parts.into_iter().flatten().collect();
    (!parts.is_empty()).then(|| parts.join(", "))
}

fn member(member: Member) -> String {
    let number = member.number;
    match member.kind {
        Some(0 | 1) if number == 0 => "control member".to_owned(),
        Some(0 | 1) => format!("control member {number}"),
        Some(2) => format!("member {number} (negative)"),
        _ => format!("member {number}"),
    }
}

fn derived(code: u8, centre: u16) -> String {
    match code {
        0 => "ensemble mean".to_owned(),
        4 => "ensemble spread".to_owned(),
        _ => coded("4.7", code, centre).unwrap_or_else(|| format!("ensemble product {code}")),
    }
}

/// Code table 4.9.
fn probability(bounds: Bounds) -> String {
    let limit =
        |value: Option<Decimal>| value.map_or_else(|| "?".to_owned(), |value| value.to_string());
    let (lower, upper) = (limit(bounds.lower), limit(bounds.upper));
    let event = match bounds.kind {
        Some(0) => format!("below {lower}"),
        Some(1) => format!("above {upper}"),
        Some(2) => format!("from {lower} to {upper}"),
        Some(3) => format!("above {lower}"),
        Some(4) => format!("below {upper}"),
        Some(5) => format!("equal to {lower}"),
        Some(6) => return "probability above normal".to_owned(),
        Some(7) => return "probability near normal".to_owned(),
        Some(8) => return "probability below normal".to_owned(),
        Some(kind) => format!("of type {kind}, {lower} to {upper}"),
        None => format!("for {lower} to {upper}"),
    };
    format!("probability {event}{PARAMETER_UNIT}")
}

/// Code table 4.91. `None` when no limit is given.
fn range(bounds: Bounds, power_of_ten: i16, unit: &str) -> Option<String> {
    let [first, second] =
        [bounds.lower, bounds.upper].map(|limit| Some(limit?.times_power_of_ten(power_of_ten)));
    let limits = match (bounds.kind?, first, second) {
        (0, Some(limit), _) | (4, _, Some(limit)) => format!("below {limit}"),
        (3, Some(limit), _) | (1, _, Some(limit)) => format!("above {limit}"),
        (5, Some(limit), _) | (9, _, Some(limit)) => format!("up to {limit}"),
        (8, Some(limit), _) | (6, _, Some(limit)) => format!("from {limit}"),
        (11, Some(limit), _) | (_, Some(limit), None) | (_, None, Some(limit)) => limit.to_string(),
        (_, Some(first), Some(second)) => format!("{first} to {second}"),
        (_, None, None) => return None,
    };
    Some(format!("{limits} {unit}"))
}

fn bin(what: &str, bin: Bin, unit: &str) -> String {
    match bin.value {
        Some(value) => format!("{what} {value}{unit}"),
        None => format!("{what} {}", bin.number),
    }
}

fn bands(bands: &[Band]) -> Option<String> {
    let first = bands.first()?;
    let wavelength = |band: &Band| {
        let wave_number = band.wave_number?.to_f64();
        let micrometres = (1e8 / wave_number).round() / 100.0;
        // Some producers store a wavelength or a channel number in its place.
        let plausible = (0.1..=1e6).contains(&micrometres) && wave_number >= 100.0;
        (wave_number > 0.0).then(|| match plausible {
            true => format!("{micrometres} µm"),
            false => format!("wave number {wave_number} m-1"),
        })
    };
    let mut words: Vec<String> = Vec::new();
    words.extend(
        first
            .satellite
            .and_then(gridscope_tables::satellite)
            .map(str::to_owned),
    );
    words.extend(
        first
            .instrument
            .and_then(gridscope_tables::instrument)
            .map(str::to_owned),
    );
    match bands.len() {
        ..=BANDS_NAMED => {
            let wavelengths: Vec<String> = bands.iter().filter_map(wavelength).collect();
            words.extend((!wavelengths.is_empty()).then(|| wavelengths.join(" + ")));
        }
        count => words.push(format!("{count} bands")),
    }
    (!words.is_empty()).then(|| words.join(" "))
}

fn tile(tile: &Tile, centre: u16) -> String {
    let mut words = vec![
        tile.index
            .map_or_else(|| "tile".to_owned(), |index| format!("tile {index}")),
    ];
    words.extend(tile.kind.and_then(|kind| coded("4.252", kind, centre)));
    words.extend(
        tile.attributes
            .iter()
            .filter_map(|&attribute| coded("4.241", attribute, centre)),
    );
    words.join(" ")
}
