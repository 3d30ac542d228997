//! Turns a CF grid mapping into a coordinate system.

use gridscope_geo::{Crs, Earth, LatLon, Projection, Sweep};

use crate::Object;

/// A coordinate system, and whether its figure of the Earth had to be assumed.
pub(super) struct Mapping {
    pub crs: Crs,
    pub is_earth_assumed: bool,
}

/// Some producers write numbers as text.
fn number(mapping: &Object, name: &str) -> Option<f64> {
    mapping
        .number(name)
        .or_else(|| mapping.text(name)?.parse().ok())
}

fn earth(mapping: &Object) -> Option<Earth> {
    let Some(radius) = number(mapping, "semi_major_axis").or(number(mapping, "earth_radius"))
    else {
        let names = [
            "horizontal_datum_name",
            "reference_ellipsoid_name",
            "crs_wkt",
            "spatial_ref",
        ];
        return names
            .iter()
            .filter_map(|name| mapping.text(name))
            .any(|text| text.contains("WGS"))
            .then_some(Earth::WGS84);
    };
    // THREDDS once wrote the radius in kilometres.
    let radius = if radius < 10_000.0 {
        radius * 1000.0
    } else {
        radius
    };
    Some(
        match (
            number(mapping, "inverse_flattening"),
            number(mapping, "semi_minor_axis"),
        ) {
            (Some(inverse), _) if inverse > 1.0 => Earth::flattened(radius, inverse),
            (_, Some(polar)) if polar > 10_000.0 => Earth::ellipsoid(radius, polar),
            _ => Earth::sphere(radius),
        },
    )
}

fn projection(mapping: &Object, name: &str) -> Result<Projection, String> {
    let any = |names: &[&str]| names.iter().find_map(|name| number(mapping, name));
    let required = |names: &[&str]| {
        any(names).ok_or_else(|| format!("the grid mapping {} lacks {}", mapping.path(), names[0]))
    };
    let central_lon = || {
        required(&[
            "longitude_of_central_meridian",
            "longitude_of_projection_origin",
            "straight_vertical_longitude_from_pole",
        ])
    };
    let origin = || {
        Ok::<_, String>(LatLon::new(
            required(&["latitude_of_projection_origin"])?,
            central_lon()?,
        ))
    };
    let scale = any(&[
        "scale_factor_at_projection_origin",
        "scale_factor_at_central_meridian",
    ]);
    let parallel = any(&["standard_parallel"]);
    let parallels = || {
        let first = required(&["standard_parallel"])?;
        Ok::<_, String>([
            first,
            mapping
                .numbers("standard_parallel")
                .get(1)
                .copied()
                .unwrap_or(first),
        ])
    };
    // A cylinder with a scale at the equator in place of a parallel is true where the cosine is that scale.
    let true_lat = || match (parallel, scale) {
        (None | Some(0.0), Some(scale)) if scale <= 1.0 => {
            let earth = earth(mapping).unwrap_or(Earth::WGS84);
            let eccentricity_squared =
                1.0 - (earth.polar_radius() / earth.equatorial_radius()).powi(2);
            Ok(
                ((1.0 - scale * scale) / (1.0 - scale * scale * eccentricity_squared))
                    .sqrt()
                    .asin()
                    .to_degrees(),
            )
        }
        _ => required(&["standard_parallel"]),
    };
    Ok(match name {
        "latitude_longitude" => Projection::LatLon,
        "rotated_latitude_longitude" => {
            let pole = LatLon::new(
                required(&["grid_north_pole_latitude"])?,
                required(&["grid_north_pole_longitude"])?,
            );
            Projection::rotated_north_pole(pole, any(&["north_pole_grid_longitude"]).unwrap_or(0.0))
        }
        "lambert_cylindrical_equal_area" => Projection::CylindricalEqualArea {
            central_lon: central_lon()?,
            true_lat: true_lat()?,
        },
        "mercator" => Projection::Mercator {
            central_lon: central_lon()?,
            true_lat: true_lat()?,
        },
        "transverse_mercator" => Projection::TransverseMercator {
            origin: origin()?,
            scale: scale.unwrap_or(1.0),
        },
        "lambert_azimuthal_equal_area" => Projection::LambertAzimuthal { origin: origin()? },
        "lambert_conformal_conic" => Projection::LambertConformal {
            origin: origin()?,
            parallels: parallels()?,
        },
        "albers_conical_equal_area" => Projection::Albers {
            origin: origin()?,
            parallels: parallels()?,
        },
        "polar_stereographic" if parallel.is_some() => Projection::PolarStereographic {
            central_lon: any(&["straight_vertical_longitude_from_pole"])
                .map_or_else(central_lon, Ok)?,
            true_lat: true_lat()?.copysign(
                any(&["latitude_of_projection_origin"])
                    .or(parallel)
                    .unwrap_or(90.0),
            ),
        },
        "polar_stereographic" | "stereographic" => Projection::Stereographic {
            origin: origin()?,
            scale: scale.unwrap_or(1.0),
        },
        "orthographic" => Projection::Orthographic { origin: origin()? },
        "sinusoidal" => Projection::Sinusoidal {
            central_lon: central_lon().unwrap_or(0.0),
        },
        "geostationary" => {
            let sweeps_x = mapping.text("sweep_angle_axis") == Some("x")
                || mapping.text("fixed_angle_axis") == Some("y");
            let height = required(&["perspective_point_height"])?;
            Projection::Geostationary {
                central_lon: central_lon()?,
                height,
                sweep: if sweeps_x { Sweep::X } else { Sweep::Y },
            }
        }
        _ => return Err(format!("the grid mapping \"{name}\" is not supported")),
    })
}

impl Mapping {
    /// `unit` is the length of the axes' unit in metres, which the false origin shares.
    pub fn of(mapping: &Object, unit: f64) -> Result<Self, String> {
        let name = mapping.text("grid_mapping_name").ok_or_else(|| {
            format!(
                "the grid mapping {} has no grid_mapping_name",
                mapping.path()
            )
        })?;
        let stated = earth(mapping);
        let figure = stated.unwrap_or(Earth::WGS84);
        let unusable = |error| format!("the grid mapping {} is unusable ({error})", mapping.path());
        if name == "universal_transverse_mercator" {
            let zone = number(mapping, "utm_zone_number").unwrap_or(0.0);
            let crs = Crs::utm(zone.abs() as u8, zone < 0.0, figure).map_err(unusable)?;
            return Ok(Self {
                crs,
                is_earth_assumed: stated.is_none(),
            });
        }
        let projection = projection(mapping, name)?;
        // EASE-Grid 2.0 is defined on WGS 84, and its files do not repeat that.
        let is_ease = projection == gridscope_geo::ease2::crs().projection();
        let offset = |name| number(mapping, name).unwrap_or(0.0) * unit;
        let crs = Crs::new(projection, figure)
            .map_err(unusable)?
            .with_false_origin(offset("false_easting"), offset("false_northing"));
        Ok(Self {
            crs,
            is_earth_assumed: stated.is_none() && !is_ease && !projection.is_angular(),
        })
    }
}
