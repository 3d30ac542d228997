//! Element types, fill values, shapes and units (tables 3, 6 and 15 to 17).

use std::fmt;

use crate::ease2::Resolution;

/// Rows of the 9 km global grid: the dimension `Latitude`.
pub const ROWS: usize = Resolution::Km9.rows();
/// Columns of the 9 km global grid: the dimension `Longitude`.
pub const COLUMNS: usize = Resolution::Km9.columns();

/// How a value is stored. The variants carry the specification's names.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum ElementType {
    /// An unsigned integer of 8 bits.
    Unsigned8,
    /// An unsigned integer of 16 bits.
    Unsigned16,
    /// An unsigned integer of 24 bits.
    Unsigned24,
    /// An unsigned integer of 32 bits.
    Unsigned32,
    /// An unsigned integer of 64 bits.
    Unsigned64,
    /// A signed integer of 8 bits.
    Signed8,
    /// A signed integer of 16 bits.
    Signed16,
    /// A signed integer of 24 bits.
    Signed24,
    /// A signed integer of 32 bits.
    Signed32,
    /// A signed integer of 64 bits.
    Signed64,
    /// IEEE single precision.
    Float32,
    /// IEEE double precision.
    Float64,
    /// Text of a fixed length.
    FixLenStr,
    /// Text of any length.
    VarLenStr,
    /// A type that SMAP products do not use.
    Other,
}

impl ElementType {
    /// The integer type with this sign and number of bytes.
    pub fn integer(signed: bool, bytes: usize) -> Self {
        match (signed, bytes) {
            (false, 1) => Self::Unsigned8,
            (false, 2) => Self::Unsigned16,
            (false, 3) => Self::Unsigned24,
            (false, 4) => Self::Unsigned32,
            (false, 8) => Self::Unsigned64,
            (true, 1) => Self::Signed8,
            (true, 2) => Self::Signed16,
            (true, 3) => Self::Signed24,
            (true, 4) => Self::Signed32,
            (true, 8) => Self::Signed64,
            _ => Self::Other,
        }
    }

    /// The value that marks a missing cell. It is a whole number in every type; text has none.
    pub fn fill_value(self) -> Option<i128> {
        let unsigned = |bits: u32| Some((1 << bits) - 2);
        let signed = |bits: u32| Some(1 - (1 << (bits - 1)));
        match self {
            Self::Unsigned8 => unsigned(8),
            Self::Unsigned16 => unsigned(16),
            Self::Unsigned24 => unsigned(24),
            Self::Unsigned32 => unsigned(32),
            Self::Unsigned64 => unsigned(64),
            Self::Signed8 => signed(8),
            Self::Signed16 => signed(16),
            Self::Signed24 => signed(24),
            Self::Signed32 => signed(32),
            Self::Signed64 => signed(64),
            Self::Float32 | Self::Float64 => Some(-9999),
            Self::FixLenStr | Self::VarLenStr | Self::Other => None,
        }
    }

    /// The HDF5 type in the file. HDF5 predefines none of 24 bits: those narrow another type.
    pub fn hdf5_type(self) -> Option<&'static str> {
        Some(match self {
            Self::Unsigned8 => "H5T_STD_U8LE",
            Self::Unsigned16 => "H5T_STD_U16LE",
            Self::Unsigned32 => "H5T_STD_U32LE",
            Self::Unsigned64 => "H5T_STD_U64LE",
            Self::Signed8 => "H5T_STD_I8LE",
            Self::Signed16 => "H5T_STD_I16LE",
            Self::Signed32 => "H5T_STD_I32LE",
            Self::Signed64 => "H5T_STD_I64LE",
            Self::Float32 => "H5T_IEEE_F32LE",
            Self::Float64 => "H5T_IEEE_F64LE",
            Self::FixLenStr | Self::VarLenStr => "H5T_C_S1",
            Self::Unsigned24 | Self::Signed24 | Self::Other => return None,
        })
    }
}

impl fmt::Display for ElementType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Other => f.write_str("a type that SMAP does not use"),
            _ => fmt::Debug::fmt(self, f),
        }
    }
}

/// The dimensions of an element.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Shape {
    /// One value for each column.
    LonCell,
    /// One value for each row.
    LatCell,
    /// One value for each cell, row by row from the north-west corner.
    LatCellLonCell,
}

impl Shape {
    /// The specification's name, such as `LatCell_LonCell_Array`.
    pub fn name(self) -> &'static str {
        match self {
            Self::LonCell => "LonCell_Array",
            Self::LatCell => "LatCell_Array",
            Self::LatCellLonCell => "LatCell_LonCell_Array",
        }
    }

    /// The sizes in a whole granule, slowest first as HDF5 gives them.
    /// The specification lists them in Fortran's order, the reverse.
    pub fn dimensions(self) -> &'static [usize] {
        match self {
            Self::LonCell => &[COLUMNS],
            Self::LatCell => &[ROWS],
            Self::LatCellLonCell => &[ROWS, COLUMNS],
        }
    }
}

macro_rules! units {
    ($($variant:ident = $label:literal, $symbol:literal, [$($spelling:literal),*];)*) => {
        /// A unit of measure.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        #[non_exhaustive]
        pub enum Unit {
            $(#[doc = concat!("Labelled `", $label, "`.")] $variant,)*
        }

        impl Unit {
            /// The text of the `units` attribute in real granules.
            pub fn label(self) -> &'static str {
                match self { $(Self::$variant => $label,)* }
            }

            /// The symbol for print, such as `m³/m³`. It is empty for a pure number.
            pub fn symbol(self) -> &'static str {
                match self { $(Self::$variant => $symbol,)* }
            }

            /// Reads a label, as the specification or real granules spell it.
            pub fn from_label(label: &str) -> Option<Self> {
                match label.trim() {
                    $($label $(| $spelling)* => Some(Self::$variant),)*
                    _ => None,
                }
            }
        }
    };
}

units! {
    Counts = "counts", "counts", [];
    Degrees = "degrees", "°", ["degree", "degrees_north", "degrees_east"];
    Dimensionless = "dimensionless", "", ["1", "n/a", "Dimensionless"];
    Gigahertz = "GHz", "GHz", [];
    Megabytes = "Mbytes", "MB", [];
    Metres = "m", "m", ["meters"];
    Kilometres = "km", "km", [];
    Percent = "percent", "%", ["%"];
    Seconds = "s", "s", ["sec", "seconds"];
    RevolutionsPerMinute = "rpm", "rpm", [];
    Celsius = "degrees_Celsius", "°C", [];
    Kelvin = "K", "K", ["Kelvin", "Kelvins"];
    Pascal = "Pa", "Pa", [];
    MassRatio = "kg kg-1", "kg/kg", [];
    Speed = "m s-1", "m/s", [];
    AreaRatio = "m2 m-2", "m²/m²", [];
    VolumeRatio = "m3 m-3", "m³/m³", [];
    MassPerArea = "kg m-2", "kg/m²", [];
    MassFlux = "kg m-2 s-1", "kg/m²/s", [];
    EnergyFlux = "W m-2", "W/m²", [];
}

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.label())
    }
}
