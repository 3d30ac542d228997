//! Finding the messages and fields of sound files.

use std::cell::Cell;
use std::io;

use gridscope_grib::{ErrorKind, ExtentKind, Field, Inventory, Limits, Scanner, Severity, Source};
use proptest::prelude::*;

use crate::fixture;
use crate::message::{Message, VALUES, codes, grib1, ids, section};

/// Bytes after a run of zeros that takes no memory, read in blocks of a chosen size.
pub struct Ranged<'a> {
    pub zeros: u64,
    pub bytes: &'a [u8],
    pub block: usize,
    pub read: Cell<u64>,
}

impl<'a> Ranged<'a> {
    pub fn new(bytes: &'a [u8], block: usize) -> Self {
        Self {
            zeros: 0,
            bytes,
            block,
            read: Cell::new(0),
        }
    }
}

impl Source for Ranged<'_> {
    fn len(&self) -> u64 {
        self.zeros + self.bytes.len() as u64
    }

    fn read_at(&self, offset: u64, buffer: &mut [u8]) -> io::Result<()> {
        self.read.set(self.read.get() + buffer.len() as u64);
        let zeros = self.zeros.saturating_sub(offset).min(buffer.len() as u64);
        let (blank, rest) = buffer.split_at_mut(zeros as usize);
        blank.fill(0);
        self.bytes.read_at(offset.saturating_sub(self.zeros), rest)
    }

    fn block_size(&self) -> usize {
        self.block
    }
}

#[test]
fn every_field_of_a_message_is_listed() {
    let pair = Message::new()
        .set(4, 10, &[2, 2])
        .and_field()
        .set(4, 11, &[3])
        .body(7, &[9; 6]);
    let bytes = [Message::new().bytes(), pair.bytes()].concat();
    let Inventory {
        fields, findings, ..
    } = Inventory::scan(&bytes);
    assert_eq!(ids(&fields), ["1", "2.1", "2.2"]);
    assert_eq!(fields[2].code().to_string(), "0/2/3");
    assert_eq!(fields[2].offset(), fields[1].offset());
    assert_eq!(fields[1].decode::<f32>(&bytes).unwrap(), VALUES);
    assert_eq!(fields[2].decode::<f32>(&bytes).unwrap(), [9.0; 6]);
    assert_eq!(findings, []);
}

#[test]
fn a_later_field_may_bring_its_own_grid() {
    let mut message = Message::new();
    let smaller = Message::new()
        .set(3, 10, &[3])
        .set(3, 38, &[1])
        .set(5, 9, &[3]);
    message.0.push(section(2, b"local"));
    message.0.extend_from_slice(&smaller.0[1..]);
    let fields = Inventory::scan(&message.bytes()).fields;
    assert_eq!(fields.iter().map(Field::points).collect::<Vec<_>>(), [6, 3]);
    assert!(!fields[0].same_grid(&fields[1]));
}

#[test]
fn a_reused_bitmap_applies_on_random_access_and_travels_with_a_copy() {
    let bytes = Message::new()
        .masked()
        .and_field()
        .body(6, &[254])
        .body(7, &[5, 6, 7, 8])
        .bytes();
    let second = &Inventory::scan(&bytes).fields[1];
    let expected = "[5.0, NaN, 6.0, 7.0, NaN, 8.0]";
    assert_eq!(
        format!(
            "{:?}",
            second.decode::<f64>(&Ranged::new(&bytes, 1)).unwrap()
        ),
        expected
    );
    let alone = Message::new().masked().body(7, &[5, 6, 7, 8]);
    assert_eq!(second.to_message(&bytes).unwrap(), alone.bytes());
}

#[test]
fn copies_of_single_fields_are_their_messages() {
    for name in ["forecast.grib2", "forecast.grib1", "ecmwf-local.grib1"] {
        let bytes = fixture(name);
        let copies: Vec<_> = Inventory::scan(&bytes)
            .fields
            .iter()
            .map(|field| field.to_message(&bytes).unwrap())
            .collect();
        assert!(copies.concat() == bytes, "{name}");
    }
}

#[test]
fn bytes_between_messages_are_skipped_and_reported() {
    let header = b"\x01\r\r\nYGUZ98 KWBN 292156 GRIB data follow\r\r\n";
    let parts = [
        header.to_vec(),
        Message::new().bytes(),
        vec![0; 9],
        grib1(&[]),
        vec![0xee; 20],
    ];
    let inventory = Inventory::scan(&parts.concat());
    assert_eq!(
        inventory
            .fields
            .iter()
            .map(Field::edition)
            .collect::<Vec<_>>(),
        [2, 1]
    );
    assert_eq!(
        codes(&inventory.findings),
        ["text-outside-messages", "padding", "stray-bytes"]
    );
    assert!(
        inventory.findings[0]
            .message
            .contains("\"YGUZ98 KWBN 292156 GRIB data follow\"")
    );
    let lengths: Vec<_> = inventory
        .extents
        .iter()
        .map(|extent| (extent.bytes.end - extent.bytes.start) as usize)
        .collect();
    assert_eq!(lengths, parts.each_ref().map(Vec::len));
    assert!(matches!(
        inventory.extents[3].kind,
        ExtentKind::Message {
            number: 2,
            edition: 1,
            damaged: false,
            ..
        }
    ));
}

#[test]
fn a_message_inside_another_is_not_listed() {
    let mut outer = Message::new();
    outer.0.insert(1, section(2, &Message::new().bytes()));
    assert_eq!(ids(&Inventory::scan(&outer.bytes()).fields), ["1"]);
}

#[test]
fn offsets_go_past_4_gib() {
    let bytes = Message::new().bytes();
    let source = Ranged {
        zeros: (1 << 32) + 5,
        ..Ranged::new(&bytes, 512)
    };
    let inventory = Inventory::scan(&source);
    assert_eq!(inventory.fields[0].offset(), source.zeros);
    assert_eq!(inventory.fields[0].decode::<f32>(&source).unwrap(), VALUES);
    assert_eq!(codes(&inventory.findings), ["blank-bytes"]);
}

/// A GRIB1 message of 9,000,000 values of one octet, with its lengths stated plainly or as ECMWF does.
pub fn large_grib1(in_units_of_120: bool) -> Vec<u8> {
    let mut message = grib1(&[]);
    message[42..46].copy_from_slice(&[0x0b, 0xb8, 0x0b, 0xb8]);
    message.truncate(68 + 11);
    message.resize(68 + 11 + 9_000_001, 7);
    message.extend(b"7777");
    let length = message.len() as u32;
    let units = (length - 4).div_ceil(120);
    let (stated, data) = if in_units_of_120 {
        (0x80_0000 | units, units * 120 + 4 - length)
    } else {
        (length, length - 72)
    };
    message[4..7].copy_from_slice(&stated.to_be_bytes()[1..]);
    message[68..71].copy_from_slice(&data.to_be_bytes()[1..]);
    message
}

#[test]
fn grib1_messages_over_8_mib_are_read_in_both_conventions() {
    for (in_units, notes) in [(true, &["grib1-large-message"][..]), (false, &[])] {
        let large = large_grib1(in_units);
        let bytes = [&large[..], &grib1(&[])].concat();
        let inventory = Inventory::scan(&bytes);
        assert_eq!(codes(&inventory.findings), notes);
        assert_eq!(inventory.fields[1].offset(), large.len() as u64);
        assert!(inventory.fields[0].decode::<f32>(&bytes).unwrap() == vec![7.0; 9_000_000]);
        assert!(inventory.fields[0].to_message(&bytes).unwrap() == large);
    }
}

#[test]
fn listing_reads_headers_only() {
    let bytes = Message::new().body(7, &[0; 100_000]).bytes().repeat(50);
    let source = Ranged::new(&bytes, 512);
    assert_eq!(Inventory::scan(&source).fields.len(), 50);
    assert!(
        source.read.get() < bytes.len() as u64 / 25,
        "{} bytes were read",
        source.read.get()
    );
}

#[test]
fn a_scan_can_be_stopped_and_resumed() {
    let one = Message::new().bytes();
    let bytes = one.repeat(3);
    let (mut scanner, mut first, mut rest) = (
        Scanner::default(),
        Inventory::default(),
        Inventory::default(),
    );
    assert!(scanner.step(&bytes, &mut first));
    assert_eq!(scanner.position(), one.len() as u64);
    while scanner.step(&bytes, &mut rest) {}
    assert_eq!(
        [ids(&first.fields), ids(&rest.fields)],
        [&["1"][..], &["2", "3"]]
    );
    assert!(!scanner.step(&bytes, &mut rest));
}

#[test]
fn limits_refuse_at_once_and_name_themselves() {
    let scan = |bytes: &[u8], change: fn(&mut Limits)| {
        let (mut limits, mut inventory) = (Limits::default(), Inventory::default());
        change(&mut limits);
        let mut scanner = Scanner::new(limits);
        while scanner.step(bytes, &mut inventory) {}
        inventory
    };
    let bytes = Message::new().and_field().and_field().bytes().repeat(2);
    let few = scan(&bytes, |limits| limits.fields = 4);
    assert_eq!(
        (few.fields.len(), codes(&few.findings)),
        (4, vec!["field-limit"])
    );
    assert_eq!(scan(&bytes, |limits| limits.fields = 6).findings, []);

    let error = scan(&bytes, |limits| limits.points = 5).fields[0]
        .decode::<f32>(&bytes)
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
    assert!(error.to_string().contains("limit of 5"));
    assert!(
        scan(&bytes, |limits| limits.points = 6).fields[0]
            .decode::<f32>(&bytes)
            .is_ok()
    );
    assert_eq!(
        codes(&scan(&bytes, |limits| limits.header_bytes = 71).findings),
        ["header-limit"; 2]
    );
}

#[test]
fn a_failed_read_keeps_what_was_found() {
    struct Failing(Vec<u8>);
    impl Source for Failing {
        fn len(&self) -> u64 {
            1 << 20
        }
        fn read_at(&self, offset: u64, buffer: &mut [u8]) -> io::Result<()> {
            self.0.read_at(offset, buffer)
        }
    }
    let inventory = Inventory::scan(&Failing(Message::new().bytes().repeat(3)));
    assert!(!inventory.fields.is_empty());
    let last = inventory.findings.last().unwrap();
    assert_eq!((last.code, last.severity), ("read-failed", Severity::Error));
}

#[test]
fn a_field_is_small() {
    assert!(size_of::<Field>() <= 120);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    /// On damaged files too, which also shows that nothing panics and that the extents leave no holes.
    #[test]
    fn results_do_not_depend_on_how_reads_are_split(
        block in 1usize..700,
        changes in prop::collection::vec((any::<prop::sample::Index>(), any::<u8>()), 0..6),
        cut in any::<prop::sample::Index>(),
    ) {
        let double = Message::new().masked().and_field().body(6, &[254]).bytes();
        let mut bytes = [grib1(&[]), vec![0; 300], double, b"GRIB text".to_vec(), Message::new().bytes()].concat().repeat(2);
        for (at, byte) in changes {
            let at = at.index(bytes.len());
            bytes[at] = byte;
        }
        bytes.truncate(bytes.len() / 2 + cut.index(bytes.len()));
        let report = |source: &dyn Source| {
            let inventory = Inventory::scan(source);
            let small = inventory.fields.iter().filter(|field| field.points() < 1 << 16);
            let read: Vec<_> = small.map(|field| (field.product(), field.check(source), field.decode::<f32>(source))).collect();
            (format!("{read:?} {:?}", inventory.findings), inventory.extents)
        };
        let (whole, extents) = report(&bytes);
        prop_assert_eq!((whole, extents.clone()), report(&Ranged::new(&bytes, block)));
        let end = extents.iter().try_fold(0, |at, extent| (extent.bytes.start == at).then_some(extent.bytes.end));
        prop_assert_eq!(end, Some(bytes.len() as u64));
    }
}
