//! ecCodes, in a Python process that waits for its turns.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::Duration;

use anyhow::{Context, Result};

use crate::cases::Case;
use crate::peers::Decoder;

pub struct EcCodes {
    name: String,
    process: Child,
    answers: BufReader<ChildStdout>,
}

impl EcCodes {
    pub fn start(python: &Path) -> Result<Self> {
        let mut process = Command::new(python)
            .args(["-c", include_str!("../eccodes_peer.py")])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .with_context(|| format!("cannot start {}", python.display()))?;
        let mut answers = BufReader::new(process.stdout.take().context("no pipe")?);
        let mut version = String::new();
        answers.read_line(&mut version)?;
        anyhow::ensure!(!version.is_empty(), "Python cannot load ecCodes");
        Ok(Self {
            name: format!("ecCodes {}", version.trim()),
            process,
            answers,
        })
    }
}

impl Decoder for EcCodes {
    fn name(&self) -> &str {
        &self.name
    }

    fn decode(&mut self, case: &Case, out: &mut [f32], wanted: bool) -> Result<Duration> {
        let requests = self.process.stdin.as_mut().context("no pipe")?;
        let verb = if wanted { "read" } else { "time" };
        writeln!(requests, "{verb} {}", case.path.display())?;
        let mut answer = String::new();
        self.answers.read_line(&mut answer)?;
        let nanoseconds = answer.trim().parse().context(answer)?;
        if wanted {
            let path = case.path.with_extension("values");
            for (value, bytes) in out.iter_mut().zip(fs::read(&path)?.as_chunks().0) {
                *value = f32::from_ne_bytes(*bytes);
            }
            fs::remove_file(path)?;
        }
        Ok(Duration::from_nanos(nanoseconds))
    }
}

impl Drop for EcCodes {
    fn drop(&mut self) {
        // Waiting closes its input, which ends it.
        let _ = self.process.wait();
    }
}
