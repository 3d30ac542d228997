//! What a field is a field of: its level, its times, and whatever else sets it apart.

mod ecmwf;
mod grib1;
mod grib2;
mod surface;

pub(crate) use ecmwf::has_ecmwf_extension;
pub use surface::Surface;

use crate::{Decimal, Span, Time};

/// The facts of a field's product section, in GRIB2's terms for both editions.
///
/// A fact that the template lacks, or gives as missing, is `None` or empty.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Product {
    /// GRIB2's product template, the `n` of 4.`n`.
    pub template: Option<u16>,
    /// Whether the template's layout is unknown. Only the parameter is then certain.
    pub unknown_template: bool,
    /// Analysis, forecast, observation and so on: code table 4.3.
    pub process_type: Option<u8>,
    /// The centre's own number for the model or process.
    pub process: Option<u8>,
    /// The level, or the first bound of a layer.
    pub first_surface: Option<Surface>,
    /// The other bound of a layer.
    pub second_surface: Option<Surface>,
    /// GRIB1's level as stored: its type in table 3, and its two octets. The surfaces give the same in
    /// GRIB2's terms, unless the type has no counterpart there.
    pub grib1_level: Option<(u8, u16)>,
    /// From the reference time to the instant of the field, or to the start of its interval.
    pub forecast_time: Option<Span>,
    /// The time at which the field holds. An interval is valid at its end.
    pub valid_time: Option<Time>,
    /// The period of an average, an accumulation or an extreme.
    pub interval: Option<Interval>,
    /// GRIB1's time range indicator, from its table 5.
    pub grib1_time_range: Option<u8>,
    /// The member of an ensemble.
    pub member: Option<Member>,
    /// How the field derives from all members (mean, spread and so on): code table 4.7.
    pub derived: Option<u8>,
    /// The percentile, from 0 to 100. A quantile is given as its percentile.
    pub percentile: Option<f64>,
    /// The event whose probability the field gives. Its kind is from code table 4.9.
    pub probability: Option<Bounds>,
    /// The chemical constituent or aerosol: code table 4.230 or 4.233, which are common table C-14.
    pub constituent: Option<u16>,
    /// The range of particle sizes, in metres. Its kind is from code table 4.91.
    pub particle_size: Option<Bounds>,
    /// The range of wavelengths, in metres. Its kind is from code table 4.91.
    pub wavelength: Option<Bounds>,
    /// The satellite bands that contribute.
    pub bands: Vec<Band>,
    /// The range of wave periods, in seconds. Its kind is from code table 4.91.
    pub wave_period: Option<Bounds>,
    /// The direction of a wave spectrum's bin, in degrees.
    pub wave_direction: Option<Bin>,
    /// The frequency of a wave spectrum's bin, in hertz.
    pub wave_frequency: Option<Bin>,
    /// The land-surface tile.
    pub tile: Option<Tile>,
}

/// The period over which a field was processed.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Interval {
    /// The reference time plus the forecast time.
    pub start: Option<Time>,
    /// The end that the file states, or else the start plus the length.
    pub end: Option<Time>,
    /// The steps of processing, outermost first: a monthly mean of daily maxima has two.
    pub ranges: Vec<TimeRange>,
}

/// One step of processing over time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct TimeRange {
    /// Average, accumulation, maximum and so on: code table 4.10.
    pub statistic: Option<u8>,
    /// How long the range is.
    pub length: Option<Span>,
    /// The time between the fields that were processed, unless the process is continuous.
    pub increment: Option<Span>,
    /// Which time the increment advances: code table 4.11.
    pub increment_kind: Option<u8>,
}

/// A member of an ensemble.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Member {
    /// Its number.
    pub number: u32,
    /// Control, or how it was perturbed: code table 4.6.
    pub kind: Option<u8>,
    /// The size of the ensemble.
    pub count: Option<u32>,
}

/// One or two limits, and how they bound a range.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Bounds {
    /// Below, above, between and so on. The field of [`Product`] names the code table.
    pub kind: Option<u8>,
    /// The first or lower limit.
    pub lower: Option<Decimal>,
    /// The second or upper limit.
    pub upper: Option<Decimal>,
}

/// A spectral band of a satellite's instrument.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Band {
    /// The series of satellites.
    pub series: Option<u16>,
    /// The satellite, usually from common table C-5.
    pub satellite: Option<u16>,
    /// The instrument. Its low ten bits are usually from common table C-8, and its top three give the polarisation.
    pub instrument: Option<u16>,
    /// The central wave number, per metre.
    pub wave_number: Option<Decimal>,
}

/// One of the directions or frequencies of a wave spectrum.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Bin {
    /// Its number, from 1.
    pub number: u16,
    /// Its direction or frequency, where the file lists them.
    pub value: Option<Decimal>,
}

/// A part of each grid cell, such as its forest or its lakes.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Tile {
    /// Its number, from 1.
    pub index: Option<u8>,
    /// The classification of land cover: code table 4.242.
    pub classification: Option<u8>,
    /// The kind of tile: code table 4.252.
    pub kind: Option<u16>,
    /// Snow-covered, flooded and so on: code table 4.241.
    pub attributes: Vec<u8>,
}
