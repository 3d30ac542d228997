use gridscope_smap::{
    Collection, Element, ElementType, Product, Shape, Unit, volumetric_from_wetness,
    wetness_from_volumetric,
};

/// The facts of tables 9 to 14, and the major version from which real granules have each element.
const TABLE: &str = include_str!("../elements.tsv");

#[test]
fn every_row_of_the_specification_is_an_element() {
    let rows: Vec<Vec<&str>> = TABLE
        .lines()
        .skip(1)
        .map(|line| line.split('\t').collect())
        .collect();
    for row in &rows {
        let [collection, path, kind, shape, min, max, unit, geos5, since] = row[..] else {
            panic!("{row:?}")
        };
        let element = Element::at(path).unwrap_or_else(|| panic!("{path}"));
        assert_eq!(element.path(), path);
        assert_eq!(
            element.group.collection().map_or("all", Collection::id),
            collection,
            "{path}"
        );
        assert_eq!(element.element_type.to_string(), kind, "{path}");
        assert_eq!(element.shape.unwrap().name(), shape, "{path}");
        assert_eq!(
            element.valid_range,
            Some((min.parse().unwrap(), max.parse().unwrap())),
            "{path}"
        );
        assert_eq!(element.unit.unwrap().label(), unit, "{path}");
        assert_eq!(element.geos5_name.unwrap_or_default(), geos5, "{path}");
        assert_eq!(element.first_version.to_string(), since, "{path}");
        assert!(element.description.ends_with('.'), "{path}");
        assert_eq!(
            Element::all()
                .iter()
                .filter(|other| other.title == element.title)
                .count(),
            1,
            "{path}"
        );
    }
    // The other two are the projection, which has no values, and a name from version 8.
    assert_eq!(Element::all().len(), rows.len() + 2);
}

#[test]
fn versions_differ_in_their_elements() {
    let count =
        |collection, version: &str| Element::of(collection, version.parse().unwrap()).count();
    assert_eq!(
        ["Vv3030", "Vv4011", "Vv7032", "Vv8010"].map(|version| count(Collection::Gph, version)),
        [46, 49, 52, 52]
    );
    assert_eq!(
        (
            count(Collection::Aup, "Vv7032"),
            count(Collection::Lmc, "Vv3030")
        ),
        (38, 38)
    );
    let peat = Element::named("depth_to_water_table_from_surface_in_peat").unwrap();
    assert!(!peat.exists_in("Vv8010".parse().unwrap()));
}

#[test]
fn both_spellings_of_the_constants_group_are_known() {
    assert_eq!(
        Element::at("/LandModelConstants_Data/clsm_wp"),
        Element::named("clsm_wp")
    );
    assert_eq!(Element::at("/Analysis_Data/clsm_wp"), None);
}

#[test]
fn flags_and_times_have_meanings() {
    let meaning = |name, value| Element::named(name).unwrap().meaning(value);
    assert_eq!(
        meaning("tb_v_orbit_flag", 2.0).unwrap(),
        "descending orbits only"
    );
    assert_eq!(meaning("tb_h_resolution_flag", 1.0).unwrap(), "36 km");
    assert_eq!(
        meaning("tb_h_obs_time_sec", 0.0).unwrap(),
        "observed at 2000-01-01T11:58:55.816Z"
    );
    assert_eq!(
        (meaning("tb_h_orbit_flag", 3.0), meaning("sm_surface", 1.0)),
        (None, None)
    );
}

#[test]
fn fill_values_are_those_of_table_6() {
    let fills = |signed| {
        [1, 2, 3, 4, 8].map(|bytes| ElementType::integer(signed, bytes).fill_value().unwrap())
    };
    assert_eq!(
        fills(true),
        [-127, -32767, -8388607, -2147483647, -9223372036854775807]
    );
    assert_eq!(
        fills(false),
        [254, 65534, 16777214, 4294967294, 18446744073709551614]
    );
    assert_eq!(
        (
            ElementType::Float64.fill_value(),
            ElementType::FixLenStr.fill_value()
        ),
        (Some(-9999), None)
    );
}

#[test]
fn products_shapes_and_units_are_those_of_their_tables() {
    let mut products: Vec<_> = Product::all()
        .iter()
        .map(|product| product.short_name)
        .collect();
    products.dedup();
    assert_eq!(products.len(), 15);
    for collection in Collection::ALL {
        let product = Product::by_ecs_short_name(collection.ecs_short_name()).unwrap();
        assert_eq!(
            (
                product.short_name,
                product.resolution_km,
                product.latency_hours
            ),
            ("L4_SM", Some((9, 9)), 168)
        );
    }
    assert_eq!(Shape::LatCellLonCell.dimensions(), [1624, 3856]);
    let labels = "counts,degrees,dimensionless,GHz,Mbytes,m,km,percent,sec,rpm,degrees_Celsius,Kelvin,Pa,kg kg-1,m s-1,m2 m-2,m3 m-3,kg m-2,kg m-2 s-1";
    let units: std::collections::HashSet<_> = labels
        .split(',')
        .map(|label| Unit::from_label(label).unwrap())
        .collect();
    assert_eq!(units.len(), 19);
}

#[test]
fn wetness_is_moisture_over_porosity() {
    assert_eq!(volumetric_from_wetness(0.5, 0.44), 0.22);
    assert_eq!(wetness_from_volumetric(0.22, 0.44), 0.5);
    assert!(
        wetness_from_volumetric(0.2, 0.0).is_nan()
            && volumetric_from_wetness(0.5, -9999.0).is_nan()
    );
}
