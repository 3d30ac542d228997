//! From a field's sections to its values.

use gridscope_geo::{Axis, Crs, Earth, Grid, Order};

use super::Bitmap;
use crate::octets::Octets;
use crate::source::{filled, read_range};
use crate::{Error, ErrorKind, Field, Float, Source, packing};

/// A spectral field, summed onto a global latitude/longitude grid.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Synthesis {
    /// One value for each point of `grid`.
    pub values: Vec<f32>,
    /// Rows from the north pole to the south, each eastwards from longitude 0.
    pub grid: Grid,
    /// The highest total wave number that was summed.
    pub truncation: u32,
}

impl Field {
    /// Its values in stored order, one for each [point](Self::points), with NaN where they are missing.
    ///
    /// They are the file's own: no unit is converted and no wind is rotated. A spectral field gives its coefficients.
    ///
    /// # Errors
    /// When the field is damaged, is over the limit of points, or has a packing that this build does not read.
    pub fn decode<T: Float + Default>(
        &self,
        source: &(impl Source + ?Sized),
    ) -> Result<Vec<T>, Error> {
        // Checking the headers first keeps a few false bytes from claiming a gigabyte.
        self.check_data(&source)?;
        let mut values = filled(self.points(), T::default(), self.data_at)?;
        self.unpack(&source, &mut values)?;
        Ok(values)
    }

    /// Like [`decode`](Self::decode), but into your own buffer, whose length must be [`points`](Self::points).
    ///
    /// # Errors
    /// As for `decode`, and when the buffer has another length. Its contents are then unspecified.
    pub fn decode_into<T: Float>(
        &self,
        source: &(impl Source + ?Sized),
        values: &mut [T],
    ) -> Result<(), Error> {
        self.check_readable()?;
        if values.len() as u64 != self.points() {
            return Err(Error::usage(format!(
                "The field has {} points, but the buffer holds {}.",
                self.points(),
                values.len()
            )));
        }
        self.unpack(&source, values)
    }

    /// Sums a spectral field's harmonics up to the total wave number `max_wave`. The work grows with its cube.
    ///
    /// # Errors
    /// As for [`decode`](Self::decode), and when the field is not [spectral](Self::truncation).
    pub fn synthesise(
        &self,
        source: &(impl Source + ?Sized),
        max_wave: u32,
    ) -> Result<Synthesis, Error> {
        let truncation = self
            .truncation()
            .ok_or_else(|| Error::usage("The field is not spectral."))?;
        let summed = packing::synthesise(
            &self.decode(source)?,
            truncation,
            self.origin().centre,
            max_wave,
        );
        let summed = summed.map_err(|error| self.packing_error(&error))?;
        let step = 360.0 / f64::from(summed.width);
        let (x, y) = (
            Axis::even(0.0, step, summed.width as _),
            Axis::even(90.0, -step, summed.height as _),
        );
        let grid = Grid::rectilinear(Crs::lat_lon(Earth::sphere(6_371_229.0)), x, y, Order::ROWS);
        let grid = grid.map_err(|error| Error::usage(error.to_string()))?;
        Ok(Synthesis {
            values: summed.values,
            grid,
            truncation: summed.truncation,
        })
    }

    /// The packing in words.
    pub fn packing_name(&self) -> String {
        if self.edition() == 1 {
            let mut head = [0; 14];
            [head[3], head[13]] = self.packing.to_be_bytes();
            return packing::grib1_name(&head).to_owned();
        }
        let entry = gridscope_tables::grib2::code("5.0", self.packing.into(), self.origin().centre);
        match entry.filter(|_| packing::supports(self.packing) && self.packing < 32768) {
            _ if self.packing_length == 0 => "unknown".to_owned(),
            Some(entry) => entry.meaning.to_owned(),
            None => match self.packing {
                40000 => "JPEG 2000 (template 5.40000)".to_owned(),
                40010 => "PNG (template 5.40010)".to_owned(),
                50001 | 50002 => format!("Second-order packing (template 5.{})", self.packing),
                other => format!("template 5.{other}"),
            },
        }
    }

    /// The width that its packing states for a value: 32 or 64 for IEEE numbers, and 0 for a constant field.
    /// In complex packing it is that of a group's reference, which a value may exceed.
    /// `None` for an unknown packing, or when the header cannot be read.
    pub fn bits_per_value(&self, source: &(impl Source + ?Sized)) -> Option<u8> {
        /// Whole numbers and further flags, with neither spectral nor complex packing.
        const GRIB1_IEEE: u16 = 0x3;
        let section = if self.edition() == 1 {
            self.data_range()
        } else {
            self.packing_range()
        };
        let source: &dyn Source = &source;
        let head = read_range(source, section.start..section.end.min(section.start + 20)).ok()?;
        let octet = |octet: usize| head.get(octet - 1).copied();
        let ieee = |precision| {
            [32, 64, 128]
                .get(usize::from(octet(precision)?).checked_sub(1)?)
                .copied()
        };
        match (self.edition(), self.packing) {
            (1, flags) if flags >> 12 == GRIB1_IEEE => ieee(12),
            (1, _) => octet(11),
            (_, 4) => ieee(12),
            (_, 200) => octet(12),
            (_, template) => octet(20).filter(|_| packing::supports(template)),
        }
    }

    fn unpack<T: Float>(&self, source: &dyn Source, values: &mut [T]) -> Result<(), Error> {
        let data = self.data_range();
        // A field's own sections are consecutive, so one read fetches them all.
        let start = match self.edition() {
            1 if self.bitmap == Bitmap::Stored => self.bitmap_at,
            1 => data.start,
            _ => self.packing_range().start,
        };
        let sections = read_range(source, start..data.end)?;
        let part = |range: std::ops::Range<u64>| {
            &sections[(range.start - start) as usize..(range.end - start) as usize]
        };
        let reused;
        let bitmap = match self.bitmap {
            Bitmap::Stored if self.bitmap_at < start => {
                reused = read_range(source, self.bitmap_range())?;
                Some(&reused[6..])
            }
            Bitmap::Stored => Some(&part(self.bitmap_range())[6..]),
            _ => None,
        };
        let shape = self.shape()?;
        match self.edition() {
            1 => packing::grib1(part(data), self.decimal_scale(), bitmap, &shape, values),
            _ => packing::grib2(
                part(self.packing_range()),
                bitmap,
                &part(data)[5..],
                &shape,
                values,
            ),
        }
        .map_err(|error| self.packing_error(&error))
    }

    /// Refuses what is known without reading to be beyond decoding.
    fn check_readable(&self) -> Result<(), Error> {
        if let Some(damage) = self.damage() {
            return Err(damage);
        }
        self.grid_definition()?;
        if self.bitmap == Bitmap::Predefined {
            let message = "The field uses a bitmap that its centre keeps apart from the file, so its values cannot be put in their places.";
            return Err(Error::new(
                ErrorKind::Unsupported,
                "bitmap-predefined",
                message.to_owned(),
                Some(self.bitmap_at + 5),
            ));
        }
        Ok(())
    }

    /// Checks the packing's header against the length of the data, and gives any remark on it.
    pub(crate) fn check_data(
        &self,
        source: &dyn Source,
    ) -> Result<Option<(packing::Remark, u64)>, Error> {
        self.check_readable()?;
        let length = u64::from(self.data_length);
        let (at, checked) = if self.edition() == 1 {
            let head = read_range(source, self.data_at..self.data_at + length.min(32))?;
            (
                self.data_at,
                packing::check_grib1(&head, length, self.decimal_scale()),
            )
        } else {
            let section = self.packing_range();
            (
                section.start,
                packing::check_grib2(&read_range(source, section)?, length - 5),
            )
        };
        let remark = checked.map_err(|error| self.packing_error(&error))?;
        self.check_counts()?;
        Ok(remark.map(|remark| (remark, at)))
    }

    /// Compares the numbers of points, of bits in the bitmap and of values, as far as headers tell them.
    fn check_counts(&self) -> Result<(), Error> {
        let (points, values) = (self.points(), u64::from(self.packed_values));
        let bits = u64::from(self.bitmap_length).saturating_sub(6) * 8;
        if self.bitmap == Bitmap::Stored && bits < points {
            let message =
                format!("The grid has {points} points, but the bitmap has room for only {bits}.");
            return Err(Error::damaged("value-count", message, self.bitmap_at));
        }
        if self.edition() == 2
            && (values > points || (values < points && self.bitmap == Bitmap::None))
        {
            let message = format!(
                "The grid has {points} points, but section 5 states that {values} values are packed."
            );
            return Err(Error::damaged(
                "value-count",
                message,
                self.packing_range().start + 5,
            ));
        }
        Ok(())
    }

    fn decimal_scale(&self) -> i16 {
        Octets(&self.product).i16(27)
    }

    fn packing_error(&self, error: &packing::Error) -> Error {
        let header_at = if self.edition() == 1 {
            self.data_at
        } else {
            self.packing_range().start
        };
        let (kind, offset) = match error.code() {
            "packing-unsupported" => (ErrorKind::Unsupported, header_at),
            "value-count" => (ErrorKind::Damaged, header_at),
            "memory-limit" => (ErrorKind::Limit, header_at),
            _ => (ErrorKind::Damaged, self.data_at),
        };
        Error::new(
            kind,
            error.code(),
            format!("The values cannot be read: {error}."),
            Some(offset),
        )
    }
}
