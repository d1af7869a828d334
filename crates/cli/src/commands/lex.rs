use std::path::PathBuf;

use parsewalk_notation::{Route, lines_and_columns, read_token_rules};
use serde_json::json;

use crate::answer::{Answer, Failure, Object};
use crate::context::Context;
use crate::grid::{cells, counted, grid};
use crate::source::{Input, Source};

/// Cut a text into tokens by longest match
#[derive(clap::Args)]
#[command(after_help = "Examples:
  printf 'IF: \"if\"\\nID: [a-z]+\\nskip: \" \"\\n' | parsewalk lex - --input 'if iffy'
  parsewalk lex tokens.txt --input-file program.c --json

The exit status is 1 if some text matches no rule.")]
pub(crate) struct Args {
    /// Definitions and token rules
    file: PathBuf,
    #[command(flatten)]
    input: Input,
}

pub(crate) fn run(args: Args, context: &mut Context) -> Result<Answer, Failure> {
    let (source, input) = (Source::read(&args.file)?, args.input.read()?.text);
    context.progress.stage("Scanning");
    let rules = context.accept(&source, read_token_rules(&source.text))?;
    let lexemes = rules.tokens(&input)?;
    context.narrate(|| Route::new("scan").with("src", source.text).with("input", &input))?;

    let tokens = || lexemes.iter().zip(lines_and_columns(&input, lexemes.iter().map(|lexeme| lexeme.start)));
    let errors = lexemes.iter().filter(|lexeme| lexeme.rule.is_none()).count();
    let json = || {
        let rows = tokens().map(|(lexeme, (line, column))| {
            json!({
                "kind": rules.kind(lexeme),
                "text": input[lexeme.start..lexeme.end],
                "line": line,
                "column": column,
            })
        });
        Object::default().with_rows("tokens", rows).with("states", rules.lexer.minimal().dfa.state_count())
    };
    let text = || {
        let rows = tokens().map(|(lexeme, (line, column))| {
            cells([&format!("{line}:{column}"), rules.kind(lexeme), &input[lexeme.start..lexeme.end]])
        });
        format!(
            "{}\n{}, {}.\n",
            grid(cells(["At", "Token", "Text"]), &[1], rows),
            counted(lexemes.len() - errors, "token"),
            counted(errors, "error")
        )
    };
    context.answer(errors == 0, json, text)
}
