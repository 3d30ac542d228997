//! Natural Earth's 1:50 million coastlines, as `coastlines.py` beside this file packs them.

use gridscope_geo::LatLon;

/// Lines of steps, each a signed byte east and one north. [`NEW_LINE`] and two 16-bit coordinates start a line.
const PACKED: &[u8] = include_bytes!("coastlines.bin");
const NEW_LINE: u8 = 0x80;
const STEPS_PER_DEGREE: f64 = 100.0;

pub(super) fn coastlines() -> Vec<Vec<LatLon>> {
    let mut lines: Vec<Vec<LatLon>> = Vec::new();
    let (mut rest, mut lon, mut lat) = (PACKED, 0_i16, 0_i16);
    loop {
        match *rest {
            [NEW_LINE, a, b, c, d, ref tail @ ..] => {
                (lon, lat, rest) = (i16::from_le_bytes([a, b]), i16::from_le_bytes([c, d]), tail);
                lines.push(Vec::new());
            }
            [east, north, ref tail @ ..] => {
                (lon, lat, rest) = (
                    lon + i16::from(east as i8),
                    lat + i16::from(north as i8),
                    tail,
                );
            }
            _ => return lines,
        }
        if let Some(line) = lines.last_mut() {
            line.push(LatLon::new(
                f64::from(lat) / STEPS_PER_DEGREE,
                f64::from(lon) / STEPS_PER_DEGREE,
            ));
        }
    }
}
