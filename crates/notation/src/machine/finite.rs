use parsewalk_engine::Limit;
use parsewalk_engine::regular::{Edge, Nfa, State, Tag};

use super::{Move, SketchState, Written};
use crate::reading::Report;
use crate::{Diagnostic, Reading, Span};

/// A finite automaton with its place in the text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MachineText {
    /// A move that reads several characters has become a chain, whose inner states come after the written ones.
    pub nfa: Nfa,
    /// By state.
    pub names: Vec<String>,
    /// By state, if every state was given one.
    pub positions: Option<Vec<(f32, f32)>>,
    /// By edge.
    pub edge_spans: Vec<Span>,
}

/// Reads a finite automaton in arrow or δ notation, or from a JFLAP file.
///
/// ```
/// let machine = parsewalk_notation::read_machine("start: p\naccept: q\np, a -> p, q").value.unwrap();
/// assert!(machine.nfa.accepts("aa"));
/// ```
pub fn read_machine(text: &str) -> Reading<MachineText> {
    Report::run(text, |report| {
        let mut written = Written::read(text, false, report)?;
        let start = written.require_start(text, report)?;
        written.warn_if_nothing_accepts(report);
        let (mut edges, mut edge_spans) = (Vec::new(), Vec::new());
        let mut inner_counts = vec![0; written.states.len()];
        for made in std::mem::take(&mut written.moves) {
            let mut from = made.from;
            for step in 1..=made.read.len().max(1) {
                let to = if step >= made.read.len() { made.to } else { written.inner_state(&made, &mut inner_counts) };
                report.accept(Limit::STATES.check(written.states.len()).map_err(Diagnostic::from))?;
                edges.push(Edge { from: State::new(from), on: made.read.get(step - 1).cloned(), to: State::new(to) });
                edge_spans.push(made.span);
                from = to;
            }
        }
        let tags = written.states.iter().map(|state| state.accepting.then_some(Tag::ACCEPT)).collect();
        Some(MachineText {
            nfa: Nfa::new(State::new(start), tags, edges),
            positions: written.states.iter().map(|state| state.position).collect(),
            names: written.states.into_iter().map(|state| state.name).collect(),
            edge_spans,
        })
    })
}

impl Written {
    /// It has no position: there is seldom room for it in a drawing, so the whole is laid out afresh.
    fn inner_state(&mut self, made: &Move, counts: &mut [usize]) -> usize {
        counts[made.from] += 1;
        let stem: String = self.states[made.from].name.chars().take(20).collect();
        self.fresh_state(format!("{stem}.{}", counts[made.from]), made.span)
    }
}

/// Text that reads back as the same machine. The names must differ from each other.
pub fn write_machine(nfa: &Nfa, names: &[String]) -> String {
    let state =
        |state: State| SketchState { accepting: nfa.tag(state).is_some(), ..SketchState::new(&names[state.index()]) };
    let made = |edge: &Edge| Move {
        from: edge.from.index(),
        to: edge.to.index(),
        read: edge.on.iter().cloned().collect(),
        ..Move::default()
    };
    let moves = nfa.states().flat_map(|state| nfa.edges_from(state)).map(|(_, edge)| made(edge)).collect();
    Written { states: nfa.states().map(state).collect(), start: Some(nfa.start().index()), moves, ..Written::default() }
        .to_text()
}
