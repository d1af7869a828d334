//! Finite automata with the names and labels under which they are shown.

use std::collections::BTreeMap;
use std::rc::Rc;

use parsewalk_engine::regular::{CharSet, Class, Dfa, Nfa, State, Tag};
use parsewalk_figure::{Arrow, Column, Graph, Key, Link, Node, Point, Rich};
use parsewalk_notation::{TokenRules, charset_label};

use crate::words::{excerpt, set_of_most};

/// The user's own words for tags and for sets of characters.
#[derive(Clone, Debug, Default)]
pub(crate) struct Vocabulary {
    /// Absent for a machine that only accepts.
    pub(crate) rules: Option<Rc<TokenRules>>,
}

impl Vocabulary {
    pub(crate) fn label(&self, set: &CharSet) -> Rich {
        Rich::terminal(excerpt(&self.rules.as_ref().map_or_else(|| charset_label(set), |rules| rules.label(set)), 28))
    }

    pub(crate) fn token(&self, tag: Option<Tag>) -> Rich {
        let rule = self.rules.as_ref().zip(tag).map(|(rules, tag)| &rules.rules[tag.index()]);
        rule.map(|rule| Rich::nonterminal(excerpt(&rule.name, 24))).unwrap_or_default()
    }
}

/// `→ A` for the start and `* E` for an accepting state, as textbooks head the rows.
fn row_heading(name: Rich, start: bool, accepting: bool) -> Rich {
    Rich::quiet([if start { "→" } else { " " }, if accepting { "*" } else { " " }].concat()).and(name)
}

pub(crate) fn nfa_key(state: State) -> Key {
    Key::of('n', state.index())
}

pub(crate) fn indices(states: &[State]) -> Vec<usize> {
    states.iter().map(|state| state.index()).collect()
}

/// Whether a sorted set has the state at this position.
pub(crate) fn has(states: &[State], state: usize) -> bool {
    states.binary_search(&State::new(state)).is_ok()
}

/// An arrow's id is its position among the NFA's edges.
pub(crate) struct NfaGraph {
    pub(crate) nfa: Nfa,
    /// Without them, states show their numbers.
    pub(crate) names: Vec<String>,
    pub(crate) vocabulary: Rc<Vocabulary>,
    /// Without them, the layout places the states.
    pub(crate) places: Vec<Point>,
    pub(crate) arches: BTreeMap<usize, f32>,
}

impl NfaGraph {
    pub(crate) fn numbered(nfa: Nfa) -> Self {
        Self { nfa, names: Vec::new(), vocabulary: Rc::default(), places: Vec::new(), arches: BTreeMap::new() }
    }

    pub(crate) fn name(&self, state: State) -> Rich {
        self.names.get(state.index()).map_or_else(|| Rich::code(state.index()), |name| Rich::code(excerpt(name, 24)))
    }

    pub(crate) fn names<'a>(&'a self, states: &'a [State]) -> impl Iterator<Item = Rich> + 'a {
        states.iter().map(|&state| self.name(state))
    }

    pub(crate) fn row_heading(&self, state: State) -> Rich {
        row_heading(self.name(state), state == self.nfa.start(), self.nfa.tag(state).is_some())
    }

    /// A set of states for a table.
    pub(crate) fn set(&self, states: &[State], dress: impl Fn(State, Rich) -> Rich) -> Rich {
        set_of_most(states.iter().map(|&state| dress(state, self.name(state))), 24)
    }
}

impl Graph for NfaGraph {
    fn state_count(&self) -> usize {
        self.nfa.state_count()
    }

    fn node(&self, state: usize) -> Node {
        let state = State::new(state);
        Node::state(self.name(state), state == self.nfa.start(), self.nfa.tag(state).is_some())
            .with_footnote(self.vocabulary.token(self.nfa.tag(state)))
            .linked(Link::key(nfa_key(state)))
    }

    fn arrows(&self, from: usize) -> Vec<Arrow> {
        let arrows = self.nfa.edges_from(State::new(from)).map(|(id, edge)| {
            let label = edge.on.as_ref().map_or_else(|| Rich::code("ε"), |set| self.vocabulary.label(set));
            Arrow::new(id, from, edge.to.index(), label).arched(self.arches.get(&id).copied())
        });
        arrows.collect()
    }

    fn place(&self, state: usize) -> Option<Point> {
        self.places.get(state).copied()
    }
}

/// An arrow's id is its [cell](DfaGraph::cell) of the transition table.
pub(crate) struct DfaGraph {
    pub(crate) dfa: Dfa,
    pub(crate) names: Vec<String>,
    pub(crate) vocabulary: Rc<Vocabulary>,
    /// The kind of its states' keys, so that two machines in one frame stay apart.
    pub(crate) kind: char,
    /// Without them, the layout places the states.
    pub(crate) places: Vec<Point>,
}

impl DfaGraph {
    /// A state past the named ones is the dead state.
    pub(crate) fn name(&self, state: State) -> Rich {
        Rich::code(excerpt(self.names.get(state.index()).map_or("∅", String::as_str), 24))
    }

    pub(crate) fn label(&self, class: Class) -> Rich {
        self.vocabulary.label(self.dfa.alphabet().set(class))
    }

    pub(crate) fn width(&self) -> usize {
        self.dfa.alphabet().classes().len()
    }

    /// Counts row by row.
    pub(crate) fn cell(&self, state: State, class: Class) -> usize {
        state.index() * self.width() + class.index()
    }

    pub(crate) fn key(&self, state: State) -> Key {
        Key::of(self.kind, state.index())
    }

    pub(crate) fn cell_key(&self, cell: usize) -> Key {
        Key::pair(self.kind, cell, 1)
    }

    pub(crate) fn row_heading(&self, state: State) -> Rich {
        row_heading(self.name(state), state == Dfa::START, self.dfa.tag(state).is_some())
    }

    pub(crate) fn name_width(&self) -> usize {
        self.names
            .last()
            .into_iter()
            .chain(self.names.iter().take(100))
            .map(|name| name.chars().count())
            .max()
            .unwrap_or(1)
    }

    pub(crate) fn symbol_columns(&self, extra_width: usize) -> impl Iterator<Item = Column> + '_ {
        let width = self.name_width() + extra_width;
        self.dfa
            .alphabet()
            .classes()
            .map(move |class| Column::centred(self.label(class), width).divided(self.vocabulary.rules.is_some()))
    }
}

impl Graph for DfaGraph {
    fn state_count(&self) -> usize {
        self.dfa.state_count()
    }

    fn node(&self, state: usize) -> Node {
        let state = State::new(state);
        Node::state(self.name(state), state == Dfa::START, self.dfa.tag(state).is_some())
            .with_footnote(self.vocabulary.token(self.dfa.tag(state)))
            .linked(Link::key(self.key(state)))
    }

    fn arrows(&self, from: usize) -> Vec<Arrow> {
        let state = State::new(from);
        let arrow = |class| {
            Some(Arrow::new(self.cell(state, class), from, self.dfa.next(state, class)?.index(), self.label(class)))
        };
        self.dfa.alphabet().classes().filter_map(arrow).collect()
    }

    /// Keywords cut a lexer's classes into crumbs, which are put together again where they lead the same way. So is
    /// a class such as `not a`, since a list would name `a` both as left out and as let in.
    fn joint_label(&self, arrows: &[&Arrow]) -> Option<Rich> {
        let sets = arrows.iter().map(|arrow| self.dfa.alphabet().set(Class::new(arrow.id % self.width())));
        let joint = CharSet::from_ranges(sets.flat_map(CharSet::ranges).copied());
        (self.vocabulary.rules.is_some() || joint.contains(char::MAX)).then(|| self.vocabulary.label(&joint))
    }

    fn place(&self, state: usize) -> Option<Point> {
        self.places.get(state).copied()
    }
}
