//! Places unstructured and curvilinear grids by companion fields of latitudes and longitudes.

use std::sync::{Arc, OnceLock};

use gridscope_geo::{Grid, LatLon};
use gridscope_grib::Field;
use gridscope_tables::Code;

use crate::backend::Companion;
use crate::{Error, ErrorKind, Input, Result};

/// Which points of a staggered grid a field or its coordinates lie on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stagger {
    Centre,
    U,
    V,
}

/// The codes of latitude and longitude: WMO's (ICON's CLAT and CLON), then NCEP's.
const PAIRS: [(Code, Code, Stagger); 5] = [
    (
        Code::grib2(0, 191, 1),
        Code::grib2(0, 191, 2),
        Stagger::Centre,
    ),
    (
        Code::grib2(0, 191, 192),
        Code::grib2(0, 191, 193),
        Stagger::Centre,
    ),
    (
        Code::grib2(0, 2, 202),
        Code::grib2(0, 2, 203),
        Stagger::Centre,
    ),
    (Code::grib2(0, 2, 198), Code::grib2(0, 2, 199), Stagger::U),
    (Code::grib2(0, 2, 200), Code::grib2(0, 2, 201), Stagger::V),
];

/// A file has a few such fields. This bounds the pairing in one that is made of them.
const MOST_OFFERED: usize = 64;

/// The latitude and longitude fields of one file.
pub(super) struct Offer {
    input: Input,
    fields: Vec<Field>,
}

impl Offer {
    pub(super) fn of(input: &Input, fields: &[Field]) -> Option<Companion> {
        let is_coordinate = |code| {
            PAIRS
                .iter()
                .any(|&(lat, lon, _)| code == lat || code == lon)
        };
        let usable = |field: &&Field| {
            is_coordinate(field.code()) && field.companions().is_some() && field.damage().is_none()
        };
        let fields: Vec<Field> = fields
            .iter()
            .filter(usable)
            .take(MOST_OFFERED)
            .cloned()
            .collect();
        (!fields.is_empty()).then(|| {
            Arc::new(Self {
                input: input.clone(),
                fields,
            }) as Companion
        })
    }
}

struct Pair {
    latitudes: (Input, Field),
    longitudes: (Input, Field),
    stagger: Stagger,
}

/// The coordinates that the open files offer.
#[derive(Default)]
pub(super) struct Coordinates {
    offers: Vec<Companion>,
    /// A spatial index is built when a field first needs it.
    pairs: Vec<(Pair, OnceLock<Result<Grid>>)>,
}

impl Coordinates {
    pub(super) fn update(&mut self, companions: &[Companion]) {
        let offers: Vec<Companion> = companions
            .iter()
            .filter(|offer| offer.is::<Offer>())
            .cloned()
            .collect();
        if offers.iter().map(Arc::as_ptr).map(<*const _>::addr).eq(self
            .offers
            .iter()
            .map(Arc::as_ptr)
            .map(<*const _>::addr))
        {
            return;
        }
        let offered: Vec<(&Input, &Field)> = (offers.iter())
            .filter_map(|offer| offer.downcast_ref::<Offer>())
            .flat_map(|offer| offer.fields.iter().map(|field| (&offer.input, field)))
            .collect();
        let own = |(input, field): (&Input, &Field)| (input.clone(), field.clone());
        self.pairs.clear();
        for (lat_code, lon_code, stagger) in PAIRS {
            for &latitudes in offered.iter().filter(|(_, field)| field.code() == lat_code) {
                let fits = |(_, field): &&(&Input, &Field)| {
                    field.code() == lon_code && field.same_grid(latitudes.1)
                };
                if let Some(&longitudes) = offered.iter().find(fits) {
                    let pair = Pair {
                        latitudes: own(latitudes),
                        longitudes: own(longitudes),
                        stagger,
                    };
                    self.pairs.push((pair, OnceLock::new()));
                }
            }
        }
        self.offers = offers;
    }

    fn pair_for(&self, field: &Field) -> Option<&(Pair, OnceLock<Result<Grid>>)> {
        let wanted = stagger_of(field.code());
        let fitting = self
            .pairs
            .iter()
            .filter(|(pair, _)| pair.latitudes.1.same_grid(field));
        fitting.min_by_key(|(pair, _)| pair.stagger != wanted)
    }

    pub(super) fn can_place(&self, field: &Field) -> bool {
        self.pair_for(field).is_some()
    }

    pub(super) fn grid(&self, field: &Field) -> Option<Result<Grid>> {
        let (pair, grid) = self.pair_for(field)?;
        Some(grid.get_or_init(|| pair.grid()).clone())
    }
}

/// NCEP's ocean model gives currents on the faces of its cells.
fn stagger_of(code: Code) -> Stagger {
    match code {
        Code::Grib2 {
            discipline: 10,
            category: 1,
            number: 2 | 192 | 194,
        } => Stagger::U,
        Code::Grib2 {
            discipline: 10,
            category: 1,
            number: 3 | 193 | 195,
        } => Stagger::V,
        _ => Stagger::Centre,
    }
}

impl Pair {
    fn grid(&self) -> Result<Grid> {
        let decode = |(input, field): &(Input, Field)| field.decode::<f32>(input.source());
        let (latitudes, longitudes) = (decode(&self.latitudes)?, decode(&self.longitudes)?);
        let places = latitudes
            .iter()
            .zip(&longitudes)
            .map(|(&lat, &lon)| LatLon {
                lat: lat.into(),
                lon: lon.into(),
            });
        let grid = match self.latitudes.1.grid().ok().and_then(|grid| grid.shape()) {
            Some((width, height)) if height > 1 && width * height == latitudes.len() => {
                Grid::from_point_array(width, height, places)
            }
            _ => Grid::from_points(places),
        };
        grid.map_err(|error| {
            let message =
                format!("The open latitude and longitude fields cannot place this grid: {error}.");
            Error::new(ErrorKind::Damaged, message)
        })
    }
}
