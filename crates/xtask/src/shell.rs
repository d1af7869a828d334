//! Finding and running other programs.

use std::env;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

pub(crate) fn root() -> PathBuf {
    let manifest = env::var_os("CARGO_MANIFEST_DIR").map_or(env!("CARGO_MANIFEST_DIR").into(), PathBuf::from);
    manifest.ancestors().nth(2).expect("xtask is two folders below the root").to_owned()
}

pub(crate) fn target_folder() -> PathBuf {
    root().join(env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into()))
}

pub(crate) fn announce(work: &str) {
    eprintln!("\n==> {work}");
}

/// `program` with `arguments`, which are split at spaces.
pub(crate) fn command(program: impl AsRef<OsStr>, arguments: &str) -> Command {
    let mut command = Command::new(program);
    command.args(arguments.split_whitespace());
    command
}

pub(crate) fn on_path(name: &str) -> Option<PathBuf> {
    let endings: &[&str] = if cfg!(windows) { &[".exe", ".cmd"] } else { &[""] };
    let find_in = |folder: &Path| endings.iter().map(|end| folder.join(format!("{name}{end}"))).find(|f| f.is_file());
    env::split_paths(&env::var_os("PATH")?).find_map(|folder| find_in(&folder))
}

pub(crate) trait Run {
    /// Runs with the output shown, and fails if the program does.
    fn run(&mut self) -> Result<()>;
    /// The standard output of a successful run.
    fn read(&mut self) -> Result<String>;
}

impl Run for Command {
    fn run(&mut self) -> Result<()> {
        let status = self.status().with_context(|| format!("could not start `{}`", describe(self)))?;
        ensure!(status.success(), "`{}` failed ({status})", describe(self));
        Ok(())
    }

    fn read(&mut self) -> Result<String> {
        let output = self.output().with_context(|| format!("could not start `{}`", describe(self)))?;
        ensure!(output.status.success(), "`{}` failed: {}", describe(self), String::from_utf8_lossy(&output.stderr));
        Ok(String::from_utf8_lossy(&output.stdout).trim().to_owned())
    }
}

fn describe(command: &Command) -> String {
    let words = std::iter::once(command.get_program()).chain(command.get_args());
    words.map(OsStr::to_string_lossy).collect::<Vec<_>>().join(" ")
}

/// Installs Debian packages. That takes root, or `sudo` without a password.
pub(crate) fn apt_install(packages: &str) -> Result<()> {
    announce(&format!("Installing Debian's {packages}"));
    let is_root = command("id", "-u").read().is_ok_and(|id| id == "0");
    let apt = |arguments: &str| {
        let line = format!("DEBIAN_FRONTEND=noninteractive apt-get {arguments}");
        if is_root { command("env", &line) } else { command("sudo", &format!("-n env {line}")) }.run()
    };
    apt("update")?;
    apt(&format!("install --yes --no-install-recommends {packages}"))
}
