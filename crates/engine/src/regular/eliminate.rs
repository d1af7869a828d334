//! From an automaton to a regular expression, by taking out one state after another.
//!
//! Edges carry expressions. A new start state and a new accepting state are numbered after the machine's own, and
//! when only those two are left, the edge between them is the answer.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

use super::{Nfa, Node, Regex, State, Term, Terms};
use crate::{Limit, Recorder};

/// A step of the elimination.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EliminationEvent {
    /// An edge that is there at the start, with parallel edges joined.
    Edge(State, State, Term),
    /// This state goes next. Its bypasses follow.
    Choose(State),
    /// The path through the chosen state is added to the edge that goes round it.
    Bypass(Bypass),
    /// The chosen state is gone, with its edges.
    Remove(State),
}

/// `label = direct | entry around* exit`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bypass {
    /// Where the path starts.
    pub from: State,
    /// Where it ends.
    pub to: State,
    /// What the edge between them said before.
    pub direct: Option<Term>,
    /// The edge into the chosen state.
    pub entry: Term,
    /// Its loop.
    pub around: Option<Term>,
    /// The edge out of it.
    pub exit: Term,
    /// What the edge says now, simplified.
    pub label: Term,
}

/// An expression for the machine's language.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Elimination {
    /// The answer.
    pub regex: Regex,
    /// What the events refer to.
    pub terms: Terms,
}

/// An expression can be exponentially longer than its machine. This much can still be read back.
const LENGTH: Limit = Limit::new(60_000, "symbols in an expression made by state elimination");
const WORK: Limit = Limit::new(20_000_000, "sub-expressions in state elimination");

/// Takes out the states of `order` first, and then whichever adds the least to the expressions.
pub fn eliminate_states(
    nfa: &Nfa,
    order: &[State],
    recorder: &mut impl Recorder<EliminationEvent>,
) -> Result<Elimination, Limit> {
    let count = nfa.state_count();
    let (start, end) = (State::new(count), State::new(count + 1));
    let mut graph =
        Graph { terms: Terms::new(), out: vec![BTreeMap::new(); count + 2], into: vec![BTreeSet::new(); count + 2] };
    graph.add(start, nfa.start(), Terms::EPSILON)?;
    for edge in nfa.edges() {
        let label = edge.on.clone().map_or(Terms::EPSILON, |set| graph.terms.set(set));
        graph.add(edge.from, edge.to, label)?;
    }
    for state in nfa.states().filter(|&state| nfa.tag(state).is_some()) {
        graph.add(state, end, Terms::EPSILON)?;
    }
    for (from, edges) in graph.out.iter().enumerate() {
        edges.iter().for_each(|(&to, &label)| recorder.record(|| EliminationEvent::Edge(State::new(from), to, label)));
    }

    let mut is_gone = vec![false; count];
    let mut chosen = order.iter().copied().filter(|state| state.index() < count);
    let mut by_cost: BinaryHeap<_> = nfa.states().map(|state| Reverse((graph.cost(state), state))).collect();
    while let Some(state) = chosen.next().or_else(|| graph.cheapest(&mut by_cost)) {
        if !std::mem::replace(&mut is_gone[state.index()], true) {
            graph.eliminate(state, recorder)?;
        }
    }

    let regex = graph.out[start.index()].get(&end).map(|&label| graph.terms.regex(label)).unwrap_or_else(|| {
        let mut nothing = Regex::default();
        nothing.push(Node::Nothing);
        nothing
    });
    Ok(Elimination { regex, terms: graph.terms })
}

struct Graph {
    terms: Terms,
    out: Vec<BTreeMap<State, Term>>,
    into: Vec<BTreeSet<State>>,
}

impl Graph {
    fn eliminate(&mut self, state: State, recorder: &mut impl Recorder<EliminationEvent>) -> Result<(), Limit> {
        recorder.record(|| EliminationEvent::Choose(state));
        let mut exits = std::mem::take(&mut self.out[state.index()]);
        let around = exits.remove(&state);
        let any_rounds = around.map_or(Terms::EPSILON, |around| self.terms.star(around));
        for from in std::mem::take(&mut self.into[state.index()]) {
            let Some(entry) = self.out[from.index()].remove(&state) else { continue };
            for (&to, &exit) in &exits {
                let direct = self.out[from.index()].get(&to).copied();
                let through = self.terms.sequence(&[entry, any_rounds, exit]);
                let label = self.add(from, to, through)?;
                recorder.record(|| EliminationEvent::Bypass(Bypass { from, to, direct, entry, around, exit, label }));
            }
        }
        for to in exits.keys() {
            self.into[to.index()].remove(&state);
        }
        recorder.record(|| EliminationEvent::Remove(state));
        Ok(())
    }

    fn add(&mut self, from: State, to: State, term: Term) -> Result<Term, Limit> {
        let label = self.out[from.index()].get(&to).map_or(term, |&direct| self.terms.choice(direct, term));
        self.out[from.index()].insert(to, label);
        self.into[to.index()].insert(from);
        // An edge costs far more than a part of a term.
        self.terms.stored += 10;
        LENGTH.check(self.terms.size(label))?;
        Limit::NESTING.check(self.terms.depth(label))?;
        WORK.check(self.terms.stored)?;
        Ok(label)
    }

    /// The total size of the paths through a state.
    fn cost(&self, state: State) -> usize {
        let size = |from: State, to: State| self.out[from.index()].get(&to).map_or(0, |&label| self.terms.size(label));
        let total = |sizes: &mut dyn Iterator<Item = usize>| {
            sizes.fold((0_usize, 0_usize), |(count, sum), size| (count + 1, sum.saturating_add(size)))
        };
        let (entries, entry_size) =
            total(&mut self.into[state.index()].iter().filter(|&&from| from != state).map(|&from| size(from, state)));
        let (exits, exit_size) =
            total(&mut self.out[state.index()].keys().filter(|&&to| to != state).map(|&to| size(state, to)));
        let per_entry = exit_size.saturating_add(size(state, state).saturating_mul(exits));
        entry_size.saturating_mul(exits).saturating_add(per_entry.saturating_mul(entries))
    }

    /// Costs in the queue may be out of date; one that has risen goes back in.
    fn cheapest(&self, by_cost: &mut BinaryHeap<Reverse<(usize, State)>>) -> Option<State> {
        loop {
            let Reverse((known, state)) = by_cost.pop()?;
            match self.cost(state) {
                cost if cost > known => by_cost.push(Reverse((cost, state))),
                _ => return Some(state),
            }
        }
    }
}
