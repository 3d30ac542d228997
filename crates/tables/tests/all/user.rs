use gridscope_tables::{Context, Header, Parameter, Status, UserTable};

use crate::{assert_has_words, code, header, name, short_name, unit};

const PLAIN: &str = "discipline,category,number,abbreviation,name,unit\n\
                     0,13,192,DUST,Dust – near the ground,µg m-3\n\
                     0,13,193,DUSTC,Dust column,kg m-2\n";

fn read(bytes: &[u8], text: &str, header: Header) -> Parameter {
    assert!(UserTable::recognises(bytes));
    Context::new()
        .with_user_table(UserTable::parse(bytes).unwrap())
        .parameter(code(text), &header)
}

#[track_caller]
fn assert_reads_as_plain(bytes: &[u8]) {
    assert_eq!(UserTable::parse(bytes).unwrap().len(), 2);
    let dust = read(bytes, "0/13/192", Header::new(34));
    assert_eq!(
        (short_name(&dust), name(&dust), unit(&dust)),
        ("DUST", "Dust – near the ground", "µg m-3")
    );
    assert_eq!(dust.status, Status::Local);
}

#[test]
fn encodings() {
    let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(order).collect::<Vec<_>>()
    };
    let (start, end) = PLAIN.split_once('µ').unwrap();
    assert_reads_as_plain(&[start.as_bytes(), b"\xb5", end.as_bytes()].concat());
    let marked = format!("\u{feff}{PLAIN}");
    assert_reads_as_plain(marked.as_bytes());
    for text in [PLAIN, &marked] {
        assert_reads_as_plain(&utf16(text, u16::to_le_bytes));
        assert_reads_as_plain(&utf16(text, u16::to_be_bytes));
    }
    assert_reads_as_plain(
        &PLAIN
            .chars()
            .map(|c| if c == '–' { 0x96 } else { c as u8 })
            .collect::<Vec<_>>(),
    );
}

#[test]
fn as_spreadsheets_and_people_save_it() {
    for text in [
        PLAIN.replace(',', ";"),
        PLAIN.replace(',', "\t"),
        PLAIN.replace(',', " , "),
        PLAIN.replace('\n', "\r\n"),
        PLAIN.replace('\n', "\r"),
        PLAIN.replace('\n', ",,\n,,,,,,\n\n"),
        PLAIN.replace("192", "192.0").replace(",13,", ",\"013\","),
        format!("sep=;\nOur table, by name and number;;\n;;\n{}# the end\n", PLAIN.replace(',', ";")),
        PLAIN.replace("192", "1.92E+02").replace("\n0,", "\n0E+00,"),
        format!("{PLAIN}{PLAIN}"),
        "UNITS;Long Name;Notes;Short_Name;Code\nµg m-3;\"Dust – near\nthe ground\";\"a \"\"b\"\"; c\";DUST;0/13/192\n;x;;;0.13.193".into(),
        "Discipline,Category,Parameter,Name,Unit,Description\n0,13,192,DUST,µg m-3,Dust – near the ground\n0,13,193,B".into(),
        "# mine\n0:0:0:255:34:1:13:192:DUST:Dust – near the ground:µg m-3\n\n0:0:34:1:13:193:DUSTC:Older form:kg\n".into(),
        "My table:\n{ 0, 0, 34, 1, 13, 192, \"DUST\", \"Dust – near the ground\", \"µg m-3\"},\n{ 0, 0, 34, 1, 13, 193, \"B\", \"b, c\", \"-\"},".into(),
    ] {
        assert_reads_as_plain(text.as_bytes());
    }
}

#[test]
fn grib1_rows() {
    let from = |sub_centre| header(7, |header| header.sub_centre = sub_centre);
    let gribtab = b"-1:7:12:130\n153:FRAC:Share: convective [0-1]\n";
    let share = read(gribtab, "130/153", from(12));
    assert_eq!((name(&share), unit(&share)), ("Share: convective", "0-1"));
    assert_eq!(short_name(&read(gribtab, "130/153", from(0))), "NCRAIN");
    assert_eq!(
        name(&read(
            b"table;number;name\n130;153;Mine",
            "130/153",
            from(0)
        )),
        "Mine"
    );
}

#[test]
fn the_closest_row_wins_over_the_built_in_tables() {
    let table = b"code,centre,name\n0/0/0,,Any\n0/0/0,98,ECMWF's\n0/0/1,98,Only ECMWF's";
    assert_eq!(name(&read(table, "0/0/0", Header::new(98))), "ECMWF's");
    assert_eq!(name(&read(table, "0/0/0", Header::new(7))), "Any");
    assert_eq!(
        name(&read(table, "0/0/1", Header::new(7))),
        "Virtual temperature"
    );
}

#[test]
fn a_row_keeps_the_built_in_legend_only_for_the_same_quantity() {
    assert!(read(b"code,abbrev\n0/1/192,CRAIN", "0/1/192", Header::new(7)).categorical);
    assert!(!read(b"code,abbrev\n0/1/192,OTHER", "0/1/192", Header::new(7)).categorical);
}

#[test]
fn a_later_table_replaces_an_earlier_ones_rows() {
    let mut table = UserTable::parse(PLAIN.as_bytes()).unwrap();
    table.merge(UserTable::parse(b"code,name\n0/13/192,Sand\n0/13/194,Ash").unwrap());
    assert_eq!(table.len(), 3);
    assert_eq!(
        name(
            &Context::new()
                .with_user_table(table)
                .parameter(code("0/13/192"), &Header::new(34))
        ),
        "Sand"
    );
}

#[test]
fn what_is_ambiguous_names_its_line_and_cause() {
    for (text, line, words) in [
        (
            format!("{PLAIN}0,13,192,SAND,Sand,kg"),
            Some(4),
            "0/13/192 line 2 sand",
        ),
        (
            format!("{PLAIN}\n0,13,300,X,Y,Z"),
            Some(5),
            "number 300 255",
        ),
        (format!("{PLAIN}0,,194,X,Y,Z"), Some(4), "category empty"),
        (format!("{PLAIN}0,13,194.5,X,Y,Z"), Some(4), "194.5 whole"),
        (
            format!("{PLAIN}0,13,194,X,Ash, fine,kg"),
            Some(4),
            "7 cells quotation",
        ),
        (
            format!("{PLAIN}0,13,194,X,\"Ash,kg\n"),
            Some(4),
            "never closed",
        ),
        (format!("{PLAIN}0,13,194,,,kg"), Some(4), "neither"),
        (
            "code,name\n02/03/2010,Soil".into(),
            Some(2),
            "02/03/2010 date",
        ),
        ("title\ncode,name,unit,Units\n".into(), Some(2), "unit same"),
        (
            "category,number,name\n13,192,Dust".into(),
            Some(1),
            "discipline",
        ),
        (
            "0:0:0:255:7:1:3:210:A:B:C\n0:0:0:255:7:1:3:211:A".into(),
            Some(2),
            "9 columns",
        ),
        ("0,13,192,DUST,Dust,kg".into(), None, "header"),
        (
            format!("{PLAIN}#REF!,13,194,X,Y,Z"),
            Some(4),
            "discipline #ref!",
        ),
        ("\n".into(), None, "empty"),
        ("code,name\n".into(), None, "no rows"),
        ("PK\x03\x04".into(), None, "save csv"),
    ] {
        let error = UserTable::parse(text.as_bytes()).unwrap_err();
        assert_eq!(error.line(), line, "{error}");
        assert_has_words(&error.to_string(), words);
    }
}

#[test]
fn other_files_are_not_taken_for_tables() {
    for bytes in [
        &b""[..],
        b"GRIB\0\0\0\x02",
        b"lat,lon,value\n1,2,3",
        b"1:0:d=2024010100:TMP:2 m above ground:anl:",
        b"<html>",
    ] {
        assert!(!UserTable::recognises(bytes));
    }
}

#[test]
fn no_cut_or_changed_byte_panics() {
    let gribtable = "0:0:0:255:7:1:3:210:A:B:C\n-1:7:-1:130\n1:A:B [c]\n{ 2, 0, 7, 1, 3, 211, \"A\", \"é\", \"-\"},";
    for text in [PLAIN, gribtable] {
        for at in 0..text.len() {
            for byte in *b"\0\n\",:{\xff9" {
                let mut bytes = text.as_bytes().to_vec();
                bytes[at] = byte;
                for bytes in [&bytes[..], &bytes[..=at]] {
                    assert!(UserTable::parse(bytes).map_or(true, |table| !table.is_empty()));
                }
            }
        }
    }
}
