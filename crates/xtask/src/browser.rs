//! Node's packages and a Chromium for them to drive.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::shell::{Run, announce, apt_install, command, on_path};

pub(crate) const FOLDER: &str = "web/e2e";

pub(crate) fn npm(arguments: &str) -> Result<Command> {
    let mut npm = command(on_path("npm").context("this needs Node 20 or later, with npm")?, arguments);
    npm.current_dir(FOLDER);
    Ok(npm)
}

pub(crate) fn install_packages() -> Result<()> {
    let wanted = fs::read(Path::new(FOLDER).join("package-lock.json"))?;
    let record = Path::new(FOLDER).join("node_modules/.installed-lock");
    if fs::read(&record).ok().as_ref() != Some(&wanted) {
        announce("Installing Node's packages");
        npm("ci")?.run()?;
        fs::write(record, wanted)?;
    }
    Ok(())
}

/// `playwright test`, with a browser to run in.
pub(crate) fn playwright() -> Result<Command> {
    install_packages()?;
    let mut playwright = npm("exec -- playwright test")?;
    match chromium() {
        Some(path) => drop(playwright.env("PARSEWALK_BROWSER", path)),
        None => {
            announce("Installing Playwright's Chromium");
            npm("exec -- playwright install chromium")?.run()?;
        }
    }
    Ok(playwright)
}

fn chromium() -> Option<PathBuf> {
    let installed = || ["chromium", "chromium-browser", "google-chrome", "chrome"].into_iter().find_map(on_path);
    let from_debian = || {
        on_path("apt-get")?;
        apt_install("chromium").inspect_err(|error| eprintln!("{error:#}")).ok()?;
        installed()
    };
    std::env::var_os("PARSEWALK_BROWSER").map(PathBuf::from).or_else(installed).or_else(from_debian)
}
