//! Levels, times and identity.

use gridscope_grib::{Decimal, Inventory, Product, Span, Surface, Time, TimeUnit};

use crate::fixture;
use crate::message::{Message, grib1};

fn text(item: Option<impl ToString>) -> String {
    item.map_or("-".to_owned(), |item| item.to_string())
}

fn grib1_product(changes: &[(usize, &[u8])]) -> Product {
    Inventory::scan(&grib1(changes)).fields[0].product()
}

#[test]
fn forecast_times_keep_their_units() {
    for (unit, count, span, valid) in [
        (0, [0, 0, 0, 60], "60 min", "2024-03-01T01:00:00Z"),
        (13, [0, 0, 0, 90], "90 s", "2024-03-01T00:01:30Z"),
        (11, [0, 0, 0, 3], "18 h", "2024-03-01T18:00:00Z"),
        (3, [0, 0, 0, 11], "11 months", "2025-02-01T00:00:00Z"),
        (5, [0, 0, 0, 1], "10 years", "2034-03-01T00:00:00Z"),
        (1, [0x80, 0, 0, 1], "-1 h", "2024-02-29T23:00:00Z"),
        (1, [0xff, 0xff, 0xff, 0xe8], "-24 h", "2024-02-29T00:00:00Z"),
        (4, [0x7f, 0xff, 0xff, 0xff], "2147483647 years", "-"),
        (99, [0, 0, 0, 1], "1 of time unit 99", "-"),
    ] {
        let product = Message::new()
            .set(4, 18, &[unit])
            .set(4, 19, &count)
            .field()
            .product();
        assert_eq!(
            [text(product.forecast_time), text(product.valid_time)],
            [span, valid]
        );
    }
}

#[test]
fn a_month_later_stays_within_the_month() {
    let later = Time::new(2024, 1, 31, 6, 0, 0).unwrap().checked_add(Span {
        count: 1,
        unit: TimeUnit::Month,
    });
    assert_eq!(later, Time::new(2024, 2, 29, 6, 0, 0));
    assert_eq!(
        Time::new(2001, 9, 9, 1, 46, 40).unwrap().unix_seconds(),
        1_000_000_000
    );
}

#[test]
fn an_accumulation_is_valid_at_its_end_and_its_window_is_part_of_its_identity() {
    let late = Message::new()
        .accumulated([0, 0, 0, 6], [0, 0, 0, 6], (1, 12))
        .field();
    let whole = Message::new()
        .accumulated([0; 4], [0, 0, 0, 12], (1, 12))
        .field();
    for field in [&late, &whole] {
        assert_eq!(text(field.product().valid_time), "2024-03-01T12:00:00Z");
    }
    assert_eq!(
        text(late.product().interval.unwrap().start),
        "2024-03-01T06:00:00Z"
    );
    assert_ne!(late.header_hash(), whole.header_hash());
}

#[test]
fn a_start_of_minus_one_is_found_in_either_encoding() {
    for start in [[0x80, 0, 0, 1], [0xff; 4]] {
        let product = Message::new()
            .accumulated(start, [0, 0, 0, 1], (1, 0))
            .field()
            .product();
        assert_eq!(
            text(product.interval.unwrap().start),
            "2024-02-29T23:00:00Z"
        );
    }
}

#[test]
fn levels_are_exact_and_missing_is_tested_before_the_sign() {
    for (octets, value) in [
        ([1, 0, 0, 0, 1], "0.1"),
        ([2, 0, 0, 0, 40], "0.4"),
        ([0x82, 0, 0, 0, 5], "500"),
        ([9, 0x80, 0, 0x07, 0xd0], "-0.000002"),
        ([12, 0, 0, 0, 15], "1.5e-11"),
        ([0xff, 0, 0, 0, 2], "2"),
        ([0xff; 5], "-"),
    ] {
        assert_eq!(
            text(
                Message::new()
                    .set(4, 24, &octets)
                    .field()
                    .product()
                    .first_surface
                    .unwrap()
                    .value
            ),
            value
        );
    }
    assert_eq!(Message::new().field().product().second_surface, None);
}

#[test]
fn an_unknown_template_is_listed_and_decoded() {
    let message = Message::new().set(4, 8, &[0xc7, 0x24]);
    let field = message.field();
    assert!(field.product().unknown_template);
    assert_eq!(field.code().to_string(), "0/0/0");
    assert!(field.decode::<f32>(&message.bytes()).is_ok());
    assert_ne!(
        field.other_keys(),
        message.set(4, 34, &[1]).field().other_keys()
    );
}

#[test]
fn other_keys_hold_what_the_product_has_no_place_for() {
    assert_eq!(Message::new().field().other_keys(), []);
    let spatial_maximum = Message::new()
        .set(4, 9, &[15])
        .set(4, 35, &[2, 0, 4])
        .field()
        .other_keys();
    assert_eq!(spatial_maximum[0].meaning.as_deref(), Some("Maximum"));
}

#[test]
fn the_hash_ignores_packing() {
    let hash = |bytes: Vec<u8>| Inventory::scan(&bytes).fields[0].header_hash();
    assert_eq!(
        hash(Message::new().bytes()),
        hash(Message::new().masked().bytes())
    );
    assert_eq!(hash(grib1(&[])), hash(grib1(&[(28, &[1])])));
    assert_ne!(hash(grib1(&[])), hash(grib1(&[(12, &[10])])));
}

#[test]
fn grib1_levels_appear_in_grib2s_terms() {
    let at = |kind, digits, scale| {
        Some(Surface {
            kind,
            value: Some(Decimal::new(digits, scale)),
        })
    };
    for (octets, first, second) in [
        ([100, 1, 244], Some(Surface::hectopascals(500)), None),
        ([102, 0, 0], Some(Surface::MEAN_SEA_LEVEL), None),
        ([112, 10, 40], at(106, 1, 1), at(106, 4, 1)),
        ([116, 180, 0], at(108, 18_000, 0), at(108, 0, 0)),
        ([101, 50, 100], at(100, 50_000, 0), at(100, 100_000, 0)),
        ([107, 0x26, 0xde], at(104, 995, 3), None),
        ([117, 0x87, 0xd0], at(109, -2, 6), None),
        ([214, 0, 0], None, None),
    ] {
        let product = grib1_product(&[(10, &octets)]);
        assert_eq!(
            (product.first_surface, product.second_surface),
            (first, second)
        );
        assert_eq!(product.grib1_level.unwrap().0, octets[0]);
    }
}

#[test]
fn grib1_time_ranges_follow_table_5() {
    // The unit, P1, P2, the indicator and the number of fields.
    for (octets, start, valid) in [
        ([1, 1, 44, 10, 0, 0], "-", "2024-03-13T12:00:00Z"),
        ([13, 3, 0, 0, 0, 0], "-", "2024-03-01T00:45:00Z"),
        ([254, 30, 0, 0, 0, 0], "-", "2024-03-01T00:00:30Z"),
        (
            [1, 6, 12, 4, 0, 0],
            "2024-03-01T06:00:00Z",
            "2024-03-01T12:00:00Z",
        ),
        (
            [1, 1, 0, 7, 0, 0],
            "2024-02-29T23:00:00Z",
            "2024-03-01T00:00:00Z",
        ),
        (
            [1, 3, 1, 6, 0, 0],
            "2024-02-29T21:00:00Z",
            "2024-02-29T23:00:00Z",
        ),
        (
            [1, 0, 6, 123, 0, 124],
            "2024-03-01T00:00:00Z",
            "2024-03-31T18:00:00Z",
        ),
    ] {
        let product = grib1_product(&[(18, &octets)]);
        assert_eq!(
            [
                text(product.interval.and_then(|interval| interval.start)),
                text(product.valid_time)
            ],
            [start, valid]
        );
    }
}

#[test]
fn the_year_2000_is_the_last_of_its_century() {
    let field = &Inventory::scan(&grib1(&[(13, &[100]), (25, &[20])])).fields[0];
    assert_eq!(text(field.reference_time()), "2000-03-01T00:00:00Z");
}

#[test]
fn ecmwfs_extension_is_read_also_under_sub_centre_98() {
    let fields = Inventory::scan(&fixture("ecmwf-local.grib1")).fields;
    let member = fields[0].product().member.unwrap();
    assert_eq!((member.number, member.count), (14, Some(51)));
    let wave = fields[1].product();
    assert_eq!(
        [wave.wave_direction, wave.wave_frequency].map(|bin| text(bin.unwrap().value)),
        ["22.5", "0.037975"]
    );
    assert_eq!(
        (
            fields[2].origin().centre,
            fields[2].product().member.unwrap().number
        ),
        (74, 300)
    );
}

#[test]
fn nceps_ensemble_extension_is_read() {
    let member = grib1_product(&[(26, &[2]), (41, &[1, 3, 4, 1, 255])])
        .member
        .unwrap();
    assert_eq!((member.kind, member.number), (Some(3), 4));
    assert_eq!(
        grib1_product(&[(26, &[2]), (41, &[1, 5, 0, 1, 255])]).derived,
        Some(0)
    );
}

#[test]
fn grib1_fields_may_differ_only_in_what_is_local() {
    let keys = |changes: &[(usize, &[u8])]| Inventory::scan(&grib1(changes)).fields[0].other_keys();
    assert_eq!(keys(&[(41, &[0, 0])]), []);
    assert_ne!(keys(&[(41, &[5, 1])]), keys(&[(41, &[5, 2])]));
    assert_ne!(keys(&[(20, &[6, 130])]), keys(&[(20, &[12, 130])]));
}
