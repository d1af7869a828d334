//! A relay is a state that only ε-edges enter, and that does nothing but pass on by one ε-edge. Thompson's automaton
//! for `a|b|c|…` ends in a chain of them as long as the union, and every alternative's ε-closure runs along it.

use super::{Edge, Nfa, State};

impl Nfa {
    /// The same states, with every ε-edge to a relay led on to the end of its chain. The ε-closure of a move then lacks
    /// only relays, which follow from the states that it has: two closures are equal exactly if they were before.
    pub(super) fn bypassing_relays(&self) -> Self {
        let mut passes_to: Vec<Option<State>> = self.states().map(|state| self.only_successor(state)).collect();
        let entered_otherwise = self.edges().iter().filter(|edge| edge.on.is_some()).map(|edge| edge.to);
        for state in entered_otherwise.chain([self.start()]) {
            passes_to[state.index()] = None;
        }

        let mut ends: Vec<State> = self.states().collect();
        let mut chain = Vec::new();
        for mut state in self.states() {
            // Taking each link as it is followed makes this linear, and ends a cycle.
            while let Some(next) = passes_to[state.index()].take() {
                chain.push(state);
                state = next;
            }
            let end = ends[state.index()];
            chain.drain(..).for_each(|relay| ends[relay.index()] = end);
        }

        let edges = self.edges().iter().map(|edge| Edge { to: ends[edge.to.index()], ..edge.clone() });
        Self::new(self.start(), self.states().map(|state| self.tag(state)).collect(), edges.collect())
    }

    fn only_successor(&self, state: State) -> Option<State> {
        let mut edges = self.edges_from(state);
        let (_, edge) = edges.next()?;
        (edge.on.is_none() && edges.next().is_none() && self.tag(state).is_none()).then_some(edge.to)
    }
}
