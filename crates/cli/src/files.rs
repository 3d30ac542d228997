//! Opens the files that a command names, and picks their fields.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result, bail};
use gridscope::{
    Added, Dataset, FieldRef, Finding, Input, Limits, Options, Query, SmopsVersion, UserTable,
    Workspace,
};

use crate::output::Meter;

/// The arguments of a command that goes through the fields of some files.
#[derive(clap::Args)]
pub struct ListArgs {
    /// The files, or - for standard input
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    #[command(flatten)]
    pub fields: FieldArgs,
    /// Print one JSON object
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub open: OpenArgs,
}

/// The flags that say how files are opened.
#[derive(clap::Args)]
#[command(next_help_heading = "Names and limits")]
pub struct OpenArgs {
    /// Your own parameter names, as CSV or in wgrib2's gribtable form
    #[arg(long, value_name = "FILE")]
    pub table: Option<PathBuf>,
    /// The SMOPS version, when the file does not settle it: early, 1.3, 2.0, 3.0 or 4.0
    #[arg(long, value_name = "VERSION")]
    smops: Option<SmopsVersion>,
    /// The most points in a field
    #[arg(long, value_name = "N", default_value_t = Limits::default().points)]
    max_points: u64,
    /// The most fields in a file
    #[arg(long, value_name = "N", default_value_t = Limits::default().fields)]
    max_fields: usize,
    /// The most bytes unpacked from a compressed file, or read from standard input
    #[arg(long, value_name = "N", default_value_t = Limits::default().unpacked_bytes)]
    max_unpacked: u64,
    /// The deepest nesting of HDF5 groups
    #[arg(long, value_name = "N", default_value_t = Limits::default().group_depth)]
    max_depth: usize,
}

/// The flags that pick fields.
#[derive(clap::Args, Default)]
pub struct FieldArgs {
    /// Only this field: its id, or else its abbreviation or code. May be repeated
    #[arg(long, value_name = "ID")]
    pub field: Vec<String>,
    /// Only fields whose names, level or times hold all these words
    #[arg(long, value_name = "WORDS")]
    pub filter: Option<String>,
    /// Also the fields computed from others, such as SMAP's analysis minus forecast
    #[arg(long)]
    pub derived: bool,
}

impl FieldArgs {
    pub fn picks_all(&self) -> bool {
        self.field.is_empty() && self.filter.is_none()
    }
}

/// None of the inputs could be read.
#[derive(Debug)]
pub struct Unreadable {
    pub causes: Vec<String>,
}

impl fmt::Display for Unreadable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.causes.join(" "))
    }
}

impl std::error::Error for Unreadable {}

/// The inputs that opened, and a finding for each that did not.
pub struct Files {
    pub workspace: Workspace,
    pub refused: Vec<Finding>,
}

impl OpenArgs {
    fn options(&self) -> Result<Options> {
        let mut options = Options::default();
        options.limits.points = self.max_points;
        options.limits.fields = self.max_fields;
        options.limits.unpacked_bytes = self.max_unpacked;
        options.limits.group_depth = self.max_depth;
        options.smops_version = self.smops;
        options.user_table = self
            .table
            .as_deref()
            .map(read_table)
            .transpose()?
            .map(Arc::new);
        Ok(options)
    }

    /// Opens and lists the files. Fails only if none of them can be read.
    pub fn open(&self, paths: &[PathBuf]) -> Result<Files> {
        let options = self.options()?;
        let mut refused = Vec::new();
        let mut inputs = Vec::new();
        for path in paths {
            match input(path, &options.limits) {
                Ok(input) => inputs.push(input),
                Err(error) => refused.push(Finding::unreadable(path.display().to_string(), &error)),
            }
        }
        let mut workspace = Workspace::new(options);
        for added in workspace.add(inputs) {
            match added {
                Added::File(file) => refused.extend(list(&mut workspace, file)?),
                Added::Refused { name, error } => refused.push(Finding::unreadable(name, &error)),
                _ => {}
            }
        }
        if workspace.files().next().is_none() {
            if refused.is_empty() {
                bail!("A parameter table holds no fields. Name a data file too.");
            }
            let cause = |finding: Finding| format!("{}: {}", finding.file, finding.message);
            return Err(Unreadable {
                causes: refused.into_iter().map(cause).collect(),
            }
            .into());
        }
        Ok(Files { workspace, refused })
    }
}

pub fn read_table(path: &Path) -> Result<UserTable> {
    let read = || anyhow::Ok(UserTable::parse(&std::fs::read(path)?)?);
    read().with_context(|| path.display().to_string())
}

fn input(path: &Path, limits: &Limits) -> gridscope::Result<Input> {
    if path == Path::new("-") {
        return Input::from_reader("standard input", std::io::stdin().lock(), limits);
    }
    Input::from_path(path)
}

/// Lists one file to its end. Gives a finding if it holds nothing to read.
fn list(workspace: &mut Workspace, file: usize) -> Result<Option<Finding>> {
    let name = workspace.file(file)?.name().to_owned();
    let mut meter = Meter::new(format!("Listing {name}"));
    loop {
        match workspace.scan(file) {
            Ok(progress) if progress.finished => return Ok(None),
            Ok(progress) => meter.show(progress.done, progress.total),
            Err(error) => return Ok(Some(Finding::unreadable(name, &error))),
        }
    }
}

impl Files {
    /// The fields that the flags pick, file by file in stored order.
    pub fn select(&mut self, args: &FieldArgs) -> Result<Vec<FieldRef>> {
        let mut picked = Vec::new();
        for wanted in &args.field {
            picked.extend(self.named(wanted)?);
        }
        if args.field.is_empty() {
            for (file, dataset) in self.workspace.files() {
                let count = if args.derived {
                    dataset.len()
                } else {
                    stored_fields(dataset)
                };
                picked.extend((0..count).map(|field| FieldRef { file, field }));
            }
        }
        if let Some(words) = &args.filter {
            let mut query = Query::default();
            query.words.clone_from(words);
            let matching: std::collections::HashSet<_> =
                self.workspace.list(&query).into_iter().collect();
            picked.retain(|at| matching.contains(at));
            if picked.is_empty() {
                bail!("No field matches “{words}”. `gridscope ls` lists them all.");
            }
        }
        picked.sort_by_key(|at| (at.file, at.field));
        picked.dedup();
        Ok(picked)
    }

    fn named(&self, wanted: &str) -> Result<Vec<FieldRef>> {
        let mut found = Vec::new();
        for (file, dataset) in self.workspace.files() {
            let fields = match dataset.find(wanted) {
                Some(field) => vec![field],
                None => dataset.find_all(wanted),
            };
            found.extend(fields.into_iter().map(|field| FieldRef { file, field }));
        }
        if found.is_empty() {
            bail!("There is no field “{wanted}”. `gridscope ls` lists the ids.");
        }
        Ok(found)
    }

    /// What opening and listing the files found.
    pub fn findings(&self) -> Vec<Finding> {
        let listed = self
            .workspace
            .files()
            .flat_map(|(_, dataset)| dataset.findings());
        self.refused.iter().cloned().chain(listed).collect()
    }

    /// Whether rows must say which file they come from.
    pub fn are_several(&self) -> bool {
        self.workspace.files().count() + self.refused.len() > 1
    }
}

/// Derived fields stand at the end of a file's list.
fn stored_fields(dataset: &Dataset) -> usize {
    let is_stored = |&field: &usize| dataset.field(field).is_ok_and(|info| !info.derived);
    (0..dataset.len())
        .rfind(is_stored)
        .map_or(0, |last| last + 1)
}
