//! The colours themselves.

pub(super) type Rgba = [u8; 4];

pub(super) const CLEAR: Rgba = [0; 4];

/// A run of colours from low values to high. The sequential ones are perceptually uniform.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Colormap {
    /// Violet through green to yellow.
    #[default]
    Viridis,
    /// Black through purple to cream.
    Magma,
    /// Black through red to yellow.
    Inferno,
    /// Blue through pink to yellow.
    Plasma,
    /// Blue to yellow, which looks the same with red-green colour blindness.
    Cividis,
    /// Black to white.
    Grey,
    /// Diverging: blue through white to red.
    BlueRed,
    /// Diverging: brown through white to green, as for dry and wet.
    BrownGreen,
}

impl Colormap {
    /// Every colour map, in the order in which to offer them.
    pub const ALL: &[Self] = &[
        Self::Viridis,
        Self::Magma,
        Self::Inferno,
        Self::Plasma,
        Self::Cividis,
        Self::Grey,
        Self::BlueRed,
        Self::BrownGreen,
    ];

    /// The red, green and blue at a position from 0 to 1.
    pub fn color(self, position: f64) -> [u8; 3] {
        let (gradient, position) = match self {
            Self::Viridis => (colorous::VIRIDIS, position),
            Self::Magma => (colorous::MAGMA, position),
            Self::Inferno => (colorous::INFERNO, position),
            Self::Plasma => (colorous::PLASMA, position),
            Self::Cividis => (colorous::CIVIDIS, position),
            Self::Grey => (colorous::GREYS, 1.0 - position),
            Self::BlueRed => (colorous::RED_BLUE, 1.0 - position),
            Self::BrownGreen => (colorous::BROWN_GREEN, position),
        };
        gradient.eval_continuous(position).as_array()
    }

    /// Whether it is palest in the middle, for values on either side of zero.
    pub fn is_diverging(self) -> bool {
        matches!(self, Self::BlueRed | Self::BrownGreen)
    }
}

/// What a picture will lie on, which decides how cells without data look.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Backdrop {
    /// Missing cells are transparent.
    #[default]
    Transparent,
    /// Missing cells are hatched in pale greys.
    Light,
    /// Missing cells are hatched in dark greys.
    Dark,
}

impl Backdrop {
    /// The ground and the stripe of missing cells.
    pub(super) fn hatch(self) -> [Rgba; 2] {
        match self {
            Self::Transparent => [CLEAR; 2],
            Self::Light => [[233, 237, 241, 255], [214, 220, 227, 255]],
            Self::Dark => [[27, 34, 42, 255], [43, 52, 63, 255]],
        }
    }

    /// The plain grey of a producer's `position`th marker.
    pub(super) fn marker(self, position: usize) -> Rgba {
        let greys = match self {
            Self::Dark => [86, 52, 118, 150],
            _ => [176, 222, 140, 108],
        };
        let grey = greys[position % greys.len()];
        [grey, grey + 3, grey + 7, 255]
    }
}

pub(super) fn opaque([red, green, blue]: [u8; 3]) -> Rgba {
    [red, green, blue, 255]
}
