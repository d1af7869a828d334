//! The native rows of `cargo xtask bench`. They are measured by crates/bench.

use std::env::consts::EXE_SUFFIX;

use anyhow::Result;

use crate::shell::{Run, announce, apt_install, command, on_path, target_folder};

/// `arguments` are a folder of yacc grammars and `--only SECTION`, both optional.
pub(crate) fn run(arguments: &[&str]) -> Result<()> {
    if on_path("bison").is_none() {
        apt_install("bison")?;
    }
    command("cargo", "build --release -p parsewalk -p parsewalk-bench").run()?;
    let built = |name: &str| target_folder().join(format!("release/{name}{EXE_SUFFIX}"));
    announce("Natively");
    command(built("parsewalk-bench"), "").arg(built("parsewalk")).args(arguments).run()
}
