//! `cargo xtask test`.

use anyhow::Result;

use crate::browser;
use crate::shell::{Run, announce, command};
use crate::site::{self, Finish};
use crate::tools::{WASM, WasmCompiler};

pub(crate) fn everything() -> Result<()> {
    lint()?;
    native()?;
    in_browser(&[])
}

pub(crate) fn lint() -> Result<()> {
    announce("Format and lint");
    for (subcommand, component) in [("fmt", "rustfmt"), ("clippy", "clippy")] {
        if command("cargo", &format!("{subcommand} --version")).read().is_err() {
            command("rustup", &format!("component add {component}")).run()?;
        }
    }
    command("cargo", "fmt --all --check").run()?;
    crate::notices::check()?;
    command("cargo", "clippy --locked --workspace --all-targets -- -D warnings").run()?;
    if WasmCompiler::find()?.is_users_own() {
        command("cargo", &format!("clippy --locked -p parsewalk-web --target {WASM} -- -D warnings")).run()?;
    } else {
        eprintln!("Clippy cannot use Debian's compiler, so the app was linted for this machine's target only.");
    }
    browser::install_packages()?;
    browser::npm("run lint")?.run()
}

pub(crate) fn native() -> Result<()> {
    announce("Native tests");
    command("cargo", "test --locked --workspace").run()
}

pub(crate) fn in_browser(arguments: &[&str]) -> Result<()> {
    site::build(Finish::Smallest)?;
    let mut playwright = browser::playwright()?;
    announce("Browser tests");
    playwright.arg("--project=tests").args(arguments).run()
}
