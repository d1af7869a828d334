//! The table of crates in THIRD-PARTY-NOTICES.md: all that is linked into the app or the command.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::shell::{Run, command};

const FILE: &str = "THIRD-PARTY-NOTICES.md";
/// The table is the rest of the file.
const HEADING: &str = "| Crate | Licence | Copyright |\n|---|---|---|\n";

fn shipped() -> Result<BTreeSet<String>> {
    let mut names = BTreeSet::new();
    for what in ["-p parsewalk-web --target wasm32-unknown-unknown", "-p parsewalk --target x86_64-unknown-linux-gnu"] {
        let tree = command("cargo", &format!("tree {what} --edges normal,no-proc-macro --prefix none")).read()?;
        names.extend(tree.lines().filter_map(|line| line.split(' ').next()).map(str::to_owned));
    }
    names.retain(|name| !name.starts_with("parsewalk"));
    Ok(names)
}

pub(crate) fn check() -> Result<()> {
    let notices = fs::read_to_string(FILE)?;
    let missing: Vec<_> = shipped()?.into_iter().filter(|name| !notices.contains(&format!("| {name} |"))).collect();
    ensure!(missing.is_empty(), "{FILE} lacks {}; run `cargo xtask notices`", missing.join(", "));
    Ok(())
}

pub(crate) fn write() -> Result<()> {
    let shipped = shipped()?;
    let metadata: Value = serde_json::from_str(&command("cargo", "metadata --format-version 1").read()?)?;
    let mut rows = BTreeMap::new();
    for package in metadata["packages"].as_array().into_iter().flatten() {
        let field = |name: &str| package[name].as_str().unwrap_or_default();
        if shipped.contains(field("name")) {
            let holders = holders(package, Path::new(field("manifest_path")).with_file_name("").as_path())?;
            rows.insert(field("name"), format!("| {} | {} | {holders} |\n", field("name"), field("license")));
        }
    }
    let notices = fs::read_to_string(FILE)?;
    let (prose, _) =
        notices.split_once(HEADING).with_context(|| format!("{FILE} has lost the heading of its table"))?;
    Ok(fs::write(FILE, [prose, HEADING, &rows.into_values().collect::<String>()].concat())?)
}

/// The copyright lines of the crate's licence files, or else its authors.
fn holders(package: &Value, folder: &Path) -> Result<String> {
    let without_address = |text: &str| text.split('<').next().unwrap_or_default().trim().to_owned();
    let mut found = BTreeSet::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        if entry.file_name().to_string_lossy().to_uppercase().starts_with("LICENSE") {
            let text = fs::read_to_string(entry.path()).unwrap_or_default();
            let claims = text.lines().filter_map(|line| line.trim().strip_prefix("Copyright "));
            let is_filled_in = |claim: &&str| !claim.contains("yyyy") && !claim.starts_with("License");
            found.extend(claims.filter(is_filled_in).map(|claim| without_address(claim.trim_start_matches("(c)"))));
        }
    }
    if found.is_empty() {
        found
            .extend(package["authors"].as_array().into_iter().flatten().filter_map(Value::as_str).map(without_address));
    }
    Ok(if found.is_empty() { "its authors".to_owned() } else { Vec::from_iter(found).join("; ") })
}
