//! `gridscope export`: writes fields to a file whose extension names its format.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use gridscope::draw::Style;
use gridscope::export::{self, Export, FieldList, FieldRecord, Selection};
use gridscope::geo::Bounds;
use gridscope::{Dataset, FieldRef};

use crate::Outcome;
use crate::files::{FieldArgs, Files, OpenArgs};
use crate::output::text::safe;
use crate::output::{Meter, json};

#[derive(clap::Args)]
pub struct Args {
    /// The file, with any others that it needs (xRIT segments, ICON's coordinates), or - for standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The file to write: .tif, .csv, .npy, .png, .grib2, .json or .proj
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    #[command(flatten)]
    fields: FieldArgs,
    /// Only this box, in degrees
    #[arg(
        long = "box",
        value_name = "SOUTH,WEST,NORTH,EAST",
        allow_hyphen_values = true
    )]
    bounds: Option<Bounds>,
    /// The position, from 0, along each dimension beyond the map's two
    #[arg(long, value_name = "N,...", value_delimiter = ',')]
    slice: Vec<usize>,
    /// Leave missing values out of a CSV file instead of writing them empty
    #[arg(long)]
    skip_missing: bool,
    /// Write the list of fields as CSV, not their values
    #[arg(long)]
    list: bool,
    #[command(flatten)]
    open: OpenArgs,
}

#[derive(Clone, Copy, PartialEq)]
enum Format {
    GeoTiff,
    Csv,
    Npy,
    Png,
    Proj,
    Grib,
    ListCsv,
    ListJson,
}

impl Args {
    fn format(&self) -> Result<Format> {
        let extension = self
            .output
            .extension()
            .unwrap_or_default()
            .to_string_lossy()
            .to_lowercase();
        let format = match (extension.as_str(), self.list) {
            ("json", _) => Format::ListJson,
            ("csv", true) => Format::ListCsv,
            (_, true) => bail!("The list of fields is written as .csv or .json."),
            ("tif" | "tiff", _) => Format::GeoTiff,
            ("csv", _) => Format::Csv,
            ("npy", _) => Format::Npy,
            ("png", _) => Format::Png,
            ("proj", _) => Format::Proj,
            ("grib" | "grib1" | "grib2" | "grb" | "grb1" | "grb2" | "gr2", _) => Format::Grib,
            _ => bail!(
                "The format comes from the extension of {}: use .tif, .csv, .npy, .png, .grib2, .json or .proj.",
                self.output.display()
            ),
        };
        if self.bounds.is_some()
            && !matches!(
                format,
                Format::GeoTiff | Format::Csv | Format::Npy | Format::Png
            )
        {
            bail!(
                "--box cuts values for .tif, .csv, .npy and .png. GRIB fields are copied whole, with their data unchanged."
            );
        }
        if self.skip_missing && format != Format::Csv {
            bail!("--skip-missing applies only to values written as .csv.");
        }
        Ok(format)
    }

    fn selection(&self) -> Selection {
        let selection = self.bounds.map_or(Selection::default(), |bounds| {
            Selection::default().within(bounds)
        });
        if self.skip_missing {
            selection.without_missing()
        } else {
            selection
        }
    }

    fn refuse_to_overwrite_an_input(&self) -> Result<()> {
        let Ok(output) = same_file::Handle::from_path(&self.output) else {
            return Ok(());
        };
        let handle = |path: &Path| match path.to_str() {
            Some("-") => same_file::Handle::stdin(),
            _ => same_file::Handle::from_path(path),
        };
        // Opening a pipe a second time could take its data.
        let is_readable_twice = |path: &&Path| path.is_file() || path.to_str() == Some("-");
        let mut inputs = self
            .files
            .iter()
            .map(PathBuf::as_path)
            .chain(self.open.table.as_deref())
            .filter(is_readable_twice);
        if inputs.any(|input| handle(input).is_ok_and(|input| input == output)) {
            bail!(
                "{} is one of the inputs. Choose another name for the output.",
                self.output.display()
            );
        }
        Ok(())
    }
}

pub fn run(args: &Args) -> Result<Outcome> {
    let format = args.format()?;
    if args.output.exists() && !args.output.is_file() {
        bail!(
            "{} is not a regular file. Name a file to write.",
            args.output.display()
        );
    }
    args.refuse_to_overwrite_an_input()?;
    let mut files = args.open.open(&args.files)?;
    if let Some(refused) = files.refused.first() {
        bail!("{}: {}", refused.file, refused.message);
    }
    let fields = files.select(&args.fields)?;
    let mut notes = Vec::new();
    write_whole(&args.output, |out| {
        let mut meter = Meter::new(format!("Writing {}", args.output.display()));
        match (format, &fields[..]) {
            (Format::ListJson, _) => write_json(&files, &fields, out),
            (Format::ListCsv, _) => write_list(&files, &fields, out),
            (_, []) => bail!("The file has no fields to export."),
            (Format::Grib, _) => fields.iter().zip(1..).try_for_each(|(at, done)| {
                meter.show(done, fields.len() as u64);
                Ok(export::grib(
                    files.workspace.file(at.file)?,
                    [at.field],
                    out,
                )?)
            }),
            (_, [at]) => {
                notes = write_field(
                    args,
                    format,
                    files.workspace.file(at.file)?,
                    at.field,
                    &mut meter,
                    out,
                )?;
                Ok(())
            }
            _ => bail!(
                "This format holds one field, and {} are chosen. Pick one with --field ID; `gridscope ls` lists the ids.{}",
                fields.len(),
                if format == Format::Csv {
                    " For the list of fields, add --list."
                } else {
                    ""
                }
            ),
        }
    })?;
    for note in notes {
        writeln!(io::stderr(), "note: {}", safe(&note))?;
    }
    Ok(Outcome::Sound)
}

/// Writes beside `path` and then renames, so that it holds all of the new file or stays as it was.
fn write_whole(path: &Path, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    let failed = || format!("{} cannot be written", path.display());
    let folder = path
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."));
    if !folder.is_dir() {
        bail!("There is no folder {}.", folder.display());
    }
    // A file with no name vanishes even if the program is killed, so the long work goes into one.
    let mut unnamed = BufWriter::new(tempfile::tempfile_in(folder).with_context(failed)?);
    write(&mut unnamed)?;
    let publish = || {
        let mut unnamed = unnamed.into_inner()?;
        io::Seek::rewind(&mut unnamed)?;
        // `File::create_new` gives the usual permissions, where a temporary file would be private.
        let mut named = tempfile::Builder::new()
            .prefix(".gridscope")
            .make_in(folder, |path| std::fs::File::create_new(path))?;
        io::copy(&mut unnamed, named.as_file_mut())?;
        named.as_file().sync_all()?;
        named.persist(path)?;
        anyhow::Ok(())
    };
    publish().with_context(failed)
}

/// Gives the notes for the user.
fn write_field(
    args: &Args,
    format: Format,
    dataset: &Dataset,
    field: usize,
    meter: &mut Meter,
    out: &mut dyn Write,
) -> Result<Vec<String>> {
    let (info, values, selection) = (
        dataset.field(field)?,
        dataset.map_values(field, &args.slice)?,
        args.selection(),
    );
    let unchosen = info
        .dimensions
        .iter()
        .skip(args.slice.len())
        .filter(|dimension| dimension.len > 1);
    let mut notes: Vec<String> = unchosen
        .map(|dimension| {
            format!(
                "This is position 0 of the {} along {}. Choose another with --slice.",
                dimension.len, dimension.name
            )
        })
        .collect();
    let mut export = match format {
        Format::Proj => {
            let text = values.grid.proj_text().with_context(|| {
                format!("PROJ text cannot describe this grid ({}).", values.grid)
            })?;
            writeln!(out, "{text}")?;
            return Ok(Vec::new());
        }
        Format::Png => {
            let mut style = Style::default();
            style.is_difference = info.is_difference;
            export::png(
                &values,
                &info,
                &dataset.legend(field)?,
                &style,
                &selection,
                out,
            )?;
            return Ok(notes);
        }
        Format::GeoTiff => Export::geotiff(values, &info, &selection)?,
        Format::Npy => Export::npy(values, &selection)?,
        _ => Export::csv(values, &selection)?,
    };
    notes.extend_from_slice(export.notes());
    loop {
        let progress = export.step(out)?;
        if progress.finished {
            return Ok(notes);
        }
        meter.show(progress.done, progress.total);
    }
}

fn write_list(files: &Files, fields: &[FieldRef], out: &mut dyn Write) -> Result<()> {
    let mut list = FieldList::new(out)?;
    for at in fields {
        list.add(&files.workspace.file(at.file)?.field(at.field)?)?;
    }
    list.finish()?;
    Ok(())
}

/// Writes field by field, since a list can run to a million.
fn write_json(files: &Files, fields: &[FieldRef], out: &mut dyn Write) -> Result<()> {
    let summaries: Vec<_> = files
        .workspace
        .files()
        .map(|(_, dataset)| dataset.summary())
        .collect();
    write!(out, "{{\"files\":")?;
    json::write(out, &summaries)?;
    write!(out, ",\n\"fields\":[")?;
    for (k, at) in fields.iter().enumerate() {
        writeln!(out, "{}", if k == 0 { "" } else { "," })?;
        json::write(
            out,
            &FieldRecord::of(files.workspace.file(at.file)?, at.field)?,
        )?;
    }
    write!(out, "\n],\n\"findings\":")?;
    json::write(out, &files.findings())?;
    Ok(writeln!(out, "}}")?)
}
