//! What can be wrong with a grid's numbers or a typed place.

/// Why some numbers do not describe a grid.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum GridError {
    /// The radii are not those of a planet.
    #[error("an Earth with radii of {equatorial} m and {polar} m is impossible")]
    Earth {
        /// The equatorial radius given, in metres.
        equatorial: f64,
        /// The polar radius given, in metres.
        polar: f64,
    },
    /// The projection's parameters are out of range or contradict each other.
    #[error("the {name} projection cannot be set up: {reason}")]
    Projection {
        /// The projection, in words.
        name: &'static str,
        /// What is wrong with it.
        reason: String,
    },
    /// The coordinates do not form rows and columns.
    #[error("the grid's coordinates are unusable: {0}")]
    Coordinates(&'static str),
    /// There are more points than an index can count.
    #[error("the grid has more than 4,294,967,294 points")]
    TooLarge,
}

/// Why some text is not a place or a box.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{reason}; write it like {example}")]
pub struct ParsePlaceError {
    pub(crate) reason: &'static str,
    pub(crate) example: &'static str,
}
