//! The words for every field of a file.
//!
//! Fields repeat a few levels and times, so each is worded once and a field is a row of numbers.

use gridscope_grib::{Field, Interval, Product, Span, Surface, Time};

use super::memo::Memo;
use super::names::{Named, Names};
use super::words::{self, Timing};
use crate::{FieldInfo, Level, Options};

type LevelKey = (Option<Surface>, Option<Surface>, Option<(u8, u16)>, u16);
type TimeKey = (
    Option<Time>,
    Option<Span>,
    Option<Time>,
    Option<Interval>,
    Option<u8>,
    u16,
);

#[derive(Clone, Copy, Debug)]
struct Row {
    parameter: u32,
    level: u32,
    timing: u32,
    variant: u32,
    values: Holds,
}

/// What the values are, where that is not the parameter itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Holds {
    Parameter,
    /// A spread, an error or a change of it: in its unit, but not on its scale.
    Difference,
    /// The probability of an event, in per cent.
    Probability,
}

impl Holds {
    fn of(product: &Product) -> Self {
        let ranges = product
            .interval
            .iter()
            .flat_map(|interval| &interval.ranges);
        if product.probability.is_some() {
            Self::Probability
        } else if product
            .derived
            .is_some_and(|code| !matches!(code, 0 | 1 | 6 | 8 | 9 | 193..=196 | 200..))
            || matches!(product.process_type, Some(6 | 7 | 18 | 20))
            || ranges
                .filter_map(|range| range.statistic)
                .any(|code| matches!(code, 4 | 6..=10))
        {
            Self::Difference
        } else {
            Self::Parameter
        }
    }
}

#[derive(Debug)]
pub(super) struct Index {
    pub names: Names,
    rows: Vec<Row>,
    levels: Memo<LevelKey, Option<Level>>,
    timings: Memo<TimeKey, Timing>,
    variants: Memo<Option<String>, Option<String>>,
}

impl Index {
    pub(super) fn new(file_name: &str, options: &Options) -> Self {
        Self {
            names: Names::new(file_name, options),
            rows: Vec::new(),
            levels: Memo::new(|level| [level.as_ref().map(|level| &*level.text), None]),
            timings: Memo::new(|timing| [Some(&timing.text), timing.valid.as_deref()]),
            variants: Memo::new(|variant| [variant.as_deref(), None]),
        }
    }

    /// Words the fields that were found since the last call.
    pub(super) fn extend(&mut self, fields: &[Field]) {
        for (at, field) in fields.iter().enumerate().skip(self.rows.len()) {
            let row = self.row(field, at);
            self.rows.push(row);
        }
        self.names.answer();
    }

    fn row(&mut self, field: &Field, at: usize) -> Row {
        let product = field.product();
        let header = field.table_header(&product);
        let (centre, reference) = (header.centre, field.reference_time());
        let level_key = (
            product.first_surface,
            product.second_surface,
            product.grib1_level,
            centre,
        );
        let time_key = (
            reference,
            product.forecast_time,
            product.valid_time,
            product.interval.clone(),
            product.grib1_time_range,
            centre,
        );
        let variant = words::variant(&product, centre);
        Row {
            parameter: self.names.ask(field.code(), header, at),
            level: self
                .levels
                .number(level_key, || words::level(&product, centre)),
            timing: self
                .timings
                .number(time_key, || Timing::of(reference, &product, centre)),
            variant: self.variants.number(variant.clone(), || variant),
            values: Holds::of(&product),
        }
    }

    pub(super) fn named(&self, field: usize) -> &Named {
        self.names.get(self.rows[field].parameter)
    }

    pub(super) fn holds(&self, field: usize) -> Holds {
        self.rows[field].values
    }

    /// Equal for two fields when their levels, times and variants read the same.
    pub(super) fn circumstances(&self, field: usize) -> [u32; 3] {
        let row = self.rows[field];
        [row.level, row.timing, row.variant]
    }

    /// The earliest and latest valid times.
    pub(super) fn valid_times(&self) -> Option<(&str, &str)> {
        let times = || {
            self.timings
                .values
                .iter()
                .filter_map(|timing| timing.valid.as_deref())
        };
        times().min().zip(times().max())
    }

    /// `distinction` is what tells the field from others that would read the same.
    pub(super) fn describe(
        &self,
        at: usize,
        field: &Field,
        distinction: Option<&str>,
    ) -> FieldInfo {
        let row = self.rows[at];
        let Named {
            parameter,
            code,
            title,
            ..
        } = self.names.get(row.parameter);
        let level = self.levels.values[row.level as usize].clone();
        let timing = &self.timings.values[row.timing as usize];
        let mut variant = self.variants.values[row.variant as usize].clone();
        let mut unit = parameter.unit.as_deref().map(str::to_owned);
        if row.values == Holds::Probability {
            let of_threshold = unit.replace("%".to_owned()).map(|unit| format!(" {unit}"));
            variant = variant
                .map(|text| text.replace(words::PARAMETER_UNIT, &of_threshold.unwrap_or_default()));
        }
        let mut label = String::with_capacity(128);
        label.push_str(title);
        let parts = [
            level.as_ref().map(|level| &*level.text),
            Some(&timing.text),
            variant.as_deref(),
            distinction,
        ];
        for part in parts.into_iter().flatten() {
            label.push_str(", ");
            label.push_str(part);
        }
        FieldInfo {
            id: field.id().to_string(),
            offset: Some(field.offset()),
            code: Some(code.clone()),
            short_name: parameter.short_name.as_deref().map(str::to_owned),
            name: parameter.name.as_deref().map(str::to_owned),
            unit,
            table: parameter.table.as_deref().map(str::to_owned),
            label,
            reference_time: timing.reference.clone(),
            valid_time: timing.valid.clone(),
            points: field.points(),
            error: field.damage().map(|error| error.to_string()),
            group: parameter.smops.map(|layer| layer.sensor().to_string()),
            level,
            step: timing.step.clone(),
            statistic: timing.statistic.clone(),
            variant,
            distinction: distinction.map(str::to_owned),
            is_difference: row.values == Holds::Difference || self.named(at).is_difference,
            ..FieldInfo::default()
        }
    }
}
