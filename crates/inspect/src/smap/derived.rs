//! Fields computed from a granule's own, and from the constants.

use std::sync::Arc;

use gridscope_smap::{Element, Unit, volumetric_from_wetness};

use super::{Links, OpenGranule};
use crate::{Fact, FieldInfo, Result, Values};

const GROUP: &str = "Derived";
const POROSITY: &str = "clsm_poros";
const STATES: [&str; 5] = [
    "sm_surface",
    "sm_rootzone",
    "sm_profile",
    "surface_temp",
    "soil_temp_layer1",
];

enum Recipe {
    /// The first element less this one.
    Minus(String),
    /// The first element times the porosity in these constants.
    TimesPorosity(Arc<OpenGranule>),
}

pub(crate) struct Derived {
    pub id: String,
    pub(super) title: String,
    pub(super) description: &'static str,
    first: &'static Element,
    recipe: Recipe,
}

impl Derived {
    /// Every field that the granule and its links have the makings of.
    pub fn all(open: &OpenGranule, links: &Links) -> Vec<Self> {
        let mut all = Vec::new();
        let mut add =
            |name: String, first: &str, recipe: Recipe, suffix: &str, description: &'static str| {
                let has_second = match &recipe {
                    Recipe::Minus(second) => open.dataset(second).is_some(),
                    Recipe::TimesPorosity(constants) => constants.dataset(POROSITY).is_some(),
                };
                if let Some(first) =
                    Element::named(first).filter(|_| has_second && open.dataset(first).is_some())
                {
                    let subject = first
                        .title
                        .rsplit_once(", ")
                        .map_or(first.title, |(subject, _)| subject);
                    all.push(Self {
                        id: format!("derived/{name}"),
                        title: format!("{subject}, {suffix}"),
                        description,
                        first,
                        recipe,
                    });
                }
            };
        for state in STATES {
            let (name, forecast) = (
                format!("analysis_minus_forecast_{state}"),
                Recipe::Minus(format!("{state}_forecast")),
            );
            let description = "The increment: how far the observations moved the model.";
            add(
                name,
                &format!("{state}_analysis"),
                forecast,
                "analysis minus forecast",
                description,
            );
        }
        for band in ["tb_h", "tb_v"] {
            for (stem, suffix, description) in [
                (
                    "obs_assim",
                    "observation minus forecast",
                    "The innovation: the assimilated observation less what the model expected.",
                ),
                (
                    "obs",
                    "unscaled observation minus forecast",
                    "The observation before scaling less the forecast, so with the model's bias in it.",
                ),
            ] {
                let forecast = Recipe::Minus(format!("{band}_forecast"));
                add(
                    format!("{band}_{stem}_minus_forecast"),
                    &format!("{band}_{stem}"),
                    forecast,
                    suffix,
                    description,
                );
            }
        }
        for (constants, layer) in links
            .constants
            .iter()
            .flat_map(|constants| STATES[..3].iter().map(move |layer| (constants, layer)))
        {
            let (wetness, recipe) = (
                format!("{layer}_wetness"),
                Recipe::TimesPorosity(Arc::clone(constants)),
            );
            add(
                format!("{wetness}_volumetric"),
                &wetness,
                recipe,
                "as volumetric",
                "Wetness times the soil's porosity in the lmc granule.",
            );
        }
        all
    }

    pub fn short_name(&self) -> &str {
        self.id.rsplit('/').next().unwrap_or_default()
    }

    pub fn describe(&self, open: &OpenGranule) -> FieldInfo {
        let is_difference = matches!(self.recipe, Recipe::Minus(_));
        let unit = if is_difference {
            self.first.unit
        } else {
            Some(Unit::VolumeRatio)
        };
        let info = FieldInfo {
            id: self.id.clone(),
            short_name: Some(self.short_name().to_owned()),
            name: Some(self.title.clone()),
            label: self.title.clone(),
            unit: unit.map(|unit| unit.label().to_owned()),
            points: open
                .dataset(self.first.name)
                .map_or(0, |dataset| dataset.len()),
            description: Some(self.description.to_owned()),
            group: Some(GROUP.to_owned()),
            derived: true,
            is_difference,
            ..FieldInfo::default()
        };
        open.describe(None, info)
    }

    pub fn facts(&self) -> Vec<Fact> {
        let first = self.first.name;
        match &self.recipe {
            Recipe::Minus(second) => vec![Fact::new("Computed as", format!("{first} − {second}"))],
            Recipe::TimesPorosity(constants) => {
                vec![
                    Fact::new("Computed as", format!("{first} × {POROSITY}")),
                    Fact::new("Constants", &constants.file_name),
                ]
            }
        }
    }

    pub fn values(&self, open: &OpenGranule) -> Result<Values> {
        let mut values = Values::new(open.read(self.first.name)?, open.grid(self.first.name)?);
        match &self.recipe {
            Recipe::Minus(second) => values
                .data
                .iter_mut()
                .zip(open.read(second)?)
                .for_each(|(value, second)| *value -= second),
            Recipe::TimesPorosity(constants) => {
                let porosity = constants.read_for(POROSITY, &open.granule, &values.grid)?;
                for (value, porosity) in values.data.iter_mut().zip(porosity) {
                    *value = volumetric_from_wetness(f64::from(*value), f64::from(porosity)) as f32;
                }
                values.note = constants.other_version_note(open);
            }
        }
        Ok(values)
    }
}

impl OpenGranule {
    /// Warns when these constants were not made for a granule's science version.
    pub(super) fn other_version_note(&self, other: &OpenGranule) -> Option<String> {
        let (own, its) = self
            .granule
            .version()
            .zip(other.granule.version())
            .filter(|(own, its)| own != its)?;
        Some(format!(
            "The constants are of version {own} and the granule of {its}, so they may not fit it."
        ))
    }
}
