//! Thompson's construction. States are numbered from left to right, and concatenation shares a state.

use std::ops::Range;

use super::{Edge, Nfa, Node, NodeId, Regex, State, Tag};
use crate::{Limit, Recorder};

/// The rule of the construction that made a fragment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    /// Two states and no edge.
    Nothing,
    /// One ε-edge.
    Epsilon,
    /// One edge that reads a character.
    Set,
    /// The parts end to end.
    Concat,
    /// Either part.
    Union,
    /// The part any number of times.
    Star,
    /// The part at least once.
    Plus,
    /// The part at most once.
    Optional,
    /// Copies end to end, for counted repetition.
    Repeat,
}

/// The automaton for a sub-expression. It is reported after its parts.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fragment {
    /// The sub-expression; for the optional and starred copies of a counted repetition, the repetition.
    pub node: NodeId,
    /// How it was made.
    pub operator: Operator,
    /// No edge of the fragment enters it.
    pub start: State,
    /// No edge of the fragment leaves it. The fragment's states are those numbered from `start` to `end`.
    pub end: State,
    /// Positions among the fragments reported.
    pub parts: Vec<usize>,
    /// The edges that this step added, as positions in [`Nfa::edges`].
    pub edges: Range<usize>,
}

/// Builds an NFA with one accepting state, its last.
pub fn thompson(regex: &Regex, recorder: &mut impl Recorder<Fragment>) -> Result<Nfa, Limit> {
    let mut builder = Builder { regex, state_count: 1, edges: Vec::new(), fragment_count: 0 };
    let start = State::new(0);
    let Some(root) = regex.root() else { return Ok(Nfa::new(start, vec![None], Vec::new())) };

    let mut open = vec![Open::new(root, operator_of(regex.node(root)), start)];
    while let Some(current) = open.pop() {
        if let Some(part) = builder.next_part(&current)? {
            open.extend([current, part]);
            continue;
        }
        let done = builder.finish(&current, recorder)?;
        if let Some(parent) = open.last_mut() {
            parent.parts.push(done);
        }
    }
    let mut tags = vec![None; builder.state_count];
    tags[builder.state_count - 1] = Some(Tag::ACCEPT);
    Ok(Nfa::new(start, tags, builder.edges))
}

/// Far above what the state limit allows of any sensible pattern; it stops `((a{1}){1})…` under a large count.
const FRAGMENTS: Limit = Limit::new(2_000_000, "sub-expressions, once counted repetition is written out");

/// A fragment whose parts are still being built.
struct Open {
    node: NodeId,
    operator: Operator,
    start: State,
    parts: Vec<Done>,
}

#[derive(Clone, Copy)]
struct Done {
    position: usize,
    start: State,
    end: State,
}

impl Open {
    fn new(node: NodeId, operator: Operator, start: State) -> Self {
        Self { node, operator, start, parts: Vec::new() }
    }
}

fn operator_of(node: &Node) -> Operator {
    match node {
        Node::Nothing => Operator::Nothing,
        Node::Epsilon | Node::Repeat { max: Some(0), .. } => Operator::Epsilon,
        Node::Set(_) => Operator::Set,
        Node::Concat(..) => Operator::Concat,
        Node::Union(..) => Operator::Union,
        Node::Star(_) => Operator::Star,
        Node::Plus(_) => Operator::Plus,
        Node::Optional(_) => Operator::Optional,
        Node::Repeat { .. } => Operator::Repeat,
    }
}

struct Builder<'a> {
    regex: &'a Regex,
    state_count: usize,
    edges: Vec<Edge>,
    fragment_count: usize,
}

impl Builder<'_> {
    fn new_state(&mut self) -> Result<State, Limit> {
        self.state_count += 1;
        Limit::STATES.check(self.state_count)?;
        Ok(State::new(self.state_count - 1))
    }

    fn next_part(&mut self, whole: &Open) -> Result<Option<Open>, Limit> {
        let node = self.regex.node(whole.node);
        let built = whole.parts.len();
        let shared_start = whole.parts.last().map_or(whole.start, |part| part.end);
        let operand = |id, start| Open::new(id, operator_of(self.regex.node(id)), start);
        Ok(match (whole.operator, node) {
            (Operator::Nothing | Operator::Epsilon | Operator::Set, _) => None,
            (Operator::Repeat, &Node::Repeat { inner, min, max }) => match max {
                _ if built < min as usize => Some(operand(inner, shared_start)),
                Some(max) => (built < max as usize).then(|| Open::new(whole.node, Operator::Optional, shared_start)),
                None => (built == min as usize).then(|| Open::new(whole.node, Operator::Star, shared_start)),
            },
            (Operator::Concat, _) => node.children().nth(built).map(|id| operand(id, shared_start)),
            _ => match node.children().nth(built) {
                Some(id) => Some(Open::new(id, operator_of(self.regex.node(id)), self.new_state()?)),
                None => None,
            },
        })
    }

    fn finish(&mut self, whole: &Open, recorder: &mut impl Recorder<Fragment>) -> Result<Done, Limit> {
        let (start, first_edge) = (whole.start, self.edges.len());
        let end = match (whole.operator, whole.parts.last()) {
            (Operator::Concat | Operator::Repeat, Some(last)) => last.end,
            _ => self.new_state()?,
        };
        let mut link = |from, to| self.edges.push(Edge { from, on: None, to });
        match whole.operator {
            Operator::Nothing | Operator::Set | Operator::Concat | Operator::Repeat => {}
            Operator::Epsilon => link(start, end),
            Operator::Union | Operator::Star | Operator::Plus | Operator::Optional => {
                for part in &whole.parts {
                    link(start, part.start);
                    link(part.end, end);
                    if matches!(whole.operator, Operator::Star | Operator::Plus) {
                        link(part.end, part.start);
                    }
                }
                if matches!(whole.operator, Operator::Star | Operator::Optional) {
                    link(start, end);
                }
            }
        }
        if let Node::Set(set) = self.regex.node(whole.node) {
            self.edges.push(Edge { from: start, on: Some(set.clone()), to: end });
        }

        let (node, operator, edges) = (whole.node, whole.operator, first_edge..self.edges.len());
        let parts = whole.parts.iter().map(|part| part.position);
        recorder.record(|| Fragment { node, operator, start, end, parts: parts.collect(), edges });
        self.fragment_count += 1;
        FRAGMENTS.check(self.fragment_count)?;
        Ok(Done { position: self.fragment_count - 1, start, end })
    }
}
