//! Compares two files field by field.

use std::collections::{HashMap, VecDeque};

use crate::{Dataset, FieldInfo, Node, Result, Values};

/// A field of the first file and its counterpart in the second. One of them may be absent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Pair {
    /// The field's index in the first file.
    pub a: Option<usize>,
    /// The field's index in the second file.
    pub b: Option<usize>,
}

/// How two fields, or the headers of two files, differ.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Comparison {
    /// The header values that differ.
    pub headers: Vec<HeaderDifference>,
    /// How the values differ, when they lie on one grid.
    pub values: Option<ValueDifference>,
    /// Why the values were not compared.
    pub note: Option<String>,
    /// No header and no value differs.
    pub same: bool,
}

/// One header value that differs.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct HeaderDifference {
    /// The section or group, and the value's name.
    pub name: String,
    /// The value in the first file, with its meaning; `None` if that has no such value.
    pub a: Option<String>,
    /// The same for the second file.
    pub b: Option<String>,
}

/// How the values of two fields on one grid differ.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct ValueDifference {
    /// The points that have a value in both.
    pub compared: u64,
    /// Those of them whose values differ.
    pub differing: u64,
    /// The points that are missing in just one.
    pub missing_in_one: u64,
    /// The difference (second less first) of the greatest magnitude.
    pub largest: f64,
    /// The root mean square difference over the compared points.
    pub rms: f64,
}

/// The texts that must also agree in one round of pairing.
type Times = fn(&FieldInfo) -> [Option<&str>; 3];

/// Pairs fields by what they are, whatever their order: by parameter, level, variant and times;
/// then, so that two model runs can be compared, by valid time alone, by step alone, and by neither.
pub fn pair(a: &Dataset, b: &Dataset) -> Vec<Pair> {
    let rounds: [Times; 5] = [
        |info| [Some(&info.label), None, None],
        |info| {
            [
                info.reference_time.as_deref(),
                info.valid_time.as_deref(),
                info.step.as_deref(),
            ]
        },
        |info| [info.valid_time.as_deref(), None, None],
        |info| [info.step.as_deref(), None, None],
        |_| [None; 3],
    ];
    let stored = |dataset: &Dataset| -> Vec<usize> {
        dataset
            .fields()
            .enumerate()
            .filter(|(_, info)| !info.derived)
            .map(|(at, _)| at)
            .collect()
    };
    let mut pairs: Vec<_> = stored(a)
        .into_iter()
        .map(|a| Pair {
            a: Some(a),
            b: None,
        })
        .collect();
    let mut unpaired = stored(b);
    for times in rounds {
        let key = |dataset: &Dataset, field| {
            let info = dataset.backend().field(field);
            let what = info.quantity();
            let level = info.level.as_ref().map(|level| &level.text);
            format!(
                "{:?}",
                (what, level, &info.statistic, &info.variant, times(&info))
            )
        };
        let mut waiting: HashMap<String, VecDeque<usize>> = HashMap::new();
        for field in unpaired {
            waiting.entry(key(b, field)).or_default().push_back(field);
        }
        for pair in pairs.iter_mut().filter(|pair| pair.b.is_none()) {
            pair.b = pair
                .a
                .and_then(|field| waiting.get_mut(&key(a, field))?.pop_front());
        }
        unpaired = waiting.into_values().flatten().collect();
        crate::order::sort_by(&mut unpaired, Ord::cmp);
    }
    pairs.extend(unpaired.into_iter().map(|b| Pair {
        a: None,
        b: Some(b),
    }));
    pairs
}

/// Compares the headers that belong to no one field, such as HDF5 groups and their attributes.
pub fn files(a: &Dataset, b: &Dataset) -> Result<Comparison> {
    let headers = headers(&a.structure(None)?, &b.structure(None)?);
    Ok(Comparison {
        same: headers.is_empty(),
        headers,
        ..Comparison::default()
    })
}

/// Compares the headers and values of two fields, each given as a file and an index.
pub fn fields(a: (&Dataset, usize), b: (&Dataset, usize)) -> Result<Comparison> {
    let headers = headers(&a.0.structure(Some(a.1))?, &b.0.structure(Some(b.1))?);
    let (values, note) = match all_values(a, b) {
        Ok(Some(values)) => (Some(values), None),
        Ok(None) => (
            None,
            Some("The grids differ, so the values were not compared.".to_owned()),
        ),
        Err(error) => (None, Some(format!("The values were not compared. {error}"))),
    };
    let same_values = values.is_some_and(|found| found.differing + found.missing_in_one == 0);
    Ok(Comparison {
        same: headers.is_empty() && same_values,
        headers,
        values,
        note,
    })
}

/// The second less the first at each point, or `None` if the grids differ.
pub fn difference(a: &Values, b: &Values) -> Option<Values> {
    let differences = || pairs_of(a, b).map(|(a, b)| (b - a) as f32).collect();
    (a.grid.same_places(&b.grid)).then(|| Values::new(differences(), a.grid.clone()))
}

fn pairs_of<'a>(a: &'a Values, b: &'a Values) -> impl Iterator<Item = (f64, f64)> + 'a {
    // Double precision on one side only would show rounding as a difference.
    let exact = a.exact.as_ref().zip(b.exact.as_ref());
    (0..a.data.len().min(b.data.len())).map(move |point| match exact {
        Some((a, b)) => (a[point], b[point]),
        None => (a.data[point].into(), b.data[point].into()),
    })
}

fn all_values(a: (&Dataset, usize), b: (&Dataset, usize)) -> Result<Option<ValueDifference>> {
    let shape = |(dataset, field): (&Dataset, usize)| -> Result<Vec<usize>> {
        Ok(dataset
            .field(field)?
            .dimensions
            .iter()
            .map(|dimension| dimension.len)
            .collect())
    };
    let lengths = shape(a)?;
    if lengths != shape(b)? {
        return Ok(None);
    }
    let mut found = ValueDifference::default();
    let mut squares = 0.0;
    let mut slice = vec![0; lengths.len()];
    let mut more = !lengths.contains(&0);
    while more {
        let (first, second) = (a.0.values(a.1, &slice)?, b.0.values(b.1, &slice)?);
        if !first.grid.same_places(&second.grid) {
            return Ok(None);
        }
        for (a, b) in pairs_of(&first, &second) {
            found.missing_in_one += u64::from(a.is_nan() != b.is_nan());
            found.compared += u64::from(!a.is_nan() && !b.is_nan());
            let difference = b - a;
            if difference.abs() > 0.0 {
                found.differing += 1;
                squares += difference * difference;
                if difference.abs() > found.largest.abs() {
                    found.largest = difference;
                }
            }
        }
        more = next_slice(&mut slice, &lengths);
    }
    found.rms = (squares / found.compared.max(1) as f64).sqrt();
    Ok(Some(found))
}

/// Counts like an odometer, and returns false once it has rolled over.
fn next_slice(slice: &mut [usize], lengths: &[usize]) -> bool {
    slice
        .iter_mut()
        .zip(lengths)
        .rev()
        .any(|(position, length)| {
            *position = (*position + 1) % length;
            *position != 0
        })
}

fn headers(a: &[Node], b: &[Node]) -> Vec<HeaderDifference> {
    let (a, b) = (flatten(a), flatten(b));
    let mut unmatched: HashMap<&str, &Node> =
        b.iter().map(|(name, node)| (&**name, *node)).collect();
    let mut differences = Vec::new();
    let mut note = |name: &str, a: Option<&Node>, b: Option<&Node>| {
        differences.push(HeaderDifference {
            name: name.to_owned(),
            a: a.map(worded),
            b: b.map(worded),
        });
    };
    for (name, first) in &a {
        let second = unmatched.remove(name.as_str());
        if second.is_none_or(|second| second.raw != first.raw) {
            note(name, Some(first), second);
        }
    }
    for (name, second) in b
        .iter()
        .filter(|(name, _)| unmatched.contains_key(name.as_str()))
    {
        note(name, None, Some(second));
    }
    differences
}

/// Each node that has a value, under its path. A name that repeats is numbered.
fn flatten(nodes: &[Node]) -> Vec<(String, &Node)> {
    fn visit<'a>(nodes: &'a [Node], parent: &str, flat: &mut Vec<(String, &'a Node)>) {
        let mut seen: HashMap<&str, usize> = HashMap::new();
        for node in nodes {
            let nth = seen
                .entry(&node.name)
                .and_modify(|nth| *nth += 1)
                .or_insert(1);
            let path = match *nth {
                1 => format!("{parent}{}", node.name),
                nth => format!("{parent}{} ({nth})", node.name),
            };
            let inside = format!("{path} › ");
            flat.extend(node.raw.is_some().then_some((path, node)));
            visit(&node.children, &inside, flat);
        }
    }
    let mut flat = Vec::new();
    visit(nodes, "", &mut flat);
    flat
}

fn worded(node: &Node) -> String {
    let raw = node.raw.as_deref().unwrap_or_default();
    node.meaning
        .as_ref()
        .map_or_else(|| raw.to_owned(), |meaning| format!("{raw} ({meaning})"))
}
