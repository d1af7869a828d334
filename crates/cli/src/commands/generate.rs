use std::path::PathBuf;

use clap::builder::PossibleValuesParser;
use parsewalk_engine::Classifier;
use parsewalk_notation::{Language, Route, write_parser};
use serde_json::json;

use crate::answer::{Answer, Failure};
use crate::context::Context;

/// Write a recursive-descent parser for an LL(1) grammar
#[derive(clap::Args)]
#[command(after_help = "Examples:
  parsewalk generate grammar.txt --lang python > parser.py
  echo 'id + id' | python3 parser.py

The parser reads tokens with spaces between them. It prints the tree, or what it expected with exit status 1.")]
pub(crate) struct Args {
    /// An LL(1) grammar
    file: PathBuf,
    /// The language to write it in
    #[arg(long, value_parser = PossibleValuesParser::new(Language::ALL.iter().map(|language| language.key())))]
    lang: String,
}

pub(crate) fn run(args: Args, context: &mut Context) -> Result<Answer, Failure> {
    let (source, text) = context.grammar(&args.file)?;
    let language = Language::from_key(&args.lang).unwrap_or(Language::C);
    let parser = write_parser(&Classifier::new(text.grammar), language)?.to_string();
    context.narrate(|| Route::new("generate").with("src", source.text).with("lang", args.lang))?;
    context.answer(true, || json!({ "language": language.key(), "source": parser }), || parser.clone())
}
