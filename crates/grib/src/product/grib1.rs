//! Product facts from GRIB1's product definition section.

use super::{Bounds, Interval, Member, Product, Surface, TimeRange, ecmwf};
use crate::octets::Octets;
use crate::{Decimal, Span, Time};

// Code table 4.10.
const AVERAGE: u8 = 0;
const ACCUMULATION: u8 = 1;
const MAXIMUM: u8 = 2;
const MINIMUM: u8 = 3;
const DIFFERENCE: u8 = 4;
const STANDARD_DEVIATION: u8 = 6;
const COVARIANCE: u8 = 7;

impl Product {
    pub(crate) fn from_grib1(section: &[u8], reference: Option<Time>) -> Self {
        let section = Octets(section);
        let (centre, kind, stored) = (section.u8(5), section.u8(10), section.u16(11));
        let ecmwf = ecmwf::has_ecmwf_extension(section);
        let (first_surface, second_surface) =
            Surface::from_grib1(kind, stored, if ecmwf { 98 } else { centre.into() });
        let mut product = Self {
            process: section.present(6, 1).map(|process| process as u8),
            first_surface,
            second_surface,
            grib1_level: Some((kind, stored)),
            grib1_time_range: Some(section.u8(21)),
            ..Self::default()
        };
        product.read_time_range(section, reference);
        if ecmwf {
            ecmwf::read(section, &mut product);
        } else if centre == 7 && section.u8(26) == 2 && section.u8(41) == 1 {
            product.read_ncep_ensemble(section);
        }
        product
    }

    /// Table 5: what the two periods P1 and P2 mean.
    fn read_time_range(&mut self, section: Octets<'_>, reference: Option<Time>) {
        let (p1, p2) = (i64::from(section.u8(19)), i64::from(section.u8(20)));
        let later_fields = (i64::from(section.u16(22)) - 1).max(0);
        let span = |count| Span::coded(count, section.u8(18), 1);
        let after = |count| reference?.checked_add(span(count));
        let (centre, indicator) = (section.u8(5), section.u8(21));
        let window = |statistic, start, end| (start, Some((statistic, end, None)));
        let series = |statistic, start| {
            (
                start,
                Some((Some(statistic), start + later_fields * p2, Some(span(p2)))),
            )
        };
        let (start, range) = match indicator {
            1 => (0, None),
            2 => window(None, p1, p2),
            3 => window(Some(AVERAGE), p1, p2),
            4 => window(Some(ACCUMULATION), p1, p2),
            5 => window(Some(DIFFERENCE), p1, p2),
            6 => window(Some(AVERAGE), -p1, -p2),
            7 => window(Some(AVERAGE), -p1, p2),
            10 => (section.u16(19).into(), None),
            51 => window(Some(AVERAGE), 0, p2),
            118 if centre == 98 => window(Some(MINIMUM), p1, p2),
            119 if centre == 98 => window(Some(MAXIMUM), p1, p2),
            113 | 115 => series(AVERAGE, p1),
            114 | 116 => series(ACCUMULATION, p1),
            117 => (p1, Some((Some(AVERAGE), p1, Some(span(p2))))),
            118 => series(COVARIANCE, 0),
            119 | 125 => series(STANDARD_DEVIATION, p1),
            123 => series(AVERAGE, 0),
            124 => series(ACCUMULATION, 0),
            _ => (p1, None),
        };
        self.forecast_time = Some(span(start));
        self.valid_time = after(range.map_or(start, |(_, end, _)| end));
        self.interval = range.map(|(statistic, end, increment)| Interval {
            start: after(start),
            end: after(end),
            ranges: vec![TimeRange {
                statistic,
                length: Some(span(end - start)),
                increment,
                increment_kind: None,
            }],
        });
    }

    /// NCEP's extension for ensembles (Office Note 388, appendix C).
    fn read_ncep_ensemble(&mut self, section: Octets<'_>) {
        let (kind, number) = (section.u8(42), section.u8(43));
        let member = |kind, number: u8| {
            Some(Member {
                kind: Some(kind),
                number: number.into(),
                count: None,
            })
        };
        match (kind, section.u8(44)) {
            (1, _) => self.member = member(number.saturating_sub(1), 0),
            (2 | 3, _) => self.member = member(kind, number),
            (5, 1) => self.derived = Some(0),
            (5, 2) => self.derived = Some(1),
            (5, 11) => self.derived = Some(2),
            (5, 12) => self.derived = Some(3),
            _ => {}
        }
        if matches!(section.u8(9), 191 | 192) && matches!(section.u8(47), 1..=3) {
            let limit = |octet| {
                let value = crate::octets::ibm_float(section.get(octet, 4)?);
                // Six hexadecimal digits hold about this many decimal ones.
                let scale = if value == 0.0 {
                    0
                } else {
                    5 - value.abs().log10().floor() as i16
                };
                Some(Decimal::new(
                    (value * 10f64.powi(scale.into())).round() as i64,
                    scale,
                ))
            };
            self.probability = Some(Bounds {
                kind: Some(section.u8(47) - 1),
                lower: limit(48),
                upper: limit(52),
            });
        }
    }
}
