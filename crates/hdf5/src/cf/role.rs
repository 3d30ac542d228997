//! Tells coordinates by their attributes, or failing that by their names.

use crate::Object;

/// What a coordinate runs through.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// Degrees north.
    Latitude,
    /// Degrees east.
    Longitude,
    /// The first axis of a projection or rotated sphere.
    X,
    /// The second axis of a projection or rotated sphere.
    Y,
    /// Time.
    Time,
    /// Height, depth or pressure.
    Level,
}

impl Role {
    /// The role that an object's attributes or name suggest.
    pub fn of(object: &Object) -> Option<Self> {
        let lower = |names: &[&str]| {
            names
                .iter()
                .find_map(|name| object.text(name))
                .unwrap_or_default()
                .to_ascii_lowercase()
        };
        let (unit, name) = (
            lower(&["units", "Units"]),
            object.name().to_ascii_lowercase(),
        );
        let direction = unit
            .strip_prefix("degree")
            .map(|rest| rest.trim_start_matches('s').trim_start_matches(['_', ' ']));
        let has_word = |words: [&str; 2]| {
            name.split(['_', '.', ' ', '-'])
                .any(|word| words.contains(&word))
        };
        // A name alone is trusted only for the plain words, or when the unit is an angle.
        let is_called = |words: [&str; 2]| {
            words.contains(&name.as_str()) || (direction == Some("") && has_word(words))
        };
        Some(
            match (
                lower(&["standard_name"]).as_str(),
                direction,
                lower(&["axis"]).as_str(),
            ) {
                ("grid_latitude", ..) => Self::Y,
                ("grid_longitude", ..) => Self::X,
                ("latitude", ..) | (_, Some("north" | "n"), _) => Self::Latitude,
                ("longitude", ..) | (_, Some("east" | "e"), _) => Self::Longitude,
                ("projection_y_coordinate" | "projection_y_angular_coordinate", ..) => Self::Y,
                ("projection_x_coordinate" | "projection_x_angular_coordinate", ..) => Self::X,
                _ if is_called(["lat", "latitude"]) => Self::Latitude,
                _ if is_called(["lon", "longitude"]) => Self::Longitude,
                (_, _, "y") => Self::Y,
                (_, _, "x") => Self::X,
                ("time", ..) | (_, _, "t") => Self::Time,
                _ if unit.contains(" since ") => Self::Time,
                (_, _, "z") => Self::Level,
                _ if object.text("positive").is_some()
                    || matches!(
                        unit.as_str(),
                        "pa" | "hpa" | "millibar" | "millibars" | "mbar"
                    ) =>
                {
                    Self::Level
                }
                _ if matches!(name.as_str(), "y" | "rlat" | "ydim") => Self::Y,
                _ if matches!(name.as_str(), "x" | "rlon" | "xdim") => Self::X,
                _ => return None,
            },
        )
    }

    pub(super) fn is_horizontal(self) -> bool {
        !matches!(self, Self::Time | Self::Level)
    }

    pub(super) fn runs_north(self) -> bool {
        matches!(self, Self::Latitude | Self::Y)
    }
}
