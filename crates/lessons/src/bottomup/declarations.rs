//! Precedence declarations that would settle a conflict. Each is offered only once the table has shown that it does.

use parsewalk_engine::Classifier;
use parsewalk_engine::bottomup::{Action, LrState, LrTable};
use parsewalk_engine::grammar::Terminal;
use parsewalk_figure::{Line, Rich, rich};
use parsewalk_notation::{read_grammar, write_grammar};

use crate::grammar::Study;
use crate::lesson::result_of;
use crate::words::offer;

/// Each offer costs a table.
const MOST_STATES: usize = 1_000;
const DIRECTIVES: [&str; 4] = ["%left", "%right", "%nonassoc", "%precedence"];

pub(super) fn declarations(
    study: &Study,
    table: &LrTable,
    (state, on): (LrState, Terminal),
    source: &str,
) -> Vec<Line> {
    let grammar = study.grammar();
    let [Action::Shift(_), Action::Reduce(id)] = table.entry(grammar, state, on).actions[..] else { return Vec::new() };
    let Some(own) = study
        .body(id)
        .iter()
        .rev()
        .find_map(|symbol| symbol.terminal())
        .filter(|_| table.automaton().state_count() <= MOST_STATES)
    else {
        return Vec::new();
    };
    let declare = |directive: &str, terminal: Terminal| {
        let name = grammar.name(terminal);
        let written = if name.chars().all(|c| c.is_alphanumeric() || c == '_') {
            name.to_owned()
        } else {
            format!("'{}'", name.replace('\\', "\\\\").replace('\'', "\\'"))
        };
        if grammar.precedence(terminal).is_some() { String::new() } else { format!("{directive} {written}\n") }
    };
    let directive =
        |terminal| if grammar.name(terminal).chars().any(char::is_alphanumeric) { "%precedence" } else { "%left" };
    // What goes before the declarations that are there, and what after.
    let plans = match own == on {
        true => ["%left", "%right"].map(|directive| (String::new(), declare(directive, on))),
        false => [(on, own), (own, on)]
            .map(|(looser, tighter)| (declare(directive(looser), looser), declare(directive(tighter), tighter))),
    };
    let source = if source.trim_start().starts_with("<?xml") { write_grammar(grammar) } else { source.to_owned() };

    let verified = |(before, after): (String, String)| {
        let lines: Vec<&str> = source.split_inclusive('\n').collect();
        let is_declaration = |line: &&str| DIRECTIVES.iter().any(|directive| line.trim_start().starts_with(directive));
        let (first, end) = (
            lines.iter().position(is_declaration).unwrap_or(0),
            lines.iter().rposition(is_declaration).map_or(0, |last| last + 1),
        );
        let text =
            [lines[..first].concat(), before.clone(), lines[first..end].concat(), after.clone(), lines[end..].concat()]
                .concat();
        let tables =
            Classifier::new(read_grammar(&text).value.filter(|read| read.grammar.rules() == grammar.rules())?.grammar);
        let [winner] = tables.lr_table(table.method()).ok()?.entry(tables.grammar(), state, on).actions[..] else {
            return None;
        };
        let verb = if matches!(winner, Action::Shift(_)) { " to shift" } else { " to reduce" };
        let label = rich!["Declare ", Rich::code((before + &after).trim_end().replace('\n', ", ")), verb];
        Some(offer(
            label,
            result_of("conflicts").set("src", text).set("method", table.method().key()).unset("conflict"),
        ))
    };
    plans.into_iter().filter_map(verified).collect()
}
