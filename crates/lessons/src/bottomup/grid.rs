//! ACTION and GOTO as a table, and the words for what is in it.

use parsewalk_engine::bottomup::{Action, Entry, LrMethod, LrState, LrTable, Overruled};
use parsewalk_engine::grammar::{Associativity, Nonterminal, ProductionId, Symbol, Terminal};
use parsewalk_figure::*;

use super::item_sets::{move_key, reduction_key, state_key};
use crate::grammar::Study;
use crate::grammar::show::production_key;
use crate::practice::{Form, Vocabulary};
use crate::words::{cause, cut};

/// The column of a symbol.
pub(super) fn column_of(study: &Study, symbol: Symbol) -> usize {
    match symbol {
        Symbol::Terminal(terminal) => 1 + terminal.index(),
        Symbol::Nonterminal(nonterminal) => 1 + study.grammar().lookaheads().len() + nonterminal.index(),
    }
}

/// `lit` is the row and the column whose headings are the reason for a step.
pub(super) fn grid<'a>(
    study: &'a Study,
    table: &'a LrTable,
    lit: (Option<LrState>, Option<Symbol>),
    cell: impl Fn(LrState, Symbol) -> Cell + 'a,
) -> TableSpec<'a> {
    let grammar = study.grammar();
    let digits = table.automaton().state_count().max(grammar.productions().len()).to_string().len();
    let heading = |symbol: Symbol| Cell::from(study.symbol(symbol)).toned(Tone::Because.when(lit.1 == Some(symbol)));
    let mut columns = vec![Column::centred("", digits)];
    columns.extend(grammar.lookaheads().map(|on| Column::centred(heading(on.into()), (digits + 1).max(3))));
    columns
        .extend(grammar.nonterminals().map(|on| Column::centred(heading(on.into()), digits).divided(on.index() == 0)));
    let action_count = grammar.lookaheads().len();
    TableSpec::new(columns, table.automaton().state_count(), move |row, column| {
        let state = LrState::new(row);
        match column.checked_sub(1) {
            None => Cell::from(Rich::quiet(row))
                .toned(Tone::Because.when(lit.0 == Some(state)))
                .linked(Link::key(state_key(state))),
            Some(on) if on < action_count => cell(state, Terminal::new(on).into()),
            Some(on) => cell(state, Nonterminal::new(on - action_count).into()),
        }
    })
}

/// Lights the item and the edge behind an action.
pub(super) fn action_link(state: LrState, on: Terminal, action: Action) -> Link {
    match action {
        Action::Shift(to) => Link::key(move_key(state, on.into())).lighting([state_key(to)]),
        Action::Accept => Link::key(reduction_key(state, ProductionId::AUGMENTED)),
        Action::Reduce(id) => Link::key(reduction_key(state, id)).lighting([production_key(id)]),
    }
}

/// Some of a cell's candidates. If the cell `is_settled`, those that lost to precedence or to a choice are struck out.
pub(super) fn action_cell(
    study: &Study,
    table: &LrTable,
    (state, on): (LrState, Terminal),
    actions: &[Action],
    is_settled: bool,
    link: impl Fn(Action) -> Link,
) -> Cell {
    if actions.len() < 2 {
        return actions.first().map(|&only| Cell::from(Rich::code(only)).linked(link(only))).unwrap_or_default();
    }
    let (entry, choice) = (table.entry(study.grammar(), state, on), table.choice(state, on));
    let has_lost = |action| is_settled && choice.map_or(!entry.actions.contains(&action), |chosen| chosen != action);
    let written = actions
        .iter()
        .map(|&action| Rich::code(action).toned(Tone::Struck.when(has_lost(action))).linked(link(action)));
    Cell::from(cut(written, "/", 4)).toned(Tone::Conflict.when(entry.actions.len() > 1))
}

pub(super) fn goto_cell(table: &LrTable, state: LrState, on: Symbol) -> Cell {
    let written = |to: LrState| {
        Cell::from(Rich::code(to.index())).linked(Link::key(move_key(state, on)).lighting([state_key(to)]))
    };
    table.automaton().goto(state, on).map(written).unwrap_or_default()
}

/// "shift 5" or "reduce E → T".
pub(super) fn describe(study: &Study, action: Action) -> Rich {
    match action {
        Action::Shift(to) => Rich::code(format!("shift {}", to.index())),
        Action::Accept => Rich::code("accept"),
        Action::Reduce(id) => Rich::code("reduce ").and(study.production(id)),
    }
}

pub(super) fn conflict_kind(actions: &[Action]) -> &'static str {
    if matches!(actions.first(), Some(Action::Shift(_))) { "shift/reduce" } else { "reduce/reduce" }
}

/// What a token has to be for a method to reduce by a production on it.
pub(super) fn reduction_reason(study: &Study, method: LrMethod, id: ProductionId) -> Rich {
    match method {
        LrMethod::Lr0 => rich!["which LR(0) does not look at"],
        LrMethod::Slr1 => rich!["which is in ", study.follow_of(study.head(id))],
        LrMethod::Lalr1 | LrMethod::Lr1 => rich!["a lookahead of its complete item"],
    }
}

/// How precedence settled a cell, if it did.
pub(super) fn explain_precedence(study: &Study, on: Terminal, entry: &Entry) -> Option<Rich> {
    let &Overruled { action, production, tie, .. } = entry.overruled.first()?;
    let (token, rule) = (cause(study.symbol(on)), study.production(production));
    let level = |declaration, outcome| {
        rich![&token, " and ", &rule, " are on one level, which is ", Rich::code(declaration), outcome]
    };
    Some(match (tie, action) {
        (None, Action::Shift(_)) => rich![&rule, " binds tighter than ", &token, ", so the reduction wins."],
        (None, _) => rich![&token, " binds tighter than ", &rule, ", so the shift wins."],
        (Some(Associativity::Left), _) => level("%left", ", so the reduction wins."),
        (Some(Associativity::Right), _) => level("%right", ", so the shift wins."),
        (Some(_), _) => level("%nonassoc", ", so the cell is an error."),
    })
}

/// The ways in which a student writes an action: `s5`, `shift 5`, `r2`, `reduce 2`, `reduce E -> T`, `acc`.
pub(super) fn actions_vocabulary(study: &Study, table: &LrTable, form: Form, example: &'static str) -> Vocabulary {
    let mut vocabulary = Vocabulary::new(form, example, &mut std::iter::empty());
    let shifts = table.automaton().states().map(|state| (Action::Shift(state), format!("shift{}", state.index())));
    let reductions = study.grammar().productions().map(|(id, _)| (Action::Reduce(id), format!("reduce{}", id.index())));
    for (action, long) in shifts.chain(reductions).chain([(Action::Accept, "accept".to_owned())]) {
        let (short, meaning) = (action.to_string(), Rich::code(action));
        [short.to_ascii_uppercase(), short, long].iter().for_each(|spelling| vocabulary.add(spelling, meaning.clone()));
        if let Action::Reduce(id) = action {
            ["", "reduce", "reduceby"].iter().for_each(|prefix| vocabulary.add_production(study, prefix, id, &meaning));
        }
    }
    vocabulary
}
