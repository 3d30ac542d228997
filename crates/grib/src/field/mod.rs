//! One field: its headers, and where its data lie.

mod copy;
mod decode;
mod geometry;
mod id;

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::ops::Range;
use std::sync::Arc;

use gridscope_tables::{Code, Date, Header};

pub use decode::Synthesis;
pub use geometry::Companions;
pub(crate) use geometry::{GridKey, GridSection};
pub use id::FieldId;

use crate::octets::Octets;
use crate::{Error, Product, Span, Time};

/// One two-dimensional field of either edition.
///
/// It holds its headers, and shares them with its neighbours where they are the same, so it is small
/// and answers most questions without reading. Methods that take a source need the one that was scanned.
#[derive(Clone, Debug)]
pub struct Field {
    pub(crate) shared: Arc<Shared>,
    /// Section 4 without its vertical coordinates, or GRIB1's product definition section.
    pub(crate) product: Box<[u8]>,
    pub(crate) message: u32,
    /// 0 when the message has one field.
    pub(crate) part: u32,
    pub(crate) offset: u64,
    pub(crate) message_length: u64,
    pub(crate) local_at: u64,
    pub(crate) grid_at: u64,
    pub(crate) product_at: u64,
    /// The section that holds the bitmap in force, which may belong to an earlier field.
    pub(crate) bitmap_at: u64,
    pub(crate) data_at: u64,
    pub(crate) local_length: u32,
    pub(crate) product_length: u32,
    pub(crate) packing_length: u32,
    pub(crate) bitmap_length: u32,
    pub(crate) data_length: u32,
    /// As section 5 states. In GRIB1, as many as the data section has room for, or 0 if that is unknown.
    pub(crate) packed_values: u32,
    /// GRIB2's data representation template, or the flags in octets 4 and 14 of GRIB1's data section.
    pub(crate) packing: u16,
    pub(crate) discipline: u8,
    pub(crate) bitmap: Bitmap,
    pub(crate) damage: Option<Damage>,
}

/// What consecutive fields usually have in common.
#[derive(Debug)]
pub(crate) struct Shared {
    /// GRIB2's section 1. Empty in GRIB1.
    pub identification: Box<[u8]>,
    /// The start of ECMWF's section 2, whose keys may be all that tells two fields apart.
    pub local: Box<[u8]>,
    pub grid: Arc<GridSection>,
    pub max_points: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bitmap {
    None,
    Stored,
    Predefined,
    NoneToReuse,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Damage {
    /// One of its sections is absent or cut.
    Incomplete,
    /// It has all its sections, but what should follow them does not.
    Unclosed,
}

/// Who made a field, and with which tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Origin {
    /// The originating centre: common table C-11.
    pub centre: u16,
    /// The sub-centre, or 0.
    pub sub_centre: u16,
    /// The version of WMO's tables, in GRIB2.
    pub master_version: Option<u8>,
    /// The version of the centre's own tables, in GRIB2.
    pub local_version: Option<u8>,
    /// Operational, test, research and so on: GRIB2's code table 1.3.
    pub production_status: Option<u8>,
    /// Analysis, forecast, satellite and so on: GRIB2's code table 1.4.
    pub data_type: Option<u8>,
}

impl Field {
    pub(crate) fn new(
        shared: Arc<Shared>,
        product: Box<[u8]>,
        message: u32,
        offset: u64,
        message_length: u64,
    ) -> Self {
        Self {
            shared,
            product,
            message,
            part: 0,
            offset,
            message_length,
            local_at: 0,
            grid_at: 0,
            product_at: 0,
            bitmap_at: 0,
            data_at: 0,
            local_length: 0,
            product_length: 0,
            packing_length: 0,
            bitmap_length: 0,
            data_length: 0,
            packed_values: 0,
            packing: 0,
            discipline: 0,
            bitmap: Bitmap::None,
            damage: Some(Damage::Incomplete),
        }
    }

    /// Its place in the file.
    pub fn id(&self) -> FieldId {
        FieldId {
            message: self.message,
            part: (self.part > 0).then_some(self.part),
        }
    }

    /// The first byte of its message.
    pub fn offset(&self) -> u64 {
        self.offset
    }

    /// The length that its message states, in bytes.
    pub fn message_length(&self) -> u64 {
        self.message_length
    }

    /// The first byte of its product section, which holds the parameter, level and time.
    pub fn product_offset(&self) -> u64 {
        self.product_at
    }

    /// Where its data section lies. Empty when the message breaks off before it.
    pub fn data_range(&self) -> Range<u64> {
        self.data_at..self.data_at + u64::from(self.data_length)
    }

    /// 1 or 2.
    pub fn edition(&self) -> u8 {
        self.shared.grid.key.edition
    }

    /// Who made it.
    pub fn origin(&self) -> Origin {
        let (identification, product) =
            (Octets(&self.shared.identification), Octets(&self.product));
        let octet = |octet| identification.get(octet, 1).map(|bytes| bytes[0]);
        Origin {
            centre: self.shared.grid.key.centre,
            sub_centre: if self.edition() == 1 {
                product.u8(26).into()
            } else {
                identification.u16(8)
            },
            master_version: octet(10),
            local_version: octet(11),
            production_status: octet(20),
            data_type: octet(21),
        }
    }

    /// The parameter's code.
    pub fn code(&self) -> Code {
        let product = Octets(&self.product);
        match self.edition() {
            1 => Code::Grib1 {
                table: product.u8(4),
                number: product.u8(9),
            },
            _ => Code::Grib2 {
                discipline: self.discipline,
                category: product.u8(10),
                number: product.u8(11),
            },
        }
    }

    /// The analysis time, the start of the forecast or the time of observation. `None` for an impossible date.
    pub fn reference_time(&self) -> Option<Time> {
        if self.edition() == 2 {
            return Time::from_octets(Octets(&self.shared.identification).get(13, 7)?);
        }
        let product = Octets(&self.product);
        // The year 2000 is year 100 of century 20. The oldest files state no century.
        let century = match product.u8(25) {
            0 => 20,
            century => u16::from(century),
        };
        let year = (century - 1) * 100 + u16::from(product.u8(13));
        Time::new(
            year,
            product.u8(14),
            product.u8(15),
            product.u8(16),
            product.u8(17),
            0,
        )
    }

    /// Its level, times, member and the like. They are read from the header on each call.
    pub fn product(&self) -> Product {
        match self.edition() {
            1 => Product::from_grib1(&self.product, self.reference_time()),
            _ => Product::from_grib2(&self.product, self.origin().centre, self.reference_time()),
        }
    }

    /// What [`gridscope_tables::Context::parameter`] needs, beside the [code](Self::code), to name this field.
    /// `product` is this field's, which a caller usually has at hand.
    pub fn table_header(&self, product: &Product) -> Header {
        let origin = self.origin();
        let mut header = Header::new(origin.centre);
        header.sub_centre = origin.sub_centre;
        header.master_version = origin.master_version.unwrap_or(header.master_version);
        header.local_version = origin.local_version.unwrap_or(header.local_version);
        header.date = self.reference_time().map(|time| {
            let (year, month, day) = time.date();
            Date::new(year, month, day, time.time_of_day().0)
        });
        header.process = product.process;
        header.process_type = product.process_type;
        header.constituent = product.constituent;
        if let Some((kind, _)) = product.grib1_level {
            header.grid = Some(self.shared.grid.key.number);
            header.surface = Some(kind);
        } else {
            header.surface = product.first_surface.map(|surface| surface.kind);
            header.second_surface = product.second_surface.map(|surface| surface.kind);
        }
        if let Some(range) = product
            .interval
            .as_ref()
            .and_then(|interval| interval.ranges.first())
        {
            header.statistic = range.statistic;
            header.interval_hours = range
                .length
                .and_then(Span::seconds)
                .and_then(|seconds| (seconds / 3600).try_into().ok());
        }
        header.statistic = product.grib1_time_range.or(header.statistic);
        header
    }

    /// A hash of the headers that say what the field is. Within one run of a program, fields that repeat
    /// each other have the same hash, however they are packed.
    pub fn header_hash(&self) -> u64 {
        let Shared {
            identification,
            local,
            grid,
            ..
        } = &*self.shared;
        // GRIB1 keeps its decimal scale factor among the product's octets.
        let product = match self.edition() {
            1 => (self.product.get(..26), self.product.get(28..)),
            _ => (Some(&*self.product), None),
        };
        BuildHasherDefault::<DefaultHasher>::new().hash_one((
            self.discipline,
            identification,
            local,
            grid.hash,
            product,
        ))
    }

    /// GRIB2's data representation template, the `n` of 5.`n`.
    pub fn packing_template(&self) -> Option<u16> {
        (self.packing_length > 0).then_some(self.packing)
    }

    /// Whether a bitmap marks some points as missing. Some packings mark them in other ways.
    pub fn has_bitmap(&self) -> bool {
        self.bitmap != Bitmap::None
    }

    /// Why its values cannot be read, if the scan already showed that they cannot.
    pub fn damage(&self) -> Option<Error> {
        match self.damage {
            Some(Damage::Incomplete) => {
                let message = "The field's data are lost: its message is cut short or damaged.";
                Some(Error::damaged("field-damaged", message, self.offset))
            }
            Some(Damage::Unclosed) => {
                let message = "The field's data cannot be trusted: its message is cut short, or damaged where they should end.";
                Some(Error::damaged("field-damaged", message, self.data_at))
            }
            None => (self.bitmap == Bitmap::NoneToReuse).then(|| self.no_bitmap_to_reuse()),
        }
    }

    /// This field with the end of its data taken on trust, for when only an end marker is missing.
    /// Should the message have been cut instead, the last values will be nonsense.
    #[must_use]
    pub fn salvaged(&self) -> Self {
        Self {
            damage: self.damage.filter(|&damage| damage != Damage::Unclosed),
            ..self.clone()
        }
    }

    pub(crate) fn no_bitmap_to_reuse(&self) -> Error {
        let message = "The field reuses an earlier bitmap, but its message has none, so its values cannot be put in their places.";
        Error::damaged("bitmap-absent", message, self.bitmap_at + 5)
    }

    pub(crate) fn local_range(&self) -> Range<u64> {
        self.local_at..self.local_at + u64::from(self.local_length)
    }

    pub(crate) fn grid_range(&self) -> Range<u64> {
        self.grid_at..self.grid_at + self.shared.grid.bytes.len() as u64
    }

    pub(crate) fn product_range(&self) -> Range<u64> {
        self.product_at..self.product_at + u64::from(self.product_length)
    }

    pub(crate) fn packing_range(&self) -> Range<u64> {
        let start = self.product_range().end;
        start..start + u64::from(self.packing_length)
    }

    pub(crate) fn bitmap_range(&self) -> Range<u64> {
        self.bitmap_at..self.bitmap_at + u64::from(self.bitmap_length)
    }

    pub(crate) fn identification_range(
        &self,
        source: &dyn crate::Source,
    ) -> Result<Range<u64>, Error> {
        let start = self.offset + 16;
        Ok(start..start + Octets(&crate::source::read_range(source, start..start + 4)?).uint(1, 4))
    }
}
