//! Finite and pushdown automata from JFLAP.

use parsewalk_engine::regular::CharSet;
use roxmltree::Node;
use rustc_hash::FxHashMap;

use super::{child, open, symbols_in};
use crate::Diagnostic;
use crate::cursor::quoted;
use crate::machine::{Move, Stack, Written};
use crate::reading::Report;

pub(crate) fn read_machine(text: &str, pushdown: bool, report: &mut Report) -> Option<Written> {
    let file = report.accept(open(text, if pushdown { "pda" } else { "fa" }))?;
    let mut written = Written::default();
    let mut by_id = FxHashMap::default();
    for (position, element) in file.elements("state").enumerate() {
        let span = file.span(element);
        let id = element.attribute("id").unwrap_or_default().trim();
        let name = element
            .attribute("name")
            .map(str::trim)
            .filter(|name| !name.is_empty())
            .map_or(format!("q{id}"), str::to_owned);
        let name = if written.number_of(&name).is_some() { format!("{name}_{position}") } else { name };
        let state = written.fresh_state(name, span);
        if by_id.insert(id, state).is_some() {
            report.error(span, format!("Two states have the id {}.", quoted(id)));
        }
        let coordinate = |axis| symbols_in(element, axis).parse::<f32>().ok().filter(|value| value.abs() <= 1e6);
        written.states[state].position = coordinate("x").zip(coordinate("y"));
        written.states[state].accepting = child(element, "final").is_some();
        if child(element, "initial").is_some() && written.start.replace(state).is_some() {
            report.error(span, "This is a second initial state. Expected one start state.");
        }
    }

    for element in file.elements("transition") {
        let span = file.span(element);
        let end = |name| by_id.get(symbols_in(element, name)).copied();
        let Some((from, to)) = end("from").zip(end("to")) else {
            report.error(span, "This transition's `<from>` or `<to>` is not the id of a state.");
            continue;
        };
        let read = symbols_in(element, "read");
        let row = range(read).map_or_else(|| read.chars().map(CharSet::single).collect(), |range| vec![range]);
        if row.len() > 1 {
            let message = format!("As in JFLAP, {} is read as {} characters in a row", quoted(read), row.len());
            let place = file.span(child(element, "read").unwrap_or(element));
            let choices: Vec<&str> =
                text[place.range()].split(['>', '<']).nth(2).unwrap_or_default().split(',').map(str::trim).collect();
            report.add(if (2..=50).contains(&choices.len()) && span.end - span.start < 2000 {
                let (before, after) = (&text[span.start..place.start], &text[place.end..span.end]);
                let each: Vec<String> =
                    choices.iter().map(|choice| format!("{before}<read>{choice}</read>{after}")).collect();
                Diagnostic::warning(format!("{message}, not as a choice.")).at(place).replacing(
                    "Make a transition for each",
                    span,
                    each.join("\n"),
                )
            } else {
                Diagnostic::warning(format!("{message}.")).at(place)
            });
        }
        written.moves.push(Move {
            from,
            to,
            read: row,
            pop: stack_string(element, "pop"),
            push: stack_string(element, "push"),
            span,
        });
    }
    let has_final = written.states.iter().any(|state| state.accepting);
    written.stack = pushdown.then(|| Stack { initial: vec!["Z".into()], accepts_when_empty: !has_final });
    Some(written)
}

fn stack_string(transition: Node, name: &str) -> Vec<String> {
    symbols_in(transition, name).chars().map(String::from).collect()
}

/// `[0-9]`
fn range(read: &str) -> Option<CharSet> {
    let characters: Vec<char> = read.chars().take(6).collect();
    let ['[', low, '-', high, ']'] = characters[..] else { return None };
    (low <= high).then(|| CharSet::from_ranges([(low, high)]))
}
