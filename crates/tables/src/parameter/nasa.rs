//! Where NASA's land data assimilation systems depart from NCEP's GRIB1 table 130.

use super::Parameter;
use crate::common::{NASA, NCEP};
use crate::{Code, Context, Header};

/// A data set's own rows: number, abbreviation, name and unit.
struct DataSet {
    table: &'static str,
    product: &'static str,
    rows: &'static [(u8, &'static str, &'static str, &'static str)],
}

const RATE: &str = "kg m-2 s-1";
const VEGETATION: (u8, &str, &str, &str) = (87, "VEG", "Vegetation", "fraction");
const SNOW_COVER: (u8, &str, &str, &str) = (238, "SNOWC", "Snow cover", "fraction");
const ROOT_ZONE: (u8, &str, &str, &str) = (250, "RZSM", "Root zone soil moisture", "kg m-2");
const CONVECTIVE: (u8, &str, &str, &str) = (153, "CONVAPCP", "Convective precipitation", "kg m-2");

const HOURLY_FORCING: DataSet = DataSet {
    table: "NASA NLDAS-2 hourly forcing (table 130)",
    product: "NASA NLDAS-2 forcing",
    rows: &[(
        153,
        "CONVfrac",
        "Convective fraction of total precipitation",
        "fraction",
    )],
};
const MONTHLY_FORCING: DataSet = DataSet {
    table: "NASA NLDAS-2 monthly forcing (table 130)",
    product: "NASA NLDAS-2 forcing",
    rows: &[CONVECTIVE],
};
const MOSAIC_AND_NOAH: DataSet = DataSet {
    table: "NASA NLDAS-2 Mosaic and Noah (table 130)",
    product: "NASA NLDAS-2",
    rows: &[
        VEGETATION,
        SNOW_COVER,
        ROOT_ZONE,
        (
            255,
            "RSMACR",
            "Relative soil moisture availability control factor",
            "fraction",
        ),
    ],
};
const VIC: DataSet = DataSet {
    table: "NASA NLDAS-2 VIC (table 130)",
    product: "NASA NLDAS-2 VIC",
    rows: &[
        (139, "RADT", "Surface radiative temperature", "K"),
        SNOW_COVER,
        ROOT_ZONE,
    ],
};
const NLDAS_1: DataSet = DataSet {
    table: "NASA NLDAS-1 forcing (table 130)",
    product: "NASA NLDAS-1 forcing",
    rows: &[
        (101, "PAR", "Photosynthetically active radiation", "W m-2"),
        CONVECTIVE,
        (201, "PEDAS", "Total precipitation from EDAS", "kg m-2"),
        (
            202,
            "PRDAR",
            "Total precipitation from Stage II radar",
            "kg m-2",
        ),
        (
            206,
            "RGOES",
            "Downward shortwave radiation flux from GOES",
            "W m-2",
        ),
        (
            209,
            "RSWRF",
            "Downward shortwave radiation flux, blended",
            "W m-2",
        ),
    ],
};
const GLDAS_2: DataSet = DataSet {
    table: "NASA GLDAS-2 (table 130)",
    product: "NASA GLDAS-2",
    rows: &[
        (57, "EVP", "Evaporation", RATE),
        (84, "ALBDO", "Albedo", ""),
        (99, "SNOM", "Snow melt", RATE),
        (161, "ASNOW", "Frozen precipitation (e.g. snowfall)", RATE),
        (162, "ARAIN", "Liquid precipitation (rainfall)", RATE),
        (173, "RootMoist", "Root zone soil moisture", "kg m-2"),
        (199, "EVBS", "Direct evaporation from bare soil", RATE),
        (200, "EVCW", "Canopy water evaporation", RATE),
        (210, "TRANS", "Transpiration", RATE),
        (228, "PEVAP", "Potential evaporation", RATE),
        (234, "BGRUN", "Subsurface runoff (baseflow)", RATE),
        (235, "SSRUN", "Surface runoff (non-infiltrating)", RATE),
    ],
};
const GLDAS_1: DataSet = DataSet {
    table: "NASA GLDAS-1 (table 1)",
    product: "NASA GLDAS-1",
    rows: &[
        (57, "EVP", "Total evapotranspiration", RATE),
        (71, "Canopint", "Total canopy water storage", "kg m-2"),
        (99, "SNOM", "Snow melt", RATE),
        (131, "Snowf", "Snowfall rate", RATE),
        (132, "Rainf", "Rainfall rate", RATE),
        (138, "AvgSurfT", "Average surface temperature", "K"),
        (155, "GFLUX", "Ground heat flux", "W m-2"),
        (204, "DSWRF", "Downward shortwave radiation flux", "W m-2"),
        (205, "DLWRF", "Downward longwave radiation flux", "W m-2"),
        (234, "BGRUN", "Subsurface runoff (baseflow)", RATE),
        (235, "SSRUN", "Surface runoff (non-infiltrating)", RATE),
    ],
};

/// NCEP's grid number and generating process for NLDAS.
const NLDAS_GRID: u8 = 110;
const NLDAS_PROCESS: u8 = 141;

impl DataSet {
    fn get(&self, code: Code) -> Option<Parameter> {
        let &(_, short_name, name, unit) = self.rows.iter().find(|row| row.0 == code.number())?;
        let parameter = Parameter::local(code, short_name, name, unit, self.table);
        Some(Parameter {
            product: Some(self.product),
            ..parameter
        })
    }

    fn over(&self, code: Code, standard: Option<Parameter>) -> Option<Parameter> {
        self.get(code).or_else(|| {
            Some(Parameter {
                product: Some(self.product),
                ..standard?
            })
        })
    }
}

/// NASA's reading of `code` where it has one, and else `standard`.
pub(super) fn resolve(
    context: &Context,
    code: Code,
    header: &Header,
    standard: Option<Parameter>,
) -> Option<Parameter> {
    let Code::Grib1 { table, .. } = code else {
        return standard;
    };
    match (header.centre, header.sub_centre, table) {
        (221, 221, 1) => GLDAS_1.over(code, standard),
        (NASA, 4, 130) => GLDAS_2.over(code, standard),
        (NCEP, 138, 130) => MOSAIC_AND_NOAH.over(code, standard),
        (NCEP, 223, 130) => VIC.over(code, standard),
        (NCEP, 12, 130) => forcing(context, code, header, standard),
        (NCEP, 4, 130) => shared_sub_centre(context, code, header, standard),
        _ => standard,
    }
}

fn forcing(
    context: &Context,
    code: Code,
    header: &Header,
    standard: Option<Parameter>,
) -> Option<Parameter> {
    let named_monthly = context.name_has("_M.") || context.name_has("_MC.");
    if named_monthly || header.interval_hours.is_some_and(|hours| hours > 1) {
        return MONTHLY_FORCING.over(code, standard);
    }
    let mut parameter = HOURLY_FORCING.over(code, standard)?;
    if let Some(monthly) = MONTHLY_FORCING.get(code)
        && header.interval_hours.is_none()
        && !context.name_has("_H.")
    {
        parameter.doubt(
            monthly,
            "neither the file's name nor a time interval says whether it is hourly",
        );
    }
    Some(parameter)
}

/// Sub-centre 4 is NCEP's own modelling centre, and also marks NLDAS-1 forcing and NLDAS-2 Noah.
fn shared_sub_centre(
    context: &Context,
    code: Code,
    header: &Header,
    standard: Option<Parameter>,
) -> Option<Parameter> {
    let Some(nasa) = NLDAS_1.get(code).or_else(|| MOSAIC_AND_NOAH.get(code)) else {
        return standard;
    };
    let only_nasa_has = [209, 250, 255];
    let is_nldas = header.grid == Some(NLDAS_GRID)
        || header.process == Some(NLDAS_PROCESS)
        || context.name_has("NLDAS")
        || only_nasa_has
            .iter()
            .any(|&number| context.has(code.with_number(number)));
    match standard {
        Some(mut ncep) if !is_nldas => {
            ncep.doubt(
                nasa,
                "NCEP and NASA both use sub-centre 4, and nothing marks this file as NLDAS",
            );
            Some(ncep)
        }
        _ => Some(nasa),
    }
}

/// Every row of every data set.
pub(super) fn all() -> impl Iterator<Item = Parameter> {
    let sets = [
        &HOURLY_FORCING,
        &MONTHLY_FORCING,
        &MOSAIC_AND_NOAH,
        &VIC,
        &NLDAS_1,
        &GLDAS_2,
    ];
    let sets = sets
        .into_iter()
        .map(|set| (set, 130))
        .chain([(&GLDAS_1, 1)]);
    sets.flat_map(|(set, table)| {
        set.rows
            .iter()
            .filter_map(move |row| set.get(Code::grib1(table, row.0)))
    })
}
