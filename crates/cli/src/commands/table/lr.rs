use parsewalk_engine::bottomup::{Action, LrState, LrTable, Overruled};
use parsewalk_engine::grammar::{Associativity, Grammar, Terminal};
use serde_json::{Value, json};

use super::{conflict_list, sparse_table};
use crate::answer::{Answer, Failure, Object};
use crate::commands::grammar::{numbered_productions, production, spell};
use crate::context::Context;
use crate::grid::{cells, counted};

pub(super) fn answer(grammar: &Grammar, table: &LrTable, summary: bool, context: &Context) -> Result<Answer, Failure> {
    context.answer(
        table.conflicts().is_empty(),
        || to_json(grammar, table, summary),
        || to_text(grammar, table, summary),
    )
}

fn to_json(grammar: &Grammar, table: &LrTable, summary: bool) -> Object {
    let automaton = table.automaton();
    let actions = |state, on| cells(table.entry(grammar, state, on).actions);
    let conflict = |&(state, on): &(LrState, Terminal)| {
        json!({
            "state": state.index(),
            "terminal": grammar.display_name(on),
            "actions": actions(state, on),
        })
    };
    let object = Object::default()
        .with("states", automaton.state_count())
        .with_rows("conflicts", table.conflicts().iter().map(conflict));
    if summary {
        return object;
    }
    let action_row = |state| {
        let entries = grammar.lookaheads().map(|on| (grammar.display_name(on), actions(state, on)));
        entries.filter(|(_, actions)| !actions.is_empty()).collect::<Value>()
    };
    let goto_row =
        |state| automaton.gotos(state).iter().map(|&(head, to)| (grammar.name(head), to.index())).collect::<Value>();
    let loser = |(state, on, loser): (LrState, Terminal, Overruled)| {
        json!({
            "state": state.index(),
            "terminal": grammar.display_name(on),
            "action": loser.action.to_string(),
            "reason": reason(grammar, on, loser),
        })
    };
    object
        .with_rows("action", automaton.states().map(action_row))
        .with_rows("goto", automaton.states().map(goto_row))
        .with_rows("overruled", overruled(grammar, table).map(loser))
}

fn to_text(grammar: &Grammar, table: &LrTable, summary: bool) -> String {
    let automaton = table.automaton();
    let cell = |state: LrState, on: Terminal| format!("state {} on {}", state.index(), spell(grammar, [on]));
    let conflict = |&(state, on): &(LrState, Terminal)| {
        let rivals: Vec<_> =
            table.entry(grammar, state, on).actions.iter().map(|&action| in_words(grammar, action)).collect();
        format!("{}: {}", cell(state, on), rivals.join("  or  "))
    };
    let size = format!("{}: {}", table.method().label(), counted(automaton.state_count(), "state"));
    let verdict = conflict_list(&size, table.conflicts().iter().map(conflict));
    if summary {
        return verdict;
    }

    let terminals = grammar.lookaheads().map(|on| grammar.display_name(on));
    let headings = ["State"].into_iter().chain(terminals).chain(grammar.nonterminals().map(|head| grammar.name(head)));
    let row = |state: LrState| {
        let actions = grammar.lookaheads().map(|on| {
            let entry = table.entry(grammar, state, on);
            cells(entry.actions).join("/")
                + &entry.overruled.iter().map(|loser| format!("({})", loser.action)).collect::<String>()
        });
        let gotos = grammar
            .nonterminals()
            .map(|head| automaton.goto(state, head).map_or(String::new(), |to| to.index().to_string()));
        [state.index().to_string()].into_iter().chain(actions).chain(gotos).collect()
    };
    let body = sparse_table(cells(headings), &[1, 1 + grammar.lookaheads().len()], automaton.states().map(row));
    let loser = |(state, on, loser): (LrState, Terminal, Overruled)| {
        format!("  {}: not {}, as {}\n", cell(state, on), loser.action, reason(grammar, on, loser))
    };
    let losers: String = overruled(grammar, table).map(loser).collect();
    let settled =
        if losers.is_empty() { losers } else { format!("Precedence overruled the actions in brackets:\n{losers}\n") };
    format!("{}\n{body}\n{settled}{verdict}", numbered_productions(grammar))
}

fn overruled<'a>(
    grammar: &'a Grammar,
    table: &'a LrTable,
) -> impl Iterator<Item = (LrState, Terminal, Overruled)> + 'a {
    let cells = table
        .automaton()
        .states()
        .flat_map(|state| table.contested(grammar, state).iter().map(|on| (state, on)).collect::<Vec<_>>());
    cells.flat_map(|(state, on)| {
        table.entry(grammar, state, on).overruled.into_iter().map(move |loser| (state, on, loser))
    })
}

fn reason(grammar: &Grammar, on: Terminal, loser: Overruled) -> String {
    let (token, rule) = (spell(grammar, [on]), production(grammar, loser.production));
    match (loser.tie, loser.action) {
        (Some(Associativity::Left), _) => format!("{token} is left associative"),
        (Some(Associativity::Right), _) => format!("{token} is right associative"),
        (Some(_), _) => format!("{token} is not associative"),
        (None, Action::Shift(_)) => format!("{rule} binds tighter than {token}"),
        (None, _) => format!("{token} binds tighter than {rule}"),
    }
}

fn in_words(grammar: &Grammar, action: Action) -> String {
    match action {
        Action::Shift(state) => format!("shift to {}", state.index()),
        Action::Accept => "accept".to_owned(),
        Action::Reduce(id) => format!("reduce by {}", production(grammar, id)),
    }
}
