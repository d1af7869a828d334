//! State diagrams.

use std::cell::RefCell;
use std::collections::BTreeMap;

use super::{curves, extent, layered};
use crate::{Diagram, Edge, Link, Node, Point, Rect, Rich, Shape, Tone};

/// A finished machine, described by functions so that only the part in sight of a large one is ever made.
pub trait Graph {
    fn state_count(&self) -> usize;

    /// The state with all the text that it will ever show. Its id, size and centre are filled in by layout.
    fn node(&self, state: usize) -> Node;

    fn arrows(&self, from: usize) -> Vec<Arrow>;

    /// One label for the arrows of an edge, if that reads better than a list of their own.
    fn joint_label(&self, _arrows: &[&Arrow]) -> Option<Rich> {
        None
    }

    /// Where the state goes. Unless every state has a place, layout chooses them all.
    fn place(&self, _state: usize) -> Option<Point> {
        None
    }
}

/// One transition. Those between the same two states are drawn as one edge.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Arrow {
    /// Whatever lets the lesson recognise it.
    pub id: usize,
    pub from: usize,
    pub to: usize,
    pub label: Rich,
    /// Between states with places: pass this far above them or, if negative, below.
    pub arch: Option<f32>,
}

impl Arrow {
    pub fn new(id: usize, from: usize, to: usize, label: Rich) -> Self {
        Self { id, from, to, label, arch: None }
    }

    pub fn arched(self, arch: Option<f32>) -> Self {
        Self { arch, ..self }
    }
}

/// How an arrow appears in one step.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Look {
    pub tone: Tone,
    pub link: Link,
}

impl Look {
    pub fn new(tone: Tone, link: Link) -> Self {
        Self { tone, link }
    }
}

impl From<Tone> for Look {
    fn from(tone: Tone) -> Self {
        Self { tone, link: Link::default() }
    }
}

/// Past these a whole diagram is unreadable, and slow to lay out.
const MOST_STATES: usize = 60;
const MOST_EDGES: usize = 130;
const MOST_PLACED_STATES: usize = 400;
const NEIGHBOURS: usize = 9;
const MOST_LABELS: usize = 24;

/// A machine with its layout, which is made when it is first drawn.
pub struct Chart<G> {
    pub graph: G,
    whole: std::cell::OnceCell<Option<Layout>>,
    part: RefCell<Layout>,
}

#[derive(Default)]
struct Layout {
    states: Vec<usize>,
    nodes: Vec<Node>,
    edges: Vec<(Edge, Vec<Arrow>)>,
    bounds: Rect,
}

impl<G: Graph> Chart<G> {
    pub fn new(graph: G) -> Self {
        Self { graph, whole: std::cell::OnceCell::new(), part: RefCell::default() }
    }

    /// The diagram of one step.
    ///
    /// `show_state` dresses a state and says whether it has been revealed; `show_arrow` gives `None` for an arrow that
    /// has not. `around` lists the states that the step is about: of a large machine only they and their successors
    /// are drawn.
    pub fn draw(
        &self,
        around: &[usize],
        mut show_state: impl FnMut(usize, &mut Node) -> bool,
        mut show_arrow: impl FnMut(&Arrow) -> Option<Look>,
    ) -> Diagram {
        let mut part = self.part.borrow_mut();
        let layout = match self.whole.get_or_init(|| self.lay_out_whole()) {
            Some(whole) => whole,
            None => {
                let states = self.neighbourhood(around);
                if part.states != states {
                    *part = Layout::new(&self.graph, self.edges_among(&states), states, false);
                }
                &*part
            }
        };

        let mut nodes = layout.nodes.clone();
        nodes.retain_mut(|node| show_state(node.id as usize, node));
        let is_shown = |id| nodes.iter().any(|node| node.id == id);
        let reveal = |(edge, arrows): &(Edge, Vec<Arrow>)| {
            let shown: Vec<_> = arrows.iter().filter_map(|arrow| Some((arrow, show_arrow(arrow)?))).collect();
            let strongest = shown.iter().rev().max_by_key(|(_, look)| look.tone)?;
            let keys = shown.iter().flat_map(|(_, look)| look.link.keys.iter().copied()).collect();
            let label = |(arrow, look): &(&Arrow, Look)| {
                arrow.label.clone().toned(look.tone.when(shown.len() > 1 && look.tone > Tone::Good))
            };
            let joint = self.graph.joint_label(&shown.iter().map(|&(arrow, _)| arrow).collect::<Vec<_>>());
            let labels =
                joint.map_or_else(|| merge_labels(shown.iter().map(label).collect(), arrows), |joint| vec![joint]);
            // While some lines are still to come, the rest stay close to their edge.
            let slack = edge.labels.len().saturating_sub(labels.len()) as f32 * crate::metrics::LINE_HEIGHT / 2.0;
            let towards = edge.path.get(edge.path.len() / 2).map_or(0.0, |middle| middle.y - edge.label_at.y);
            Some(Edge {
                label_at: Point { y: edge.label_at.y + towards.clamp(-slack, slack), ..edge.label_at },
                labels,
                tone: strongest.1.tone,
                link: Link { keys, ..strongest.1.link.clone() },
                ..edge.clone()
            })
        };
        let edges = layout
            .edges
            .iter()
            .filter(|(edge, _)| is_shown(edge.from) && is_shown(edge.to))
            .filter_map(reveal)
            .collect();
        let focus =
            extent::union(nodes.iter().filter(|node| around.contains(&(node.id as usize))).map(extent::of_node));
        let count = self.graph.state_count();
        let part_of = (layout.states.len() < count).then_some(count);
        Diagram { bounds: layout.bounds, focus, nodes, edges, part_of, is_plot: false }
    }

    fn lay_out_whole(&self) -> Option<Layout> {
        let count = self.graph.state_count();
        let is_placed = count <= MOST_PLACED_STATES && (0..count).all(|state| self.graph.place(state).is_some());
        let states: Vec<usize> = (is_placed || count <= MOST_STATES).then(|| (0..count).collect())?;
        let edges = self.edges_among(&states);
        let most_edges = if is_placed { 3 * MOST_PLACED_STATES } else { MOST_EDGES };
        (edges.len() <= most_edges).then(|| Layout::new(&self.graph, edges, states, is_placed))
    }

    fn neighbourhood(&self, around: &[usize]) -> Vec<usize> {
        let mut states = Vec::new();
        let add = |states: &mut Vec<usize>, state| {
            if states.len() < NEIGHBOURS && !states.contains(&state) {
                states.push(state);
            }
        };
        around.iter().chain(around.is_empty().then_some(&0)).for_each(|&state| add(&mut states, state));
        // Item sets are large, so they stop at the successors of the first.
        let reach = if self.graph.node(states[0]).shape == Shape::Box { 1 } else { NEIGHBOURS };
        for position in 0..reach {
            let Some(&from) = states.get(position) else { break };
            self.graph.arrows(from).iter().for_each(|arrow| add(&mut states, arrow.to));
        }
        states.sort_unstable();
        states
    }

    /// By the positions of their ends in `states`, which is sorted.
    fn edges_among(&self, states: &[usize]) -> Bundles {
        let mut bundles = Bundles::new();
        for (from, &state) in states.iter().enumerate() {
            for arrow in self.graph.arrows(state) {
                if let Ok(to) = states.binary_search(&arrow.to) {
                    bundles.entry((from as u32, to as u32)).or_default().push(arrow);
                }
            }
        }
        bundles
    }
}

type Bundles = BTreeMap<(u32, u32), Vec<Arrow>>;

impl Layout {
    fn new(graph: &impl Graph, bundles: Bundles, states: Vec<usize>, is_placed: bool) -> Self {
        let sized = |&state: &usize| {
            let mut node =
                Node { id: state as u32, centre: graph.place(state).unwrap_or_default(), ..graph.node(state) };
            extent::size_to_text(&mut node);
            node
        };
        let mut nodes: Vec<Node> = states.iter().map(sized).collect();
        let unrouted = |(&(from, to), arrows): (&(u32, u32), &Vec<Arrow>)| {
            let listed = || merge_labels(arrows.iter().map(|arrow| arrow.label.clone()).collect(), arrows);
            let labels = graph.joint_label(&arrows.iter().collect::<Vec<_>>()).map_or_else(listed, |joint| vec![joint]);
            Edge { from, to, labels, ..Edge::default() }
        };
        let mut edges: Vec<Edge> = bundles.iter().map(unrouted).collect();

        if is_placed {
            let pairs: Vec<_> = bundles.keys().copied().collect();
            for (edge, arrows) in edges.iter_mut().zip(bundles.values()) {
                curves::route(edge, &nodes, &pairs, arrows[0].arch);
            }
            curves::free_labels(&mut edges, &nodes);
        } else {
            layered::lay_out(&mut nodes, &mut edges);
        }
        let extents = nodes.iter().map(extent::of_node).chain(edges.iter().flat_map(extent::of_edge));
        let bounds = extent::union(extents).unwrap_or_default();
        for edge in &mut edges {
            (edge.from, edge.to) = (nodes[edge.from as usize].id, nodes[edge.to as usize].id);
            edge.id = edge.from.wrapping_mul(graph.state_count() as u32 | 1).wrapping_add(edge.to);
        }
        Self { states, nodes, edges: edges.into_iter().zip(bundles.into_values()).collect(), bounds }
    }
}

/// Short labels share lines, `a, b`; those with a comma of their own take a line each.
fn merge_labels(mut labels: Vec<Rich>, all: &[Arrow]) -> Vec<Rich> {
    let is_compound = |arrow: &Arrow| arrow.label.columns() > 8 || arrow.label.to_string().contains(", ");
    let per_line = if all.iter().any(is_compound) { 1 } else { 5 };
    if labels.len() > MOST_LABELS * per_line {
        labels.truncate(MOST_LABELS * per_line - 1);
        labels.push(Rich::quiet("…"));
    }
    labels.chunks(per_line).map(|line| Rich::join(line.iter().cloned(), ", ")).collect()
}
