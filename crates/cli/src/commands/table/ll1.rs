use parsewalk_engine::grammar::{Grammar, Nonterminal};
use parsewalk_engine::topdown::{Ll1Table, Prediction};
use serde_json::json;

use super::{conflict_list, sparse_table};
use crate::answer::{Answer, Failure, Object};
use crate::commands::grammar::{numbered_productions, production, spell};
use crate::context::Context;
use crate::grid::{cells, counted};

pub(super) fn answer(grammar: &Grammar, table: &Ll1Table, summary: bool, context: &Context) -> Result<Answer, Failure> {
    let numbers = |cell: &[Prediction]| cell.iter().map(|entry| entry.production.index()).collect::<Vec<_>>();
    let json = || {
        let row = |head| {
            table
                .row(head)
                .fold(Object::default(), |row, cell| row.with(grammar.display_name(cell[0].on), numbers(cell)))
        };
        let mut object = Object::default();
        if !summary {
            object = object.with_object(
                "table",
                grammar
                    .nonterminals()
                    .fold(Object::default(), |rows, head| rows.with_object(grammar.name(head), row(head))),
            );
        }
        let conflict = |(head, on)| {
            json!({
                "nonterminal": grammar.name(head),
                "terminal": grammar.display_name(on),
                "productions": numbers(table.cell(head, on)),
            })
        };
        object.with_rows("conflicts", table.conflicts().map(conflict))
    };
    let text = || {
        let conflict = |(head, on)| {
            let rivals: Vec<_> =
                table.cell(head, on).iter().map(|entry| production(grammar, entry.production)).collect();
            format!("M[{}, {}]: {}", spell(grammar, [head]), spell(grammar, [on]), rivals.join("  or  "))
        };
        let verdict = conflict_list(
            &format!("LL(1): {}", counted(grammar.nonterminals().len(), "row")),
            table.conflicts().map(conflict),
        );
        if summary {
            return verdict;
        }
        let headings = [""].into_iter().chain(grammar.lookaheads().map(|on| grammar.display_name(on)));
        let row = |head: Nonterminal| {
            let entries = grammar.lookaheads().map(|on| cells(numbers(table.cell(head, on))).join("/"));
            [grammar.name(head).to_owned()].into_iter().chain(entries).collect()
        };
        format!(
            "{}\n{}\n{verdict}",
            numbered_productions(grammar),
            sparse_table(cells(headings), &[1], grammar.nonterminals().map(row))
        )
    };
    context.answer(table.conflicts().next().is_none(), json, text)
}
