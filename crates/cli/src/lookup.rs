//! `gridscope lookup`

use std::io::Write;
use std::path::PathBuf;

use anyhow::Result;

use crate::Outcome;
use crate::files::read_table;
use crate::output::text::safe;
use crate::output::{Column, Table, json};

#[derive(clap::Args)]
pub struct Args {
    /// A code such as 2/3/210 or 130/228, an abbreviation, or words of a name
    #[arg(required = true)]
    words: Vec<String>,
    /// Also search your own table, as CSV or in wgrib2's gribtable form
    #[arg(long, value_name = "FILE")]
    table: Option<PathBuf>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

const COLUMNS: [Column; 5] = [
    Column::text("CODE"),
    Column::text("NAME"),
    Column::text("UNIT"),
    Column::text("TABLE"),
    Column::text("PARAMETER"),
];

#[derive(serde::Serialize)]
struct Answer<'a> {
    parameters: &'a [gridscope::TableEntry],
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<Outcome> {
    let user_table = args.table.as_deref().map(read_table).transpose()?;
    let query = args.words.join(" ");
    let entries = gridscope::lookup(&query, user_table.as_ref());
    if args.json {
        json::write_line(
            out,
            &Answer {
                parameters: &entries,
            },
        )?;
    } else if entries.is_empty() {
        writeln!(
            out,
            "No table has a parameter that matches “{}”.",
            safe(&query)
        )?;
    } else {
        let mut table = Table::new(&COLUMNS);
        for entry in &entries {
            let [short_name, unit] =
                [&entry.short_name, &entry.unit].map(|text| text.as_deref().unwrap_or("-"));
            table.row(
                out,
                &[&entry.code, short_name, unit, &entry.table, &entry.name],
            )?;
        }
        table.finish(out)?;
    }
    Ok(Outcome::faulty_if(entries.is_empty()))
}
