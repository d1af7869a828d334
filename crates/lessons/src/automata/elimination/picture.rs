//! The machine during elimination. Its states stay where they were first put, and its edges are routed anew each step.

use parsewalk_engine::regular::State;
use parsewalk_figure::*;

use crate::automata::short_name;
use crate::regular::graphs::{NfaGraph, nfa_key};

/// Expressions need more room than the symbols that the layout was made for.
const STRETCH: Point = Point { x: 1.6, y: 1.4 };

pub(super) struct Picture {
    nodes: Vec<Node>,
    /// Empty if the machine is too large to draw whole.
    places: Vec<Point>,
    bounds: Option<Rect>,
}

pub(super) struct Label {
    pub(super) ends: (State, State),
    pub(super) text: Rich,
    pub(super) look: Look,
}

/// The states that are left, numbered afresh.
struct Snapshot {
    nodes: Vec<Node>,
    places: Vec<Point>,
    arrows: Vec<Vec<Arrow>>,
}

impl Picture {
    /// `names` and `edges` include the new start and end.
    pub(super) fn new(graph: &NfaGraph, names: &[String], edges: impl Iterator<Item = (State, State)>) -> Self {
        let count = graph.state_count();
        let added = |state: usize| {
            Node::state(short_name(&names[state]), state == count, state > count)
                .linked(Link::key(nfa_key(State::new(state))))
        };
        let nodes = (0..count).map(|state| graph.node(state)).chain([added(count), added(count + 1)]).collect();
        let mut picture = Self { nodes, places: Vec::new(), bounds: None };
        let labels: Vec<_> = edges.map(|ends| Label { ends, text: Rich::code("a"), look: Look::default() }).collect();
        let copy =
            || labels.iter().map(|label| Label { ends: label.ends, text: label.text.clone(), look: Look::default() });
        let all = vec![true; names.len()];
        // The layout begins at the start, which must be the new one.
        picture.nodes[graph.nfa.start().index()].start = false;
        let laid_out = picture.draw(&all, None, copy(), |_, _| {});
        picture.nodes[graph.nfa.start().index()].start = true;
        if laid_out.part_of.is_none() {
            picture.places = laid_out
                .nodes
                .iter()
                .map(|node| Point { x: node.centre.x * STRETCH.x, y: node.centre.y * STRETCH.y })
                .collect();
            picture.bounds = Some(picture.draw(&all, None, copy(), |_, _| {}).bounds);
        }
        picture
    }

    pub(super) fn draw(
        &self,
        is_shown: &[bool],
        focus: Option<State>,
        labels: impl Iterator<Item = Label>,
        dress: impl Fn(State, &mut Node),
    ) -> Diagram {
        let states: Vec<usize> = (0..is_shown.len()).filter(|&state| is_shown[state]).collect();
        let position = |state: State| states.partition_point(|&other| other < state.index());
        let mut snapshot = Snapshot {
            nodes: states.iter().map(|&state| self.nodes[state].clone()).collect(),
            places: states.iter().filter_map(|&state| self.places.get(state).copied()).collect(),
            arrows: vec![Vec::new(); states.len()],
        };
        let mut looks = Vec::new();
        for Label { ends: (from, to), text, look } in labels {
            snapshot.arrows[position(from)].push(Arrow::new(looks.len(), position(from), position(to), text));
            looks.push(look);
        }
        let show_state = |at: usize, node: &mut Node| {
            dress(State::new(states[at]), node);
            true
        };
        let mut diagram = Chart::new(snapshot)
            .draw(focus.map(position).as_slice(), show_state, |arrow| Some(looks[arrow.id].clone()));

        // Ids must not change as states go.
        let id = |at: u32| states[at as usize] as u32;
        diagram.nodes.iter_mut().for_each(|node| node.id = id(node.id));
        for edge in &mut diagram.edges {
            (edge.from, edge.to) = (id(edge.from), id(edge.to));
            edge.id = edge.from * is_shown.len() as u32 + edge.to;
        }
        diagram.bounds = self.bounds.map_or(diagram.bounds, |first| enclose(first, diagram.bounds));
        diagram
    }
}

fn enclose(one: Rect, other: Rect) -> Rect {
    let (x, y) = (one.x.min(other.x), one.y.min(other.y));
    let (right, bottom) =
        ((one.x + one.width).max(other.x + other.width), (one.y + one.height).max(other.y + other.height));
    Rect { x, y, width: right - x, height: bottom - y }
}

impl Graph for Snapshot {
    fn state_count(&self) -> usize {
        self.nodes.len()
    }

    fn node(&self, state: usize) -> Node {
        self.nodes[state].clone()
    }

    fn arrows(&self, from: usize) -> Vec<Arrow> {
        self.arrows[from].clone()
    }

    fn place(&self, state: usize) -> Option<Point> {
        self.places.get(state).copied()
    }
}
