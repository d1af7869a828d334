mod ll1;
mod lr;
pub(super) mod weak;

use std::path::PathBuf;

use parsewalk_engine::bottomup::{LrMethod, WeakPrecedence};
use parsewalk_engine::{Classifier, Silent};
use parsewalk_notation::Route;

use crate::answer::{Answer, Failure};
use crate::context::Context;
use crate::grid::{counted, grid, printable};

/// Build a parsing table and list its conflicts
#[derive(clap::Args)]
#[command(after_help = "Examples:
  parsewalk table grammar.txt --method ll1
  parsewalk table calc.y --method lalr1 --summary

The exit status is 1 if there is a conflict.")]
pub(crate) struct Args {
    /// A grammar
    file: PathBuf,
    /// The kind of table
    #[arg(long, short, default_value = "lalr1", value_parser = ["ll1", "lr0", "slr1", "lalr1", "lr1", "wp"])]
    method: String,
    /// Build the whole table, but print only its size and its conflicts
    #[arg(long)]
    summary: bool,
}

pub(crate) fn run(args: Args, context: &mut Context) -> Result<Answer, Failure> {
    let (source, text) = context.grammar(&args.file)?;
    context.progress.stage("Building the table");
    let classifier = Classifier::new(text.grammar);
    let route = |view| Route::new(view).with("src", source.text).with("method", &args.method);
    match LrMethod::from_key(&args.method) {
        Some(method) => {
            let table = classifier.lr_table(method)?;
            context.narrate(|| route("lr-table"))?;
            lr::answer(classifier.grammar(), table, args.summary, context)
        }
        None if args.method == "wp" => {
            let relation = WeakPrecedence::new(classifier.grammar(), classifier.sets(), &mut Silent)?;
            context.narrate(|| route("precedence"))?;
            weak::answer(classifier.grammar(), &relation, args.summary, context)
        }
        None => {
            let table = classifier.ll1_table()?;
            context.narrate(|| route("ll1"))?;
            ll1::answer(classifier.grammar(), table, args.summary, context)
        }
    }
}

/// A grid or, where that would be too wide to read, a line a row that lists the cells that are filled.
fn sparse_table(headings: Vec<String>, divided: &[usize], rows: impl Iterator<Item = Vec<String>>) -> String {
    const MOST_COLUMNS: usize = 40;
    if headings.len() <= MOST_COLUMNS {
        return grid(headings, divided, rows);
    }
    let line = |row: Vec<String>| {
        let filled = row.iter().zip(&headings).skip(1).filter(|(cell, _)| !cell.is_empty());
        let entries: Vec<_> = filled.map(|(cell, heading)| format!("{heading} {cell}")).collect();
        printable(&format!("{}:  {}", row[0], entries.join("  "))) + "\n"
    };
    rows.map(line).collect()
}

/// The closing lines: a count, then one line a conflict.
fn conflict_list(prefix: &str, conflicts: impl Iterator<Item = String>) -> String {
    let lines: Vec<String> = conflicts.map(|conflict| format!("  {conflict}\n")).collect();
    let count = if lines.is_empty() { "no conflicts.".to_owned() } else { counted(lines.len(), "conflict") + ":" };
    format!("{prefix}, {count}\n{}", lines.concat())
}
