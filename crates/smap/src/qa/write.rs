//! The text of a `.qa` file.

use std::fmt;

use super::{NO_FIGURE, OBSERVATION_SPACE, QaFile, Row, STATE_SPACE, Table, UNWEIGHTED};

const WIDTH: usize = 134;

const OBSERVATION_NAMES: &str = "\
\"_h\" and \"_v\" are the two polarizations. \"obs\" is as observed, and \"obs_assim\" as assimilated.
     Forecast rows count only the cells with an assimilated observation.
     \"_36km\" rows count each 36 km cell once; \"_09km\" rows are of observations at 9 km.
     \"_A\" and \"_D\" rows count only ascending or descending orbits.
     \"norm\" rows are divided by sqrt(obs_errstd^2 + forecast_ensstd^2).";
const STATE_NAMES: &str = "\
\"analysis_minus_forecast\" rows are of the increments. \"_masked\" rows count only the cells
     where some increment exceeds 1e-5 in soil moisture or 1e-3 K in temperature.";

impl Row {
    /// Mean, deviation, minimum and maximum as the text gives them: `0.2304` or `3.4572e-05`.
    pub fn printed(&self) -> [String; 4] {
        self.figures().map(|figure| {
            let value = figure.unwrap_or(NO_FIGURE);
            if !self.uses_exponent() {
                return format!("{value:.4}");
            }
            let text = format!("{value:.4e}");
            match text
                .split_once('e')
                .map(|(digits, power)| (digits, power.parse::<i32>()))
            {
                Some((digits, Ok(power))) => format!("{digits}e{power:+03}"),
                _ => text,
            }
        })
    }
}

fn columns(f: &mut fmt::Formatter<'_>, cells: [&str; 7]) -> fmt::Result {
    let [name, unit, mean, deviation, min, max, count] = cells;
    write!(
        f,
        "{name:51},{unit:16},{mean:>13},{deviation:>13},{min:>13},{max:>13},{count:>9}"
    )
}

impl fmt::Display for Row {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [mean, deviation, min, max] = self.printed();
        let (unit, count) = (format!("[{}]", self.unit), self.count.to_string());
        columns(
            f,
            [&self.name, &unit, &mean, &deviation, &min, &max, &count],
        )
    }
}

/// Writes a table whose footnotes are numbered from `notes_so_far`, and advances that.
fn write_table(
    f: &mut fmt::Formatter<'_>,
    table: &Table,
    weighted: bool,
    notes_so_far: &mut usize,
) -> fmt::Result {
    let (names, cell) = match table.title.as_str() {
        OBSERVATION_SPACE => (Some(OBSERVATION_NAMES), "36 km or 9 km"),
        STATE_SPACE => (Some(STATE_NAMES), "9 km"),
        _ => (None, "9 km"),
    };
    let mut next_mark = || {
        *notes_so_far += 1;
        format!("(*{notes_so_far})")
    };
    let names = names.map(|note| (next_mark(), note));
    let (units, means, count) = (next_mark(), next_mark(), next_mark());
    let (double, single) = ("=".repeat(WIDTH), "-".repeat(WIDTH));

    writeln!(f, "\n{double}\n{}\n{double}", table.title)?;
    let name = names.as_ref().map_or("Fieldname".to_owned(), |(mark, _)| {
        format!("Fieldname {mark}")
    });
    let (mean, deviation) = (format!("Mean {means}"), format!("Std-dev {means}"));
    columns(
        f,
        [
            &name,
            &format!("Units {units}"),
            &mean,
            &deviation,
            "Min",
            "Max",
            &format!("N {count}"),
        ],
    )?;
    writeln!(f, "\n{single}")?;
    for row in &table.rows {
        writeln!(f, "{row}")?;
    }
    writeln!(f, "{single}")?;
    writeln!(
        f,
        "See SMAP L4_SM Data Products Specification Document for additional information.\n"
    )?;
    if let Some((mark, note)) = names {
        writeln!(f, "{mark} {note}")?;
    }
    writeln!(
        f,
        "{units} Units are valid for all statistics except N [dimensionless]."
    )?;
    let weighting = if weighted { "weighted" } else { UNWEIGHTED };
    writeln!(
        f,
        "{means} Mean and std-dev statistics are {weighting} by the land fraction of each grid cell."
    )?;
    writeln!(
        f,
        "{count} N is the number of {cell} EASEv2 grid cells that contribute to the statistics."
    )
}

impl fmt::Display for QaFile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "Quality Assessment for SMAP L4_SM Granule <{}>",
            self.granule
        )?;
        for (km, cells) in [(9, self.land_cells_9km), (36, self.land_cells_36km)] {
            if let Some(cells) = cells {
                writeln!(
                    f,
                    "Number of L4_SM EASEv2 {km:2} km land grid cells =  {cells}"
                )?;
            }
        }
        let mut notes_so_far = 0;
        self.tables
            .iter()
            .try_for_each(|table| write_table(f, table, self.weighted, &mut notes_so_far))
    }
}
