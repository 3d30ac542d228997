//! The browsers that the tests drive.

use std::env;
use std::path::PathBuf;

use anyhow::{Context, Result};

use super::{apt_install, find_program};

struct Browser {
    variable: &'static str,
    programs: &'static [&'static str],
    usual_places: &'static [&'static str],
    debian_package: &'static str,
}

/// Chromium or Chrome: `$CHROMIUM`, else the installed one, else Debian's.
pub fn chromium() -> Result<PathBuf> {
    Browser {
        variable: "CHROMIUM",
        programs: &["google-chrome", "chromium", "chromium-browser"],
        usual_places: &[
            "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
            "/Applications/Chromium.app/Contents/MacOS/Chromium",
            r"C:\Program Files\Google\Chrome\Application\chrome.exe",
        ],
        debian_package: "chromium",
    }
    .find_or_install()
}

/// Firefox: `$FIREFOX`, else the installed one, else Debian's.
pub fn firefox() -> Result<PathBuf> {
    Browser {
        variable: "FIREFOX",
        programs: &["firefox-esr", "firefox"],
        usual_places: &[
            "/Applications/Firefox.app/Contents/MacOS/firefox",
            r"C:\Program Files\Mozilla Firefox\firefox.exe",
        ],
        debian_package: "firefox-esr",
    }
    .find_or_install()
}

impl Browser {
    fn find(&self) -> Option<PathBuf> {
        let mut usual = self.usual_places.iter().map(PathBuf::from);
        env::var_os(self.variable)
            .map(PathBuf::from)
            .or_else(|| find_program(self.programs))
            .or_else(|| usual.find(|place| place.exists()))
    }

    fn find_or_install(&self) -> Result<PathBuf> {
        let advice = || {
            format!(
                "{} was not found: install it, or set {} to its path",
                self.debian_package, self.variable
            )
        };
        if self.find().is_none() {
            apt_install(&[self.debian_package]).with_context(advice)?;
        }
        self.find().with_context(advice)
    }
}
