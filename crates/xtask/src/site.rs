//! Building dist/.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use base64::prelude::{BASE64_STANDARD, Engine};
use sha2::{Digest, Sha256};

use crate::shell::{Run, announce, command, on_path};
use crate::{browser, tools};

pub(crate) const DIST: &str = "dist";
const SERVICE_WORKER: &str = "service-worker.js";
/// The line of the service worker that the build fills in.
const EMPTY_RELEASE: &str = r#"const RELEASE = { id: "", files: {} };"#;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Finish {
    Quick,
    Optimised,
    /// Also shrunk by wasm-opt, where Node is there to run it.
    Smallest,
}

pub(crate) fn build(finish: Finish) -> Result<()> {
    let mut trunk = tools::trunk()?;
    announce("Building the app");
    if finish != Finish::Quick {
        trunk.args(["--release", "--cargo-profile", "web"]);
    }
    trunk.run()?;
    if finish == Finish::Smallest {
        shrink()?;
    }
    stamp_release()
}

fn shrink() -> Result<()> {
    if on_path("npm").is_none() {
        eprintln!("Without Node, wasm-opt is skipped: the site works, but is larger.");
        return Ok(());
    }
    browser::install_packages()?;
    announce("Shrinking the WebAssembly");
    // In order of name, the copies of a generic function lie close enough for gzip to see that they are alike.
    let options = "--enable-bulk-memory --enable-nontrapping-float-to-int --enable-sign-ext --enable-reference-types \
                   --enable-multivalue --one-caller-inline-max-function-size 30 -Oz --reorder-functions-by-name";
    std::thread::scope(|scope| {
        let runs = ["app_bg.wasm", "worker_bg.wasm"].map(|name| {
            let script = format!("{}/node_modules/binaryen/bin/wasm-opt", browser::FOLDER);
            scope.spawn(move || command("node", &format!("{script} {options} {DIST}/{name} -o {DIST}/{name}")).run())
        });
        runs.into_iter().try_for_each(|run| run.join().expect("running a command does not panic"))
    })
}

/// Lists every file with its hash in the service worker, which then caches exactly this release or nothing.
fn stamp_release() -> Result<()> {
    let mut entries = String::new();
    for file in files(Path::new(DIST))? {
        let name = file.strip_prefix(DIST)?.to_string_lossy().replace('\\', "/");
        if name != SERVICE_WORKER {
            let hash = BASE64_STANDARD.encode(Sha256::digest(fs::read(&file)?));
            entries += &format!("\n  {name:?}: \"sha256-{hash}\",");
        }
    }
    let id = format!("{:.16x}", Sha256::digest(&entries));
    let path = Path::new(DIST).join(SERVICE_WORKER);
    let script = fs::read_to_string(&path)?;
    ensure!(script.contains(EMPTY_RELEASE), "{SERVICE_WORKER} has lost the line `{EMPTY_RELEASE}`");
    let release = format!("const RELEASE = {{ id: \"{id}\", files: {{{entries}\n}} }};");
    Ok(fs::write(path, script.replace(EMPTY_RELEASE, &release))?)
}

/// Every file below `folder`, sorted.
pub(crate) fn files(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            found.extend(files(&path)?);
        } else {
            found.push(path);
        }
    }
    found.sort();
    Ok(found)
}
