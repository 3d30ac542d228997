//! The `gridscope` command: the model of the `gridscope` crate, translated for a terminal.

mod args;
mod check;
mod diff;
mod dump;
mod export;
mod files;
mod get;
mod lookup;
mod ls;
mod output;
mod parallel;
mod qa;
mod stats;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use gridscope::{Finding, Severity};

use args::{Cli, Command};
use output::text::safe;

/// How a command that could read its input ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Outcome {
    Sound,
    /// A finding is an error, the files differ, or nothing matches.
    Faulty,
}

impl Outcome {
    fn faulty_if(faulty: bool) -> Self {
        if faulty { Self::Faulty } else { Self::Sound }
    }

    fn of(findings: &[Finding]) -> Self {
        Self::faulty_if(
            findings
                .iter()
                .any(|finding| finding.severity == Severity::Error),
        )
    }
}

fn main() -> ExitCode {
    let cli = Cli::parse();
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let outcome = run(&cli.command, &mut out).and_then(|outcome| {
        out.flush()?;
        Ok(outcome)
    });
    match outcome {
        Ok(Outcome::Sound) => ExitCode::SUCCESS,
        Ok(Outcome::Faulty) => ExitCode::from(1),
        Err(error) if is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            // The cause below matters more than a failure to print what came before it.
            let _ = out.flush();
            let causes = match error.downcast_ref::<files::Unreadable>() {
                Some(unreadable) => unreadable.causes.clone(),
                None => vec![format!("{error:#}")],
            };
            for cause in causes {
                let _ = writeln!(io::stderr(), "gridscope: {}", safe(&cause));
            }
            ExitCode::from(2)
        }
    }
}

fn run(command: &Command, out: &mut dyn Write) -> anyhow::Result<Outcome> {
    match command {
        Command::Ls(args) => ls::run(args, out),
        Command::Stats(args) => stats::run(args, out),
        Command::Get(args) => get::run(args, out),
        Command::Check(args) => check::run(args, out),
        Command::Dump(args) => dump::run(args, out),
        Command::Diff(args) => diff::run(args, out),
        Command::Export(args) => export::run(args),
        Command::Qa(args) => qa::run(args, out),
        Command::Lookup(args) => lookup::run(args, out),
        Command::Completions { shell } => {
            // The generator panics when a write fails, as it does on a closed pipe.
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Cli::command(), "gridscope", &mut script);
            out.write_all(&script)?;
            Ok(Outcome::Sound)
        }
    }
}

fn is_closed_pipe(error: &anyhow::Error) -> bool {
    let kind = |cause: &(dyn std::error::Error + 'static)| {
        let of_json = || cause.downcast_ref::<serde_json::Error>()?.io_error_kind();
        cause
            .downcast_ref::<io::Error>()
            .map(io::Error::kind)
            .or_else(of_json)
    };
    error
        .chain()
        .any(|cause| kind(cause) == Some(io::ErrorKind::BrokenPipe))
}
