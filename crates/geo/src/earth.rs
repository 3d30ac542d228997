//! The figure of the Earth.

/// A sphere or an oblate ellipsoid, with radii in metres.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Earth {
    equatorial: f64,
    polar: f64,
}

impl Earth {
    /// The World Geodetic System of 1984.
    pub const WGS84: Self = Self::flattened(6_378_137.0, 298.257_223_563);
    /// The Geodetic Reference System of 1980.
    pub const GRS80: Self = Self::flattened(6_378_137.0, 298.257_222_101);

    /// A sphere.
    pub const fn sphere(radius: f64) -> Self {
        Self::ellipsoid(radius, radius)
    }

    /// An ellipsoid with these semi-major and semi-minor axes.
    pub const fn ellipsoid(equatorial: f64, polar: f64) -> Self {
        Self { equatorial, polar }
    }

    /// An ellipsoid given by its inverse flattening, where 0 stands for a sphere.
    pub const fn flattened(equatorial: f64, inverse_flattening: f64) -> Self {
        if inverse_flattening == 0.0 {
            return Self::sphere(equatorial);
        }
        Self::ellipsoid(equatorial, equatorial * (1.0 - 1.0 / inverse_flattening))
    }

    /// The semi-major axis.
    pub const fn equatorial_radius(self) -> f64 {
        self.equatorial
    }

    /// The semi-minor axis.
    pub const fn polar_radius(self) -> f64 {
        self.polar
    }

    /// Whether both axes are the same.
    pub const fn is_sphere(self) -> bool {
        self.equatorial == self.polar
    }

    /// Whether the projections' series hold for this figure.
    pub(crate) fn is_plausible(self) -> bool {
        (1.0..1e12).contains(&self.equatorial)
            && (0.9 * self.equatorial..=self.equatorial).contains(&self.polar)
    }

    /// Files round WGS 84's minor axis, often to single precision.
    pub(crate) fn is_wgs84(self) -> bool {
        self.equatorial == Self::WGS84.equatorial
            && (self.polar - Self::WGS84.polar).abs() < 0.25
            && self != Self::GRS80
    }

    /// The length of a parallel.
    pub(crate) fn circumference_at(self, lat: f64) -> f64 {
        let (sin, cos) = lat.to_radians().sin_cos();
        let eccentricity_squared = 1.0 - (self.polar / self.equatorial).powi(2);
        std::f64::consts::TAU * self.equatorial * cos
            / (1.0 - eccentricity_squared * sin * sin).sqrt()
    }

    pub(crate) fn proj_text(self) -> String {
        if self.is_wgs84() {
            "+ellps=WGS84".to_owned()
        } else if self == Self::GRS80 {
            "+ellps=GRS80".to_owned()
        } else if self.is_sphere() {
            format!("+R={}", self.equatorial)
        } else {
            format!("+a={} +b={}", self.equatorial, self.polar)
        }
    }
}
