use gridscope_tables::{UserTable, search};

/// The code and table of each hit.
fn found(query: &str) -> Vec<String> {
    search(query, None)
        .iter()
        .map(|hit| format!("{} {}", hit.code, hit.table))
        .collect()
}

#[test]
fn a_code_gives_each_table_and_version_that_has_it() {
    let smops: Vec<_> = ["4.0", "3.0", "2.0", "1.3", "early"]
        .map(|version| format!("2/3/218 NOAA SMOPS {version}"))
        .into();
    for query in ["2/3/218", "2.3.218", " 2 3 218 ", "2-3-218"] {
        assert_eq!(found(query), smops);
    }
    assert_eq!(found("3/1/32").len(), 3);
    assert_eq!(
        found("130/228")[..2],
        [
            "130/228 NCEP GRIB1 table 130",
            "130/228 NASA GLDAS-2 (table 130)"
        ]
    );
    assert_eq!(search("130/11", None)[0].name, "Temperature");
}

#[test]
fn code_tables_are_searched_too() {
    assert_eq!(search("4.5/103", None)[0].unit.as_deref(), Some("m"));
    assert!(
        search("table 4.218", None)
            .iter()
            .any(|hit| hit.name == "Single layer ice cloud")
    );
    assert_eq!(search("seviri", None)[0].code, "C-8/207");
    assert!(search("C-11/7", None)[0].name.contains("NCEP"));
}

#[test]
fn abbreviations_and_whole_names_come_first() {
    assert_eq!(search("tmp", None)[0].code, "0/0/0");
    assert_eq!(search("Temperature", None)[0].code, "0/0/0");
    assert_eq!(found("blended_sm")[0], "2/3/210 NOAA SMOPS 4.0");
}

#[test]
fn words_match_in_any_order_and_from_their_start() {
    assert_eq!(found("hour amsr2 smops 3.0"), ["2/3/230 NOAA SMOPS 3.0"]);
    assert!(
        !search("rain", None)
            .iter()
            .any(|hit| hit.name == "Model Terrain Height")
    );
    for query in ["", "  ", "//", "no such thing at all", "é"] {
        assert_eq!(found(query), [""; 0]);
    }
}

#[test]
fn the_users_rows_come_before_others() {
    let table = UserTable::parse(b"code,name\n0/0/0,My temperature").unwrap();
    assert_eq!(search("0/0/0", Some(&table))[0].table, "User table");
}
