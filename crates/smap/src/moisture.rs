//! Conversion between the two units of soil moisture.

/// Soil moisture in m³/m³, from wetness (0 to 1) and the lmc element `clsm_poros`.
///
/// The result is NaN where either is NaN, or the porosity is not above zero.
pub fn volumetric_from_wetness(wetness: f64, porosity: f64) -> f64 {
    if porosity > 0.0 {
        wetness * porosity
    } else {
        f64::NAN
    }
}

/// The reverse of [`volumetric_from_wetness`].
pub fn wetness_from_volumetric(volumetric: f64, porosity: f64) -> f64 {
    if porosity > 0.0 {
        volumetric / porosity
    } else {
        f64::NAN
    }
}
