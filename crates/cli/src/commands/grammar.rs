use std::path::PathBuf;

use parsewalk_engine::grammar::{Grammar, ProductionId, Symbol};
use serde_json::json;

use crate::answer::{Answer, Failure, Object};
use crate::context::Context;
use crate::grid::printable;

/// Show how a grammar was read, with its productions numbered
#[derive(clap::Args)]
#[command(after_help = "Examples:
  echo 'S -> aSb | ε' | parsewalk grammar -
  parsewalk grammar calc.y --json")]
pub(crate) struct Args {
    /// A grammar in textbook notation, BNF or EBNF, or a yacc or JFLAP file
    file: PathBuf,
}

pub(crate) fn run(args: Args, context: &mut Context) -> Result<Answer, Failure> {
    let grammar = context.grammar(&args.file)?.1.grammar;
    let text = || {
        format!(
            "Start:         {}\nNonterminals:  {}\nTerminals:     {}\n\n{}",
            spell(&grammar, [grammar.start()]),
            spell(&grammar, grammar.nonterminals()),
            spell(&grammar, grammar.terminals()),
            numbered_productions(&grammar),
        )
    };
    context.answer(true, || to_json(&grammar), text)
}

/// The keys that every command gives for a grammar.
pub(super) fn to_json(grammar: &Grammar) -> Object {
    let productions = grammar.productions().map(|(_, production)| {
        json!({
            "head": grammar.name(production.head),
            "body": production.body.iter().map(|&symbol| grammar.name(symbol)).collect::<Vec<_>>(),
        })
    });
    Object::default()
        .with("start", grammar.name(grammar.start()))
        .with_rows("terminals", grammar.terminals().map(|terminal| grammar.name(terminal).into()))
        .with_rows("nonterminals", grammar.nonterminals().map(|head| grammar.name(head).into()))
        .with_rows("productions", productions)
}

pub(super) fn numbered_productions(grammar: &Grammar) -> String {
    let width = grammar.productions().len().to_string().len();
    grammar.productions().map(|(id, _)| format!("{:>width$}  {}\n", id.index(), production(grammar, id))).collect()
}

/// `E → E + T`
pub(super) fn production(grammar: &Grammar, id: ProductionId) -> String {
    let production = grammar.production(id);
    let body =
        if production.body.is_empty() { "ε".to_owned() } else { spell(grammar, production.body.iter().copied()) };
    format!("{} → {body}", spell(grammar, [production.head]))
}

/// Symbols with spaces between them. A name that has a space of its own is set off.
pub(super) fn spell(grammar: &Grammar, symbols: impl IntoIterator<Item = impl Into<Symbol>>) -> String {
    let name = |symbol: Symbol| match (grammar.display_name(symbol), symbol) {
        (name, Symbol::Nonterminal(_)) if name.contains(' ') => format!("<{name}>"),
        (name, Symbol::Terminal(_)) if name.contains(' ') => format!("'{name}'"),
        (name, _) => name.to_owned(),
    };
    printable(&symbols.into_iter().map(|symbol| name(symbol.into())).collect::<Vec<_>>().join(" "))
}
