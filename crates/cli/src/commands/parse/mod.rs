mod methods;
mod report;
pub(super) mod tree;

use std::path::PathBuf;

use parsewalk_engine::Classifier;
use parsewalk_engine::general::correct;
use parsewalk_engine::parsing::Recovery;
use parsewalk_notation::{Route, read_sentence, read_token_rules};

use self::report::Report;
use crate::answer::{Answer, Failure};
use crate::context::Context;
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
    #[arg(long, short, default_value = "lalr1", value_parser = methods::METHODS)]
    method: String,
    #[command(flatten)]
    input: Input,
    /// Go on after an error, or with `global` find the fewest edits that make a sentence
    #[arg(long, value_name = "HOW", value_parser = ["panic", "phrase", "global"])]
    recover: Option<String>,
    /// Cut the input into tokens with these token rules
    #[arg(long, value_name = "FILE")]
    tokens: Option<PathBuf>,
}

pub(crate) fn run(args: Args, context: &mut Context) -> Result<Answer, Failure> {
    let (source, text) = context.grammar(&args.file)?;
    let input: Source = args.input.read()?;
    context.progress.stage("Parsing");
    let classifier = Classifier::new(text.grammar);
    let grammar = classifier.grammar();
    let rules = args.tokens.as_deref().map(Source::read).transpose()?;
    let sentence = match &rules {
        Some(source) => {
            let rules = context.accept(source, read_token_rules(&source.text))?;
            rules.unmet_terminals(grammar).into_iter().for_each(|warning| context.warn(warning.message));
            rules.sentence(grammar, &input.text)
        }
        None => read_sentence(grammar, &input.text),
    };
    let sentence = sentence.map_err(|error| input.failure(error))?;
    let tokens: Vec<_> = sentence.tokens.iter().map(|token| token.terminal).collect();
    let recovery = match args.recover.as_deref() {
        Some("panic") => Recovery::Panic,
        Some("phrase") => Recovery::Phrase,
        _ => Recovery::Stop,
    };
    let (mut parse, trees) = methods::run(&classifier, &args.method, &tokens, recovery, context)?;
    let mut correction = None;
    if args.recover.as_deref() == Some("global") {
        context.progress.stage("Correcting");
        let found = correct(grammar, &tokens)?
            .ok_or_else(|| Failure::new("The grammar has no sentence, so no edit can help."))?;
        if !found.edits.is_empty() {
            parse = found.parse(grammar)?;
        }
        correction = Some(found);
    }
    context.narrate(|| {
        let route =
            Route::new("parse").with("src", source.text).with("input", &input.text).with("method", &args.method);
        let route = rules.iter().fold(route, |route, rules| route.with("tokens", &rules.text));
        args.recover.iter().fold(route, |route, how| route.with("recover", how))
    })?;
    let report = Report { grammar, input: &input, sentence: &sentence, parse: &parse, trees, correction };
    context.answer(parse.accepted(), || report.to_json(), || report.to_text())
}
