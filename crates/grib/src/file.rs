//! The short way: a source, its fields and their names, in one value.

use std::path::Path;

use gridscope_geo::LatLon;
use gridscope_tables::{Context, Parameter};

use crate::{
    Error, ErrorKind, Field, FileSource, Finding, Inventory, Limits, Scanner, Severity, Source,
    Surface,
};

/// A scanned source. Opening reads the headers; values are read when asked for.
#[derive(Debug)]
pub struct Grib<S> {
    source: S,
    inventory: Inventory,
    names: Context,
}

impl Grib<FileSource> {
    /// Opens and scans the file at `path`.
    ///
    /// # Errors
    /// When the file cannot be opened, or holds no GRIB field.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let source = FileSource::open(path).map_err(|cause| Error::unopened(cause, path))?;
        let grib = Self::new(source)?;
        let names = grib
            .names
            .clone()
            .with_file_name(&path.file_name().unwrap_or_default().to_string_lossy());
        Ok(grib.with_names(names))
    }
}

impl<S: Source> Grib<S> {
    /// Scans `source`: a byte slice, a `Vec<u8>`, or a [`Source`] of your own.
    ///
    /// # Errors
    /// When it holds no GRIB field. Damage that leaves any field is only a [finding](Self::findings).
    pub fn new(source: S) -> Result<Self, Error> {
        Self::with_limits(source, Limits::default())
    }

    /// Like [`new`](Self::new), under your own limits.
    ///
    /// # Errors
    /// As for `new`.
    pub fn with_limits(source: S, limits: Limits) -> Result<Self, Error> {
        let (mut scanner, mut inventory) = (Scanner::new(limits), Inventory::default());
        while scanner.step(&source, &mut inventory) {}
        if inventory.fields.is_empty() {
            return Err(
                match inventory
                    .findings
                    .iter()
                    .find(|finding| finding.severity == Severity::Error)
                {
                    Some(fault) => Error::from_finding(fault),
                    None => {
                        let message = "There is no GRIB message in these bytes. If they are compressed, unpack them first.";
                        Error::new(ErrorKind::Unsupported, "not-grib", message.to_owned(), None)
                    }
                },
            );
        }
        let names = Context::new().with_codes(inventory.fields.iter().map(Field::code));
        Ok(Self {
            source,
            inventory,
            names,
        })
    }

    /// Every field, in file order.
    pub fn fields(&self) -> &[Field] {
        &self.inventory.fields
    }

    /// What the scan found wrong. [`Field::check`] looks deeper.
    pub fn findings(&self) -> &[Finding] {
        &self.inventory.findings
    }

    /// The source, for the methods of [`Field`] that read.
    pub fn source(&self) -> &S {
        &self.source
    }

    /// What decides among local tables for this file.
    pub fn names(&self) -> &Context {
        &self.names
    }

    /// Replaces the [`names`](Self::names), say by a copy that has a table of your own.
    #[must_use]
    pub fn with_names(self, names: Context) -> Self {
        Self { names, ..self }
    }

    /// The name, abbreviation and unit of a field's parameter, and the table that gave them.
    pub fn parameter(&self, field: &Field) -> Parameter {
        self.names
            .parameter(field.code(), &field.table_header(&field.product()))
    }

    /// The fields of a parameter, given by its name, abbreviation or code in any letter case:
    /// `"temperature"`, `"TMP"` or `"0/0/0"`.
    pub fn select(&self, name: &str) -> impl Iterator<Item = &Field> {
        self.fields().iter().filter(move |field| {
            let parameter = self.parameter(field);
            let known_as = [
                parameter.name.as_deref(),
                parameter.short_name.as_deref(),
                Some(&field.code().to_string()),
            ];
            known_as
                .into_iter()
                .flatten()
                .any(|known| known.eq_ignore_ascii_case(name))
        })
    }

    /// The first field of a parameter, named as for [`select`](Self::select), at `level`.
    ///
    /// # Errors
    /// When there is none.
    pub fn find(&self, name: &str, level: Surface) -> Result<&Field, Error> {
        let is_at_level = |field: &&Field| {
            field
                .product()
                .first_surface
                .is_some_and(|surface| surface.matches(level))
        };
        self.select(name).find(is_at_level).ok_or_else(|| {
            Error::usage(match self.select(name).count() {
                0 => format!("No field's parameter is called {name:?}."),
                _ => format!("There is {name:?}, but not at this level: {level}."),
            })
        })
    }

    /// A field's values in stored order, with NaN for missing. See [`Field::decode`] for `f64` and for your own buffer.
    ///
    /// # Errors
    /// When the values cannot be read.
    pub fn values(&self, field: &Field) -> Result<Vec<f32>, Error> {
        field.decode(&self.source)
    }

    /// The value at the point nearest a place, given in degrees north and east.
    /// `None` outside the grid, and where the value is missing.
    ///
    /// This decodes the whole field. For many places, use [`values`](Self::values) with [`Field::grid`].
    ///
    /// # Errors
    /// When the values cannot be read or placed.
    pub fn value_at(&self, field: &Field, lat: f64, lon: f64) -> Result<Option<f32>, Error> {
        let grid = field.grid()?;
        if grid.bounds().is_none() {
            return Err(Error::usage(
                "The field's grid does not say where on the Earth its points lie.",
            ));
        }
        let Some(index) = grid.nearest(LatLon { lat, lon }) else {
            return Ok(None);
        };
        Ok(self
            .values(field)?
            .get(index)
            .copied()
            .filter(|value| !value.is_nan()))
    }
}
