//! Machines that are made from grammars and from other machines.

use rustc_hash::FxHashSet;

use super::{Acceptance, Pda, StackSymbol, Transition};
use crate::grammar::{Grammar, ProductionId, Symbol, Terminal};
use crate::regular::{CharSet, State};

/// Why a move is there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// Replaces a head by its body.
    Expand(ProductionId),
    /// Reads the terminal that is on top.
    Match(Terminal),
    /// Reads a terminal on to the stack.
    Shift(Terminal),
    /// Replaces a body by its head.
    Reduce(ProductionId),
    /// Accepts when only the start symbol is left.
    Done,
    /// Is a move of the original machine.
    Kept,
    /// Puts the original's stack on a new bottom marker, and starts it.
    Begin,
    /// Leaves an accepting state of the original, in order to empty the stack.
    Leave,
    /// Pops whatever is on top.
    Drain,
    /// Sees the marker, so the original's stack is empty, and goes to the accepting state.
    Finish,
}

/// A machine, with a reason for each move.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Construction {
    /// The machine.
    pub pda: Pda,
    /// One for each of its transitions.
    pub purposes: Vec<Purpose>,
}

/// One state, with the rest of a leftmost derivation on the stack. Accepts by empty stack.
pub fn top_down(grammar: &Grammar) -> Construction {
    let mut built = Construction::for_grammar(grammar, Acceptance::EmptyStack);
    let (q, on_stack) = (built.pda.start, |symbol| stack_symbol(grammar, symbol));
    built.pda.initial_stack = vec![on_stack(grammar.start().into())];
    for (id, production) in grammar.productions() {
        let body = production.body.iter().copied().map(on_stack).collect();
        built.add(Purpose::Expand(id), (q, vec![], vec![on_stack(production.head.into())]), (q, body));
    }
    for terminal in grammar.terminals() {
        built.add(
            Purpose::Match(terminal),
            (q, spelling(grammar, terminal), vec![on_stack(terminal.into())]),
            (q, vec![]),
        );
    }
    built
}

/// Shifts and reduces by guessing, so a run is a rightmost derivation in reverse. Accepts by final state.
pub fn bottom_up(grammar: &Grammar) -> Construction {
    let mut built = Construction::for_grammar(grammar, Acceptance::FinalState);
    let (q, on_stack) = (built.pda.start, |symbol| stack_symbol(grammar, symbol));
    let (bottom, end) = (built.add_symbol("$"), built.add_state("f", true));
    built.pda.initial_stack = vec![bottom];
    for terminal in grammar.terminals() {
        built.add(
            Purpose::Shift(terminal),
            (q, spelling(grammar, terminal), vec![]),
            (q, vec![on_stack(terminal.into())]),
        );
    }
    for (id, production) in grammar.productions() {
        let body = production.body.iter().rev().copied().map(on_stack).collect();
        built.add(Purpose::Reduce(id), (q, vec![], body), (q, vec![on_stack(production.head.into())]));
    }
    built.add(Purpose::Done, (q, vec![], vec![on_stack(grammar.start().into()), bottom]), (end, vec![]));
    built
}

/// A machine for the same language that accepts in the other way. The original's states, symbols and moves come first.
pub fn switch_acceptance(original: &Pda) -> Construction {
    let mut built = Construction { pda: original.clone(), purposes: vec![Purpose::Kept; original.transitions.len()] };
    built.pda.accepting.fill(false);
    let (marker, start) = (built.add_symbol("$"), built.add_state("start", false));
    (built.pda.start, built.pda.initial_stack) = (start, vec![marker]);
    built.add(
        Purpose::Begin,
        (start, vec![], vec![marker]),
        (original.start, [&original.initial_stack[..], &[marker]].concat()),
    );
    let states = (0..original.states.len()).map(State::new);
    if original.acceptance == Acceptance::FinalState {
        built.pda.acceptance = Acceptance::EmptyStack;
        let drain = built.add_state("drain", false);
        for state in states.filter(|state| original.accepting[state.index()]) {
            built.add(Purpose::Leave, (state, vec![], vec![]), (drain, vec![]));
        }
        for symbol in (0..built.pda.symbols.len()).map(StackSymbol::new) {
            built.add(Purpose::Drain, (drain, vec![], vec![symbol]), (drain, vec![]));
        }
    } else {
        built.pda.acceptance = Acceptance::FinalState;
        let end = built.add_state("end", true);
        states.for_each(|state| built.add(Purpose::Finish, (state, vec![], vec![marker]), (end, vec![])));
    }
    built
}

impl Construction {
    /// The one state `q`, and the grammar's symbols in the order of [`stack_symbol`].
    fn for_grammar(grammar: &Grammar, acceptance: Acceptance) -> Self {
        let mut taken = FxHashSet::default();
        let all = grammar.terminals().map(Symbol::from).chain(grammar.nonterminals().map(Symbol::from));
        let symbols =
            all.map(|symbol| primed_until(grammar.name(symbol), |name| taken.insert(name.to_owned()))).collect();
        let pda = Pda {
            states: vec!["q".into()],
            symbols,
            start: State::new(0),
            initial_stack: Vec::new(),
            accepting: vec![false],
            acceptance,
            transitions: Vec::new(),
        };
        Self { pda, purposes: Vec::new() }
    }

    /// Takes the two sides of `δ(from, read, pop) ∋ (to, push)`.
    fn add(
        &mut self,
        purpose: Purpose,
        (from, read, pop): (State, Vec<CharSet>, Vec<StackSymbol>),
        (to, push): (State, Vec<StackSymbol>),
    ) {
        self.pda.transitions.push(Transition { from, read, pop, to, push });
        self.purposes.push(purpose);
    }

    fn add_state(&mut self, name: &str, accepting: bool) -> State {
        self.pda.states.push(primed_until(name, |name| self.pda.states.iter().all(|other| other != name)));
        self.pda.accepting.push(accepting);
        State::new(self.pda.states.len() - 1)
    }

    fn add_symbol(&mut self, name: &str) -> StackSymbol {
        self.pda.symbols.push(primed_until(name, |name| self.pda.symbols.iter().all(|other| other != name)));
        StackSymbol::new(self.pda.symbols.len() - 1)
    }
}

fn primed_until(name: &str, mut is_free: impl FnMut(&str) -> bool) -> String {
    let mut name = name.to_owned();
    while !is_free(&name) {
        name.push('\'');
    }
    name
}

fn stack_symbol(grammar: &Grammar, symbol: Symbol) -> StackSymbol {
    StackSymbol::new(match symbol {
        Symbol::Terminal(terminal) => terminal.index(),
        Symbol::Nonterminal(nonterminal) => grammar.terminals().len() + nonterminal.index(),
    })
}

/// A terminal is read as its characters, but for spaces between words, which [`Pda::tape`] drops.
fn spelling(grammar: &Grammar, terminal: Terminal) -> Vec<CharSet> {
    let name = grammar.name(terminal);
    name.chars().filter(|c| !c.is_whitespace() || name.trim().is_empty()).map(CharSet::single).collect()
}
