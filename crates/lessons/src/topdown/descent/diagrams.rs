//! Transition diagrams: for each nonterminal a start, an end, and a path between them for each alternative.

use std::rc::Rc;

use parsewalk_engine::bottomup::Item;
use parsewalk_engine::grammar::{Nonterminal, ProductionId};
use parsewalk_figure::metrics::CHARACTER_WIDTH;
use parsewalk_figure::{Arrow, Graph, Node, Point, Rich};

use crate::grammar::Study;

const LANE: f32 = 46.0;
const BETWEEN_DIAGRAMS: f32 = 22.0;
/// Diagrams are set in columns of about this height.
const COLUMN_HEIGHT: f32 = 400.0;

/// An arrow's id is its production's number.
pub(super) struct Diagrams {
    study: Rc<Study>,
    places: Vec<Point>,
    /// For each state, its nonterminal and the edges out of it.
    states: Vec<(Nonterminal, Vec<Item>)>,
    /// For each nonterminal, its start and its end.
    ends: Vec<(usize, usize)>,
    /// For each production, the state after its first symbol.
    seconds: Vec<usize>,
}

impl Diagrams {
    pub(super) fn new(study: Rc<Study>) -> Self {
        let grammar = study.grammar();
        let (mut places, mut states, mut ends) = (Vec::new(), Vec::new(), Vec::new());
        let mut seconds = vec![0; grammar.productions().len() + 1];
        let (mut corner, mut column_width) = (Point::default(), 0.0_f32);
        for head in grammar.nonterminals() {
            let (long, short): (Vec<ProductionId>, Vec<ProductionId>) =
                grammar.alternatives(head).iter().partition(|&&id| study.body(id).len() > 1);
            let widest = |ids: &[ProductionId]| {
                ids.iter().flat_map(|&id| study.symbols(study.body(id))).map(|label| label.columns()).max().unwrap_or(1)
                    as f32
            };
            let steps = long.iter().map(|&id| study.body(id).len()).max().unwrap_or(1) as f32;
            let width = (steps * (62.0 + widest(&long) * CHARACTER_WIDTH))
                .max(62.0 + (widest(&short) + 2.0) * short.len().min(5) as f32 * CHARACTER_WIDTH);
            let width = width + study.symbol(head).columns().saturating_sub(3) as f32 * CHARACTER_WIDTH * steps / 2.0;
            let first_lane = usize::from(!short.is_empty());
            let height = (first_lane + long.len()) as f32 * LANE + BETWEEN_DIAGRAMS;
            if corner.y > 0.0 && corner.y + height > COLUMN_HEIGHT {
                corner = Point { x: corner.x + std::mem::take(&mut column_width) + 110.0, y: 0.0 };
            }

            let start = states.len();
            places.push(corner);
            states.push((head, grammar.alternatives(head).iter().map(|&id| Item::new(id, 0)).collect()));
            for (lane, &id) in (first_lane..).zip(&long) {
                seconds[id.index()] = states.len();
                let length = study.body(id).len();
                places.extend((1..length).map(|dot| Point {
                    x: corner.x + width * dot as f32 / length as f32,
                    y: corner.y + lane as f32 * LANE,
                }));
                states.extend((1..length).map(|dot| (head, vec![Item::new(id, dot)])));
            }
            ends.push((start, states.len()));
            places.push(Point { x: corner.x + width, ..corner });
            states.push((head, Vec::new()));
            corner.y += height;
            column_width = column_width.max(width);
        }
        Self { study, places, states, ends, seconds }
    }

    /// The state at an item's dot.
    pub(super) fn state(&self, item: Item) -> Option<usize> {
        let id = item.production();
        let &(start, end) = self.ends.get(self.study.head(id).index())?;
        Some(match item.dot() {
            dot if dot >= self.study.body(id).len() => end,
            0 => start,
            dot => self.seconds[id.index()] + dot - 1,
        })
    }

    pub(super) fn start(&self, head: Nonterminal) -> usize {
        self.ends[head.index()].0
    }
}

impl Graph for Diagrams {
    fn state_count(&self) -> usize {
        self.states.len()
    }

    fn node(&self, state: usize) -> Node {
        let head = self.states[state].0;
        let (start, end) = self.ends[head.index()];
        let label = if state == start { self.study.symbol(head) } else { Rich::code(state) };
        Node::state(label, state == start, state == end)
    }

    fn arrows(&self, from: usize) -> Vec<Arrow> {
        let arrow = |&item: &Item| {
            let label =
                item.next(self.study.grammar()).map_or_else(|| Rich::code("ε"), |symbol| self.study.symbol(symbol));
            Some(Arrow::new(item.production().index(), from, self.state(item.advanced())?, label))
        };
        self.states[from].1.iter().filter_map(arrow).collect()
    }

    fn place(&self, state: usize) -> Option<Point> {
        Some(self.places[state])
    }
}
