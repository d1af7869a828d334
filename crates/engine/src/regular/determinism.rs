//! Whether an automaton that was given as an NFA is a DFA already.

use super::{Dfa, Nfa, State};
use crate::Limit;

/// A place at which a machine has a choice. Edges are positions in [`Nfa::edges`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Nondeterminism {
    /// This edge may be taken without reading.
    Epsilon(usize),
    /// These two edges leave one state for different ones, and both read this character.
    Overlap(usize, usize, char),
}

impl Nfa {
    /// Every ε-edge, and at least one overlap for each state that has any. A missing move is no choice.
    pub fn nondeterminism(&self) -> Vec<Nondeterminism> {
        let mut found = Vec::new();
        for state in self.states() {
            let mut ranges = Vec::new();
            for (position, edge) in self.edges_from(state) {
                match &edge.on {
                    None => found.push(Nondeterminism::Epsilon(position)),
                    Some(set) => ranges.extend(set.ranges().iter().map(|&(low, high)| (low, position, high))),
                }
            }
            ranges.sort_unstable();
            // Of the ranges so far, the one that ends last.
            let mut widest: Option<(char, usize)> = None;
            for (low, edge, high) in ranges {
                if let Some((_, other)) =
                    widest.filter(|&(end, other)| low <= end && self.edges()[other].to != self.edges()[edge].to)
                {
                    found.push(Nondeterminism::Overlap(other.min(edge), other.max(edge), low));
                }
                widest = widest.max(Some((high, edge)));
            }
        }
        found
    }

    /// The same machine as a DFA, if it is one, with the state that each of the DFA's is. Only the start moves, to
    /// the front, and unreachable states are kept.
    pub fn as_dfa(&self) -> Result<Option<(Dfa, Vec<State>)>, Limit> {
        if !self.nondeterminism().is_empty() {
            return Ok(None);
        }
        let alphabet = self.alphabet()?;
        let width = alphabet.classes().len();
        Limit::TRANSITIONS.check(width.saturating_mul(self.state_count()))?;
        let order: Vec<State> =
            [self.start()].into_iter().chain(self.states().filter(|&state| state != self.start())).collect();
        let place =
            |state: State| if state == self.start() { 0 } else { state.index() + usize::from(state < self.start()) };
        let mut table = vec![None; width * order.len()];
        for edge in self.edges() {
            for class in edge.on.iter().flat_map(|set| alphabet.classes_in(set)) {
                table[place(edge.from) * width + class.index()] = Some(State::new(place(edge.to)));
            }
        }
        let tags = order.iter().map(|&state| self.tag(state)).collect();
        Ok(Some((Dfa::new(alphabet, tags, table), order)))
    }

    /// For each state, whether some path from the start leads to it.
    pub fn reachable(&self) -> Vec<bool> {
        let mut reached = vec![false; self.state_count()];
        let mut pending = vec![self.start()];
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut reached[state.index()], true) {
                pending.extend(self.edges_from(state).map(|(_, edge)| edge.to));
            }
        }
        reached
    }
}
