//! The evidence that a parameter's meaning depends on: its header, and its file.

use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::sync::Arc;
use core::fmt;

use crate::{Code, Parameter, UserTable, parameter, smops};

/// A date and hour in UTC, precise enough to tell one version of a product from the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Date {
    /// The year, in full.
    pub year: u16,
    /// The month, from 1.
    pub month: u8,
    /// The day, from 1.
    pub day: u8,
    /// The hour, from 0.
    pub hour: u8,
}

impl Date {
    /// A date as a header gives it. It is only ever compared, so it need not exist.
    pub const fn new(year: u16, month: u8, day: u8, hour: u8) -> Self {
        Self {
            year,
            month,
            day,
            hour,
        }
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{:04}-{:02}-{:02} {:02}Z",
            self.year, self.month, self.day, self.hour
        )
    }
}

/// What a field's own header says that bears on its name. Only the centre is required.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Header {
    /// The originating centre.
    pub centre: u16,
    /// The sub-centre, which marks NASA's GRIB1 tables and other centres' use of ECMWF's.
    pub sub_centre: u16,
    /// GRIB2's master table version; 255 when not given.
    pub master_version: u8,
    /// GRIB2's local table version.
    pub local_version: u8,
    /// The reference time.
    pub date: Option<Date>,
    /// The generating process identifier, which names the model.
    pub process: Option<u8>,
    /// GRIB1's predefined grid number.
    pub grid: Option<u8>,
    /// The type of the first surface (GRIB2 table 4.5), or GRIB1's level type.
    pub surface: Option<u8>,
    /// The type of the second surface.
    pub second_surface: Option<u8>,
    /// The statistical process (GRIB2 table 4.10), or GRIB1's time range indicator.
    pub statistic: Option<u8>,
    /// The type of generating process (GRIB2 table 4.3).
    pub process_type: Option<u8>,
    /// The chemical constituent or aerosol type (common table C-14).
    pub constituent: Option<u16>,
    /// The length of the time interval, in whole hours.
    pub interval_hours: Option<u32>,
}

impl Header {
    /// A header that gives the centre and nothing else.
    pub const fn new(centre: u16) -> Self {
        Self {
            centre,
            sub_centre: 0,
            master_version: 255,
            local_version: 1,
            date: None,
            process: None,
            grid: None,
            surface: None,
            second_surface: None,
            statistic: None,
            process_type: None,
            constituent: None,
            interval_hours: None,
        }
    }
}

/// What is known about a whole file, and what its user has asked for. It names parameters.
///
/// An empty context is enough for most codes. SMOPS and EUMETSAT reuse their numbers, so give it
/// all the file's codes and its name when you have them.
#[derive(Clone, Debug, Default)]
pub struct Context {
    codes: BTreeSet<Code>,
    pub(crate) file_name: String,
    pub(crate) smops: Option<smops::Version>,
    pub(crate) user_table: Option<Arc<UserTable>>,
}

impl Context {
    /// A context with no evidence.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds codes that the file holds. Order and repeats don't matter.
    #[must_use]
    pub fn with_codes(mut self, codes: impl IntoIterator<Item = Code>) -> Self {
        self.codes.extend(codes);
        self
    }

    /// Sets the file's name. Folders before it are ignored.
    #[must_use]
    pub fn with_file_name(mut self, path: &str) -> Self {
        self.file_name = path.rsplit(['/', '\\']).next().unwrap_or(path).into();
        self
    }

    /// Sets the SMOPS version, whatever the evidence says.
    #[must_use]
    pub fn with_smops(mut self, version: smops::Version) -> Self {
        self.smops = Some(version);
        self
    }

    /// Sets the user's table, which is asked before any other.
    #[must_use]
    pub fn with_user_table(mut self, table: impl Into<Arc<UserTable>>) -> Self {
        self.user_table = Some(table.into());
        self
    }

    /// Names a parameter. A code that no table has still gets an answer, saying why.
    pub fn parameter(&self, code: Code, header: &Header) -> Parameter {
        parameter::resolve(self, code, header)
    }

    /// The file's codes in order, `code` among them.
    pub(crate) fn codes_with(&self, code: Code) -> impl Iterator<Item = Code> {
        let absent = (!self.has(code)).then_some(code);
        self.codes.iter().copied().chain(absent)
    }

    pub(crate) fn has(&self, code: Code) -> bool {
        self.codes.contains(&code)
    }

    /// The numbers that the file holds in the category or table of `code`, its own among them.
    pub(crate) fn numbers_beside(&self, code: Code) -> BTreeSet<u8> {
        let others = self
            .codes
            .range(code.with_number(0)..=code.with_number(255));
        others.chain([&code]).map(|code| code.number()).collect()
    }

    /// Whether the file's name holds `word`, which is given in upper case.
    pub(crate) fn name_has(&self, word: &str) -> bool {
        self.file_name.to_ascii_uppercase().contains(word)
    }
}
