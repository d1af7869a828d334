//! Automata as right-linear grammars, and back: a state is a nonterminal, and an edge is a production.

use rustc_hash::FxHashSet;

use super::{CharSet, Edge, Nfa, State, Tag};
use crate::Limit;
use crate::grammar::{Grammar, Nonterminal, ProductionId, Rule, Symbol, Word};

/// What a production stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The edge at this position in [`Nfa::edges`].
    Edge(usize),
    /// That this state accepts.
    Accepting(State),
}

/// A grammar for a machine's language.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RightLinear {
    /// The start state's productions come first.
    pub grammar: Grammar,
    /// For each production but the augmented one, in order.
    pub origins: Vec<Origin>,
}

/// A grammar has no classes, so each character is a production of its own.
const PRODUCTIONS: Limit = Limit::new(200_000, "productions, at one for each character of each edge");

/// Nonterminals take the states' `names` where those can pass for nonterminals.
pub fn to_right_linear(nfa: &Nfa, names: &[String]) -> Result<RightLinear, Limit> {
    fn characters(set: &CharSet) -> impl Iterator<Item = char> {
        set.ranges().iter().flat_map(|&(low, high)| low..=high)
    }
    let sizes = nfa
        .edges()
        .iter()
        .flat_map(|edge| &edge.on)
        .flat_map(CharSet::ranges)
        .map(|&(low, high)| (low..=high).size_hint().0);
    PRODUCTIONS.check(sizes.fold(0, usize::saturating_add))?;
    let mut taken: FxHashSet<String> =
        nfa.edges().iter().flat_map(|edge| &edge.on).flat_map(characters).map(String::from).collect();
    let fresh = |name: &String| {
        let mut name = if name.starts_with(char::is_alphabetic) { name.clone() } else { format!("Q{name}") };
        while !taken.insert(name.clone()) {
            name.push('\'');
        }
        name
    };
    let names: Vec<String> = names.iter().map(fresh).collect();

    let is_stuck = stuck_states(nfa);
    let (mut rules, mut origins) = (Vec::new(), Vec::new());
    for state in [nfa.start()].into_iter().chain(nfa.states().filter(|&state| state != nfa.start())) {
        let mut add = |body, origin| {
            rules.push(Rule::new(&names[state.index()], body));
            origins.push(origin);
        };
        for (position, edge) in nfa.edges_from(state).filter(|(_, edge)| !is_stuck[edge.to.index()]) {
            let next = || Word::Nonterminal(names[edge.to.index()].clone());
            match &edge.on {
                None => add(vec![next()], Origin::Edge(position)),
                Some(set) => {
                    characters(set).for_each(|c| add(vec![Word::Terminal(c.into()), next()], Origin::Edge(position)))
                }
            }
        }
        if nfa.tag(state).is_some() {
            add(Vec::new(), Origin::Accepting(state));
        }
    }
    Ok(RightLinear { grammar: Grammar::new(&names[nfa.start().index()], &rules, &[]), origins })
}

/// The states that would have no production, and so would read as terminals.
fn stuck_states(nfa: &Nfa) -> Vec<bool> {
    let mut ways_on: Vec<usize> =
        nfa.states().map(|state| nfa.edges_from(state).count() + usize::from(nfa.tag(state).is_some())).collect();
    let mut sources = vec![Vec::new(); nfa.state_count()];
    nfa.edges().iter().for_each(|edge| sources[edge.to.index()].push(edge.from));
    let mut pending: Vec<State> = nfa.states().filter(|state| ways_on[state.index()] == 0).collect();
    while let Some(stuck) = pending.pop() {
        for &source in &sources[stuck.index()] {
            ways_on[source.index()] -= 1;
            if ways_on[source.index()] == 0 {
                pending.push(source);
            }
        }
    }
    ways_on.into_iter().map(|ways| ways == 0).collect()
}

/// A machine for a grammar's language. A terminal is read as its characters.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LinearMachine {
    /// Its first states are the nonterminals, in order; the rest lie inside or at the end of a body.
    pub nfa: Nfa,
    /// By state: the nonterminals, `F` for the further accepting state, and numbers for the rest.
    pub names: Vec<String>,
    /// For each edge, the production that it is part of.
    pub productions: Vec<ProductionId>,
}

/// Why a grammar has no machine by this construction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LinearError {
    /// This production has a nonterminal before its end.
    NotRightLinear(ProductionId),
    /// The machine would be too large.
    Limit(Limit),
}

/// `A → ε` makes `A` accept; any other body without a nonterminal leads to one further accepting state.
pub fn from_right_linear(grammar: &Grammar) -> Result<LinearMachine, LinearError> {
    let state_of = |nonterminal: Nonterminal| State::new(nonterminal.index());
    let mut tags = vec![None; grammar.nonterminals().len()];
    let mut add_state = |tag| {
        tags.push(tag);
        Limit::STATES.check(tags.len()).map(|()| State::new(tags.len() - 1)).map_err(LinearError::Limit)
    };
    let (mut edges, mut productions, mut accepting, mut last) = (Vec::new(), Vec::new(), Vec::new(), None);
    for (id, production) in grammar.productions() {
        let (terminals, target) = match (&production.body[..], last) {
            ([], _) => {
                accepting.push(production.head);
                continue;
            }
            ([terminals @ .., Symbol::Nonterminal(next)], _) => (terminals, state_of(*next)),
            (terminals, Some(last)) => (terminals, last),
            (terminals, None) => (terminals, *last.insert(add_state(Some(Tag::ACCEPT))?)),
        };
        if terminals.iter().any(|symbol| symbol.nonterminal().is_some()) {
            return Err(LinearError::NotRightLinear(id));
        }
        let mut characters = terminals.iter().flat_map(|&terminal| grammar.name(terminal).chars()).peekable();
        let mut from = state_of(production.head);
        loop {
            let on = characters.next().map(CharSet::single);
            let to = if characters.peek().is_some() { add_state(None)? } else { target };
            edges.push(Edge { from, on, to });
            productions.push(id);
            from = to;
            if characters.peek().is_none() {
                break;
            }
        }
    }
    accepting.into_iter().for_each(|head| tags[head.index()] = Some(Tag::ACCEPT));
    let mut names: Vec<String> = grammar.nonterminals().map(|head| grammar.name(head).to_owned()).collect();
    let mut inner_count = 0;
    for tag in &tags[names.len()..] {
        inner_count += usize::from(tag.is_none());
        let mut name = if tag.is_some() { "F".to_owned() } else { inner_count.to_string() };
        while grammar.nonterminal_named(&name).is_some() {
            name.push('\'');
        }
        names.push(name);
    }
    Ok(LinearMachine { names, nfa: Nfa::new(state_of(grammar.start()), tags, edges), productions })
}
