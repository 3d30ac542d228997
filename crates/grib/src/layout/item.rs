//! The words in which layouts are written.

/// One row of a layout.
#[derive(Debug)]
pub(crate) struct Item {
    pub name: &'static str,
    /// In octets. 0 takes the rest of the section.
    pub width: u8,
    pub kind: Kind,
    pub role: Role,
}

impl Item {
    pub const fn new(width: u8, kind: Kind, name: &'static str) -> Self {
        Self {
            name,
            width,
            kind,
            role: Role::Other,
        }
    }

    pub const fn role(self, role: Role) -> Self {
        Self { role, ..self }
    }
}

/// How an item's octets are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Unsigned,
    /// A sign bit and a magnitude.
    Signed,
    /// A signed latitude, longitude or step, in the grid's unit of angle.
    Angle,
    /// An entry of the named code table.
    Code(&'static str),
    /// Bits of the named flag table.
    Flags(&'static str),
    /// An instrument of common table C-8, in the low ten bits.
    Instrument,
    /// A signed length of time, in the last unit before it.
    Duration,
    /// A value like the field's own: a float, or an integer if the field was one.
    Substitute,
    /// GRIB1's two octets for a level or a layer.
    Level,
    Ieee,
    Ibm,
    /// Seven octets, from the year to the second.
    Time,
    Text,
    Bytes,
    /// The power of ten by which later scaled values are divided.
    Scale,
    Scaled,
    /// How often a later repeat goes round.
    Count(Counter),
    /// Takes no octets itself, but repeats so many of the items that follow.
    Repeat(Counter, u8),
}

/// Links a count to its repeat.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Counter {
    A,
    B,
}

impl Counter {
    pub const SLOTS: usize = 2;
}

/// Which product fact an item holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// None, but it may tell two fields apart.
    Other,
    /// None, and it says nothing of what the field is: a count, a cut-off time.
    Incidental,
    ProcessType,
    Process,
    ForecastTime,
    FirstSurface,
    FirstSurfaceValue,
    SecondSurface,
    SecondSurfaceValue,
    IntervalEnd,
    /// Starts a time range.
    Statistic,
    IncrementKind,
    RangeLength,
    Increment,
    MemberKind,
    Member,
    MemberCount,
    Derived,
    Percentile,
    QuantileCount,
    Quantile,
    Constituent,
    /// Each of these four starts a pair of limits.
    Probability,
    ParticleSize,
    Wavelength,
    WavePeriod,
    Lower,
    Upper,
    /// Starts a band.
    Series,
    Satellite,
    Instrument,
    WaveNumber,
    DirectionNumber,
    Direction,
    FrequencyNumber,
    Frequency,
    TileIndex,
    TileClassification,
    TileKind,
    TileAttribute,
}
