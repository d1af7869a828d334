//! What compiling for the browser needs. Tools go into the user's cache, so that `cargo clean` keeps them.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result};

use crate::shell::{Run, announce, apt_install, command};

pub(crate) const WASM: &str = "wasm32-unknown-unknown";
const TRUNK: &str = "0.21.14";
/// Must equal the version of the library in web/Cargo.toml.
const WASM_BINDGEN: &str = "0.2.126";
const DEBIAN_RUST: &str = "rustc-web libstd-rust-web-1.96 libstd-rust-web-dev rust-web-src";

fn folder() -> Result<PathBuf> {
    if let Some(chosen) = env::var_os("PARSEWALK_TOOLS") {
        return Ok(chosen.into());
    }
    let cache = env::var_os("XDG_CACHE_HOME").map(PathBuf::from).or_else(|| Some(env::home_dir()?.join(".cache")));
    Ok(cache.context("there is no home folder; set PARSEWALK_TOOLS")?.join("parsewalk/tools"))
}

/// `trunk build`, ready to run with all that it calls.
pub(crate) fn trunk() -> Result<Command> {
    let compiler = WasmCompiler::find()?;
    install("wasm-bindgen-cli", WASM_BINDGEN, "wasm-bindgen")?;
    let mut trunk = Command::new(install("trunk", TRUNK, "trunk")?);
    let path = env::var_os("PATH").unwrap_or_default();
    trunk.env("PATH", env::join_paths([folder()?.join("bin")].into_iter().chain(env::split_paths(&path)))?);
    // Trunk takes only `true` or `false` here, and stops at the usual `1`.
    if env::var_os("NO_COLOR").is_some() {
        trunk.env("NO_COLOR", "true");
    }
    // Trunk runs offline so that it takes wasm-bindgen from the path, and it tells Cargo to stay offline too.
    command("cargo", "fetch --locked").run()?;
    if !compiler.is_users_own() {
        command("cargo", &format!("fetch --locked --target {WASM}")).envs(compiler.environment.clone()).run()?;
    }
    trunk.env_remove("RUST_BACKTRACE").envs(compiler.environment).args(["build", "--offline"]);
    Ok(trunk)
}

fn install(package: &str, version: &str, program: &str) -> Result<PathBuf> {
    let path = folder()?.join("bin").join(format!("{program}{}", env::consts::EXE_SUFFIX));
    if !command(&path, "--version").read().is_ok_and(|answer| answer.ends_with(version)) {
        announce(&format!("Installing {program} {version} into {} (once; it takes minutes)", folder()?.display()));
        // Unoptimised, the tools compile several times sooner and are still quick enough.
        let arguments = format!("install --locked --debug --force {package}@{version} --bin {program} --root");
        command("cargo", &arguments).arg(folder()?).run()?;
    }
    Ok(path)
}

/// How to make Cargo compile for the browser.
pub(crate) struct WasmCompiler {
    /// Empty when the user's own compiler has the target.
    environment: Vec<(&'static str, OsString)>,
}

impl WasmCompiler {
    pub(crate) fn find() -> Result<Self> {
        let debian = folder()?.join("debian-rust");
        let has_target = || {
            let libraries = command("rustc", &format!("--print target-libdir --target {WASM}")).read();
            libraries.is_ok_and(|folder| Path::new(&folder).is_dir())
        };
        let add_target = || {
            announce("Adding Rust's WebAssembly target");
            command("rustup", &format!("target add {WASM}")).run().is_ok()
        };
        let wants_debian = env::var_os("PARSEWALK_DEBIAN_RUST").is_some();
        if !wants_debian && (has_target() || !debian.exists() && add_target() && has_target()) {
            return Ok(Self { environment: Vec::new() });
        }
        if !debian.exists() {
            unpack_debian(&debian).with_context(|| format!("neither rustup nor Debian could supply {WASM}"))?;
        }
        Self::from_debian(&debian)
    }

    pub(crate) fn is_users_own(&self) -> bool {
        self.environment.is_empty()
    }

    /// Debian's compiler comes without the target too, but with the source to build its standard library from.
    fn from_debian(debian: &Path) -> Result<Self> {
        let libraries = debian.join(format!("usr/lib/{}-linux-gnu", env::consts::ARCH));
        let own_libraries = command("rustc", "--print target-libdir").read()?;
        let linker = Path::new(&own_libraries).with_file_name("bin").join("rust-lld");
        let environment = vec![
            ("RUSTC", debian.join("usr/bin/rustc").into()),
            ("LD_LIBRARY_PATH", env::join_paths([libraries, debian.join("usr/lib")])?),
            ("RUSTC_BOOTSTRAP", "1".into()),
            ("CARGO_UNSTABLE_BUILD_STD", "std,panic_abort".into()),
            ("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", linker.into()),
        ];
        Ok(Self { environment })
    }
}

/// Unpacks rather than installs, so that the user's own `rustc` stays the one on the path.
fn unpack_debian(debian: &Path) -> Result<()> {
    apt_install("libllvm22")?;
    announce("Unpacking Debian's Rust compiler");
    let work = debian.with_extension("partial");
    fs::create_dir_all(&work)?;
    command("apt-get", &format!("download {DEBIAN_RUST}")).current_dir(&work).run()?;
    for entry in fs::read_dir(&work)? {
        let archive = entry?.path();
        if archive.extension().is_some_and(|extension| extension == "deb") {
            command("dpkg-deb", "--extract").arg(&archive).arg(&work).run()?;
            fs::remove_file(archive)?;
        }
    }
    Ok(fs::rename(work, debian)?)
}
