//! Numbers in a section, addressed as the specifications address them: big-endian, from octet 1.

/// A section's bytes. Octets past the end read as absent, so a short section never panics.
#[derive(Clone, Copy)]
pub(crate) struct Octets<'a>(pub &'a [u8]);

impl<'a> Octets<'a> {
    pub fn get(self, octet: usize, width: usize) -> Option<&'a [u8]> {
        self.0.get(octet.checked_sub(1)?..)?.get(..width)
    }

    /// An unsigned number, or 0 past the end.
    pub fn uint(self, octet: usize, width: usize) -> u64 {
        self.get(octet, width).map_or(0, unsigned)
    }

    /// An unsigned number, unless it is missing or past the end.
    pub fn present(self, octet: usize, width: usize) -> Option<u64> {
        self.get(octet, width)
            .filter(|bytes| !is_missing(bytes))
            .map(unsigned)
    }

    pub fn u8(self, octet: usize) -> u8 {
        self.uint(octet, 1) as u8
    }

    pub fn u16(self, octet: usize) -> u16 {
        self.uint(octet, 2) as u16
    }

    pub fn i16(self, octet: usize) -> i16 {
        self.get(octet, 2).map_or(0, signed) as i16
    }
}

pub(crate) fn unsigned(bytes: &[u8]) -> u64 {
    bytes
        .iter()
        .fold(0, |number, &byte| number << 8 | u64::from(byte))
}

/// GRIB's signed numbers are a sign bit and a magnitude. Test [`is_missing`] first.
pub(crate) fn signed(bytes: &[u8]) -> i64 {
    let Some((&first, rest)) = bytes.split_first() else {
        return 0;
    };
    let magnitude = rest.iter().fold(i64::from(first & 0x7f), |number, &byte| {
        number << 8 | i64::from(byte)
    });
    if first & 0x80 == 0 {
        magnitude
    } else {
        magnitude.wrapping_neg()
    }
}

pub(crate) fn is_missing(bytes: &[u8]) -> bool {
    bytes.iter().all(|&byte| byte == 0xff)
}

/// GRIB1's four-octet real: a sign, a power of 16 in excess 64, and a 24-bit fraction.
pub(crate) fn ibm_float(bytes: &[u8]) -> f64 {
    let bits = unsigned(bytes);
    let magnitude =
        (bits & 0xff_ffff) as f64 * 2f64.powi(4 * ((bits >> 24 & 0x7f) as i32 - 64) - 24);
    if bits >> 31 == 0 {
        magnitude
    } else {
        -magnitude
    }
}
