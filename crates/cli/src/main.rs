//! The `parsewalk` command. Each subcommand is one file of `commands`, with its arguments and a `run`.

mod answer;
mod commands;
mod context;
mod finite;
mod grid;
mod progress;
mod source;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;

use crate::answer::{Answer, Failure};
use crate::commands::Command;
use crate::context::Context;

const EXAMPLES: &str = "\
Examples:
  parsewalk regex '(a|b)*abb' --to min --test babb
  echo 'E -> E + id | id' > sums.txt
  parsewalk table sums.txt --method slr1
  parsewalk parse sums.txt --input 'id + id' --steps

A FILE may be `-` for standard input. `parsewalk help COMMAND` has more examples.
Exit status: 0 for yes or done, 1 for a sound no, 2 for bad input or a limit.";

/// Shows how lexers and parsers are built
#[derive(Parser)]
#[command(name = "parsewalk", version, after_help = EXAMPLES, max_term_width = 100)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Print one JSON object in place of tables
    #[arg(long, global = true, display_order = 100)]
    json: bool,
    /// Print the narration of every step as well
    #[arg(long, global = true, display_order = 100)]
    steps: bool,
}

fn main() -> ExitCode {
    let (context, result) = match Cli::try_parse() {
        Ok(Cli { command, json, steps }) => {
            let mut context = Context::new(json, steps);
            let result = command.run(&mut context);
            (context, result)
        }
        Err(usage) if usage.use_stderr() && std::env::args_os().any(|argument| argument == "--json") => {
            let text = usage.to_string();
            let message = text.split("\n\n").next().unwrap_or_default().trim_start_matches("error: ");
            (Context::new(true, false), Err(Failure::new(message)))
        }
        Err(usage) => return end(usage.print(), u8::from(usage.use_stderr()) * 2),
    };
    let status = result.as_ref().map_or(2, Answer::status);
    let (output, remarks) = context.render(result);
    // There is nowhere to report a failure to write a report.
    let _ = io::stderr().write_all(remarks.as_bytes());
    let mut stdout = io::stdout().lock();
    end(stdout.write_all(output.as_bytes()).and_then(|()| stdout.flush()), status)
}

/// A reader that has seen enough, such as `head`, is no fault of ours.
fn end(written: io::Result<()>, status: u8) -> ExitCode {
    match written {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            let _ = writeln!(io::stderr(), "error: The output could not be written: {}.", source::cause(&error));
            ExitCode::from(2)
        }
        _ => ExitCode::from(status),
    }
}
