use std::path::PathBuf;

use clap::builder::PossibleValuesParser;
use parsewalk_engine::Classifier;
use parsewalk_engine::transform::{Reason, Rewrite, Transformation, transform};
use parsewalk_notation::{Route, write_grammar};

use super::grammar::to_json;
use crate::answer::{Answer, Failure};
use crate::context::Context;
use crate::grid::counted;

/// Rewrite a grammar without changing its language
#[derive(clap::Args)]
#[command(after_help = "Examples:
  parsewalk transform grammar.txt --op left-recursion --steps
  parsewalk transform grammar.txt --op ll1 | parsewalk generate - --lang c

With `--op ll1` the exit status is 1 if the result is still not LL(1).")]
pub(crate) struct Args {
    /// A grammar
    file: PathBuf,
    /// What to remove, or the form to reach
    #[arg(long, value_parser = PossibleValuesParser::new(Transformation::ALL.iter().map(|op| op.key())))]
    op: String,
}

pub(crate) fn run(args: Args, context: &mut Context) -> Result<Answer, Failure> {
    let (source, text) = context.grammar(&args.file)?;
    context.progress.stage("Transforming");
    let transformation = Transformation::from_key(&args.op).unwrap_or(Transformation::Useless);
    let mut rewrites = Vec::<Rewrite>::new();
    let tables = Classifier::new(transform(&text.grammar, transformation, &mut rewrites)?.grammar);
    let grammar = tables.grammar();

    if rewrites.iter().any(|rewrite| rewrite.reason == Reason::Hidden) {
        context.warn("ε-rules or cycles would have left some left recursion behind, so they were removed first.");
    }
    if !text.grammar.levels().is_empty() {
        context.warn("Precedence declarations do not carry over to the new grammar.");
    }
    if grammar.productions().len() == 0 {
        context.warn("The language is empty, so no production is left.");
    }
    let conflicts = if transformation == Transformation::Ll1 { tables.ll1()?.conflicts } else { 0 };
    if conflicts > 0 {
        context.warn(format!(
            "The grammar could not be made LL(1): its table still has {}.",
            counted(conflicts, "conflict")
        ));
    }
    context.narrate(|| Route::new("transform").with("src", source.text).with("op", args.op))?;
    context.answer(conflicts == 0, || to_json(grammar), || write_grammar(grammar))
}
