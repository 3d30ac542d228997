mod colors;
mod lines;
mod pixels;

use super::{Colors, Distribution, Style};
use crate::{Code, Legend};

fn automatic(values: &[f32], legend: &Legend) -> Colors {
    Colors::new(&Distribution::of(values, legend), &Style::default())
}

fn radar_legend() -> Legend {
    let sentinels = vec![
        Code::new(-999.0, "no coverage"),
        Code::new(-99.0, "missing"),
    ];
    Legend {
        sentinels,
        ..Legend::default()
    }
}

fn classes(meanings: &[&str]) -> Legend {
    let codes = meanings
        .iter()
        .zip(0..)
        .map(|(&meaning, value)| Code::new(f64::from(value), meaning));
    Legend {
        categories: codes.collect(),
        ..Legend::default()
    }
}

/// Evenly spaced values, both ends included.
fn ramp(from: f32, to: f32, count: usize) -> Vec<f32> {
    (0..count)
        .map(|n| from + (to - from) * n as f32 / (count - 1) as f32)
        .collect()
}
