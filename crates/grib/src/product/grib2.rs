//! Product facts from GRIB2's section 4, read through its template's layout.

use super::{Band, Bin, Bounds, Interval, Member, Product, Surface, TimeRange};
use crate::layout::{self, Entry, Role, Step};
use crate::octets::Octets;
use crate::{Span, Time};

/// Section 4's template starts at octet 10.
const TEMPLATE_START: usize = 9;

impl Product {
    pub(crate) fn from_grib2(section: &[u8], centre: u16, reference: Option<Time>) -> Self {
        let template = Octets(section).u16(8);
        let mut product = Self {
            template: Some(template),
            ..Self::default()
        };
        let Some(items) = layout::product_template(section, centre) else {
            product.unknown_template = true;
            return product;
        };
        let mut reader = Reader {
            product,
            ..Reader::default()
        };
        layout::walk(&items, section, TEMPLATE_START, &mut |step| {
            if let Step::Entry(entry) = step {
                reader.read(entry);
            }
        });
        reader.finish(reference)
    }
}

#[derive(Default)]
struct Reader {
    product: Product,
    /// The range that the next limits belong to.
    bounded: Option<Role>,
    member_kind: Option<u8>,
    quantiles: Option<u16>,
    directions_seen: u32,
    frequencies_seen: u32,
}

impl Reader {
    fn read(&mut self, entry: Entry<'_>) -> Option<()> {
        let product = &mut self.product;
        let surface = || entry.u8().map(|kind| Surface { kind, value: None });
        let bin = || {
            entry.u16().map(|number| Bin {
                number,
                value: None,
            })
        };
        match entry.item.role {
            Role::Other | Role::Incidental => {}
            Role::ProcessType => product.process_type = entry.u8(),
            Role::Process => product.process = entry.u8(),
            Role::ForecastTime => product.forecast_time = entry.span(),
            Role::FirstSurface => product.first_surface = surface(),
            Role::FirstSurfaceValue => product.first_surface.as_mut()?.value = entry.decimal(),
            Role::SecondSurface => product.second_surface = surface(),
            Role::SecondSurfaceValue => product.second_surface.as_mut()?.value = entry.decimal(),
            Role::IntervalEnd => {
                product.interval.get_or_insert_default().end = Time::from_octets(entry.bytes)
            }
            Role::Statistic => {
                let range = TimeRange {
                    statistic: entry.u8(),
                    ..TimeRange::default()
                };
                product.interval.get_or_insert_default().ranges.push(range);
            }
            Role::IncrementKind => last_range(product)?.increment_kind = entry.u8(),
            Role::RangeLength => last_range(product)?.length = entry.span(),
            Role::Increment => {
                last_range(product)?.increment = entry.span().filter(|span| span.count != 0)
            }
            Role::MemberKind => self.member_kind = entry.u8(),
            Role::Member => {
                // 255 is a member's number like any other where the type says that there is a member.
                let number = entry.unsigned().or(self
                    .member_kind
                    .filter(|_| entry.bytes.len() == 1)
                    .map(|_| 255))?;
                product.member = Some(Member {
                    number: number as u32,
                    kind: self.member_kind,
                    count: None,
                });
            }
            Role::MemberCount => {
                product.member.as_mut()?.count = entry.unsigned().map(|count| count as u32)
            }
            Role::Derived => product.derived = entry.u8(),
            Role::Percentile => product.percentile = entry.u8().map(f64::from),
            Role::QuantileCount => self.quantiles = entry.u16().filter(|&count| count > 0),
            Role::Quantile => {
                product.percentile =
                    Some(100.0 * f64::from(entry.u16()?) / f64::from(self.quantiles?))
            }
            Role::Constituent => product.constituent = entry.u16(),
            role @ (Role::Probability
            | Role::ParticleSize
            | Role::Wavelength
            | Role::WavePeriod) => {
                self.bounded = Some(role);
                let kind = entry.u8()?;
                self.bounds()?.kind = Some(kind);
            }
            Role::Lower => self.bounds()?.lower = Some(entry.decimal()?),
            Role::Upper => self.bounds()?.upper = Some(entry.decimal()?),
            Role::Series => product.bands.push(Band {
                series: entry.u16(),
                ..Band::default()
            }),
            Role::Satellite => product.bands.last_mut()?.satellite = entry.u16(),
            Role::Instrument => product.bands.last_mut()?.instrument = entry.u16(),
            Role::WaveNumber => product.bands.last_mut()?.wave_number = entry.decimal(),
            Role::DirectionNumber => product.wave_direction = bin(),
            Role::Direction => pick(
                product.wave_direction.as_mut()?,
                &mut self.directions_seen,
                entry,
            ),
            Role::FrequencyNumber => product.wave_frequency = bin(),
            Role::Frequency => pick(
                product.wave_frequency.as_mut()?,
                &mut self.frequencies_seen,
                entry,
            ),
            Role::TileIndex => product.tile.get_or_insert_default().index = entry.u8(),
            Role::TileClassification => {
                product.tile.get_or_insert_default().classification = entry.u8()
            }
            Role::TileKind => product.tile.get_or_insert_default().kind = entry.u16(),
            Role::TileAttribute => product
                .tile
                .get_or_insert_default()
                .attributes
                .extend(entry.u8()),
        }
        Some(())
    }

    fn bounds(&mut self) -> Option<&mut Bounds> {
        let bounds = match self.bounded? {
            Role::Probability => &mut self.product.probability,
            Role::ParticleSize => &mut self.product.particle_size,
            Role::Wavelength => &mut self.product.wavelength,
            _ => &mut self.product.wave_period,
        };
        Some(bounds.get_or_insert_default())
    }

    fn finish(self, reference: Option<Time>) -> Product {
        let mut product = self.product;
        // Observations have no forecast time, and some analyses give it as missing.
        let start = match product.forecast_time {
            Some(span) => reference.and_then(|time| time.checked_add(span)),
            None => reference,
        };
        product.valid_time = start;
        if let Some(interval) = &mut product.interval {
            interval.start = start;
            if product.forecast_time.is_none() {
                // -1 in two's complement looks like a missing time, so count back from the end.
                let length = interval.ranges.first().and_then(|range| range.length);
                interval.start = interval
                    .end
                    .zip(length)
                    .and_then(|(end, length)| {
                        end.checked_add(Span {
                            count: -length.count,
                            ..length
                        })
                    })
                    .or(start);
            }
            interval.end = interval.end.or_else(|| interval.computed_end());
            product.valid_time = interval.end;
        }
        product
    }
}

impl Interval {
    /// The start plus the length of the outermost range.
    pub(crate) fn computed_end(&self) -> Option<Time> {
        self.start?.checked_add(self.ranges.first()?.length?)
    }
}

fn last_range(product: &mut Product) -> Option<&mut TimeRange> {
    product.interval.as_mut()?.ranges.last_mut()
}

/// Keeps the entry of a list that `bin` names.
fn pick(bin: &mut Bin, seen: &mut u32, entry: Entry<'_>) {
    *seen += 1;
    if *seen == u32::from(bin.number) {
        bin.value = entry.decimal();
    }
}
