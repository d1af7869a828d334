mod report;
pub(super) mod tree;

use std::path::PathBuf;

use parsewalk_engine::bottomup::{LrMethod, shift_reduce_parse};
use parsewalk_engine::parsing::{Outcome, Recovery};
use parsewalk_engine::topdown::predictive_parse;
use parsewalk_engine::{Classifier, Silent};
use parsewalk_notation::{Route, read_sentence};

use self::report::Report;
use crate::answer::{Answer, Failure};
use crate::context::Context;
use crate::grid::counted;
use crate::source::{Input, Source};

/// Parse an input, and print its tree or its errors
#[derive(clap::Args)]
#[command(after_help = "Examples:
  parsewalk parse grammar.txt --method ll1 --input 'id + id * id'
  parsewalk parse calc.y --input '1 + + 2' --recover phrase --steps

The exit status is 1 if the input is rejected.")]
pub(crate) struct Args {
    /// A grammar
    file: PathBuf,
    /// The parser
    #[arg(long, short, default_value = "lalr1", value_parser = ["ll1", "lr0", "slr1", "lalr1", "lr1"])]
    method: String,
    #[command(flatten)]
    input: Input,
    /// Go on after an error
    #[arg(long, value_name = "HOW", value_parser = ["panic", "phrase"])]
    recover: Option<String>,
}

pub(crate) fn run(args: Args, context: &mut Context) -> Result<Answer, Failure> {
    let (source, text) = context.grammar(&args.file)?;
    let input: Source = args.input.read()?;
    context.progress.stage("Parsing");
    let classifier = Classifier::new(text.grammar);
    let grammar = classifier.grammar();
    let sentence = read_sentence(grammar, &input.text).map_err(|error| input.failure(error))?;
    let tokens: Vec<_> = sentence.tokens.iter().map(|token| token.terminal).collect();
    let recovery = match args.recover.as_deref() {
        Some("panic") => Recovery::Panic,
        Some("phrase") => Recovery::Phrase,
        _ => Recovery::Stop,
    };
    let parse = match LrMethod::from_key(&args.method) {
        Some(method) => {
            shift_reduce_parse(grammar, classifier.lr_table(method)?, &tokens, recovery, &mut Silent)?.parse
        }
        None => {
            predictive_parse(grammar, classifier.sets(), classifier.ll1_table()?, &tokens, recovery, &mut Silent)?.parse
        }
    };
    if parse.outcome == Outcome::Looped {
        return Err(Failure::new(
            "The parser would go round for ever without reading, because the grammar has left recursion or a cycle that this method cannot handle. Try `--method earley`.",
        ));
    }
    if parse.guesses > 0 {
        let caveat = if parse.accepted() { "" } else { " Another choice might have accepted the input." };
        context.warn(format!(
            "The table has conflicts, so yacc's default was taken {}.{caveat}",
            counted(parse.guesses, "time")
        ));
    }
    context.narrate(|| {
        let route =
            Route::new("parse").with("src", source.text).with("input", &input.text).with("method", &args.method);
        args.recover.iter().fold(route, |route, how| route.with("recover", how))
    })?;
    let report = Report { grammar, input: &input, sentence: &sentence, parse: &parse };
    context.answer(parse.accepted(), || report.to_json(), || report.to_text())
}
