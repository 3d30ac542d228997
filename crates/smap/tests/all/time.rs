use gridscope_smap::Utc;

#[test]
fn j2000_seconds_count_leap_seconds() {
    // 2017 began 6209.5 days after noon on 1 January 2000, which is 64.184 s after the epoch.
    let new_year = 6209.5 * 86_400.0 + 64.184;
    for (seconds, expected) in [
        (0.0, "2000-01-01T11:58:55.816Z"),
        (new_year + 3.0, "2016-12-31T23:59:59Z"),
        (new_year + 4.5, "2016-12-31T23:59:60.500Z"),
        (new_year + 5.0, "2017-01-01T00:00:00Z"),
    ] {
        let time = Utc::from_j2000_seconds(seconds).unwrap();
        assert_eq!(time.to_string(), expected);
        assert_eq!(expected.parse(), Ok(time));
        assert!((time.j2000_seconds() - seconds).abs() < 1e-4);
    }
}

#[test]
fn each_leap_second_is_known_and_no_other() {
    for (before, day) in (0..).zip([
        "2005-12-31",
        "2008-12-31",
        "2012-06-30",
        "2015-06-30",
        "2016-12-31",
    ]) {
        let last: Utc = format!("{day}T23:59:59Z").parse().unwrap();
        assert!(
            (last.j2000_seconds() - last.time_dataset_seconds() - 64.184 - f64::from(before)).abs()
                < 1e-4
        );
        assert_eq!(
            Utc::from_j2000_seconds(last.j2000_seconds() + 1.0)
                .unwrap()
                .to_string(),
            format!("{day}T23:59:60Z")
        );
    }
    assert!("2017-12-31T23:59:60Z".parse::<Utc>().is_err());
}

#[test]
fn the_time_dataset_counts_from_noon_without_leap_seconds() {
    // From a real granule with this time stamp.
    assert_eq!(
        Utc::from_time_dataset(633_495_600.0).unwrap().compact(),
        "20200128T150000"
    );
}

#[test]
fn absurd_counts_are_no_times() {
    for seconds in [f64::NAN, f64::INFINITY, 9e11, -9e11] {
        assert_eq!(
            (
                Utc::from_j2000_seconds(seconds),
                Utc::from_time_dataset(seconds)
            ),
            (None, None)
        );
    }
}
