use std::path::PathBuf;

use parsewalk_engine::grammar::{Nonterminal, Sets};
use parsewalk_notation::Route;

use crate::answer::{Answer, Failure, Object};
use crate::context::Context;
use crate::grid::{cells, grid};

/// Compute nullable, FIRST and FOLLOW
#[derive(clap::Args)]
#[command(after_help = "Examples:
  parsewalk sets grammar.txt
  parsewalk sets grammar.txt --steps")]
pub(crate) struct Args {
    /// A grammar
    file: PathBuf,
}

pub(crate) fn run(args: Args, context: &mut Context) -> Result<Answer, Failure> {
    let (source, text) = context.grammar(&args.file)?;
    let grammar = &text.grammar;
    context.progress.stage("Computing the sets");
    let sets = Sets::new(grammar);
    context.narrate(|| Route::new("sets").with("src", source.text))?;

    let first = |head| {
        sets.first(head)
            .iter()
            .map(|member| grammar.display_name(member))
            .chain(sets.is_nullable(head).then_some("ε"))
            .collect::<Vec<_>>()
    };
    let follow = |head| sets.follow(head).iter().map(|member| grammar.display_name(member)).collect::<Vec<_>>();
    let json = || {
        let by_head = |members: &dyn Fn(Nonterminal) -> serde_json::Value| {
            grammar
                .nonterminals()
                .fold(Object::default(), |object, head| object.with(grammar.name(head), members(head)))
        };
        Object::default()
            .with_rows(
                "nullable",
                grammar.nonterminals().filter(|&head| sets.is_nullable(head)).map(|head| grammar.name(head).into()),
            )
            .with_object("first", by_head(&|head| first(head).into()))
            .with_object("follow", by_head(&|head| follow(head).into()))
    };
    let row = |head| {
        cells([
            grammar.name(head),
            if sets.is_nullable(head) { "yes" } else { "no" },
            &first(head).join(" "),
            &follow(head).join(" "),
        ])
    };
    context.answer(true, json, || {
        grid(cells(["", "Nullable", "FIRST", "FOLLOW"]), &[1, 2, 3], grammar.nonterminals().map(row))
    })
}
