use std::collections::VecDeque;

use super::{Alphabet, Class, Edge, Nfa, State, Tag};

/// A deterministic finite automaton. State 0 starts, and a missing transition leads to a dead state that is left out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    alphabet: Alphabet,
    tags: Vec<Option<Tag>>,
    table: Vec<Option<State>>,
}

/// A, B, … Z, AA, AB, …: the textbook's names for the states of a DFA.
pub fn letter_name(state: State) -> String {
    let mut letters = Vec::new();
    let mut rest = state.index() + 1;
    while rest > 0 {
        letters.push(char::from(b'A' + ((rest - 1) % 26) as u8));
        rest = (rest - 1) / 26;
    }
    letters.iter().rev().collect()
}

impl Dfa {
    /// Where every run begins.
    pub const START: State = State::new(0);

    /// `table` has a row for each of `tags` and a column for each class.
    ///
    /// # Panics
    /// If there is no state, or the table has another shape or names a state that is not there.
    pub fn new(alphabet: Alphabet, tags: Vec<Option<Tag>>, table: Vec<Option<State>>) -> Self {
        assert!(!tags.is_empty() && table.len() == tags.len() * alphabet.classes().len());
        assert!(table.iter().flatten().all(|state| state.index() < tags.len()));
        Self { alphabet, tags, table }
    }

    /// The input symbols.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.tags.len()
    }

    /// Every state, in order.
    pub fn states(&self) -> impl ExactSizeIterator<Item = State> + Clone + use<> {
        (0..self.tags.len()).map(State::new)
    }

    /// What a state accepts, if it is accepting.
    pub fn tag(&self, state: State) -> Option<Tag> {
        self.tags[state.index()]
    }

    /// A state's successors, by class.
    pub(crate) fn row(&self, state: State) -> &[Option<State>] {
        let width = self.alphabet.classes().len();
        &self.table[state.index() * width..][..width]
    }

    /// The successor on a class.
    pub fn next(&self, state: State, class: Class) -> Option<State> {
        self.row(state)[class.index()]
    }

    /// The successor on a character.
    pub fn step(&self, state: State, character: char) -> Option<State> {
        self.next(state, self.alphabet.class_of(character)?)
    }

    /// Whether the word is in the language.
    pub fn accepts(&self, word: &str) -> bool {
        word.chars().try_fold(Self::START, |state, next| self.step(state, next)).and_then(|end| self.tag(end)).is_some()
    }

    /// Every transition, row by row.
    pub(crate) fn transitions(&self) -> impl Iterator<Item = (State, Class, State)> {
        self.states().flat_map(move |from| {
            self.alphabet.classes().filter_map(move |class| Some((from, class, self.next(from, class)?)))
        })
    }

    /// Whether no transition is missing.
    pub(crate) fn is_complete(&self) -> bool {
        self.table.iter().all(Option::is_some)
    }

    /// The same machine with the dead state added as its last, if a transition was missing.
    pub fn completed(&self) -> Self {
        let mut complete = self.clone();
        if !self.is_complete() {
            let dead = State::new(self.state_count());
            complete.tags.push(None);
            complete.table.extend(self.alphabet.classes().map(|_| None));
            complete.table.iter_mut().for_each(|target| *target = target.or(Some(dead)));
        }
        complete
    }

    /// The same states, with one edge for each transition, row by row.
    pub fn to_nfa(&self) -> Nfa {
        let edge = |(from, class, to)| Edge { from, on: Some(self.alphabet.set(class).clone()), to };
        Nfa::new(Self::START, self.tags.clone(), self.transitions().map(edge).collect())
    }

    /// For each state, whether some word leads to it.
    pub fn reachable(&self) -> Vec<bool> {
        let mut reached = vec![false; self.state_count()];
        let mut pending = vec![Self::START];
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut reached[state.index()], true) {
                pending.extend(self.row(state).iter().flatten());
            }
        }
        reached
    }

    /// For each state, the length of the shortest word that it accepts.
    pub fn distances_to_accept(&self) -> Vec<Option<usize>> {
        let mut sources = vec![Vec::new(); self.state_count()];
        self.transitions().for_each(|(from, _, to)| sources[to.index()].push(from));
        let mut distances: Vec<Option<usize>> = self.tags.iter().map(|tag| tag.map(|_| 0)).collect();
        let mut queue: VecDeque<State> = self.states().filter(|&state| self.tag(state).is_some()).collect();
        while let Some(state) = queue.pop_front() {
            let further = distances[state.index()].map(|distance| distance + 1);
            for &source in &sources[state.index()] {
                if distances[source.index()].is_none() {
                    distances[source.index()] = further;
                    queue.push_back(source);
                }
            }
        }
        distances
    }
}
