//! The browser's rows of `cargo xtask bench`. They are measured by web/e2e/bench.

use std::env::consts::EXE_SUFFIX;
use std::path::Path;

use anyhow::Result;

use crate::browser;
use crate::shell::{Run, announce, command, target_folder};
use crate::site::{self, Finish};

/// The largest of `grammars` is opened; without them, a generated one.
pub(crate) fn run(grammars: Option<&Path>) -> Result<()> {
    site::build(Finish::Smallest)?;
    command("cargo", "build --release -p parsewalk-web --example replay").run()?;
    let mut playwright = browser::playwright()?;
    playwright.env("PARSEWALK_REPLAY", target_folder().join(format!("release/examples/replay{EXE_SUFFIX}")));
    if let Some(folder) = grammars {
        playwright.env("PARSEWALK_GRAMMARS", folder.canonicalize()?);
    }
    announce("In Chromium");
    playwright.args(["--project=bench", "--workers=1"]).run()
}
