use clap::CommandFactory;
use clap_complete::Shell;
use serde_json::json;

use crate::answer::{Answer, Failure};
use crate::context::Context;

/// Print a script that completes commands and options in a shell
#[derive(clap::Args)]
#[command(after_help = "Examples:
  parsewalk completions bash > ~/.local/share/bash-completion/completions/parsewalk
  parsewalk completions fish > ~/.config/fish/completions/parsewalk.fish")]
pub(crate) struct Args {
    shell: Shell,
}

pub(crate) fn run(args: Args, context: &mut Context) -> Result<Answer, Failure> {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut crate::Cli::command(), "parsewalk", &mut script);
    let script = String::from_utf8_lossy(&script);
    context.answer(true, || json!({ "script": script }), || script.to_string())
}
