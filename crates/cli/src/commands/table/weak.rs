//! The weak precedence relation.

use parsewalk_engine::bottomup::{Flaw, WeakPrecedence};
use parsewalk_engine::grammar::Grammar;
use serde_json::{Map, Value, json};

use super::{conflict_list, sparse_table};
use crate::answer::{Answer, Failure};
use crate::commands::grammar::{production, spell};
use crate::context::Context;

pub(super) fn answer(
    grammar: &Grammar,
    relation: &WeakPrecedence,
    summary: bool,
    context: &Context,
) -> Result<Answer, Failure> {
    let flaws = || relation.flaws().iter().map(|&flaw| describe(grammar, flaw));
    let json = || {
        let mut object =
            json!({ "conflicts": flaws().map(|message| json!({ "message": message })).collect::<Vec<_>>() });
        if !summary {
            let rows = relation.rows().map(|(top, row)| {
                (grammar.display_name(top).to_owned(), row.iter().map(|on| grammar.display_name(on)).collect())
            });
            object["reduce_on"] = rows.collect::<Map<String, Value>>().into();
        }
        object
    };
    let text = || {
        let headings =
            ["Reduce".to_owned()].into_iter().chain(grammar.lookaheads().map(|on| spell(grammar, [on]))).collect();
        let rows = relation.rows().map(|(top, row)| {
            [spell(grammar, [top])]
                .into_iter()
                .chain(grammar.lookaheads().map(|on| if row.contains(on) { "P" } else { "" }.to_owned()))
                .collect()
        });
        let table = if summary { String::new() } else { sparse_table(headings, &[1], rows) + "\n" };
        table + &conflict_list("Weak precedence", flaws())
    };
    context.answer(relation.flaws().is_empty(), json, text)
}

pub(crate) fn describe(grammar: &Grammar, flaw: Flaw) -> String {
    let rule = |id| production(grammar, id);
    match flaw {
        Flaw::Empty(id) => format!("{} is an ε-rule", rule(id)),
        Flaw::Cycle(id) => format!("{} is part of a cycle", rule(id)),
        Flaw::SameBody(first, second) => format!("{} and {} have the same body", rule(first), rule(second)),
        Flaw::ShiftReduce(pair, item) => format!(
            "with {} on top and {} next, {} reduces but {} shifts",
            spell(grammar, [pair.top]),
            spell(grammar, [pair.next]),
            rule(pair.production),
            rule(item.production())
        ),
        Flaw::Suffix(longer, shorter, item) => {
            format!(
                "{} hides {}, which {} can need in the same place",
                rule(longer),
                rule(shorter),
                rule(item.production())
            )
        }
    }
}
