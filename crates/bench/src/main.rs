//! Measures the command and the engine, and prints Markdown tables. Every comparison is within one run.

mod deadlines;
mod growth;
mod limits;
mod measure;
mod peers;

mod workloads;

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, Result, bail};

use crate::measure::Bench;

const USAGE: &str = "usage: parsewalk-bench PARSEWALK [FOLDER] [--only SECTION]";

type Section = fn(&mut Bench) -> Result<()>;

/// Those that start processes come first: a child's peak memory counts this process's own at the time.
const SECTIONS: [(&str, Section); 6] = [
    ("bison", peers::against_bison),
    ("growth", growth::of_commands),
    ("limits", limits::at_and_past),
    ("regex", peers::against_regex_automata),
    ("jumps", growth::of_jumps),
    ("deadlines", deadlines::all),
];

fn main() -> Result<ExitCode> {
    let mut arguments: Vec<String> = std::env::args().skip(1).collect();
    let only = arguments
        .iter()
        .position(|argument| argument == "--only")
        .map(|at| arguments.split_off(at).pop().unwrap_or_default());
    if only.as_ref().is_some_and(|only| SECTIONS.iter().all(|(name, _)| name != only)) {
        bail!("the sections are {}", SECTIONS.map(|(name, _)| name).join(", "));
    }
    let mut bench = Bench::new(arguments.first().context(USAGE)?.into(), arguments.get(1).map(PathBuf::from))?;
    for (_, section) in SECTIONS.iter().filter(|(name, _)| only.as_deref().is_none_or(|only| only == *name)) {
        section(&mut bench)?;
    }
    println!("\n{} targets met, {} missed", bench.met, bench.missed);
    Ok(ExitCode::from(u8::from(bench.missed > 0)))
}
