//! Timing processes and closures, and printing rows.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use cpu_time::ThreadTime;
use tempfile::TempDir;
use wait4::Wait4;

pub(crate) struct Bench {
    parsewalk: PathBuf,
    pub(crate) grammars: Option<PathBuf>,
    scratch: TempDir,
    files: usize,
    pub(crate) met: usize,
    pub(crate) missed: usize,
}

/// What one process took.
#[derive(Clone, Copy)]
pub(crate) struct Usage {
    /// User and system time together.
    pub(crate) milliseconds: f64,
    /// Peak resident memory.
    pub(crate) megabytes: f64,
    pub(crate) status: i32,
}

impl Bench {
    pub(crate) fn new(parsewalk: PathBuf, grammars: Option<PathBuf>) -> Result<Self> {
        Ok(Self { parsewalk, grammars, scratch: TempDir::new()?, files: 0, met: 0, missed: 0 })
    }

    /// The path of a new file with this text.
    pub(crate) fn file(&mut self, text: &str) -> Result<String> {
        self.files += 1;
        let path = self.scratch.path().join(format!("{}.y", self.files));
        std::fs::write(&path, text)?;
        Ok(path.display().to_string())
    }

    /// The text of a grammar in the folder, if it is there.
    pub(crate) fn grammar(&self, name: &str) -> Option<String> {
        std::fs::read_to_string(self.grammars.as_ref()?.join(name)).ok()
    }

    /// `line` is split at spaces, and each `@` in it takes the next of `values`.
    pub(crate) fn parsewalk(&self, line: &str, values: &[&str], runs: usize) -> Result<Usage> {
        usage(&self.parsewalk, &arguments(line, values), runs)
    }

    /// One run, which the system ends at 1 GB of address space or after so many seconds of processor time.
    pub(crate) fn parsewalk_capped(&self, line: &str, values: &[&str], seconds: u32) -> Result<Usage> {
        let script = format!(r#"ulimit -v 976562 && ulimit -t {seconds} && exec "$0" "$@""#);
        let program = self.parsewalk.to_string_lossy();
        usage("sh", &[vec!["-c", &script, &program], arguments(line, values)].concat(), 1)
    }

    /// The last cell of a row that has a target.
    pub(crate) fn judge(&mut self, target: &str, is_met: bool) -> String {
        *if is_met { &mut self.met } else { &mut self.missed } += 1;
        format!("{target}: {}", if is_met { "met" } else { "MISSED" })
    }
}

fn arguments<'a>(line: &'a str, values: &[&'a str]) -> Vec<&'a str> {
    let mut values = values.iter().copied();
    line.split(' ').map(|word| if word == "@" { values.next().unwrap_or_default() } else { word }).collect()
}

/// The run with the median time.
pub(crate) fn usage(program: impl AsRef<Path>, arguments: &[&str], runs: usize) -> Result<Usage> {
    let program = program.as_ref();
    let once = |_| {
        let mut command = Command::new(program);
        command.args(arguments).stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
        let used = command.spawn().with_context(|| format!("could not start {}", program.display()))?.wait4()?;
        let status = used.status.code().filter(|status| (0..=2).contains(status));
        ensure!(status.is_some(), "{} {:.80} ended with {}", program.display(), arguments.join(" "), used.status);
        let milliseconds = (used.rusage.utime + used.rusage.stime).as_secs_f64() * 1e3;
        Ok(Usage { milliseconds, megabytes: used.rusage.maxrss as f64 / 1e6, status: status.unwrap_or_default() })
    };
    let mut all = (0..runs).map(once).collect::<Result<Vec<_>>>()?;
    all.sort_by(|left, right| left.milliseconds.total_cmp(&right.milliseconds));
    Ok(all[runs / 2])
}

/// The median processor time that some work takes.
pub(crate) fn milliseconds<T>(runs: usize, mut work: impl FnMut() -> T) -> f64 {
    let once = |_| {
        let started = ThreadTime::now();
        std::hint::black_box(work());
        started.elapsed().as_secs_f64() * 1e3
    };
    let mut all: Vec<f64> = (0..runs).map(once).collect();
    all.sort_by(f64::total_cmp);
    all[runs / 2]
}

pub(crate) fn heading(title: &str, columns: &[&str]) {
    println!("\n### {title}\n\n| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}

/// Two significant digits, or a whole number.
pub(crate) fn figure(value: f64) -> String {
    let decimals = if value >= 10.0 {
        0
    } else if value >= 1.0 {
        1
    } else if value >= 0.01 {
        2
    } else {
        4
    };
    format!("{value:.decimals$}")
}
