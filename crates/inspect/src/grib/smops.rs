//! What SMOPS files add: the version chosen, and each cell's observation time and quality.

use std::sync::{Mutex, PoisonError};

use gridscope_tables::smops::{FileName, Layer, Period, Role};

use super::GribFile;
use crate::{Fact, SmopsChoice};

/// The hour, minute and quality layers last decoded, so that a moving pointer does not decode them again.
#[derive(Default)]
pub(super) struct LayerCache(Mutex<Vec<(usize, Vec<f32>)>>);

const CACHED_LAYERS: usize = 3;

impl GribFile {
    pub(super) fn smops_choice(&self) -> Option<SmopsChoice> {
        let parameters = || self.index.names.all().iter().map(|named| &named.parameter);
        let (first, layer) =
            parameters().find_map(|parameter| Some((parameter, parameter.smops?)))?;
        let rivals = parameters()
            .filter(|parameter| parameter.smops.is_some())
            .flat_map(|parameter| &parameter.alternatives);
        let mut alternatives: Vec<String> = rivals
            .filter_map(|reading| Some(reading.table.rsplit(' ').next()?.to_owned()))
            .collect();
        crate::order::sort_by(&mut alternatives, Ord::cmp);
        alternatives.dedup();
        Some(SmopsChoice {
            version: layer.version().to_string(),
            evidence: first
                .notes
                .first()
                .map(|note| note.message.clone())
                .unwrap_or_default(),
            alternatives,
        })
    }

    pub(super) fn smops_name_facts(&self) -> Vec<Fact> {
        let Some(name) = FileName::parse(self.input.base_name()) else {
            return Vec::new();
        };
        let period = if name.period == Period::Daily {
            "daily"
        } else {
            "six-hourly"
        };
        let covers = match name.end {
            Some(end) => format!("{period}, {} to {end}", name.date),
            None => format!("{period}, {}", name.date),
        };
        let created = name
            .created
            .map(|date| Fact::new("Created, by its name", date.to_string()));
        [Fact::new("Period, by its name", covers)]
            .into_iter()
            .chain(created)
            .collect()
    }

    pub(super) fn smops_point_facts(&self, field: usize, point: usize) -> Vec<Fact> {
        let layer = self.index.named(field).parameter.smops;
        let Some(layer) =
            layer.filter(|layer| matches!(layer.role(), Role::Moisture | Role::Deviation))
        else {
            return Vec::new();
        };
        let read = |role| {
            let companion = self.companion_layer(field, layer.companion(role)?)?;
            Some((companion, self.layer_value(companion, point)?))
        };
        let below = |role, end: f32| {
            read(role)
                .map(|(_, value)| value.round())
                .filter(|value| (0.0..end).contains(value))
        };
        let time = below(Role::Hour, 24.0).map(|hour| match below(Role::Minute, 60.0) {
            Some(minute) => format!("{hour:02}:{minute:02} UTC"),
            None => format!("in hour {hour:02} UTC"),
        });
        let quality = read(Role::Quality).map(|(companion, flags)| {
            match self.index.named(companion).parameter.meaning(flags.into()) {
                Some(words) => words.into_owned(),
                None => format!("{flags} (its bits are not documented)"),
            }
        });
        let facts = [("Observed", time), ("Quality", quality)];
        facts
            .into_iter()
            .filter_map(|(name, value)| Some(Fact::new(name, value?)))
            .collect()
    }

    /// The nearest field that is this layer for the same time and grid, since files get joined.
    fn companion_layer(&self, field: usize, layer: Layer) -> Option<usize> {
        const REACH: usize = 64;
        let fields = self.fields();
        let near = field.saturating_sub(REACH)..fields.len().min(field + REACH);
        near.filter(|&other| self.index.named(other).parameter.smops == Some(layer))
            .filter(|&other| fields[other].reference_time() == fields[field].reference_time())
            .filter(|&other| fields[other].same_grid(&fields[field]))
            .min_by_key(|other| other.abs_diff(field))
    }

    fn layer_value(&self, field: usize, point: usize) -> Option<f32> {
        let mut cache = self.layers.0.lock().unwrap_or_else(PoisonError::into_inner);
        if !cache.iter().any(|(cached, _)| *cached == field) {
            if cache.len() == CACHED_LAYERS {
                cache.remove(0);
            }
            cache.push((
                field,
                self.fields()[field].decode(self.input.source()).ok()?,
            ));
        }
        let (_, values) = cache.iter().find(|(cached, _)| *cached == field)?;
        values.get(point).copied().filter(|value| !value.is_nan())
    }
}
