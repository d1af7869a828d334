//! A pushdown automaton with the words and labels under which it is shown.

use std::collections::BTreeMap;

use parsewalk_engine::pushdown::{Acceptance, Pda, StackSymbol, Transition};
use parsewalk_engine::regular::State;
use parsewalk_figure::*;
use parsewalk_notation::charset_label;

use crate::automata::short_name;
use crate::regular::graphs::nfa_key;
use crate::words::{cut, excerpt, or_sign};

pub(super) fn move_key(transition: usize) -> Key {
    Key::of('e', transition)
}

/// An arrow's id is its position among the transitions.
pub(super) struct PdaGraph {
    pub(super) pda: Pda,
    pub(super) places: Vec<Point>,
    pub(super) arches: BTreeMap<usize, f32>,
    outgoing: Vec<Vec<usize>>,
    /// What stands between stack symbols: a space if any has a long name.
    gap: &'static str,
}

impl PdaGraph {
    pub(super) fn new(pda: Pda) -> Self {
        let mut outgoing = vec![Vec::new(); pda.states.len()];
        pda.transitions
            .iter()
            .enumerate()
            .for_each(|(position, transition)| outgoing[transition.from.index()].push(position));
        let gap = if pda.symbols.iter().any(|name| name.chars().count() > 1) { " " } else { "" };
        Self { pda, places: Vec::new(), arches: BTreeMap::new(), outgoing, gap }
    }

    /// A finite automaton has none.
    pub(super) fn has_stack(&self) -> bool {
        !self.pda.symbols.is_empty() || self.pda.acceptance == Acceptance::EmptyStack
    }

    pub(super) fn name(&self, state: State) -> Rich {
        short_name(&self.pda.states[state.index()])
    }

    pub(super) fn symbol(&self, symbol: StackSymbol) -> Rich {
        Rich::nonterminal(excerpt(&self.pda.symbols[symbol.index()], 20))
    }

    /// Top first, or ε.
    pub(super) fn string(&self, symbols: impl IntoIterator<Item = StackSymbol>, most: usize) -> Rich {
        or_sign(cut(symbols.into_iter().map(|symbol| self.symbol(symbol)), self.gap, most), "ε")
    }

    pub(super) fn popped(&self, transition: &Transition) -> Rich {
        self.string(transition.pop.iter().copied(), 12)
    }

    pub(super) fn pushed(&self, transition: &Transition) -> Rich {
        self.string(transition.push.iter().copied(), 12)
    }

    pub(super) fn read(&self, transition: &Transition) -> Rich {
        or_sign(cut(transition.read.iter().map(|set| Rich::terminal(excerpt(&charset_label(set), 20))), "", 12), "ε")
    }

    /// `a, Z → aZ`
    pub(super) fn label(&self, transition: &Transition) -> Rich {
        match self.has_stack() {
            true => rich![
                self.read(transition),
                Rich::code(", "),
                self.popped(transition),
                Rich::code(" → "),
                self.pushed(transition)
            ],
            false => self.read(transition),
        }
    }

    /// `δ(q0, a, Z) ∋ (q0, aZ)` in the words of the source: `q0, a, Z → q0, aZ`.
    pub(super) fn spell(&self, transition: usize) -> Rich {
        let made = &self.pda.transitions[transition];
        let left = Rich::join([self.name(made.from), self.read(made), self.popped(made)], ", ");
        rich![left, Rich::code(" → "), Rich::join([self.name(made.to), self.pushed(made)], ", ")]
    }

    /// The first `rows` moves. `remark` fills a last column, if `remark_heading` names one.
    pub(super) fn table<'a>(
        &'a self,
        rows: usize,
        remark_heading: Option<&str>,
        dress: impl Fn(usize) -> (Look, Rich) + 'a,
    ) -> TableSpec<'a> {
        let mut columns = vec![
            Column::left("In", 2),
            Column::centred("Read", 2),
            Column::centred("Pop", 2),
            Column::left("To", 2).divided(true),
            Column::left("Push", 5),
        ];
        columns.extend(remark_heading.map(|heading| Column::left(heading, 6).divided(true)));
        TableSpec::new(columns, rows, move |row, column| {
            let (made, (look, remark)) = (&self.pda.transitions[row], dress(row));
            let text = match column {
                0 => self.name(made.from),
                1 => self.read(made),
                2 => self.popped(made),
                3 => self.name(made.to),
                4 => self.pushed(made),
                _ => remark,
            };
            Cell::from(text.toned(look.tone.when(column < 3))).linked(look.link)
        })
    }
}

impl Graph for PdaGraph {
    fn state_count(&self) -> usize {
        self.pda.states.len()
    }

    fn node(&self, state: usize) -> Node {
        let accepting = self.pda.accepting[state] && self.pda.acceptance == Acceptance::FinalState;
        let state = State::new(state);
        Node::state(self.name(state), state == self.pda.start, accepting).linked(Link::key(nfa_key(state)))
    }

    fn arrows(&self, from: usize) -> Vec<Arrow> {
        let arrow = |&id: &usize| {
            let transition = &self.pda.transitions[id];
            Arrow::new(id, from, transition.to.index(), self.label(transition)).arched(self.arches.get(&id).copied())
        };
        self.outgoing[from].iter().map(arrow).collect()
    }

    fn place(&self, state: usize) -> Option<Point> {
        self.places.get(state).copied()
    }
}
