use parsewalk_engine::pushdown::{Acceptance, Pda, StackSymbol, Transition};
use parsewalk_engine::regular::State;
use rustc_hash::FxHashMap;

use super::{Move, SketchState, Stack, Written};
use crate::reading::Report;
use crate::{Reading, Span};

/// A pushdown automaton with its place in the text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PushdownText {
    pub pda: Pda,
    /// By state, if every state was given one.
    pub positions: Option<Vec<(f32, f32)>>,
    /// By transition.
    pub move_spans: Vec<Span>,
}

/// Reads a pushdown automaton in arrow or δ notation, or from a JFLAP file.
///
/// ```
/// let text = "start: q\nstack: Z\naccept: empty stack\nq, a, Z -> q, ZZ\nq, b, Z -> q, ε";
/// let pda = parsewalk_notation::read_pushdown(text).value.unwrap().pda;
/// assert!(pda.run(&pda.tape("abb")).unwrap().accepted);
/// ```
pub fn read_pushdown(text: &str) -> Reading<PushdownText> {
    Report::run(text, |report| {
        let written = Written::read(text, true, report)?;
        let start = written.require_start(text, report)?;
        written.warn_if_nothing_accepts(report);
        let stack = written.stack.as_ref()?;
        let (mut symbols, mut numbers) = (Vec::new(), FxHashMap::default());
        let mut number = |names: &[String]| -> Vec<StackSymbol> {
            let one = |name: &String| {
                *numbers.entry(name.clone()).or_insert_with(|| {
                    symbols.push(name.clone());
                    StackSymbol::new(symbols.len() - 1)
                })
            };
            names.iter().map(one).collect()
        };
        let initial_stack = number(&stack.initial);
        let transition = |made: &Move| Transition {
            from: State::new(made.from),
            read: made.read.clone(),
            pop: number(&made.pop),
            to: State::new(made.to),
            push: number(&made.push),
        };
        let transitions = written.moves.iter().map(transition).collect();
        let pda = Pda {
            states: written.states.iter().map(|state| state.name.clone()).collect(),
            symbols,
            start: State::new(start),
            initial_stack,
            accepting: written.states.iter().map(|state| state.accepting).collect(),
            acceptance: if stack.accepts_when_empty { Acceptance::EmptyStack } else { Acceptance::FinalState },
            transitions,
        };
        let positions = written.states.iter().map(|state| state.position).collect();
        Some(PushdownText { pda, positions, move_spans: written.moves.iter().map(|made| made.span).collect() })
    })
}

/// Text that reads back as the same machine, though its stack symbols may be numbered otherwise.
pub fn write_pushdown(pda: &Pda) -> String {
    let names = |string: &[StackSymbol]| string.iter().map(|symbol| pda.symbols[symbol.index()].clone()).collect();
    let made = |transition: &Transition| Move {
        from: transition.from.index(),
        to: transition.to.index(),
        read: transition.read.clone(),
        pop: names(&transition.pop),
        push: names(&transition.push),
        span: Span::default(),
    };
    let written = Written {
        states: pda
            .states
            .iter()
            .zip(&pda.accepting)
            .map(|(name, &accepting)| SketchState { accepting, ..SketchState::new(name) })
            .collect(),
        start: Some(pda.start.index()),
        moves: pda.transitions.iter().map(made).collect(),
        stack: Some(Stack {
            initial: names(&pda.initial_stack),
            accepts_when_empty: pda.acceptance == Acceptance::EmptyStack,
        }),
        ..Written::default()
    };
    written.to_text()
}
