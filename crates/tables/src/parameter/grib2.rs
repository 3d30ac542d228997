//! GRIB2 parameters: WMO's, then the centre's own.

use alloc::borrow::Cow;
use alloc::format;

use super::{Parameter, row};
use crate::common::{DWD, ECMWF, NCEP, NDFD, table_owner};
use crate::sheet::{
    DWD_PARAMETERS, ECMWF_PARAMETERS, MRMS_PARAMETERS, NCEP_PARAMETERS, NDFD_PARAMETERS, Row,
    Sheet, WMO_PARAMETERS,
};
use crate::{Code, Header, Status, centre_short};

const WMO_TABLE: &str = "WMO GRIB2 version 37";

struct LocalTable {
    sheet: &'static Sheet,
    name: &'static str,
}

static NCEP_TABLE: LocalTable = LocalTable {
    sheet: &NCEP_PARAMETERS,
    name: "NCEP GRIB2 local version 1",
};
static NDFD_TABLE: LocalTable = LocalTable {
    sheet: &NDFD_PARAMETERS,
    name: "NDFD local",
};
static MRMS_TABLE: LocalTable = LocalTable {
    sheet: &MRMS_PARAMETERS,
    name: "MRMS 12.2",
};
static ECMWF_TABLE: LocalTable = LocalTable {
    sheet: &ECMWF_PARAMETERS,
    name: "ECMWF GRIB2 local",
};
static DWD_TABLE: LocalTable = LocalTable {
    sheet: &DWD_PARAMETERS,
    name: "DWD GRIB2 local",
};

/// The weather service's Meteorological Development Laboratory, which also makes NDFD.
const MDL: u16 = 14;
/// In code table 4.10.
const ACCUMULATION: u8 = 1;

pub(super) fn resolve(parts: [u8; 3], header: &Header) -> Parameter {
    let code = Code::grib2(parts[0], parts[1], parts[2]);
    wmo(code)
        .map(|parameter| over_time(parameter, header))
        .or_else(|| local(code, parts, header))
        .unwrap_or_else(|| {
            let status = if parts.contains(&255) {
                Status::Missing
            } else if parts.iter().any(|&part| part >= 192) {
                Status::UnknownLocal
            } else {
                Status::Reserved
            };
            Parameter::unnamed(code, status)
        })
}

/// WMO lists rates and fluxes by the second. Accumulating them multiplies the unit by seconds.
fn over_time(mut parameter: Parameter, header: &Header) -> Parameter {
    if let Some(Cow::Borrowed(unit)) = parameter.unit
        && header.statistic == Some(ACCUMULATION)
    {
        let total = match unit {
            "W m-2" => "J m-2",
            "N m-2" => "N m-2 s",
            _ => unit.strip_suffix(" s-1").unwrap_or(unit),
        };
        parameter.unit = Some(total.into());
    }
    parameter
}

pub(super) fn wmo(code: Code) -> Option<Parameter> {
    let Code::Grib2 {
        discipline,
        category,
        number,
    } = code
    else {
        return None;
    };
    WMO_PARAMETERS
        .get(&[discipline, category, number].map(u32::from))
        .map(from_wmo_row)
}

fn from_wmo_row(row: Row) -> Parameter {
    let status = if row.cell(4) == Some("D") {
        Status::Deprecated
    } else {
        Status::Assigned
    };
    Parameter {
        status,
        ..row::parameter(code_of(row), row, WMO_TABLE)
    }
}

fn code_of(row: Row) -> Code {
    Code::grib2(row.key(0) as u8, row.key(1) as u8, row.key(2) as u8)
}

fn local(code: Code, parts: [u8; 3], header: &Header) -> Option<Parameter> {
    let owner = table_owner(header.centre);
    let (tables, own): (&[&LocalTable], _) = match (owner, parts[0]) {
        (NCEP, 209) => (&[&MRMS_TABLE], true),
        (NCEP, _) if header.centre == NDFD => (&[&NDFD_TABLE, &NCEP_TABLE], true),
        (NCEP, _) if header.sub_centre == MDL => (&[&NCEP_TABLE, &NDFD_TABLE], true),
        (NCEP, _) => (&[&NCEP_TABLE], header.centre == NCEP),
        (ECMWF, _) => (&[&ECMWF_TABLE], true),
        _ if header.sub_centre == ECMWF => (&[&ECMWF_TABLE], true),
        // Whoever converts ECMWF's GRIB1 with its software gets discipline 192.
        (_, 192) => (&[&ECMWF_TABLE], false),
        (DWD, _) => (&[&DWD_TABLE], header.centre == DWD),
        _ => return None,
    };
    let key = parts.map(u32::from);
    let mut parameter = tables
        .iter()
        .find_map(|table| row::best(*table.sheet, &key, code, header, table.name))?;
    if !own {
        note_borrowed(&mut parameter, header);
    }
    Some(parameter)
}

pub(super) fn note_borrowed(parameter: &mut Parameter, header: &Header) {
    let message = format!(
        "Local parameters of centre {} ({}) are named from the table \"{}\", which such files \
         usually follow.",
        header.centre,
        centre_short(header.centre).unwrap_or("unknown"),
        parameter.table.as_deref().unwrap_or_default()
    );
    parameter.note("local-table-borrowed", message);
}

/// Every row of every table.
pub(crate) fn all() -> impl Iterator<Item = Parameter> {
    let tables = [
        &NCEP_TABLE,
        &NDFD_TABLE,
        &MRMS_TABLE,
        &DWD_TABLE,
        &ECMWF_TABLE,
    ];
    let local = tables.into_iter().flat_map(|table| {
        table
            .sheet
            .rows()
            .map(|row| row::parameter(code_of(row), row, table.name))
    });
    WMO_PARAMETERS.rows().map(from_wmo_row).chain(local)
}
