//! Lays a machine out from left to right, by the method of Graphviz's dot.
//!
//! States take the even layers. An edge has a slot in every layer that it passes, and one of those in an odd layer
//! keeps the room for its label. The layers are ordered to avoid crossings, the slots are given heights that keep edges
//! level, and a curve is fitted through the slots of each edge.

mod fit;
mod heights;
mod labels;
mod order;
mod simplex;
mod splines;

use std::collections::VecDeque;

use simplex::Constraint;

use super::curves;
use super::extent::{labels_size, text_width};
use crate::metrics::LINE_HEIGHT;
use crate::{Edge, Node, Point, Shape};

/// How far a loop stands out from its state, without its label.
const LOOP_HEIGHT: f32 = 32.0;

/// A state, or a place where an edge passes. The first slots are the states.
#[derive(Clone, Default)]
struct Slot {
    layer: usize,
    at: Point,
    width: f32,
    /// How far from its middle an edge can meet it as well as at the middle: not at all, except on a box.
    leeway: f32,
    above: f32,
    below: f32,
    /// The slots that it is joined to, in the layers on its left and on its right.
    sides: [Vec<usize>; 2],
}

/// The slots of an edge from left to right, its two states included.
struct Chain {
    edge: usize,
    slots: Vec<usize>,
    is_reversed: bool,
}

struct Layers {
    states: usize,
    slots: Vec<Slot>,
    chains: Vec<Chain>,
    /// Each from top to bottom.
    layers: Vec<Vec<usize>>,
    /// Between two states, one above the other.
    gap: f32,
}

/// Places the nodes and routes the edges, whose ends are positions in `nodes`.
pub(super) fn lay_out(nodes: &mut [Node], edges: &mut [Edge]) {
    if nodes.is_empty() {
        return;
    }
    let mut layers = Layers::new(nodes, edges);
    layers.arrange();
    layers.space_out();
    nodes.iter_mut().zip(&layers.slots).for_each(|(node, slot)| node.centre = slot.at);
    layers.route(nodes, edges);
    for edge in edges.iter_mut().filter(|edge| edge.from == edge.to) {
        curves::curl(edge, &nodes[edge.from as usize], -std::f32::consts::FRAC_PI_2);
    }
    layers.place_labels(nodes, edges);
}

impl Layers {
    fn new(nodes: &[Node], edges: &[Edge]) -> Self {
        let start = nodes.iter().position(|node| node.start).unwrap_or(0);
        let spans = orient(nodes.len(), start, edges);
        let after_start = (0..nodes.len()).filter(|&head| head != start);
        let mut constraints: Vec<_> =
            after_start.map(|head| Constraint { tail: start, head, least: 0, weight: 0 }).collect();
        constraints.extend(spans.iter().map(|&(_, tail, head)| Constraint { tail, head, least: 1, weight: 1 }));
        let ranks = simplex::solve(nodes.len(), &constraints);

        let state = |(node, rank): (&Node, &i32)| Slot {
            layer: 2 * (rank - ranks[start]) as usize,
            width: node.width.max(text_width(&node.footnote)),
            leeway: if node.shape == Shape::Box { node.height / 2.0 - 10.0 } else { 0.0 },
            above: node.height / 2.0,
            below: node.height / 2.0 + if node.footnote.is_empty() { 0.0 } else { LINE_HEIGHT },
            ..Slot::default()
        };
        let mut slots: Vec<Slot> = nodes.iter().zip(&ranks).map(state).collect();
        for edge in edges.iter().filter(|edge| edge.from == edge.to) {
            let (slot, (width, height)) = (&mut slots[edge.from as usize], labels_size(&edge.labels));
            (slot.width, slot.above) = (slot.width.max(width), slot.above + LOOP_HEIGHT + height);
        }

        let mut chains = Vec::new();
        for (edge, left, right) in spans {
            let mut chain = vec![left];
            for layer in slots[left].layer + 1..slots[right].layer {
                chain.push(slots.len());
                slots.push(Slot { layer, ..Slot::default() });
            }
            chain.push(right);
            let label = &mut slots[chain[label_position(&chain)]];
            (label.width, label.above) = labels_size(&edges[edge].labels);
            for pair in chain.windows(2) {
                slots[pair[0]].sides[1].push(pair[1]);
                slots[pair[1]].sides[0].push(pair[0]);
            }
            chains.push(Chain { edge, slots: chain, is_reversed: edges[edge].from as usize != left });
        }
        let layers = vec![Vec::new(); slots.iter().map(|slot| slot.layer + 1).max().unwrap_or(0)];
        let gap = if nodes.iter().any(|node| node.shape == Shape::Box) { 14.0 } else { 26.0 };
        Self { states: nodes.len(), slots, chains, layers, gap }
    }

    /// The order with the fewest crossings may make edges wind, so a small machine is tried in several.
    fn arrange(&mut self) {
        const EFFORT: usize = 700;
        /// The winding that is as ugly as a first crossing. Each further one is noticed less.
        const CROSSING: f32 = 300.0;
        let mut best = (f32::MAX, Vec::new(), Vec::new());
        for (crossings, order) in self.orders().into_iter().take((EFFORT / self.slots.len()).clamp(1, 10)) {
            self.layers = order;
            self.set_heights();
            let cost = CROSSING * (crossings as f32).sqrt() + self.winding();
            if cost < best.0 {
                best = (cost, self.layers.clone(), self.slots.clone());
            }
        }
        (_, self.layers, self.slots) = best;
    }

    /// How much the edges change their slope, and how tall the whole is.
    fn winding(&self) -> f32 {
        let y = |slot: usize| self.slots[slot].at.y;
        let bends = self.chains.iter().flat_map(|chain| chain.slots.windows(3));
        let top = self.slots.iter().map(|slot| slot.at.y - slot.above).fold(f32::MAX, f32::min);
        let bottom = self.slots.iter().map(|slot| slot.at.y + slot.below).fold(f32::MIN, f32::max);
        bends.map(|three| (y(three[0]) - 2.0 * y(three[1]) + y(three[2])).abs()).sum::<f32>() + 2.0 * (bottom - top)
    }

    /// Gives each layer its `x`. Where edges climb steeply, they get more room to do it in.
    fn space_out(&mut self) {
        const LEAST_GAP: f32 = 18.0;
        let mut x = 0.0;
        for layer in &self.layers {
            let climbs =
                layer.iter().filter(|&&slot| slot >= self.states && self.slots[slot].layer % 2 == 1).map(|&slot| {
                    let Slot { at, sides, .. } = &self.slots[slot];
                    let climb = |end: &Slot| (end.at.y - at.y).abs() - end.below;
                    sides.iter().flatten().map(|&end| climb(&self.slots[end])).fold(0.0, f32::max)
                });
            let for_climbs = (0.45 * climbs.fold(0.0, f32::max)).min(70.0);
            let width = layer.iter().map(|&slot| self.slots[slot].width).fold(for_climbs, f32::max);
            layer.iter().for_each(|&slot| self.slots[slot].at.x = x + width / 2.0);
            x += width + LEAST_GAP;
        }
    }
}

/// The odd position nearest the middle of a chain.
fn label_position(chain: &[usize]) -> usize {
    (chain.len() / 2 - 1) | 1
}

/// Each edge but the loops, with its left and its right end. Those that lead back towards the start are turned round,
/// and so are those that would close a cycle.
fn orient(count: usize, start: usize, edges: &[Edge]) -> Vec<(usize, usize, usize)> {
    let ends = edges.iter().enumerate().map(|(position, edge)| (position, edge.from as usize, edge.to as usize));
    let arcs: Vec<_> = ends.filter(|(_, from, to)| from != to).collect();
    // Parts that the start does not reach count from their own first state, one layer on.
    let mut depths = vec![None; count];
    for root in std::iter::once(start).chain(0..count) {
        search(&arcs, root, usize::from(root != start), &mut depths);
    }
    let mut spans = Vec::new();
    for &(position, from, to) in &arcs {
        let closes_cycle = || {
            let mut reached = vec![None; count];
            search(&spans, to, 0, &mut reached);
            reached[from].is_some()
        };
        let goes_back = depths[to] < depths[from] || depths[to] == depths[from] && closes_cycle();
        spans.push(if goes_back { (position, to, from) } else { (position, from, to) });
    }
    spans
}

/// Breadth first.
fn search(arcs: &[(usize, usize, usize)], root: usize, depth: usize, depths: &mut [Option<usize>]) {
    let mut queue = VecDeque::from([(root, depth)]);
    while let Some((state, depth)) = queue.pop_front() {
        if depths[state].is_none() {
            depths[state] = Some(depth);
            queue.extend(arcs.iter().filter(|arc| arc.1 == state).map(|arc| (arc.2, depth + 1)));
        }
    }
}

/// Stable, and quick on what is short or nearly in order. It also spares the download a copy of the library's sort.
fn sort_by_number(items: &mut [usize], number: &dyn Fn(usize) -> f32) {
    for unsorted in 1..items.len() {
        let place = items[..unsorted].partition_point(|&other| number(other) <= number(items[unsorted]));
        items[place..=unsorted].rotate_right(1);
    }
}

#[cfg(test)]
mod tests;
