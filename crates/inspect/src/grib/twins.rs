//! Finds fields that would be labelled alike, and says what tells them apart, if anything does.

use std::collections::{HashMap, HashSet};

use gridscope_grib::Field;

use super::index::Index;
use super::words;

/// The most header items that one label spells out.
const MOST_ASPECTS: usize = 4;

#[derive(Debug, Default)]
pub(super) struct Twins {
    /// The words to add to a field's label.
    distinctions: HashMap<usize, String>,
    /// For each field, the first one with the same headers, which is mostly itself.
    originals: Vec<u32>,
}

impl Twins {
    pub(super) fn find(fields: &[Field], index: &Index) -> Self {
        let mut originals = Vec::with_capacity(fields.len());
        let mut by_headers = HashMap::new();
        let mut first_alike = HashMap::new();
        let mut groups: HashMap<usize, Vec<usize>> = HashMap::new();
        for (at, field) in fields.iter().enumerate() {
            let original = *by_headers.entry(field.header_hash()).or_insert(at as u32);
            originals.push(original);
            if original as usize == at {
                let wording = (index.named(at).title.as_str(), index.circumstances(at));
                let first = *first_alike.entry(wording).or_insert(at);
                if first != at {
                    groups.entry(first).or_insert_with(|| vec![first]).push(at);
                }
            }
        }
        let distinctions = groups
            .values()
            .flat_map(|group| tell_apart(fields, group))
            .collect();
        Self {
            distinctions,
            originals,
        }
    }

    pub(super) fn distinction(&self, field: usize) -> Option<&str> {
        self.distinctions
            .get(&self.original(field).unwrap_or(field))
            .map(String::as_str)
    }

    /// The earlier field whose headers this one repeats.
    pub(super) fn original(&self, field: usize) -> Option<usize> {
        self.originals
            .get(field)
            .map(|&original| original as usize)
            .filter(|&original| original != field)
    }
}

/// Takes aspects in order of how much they say, each only if it separates more fields.
fn tell_apart(fields: &[Field], group: &[usize]) -> Vec<(usize, String)> {
    let aspects: Vec<Vec<(String, String)>> =
        group.iter().map(|&at| aspects(&fields[at])).collect();
    let mut seen = HashSet::new();
    let names = aspects
        .iter()
        .flatten()
        .map(|(name, _)| name)
        .filter(|&name| seen.insert(name));
    let mut chosen: Vec<Vec<&str>> = vec![Vec::new(); group.len()];
    let (mut distinct, mut taken) = (1, 0);
    for name in names {
        if distinct == group.len() || taken == MOST_ASPECTS {
            break;
        }
        let mut longer = chosen.clone();
        for (words, aspects) in longer.iter_mut().zip(&aspects) {
            words.extend(
                aspects
                    .iter()
                    .filter(|(other, _)| other == name)
                    .map(|(_, text)| text.as_str()),
            );
        }
        let count = longer.iter().collect::<HashSet<_>>().len();
        if count > distinct {
            (chosen, distinct, taken) = (longer, count, taken + 1);
        }
    }
    let worded = group
        .iter()
        .zip(chosen)
        .filter(|(_, words)| !words.is_empty());
    worded.map(|(&at, words)| (at, words.join(", "))).collect()
}

/// Each thing that could differ, by name and in words.
fn aspects(field: &Field) -> Vec<(String, String)> {
    let (origin, product) = (field.origin(), field.product());
    let coded = |table, what: &str, code: Option<u8>| {
        let code = code?;
        Some(words::coded(table, code, origin.centre).unwrap_or_else(|| format!("{what} {code}")))
    };
    let known = [
        ("centre", Some(words::centre(origin.centre))),
        ("edition", Some(format!("GRIB{}", field.edition()))),
        ("code", Some(format!("code {}", field.code()))),
        ("area", area(field)),
        ("grid", Some(field.grid_text())),
        (
            "sub-centre",
            Some(format!("sub-centre {}", origin.sub_centre)),
        ),
        (
            "process type",
            coded("4.3", "process type", product.process_type),
        ),
        ("data type", coded("1.4", "data type", origin.data_type)),
        (
            "status",
            coded("1.3", "production status", origin.production_status),
        ),
        (
            "process",
            product.process.map(|process| format!("process {process}")),
        ),
        (
            "member type",
            coded(
                "4.6",
                "member type",
                product.member.and_then(|member| member.kind),
            ),
        ),
    ];
    let others = field.other_keys().into_iter().filter_map(|node| {
        let value = node.meaning.or(node.value.map(|value| value.to_string()))?;
        Some((
            node.name.to_string(),
            format!("{} {value}", words::in_sentence(&node.name)),
        ))
    });
    let level_value = product.first_surface.and_then(|surface| surface.value);
    let last = [
        (
            "template",
            product
                .template
                .map(|template| format!("template 4.{template}")),
        ),
        (
            "level type",
            product
                .grib1_level
                .map(|(kind, _)| format!("level type {kind}")),
        ),
        (
            "time range",
            product
                .grib1_time_range
                .map(|kind| format!("time range type {kind}")),
        ),
        (
            "level value",
            level_value.map(|value| format!("level value {value}")),
        ),
        (
            "forecast time",
            product
                .forecast_time
                .map(|span| format!("forecast time {span}")),
        ),
        ("first point", first_points(field)),
    ];
    let named = |(name, text): (&str, Option<String>)| Some((name.to_owned(), text?));
    let known = known.into_iter().filter_map(named);
    known
        .chain(others)
        .chain(last.into_iter().filter_map(named))
        .collect()
}

fn area(field: &Field) -> Option<String> {
    let bounds = field.grid().ok()?.bounds()?;
    let corner = |lat: f64, lon: f64| {
        let lon = if lon > 180.0 { lon - 360.0 } else { lon };
        let (north_south, east_west) = (
            if lat < 0.0 { 'S' } else { 'N' },
            if lon < 0.0 { 'W' } else { 'E' },
        );
        format!(
            "{:.0}°{north_south} {:.0}°{east_west}",
            lat.abs(),
            lon.abs()
        )
    };
    Some(format!(
        "{} to {}",
        corner(bounds.south(), bounds.west()),
        corner(bounds.north(), bounds.east())
    ))
}

/// Grids over one area can still be stored in different orders.
fn first_points(field: &Field) -> Option<String> {
    let grid = field.grid().ok()?;
    Some(format!(
        "from {} to {} by {}",
        grid.place(0)?,
        grid.place(grid.len() - 1)?,
        grid.place(1)?
    ))
}
