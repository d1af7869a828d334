//! `cargo xtask package`: the command with the site beside it, where `parsewalk serve` looks.

use std::env::consts::{ARCH, EXE_SUFFIX, OS};
use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

use crate::shell::{Run, announce, command, target_folder};
use crate::site::{self, DIST, Finish};

pub(crate) fn archive() -> Result<()> {
    site::build(Finish::Smallest)?;
    announce("Building the command");
    command("cargo", "build --locked --release -p parsewalk").run()?;

    let name = format!("parsewalk-{}-{ARCH}-{OS}", env!("CARGO_PKG_VERSION"));
    let packages = target_folder().join("package");
    let folder = packages.join(&name);
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    let program = format!("parsewalk{EXE_SUFFIX}");
    copy(&target_folder().join("release").join(&program), &folder.join(program))?;
    for file in ["README.md", "LICENSE", "THIRD-PARTY-NOTICES.md"] {
        copy(Path::new(file), &folder.join(file))?;
    }
    for (from, to) in [(DIST, "site"), ("docs", "docs")] {
        for file in site::files(Path::new(from))? {
            copy(&file, &folder.join(to).join(file.strip_prefix(from)?))?;
        }
    }
    command("tar", &format!("-czf {name}.tar.gz {name}")).current_dir(&packages).run()?;
    println!("{}.tar.gz", folder.display());
    Ok(())
}

fn copy(from: &Path, to: &Path) -> Result<()> {
    fs::create_dir_all(to.parent().expect("a file is in a folder"))?;
    fs::copy(from, to).with_context(|| format!("could not copy {}", from.display()))?;
    Ok(())
}
