//! Finite and pushdown automata. Text, JFLAP files and drawings all pass through one form, [`Written`].

mod fields;
mod finite;
mod label;
mod parse;
mod pushdown;
mod revise;
mod sketch;
mod write;

use parsewalk_engine::Limit;
use parsewalk_engine::regular::CharSet;
use rustc_hash::FxHashMap;

pub use finite::{MachineText, read_machine, write_machine};
pub use label::{input_label, stack_label};
pub use pushdown::{PushdownText, read_pushdown, write_pushdown};
pub use sketch::{Sketch, SketchEdge, SketchStack, SketchState, read_sketch};

use crate::kind::is_xml;
use crate::reading::Report;
use crate::{Diagnostic, Span, jflap};

/// A machine as it was written. It may still lack a start state.
#[derive(Default)]
pub(crate) struct Written {
    pub(crate) states: Vec<SketchState>,
    /// Where each state is first mentioned.
    pub(crate) state_spans: Vec<Span>,
    numbers: FxHashMap<String, usize>,
    pub(crate) start: Option<usize>,
    pub(crate) moves: Vec<Move>,
    /// Present exactly for a pushdown automaton.
    pub(crate) stack: Option<Stack>,
}

#[derive(Clone, Default)]
pub(crate) struct Move {
    pub(crate) from: usize,
    pub(crate) to: usize,
    /// One character of each set, in a row.
    pub(crate) read: Vec<CharSet>,
    pub(crate) pop: Vec<String>,
    pub(crate) push: Vec<String>,
    pub(crate) span: Span,
}

pub(crate) struct Stack {
    /// Top first.
    pub(crate) initial: Vec<String>,
    pub(crate) accepts_when_empty: bool,
}

impl Written {
    fn read(text: &str, pushdown: bool, report: &mut Report) -> Option<Self> {
        let written = if is_xml(text) {
            jflap::read_machine(text, pushdown, report)?
        } else {
            parse::parse(text, pushdown, report)?
        };
        report.accept(Limit::STATES.check(written.states.len()).map_err(Diagnostic::from))?;
        Some(written)
    }

    /// The state with this name, which is added if it is new.
    pub(crate) fn state(&mut self, name: &str, span: Span) -> usize {
        self.number_of(name).unwrap_or_else(|| {
            self.numbers.insert(name.to_owned(), self.states.len());
            self.states.push(SketchState::new(name));
            self.state_spans.push(span);
            self.states.len() - 1
        })
    }

    pub(crate) fn number_of(&self, name: &str) -> Option<usize> {
        self.numbers.get(name).copied()
    }

    /// Adds a state called `name`, with primes if that is taken.
    pub(crate) fn fresh_state(&mut self, mut name: String, span: Span) -> usize {
        while self.numbers.contains_key(&name) {
            name.push('\'');
        }
        self.state(&name, span)
    }

    /// The start state, without which nothing can be run.
    fn require_start(&self, text: &str, report: &mut Report) -> Option<usize> {
        if self.start.is_none() && !report.has_errors() {
            let error = |message: &str| Diagnostic::error(message).at(Span::default());
            let first = self.moves.first().map_or(0, |first| first.from);
            report.add(match self.states.get(first).map(|state| label::state_name(&state.name)) {
                None => error("There is no machine yet. Expected a line `start: q0` and moves such as `q0, a -> q1`."),
                Some(_) if is_xml(text) => error("This JFLAP machine has no start state: mark one state as initial."),
                Some(name) => error("There is no start state. Expected a line such as `start: q0`.").replacing(
                    format!("Start from {name}"),
                    Span::default(),
                    format!("start: {name}\n"),
                ),
            });
        }
        self.start
    }

    fn warn_if_nothing_accepts(&self, report: &mut Report) {
        let by_empty_stack = self.stack.as_ref().is_some_and(|stack| stack.accepts_when_empty);
        if !by_empty_stack && !self.states.iter().any(|state| state.accepting) {
            report.add(Diagnostic::warning("No state accepts, so the language is empty."));
        }
    }
}
