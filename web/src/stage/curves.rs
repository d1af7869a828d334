//! Edges between nodes that the user has placed.

use parsewalk_figure::metrics::{ARROW_LENGTH, CHARACTER_WIDTH, LINE_HEIGHT};
use parsewalk_figure::{Diagram, Edge, Node, Point, Rich, Shape};

pub(crate) fn add(left: Point, right: Point) -> Point {
    Point { x: left.x + right.x, y: left.y + right.y }
}

fn scaled(point: Point, factor: f32) -> Point {
    Point { x: point.x * factor, y: point.y * factor }
}

fn between(from: Point, to: Point, part: f32) -> Point {
    add(scaled(from, 1.0 - part), scaled(to, part))
}

pub(crate) fn distance(from: Point, to: Point) -> f32 {
    (to.x - from.x).hypot(to.y - from.y)
}

fn direction(from: Point, to: Point) -> Point {
    scaled(add(to, scaled(from, -1.0)), 1.0 / distance(from, to).max(0.01))
}

/// Draws the `chosen` edges afresh.
pub(crate) fn reroute(diagram: &mut Diagram, chosen: impl Fn(&Edge) -> bool) {
    let ends: Vec<(u32, u32)> = diagram.edges.iter().map(|edge| (edge.from, edge.to)).collect();
    let nodes = &diagram.nodes;
    let node = |id| nodes.iter().find(|node| node.id == id);
    for edge in diagram.edges.iter_mut().filter(|edge| chosen(edge)) {
        let (Some(from), Some(to)) = (node(edge.from), node(edge.to)) else { continue };
        if from.id == to.id {
            let others = ends.iter().filter(|(a, b)| (*a == from.id) != (*b == from.id));
            let neighbours = others.filter_map(|&(a, b)| node(if a == from.id { b } else { a }));
            let pull: Vec<f32> = neighbours.map(|other| direction(from.centre, other.centre).y).collect();
            let crowd = |side: f32| pull.iter().filter(|&&y| y * side > 0.6).count();
            loop_on(edge, from, if crowd(-1.0) > crowd(1.0) { 1.0 } else { -1.0 });
        } else {
            arc(edge, from, to, rise(from, to, nodes, ends.contains(&(to.id, from.id))));
        }
    }
}

/// To the left of the way from one point to the other.
fn normal(from: Point, to: Point) -> Point {
    let along = direction(from, to);
    Point { x: along.y, y: -along.x }
}

/// The least bend that clears the other nodes. Two opposite edges each keep to their own left.
fn rise(from: &Node, to: &Node, nodes: &[Node], has_opposite: bool) -> f32 {
    let is_clear = |rise: &f32| {
        let side = normal(from.centre, to.centre);
        let mut samples = (1..20).map(|n| n as f32 / 20.0);
        samples.all(|t| {
            let point = add(between(from.centre, to.centre, t), scaled(side, 4.0 * rise * t * (1.0 - t)));
            let misses = |node: &Node| {
                (point.x - node.centre.x).abs() > node.width / 2.0 + 8.0
                    || (point.y - node.centre.y).abs() > node.height / 2.0 + 8.0
            };
            nodes.iter().all(|node| node.id == from.id || node.id == to.id || misses(node))
        })
    };
    let rises: &[f32] =
        if has_opposite { &[18.0, 45.0, 75.0, 110.0] } else { &[0.0, -45.0, 45.0, -75.0, 75.0, -110.0] };
    rises.iter().copied().find(is_clear).unwrap_or(rises[0])
}

/// Where the way from the node's centre to `toward` crosses its outline.
fn outline(node: &Node, toward: Point) -> Point {
    let way = direction(node.centre, toward);
    let (x, y) = (way.x / (node.width / 2.0), way.y / (node.height / 2.0));
    let reach = if node.shape == Shape::Box { x.abs().max(y.abs()) } else { x.hypot(y) };
    add(node.centre, scaled(way, 1.0 / reach.max(0.001)))
}

fn arc(edge: &mut Edge, from: &Node, to: &Node, rise: f32) {
    let side = normal(from.centre, to.centre);
    let apex = add(between(from.centre, to.centre, 0.5), scaled(side, 2.0 * rise));
    let start = outline(from, apex);
    edge.tip = outline(to, apex);
    let end = add(edge.tip, scaled(direction(edge.tip, apex), ARROW_LENGTH));
    edge.path = vec![start, between(start, apex, 2.0 / 3.0), between(end, apex, 2.0 / 3.0), end];
    // Outside the bend; above a straight edge.
    let outward = if rise < 0.0 || (rise == 0.0 && side.y > 0.0) { scaled(side, -1.0) } else { side };
    place_label(edge, between(between(start, edge.tip, 0.5), apex, 0.5 * f32::from(rise != 0.0)), outward);
}

/// `side` is -1 for above and 1 for below.
fn loop_on(edge: &mut Edge, node: &Node, side: f32) {
    let reach = node.height / 2.0;
    let at = |x: f32, y: f32| add(node.centre, Point { x, y: side * y });
    let (first, second) = (at(-24.0, reach + 38.0), at(24.0, reach + 38.0));
    edge.tip = outline(node, at(9.0, reach));
    let end = add(edge.tip, scaled(direction(edge.tip, second), ARROW_LENGTH));
    edge.path = vec![outline(node, at(-9.0, reach)), first, second, end];
    place_label(edge, at(0.0, reach + 29.0), Point { x: 0.0, y: side });
}

/// Half the width and half the height of the edge's label.
pub(crate) fn label_reach(edge: &Edge) -> Point {
    let columns = edge.labels.iter().map(Rich::columns).max().unwrap_or(0);
    Point { x: columns as f32 * CHARACTER_WIDTH / 2.0, y: edge.labels.len() as f32 * LINE_HEIGHT / 2.0 }
}

fn place_label(edge: &mut Edge, on_curve: Point, outward: Point) {
    let reach = label_reach(edge);
    edge.label_at = add(on_curve, scaled(outward, outward.x.abs() * reach.x + outward.y.abs() * reach.y + 2.0));
}

#[cfg(test)]
mod tests {
    use super::*;

    fn routed(xs: &[f32], ends: &[(u32, u32)]) -> Diagram {
        let node = |(id, &x)| Node { id, centre: Point { x, y: 0.0 }, width: 36.0, height: 36.0, ..Node::default() };
        let edges = ends.iter().map(|&(from, to)| Edge { from, to, ..Edge::default() }).collect();
        let mut diagram = Diagram { nodes: (0..).zip(xs).map(node).collect(), edges, ..Diagram::default() };
        reroute(&mut diagram, |_| true);
        diagram
    }

    #[test]
    fn opposite_edges_take_opposite_sides_and_end_on_the_outline() {
        let diagram = routed(&[0.0, 100.0], &[(0, 1), (1, 0)]);
        assert!(diagram.edges[0].path[1].y < -5.0 && diagram.edges[1].path[1].y > 5.0);
        assert!((distance(diagram.edges[0].tip, diagram.nodes[1].centre) - 18.0).abs() < 0.01);
    }

    #[test]
    fn an_edge_goes_round_a_node_in_its_way() {
        let diagram = routed(&[0.0, 100.0, 200.0], &[(0, 1), (0, 2)]);
        assert_eq!(diagram.edges[0].path[1].y, 0.0);
        assert!(diagram.edges[1].path[1].y.abs() > 36.0);
    }
}
