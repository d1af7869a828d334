//! The subset construction: each state of the DFA is a set of states that the NFA can be in.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{Alphabet, Class, Dfa, Nfa, State};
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
    let mut table = Table::new(nfa, &alphabet)?;
    let mut marked = 0;
    while marked < table.dstates.len() {
        table.fill_row(State::new(marked), recorder)?;
        marked += 1;
    }
    let Table { dstates, dtran, .. } = table;
    let tags = dstates.iter().map(|set| nfa.tag_of(set)).collect();
    Ok(Subsets { dfa: Dfa::new(alphabet, tags, dtran), sets: dstates.into_iter().collect() })
}

struct Table<'a> {
    nfa: &'a Nfa,
    /// By NFA state, what it reads and where that leads.
    labelled_moves: Vec<Vec<(Class, State)>>,
    dstates: IndexSet<Vec<State>, FxBuildHasher>,
    dtran: Vec<Option<State>>,
    work: usize,
    /// By class, room for the sets of one row.
    moves: Vec<Vec<State>>,
    seen: Vec<bool>,
}

impl<'a> Table<'a> {
    /// Holds the start state, unmarked.
    fn new(nfa: &'a Nfa, alphabet: &Alphabet) -> Result<Self, Limit> {
        let mut work = 0;
        let mut labelled_moves = vec![Vec::new(); nfa.state_count()];
        for edge in nfa.edges() {
            let classes = edge.on.as_ref().map(|set| alphabet.classes_in(set)).unwrap_or_default();
            work += classes.len();
            Limit::TRANSITIONS.check(work)?;
            labelled_moves[edge.from.index()].extend(classes.into_iter().map(|class| (class, edge.to)));
        }
        let dstates = IndexSet::from_iter([nfa.epsilon_closure(&[nfa.start()])]);
        let (moves, seen) = (vec![Vec::new(); alphabet.classes().len()], vec![false; nfa.state_count()]);
        Ok(Self { nfa, labelled_moves, dstates, dtran: Vec::new(), work, moves, seen })
    }

    // A browser puts optimised code to use only at a call, so this must stay one.
    #[inline(never)]
    fn fill_row(&mut self, from: State, recorder: &mut impl Recorder<SubsetEvent>) -> Result<(), Limit> {
        // move(T, a) for every a, in one walk over T.
        for &(class, to) in self.dstates[from.index()].iter().flat_map(|state| &self.labelled_moves[state.index()]) {
            self.moves[class.index()].push(to);
        }
        for (class, set) in self.moves.iter_mut().enumerate() {
            self.work += set.len();
            self.nfa.close(set, &mut self.seen);
            self.work += set.len();
            let known = self.dstates.get_index_of(set);
            let is_new = known.is_none() && !set.is_empty();
            let to = if is_new { Some(self.dstates.insert_full(set.clone()).0) } else { known }.map(State::new);
            self.dtran.push(to);
            recorder.record(|| SubsetEvent { from, class: Class::new(class), to, is_new });
            set.clear();
            Limit::STATES.check(self.dstates.len())?;
            Limit::MEMBERS.check(self.work)?;
        }
        Limit::TRANSITIONS.check(self.dtran.len())
    }
}
