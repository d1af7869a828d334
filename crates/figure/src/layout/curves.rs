//! Edges between nodes that already have their places.

use std::f32::consts::{FRAC_PI_2, PI, TAU};

use super::extent::{labels_size, samples};
use crate::metrics::{ARROW_LENGTH, RADIUS};
use crate::{Edge, Node, Point, Shape};

/// Routes an edge whose ends are positions in `nodes`. `pairs` holds the ends of every edge.
pub(super) fn route(edge: &mut Edge, nodes: &[Node], pairs: &[(u32, u32)], arch: Option<f32>) {
    let (from, to) = (&nodes[edge.from as usize], &nodes[edge.to as usize]);
    if edge.from == edge.to {
        return curl(edge, from, freest_direction(edge.from, nodes, pairs));
    }
    if let Some(height) = arch {
        return vault(edge, from, to, height);
    }
    let ends = [edge.from as usize, edge.to as usize];
    let others = || nodes.iter().enumerate().filter(|(position, _)| !ends.contains(position));
    let has_return = pairs.contains(&(edge.to, edge.from));
    let bends: &[f32] = if has_return { &[16.0, 44.0, 70.0] } else { &[0.0, 40.0, -40.0, 70.0, -70.0] };
    for &bend in bends.iter().chain(&bends[..1]) {
        bow(edge, from, to, bend);
        if samples(&edge.path).all(|point| {
            others().all(|(_, node)| distance(point, border(node, point)) > 6.0 && !is_inside(node, point))
        }) {
            break;
        }
    }
}

/// Moves each label that lies on a state, an edge or another label to a freer place along its own edge.
pub(super) fn free_labels(edges: &mut [Edge], nodes: &[Node]) {
    const MOST_EDGES: usize = 60;
    if edges.len() > MOST_EDGES {
        return;
    }
    let lines: Vec<Vec<Point>> = edges.iter().map(|edge| samples(&edge.path).collect()).collect();
    for own in 0..edges.len() {
        // Loops and vaults have one good place.
        if edges[own].from == edges[own].to || edges[own].path.len() != 4 {
            continue;
        }
        let (line, size) = (&lines[own], labels_size(&edges[own].labels));
        let (mut best, mut least) = (edges[own].label_at, usize::MAX);
        let moves =
            [8, 6, 10, 4, 12].into_iter().flat_map(|sample| [Some((sample, FRAC_PI_2)), Some((sample, -FRAC_PI_2))]);
        for place in [None].into_iter().chain(moves) {
            if let Some((sample, turn)) = place {
                label(&mut edges[own], line[sample], angle(line[sample - 1], line[sample + 1]) + turn);
            }
            let at = edges[own].label_at;
            let meets = |centre: Point, (width, height): (f32, f32)| {
                2.0 * (centre.x - at.x).abs() < size.0 + width && 2.0 * (centre.y - at.y).abs() < size.1 + height
            };
            let others = || (0..edges.len()).filter(|&other| other != own);
            let clashes = others().filter(|&other| lines[other].iter().any(|&point| meets(point, (12.0, 8.0)))).count()
                + 2 * others().filter(|&other| meets(edges[other].label_at, labels_size(&edges[other].labels))).count()
                + 2 * nodes.iter().filter(|node| meets(node.centre, (node.width - 8.0, node.height - 8.0))).count();
            if clashes < least {
                (best, least) = (at, clashes);
            }
            if least == 0 {
                break;
            }
        }
        edges[own].label_at = best;
    }
}

pub(super) fn distance(from: Point, to: Point) -> f32 {
    (to.x - from.x).hypot(to.y - from.y)
}

fn angle(from: Point, to: Point) -> f32 {
    (to.y - from.y).atan2(to.x - from.x)
}

fn step(from: Point, angle: f32, length: f32) -> Point {
    Point { x: from.x + length * angle.cos(), y: from.y + length * angle.sin() }
}

pub(super) fn between(from: Point, to: Point, share: f32) -> Point {
    Point { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share }
}

/// Where the line from the centre to `towards` leaves the node.
pub(super) fn border(node: &Node, towards: Point) -> Point {
    let direction = angle(node.centre, towards);
    let (across, down) = (direction.cos() / node.width, direction.sin() / node.height);
    let reach = if node.shape == Shape::Box { across.abs().max(down.abs()) } else { across.hypot(down) };
    step(node.centre, direction, 0.5 / reach)
}

fn is_inside(node: &Node, point: Point) -> bool {
    distance(node.centre, point) < distance(node.centre, border(node, point))
}

/// Ends the path at `to`, coming from `approach`, and gives the base of the arrowhead.
fn arrive(edge: &mut Edge, to: &Node, approach: Point) -> Point {
    edge.tip = border(to, approach);
    step(edge.tip, angle(to.centre, approach), ARROW_LENGTH)
}

/// Sets the labels beside `at`, clear of the line.
fn label(edge: &mut Edge, at: Point, direction: f32) {
    let (width, height) = labels_size(&edge.labels);
    let clearance = direction.cos().abs() * (width / 2.0 + 4.0) + direction.sin().abs() * (height / 2.0 + 1.0);
    edge.label_at = step(at, direction, clearance);
}

/// A parabola whose middle lies `bend` to the left of the straight line.
fn bow(edge: &mut Edge, from: &Node, to: &Node, bend: f32) {
    let left = angle(from.centre, to.centre) - FRAC_PI_2;
    let control = step(between(from.centre, to.centre, 0.5), left, 1.6 * bend);
    let (start, end) = (border(from, control), arrive(edge, to, control));
    edge.path = vec![start, between(start, control, 2.0 / 3.0), between(end, control, 2.0 / 3.0), end];
    let is_below = if bend == 0.0 { left.sin() > 0.0 } else { bend < 0.0 };
    label(edge, between(between(start, edge.tip, 0.5), control, 0.5), if is_below { left + PI } else { left });
}

/// Rises by `height` (sinks, if negative), runs level, and comes back: it clears all that lies between its ends.
fn vault(edge: &mut Edge, from: &Node, to: &Node, height: f32) {
    let span = to.centre.x - from.centre.x;
    let shoulder = (span.abs() / 2.0).min(1.7 * height.abs()) * span.signum();
    let side = |node: &Node, inwards: f32| {
        let at = |across: f32, up: f32| Point { x: node.centre.x + inwards * across, y: node.centre.y - height * up };
        [at(0.3, 0.72), at(0.58, 1.0), at(1.0, 1.0)]
    };
    let (rise, fall) = (side(from, shoulder), side(to, -shoulder));
    let end = arrive(edge, to, fall[0]);
    edge.path =
        vec![border(from, rise[0]), rise[0], rise[1], rise[2], rise[2], fall[2], fall[2], fall[1], fall[0], end];
    label(edge, between(rise[2], fall[2], 0.5), -FRAC_PI_2 * height.signum());
}

pub(super) fn curl(edge: &mut Edge, node: &Node, direction: f32) {
    let reach = distance(node.centre, border(node, step(node.centre, direction, 1.0))) + 2.4 * RADIUS;
    let (out, back) = (step(node.centre, direction - 0.45, reach), step(node.centre, direction + 0.45, reach));
    edge.path = vec![border(node, out), out, back, arrive(edge, node, back)];
    label(edge, step(node.centre, direction, 0.8 * reach), direction);
}

/// Up if that is free, and else the side that is furthest from the node's other edges.
fn freest_direction(own: u32, nodes: &[Node], pairs: &[(u32, u32)]) -> f32 {
    let node = &nodes[own as usize];
    let neighbours = pairs.iter().filter(|&&(from, to)| (from == own) != (to == own)).map(|(from, to)| from + to - own);
    let mut taken: Vec<f32> = neighbours.map(|other| angle(node.centre, nodes[other as usize].centre)).collect();
    taken.extend(node.start.then_some(PI));
    let room = |direction: f32| {
        taken.iter().map(|other| ((other - direction + PI).rem_euclid(TAU) - PI).abs()).fold(1.1, f32::min)
    };
    [PI, 0.0, FRAC_PI_2, -FRAC_PI_2].into_iter().max_by(|&a, &b| room(a).total_cmp(&room(b))).unwrap_or_default()
}
