//! Latitude/longitude and Gaussian grids: regular or reduced, rotated or stretched.

use gridscope_geo::{Axis, Crs, Earth, Grid, LatLon, Projection};

use super::draft::{Draft, Placed, Unplaced};
use super::reduced::{self, Span};
use super::scanning::{Line, lattice};

const UNROTATED: LatLon = LatLon::new(-90.0, 0.0);

/// How the grid's sphere lies on the Earth's.
#[derive(Clone, Copy, Default)]
pub(super) struct Frame {
    /// The southern pole and the angle of rotation.
    pub rotation: Option<(LatLon, f64)>,
    /// The pole of stretching and the factor.
    pub stretching: Option<(LatLon, f64)>,
}

impl Frame {
    pub fn crs(self, earth: Earth) -> Result<Crs, Unplaced> {
        let (south_pole, angle) = self.rotation.unwrap_or((UNROTATED, 0.0));
        let projection = match self.stretching {
            // Météo-France leaves the southern pole at zero, and gives the focus on the unturned Earth.
            Some((focus, factor)) if south_pole == LatLon::default() && focus.lat != 90.0 => {
                Projection::Stretched {
                    south_pole: UNROTATED,
                    angle,
                    focus,
                    factor,
                }
            }
            Some((focus, factor)) if factor != 1.0 => Projection::Stretched {
                south_pole,
                angle,
                focus,
                factor,
            },
            _ if south_pole == UNROTATED && angle == 0.0 => Projection::LatLon,
            _ => Projection::Rotated { south_pole, angle },
        };
        Ok(Crs::new(projection, earth)?)
    }
}

pub(super) struct LatLonGrid {
    pub crs: Crs,
    pub first: LatLon,
    pub last: LatLon,
    pub lon_step: Option<f64>,
    pub lat_step: Option<f64>,
    /// The rows between a pole and the equator, on a Gaussian grid.
    pub gaussian_n: Option<u32>,
    /// The degrees to which the header rounds its angles.
    pub unit: f64,
    /// Where the last point is stated.
    pub octet: usize,
}

impl LatLonGrid {
    /// Places the draft's points. If it has row lengths, they become those of the stored rows.
    pub fn place(self, draft: &mut Draft) -> Placed {
        if self.first.lat.abs().max(self.last.lat.abs()) > 90.01 {
            return Err("a corner lies beyond a pole".into());
        }
        if draft.row_lengths.is_some() {
            if draft.rows == 0 || draft.scanning.by_columns() {
                return draft.unsupported(draft.octet, "The grid's columns differ in length");
            }
            let y = self.latitude_axis(draft)?;
            let sign = draft.scanning.x_sign();
            let span = Span {
                first: self.first.lon,
                width: self.width(sign),
                sign,
                unit: self.unit,
            };
            let rows = reduced::rows(draft, span, self.gaussian_n.is_some());
            return Ok(Grid::from_rows(self.crs, y, rows)?);
        }
        if self.gaussian_n.is_some() {
            let y = self.latitude_axis(draft)?;
            return self.place_on(draft, y);
        }
        let (x, y) = (self.longitudes(draft), self.latitudes(draft));
        lattice(draft, self.crs, x, y)
    }

    /// Places the draft's columns on rows at these latitudes.
    pub fn place_on(self, draft: &mut Draft, latitudes: Axis) -> Placed {
        let longitudes = self.longitudes(draft).axis(draft.columns);
        Ok(Grid::rectilinear(
            self.crs,
            longitudes,
            latitudes,
            draft.scanning.order(),
        )?)
    }

    fn latitude_axis(&self, draft: &mut Draft) -> Result<Axis, Unplaced> {
        let Some(n) = self.gaussian_n else {
            return Ok(self.latitudes(draft).axis(draft.rows));
        };
        let (first, last, rows) = (self.first.lat, self.last.lat, draft.rows as usize);
        self.check_direction(draft);
        let fitted = |n: usize| {
            let axis = Axis::gaussian(n, first, rows, last > first).ok()?;
            // Producers round freely, and some state the pole itself.
            let stray = (axis.get(rows.checked_sub(1)?)? - last).abs();
            (stray < 0.8 * 90.0 / n as f64).then_some(axis)
        };
        if let Some(axis) = fitted(n as usize) {
            return Ok(axis);
        }
        let implied = (90.0 * (rows as f64 - 1.0) / (last - first).abs() - 0.25).round() as usize;
        let axis = fitted(implied).ok_or("the corners and rows fit no Gaussian grid")?;
        let message = format!(
            "The corners and the number of rows are those of Gaussian grid N{implied}, not of the stated N{n}. The corners are used."
        );
        draft.warn("grid-corners", self.octet, message);
        Ok(axis)
    }

    fn latitudes(&self, draft: &mut Draft) -> Line {
        self.check_direction(draft);
        let span = self.last.lat - self.first.lat;
        let sign = if span == 0.0 {
            draft.scanning.y_sign()
        } else {
            span.signum()
        };
        let step = self.step(draft, span.abs(), draft.rows, self.lat_step, "latitude");
        Line {
            first: self.first.lat,
            step: sign * step,
        }
    }

    fn check_direction(&self, draft: &mut Draft) {
        if draft.rows > 1 && (self.last.lat - self.first.lat) * draft.scanning.y_sign() < 0.0 {
            self.warn_of_direction(draft, "latitudes");
        }
    }

    fn warn_of_direction(&self, draft: &mut Draft, what: &str) {
        let message = format!(
            "The {what} of the first and last points run against the scanning mode. The corners are used."
        );
        draft.warn("grid-corners", self.octet, message);
    }

    /// The degrees from the first longitude to the last, going the way of `sign`.
    fn width(&self, sign: f64) -> f64 {
        let width = (self.last.lon - self.first.lon) * sign;
        if (0.0..=360.0 + self.unit).contains(&width) {
            width
        } else {
            width.rem_euclid(360.0)
        }
    }

    fn longitudes(&self, draft: &mut Draft) -> Line {
        let (count, mut sign) = (f64::from(draft.columns), draft.scanning.x_sign());
        let mut width = self.width(sign);
        if let Some(step) = self.lon_step.filter(|&step| step > 0.0 && count > 1.0) {
            let stated = step * (count - 1.0);
            let fits = |width: f64| (width - stated).abs() < step / 2.0 + count * self.unit;
            if fits(width + 360.0) {
                width += 360.0;
            } else if !fits(width) && fits(self.width(-sign)) {
                self.warn_of_direction(draft, "longitudes");
                (width, sign) = (self.width(-sign), -sign);
            }
        } else if width == 0.0 && count > 1.0 {
            width = 360.0;
        }
        let mut step = self.step(draft, width, draft.columns, self.lon_step, "longitude");
        // Files converted from GRIB1 keep its thousandths of a degree.
        if count > 1.0
            && (step * count - 360.0).abs() < (2.0 * self.unit.max(1e-3)).min(step / 10.0)
        {
            step = 360.0 / count;
        }
        Line {
            first: self.first.lon,
            step: sign * step,
        }
    }

    /// The corners decide, because a rounded increment drifts across the grid.
    fn step(
        &self,
        draft: &mut Draft,
        span: f64,
        count: u32,
        stated: Option<f64>,
        what: &str,
    ) -> f64 {
        let Line { step, .. } = Line::between(0.0, span, count);
        let Some(stated) = stated.filter(|&stated| stated > 0.0) else {
            return step;
        };
        let drift = (stated - step).abs() * (f64::from(count) - 1.0);
        if drift <= 1.01 * self.unit {
            return stated;
        }
        if span == 0.0 {
            let message = format!(
                "The first and last points have the same {what}, so the increment is used."
            );
            draft.warn("grid-corners", self.octet, message);
            return stated;
        }
        let in_thousandths = (stated * 1e3 - (stated * 1e3).round()).abs() < 1e-6;
        let rounding = if in_thousandths {
            self.unit.max(1e-3)
        } else {
            self.unit
        };
        if drift > step / 2.0 && (stated - step).abs() > 1.01 * rounding {
            let message = format!(
                "The {what} increment is {stated:.6}°, but the corners give {step:.6}°. The corners are used."
            );
            draft.warn("grid-corners", self.octet, message);
        }
        step
    }
}
