//! The quality layers in words.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::Sensor;

/// From the least significant bit. Spare bits are empty.
const SMOS: [&str; 16] = [
    "",
    "H-polarisation interference above threshold",
    "V-polarisation interference above threshold",
    "",
    "no product generated",
    "value out of range",
    "high retrieval DQX",
    "poor fit",
    "soil other than nominal",
    "rocks",
    "moderate or strong topography",
    "open water",
    "snow",
    "forest",
    "flood risk",
    "urban",
];

const AMSR2: [&str; 16] = [
    "overall quality good",
    "retrieved, quality not good",
    "failed: brightness temperature quality",
    "failed: other input quality",
    "not attempted",
    "cold desert",
    "snow or rain",
    "frozen ground",
    "green vegetation fraction 0-0.1",
    "green vegetation fraction 0.1-0.2",
    "green vegetation fraction 0.2-0.3",
    "green vegetation fraction 0.3-0.4",
    "green vegetation fraction 0.4-0.5",
    "green vegetation fraction 0.5 or more",
    "input brightness temperatures good",
    "real-time NDVI",
];

pub(super) fn describe(sensor: Sensor, bits: u16) -> Option<String> {
    match sensor {
        Sensor::AscatA | Sensor::AscatB | Sensor::AscatC => {
            let [quality, error] = bits.to_be_bytes();
            Some(format!(
                "estimated error {}; quality {}",
                hundredths(error),
                hundredths(quality)
            ))
        }
        Sensor::Smos => Some(set_flags(&SMOS, bits)),
        Sensor::Amsr2 => Some(set_flags(&AMSR2, bits)),
        _ => None,
    }
}

fn hundredths(byte: u8) -> String {
    format!("{}.{:02}", byte / 100, byte % 100)
}

fn set_flags(meanings: &[&'static str; 16], bits: u16) -> String {
    let set: Vec<&str> = (0..16)
        .filter(|bit| bits >> bit & 1 == 1)
        .map(|bit| meanings[bit])
        .filter(|meaning| !meaning.is_empty())
        .collect();
    if set.is_empty() {
        "no flag set".into()
    } else {
        set.join("; ")
    }
}
