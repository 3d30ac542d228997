//! The results as Markdown tables.

use crate::Outcome;
use crate::cases::{Case, PACKINGS};

/// `names` and each row's outcomes have Gridscope first.
pub fn print(names: &[&str], rows: &[(Case, Vec<Outcome>)]) {
    println!("### Decoding, against the fastest peer on each field\n");
    println!("| Packing | Fields | Target | Least | Median | Greatest | Verdict |");
    println!("|---|--:|--:|--:|--:|--:|---|");
    for packing in &PACKINGS {
        let of_packing = rows.iter().filter(|row| row.0.packing.name == packing.name);
        let mut ratios: Vec<f64> = of_packing.map(|row| ratio(&row.1)).collect();
        ratios.sort_by(f64::total_cmp);
        let (Some(least), Some(greatest)) = (ratios.first(), ratios.last()) else {
            continue;
        };
        let (name, target, count) = (packing.name, packing.target, ratios.len());
        let median = ratios[count / 2].midpoint(ratios[(count - 1) / 2]);
        let verdict = match ratios.partition_point(|&ratio| ratio < target) {
            0 => "met".to_owned(),
            misses => format!("**missed** on {misses}"),
        };
        println!(
            "| {name} | {count} | {target}× | {least:.1}× | {median:.1}× | {greatest:.1}× | {verdict} |"
        );
    }

    println!("\n### Decoding, in nanoseconds a point\n");
    println!(
        "| File | Packing | Points | {} | Ratio |",
        names.join(" | ")
    );
    println!("|---|---|{}", "--:|".repeat(names.len() + 2));
    for (case, outcomes) in rows {
        let bitmap = if case.has_bitmap { ", bitmap" } else { "" };
        let packing = format!("{}, {} bits{bitmap}", case.packing.name, case.bits());
        let cells: Vec<String> = outcomes.iter().map(cell).collect();
        let (name, millions, ratio) = (&case.name, case.points as f64 / 1e6, ratio(outcomes));
        println!(
            "| {name} | {packing} | {millions:.2} M | {} | {ratio:.1}× |",
            cells.join(" | ")
        );
    }
}

fn cell(outcome: &Outcome) -> String {
    match outcome {
        Ok(time @ ..10.0) => format!("{time:.2}"),
        Ok(time) => format!("{time:.1}"),
        Err(why) => (*why).to_owned(),
    }
}

fn ratio(outcomes: &[Outcome]) -> f64 {
    let fastest_peer = outcomes[1..]
        .iter()
        .flatten()
        .copied()
        .fold(f64::NAN, f64::min);
    fastest_peer / outcomes[0].unwrap_or(f64::NAN)
}
