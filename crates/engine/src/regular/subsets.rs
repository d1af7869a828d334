//! The subset construction: each state of the DFA is a set of states that the NFA can be in.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{Class, Dfa, Nfa, State};
use crate::{Limit, Recorder};

/// One cell of the transition table was filled: `Dtran[from, class] = ε-closure(move(from, class))`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SubsetEvent {
    /// The DFA state that is being marked.
    pub from: State,
    /// The input symbol.
    pub class: Class,
    /// `None` for the empty set.
    pub to: Option<State>,
    /// Whether the set had not been seen before.
    pub is_new: bool,
}

/// A DFA, and the NFA states behind each of its own.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Subsets {
    /// States are in order of discovery.
    pub dfa: Dfa,
    /// By DFA state, its set without the relays.
    sets: Vec<Vec<State>>,
}

impl Subsets {
    /// The states of `nfa`, from which this was built, that a state of the DFA stands for, sorted.
    pub fn members(&self, nfa: &Nfa, state: State) -> Vec<State> {
        nfa.epsilon_closure(self.abridged(state))
    }

    /// Enough of the members to give the rest by ε-closure, and all that accept or read a character.
    pub(crate) fn abridged(&self, state: State) -> &[State] {
        &self.sets[state.index()]
    }
}

/// Builds the DFA for an NFA.
pub fn subset_construction(nfa: &Nfa, recorder: &mut impl Recorder<SubsetEvent>) -> Result<Subsets, Limit> {
    // The one departure from the textbook. The DFA is the same, but a long union no longer takes quadratic space.
    let nfa = &nfa.bypassing_relays();
    let alphabet = nfa.alphabet()?;
    let mut work = 0;
    let mut labelled_moves = vec![Vec::new(); nfa.state_count()];
    for edge in nfa.edges() {
        let classes = edge.on.as_ref().map(|set| alphabet.classes_in(set)).unwrap_or_default();
        work += classes.len();
        Limit::TRANSITIONS.check(work)?;
        labelled_moves[edge.from.index()].extend(classes.into_iter().map(|class| (class, edge.to)));
    }

    let mut dstates = IndexSet::<Vec<State>, FxBuildHasher>::default();
    dstates.insert(nfa.epsilon_closure(&[nfa.start()]));
    let mut dtran = Vec::new();
    let mut moves = vec![Vec::new(); alphabet.classes().len()];
    let mut seen = vec![false; nfa.state_count()];

    let mut marked = 0;
    while let Some(unmarked) = dstates.get_index(marked) {
        // move(T, a) for every a, in one walk over T.
        for &(class, to) in unmarked.iter().flat_map(|state| &labelled_moves[state.index()]) {
            moves[class.index()].push(to);
        }
        for (class, set) in alphabet.classes().zip(&mut moves) {
            work += set.len();
            nfa.close(set, &mut seen);
            work += set.len();
            let known = dstates.get_index_of(set);
            let is_new = known.is_none() && !set.is_empty();
            let to = if is_new { Some(dstates.insert_full(set.clone()).0) } else { known }.map(State::new);
            dtran.push(to);
            recorder.record(|| SubsetEvent { from: State::new(marked), class, to, is_new });
            set.clear();
            Limit::STATES.check(dstates.len())?;
            Limit::MEMBERS.check(work)?;
        }
        Limit::TRANSITIONS.check(dtran.len())?;
        marked += 1;
    }

    let tags = dstates.iter().map(|set| nfa.tag_of(set)).collect();
    Ok(Subsets { dfa: Dfa::new(alphabet, tags, dtran), sets: dstates.into_iter().collect() })
}
