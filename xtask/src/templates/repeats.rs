//! Finds the runs of items that a template repeats, and the counts that say how often.

use anyhow::{Result, bail};

use super::items::{Item, Patterns, is_any};

struct Repeat {
    /// What one round is called.
    name: &'static str,
    /// The first item of a round.
    first: Patterns,
    /// The items that may follow it within the round.
    rest: Patterns,
    /// An earlier item that counts the rounds.
    count: Patterns,
    /// `B` where another count is read before this one is used.
    counter: char,
    /// For a list, which WMO gives as one long row, the width of an element.
    element: Option<u8>,
}

const fn group(name: &'static str, first: Patterns, rest: Patterns, count: Patterns) -> Repeat {
    Repeat {
        name,
        first,
        rest,
        count,
        counter: 'A',
        element: None,
    }
}

const fn list(
    name: &'static str,
    first: Patterns,
    width: u8,
    count: Patterns,
    counter: char,
) -> Repeat {
    Repeat {
        name,
        first,
        rest: &[],
        count,
        counter,
        element: Some(width),
    }
}

const TIMES: Patterns = &["time increment", "^indicator of unit", "^length of"];
const SCALED: Patterns = &["scaled value"];

const REPEATS: &[Repeat] = &[
    group(
        "Time range",
        &["^statistical process$", "^type of statistical processing$"],
        TIMES,
        &["number of time range"],
    ),
    group(
        "Reference period range",
        &["processing for time range for reference"],
        TIMES,
        &["^number of reference period"],
    ),
    group(
        "Verification period range",
        &["processing for time range for verification"],
        TIMES,
        &["^number of verification period"],
    ),
    group(
        "Forecast used",
        &["used in the processing$"],
        &["forecast time", "time increments"],
        &["^n - number of"],
    ),
    group(
        "Band",
        &["^satellite series"],
        &[
            "^satellite number",
            "^instrument",
            "central wave",
            "^channel",
            "bandwidth",
            "^polarization",
        ],
        &["^number of contributing"],
    ),
    group(
        "Category",
        &["^code figure"],
        &["first and second limits", "first limit", "second limit"],
        &["number of categories"],
    ),
    group(
        "Function parameter",
        &["^list of scale factor"],
        SCALED,
        &["^number of following function"],
    ),
    group(
        "Direction parameter",
        &["factor of wave direction sequence"],
        SCALED,
        &["(ndsp)"],
    ),
    group(
        "Frequency parameter",
        &["factor of wave frequency sequence"],
        SCALED,
        &["(nfsp)"],
    ),
    group(
        "Additional parameter",
        &["^scale factor of additional"],
        SCALED,
        &["^number of additional"],
    ),
    group("Radial", &["^azi "], &["^adelta"], &["number of radials"]),
    list(
        "Attribute",
        &["^attribute of tile"],
        1,
        &["(nutaftac)"],
        'A',
    ),
    list("Vicinity", &["^spatial vicinity value"], 4, &["(nsv)"], 'A'),
    list(
        "Direction",
        &["values of wave directions"],
        4,
        &["(nd)"],
        'A',
    ),
    list(
        "Frequency",
        &["values of wave frequencies"],
        4,
        &["(nf)"],
        'B',
    ),
    list("Partition", &["^partition set"], 2, &["(np)"], 'A'),
    list(
        "Cluster member",
        &["ensemble forecast numbers"],
        1,
        &["forecasts in the cluster"],
        'B',
    ),
    list("Longitude", &["^list of longitudes"], 4, &["^ni "], 'A'),
    list("Latitude", &["^list of latitudes"], 4, &["^nj "], 'B'),
    list(
        "Vertical coefficient",
        &["to define vertical dimension"],
        4,
        &["^nc - "],
        'A',
    ),
    list(
        "First dimension coefficient",
        &["to define first dimension"],
        4,
        &["^nc1 "],
        'A',
    ),
    list(
        "Second dimension coefficient",
        &["to define second dimension"],
        4,
        &["^nc2 "],
        'B',
    ),
    list("Level", &["^list of mvl"], 2, &["^mvl "], 'A'),
];

/// Puts a repeat before each repeated run, and marks its count.
pub fn mark(section: u8, items: Vec<Item>) -> Result<Vec<Item>> {
    let mut marked: Vec<Item> = Vec::new();
    let mut items = items.into_iter().peekable();
    while let Some(mut item) = items.next() {
        let repeat = REPEATS
            .iter()
            .find(|repeat| is_any(&item.name, repeat.first));
        let count = repeat.and_then(|repeat| {
            marked
                .iter_mut()
                .rfind(|earlier| is_any(&earlier.name, repeat.count))
        });
        let (Some(repeat), Some(count)) = (repeat, count) else {
            if item.width == 0 && section != 7 {
                bail!(
                    "no rule gives the width of {:?}; add one to REPEATS",
                    item.name
                );
            }
            marked.push(item);
            continue;
        };
        count.kind = format!("Count({})", repeat.counter);
        count.role = (section == 4).then_some("Incidental");
        item.width = repeat.element.unwrap_or(item.width);
        let mut round = vec![item];
        round.extend(std::iter::from_fn(|| {
            items.next_if(|next| is_any(&next.name, repeat.rest))
        }));
        if round.iter().any(|item| item.width == 0) {
            bail!("an item of a {} has no width", repeat.name);
        }
        let kind = format!("Repeat({}, {})", repeat.counter, round.len());
        marked.push(Item {
            name: repeat.name.to_owned(),
            width: 0,
            kind,
            role: None,
        });
        marked.append(&mut round);
    }
    // A composite at a local time describes its inputs in the words of a forecast, yet is valid at the reference time.
    if marked.iter().any(|item| item.name == "Forecast used") {
        for item in &mut marked {
            item.role
                .take_if(|role| matches!(*role, "ForecastTime" | "RangeLength" | "Increment"));
        }
    }
    Ok(marked)
}
