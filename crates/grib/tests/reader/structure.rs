//! The tree of a message.

use gridscope_grib::tables::Context;
use gridscope_grib::{Inventory, Node};

use crate::fixture;
use crate::message::{Message, grib1};
use crate::scan::large_grib1;

fn find<'a>(node: &'a Node, name: &str) -> Option<&'a Node> {
    if node.name == name {
        Some(node)
    } else {
        node.children.iter().find_map(|child| find(child, name))
    }
}

fn row(tree: &Node, name: &str) -> String {
    let Node {
        bytes,
        value,
        meaning,
        ..
    } = find(tree, name).unwrap();
    format!(
        "{bytes:?} | {} | {}",
        value.as_ref().unwrap(),
        meaning.as_deref().unwrap_or("")
    )
}

fn assert_children_tile(node: &Node) {
    let end = node
        .children
        .iter()
        .try_fold(node.bytes.start, |at, child| {
            (child.bytes.start == at).then_some(child.bytes.end)
        });
    assert!(
        node.children.is_empty() || end == Some(node.bytes.end),
        "{node:#?}"
    );
    node.children.iter().for_each(assert_children_tile);
}

#[test]
fn rows_give_bytes_value_and_meaning() {
    let bytes = Message::new().set(3, 51, &[0x81, 0x04, 0xec, 0xe0]).bytes();
    let tree = Inventory::scan(&bytes).fields[0]
        .structure(&bytes, &Context::new())
        .unwrap();
    assert_eq!(
        row(&tree, "Lo1 - longitude of first grid point"),
        "87..91 | -17100000 | -17.1°"
    );
    assert_eq!(
        row(&tree, "Parameter number"),
        "119..120 | 0 | Temperature (K)"
    );
    assert_eq!(row(&tree, "Forecast time"), "127..131 | 6 | 6 h");
    assert_eq!(
        row(&tree, "Scaled value of first fixed surface"),
        "133..137 | 2 | 2 m"
    );
    assert_eq!(
        row(&tree, "Scale factor of second fixed surface"),
        "138..139 | missing | "
    );

    let bytes = grib1(&[]);
    let tree = Inventory::scan(&bytes).fields[0]
        .structure(&bytes, &Context::new())
        .unwrap();
    assert_eq!(row(&tree, "Parameter"), "16..17 | 11 | Temperature (K)");
    assert_eq!(
        row(&tree, "Lo2 - longitude of last grid point"),
        "56..59 | 2000 | 2°"
    );
}

#[test]
fn every_byte_has_one_place_in_the_tree() {
    let mut files = [
        "forecast.grib2",
        "forecast.grib1",
        "ecmwf-local.grib1",
        "product-templates.grib2",
    ]
    .map(fixture)
    .to_vec();
    files.push(large_grib1(true));
    for whole in [Message::new().masked().and_field().bytes(), grib1(&[])] {
        files.extend((1..whole.len()).map(|kept| [b"header\n", &whole[..kept]].concat()));
    }
    for bytes in files {
        for extent in Inventory::scan(&bytes).extents {
            assert_children_tile(&extent.structure(&bytes, &Context::new()).unwrap());
        }
    }
}

#[test]
fn a_field_shows_its_own_sections_and_those_it_inherits() {
    let bytes = Message::new().masked().and_field().body(6, &[254]).bytes();
    let tree = Inventory::scan(&bytes).fields[1]
        .structure(&bytes, &Context::new())
        .unwrap();
    let numbers: String = tree
        .children
        .iter()
        .map(|section| &section.name[8..9])
        .collect();
    assert_eq!(numbers, "013645678");
}

#[test]
fn text_from_a_file_holds_no_control_characters() {
    let bytes = grib1(&[(5, &[98]), (41, b"\x01\x01\x02\x04\x01\x1b[2J\0\0\0")]);
    let tree = Inventory::scan(&bytes).fields[0]
        .structure(&bytes, &Context::new())
        .unwrap();
    assert_eq!(row(&tree, "Experiment version"), r"53..57 | \x1b[2J | ");
}

#[test]
fn a_field_has_a_tree_though_its_message_states_too_short_a_length() {
    let mut bytes = Message::new().bytes();
    bytes[15] = 40;
    bytes.truncate(166);
    let tree = Inventory::scan(&bytes).fields[0]
        .structure(&bytes, &Context::new())
        .unwrap();
    assert!(find(&tree, "Forecast time").is_some());
}
