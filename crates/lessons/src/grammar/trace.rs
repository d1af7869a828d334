//! What the lessons that run a parser share: its stack, the table of its moves, and its last words.

use parsewalk_engine::parsing::{Outcome, Parse};
use parsewalk_figure::*;

use crate::words::{bad, count, good};

/// A column of a trace, with its text for each move.
pub(crate) type TraceColumn<'a> = (Column, &'a dyn Fn(usize) -> Rich);

/// The first `step` moves, the last of them in `tone`. A click on one goes to its step.
pub(crate) fn trace_panel(columns: &[TraceColumn], step: usize, tone: Tone, viewport: &Viewport) -> Panel {
    let headings = columns.iter().map(|(heading, _)| heading.clone()).collect();
    let table = TableSpec::new(headings, step, |row, column| {
        let (_, text) = columns[column];
        Cell::from(text(row)).linked(Link::step(row + 1))
    });
    table.current_row(step.checked_sub(1), tone).panel("trace", "Trace", viewport)
}

/// `$ a B c`: a stack for a trace, above its bottom marker.
pub(crate) fn above_end(symbols: Vec<Rich>) -> Rich {
    Rich::join([Rich::code("$")].into_iter().chain(symbols), " ")
}

/// A stack of which `upper` are the top cells.
pub(crate) fn stack_panel(depth: usize, upper: Vec<Cell>) -> Panel {
    Panel::new("stack", "Stack", Strip::stack(depth, upper))
}

/// The last of `length` things, with an ellipsis for the others. `upper` gives as many as it is asked for.
pub(crate) fn tail(length: usize, most: usize, upper: impl FnOnce(usize) -> Vec<Rich>) -> Vec<Rich> {
    (length > most).then(|| Rich::code("…")).into_iter().chain(upper(most.min(length))).collect()
}

/// What is said when stack and input are used up.
pub(crate) fn conclusion(parse: &Parse) -> Rich {
    match parse.errors.len() {
        0 => rich!["the input is ", good("accepted"), "."],
        errors => {
            rich!["the parse ends, but the input is ", bad("rejected"), format!(", with {}.", count(errors, "error"))]
        }
    }
}

/// What is added to a rejection that may be the fault of a choice.
pub(crate) fn caveat(parse: &Parse) -> &'static str {
    match parse.outcome != Outcome::Accepted && parse.guesses > 0 {
        true => " Another choice in a conflict might have got further.",
        false => "",
    }
}
