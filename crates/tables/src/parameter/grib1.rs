//! GRIB1 parameters: WMO's table 2, and the centres' own tables.

use alloc::format;

use super::grib2::note_borrowed;
use super::{Parameter, nasa, row};
use crate::common::{DWD, ECMWF, NASA, NCEP, table_owner};
use crate::sheet::{DWD_GRIB1_PARAMETERS, ECMWF_PARAMETERS, NCEP_GRIB1_PARAMETERS, Row};
use crate::{Code, Context, Header, Status};

/// ECMWF's GRIB1 tables are stored as the categories of this GRIB2 discipline.
const ECMWF_DISCIPLINE: u32 = 192;
const JMA: u16 = 34;

pub(super) fn resolve(context: &Context, table: u8, number: u8, header: &Header) -> Parameter {
    let code = Code::grib1(table, number);
    let standard = standard(code, header);
    nasa::resolve(context, code, header, standard).unwrap_or_else(|| {
        let status = match (table, number) {
            (_, 255) | (255, _) => Status::Missing,
            (128.., _) | (_, 128..) => Status::UnknownLocal,
            _ => Status::Reserved,
        };
        Parameter::unnamed(code, status)
    })
}

fn standard(code: Code, header: &Header) -> Option<Parameter> {
    let Code::Grib1 { table, number } = code else {
        return None;
    };
    if table < 128 && number < 128 {
        return wmo(code);
    }
    let owner = table_owner(header.centre);
    let key = [u32::from(table), number.into()];
    let mut parameter = match owner {
        NCEP | NASA => ncep(code, table),
        _ if owner == ECMWF || header.sub_centre == ECMWF => {
            let key = [ECMWF_DISCIPLINE, key[0], key[1]];
            return row::best(
                ECMWF_PARAMETERS,
                &key,
                code,
                header,
                format!("ECMWF GRIB1 table {table}"),
            );
        }
        DWD => row::best(
            DWD_GRIB1_PARAMETERS,
            &key,
            code,
            header,
            format!("DWD GRIB1 table {table}"),
        ),
        // JMA's reanalysis table and the ALADIN and HARMONIE one extend WMO's.
        _ if (owner, table) == (JMA, 200) || table == 253 => return extension_of_wmo(code, table),
        _ => None,
    }?;
    if owner != header.centre {
        note_borrowed(&mut parameter, header);
    }
    Some(parameter)
}

/// NCEP's table 2 is WMO's below 128, and gives the abbreviations.
fn wmo(code: Code) -> Option<Parameter> {
    let row = NCEP_GRIB1_PARAMETERS
        .get(&[2, code.number().into()])
        .filter(|_| code.number() < 128)?;
    Some(Parameter {
        status: Status::Assigned,
        ..row::parameter(code, row, "WMO GRIB1 table 2")
    })
}

fn extension_of_wmo(code: Code, table: u8) -> Option<Parameter> {
    let mut parameter = wmo(code)?;
    let message = format!(
        "Local table {table} is not built in. Its numbers below 128 are named from WMO's table 2, \
         which it extends; a unit may differ."
    );
    parameter.warn("local-table-assumed", message);
    Some(parameter)
}

fn ncep(code: Code, table: u8) -> Option<Parameter> {
    let table = if table < 128 { 2 } else { table.into() };
    NCEP_GRIB1_PARAMETERS.get(&[table])?;
    if code.number() < 128 {
        let table = format!("NCEP GRIB1 table {table} (as table 2)");
        return Some(Parameter {
            table: Some(table.into()),
            ..wmo(code)?
        });
    }
    NCEP_GRIB1_PARAMETERS
        .get(&[table, code.number().into()])
        .map(|row| from_row(code, row, "NCEP", table))
}

fn from_row(code: Code, row: Row, centre: &str, table: u32) -> Parameter {
    row::parameter(code, row, format!("{centre} GRIB1 table {table}"))
}

/// Every row of every table.
pub(crate) fn all() -> impl Iterator<Item = Parameter> {
    let listed = |row: Row, centre: &str, first: usize| {
        let (table, number) = (row.key(first), row.key(first + 1));
        let code = Code::grib1(table as u8, number as u8);
        wmo(code)
            .filter(|_| table == 2)
            .unwrap_or_else(|| from_row(code, row, centre, table))
    };
    let ncep = NCEP_GRIB1_PARAMETERS
        .rows()
        .map(move |row| listed(row, "NCEP", 0));
    let ecmwf = ECMWF_PARAMETERS
        .rows_under(&[ECMWF_DISCIPLINE])
        .map(move |row| listed(row, "ECMWF", 1));
    let dwd = DWD_GRIB1_PARAMETERS
        .rows()
        .map(move |row| listed(row, "DWD", 0));
    ncep.chain(nasa::all()).chain(ecmwf).chain(dwd)
}

/// A row below 128 as NCEP's local tables borrow it, which [`all`] lists only once.
pub(crate) fn borrowed_by_ncep(code: Code) -> Option<Parameter> {
    match code {
        Code::Grib1 {
            table: table @ 128..,
            number: ..128,
        } => ncep(code, table),
        Code::Grib1 { table: 1 | 3, .. } => wmo(code),
        _ => None,
    }
}
