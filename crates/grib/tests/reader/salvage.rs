//! What survives in a damaged file, and how the damage is reported.

use gridscope_grib::{ErrorKind, Field, Inventory, Severity};

use crate::message::{Message, VALUES, codes, grib1, ids};

fn readable(bytes: &[u8]) -> Vec<u64> {
    let is_right = |field: &&Field| {
        field
            .decode::<f32>(bytes)
            .inspect(|values| assert_eq!(*values, VALUES))
            .is_ok()
    };
    Inventory::scan(bytes)
        .fields
        .iter()
        .filter(is_right)
        .map(Field::offset)
        .collect()
}

/// Scans `damaged` between two sound messages, which must survive. Returns whether it did too, and the errors.
fn between(damaged: &[u8]) -> (bool, Vec<&'static str>) {
    let sound = Message::new().bytes();
    let bytes = [&sound, damaged, &sound].concat();
    let inside = sound.len() as u64..(sound.len() + damaged.len()) as u64;
    let mut offsets = readable(&bytes);
    let survived = offsets.contains(&inside.start);
    offsets.retain(|&offset| offset != inside.start);
    assert_eq!(offsets, [0, inside.end]);
    let mut errors = Inventory::scan(&bytes).findings;
    errors.retain(|finding| finding.severity == Severity::Error);
    assert!(
        errors
            .iter()
            .all(|error| inside.contains(&error.offset) || error.offset == inside.end),
        "{errors:?}"
    );
    (survived, codes(&errors))
}

#[test]
fn a_cut_at_any_byte_costs_only_the_last_message() {
    for message in [Message::new().bytes(), grib1(&[])] {
        for kept in 1..message.len() {
            let bytes = [&message, &message[..kept]].concat();
            assert_eq!(readable(&bytes), [0], "{kept}");
            assert_eq!(
                codes(&Inventory::scan(&bytes).findings),
                ["message-truncated"],
                "{kept}"
            );
        }
    }
}

#[test]
fn a_cut_gives_the_shortfall() {
    let bytes = Message::new().bytes();
    let inventory = Inventory::scan(&bytes[..bytes.len() - 7]);
    let finding = &inventory.findings[0];
    assert!(
        finding
            .message
            .contains("after 178 of its 185 bytes, so 7 are lost"),
        "{finding}"
    );
    assert_eq!(finding.field, Some(inventory.fields[0].id()));
    assert_eq!(
        inventory.fields[0].damage().unwrap().kind(),
        ErrorKind::Damaged
    );
}

#[test]
fn messages_appended_after_a_cut_at_any_byte_are_found() {
    for message in [Message::new().bytes(), grib1(&[])] {
        for kept in 21..message.len() {
            let (survived, errors) = between(&message[..kept]);
            assert!(!survived && !errors.is_empty(), "{kept}: {errors:?}");
        }
    }
}

#[test]
fn a_cut_spares_the_earlier_fields_of_its_message() {
    let bytes = Message::new().and_field().and_field().bytes();
    let fields = Inventory::scan(&bytes[..bytes.len() - 6]).fields;
    assert_eq!(ids(&fields), ["1.1", "1.2", "1.3"]);
    assert_eq!(
        fields
            .iter()
            .map(|field| field.damage().is_some())
            .collect::<Vec<_>>(),
        [false, false, true]
    );
}

#[test]
fn a_wrong_total_length_loses_nothing() {
    for length in [0, 30, 184, 186, 370, 1 << 50, u64::MAX] {
        let mut bytes = Message::new().bytes();
        bytes[8..16].copy_from_slice(&length.to_be_bytes());
        assert_eq!(between(&bytes), (true, vec!["message-length"]), "{length}");
    }
    let mut bytes = grib1(&[]);
    bytes[5] = 9;
    assert_eq!(between(&bytes), (true, vec!["message-length"]));
}

#[test]
fn without_an_end_marker_the_data_are_read_only_on_request() {
    for mut bytes in [Message::new().bytes(), grib1(&[])] {
        *bytes.last_mut().unwrap() = b'8';
        assert_eq!(between(&bytes), (false, vec!["end-marker-missing"]));
        let field = &Inventory::scan(&bytes).fields[0];
        assert!(field.to_message(&bytes).is_err());
        assert_eq!(field.salvaged().decode::<f32>(&bytes).unwrap(), VALUES);
    }
}

#[test]
fn a_wrong_section_length_costs_only_its_message() {
    for number in [1, 3, 4, 5, 6, 7] {
        for length in [0u32, 4, 40, 200, u32::MAX] {
            let (survived, errors) =
                between(&Message::new().set(number, 1, &length.to_be_bytes()).bytes());
            assert!(
                !survived && errors.len() == 1,
                "section {number} of {length}: {errors:?}"
            );
        }
    }
}

#[test]
fn a_missing_section_costs_only_its_field() {
    let mut message = Message::new().and_field();
    message.0.remove(4);
    let bytes = message.bytes();
    let inventory = Inventory::scan(&bytes);
    assert_eq!(codes(&inventory.findings), ["section-order"]);
    assert!(inventory.fields[0].damage().is_some());
    assert_eq!(inventory.fields[1].decode::<f32>(&bytes).unwrap(), VALUES);
}

#[test]
fn a_damaged_start_is_an_error() {
    for (at, byte, code) in [
        (1, b'X', "message-start-damaged"),
        (7, 3, "edition-unsupported"),
    ] {
        let mut bytes = Message::new().bytes();
        bytes[at] = byte;
        assert_eq!(between(&bytes), (false, vec![code]));
    }
}

#[test]
fn a_bitmap_is_not_reused_from_another_message() {
    let bytes = [
        Message::new().masked().bytes(),
        Message::new().masked().body(6, &[254]).bytes(),
    ]
    .concat();
    let inventory = Inventory::scan(&bytes);
    assert_eq!(codes(&inventory.findings), ["bitmap-absent"]);
    assert_eq!(
        inventory.fields[1]
            .decode::<f32>(&bytes)
            .unwrap_err()
            .code(),
        "bitmap-absent"
    );
}

#[test]
fn a_field_without_section_1_is_listed_as_damaged() {
    let mut message = Message::new();
    message.0.remove(0);
    let inventory = Inventory::scan(&message.bytes());
    assert_eq!(codes(&inventory.findings), ["section-order"]);
    assert!(inventory.fields[0].damage().is_some());
}
