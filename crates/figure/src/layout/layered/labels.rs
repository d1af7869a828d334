//! Sets each label beside its curve, near its middle or the slot kept for it, where it covers least.

use super::{Layers, label_position};
use crate::layout::curves::distance;
use crate::layout::extent::{around, labels_size, of_node, samples};
use crate::{Edge, Node, Point, Rect};

/// How far along its edge a label may move.
const REACH: f32 = 70.0;

impl Layers {
    pub(super) fn place_labels(&self, nodes: &[Node], edges: &mut [Edge]) {
        let curves: Vec<Vec<Point>> = edges.iter().map(points_along).collect();
        let mut taken: Vec<Rect> = nodes.iter().map(of_node).collect();
        let loops = edges.iter().filter(|edge| edge.from == edge.to);
        taken.extend(loops.map(|edge| around(edge.label_at, labels_size(&edge.labels))));

        for chain in &self.chains {
            let (curve, size) = (&curves[chain.edge], labels_size(&edges[chain.edge].labels));
            let home = self.slots[chain.slots[label_position(&chain.slots)]].at;
            let reach = REACH + distance(home, curve[curve.len() / 2]);
            let home = curve[curve.len() / 2];
            let region = around(home, (2.0 * (reach + size.0), 2.0 * (reach + size.1)));
            let nearby: Vec<(usize, Point)> = (0..curves.len())
                .flat_map(|edge| {
                    curves[edge].iter().filter(|point| contains(region, **point)).map(move |point| (edge, *point))
                })
                .collect();
            let near_taken: Vec<Rect> = taken.iter().copied().filter(|area| overlap(*area, region) > 0.0).collect();
            // A curve that bows downwards takes its label below, on the outside.
            let chord = curve[0].y.midpoint(curve[curve.len() - 1].y);
            let preferred = if home.y > chord + 4.0 { 1.0 } else { -1.0 };

            let mut best = (f32::MAX, home);
            for pair in curve.windows(2).step_by(2) {
                let length = distance(pair[0], pair[1]).max(0.01) * (pair[1].x - pair[0].x).signum();
                let down = Point { x: (pair[0].y - pair[1].y) / length, y: (pair[1].x - pair[0].x) / length };
                let clearance = down.x.abs() * (size.0 / 2.0 + 3.0) + down.y.abs() * (size.1 / 2.0 + 2.0);
                for side in [preferred, -preferred] {
                    let mut cost = distance(pair[0], home) + if side == preferred { 0.0 } else { 8.0 };
                    if cost < best.0.min(reach) {
                        let at = pair[0] + Point { x: side * clearance * down.x, y: side * clearance * down.y };
                        // Another edge just beside a label would seem to own it.
                        let (area, aura) =
                            (around(at, (size.0, size.1 - 4.0)), around(at, (size.0 + 10.0, size.1 + 6.0)));
                        let weight = |&(edge, point): &(usize, Point)| match edge == chain.edge {
                            _ if contains(area, point) => 30.0,
                            false if contains(aura, point) => 6.0,
                            _ => 0.0,
                        };
                        cost += nearby.iter().map(weight).sum::<f32>();
                        cost += near_taken.iter().map(|other| 3.0 * overlap(*other, aura)).sum::<f32>();
                        best = if cost < best.0 { (cost, at) } else { best };
                    }
                }
            }
            edges[chain.edge].label_at = best.1;
            taken.push(around(best.1, size));
        }
    }
}

/// A few units apart, up to the tip of the arrow.
fn points_along(edge: &Edge) -> Vec<Point> {
    const STEP: f32 = 4.0;
    let mut points = vec![edge.path[0]];
    for next in samples(&edge.path).chain([edge.tip]) {
        while let Some(&last) = points.last().filter(|last| distance(**last, next) >= STEP) {
            points.push(crate::layout::curves::between(last, next, STEP / distance(last, next)));
        }
    }
    points
}

fn contains(area: Rect, point: Point) -> bool {
    (area.x..area.x + area.width).contains(&point.x) && (area.y..area.y + area.height).contains(&point.y)
}

pub(super) fn overlap(one: Rect, other: Rect) -> f32 {
    let width = (one.x + one.width).min(other.x + other.width) - one.x.max(other.x);
    let height = (one.y + one.height).min(other.y + other.height) - one.y.max(other.y);
    width.max(0.0) * height.max(0.0)
}
