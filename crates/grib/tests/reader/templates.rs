//! Each product template, as ecCodes writes it with two rounds of every repeat.

use gridscope_grib::{Bounds, Inventory, Product, Surface};

use crate::fixture;

/// What we read for an ecCodes key, and what that must be for the value that the script sets.
fn fact(key: &str, product: &Product) -> Option<(Option<String>, &'static str)> {
    fn text(item: Option<impl ToString>) -> Option<String> {
        item.map(|item| item.to_string())
    }
    let surface = |surface: Option<Surface>| {
        surface.map(|surface| format!("{} {:?}", surface.kind, text(surface.value)))
    };
    let kind = |bounds: Option<Bounds>| text(bounds?.kind);
    let interval = product.interval.as_ref();
    Some(match key {
        "typeOfGeneratingProcess" => (text(product.process_type), "4"),
        "generatingProcessIdentifier" => (text(product.process), "96"),
        "forecastTime" => (text(product.forecast_time.map(|span| span.count)), "7"),
        "typeOfFirstFixedSurface" => (surface(product.first_surface), "103 Some(\"2.5\")"),
        "typeOfSecondFixedSurface" => (surface(product.second_surface), "102 Some(\"300\")"),
        "yearOfEndOfOverallTimeInterval" => {
            (text(product.valid_time.map(|time| time.date().0)), "2031")
        }
        "numberOfTimeRanges" => (text(interval.map(|interval| interval.ranges.len())), "2"),
        "NB" => (text(Some(product.bands.len())), "2"),
        "perturbationNumber" => (text(product.member.map(|member| member.number)), "17"),
        "derivedForecast" => (text(product.derived), "4"),
        "percentileValue" => (text(product.percentile), "90"),
        "quantileValue" => (text(product.percentile), "25"),
        "probabilityType" => (kind(product.probability), "2"),
        "scaledValueOfLowerLimit" => (
            text(product.probability.and_then(|bounds| bounds.lower)),
            "0.254",
        ),
        "constituentType" => (text(product.constituent), "62001"),
        "typeOfSizeInterval" => (kind(product.particle_size), "7"),
        "typeOfWavelengthInterval" => (kind(product.wavelength), "11"),
        "typeOfWavePeriodInterval" => (kind(product.wave_period), "10"),
        "waveDirectionNumber" => (text(product.wave_direction.map(|bin| bin.number)), "2"),
        "waveFrequencyNumber" => (text(product.wave_frequency.map(|bin| bin.number)), "1"),
        "tileIndex" => (text(product.tile.as_ref().and_then(|tile| tile.index)), "3"),
        _ => return None,
    })
}

#[test]
fn every_template_gives_the_facts_and_the_length_that_eccodes_wrote() {
    let bytes = fixture("product-templates.grib2");
    let table = String::from_utf8(fixture("product-templates.csv")).unwrap();
    let mut rows = table
        .lines()
        .map(|line| line.split(',').collect::<Vec<_>>());
    let keys = rows.next().unwrap();
    let fields = Inventory::scan(&bytes).fields;
    assert_eq!(fields.len(), 189);

    let mut wrong = Vec::new();
    for (field, row) in fields.iter().zip(rows) {
        let product = field.product();
        assert_eq!(product.template, row[0].parse().ok());
        let written: Vec<&str> = keys
            .iter()
            .zip(&row)
            .filter(|(_, value)| !value.is_empty())
            .map(|(key, _)| *key)
            .collect();
        // These forecast times and limits describe inputs and categories, not the field.
        let is_about_parts = |key| match key {
            "forecastTime" => written.contains(&"numberOfForecastsUsedInLocalTime"),
            "scaledValueOfLowerLimit" => written.contains(&"numberOfCategories"),
            _ => false,
        };
        for &key in written.iter().filter(|key| !is_about_parts(key)) {
            if let Some((read, _)) =
                fact(key, &product).filter(|(read, expected)| read.as_deref() != Some(expected))
            {
                wrong.push(format!("4.{}: {key} gives {read:?}", row[0]));
            }
        }
        let misfits = field.check(&bytes).into_iter().filter(|finding| {
            finding.code.contains("section-") || finding.code.contains("template")
        });
        wrong.extend(misfits.map(|finding| finding.message));
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn grid_and_packing_templates_have_the_lengths_that_eccodes_wrote() {
    let bytes = fixture("other-templates.grib2");
    let fields = Inventory::scan(&bytes).fields;
    assert_eq!(fields.len(), 51);
    for field in fields {
        let tree = field
            .structure(&bytes, &gridscope_grib::tables::Context::new())
            .unwrap();
        for last in tree
            .children
            .iter()
            .filter_map(|section| section.children.last())
        {
            let misfits = [
                "Further octets",
                "Part of a further item",
                "Template of unknown layout",
            ];
            assert!(
                !misfits.contains(&&*last.name),
                "field {}: {last:?}",
                field.id()
            );
        }
    }
}
