//! LALR(1) as it is taught: merge the LR(1) states that have the same core.

use super::{Automaton, Item, LrState};
use crate::grammar::{Grammar, TerminalSet};

/// The LR(1) states, grouped by their core.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Merged {
    /// For each LR(0) state, the LR(1) states that merge into it.
    pub members: Vec<Vec<LrState>>,
}

impl Merged {
    /// Finds the core of each LR(1) state.
    ///
    /// # Panics
    /// If the automata are not those of one grammar.
    pub fn new(lr0: &Automaton, lr1: &Automaton) -> Self {
        // For each LR(1) state, the LR(0) state that is its core.
        let mut core: Vec<LrState> = Vec::with_capacity(lr1.state_count());
        let mut members = vec![Vec::new(); lr0.state_count()];
        for state in lr1.states() {
            // The same symbols lead to a state and to its core.
            let follow = |(from, symbol): (LrState, _)| lr0.goto(core[from.index()], symbol).expect("one grammar");
            let own = lr1.origin(state).map_or(LrState::START, follow);
            core.push(own);
            members[own.index()].push(state);
        }
        Self { members }
    }

    /// The union of a kernel item's lookaheads over the members of `core`.
    pub fn lookaheads(&self, grammar: &Grammar, lr1: &Automaton, core: LrState, item: Item) -> TerminalSet {
        let mut union = TerminalSet::new(grammar);
        let kernels = self.members[core.index()].iter().flat_map(|&member| lr1.kernel(member));
        kernels.filter(|&(other, _)| other == item).for_each(|(_, set)| union.add_all(set));
        union
    }
}
