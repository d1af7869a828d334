//! Diagrams whose nodes the user places.

use super::{curves, extent};
use crate::{Diagram, Edge, Point};

impl Diagram {
    /// Draws the `chosen` edges afresh, between the nodes where they are now.
    pub fn reroute(&mut self, chosen: impl Fn(&Edge) -> bool) {
        let position = |id| self.nodes.iter().position(|node| node.id == id).unwrap_or(0) as u32;
        let pairs: Vec<_> = self.edges.iter().map(|edge| (position(edge.from), position(edge.to))).collect();
        for (edge, &pair) in self.edges.iter_mut().zip(&pairs).filter(|(edge, _)| chosen(edge)) {
            let ids = (edge.from, edge.to);
            (edge.from, edge.to) = pair;
            curves::route(edge, &self.nodes, &pairs, None);
            (edge.from, edge.to) = ids;
        }
        if self.edges.iter().all(chosen) {
            curves::free_labels(&mut self.edges, &self.nodes);
        }
    }

    /// Completes a diagram that has only its labels and the centres of its nodes.
    pub fn finish_placed(&mut self) {
        self.nodes.iter_mut().for_each(extent::size_to_text);
        self.reroute(|_| true);
        let extents = self.nodes.iter().map(extent::of_node).chain(self.edges.iter().flat_map(extent::of_edge));
        self.bounds = extent::union(extents).unwrap_or_default();
    }
}

impl std::ops::Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y }
    }
}
