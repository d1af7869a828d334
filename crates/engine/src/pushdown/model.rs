use rustc_hash::FxHashSet;

use crate::Limit;
use crate::index::index_type;
use crate::regular::{CharSet, Nfa, State, meant_word};

index_type! {
    /// A symbol of a machine's stack alphabet.
    StackSymbol
}

/// When a machine that has read all its input accepts it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Acceptance {
    /// In an accepting state, whatever is on the stack.
    FinalState,
    /// With nothing on the stack, in whatever state.
    EmptyStack,
}

/// A move. Each of its three strings may be empty, or longer than one.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Transition {
    /// Where it starts.
    pub from: State,
    /// One character of each set, in a row.
    pub read: Vec<CharSet>,
    /// What must be on top of the stack, and is taken off.
    pub pop: Vec<StackSymbol>,
    /// Where it leads.
    pub to: State,
    /// What is put on in its place.
    pub push: Vec<StackSymbol>,
}

impl Transition {
    /// Whether the input starts with what it reads.
    pub(super) fn reads(&self, input: &[char]) -> bool {
        self.read.len() <= input.len() && self.read.iter().zip(input).all(|(set, &character)| set.contains(character))
    }
}

/// A nondeterministic pushdown automaton. Every state and symbol that it mentions must have a name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pda {
    /// The name of each state.
    pub states: Vec<String>,
    /// The name of each stack symbol.
    pub symbols: Vec<String>,
    /// The start state.
    pub start: State,
    /// What is on the stack at the start.
    pub initial_stack: Vec<StackSymbol>,
    /// By state. It counts only for [`Acceptance::FinalState`].
    pub accepting: Vec<bool>,
    /// How it accepts.
    pub acceptance: Acceptance,
    /// Its moves.
    pub transitions: Vec<Transition>,
}

impl Pda {
    /// A finite automaton is one that never uses its stack. Transitions are in the order of the edges.
    pub fn from_nfa(nfa: &Nfa, names: &[String]) -> Self {
        let transition = |edge: &crate::regular::Edge| Transition {
            from: edge.from,
            read: edge.on.iter().cloned().collect(),
            pop: Vec::new(),
            to: edge.to,
            push: Vec::new(),
        };
        Self {
            states: names.to_vec(),
            symbols: Vec::new(),
            start: nfa.start(),
            initial_stack: Vec::new(),
            accepting: nfa.states().map(|state| nfa.tag(state).is_some()).collect(),
            acceptance: Acceptance::FinalState,
            transitions: nfa.edges().iter().map(transition).collect(),
        }
    }

    /// The characters of a word, but for white space if the machine reads none: `id + id` is `id+id`.
    pub fn tape(&self, word: &str) -> Vec<char> {
        let mut sets = self.transitions.iter().flat_map(|transition| &transition.read);
        let word = meant_word(word, sets.clone());
        let reads_spaces = sets.any(|set| [' ', '\t', '\n'].iter().any(|&space| set.contains(space)));
        word.chars().filter(|character| reads_spaces || !character.is_whitespace()).collect()
    }

    /// Up to `most` pairs of different moves that apply to one configuration. With none, it is deterministic.
    /// A move that is written twice counts once.
    pub fn competing(&self, most: usize) -> Result<Vec<(usize, usize)>, Limit> {
        const WORK: Limit = Limit::new(100_000_000, "pairs of moves to compare");
        let mut seen = FxHashSet::default();
        let mut order: Vec<usize> =
            (0..self.transitions.len()).filter(|&at| seen.insert(&self.transitions[at])).collect();
        // Sorted so, the moves whose pops begin with a move's own come right after it.
        order.sort_by_key(|&at| (self.transitions[at].from, &self.transitions[at].pop));
        let overlap = |one: &CharSet, other: &CharSet| {
            one.as_single().map_or_else(|| !one.intersection(other).is_empty(), |only| other.contains(only))
        };
        let (mut pairs, mut work) = (Vec::new(), 0);
        for (place, &first) in order.iter().enumerate() {
            let one = &self.transitions[first];
            let later = order[place + 1..].iter().map(|&second| (second, &self.transitions[second]));
            for (second, other) in
                later.take_while(|(_, other)| other.from == one.from && other.pop.starts_with(&one.pop))
            {
                work += 1;
                if one.read.iter().zip(&other.read).all(|(left, right)| overlap(left, right)) {
                    pairs.push((first.min(second), first.max(second)));
                }
            }
            if pairs.len() >= most {
                break;
            }
            WORK.check(work)?;
        }
        pairs.sort_unstable();
        pairs.truncate(most);
        Ok(pairs)
    }

    /// For each state, the positions of the moves that leave it.
    pub(super) fn outgoing(&self) -> Vec<Vec<u32>> {
        let mut outgoing = vec![Vec::new(); self.states.len()];
        self.transitions
            .iter()
            .enumerate()
            .for_each(|(at, transition)| outgoing[transition.from.index()].push(at as u32));
        outgoing
    }

    pub(super) fn accepts_in(&self, state: State, stack_is_empty: bool) -> bool {
        match self.acceptance {
            Acceptance::FinalState => self.accepting[state.index()],
            Acceptance::EmptyStack => stack_is_empty,
        }
    }
}
