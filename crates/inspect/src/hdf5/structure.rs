//! Groups, datasets and attributes as a tree of text.

use gridscope_hdf5::{Attribute, Dataset, Datatype, File, Object, ObjectKind, Value};

use super::is_field;
use crate::Node;
use crate::smap::metadata::format_xml;

/// How many elements of an attribute are shown, and of a dataset that is not a field.
const ATTRIBUTE_ELEMENTS: usize = 1000;
const DATASET_ELEMENTS: u64 = 8;

pub(super) fn leaf(name: impl Into<String>, raw: impl Into<String>) -> Node {
    Node {
        name: name.into(),
        raw: Some(raw.into()),
        ..Node::default()
    }
}

pub(super) fn sizes(shape: &[u64]) -> String {
    shape
        .iter()
        .map(u64::to_string)
        .collect::<Vec<_>>()
        .join(" × ")
}

/// A value with no more digits than its type holds.
pub(super) fn number(value: f64, datatype: &Datatype) -> String {
    let value = match datatype {
        Datatype::Float { bytes: ..=4, .. } => crate::model::widen(value as f32),
        _ => value,
    };
    if value == 0.0 || (1e-5..1e16).contains(&value.abs()) {
        value.to_string()
    } else {
        format!("{value:e}")
    }
}

fn type_and_shape(datatype: &Datatype, shape: &[u64]) -> String {
    match shape {
        [] | [1] => datatype.to_string(),
        _ => format!("{datatype}, {}", sizes(shape)),
    }
}

fn joined(shown: Vec<String>, total: u64, separator: &str) -> String {
    let rest = if total > shown.len() as u64 {
        format!("{separator}…")
    } else {
        String::new()
    };
    shown.join(separator) + &rest
}

fn attribute(file: &File, attribute: &Attribute) -> Node {
    let list = |items: &mut dyn ExactSizeIterator<Item = String>, separator| {
        let total = items.len() as u64;
        joined(items.take(ATTRIBUTE_ELEMENTS).collect(), total, separator)
    };
    let path = |&offset: &u64| file.object_at(offset).map_or("nothing", Object::path);
    let mut meaning = Some(type_and_shape(&attribute.datatype, &attribute.shape));
    let raw = match &attribute.value {
        Value::Numbers(numbers) => Some(list(
            &mut numbers
                .iter()
                .map(|&value| number(value, &attribute.datatype)),
            ", ",
        )),
        Value::Text(texts) if texts.len() == 1 => {
            let xml = Some(&texts[0])
                .filter(|text| text.trim_start().starts_with('<'))
                .and_then(|text| format_xml(text).ok());
            meaning = xml.is_some().then(|| "XML".to_owned());
            xml.or_else(|| Some(texts[0].clone()))
        }
        Value::Text(texts) => {
            let separator = if texts.iter().any(|text| text.len() > 24) {
                "\n"
            } else {
                ", "
            };
            Some(list(&mut texts.iter().cloned(), separator))
        }
        Value::References(targets) => Some(list(
            &mut targets.iter().map(|offsets| {
                offsets
                    .iter()
                    .take(8)
                    .map(path)
                    .collect::<Vec<_>>()
                    .join(" ")
            }),
            ", ",
        )),
        Value::Unreadable(error) => {
            meaning = Some(format!("cannot be read: {error}"));
            None
        }
        _ => None,
    };
    Node {
        name: attribute.name.clone(),
        raw,
        meaning,
        ..Node::default()
    }
}

fn attributes(file: &File, object: &Object) -> Vec<Node> {
    object
        .attributes()
        .iter()
        .map(|found| attribute(file, found))
        .collect()
}

/// The first values of a list or scalar.
fn preview(dataset: Dataset<'_>) -> Option<String> {
    let shown = match (dataset.datatype(), dataset.shape()) {
        (Datatype::Text(_), _) if dataset.len() <= DATASET_ELEMENTS => dataset.read_text().ok()?,
        (datatype, shape @ ([] | [_])) => {
            let ranges: Vec<_> = shape
                .iter()
                .map(|&size| 0..size.min(DATASET_ELEMENTS))
                .collect();
            let mut values: Vec<f64> = Vec::new();
            dataset.read_into(&ranges, &mut values).ok()?;
            values
                .into_iter()
                .map(|value| number(value, datatype))
                .collect()
        }
        _ => return None,
    };
    Some(joined(shown, dataset.len(), ", ")).filter(|text| !text.is_empty())
}

fn object_node(file: &File, object: &Object) -> Node {
    let node = Node {
        name: object.name().to_owned(),
        offset: object.offset(),
        ..Node::default()
    };
    let (raw, meaning) = match (object.kind(), file.as_dataset(object)) {
        (ObjectKind::Link(target), _) => (Some(target.clone()), "link".to_owned()),
        (ObjectKind::ExternalLink(target), _) => {
            (Some(target.clone()), "link to another file".to_owned())
        }
        // A field's attributes are in its own structure.
        (_, Some(dataset)) if is_field(&dataset) => {
            return Node {
                meaning: Some(format!(
                    "field: {}",
                    type_and_shape(dataset.datatype(), dataset.shape())
                )),
                ..node
            };
        }
        (_, Some(dataset)) => (
            preview(dataset),
            format!(
                "dataset: {}",
                type_and_shape(dataset.datatype(), dataset.shape())
            ),
        ),
        (ObjectKind::Group, _) => (None, "group".to_owned()),
        (ObjectKind::Datatype, _) => (None, "named type".to_owned()),
        _ => (None, "cannot be read".to_owned()),
    };
    Node {
        raw,
        meaning: Some(meaning),
        children: attributes(file, object),
        ..node
    }
}

/// The file's own attributes, then the members of its root.
pub(super) fn tree(file: &File) -> Vec<Node> {
    // The groups that are still open, outermost first, under a stand-in for the root.
    let mut open = vec![Node::default()];
    let close_to = |open: &mut Vec<Node>, depth: usize| {
        while open.len() > depth {
            let done = open.pop();
            open.last_mut()
                .into_iter()
                .zip(done)
                .for_each(|(parent, done)| parent.children.push(done));
        }
    };
    let global = attributes(file, file.root());
    if !global.is_empty() {
        open[0].children.push(Node {
            name: "Global attributes".to_owned(),
            offset: file.root().offset(),
            children: global,
            ..Node::default()
        });
    }
    for object in &file.objects()[1..] {
        close_to(&mut open, object.path().matches('/').count());
        open.push(object_node(file, object));
    }
    close_to(&mut open, 1);
    open.swap_remove(0).children
}

pub(super) fn field(file: &File, dataset: Dataset<'_>) -> Vec<Node> {
    let storage = vec![
        leaf("Type", dataset.datatype().to_string()),
        leaf("Shape", sizes(dataset.shape())),
        leaf("Storage", dataset.storage()),
    ];
    vec![
        Node {
            name: "Dataset".to_owned(),
            offset: dataset.offset(),
            children: storage,
            ..Node::default()
        },
        Node {
            name: "Attributes".to_owned(),
            children: attributes(file, &dataset),
            ..Node::default()
        },
    ]
}
