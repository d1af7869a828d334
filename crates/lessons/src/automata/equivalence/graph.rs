//! The product of two DFAs as a diagram.

use parsewalk_engine::regular::{Dfa, Pair, Product, ProductEvent, State};
use parsewalk_figure::*;
use parsewalk_notation::charset_label;

use crate::regular::stages::DfaChart;
use crate::words::excerpt;

pub(super) struct ProductGraph {
    pub(super) machines: [DfaChart; 2],
    pub(super) product: Product,
    /// In order of the pair that they leave. An arrow's id is its position here.
    pub(super) events: Vec<ProductEvent>,
    /// By pair, the event that found it.
    pub(super) found_by: Vec<Option<usize>>,
}

impl ProductGraph {
    pub(super) fn states(&self, pair: usize) -> [Option<State>; 2] {
        let pair: Pair = self.product.pairs[pair];
        pair.into()
    }

    pub(super) fn accepts(&self, pair: usize) -> [bool; 2] {
        [0, 1].map(|side| self.states(pair)[side].and_then(|state| self.machines[side].graph.dfa.tag(state)).is_some())
    }

    pub(super) fn name(&self, pair: usize, separator: &str) -> Rich {
        Rich::join(
            [0, 1].map(|side| {
                self.states(pair)[side].map_or(Rich::code("∅"), |state| self.machines[side].graph.name(state))
            }),
            separator,
        )
    }

    pub(super) fn label(&self, event: ProductEvent) -> Rich {
        Rich::terminal(excerpt(&charset_label(self.product.alphabet.set(event.class)), 28))
    }
}

impl Graph for ProductGraph {
    fn state_count(&self) -> usize {
        self.product.pairs.len()
    }

    fn node(&self, pair: usize) -> Node {
        let keys = (0..2).filter_map(|side| Some(self.machines[side].graph.key(self.states(pair)[side]?)));
        let link = Link::key(Key::of('x', pair)).lighting(keys);
        Node::state(self.name(pair, ", "), self.states(pair) == [Some(Dfa::START); 2], self.accepts(pair) == [true; 2])
            .linked(link)
    }

    fn arrows(&self, from: usize) -> Vec<Arrow> {
        let leaving = self.events.partition_point(|event| event.from < from)
            ..self.events.partition_point(|event| event.from <= from);
        leaving.map(|id| Arrow::new(id, from, self.events[id].to, self.label(self.events[id]))).collect()
    }
}
