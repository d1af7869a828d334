use std::path::PathBuf;

use parsewalk_engine::Classifier;
use parsewalk_engine::bottomup::{Action, ConflictCause, Explainer, Explanation, Item, LrMethod, LrState, Side};
use parsewalk_engine::grammar::{Grammar, Symbol, Terminal};
use parsewalk_notation::Route;
use serde_json::{Value, json};

use super::grammar::spell;
use super::parse::tree;
use crate::answer::{Answer, Failure, Object};
use crate::context::Context;
use crate::grid::counted;

/// Explain the conflicts of an LR table, each with an input that causes it
#[derive(clap::Args)]
#[command(after_help = "Examples:
  parsewalk conflicts grammar.y
  parsewalk conflicts grammar.txt --method slr1 --json

The exit status is 1 if there is a conflict.")]
pub(crate) struct Args {
    /// A grammar
    file: PathBuf,
    /// The kind of table
    #[arg(long, short, default_value = "lalr1", value_parser = LrMethod::ALL.map(LrMethod::key))]
    method: String,
    /// Search this many conflicts for a sentence with two trees; the others get an input and their derivations
    #[arg(long, value_name = "COUNT", default_value_t = 20)]
    search: usize,
}

const MOST_EXPLAINED: usize = 1_000;

pub(crate) fn run(args: Args, context: &mut Context) -> Result<Answer, Failure> {
    let (source, text) = context.grammar(&args.file)?;
    let tables = Classifier::new(text.grammar);
    let (grammar, table) =
        (tables.grammar(), tables.lr_table(LrMethod::from_key(&args.method).unwrap_or(LrMethod::Lalr1))?);
    let (explainer, conflicts) = (Explainer::new(grammar, tables.sets(), table), table.conflicts());
    if conflicts.len() > MOST_EXPLAINED {
        context.warn(format!("Only the first {MOST_EXPLAINED} conflicts are explained."));
    }
    let mut explained = Vec::new();
    for (position, &(state, on)) in conflicts.iter().take(MOST_EXPLAINED).enumerate() {
        context.progress.stage(format!("Explaining conflict {} of {}", position + 1, conflicts.len()));
        explained.push((
            state,
            on,
            if position < args.search { explainer.explain(state, on) } else { explainer.reach(state, on) },
        ));
    }
    context.narrate(|| Route::new("conflicts").with("src", source.text).with("method", args.method))?;
    let json = || {
        Object::default()
            .with("count", conflicts.len())
            .with_rows("conflicts", explained.iter().map(|one| to_json(grammar, one)))
    };
    let text = || {
        explained.iter().map(|one| to_text(grammar, one)).collect::<String>()
            + &counted(conflicts.len(), "conflict")
            + ".\n"
    };
    context.answer(conflicts.is_empty(), json, text)
}

fn cause(cause: ConflictCause) -> (&'static str, &'static str) {
    match cause {
        ConflictCause::Ambiguity => ("ambiguity", "the grammar is ambiguous"),
        ConflictCause::NoLookahead => ("no-lookahead", "LR(0) reduces without looking at the token"),
        ConflictCause::CoarseFollow => ("coarse-follow", "FOLLOW is too coarse: the token never follows in this state"),
        ConflictCause::Merge => ("merge", "states that LR(1) keeps apart were merged"),
        ConflictCause::MoreLookahead { search_stopped: false } => ("lookahead", "one token of lookahead is not enough"),
        ConflictCause::MoreLookahead { .. } => {
            ("lookahead-or-ambiguity", "one token is not enough; the search for a sentence with two trees stopped")
        }
        ConflictCause::Useless => ("useless", "a production that derives no sentence takes part"),
        _ => ("unknown", "the search stopped before it could tell"),
    }
}

fn item(grammar: &Grammar, item: Item) -> String {
    let production = grammar.production(item.production());
    format!("{} → {}", spell(grammar, [production.head]), dotted(grammar, &production.body, item.dot()))
}

fn dotted(grammar: &Grammar, symbols: &[Symbol], dot: usize) -> String {
    let [before, after] = [&symbols[..dot], &symbols[dot..]].map(|part| spell(grammar, part.iter().copied()));
    format!("{before} • {after}").trim().to_owned()
}

fn to_json(grammar: &Grammar, (state, on, explanation): &(LrState, Terminal, Explanation)) -> Value {
    let names = |terminals: &[Terminal]| {
        terminals.iter().map(|&terminal| grammar.name(terminal).into()).collect::<Vec<Value>>()
    };
    let side = |side: &Side| {
        json!({
            "action": side.action.to_string(),
            "items": side.items.iter().map(|&own| item(grammar, own)).collect::<Vec<_>>(),
            "form": side.example.as_ref().map(|example| dotted(grammar, &example.tree.form(), example.position)),
            "sentence": side.sentence.as_deref().map(names),
        })
    };
    json!({
        "state": state.index(),
        "on": grammar.display_name(*on),
        "cause": cause(explanation.cause).0,
        "input": explanation.input.as_deref().map(names),
        "sides": explanation.sides.iter().map(side).collect::<Vec<_>>(),
        "other_actions": explanation.others.iter().map(|side| side.action.to_string()).collect::<Vec<_>>(),
    })
}

fn to_text(grammar: &Grammar, (state, on, explanation): &(LrState, Terminal, Explanation)) -> String {
    let mut text = format!("State {} on {}: {}.\n", state.index(), spell(grammar, [*on]), cause(explanation.cause).1);
    if let Some(input) = &explanation.input {
        let symbols: Vec<Symbol> = input.iter().chain([on]).map(|&terminal| terminal.into()).collect();
        text += &format!("  Input:  {}\n", dotted(grammar, &symbols, input.len()));
    }
    let first_item = |side: &Side| side.items.first().map(|&own| item(grammar, own)).unwrap_or_default();
    text.extend(explanation.others.iter().map(|side| format!("  Also:   {}\n", first_item(side))));
    for side in &explanation.sides {
        let verb = match side.action {
            Action::Shift(_) => "Shift: ",
            Action::Reduce(_) => "Reduce:",
            Action::Accept => "Accept:",
        };
        text += &format!("  {verb} {}\n", first_item(side));
        let Some(example) = &side.example else {
            text += "    never right here\n";
            continue;
        };
        text += &format!("    {}\n", dotted(grammar, &example.tree.form(), example.position));
        text.extend(tree::to_text(grammar, &example.tree, &[]).lines().map(|line| format!("      {line}\n")));
    }
    text + "\n"
}
