//! The only file that knows Graphviz. It is given sizes and placeholders, never a user's text.

use std::collections::VecDeque;
use std::fmt::Write;

use super::extent::{labels_size, text_width};
use crate::metrics::{ARROW_LENGTH, LINE_HEIGHT, START_ARROW};
use crate::{Edge, Node, Point, Shape};

const POINTS_PER_INCH: f32 = 72.0;
/// The advance of Graphviz's Courier at the size that is set below.
const PLACEHOLDER_WIDTH: f32 = 9.0;

/// Places the nodes and routes the edges, whose ends are positions in `nodes`. `None` if dot gives up.
pub(super) fn lay_out(nodes: &mut [Node], edges: &mut [Edge]) -> Option<()> {
    let depths = depths(nodes, edges);
    // Left to itself, dot takes seconds over the cycles of a dense machine.
    let goes_back = |edge: &Edge| depths[edge.to as usize] < depths[edge.from as usize];
    let mut graph = graphviz_pure_parser::parse_dot(&source(nodes, edges, goes_back).ok()?).ok()?;
    graphviz_pure_layout::dotgen::layout_dot(&mut graph).ok()?;

    let point = |x: f64, y: f64| Point { x: x as f32, y: -y as f32 };
    for (node, placed) in nodes.iter_mut().zip(&graph.nodes) {
        node.centre = point(placed.pos.x, placed.pos.y);
    }
    for (edge, routed) in edges.iter_mut().zip(&graph.edges) {
        let segment = routed.spline.segments.first()?;
        edge.path = segment.points.iter().map(|at| point(at.x, at.y)).collect();
        if goes_back(edge) {
            edge.path.reverse();
        }
        edge.tip = segment.end_arrow.or(segment.start_arrow).map(|at| point(at.x, at.y))?;
        edge.label_at = routed.label_pos.map_or(edge.tip, |at| point(at.x, at.y));
    }
    Some(())
}

fn source(nodes: &[Node], edges: &[Edge], goes_back: impl Fn(&Edge) -> bool) -> Result<String, std::fmt::Error> {
    let has_boxes = nodes.iter().any(|node| node.shape == Shape::Box);
    let has_footnotes = nodes.iter().any(|node| !node.footnote.is_empty());
    let widest_footnote = nodes.iter().map(|node| text_width(&node.footnote) - node.width).fold(0.0, f32::max);
    let node_gap = if has_boxes { 14.0 } else { 22.0 } + if has_footnotes { LINE_HEIGHT } else { 0.0 };
    let rank_gap = (if has_boxes { 22.0 } else { 28.0_f32 }).max(widest_footnote / 2.0);

    let mut dot = String::new();
    writeln!(dot, "digraph {{ rankdir=LR; nodesep={}; ranksep={};", inches(node_gap), inches(rank_gap))?;
    writeln!(dot, "node [fixedsize=true, label=\"\"];")?;
    writeln!(dot, "edge [fontname=Courier, fontsize=15, arrowsize={}];", (ARROW_LENGTH - 1.0) / 10.0)?;
    for (number, node) in nodes.iter().enumerate() {
        let shape = if node.shape == Shape::Box { "box" } else { "ellipse" };
        writeln!(dot, "n{number} [shape={shape}, width={}, height={}];", inches(node.width), inches(node.height))?;
    }
    for edge in edges {
        let columns = (labels_size(&edge.labels).0 / PLACEHOLDER_WIDTH).ceil() as usize;
        let label = vec!["x".repeat(columns.max(1)); edge.labels.len()].join("\\n");
        match goes_back(edge) {
            true => writeln!(dot, "n{} -> n{} [dir=back, label=\"{label}\"];", edge.to, edge.from)?,
            false => writeln!(dot, "n{} -> n{} [label=\"{label}\"];", edge.from, edge.to)?,
        }
    }
    // Keeps the room for the start arrow free.
    if let Some(start) = nodes.iter().position(|node| node.start) {
        writeln!(dot, "start [shape=box, width={}, height=0.1];", inches(START_ARROW / 4.0))?;
        writeln!(dot, "start -> n{start} [weight=20];")?;
    }
    Ok(dot + "}")
}

fn inches(points: f32) -> String {
    format!("{:.3}", points / POINTS_PER_INCH)
}

/// Breadth-first depth from the start; parts that it does not reach count from their own first node.
fn depths(nodes: &[Node], edges: &[Edge]) -> Vec<Option<usize>> {
    let mut depths = vec![None; nodes.len()];
    for root in nodes.iter().position(|node| node.start).into_iter().chain(0..nodes.len()) {
        let mut queue = VecDeque::from([(root, 0)]);
        while let Some((node, depth)) = queue.pop_front() {
            if depths[node].is_none() {
                depths[node] = Some(depth);
                queue
                    .extend(edges.iter().filter(|edge| edge.from as usize == node).map(|e| (e.to as usize, depth + 1)));
            }
        }
    }
    depths
}
