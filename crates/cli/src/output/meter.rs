//! A line of progress on standard error, for work that takes a while.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use super::text::safe;

const QUIET_AT_FIRST: Duration = Duration::from_millis(400);
const BETWEEN_UPDATES: Duration = Duration::from_millis(100);
/// A line that wraps cannot be written over.
const LONGEST_TEXT: usize = 60;

/// Shows nothing unless standard error is a terminal. Dropping it clears the line.
pub struct Meter {
    doing: String,
    next: Option<Instant>,
    shown: bool,
}

impl Meter {
    pub fn new(doing: impl AsRef<str>) -> Self {
        let next = io::stderr()
            .is_terminal()
            .then(|| Instant::now() + QUIET_AT_FIRST);
        Self {
            doing: safe(doing.as_ref()).chars().take(LONGEST_TEXT).collect(),
            next,
            shown: false,
        }
    }

    pub fn show(&mut self, done: u64, total: u64) {
        if self.next.is_some_and(|next| Instant::now() >= next) {
            self.next = Some(Instant::now() + BETWEEN_UPDATES);
            self.shown = true;
            let percent = 100.0 * done as f64 / total.max(1) as f64;
            let _ = write!(io::stderr(), "\r{} {percent:3.0}%", self.doing);
        }
    }

    pub fn clear(&mut self) {
        if std::mem::take(&mut self.shown) {
            let _ = write!(io::stderr(), "\r{:1$}\r", "", LONGEST_TEXT + 5);
        }
    }
}

impl Drop for Meter {
    fn drop(&mut self) {
        self.clear();
    }
}
