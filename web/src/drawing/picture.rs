//! A sketch as a diagram. A node's id is its state's position in the sketch.

use parsewalk_figure::metrics::RADIUS;
use parsewalk_figure::{Diagram, Edge, Node, Point, Rect, Rich};
use parsewalk_notation::Sketch;

use super::model::label_between;

/// `lesson` is the worker's drawing of the same text, which points out faults. It also places the states, spread so
/// that their labels fit, unless they are to `stay` exactly where the sketch has them.
pub(super) fn diagram(sketch: &Sketch, lesson: Option<&Diagram>, stay: bool) -> Diagram {
    // The lesson has more states where one edge reads several characters.
    if let Some(lesson) = lesson.filter(|lesson| !stay && lesson.nodes.len() == sketch.states.len()) {
        let mut diagram = lesson.clone();
        diagram.edges.iter_mut().for_each(|edge| edge.id = edge_id(edge.from, edge.to));
        return diagram;
    }
    let node = |(position, state): (usize, &parsewalk_notation::SketchState)| {
        let noted = lesson.and_then(|lesson| lesson.nodes.iter().find(|node| node.id == position as u32));
        let on_grid = (80.0 + 130.0 * (position % 8) as f32, 90.0 + 130.0 * (position / 8) as f32);
        let (x, y) = state.position.or(noted.map(|node| (node.centre.x, node.centre.y))).unwrap_or(on_grid);
        let mut node = Node::state(Rich::code(&state.name), sketch.start == Some(position), state.accepting);
        (node.id, node.centre) = (position as u32, Point { x, y });
        if let Some(noted) = noted {
            (node.tone, node.link) = (noted.tone, noted.link.clone());
        }
        node
    };
    let mut diagram = Diagram::default();
    diagram.nodes = sketch.states.iter().enumerate().map(node).collect();
    for edge in &sketch.edges {
        let (from, to) = (edge.from as u32, edge.to as u32);
        let is_it = |other: &&Edge| (other.from, other.to) == (from, to);
        if !diagram.edges.iter().any(|other| is_it(&other)) {
            let label = label_between(sketch, edge.from, edge.to).unwrap_or_default();
            let style = if sketch.stack.is_some() || label == "ε" { Rich::code } else { Rich::terminal };
            let mut drawn = lesson.and_then(|lesson| lesson.edges.iter().find(is_it)).cloned().unwrap_or_default();
            (drawn.id, drawn.from, drawn.to) = (edge_id(from, to), from, to);
            drawn.labels = label.lines().map(style).collect();
            diagram.edges.push(drawn);
        }
    }
    diagram.finish_placed();
    if diagram.nodes.is_empty() {
        diagram.bounds = Rect { x: 0.0, y: 0.0, width: 500.0, height: 360.0 };
    }
    diagram
}

/// The same whoever laid the machine out, so that the element with the focus stays the same edge.
fn edge_id(from: u32, to: u32) -> u32 {
    from << 16 | to
}

pub(super) fn node_at(diagram: &Diagram, at: Point) -> Option<&Node> {
    let reaches = |node: &&Node| {
        (node.centre.x - at.x).abs() <= node.width / 2.0 + 8.0 && (node.centre.y - at.y).abs() <= RADIUS + 8.0
    };
    diagram.nodes.iter().rev().find(reaches)
}

/// The first clear place to the right of `start`.
pub(super) fn free_place(diagram: &Diagram, start: Point) -> Point {
    let mut places = (0..).map(|step| Point { x: start.x + 55.0 * step as f32, ..start });
    let is_clear = |place: &Point| {
        diagram.nodes.iter().all(|node| (node.centre.x - place.x).hypot(node.centre.y - place.y) > 100.0)
    };
    places.find(is_clear).expect("there are only so many nodes")
}
