//! The commands, and their help.

use clap::{Parser, Subcommand};

use crate::files::ListArgs;
use crate::{check, diff, export, get, lookup, qa};

/// Look inside GRIB, SMAP, HDF5 and netCDF-4 files.
#[derive(Parser)]
#[command(
    name = "gridscope",
    version,
    after_help = "\
Examples:
  gridscope ls gfs.grib2
  gridscope check SMAP_L4_SM_gph_*.h5
  gridscope get gfs.grib2 --field 7 --at=38.5,-97.2
  gridscope export gfs.grib2 --field 7 -o t2m.tif

Exit status:
  0  success
  1  a finding is an error, diff found a difference, or lookup found nothing
  2  nothing could be read or written; the cause is on standard error"
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// List the fields, reading headers only
    #[command(after_help = "\
Examples:
  gridscope ls gfs.grib2 --filter 'temperature 850'
  gridscope ls L-000-MSG3__-MPEF*OCAE*
  cat gfs.grib2.gz | gridscope ls - --json")]
    Ls(ListArgs),

    /// Count the missing values of each field, and give its minimum, maximum and mean
    #[command(after_help = "\
Examples:
  gridscope stats gfs.grib2 --field TMP
  gridscope stats granule.h5 --field /Geophysical_Data/sm_surface --json")]
    Stats(ListArgs),

    /// Give the values at places, or a time series or profile there
    #[command(after_help = "\
Examples:
  gridscope get gfs.grib2 --field 7 --at=-33.9,151.2 --at='38.5N 97.2W'
  gridscope get gfs.f0*.grib2 --field 7 --at=38.5,-97.2 --series time --csv
  gridscope get gfs.grib2 --field 120 --at=38.5,-97.2 --series level")]
    Get(get::Args),

    /// Check the files against their specification, and decode every field
    #[command(after_help = "\
Examples:
  gridscope check download.grib2 || echo 'fetch it again'
  gridscope check granule.h5 granule.qa --json")]
    Check(check::Args),

    /// Show every header value with its bytes and its meaning
    #[command(after_help = "\
Examples:
  gridscope dump gfs.grib2 --field 7
  gridscope dump granule.h5")]
    Dump(ListArgs),

    /// Pair the fields of two files, and show how their headers and values differ
    #[command(after_help = "\
Examples:
  gridscope diff yesterday.grib2 today.grib2
  gridscope diff old.h5 new.h5 --json")]
    Diff(diff::Args),

    /// Write a field as GeoTIFF, CSV, NumPy or PNG, fields as GRIB, or the list as CSV or JSON
    #[command(after_help = "\
Examples:
  gridscope export granule.h5 --field sm_surface -o moisture.tif
  gridscope export gfs.grib2 --field 7 --box=35,-105,45,-90 -o plains.csv
  gridscope export gfs.grib2 --filter 'temperature 850' -o t850.grib2
  gridscope export gfs.grib2 --list -o fields.csv")]
    Export(export::Args),

    /// Print a SMAP granule's statistics as its .qa file gives them
    #[command(after_help = "\
Examples:
  gridscope qa SMAP_L4_SM_gph_20200127T193000_Vv7032_001.h5 --constants SMAP_L4_SM_lmc_*.h5
  gridscope qa granule.h5 --json

To compare a granule with its .qa file, give both and the constants to `gridscope check`.")]
    Qa(qa::Args),

    /// Search the parameter tables by code, abbreviation or words
    #[command(after_help = "\
Examples:
  gridscope lookup 2/3/218
  gridscope lookup SOILW
  gridscope lookup cloud top pressure")]
    Lookup(lookup::Args),

    /// Print a completion script for a shell
    #[command(after_help = "\
Examples:
  gridscope completions bash > ~/.local/share/bash-completion/completions/gridscope
  gridscope completions fish > ~/.config/fish/completions/gridscope.fish")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}
