//! Colours for the classes of a coded field.

use super::Backdrop;
use super::distribution::Tally;
use super::palette::{Rgba, opaque};

/// A class that starts with one of these words says that nothing is there, and stays grey.
const NOTHING: [&str; 6] = ["no", "not", "none", "missing", "unknown", "undefined"];
const GREYS: usize = 4;

/// The colours that readers expect of classes with these words in them. The first family to match wins.
const FAMILIES: [(&[&str], &[u32]); 8] = [
    (&["fire"], &[0x9c0f4f, 0xffa21f, 0xe0201b]),
    (
        &["cloud", "cloudy", "cirrus", "stratus", "fog"],
        &[
            0xf5f5f7, 0xc9c3e6, 0x9b8fd0, 0xe9c9e8, 0x6f63ad, 0xc287c4, 0x9aa7c2, 0x8e4f9a,
            0xfbe3ee, 0xb4a0c8,
        ],
    ),
    (&["snow", "ice", "frozen"], &[0x7fdcf0, 0x3fb0d6, 0xc2f0f7]),
    (
        &["water", "sea", "ocean", "lake"],
        &[0x2f6db0, 0x5c9bd6, 0x23568f],
    ),
    (
        &["forest"],
        &[0x1f6f3c, 0x3d9150, 0x145232, 0x5faa5e, 0x2f8272],
    ),
    (&["desert", "barren"], &[0xe6cb8f, 0xc9a562]),
    (
        &["savannah", "shrub", "tundra"],
        &[0xb5a24b, 0x8f7f3a, 0xcdbb72, 0xa3794a, 0x7a6242],
    ),
    (
        &["grassland", "cropland", "crops", "land"],
        &[0x8cc265, 0xb6d67a, 0x6f9e45],
    ),
];

/// A different colour for each class. Where no word suggests one it follows from the place in the
/// code table, so that a class keeps its colour from field to field unless another has taken it.
pub(super) fn class_colors(classes: &[Tally], backdrop: Backdrop) -> Vec<Rgba> {
    let bright = colorous::TABLEAU10
        .iter()
        .chain(&colorous::SET3)
        .map(|color| color.as_array());
    let is_grey = |color: &[u8; 3]| color.iter().all(|channel| channel.abs_diff(color[0]) < 16);
    let bright: Vec<_> = bright.filter(|color| !is_grey(color)).collect();
    let mut chosen: Vec<Rgba> = Vec::new();
    for class in classes {
        let dimmed = |tenths: u16| {
            let from_place = bright
                .iter()
                .cycle()
                .skip(class.place % bright.len())
                .take(bright.len());
            from_place.map(move |color| {
                opaque(color.map(|channel| (u16::from(channel) * tenths / 10) as u8))
            })
        };
        let mut candidates = expected(class, backdrop)
            .into_iter()
            .chain([10, 7, 5, 3].into_iter().flat_map(dimmed));
        let free = candidates.find(|color| !chosen.contains(color));
        chosen.push(free.unwrap_or([0, 0, 0, 255]));
    }
    chosen
}

fn expected(class: &Tally, backdrop: Backdrop) -> Vec<Rgba> {
    let meaning = class.meaning.as_deref().unwrap_or_default().to_lowercase();
    let words: Vec<&str> = meaning
        .split(|letter: char| !letter.is_alphabetic())
        .collect();
    let starting_at = |count: usize| (0..count).map(move |step| (class.place + step) % count);
    if words.first().is_some_and(|word| NOTHING.contains(word)) {
        return (0..GREYS).map(|grey| backdrop.marker(grey)).collect();
    }
    let has_any = |wanted: &[&str]| wanted.iter().any(|word| words.contains(word));
    let Some((_, colors)) = FAMILIES.iter().find(|(wanted, _)| has_any(wanted)) else {
        return Vec::new();
    };
    let unpacked = |nth: usize| (colors[nth] << 8 | 0xff).to_be_bytes();
    starting_at(colors.len()).map(unpacked).collect()
}
