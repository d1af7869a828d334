//! The text box that holds what a machine is compared with.

use std::rc::Rc;

use parsewalk_engine::Silent;
use parsewalk_engine::regular::{eliminate_states, from_right_linear, thompson};
use parsewalk_notation::{
    Diagnostic, Edit, Kind, Plus, Reading, Route, Severity, read_grammar, read_machine, read_pattern, write_pattern,
};

use crate::automata::Finite;
use crate::regular::graphs::NfaGraph;
use crate::regular::stages::Stages;
use crate::{Control, Field};

pub(crate) fn field(first: &Finite, route: &Route) -> Control {
    Control::Field(read_other(first, route).1)
}

/// The second machine and its text box. Until something is typed, it is an expression for the first.
pub(super) fn read_other(first: &Finite, route: &Route) -> (Result<Finite, Diagnostic>, Field) {
    let mut field = Field::lines("Compare with", "other", "");
    let typed = route.get("other").filter(|text| !text.trim().is_empty());
    if typed.is_none() {
        let small = first.stages.minimised().ok().filter(|minimal| minimal.dfa.state_count() <= 12);
        let own = small.and_then(|minimal| eliminate_states(&minimal.dfa.to_nfa(), &[], &mut Silent).ok());
        field.placeholder = own.map_or("(a|b)*".to_owned(), |own| write_pattern(&own.regex));
    }
    let text = typed.unwrap_or(&field.placeholder).to_owned();
    let plus = if typed.is_some() { route.get("other-plus").and_then(Plus::from_key) } else { Some(Plus::Repeat) };
    fn take<T>(reading: Reading<T>, field: &mut Field) -> Result<T, Diagnostic> {
        (field.highlights, field.diagnostics) = (reading.highlights, reading.diagnostics);
        let error = field.diagnostics.iter().find(|found| found.severity == Severity::Error);
        reading.value.ok_or_else(|| {
            Diagnostic::error(format!("In the text to compare with: {}", error.map_or("", |error| &error.message)))
        })
    }
    let second = match Kind::of(&text) {
        Kind::Pattern => take(read_pattern(&text, plus), &mut field).and_then(|pattern| {
            Ok(Finite::of_pattern(Rc::new(Stages::new(NfaGraph::numbered(thompson(&pattern.regex, &mut Silent)?)))))
        }),
        Kind::Grammar if !text.contains("start:") => take(read_grammar(&text), &mut field).and_then(|read| {
            let linear = from_right_linear(&read.grammar).map_err(|_| {
                Diagnostic::error("The grammar to compare with must be right-linear, and within the limit on states.")
            })?;
            Ok(Finite::of_machine(linear.nfa, &linear.names, None)?)
        }),
        _ => take(read_machine(&text), &mut field)
            .and_then(|read| Ok(Finite::of_machine(read.nfa, &read.names, read.positions.as_deref())?)),
    };
    if typed.is_none() {
        (field.highlights, field.diagnostics) = (Vec::new(), Vec::new());
    }
    for fix in field.diagnostics.iter_mut().filter_map(|found| found.fix.as_mut()) {
        if let Edit::Set { key, .. } = &mut fix.edit {
            key.insert_str(0, "other-");
        }
    }
    (second, field)
}
