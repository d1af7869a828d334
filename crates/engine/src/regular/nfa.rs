use super::{Alphabet, CharSet};
use crate::index::index_type;
use crate::{Limit, Recorder, Silent};

index_type! {
    /// A state of a finite automaton.
    State
}
index_type! {
    /// What an accepting state accepts: the number of a token rule. Where several apply, the lowest wins.
    Tag
}

impl Tag {
    /// The tag of a machine that only says yes or no.
    pub const ACCEPT: Self = Self::new(0);
}

/// A move.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edge {
    /// Where it starts.
    pub from: State,
    /// The characters of which it reads one; `None` for ε.
    pub on: Option<CharSet>,
    /// Where it leads.
    pub to: State,
}

/// The states that are active after one more character, or before the first.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RunEvent {
    /// Those reached by the character itself, sorted.
    pub moved: Vec<State>,
    /// Their ε-closure, sorted.
    pub active: Vec<State>,
}

/// A nondeterministic finite automaton with ε-moves.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Nfa {
    start: State,
    tags: Vec<Option<Tag>>,
    edges: Vec<Edge>,
    outgoing: Vec<Vec<u32>>,
    epsilon_targets: Vec<Vec<State>>,
}

impl Nfa {
    /// A machine with one state for each of `tags`, accepting where there is a tag.
    ///
    /// # Panics
    /// If the start or an end of an edge is not one of those states.
    pub fn new(start: State, tags: Vec<Option<Tag>>, edges: Vec<Edge>) -> Self {
        assert!(edges.iter().map(|edge| edge.to).chain([start]).all(|state| state.index() < tags.len()));
        let mut outgoing = vec![Vec::new(); tags.len()];
        let mut epsilon_targets = vec![Vec::new(); tags.len()];
        for (position, edge) in edges.iter().enumerate() {
            outgoing[edge.from.index()].push(position as u32);
            if edge.on.is_none() {
                epsilon_targets[edge.from.index()].push(edge.to);
            }
        }
        Self { start, tags, edges, outgoing, epsilon_targets }
    }

    /// The start state.
    pub fn start(&self) -> State {
        self.start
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

    /// The winning tag among some states.
    pub(crate) fn tag_of(&self, states: &[State]) -> Option<Tag> {
        states.iter().filter_map(|&state| self.tag(state)).min()
    }

    /// Every edge, in the order given.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// The edges out of a state, each with its position in [`Nfa::edges`].
    pub fn edges_from(&self, state: State) -> impl Iterator<Item = (usize, &Edge)> {
        self.outgoing[state.index()].iter().map(|&position| (position as usize, &self.edges[position as usize]))
    }

    /// The input symbols.
    pub(crate) fn alphabet(&self) -> Result<Alphabet, Limit> {
        Alphabet::new(self.edges.iter().filter_map(|edge| edge.on.as_ref()))
    }

    /// move(T, a): the states that one edge on `character` leads to, sorted.
    pub fn moves(&self, states: &[State], character: char) -> Vec<State> {
        let edges = states.iter().flat_map(|&state| self.edges_from(state));
        let reading = edges.filter(|(_, edge)| edge.on.as_ref().is_some_and(|set| set.contains(character)));
        let mut targets: Vec<State> = reading.map(|(_, edge)| edge.to).collect();
        targets.sort_unstable();
        targets.dedup();
        targets
    }

    /// ε-closure(T), sorted.
    pub fn epsilon_closure(&self, states: &[State]) -> Vec<State> {
        let mut closure = states.to_vec();
        self.close(&mut closure, &mut vec![false; self.state_count()]);
        closure
    }

    /// Turns `states` into their sorted ε-closure. `seen` is scratch space, all false before and after.
    pub(super) fn close(&self, states: &mut Vec<State>, seen: &mut [bool]) {
        let mut first_visit = |state: &State| !std::mem::replace(&mut seen[state.index()], true);
        states.retain(&mut first_visit);
        let mut next = 0;
        while let Some(state) = states.get(next) {
            states.extend(self.epsilon_targets[state.index()].iter().copied().filter(&mut first_visit));
            next += 1;
        }
        // A set that has much of the machine is quicker to read off `seen` than to sort.
        if states.len() > 64 && 16 * states.len() > seen.len() {
            states.clear();
            states.extend((0..seen.len()).filter(|&state| std::mem::take(&mut seen[state])).map(State::new));
        } else {
            states.iter().for_each(|state| seen[state.index()] = false);
            states.sort_unstable();
        }
    }

    /// Follows every path at once, and stops early if none is left. Gives the tag that accepts the word.
    pub fn run(&self, word: &str, recorder: &mut impl Recorder<RunEvent>) -> Result<Option<Tag>, Limit> {
        const ACTIVE: Limit = Limit::new(20_000_000, "active states, summed over one run");
        Limit::TOKENS.check(word.chars().count())?;
        self.run_within(ACTIVE, word, recorder)
    }

    /// Whether the word is in the language.
    pub fn accepts(&self, word: &str) -> bool {
        matches!(self.run_within(Limit::new(usize::MAX, ""), word, &mut Silent), Ok(Some(_)))
    }

    fn run_within(
        &self,
        limit: Limit,
        word: &str,
        recorder: &mut impl Recorder<RunEvent>,
    ) -> Result<Option<Tag>, Limit> {
        let mut seen = vec![false; self.state_count()];
        let mut close = |moved: Vec<State>| {
            let mut active = moved.clone();
            self.close(&mut active, &mut seen);
            recorder.record(|| RunEvent { moved, active: active.clone() });
            active
        };
        let mut active = close(vec![self.start]);
        let mut work = 0_usize;
        for character in word.chars() {
            active = close(self.moves(&active, character));
            work = work.saturating_add(active.len());
            limit.check(work)?;
            if active.is_empty() {
                break;
            }
        }
        Ok(self.tag_of(&active))
    }
}
