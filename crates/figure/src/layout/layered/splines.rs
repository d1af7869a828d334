//! Chooses where each edge meets its states and what room it has on the way, and has its curve fitted.

use super::fit::{CLEARANCE, Gate, fit};
use super::{Layers, sort_by_number};
use crate::layout::curves::{between, border, distance};
use crate::metrics::{ARROW_LENGTH, LINE_HEIGHT};
use crate::{Edge, Node, Point, Shape};

/// How far a curve may stray from a slot, where nothing is nearer.
const STRAY: f32 = 22.0;
/// An edge whose first slot is this far above or below a box leaves by its top or its bottom.
const STEEP: f32 = 24.0;
/// Between two edges where they meet a state.
const PORT_GAP: f32 = 10.0;

impl Layers {
    pub(super) fn route(&self, nodes: &[Node], edges: &mut [Edge]) {
        let ports = self.ports(nodes);
        for chain in &self.chains {
            let slots = &chain.slots;
            let (left, right) = (slots[0], slots[slots.len() - 1]);
            let mut gates = vec![Gate::exact(ports[slots[1]][0])];
            gates.extend(slots[1..slots.len() - 1].iter().map(|&slot| self.gate(slot)));
            gates.push(Gate::exact(ports[slots[slots.len() - 2]][1]));

            let clearance = |state| if state == left || state == right { -2.0 } else { CLEARANCE };
            let obstacle = |point: Point| {
                (0..nodes.len()).find(|&at| is_near(&nodes[at], point, clearance(at))).map(|at| &nodes[at])
            };
            // At the top or the bottom of a box the curve must head straight in, or it would graze the border.
            let slope = |node: &Node, port: Point, next: Point| {
                let is_on_top = node.shape == Shape::Box && (port.y - node.centre.y).abs() > node.height / 2.0 - 1.0;
                is_on_top.then(|| (next.y - port.y) / (next.x - port.x))
            };
            let end = gates.len() - 1;
            let slopes =
                [slope(&nodes[left], gates[0].at, gates[1].at), slope(&nodes[right], gates[end].at, gates[end - 1].at)];
            let mut path = fit(gates, slopes, &obstacle);
            if chain.is_reversed {
                path.reverse();
            }
            let last = path.len() - 1;
            let (tip, control) = (path[last], path[last - 1]);
            path[last] = between(tip, control, ARROW_LENGTH / distance(tip, control));
            path[last - 1] = between(tip, control, (1.5 * ARROW_LENGTH / distance(tip, control)).max(1.0));
            (edges[chain.edge].path, edges[chain.edge].tip) = (path, tip);
        }
    }

    /// Half of the room beside a slot belongs to its neighbour.
    fn gate(&self, slot: usize) -> Gate {
        let (at, (top, bottom)) = (self.slots[slot].at, self.room(slot));
        Gate {
            at,
            top: top.midpoint(at.y).max(at.y - STRAY) - 2.5,
            bottom: bottom.midpoint(at.y).min(at.y + STRAY) + 2.5,
        }
    }

    /// For a slot next to a state: where its edge meets the state on its left, and the one on its right.
    fn ports(&self, nodes: &[Node]) -> Vec<[Point; 2]> {
        let mut ports = vec![[Point::default(); 2]; self.slots.len()];
        for (state, (node, slot)) in nodes.iter().zip(&self.slots).enumerate() {
            let (top, bottom) = self.room(state);
            let is_open = |down: f32| if down < 0.0 { slot.at.y - top } else { bottom - slot.at.y } > STEEP;
            for (side, outwards) in [(0, -1.0), (1, 1.0)] {
                let mut neighbours = slot.sides[side].clone();
                sort_by_number(&mut neighbours, &|neighbour| self.slots[neighbour].at.y);
                let offset = |&neighbour: &usize| {
                    let Point { x, y } = self.slots[neighbour].at;
                    let (across, down) = ((x - node.centre.x).abs(), y - node.centre.y);
                    match (node.shape, if is_open(down) { down.abs() - node.height / 2.0 } else { 0.0 }) {
                        (Shape::Round, _) => down.atan2(across) * node.height / 2.0,
                        (Shape::Box, ..=STEEP) => (0.7 * down.abs()).min(node.height / 2.0 - 8.0).copysign(down),
                        (Shape::Box, beyond) => (node.height / 2.0 + 0.4 * beyond).copysign(down),
                    }
                };
                // Round the corner only where no loop or footnote is in the way.
                let limit = |room: f32| match (node.shape, room >= node.height / 2.0 + LINE_HEIGHT) {
                    (Shape::Box, true) => node.height / 2.0 - 8.0,
                    (Shape::Box, false) => node.height / 2.0 + 0.3 * node.width,
                    (Shape::Round, true) => 0.42 * node.height,
                    (Shape::Round, false) => 0.7 * node.height,
                };
                let offsets = spread(neighbours.iter().map(offset).collect(), -limit(slot.above), limit(slot.below));
                for (neighbour, offset) in neighbours.into_iter().zip(offsets) {
                    let (sine, cosine) = (offset / (node.height / 2.0)).sin_cos();
                    ports[neighbour][1 - side] = match node.shape {
                        Shape::Box => {
                            let down = self.slots[neighbour].at.y - node.centre.y;
                            let is_steep = is_open(down) && down.abs() > node.height / 2.0 + STEEP;
                            let height = node.height / 2.0 - if is_steep { 0.0 } else { 4.0 };
                            let inwards = if is_steep { (offset.abs() - height).max(0.0) } else { 0.0 };
                            node.centre
                                + Point { x: outwards * (node.width / 2.0 - inwards), y: offset.clamp(-height, height) }
                        }
                        // A pill is a circle at each end.
                        Shape::Round => {
                            let end = Node {
                                width: node.height,
                                height: node.height,
                                centre: node.centre,
                                ..Node::default()
                            };
                            let shift = Point { x: outwards * (node.width - node.height) / 2.0, y: 0.0 };
                            border(&end, node.centre + Point { x: outwards * cosine, y: sine }) + shift
                        }
                    };
                }
            }
        }
        ports
    }
}

/// Pushes sorted offsets apart, within the limits.
fn spread(mut offsets: Vec<f32>, least: f32, most: f32) -> Vec<f32> {
    let gap = PORT_GAP.min((most - least) / offsets.len() as f32);
    for _ in 0..4 * offsets.len() {
        offsets.iter_mut().for_each(|offset| *offset = offset.clamp(least, most));
        for position in 1..offsets.len() {
            let push = (gap - (offsets[position] - offsets[position - 1])).max(0.0) / 2.0;
            offsets[position - 1] -= push;
            offsets[position] += push;
        }
    }
    offsets
}

/// A negative `margin` counts only points that deep inside.
pub(super) fn is_near(node: &Node, point: Point, margin: f32) -> bool {
    let corner = if node.shape == Shape::Box { 0.0 } else { node.height / 2.0 };
    let outside = |offset: f32, size: f32| offset.abs() - size / 2.0 + corner;
    let (x, y) = (outside(point.x - node.centre.x, node.width), outside(point.y - node.centre.y, node.height));
    x.max(y) < corner + margin && x.max(0.0).hypot(y.max(0.0)) + x.max(y).min(0.0) < corner + margin
}
