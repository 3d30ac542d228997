//! The templates that are laid out in degrees.

use gridscope_geo::{Axis, Grid, HealpixOrder, LatLon};

use super::Reader;
use crate::grid::arakawa;
use crate::grid::draft::{Draft, Placed};
use crate::grid::lat_lon::{Frame, LatLonGrid};
use crate::octets::{signed, unsigned};

impl Reader<'_> {
    /// How many of a latitude/longitude template's units make a degree.
    fn units_per_degree(&self) -> f64 {
        let or = |octet, default| {
            Some(self.count(octet))
                .filter(|&number| number > 0)
                .map_or(default, f64::from)
        };
        or(43, 1e6) / or(39, 1.0)
    }

    /// `variant` adds 1 for a rotation and 2 for a stretching.
    pub(super) fn lat_lon(&mut self, variant: u16, gaussian: bool) -> Placed {
        let (rotated, stretched) = (variant & 1 != 0, variant & 2 != 0);
        let length = 72 + 12 * variant.count_ones() as usize;
        self.dimensions(length, 55, 72)?;
        let frame = Frame {
            rotation: rotated.then(|| (self.place(73), self.real(81))),
            stretching: stretched.then(|| (self.place(length - 11), self.real(length - 3))),
        };
        let units = self.units_per_degree();
        let corner =
            |octet| LatLon::new(self.number(octet) / units, self.number(octet + 4) / units);
        let step = |octet, flag: u8| {
            (self.octets.u8(55) & flag != 0).then(|| self.number(octet).abs() / units)
        };
        let (first, last, lon_step, lat_step) =
            (corner(47), corner(56), step(64, 0x20), step(68, 0x10));
        let grid = LatLonGrid {
            crs: frame.crs(self.earth(false))?,
            gaussian_n: gaussian.then(|| self.count(68)),
            unit: units.recip(),
            octet: 56,
            first,
            last,
            lon_step,
            lat_step,
        };
        let (width, list) = (usize::from(self.octets.u8(11)), &self.octets.0[length..]);
        if !(1..=4).contains(&width) || list.is_empty() {
            return grid.place(&mut self.draft);
        }
        if self.octets.u8(12) == 3 {
            let latitudes = list
                .chunks_exact(width)
                .map(|bytes| signed(bytes) as f64 / units);
            return grid.place_on(&mut self.draft, Axis::listed(latitudes.collect()));
        }
        // Some producers leave a number, not "missing", where the rows differ.
        if self.draft.described_points() != self.draft.declared {
            let Draft { rows, columns, .. } = self.draft;
            let lines = if rows == 0 { columns } else { rows } as usize;
            let lengths = list
                .chunks_exact(width)
                .take(lines)
                .map(|bytes| unsigned(bytes) as u32);
            self.draft.row_lengths = Some(lengths.collect());
        }
        grid.place(&mut self.draft)
    }

    pub(super) fn variable_resolution(&mut self, rotated: bool) -> Placed {
        let length = if rotated { 60 } else { 48 };
        self.dimensions(length, 47, 48)?;
        let (columns, rows) = (self.draft.columns as usize, self.draft.rows as usize);
        self.require(
            columns
                .saturating_add(rows)
                .saturating_mul(4)
                .saturating_add(length),
        )?;
        let frame = Frame {
            rotation: rotated.then(|| (self.place(49), self.real(57))),
            stretching: None,
        };
        let crs = frame.crs(self.earth(false))?;
        let units = self.units_per_degree();
        let axis = |skip: usize, count: usize| {
            Axis::listed(
                (skip..skip + count)
                    .map(|k| self.number(length + 1 + 4 * k) / units)
                    .collect(),
            )
        };
        Ok(Grid::rectilinear(
            crs,
            axis(0, columns),
            axis(columns, rows),
            self.draft.scanning.order(),
        )?)
    }

    pub(super) fn healpix(&mut self) -> Placed {
        self.require(42)?;
        let order = match self.octets.u8(41) {
            0 => HealpixOrder::Ring,
            1 => HealpixOrder::Nested,
            _ => {
                return self
                    .draft
                    .unsupported(41, "The HEALPix cells are in neither ring nor nested order");
            }
        };
        if self
            .octets
            .present(42, 1)
            .is_some_and(|mode| mode & 0xe0 != 0)
        {
            return self.draft.unsupported(
                42,
                "The HEALPix cells are not scanned eastwards from the north",
            );
        }
        Ok(Grid::healpix(self.count(32), order, self.degrees(36))?)
    }

    pub(super) fn arakawa(&mut self, staggered: bool) -> Placed {
        self.dimensions(72, 55, 72)?;
        let units = self.units_per_degree();
        let [first, centre, last] = [47, 56, 73]
            .map(|octet| LatLon::new(self.number(octet) / units, self.number(octet + 4) / units));
        let earth = self.earth(false);
        if staggered {
            return arakawa::e_grid(&mut self.draft, earth, centre, first);
        }
        arakawa::b_grid(
            &mut self.draft,
            earth,
            centre,
            first,
            self.octets.get(73, 8).and(Some(last)),
        )
    }
}
