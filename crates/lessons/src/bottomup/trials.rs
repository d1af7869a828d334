//! Offers to run the parser with each action of a conflict, on a sentence that shows the difference.

use parsewalk_engine::Silent;
use parsewalk_engine::bottomup::{Action, Explanation, LrMethod, LrState, LrTable, Side, shift_reduce_parse};
use parsewalk_engine::grammar::Terminal;
use parsewalk_engine::parsing::{Recovery, Token};
use parsewalk_figure::{Line, rich};

use super::grid::describe;
use crate::grammar::Study;
use crate::grammar::choices::Choices;
use crate::words::offer;

/// Past this many states the canonical table is not built for the sake of an offer.
const MOST_STATES: usize = 200;
const MOST_TRIALS: usize = 8;

type Place = (LrState, Terminal);

pub(super) fn trials(
    study: &Study,
    table: &LrTable,
    cell: Place,
    explanation: &Explanation,
    choices: &Choices,
) -> Vec<Line> {
    let trial = |side: &Side| {
        let sentence = side.sentence.as_ref().or(explanation.sides.iter().find_map(|other| other.sentence.as_ref()));
        let (table, cell, note) = match only_in_lr1(study, table, cell, side) {
            Some((canonical, own)) => (canonical, own, " here only, in LR(1)"),
            None => (table, cell, ""),
        };
        let change = choices.choosing_action(study, table, cell, side.action);
        let change =
            sentence.map_or(change.clone(), |sentence| change.set("input", study.spell(sentence)).unset("tokens"));
        offer(rich!["Parse with ", describe(study, side.action), note], change)
    };
    explanation.sides.iter().chain(&explanation.others).take(MOST_TRIALS).map(trial).collect()
}

/// A merged state serves many places, so to reduce in all of them can lose the very sentence that the reduction is
/// right for: a parser that never shifts `else` cannot read one. LR(1) may have a cell for the one place.
fn only_in_lr1<'a>(study: &'a Study, table: &LrTable, cell: Place, side: &Side) -> Option<(&'a LrTable, Place)> {
    let (grammar, example) = (study.grammar(), side.example.as_ref()?);
    let input: Vec<Token> = side.sentence.as_ref()?.iter().copied().map(Some).collect();
    let accepts = |table: &LrTable, (state, on): Place| {
        let mut table = table.clone();
        table.choose(grammar, state, on, side.action);
        shift_reduce_parse(grammar, &table, &input, Recovery::Stop, &mut Silent).is_ok_and(|run| run.parse.accepted())
    };
    if !matches!(side.action, Action::Reduce(_))
        || table.automaton().state_count() > MOST_STATES
        || accepts(table, cell)
    {
        return None;
    }
    let canonical = study.tables.lr_table(LrMethod::Lr1).ok()?;
    let own = (canonical.automaton().path(LrState::START, &example.tree.form()).nth(example.position)?, cell.1);
    accepts(canonical, own).then_some((canonical, own))
}
