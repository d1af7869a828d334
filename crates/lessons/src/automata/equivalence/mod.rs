//! The product construction, a transition a step, and then the word that tells the two apart, run on both.

mod graph;
mod other;

use std::rc::Rc;

use parsewalk_engine::regular::{ProductEvent, State, compare};
use parsewalk_figure::*;
use parsewalk_notation::{Diagnostic, Route};

use self::graph::ProductGraph;
pub(super) use self::other::field;
use self::other::read_other;
use super::Finite;
use crate::Outline;
use crate::lesson::Lesson;
use crate::regular::graphs::DfaGraph;
use crate::words::{bad, cause, count, excerpt, good, made, word};

/// Step 1 has the pair of starts, and each event has a step. Then the witness is read, and the verdict follows.
pub(super) struct Equivalence {
    chart: Chart<ProductGraph>,
    witness: Vec<char>,
    /// The pair after each prefix of the witness; empty if there is none.
    path: Vec<usize>,
}

impl Equivalence {
    pub(super) fn new(first: &Finite, route: &Route) -> Result<Self, Diagnostic> {
        let machine =
            |finite: &Finite| if finite.own.is_some() { finite.dfa(false) } else { finite.stages.minimal(false) };
        let (left, right) = (machine(first)?, machine(&read_other(first, route).0?)?);
        // Two machines may both call their states A, B, C; numbers keep the second's apart.
        let DfaGraph { dfa, names, places, .. } = &right.graph;
        let clash = left.graph.names[0] == "A" && names[0] == "A";
        let names = if clash { (1..=names.len()).map(|number| number.to_string()).collect() } else { names.clone() };
        let right = Rc::new(Chart::new(DfaGraph {
            dfa: dfa.clone(),
            names,
            places: places.clone(),
            vocabulary: Rc::default(),
            kind: 'o',
        }));

        let mut events: Vec<ProductEvent> = Vec::new();
        let product = compare(&left.graph.dfa, &right.graph.dfa, &mut events)?;
        let found_by: Vec<_> =
            [None].into_iter().chain((0..events.len()).filter(|&event| events[event].is_new).map(Some)).collect();
        let last = product.witness.as_ref().map(|_| product.pairs.len() - 1);
        let mut path: Vec<usize> =
            std::iter::successors(last, |&pair| found_by[pair].map(|event| events[event].from)).collect();
        path.reverse();
        let witness = product.witness.iter().flat_map(|witness| witness.chars()).collect();
        Ok(Self {
            chart: Chart::new(ProductGraph { machines: [left, right], product, events, found_by }),
            witness,
            path,
        })
    }

    fn graph(&self) -> &ProductGraph {
        &self.chart.graph
    }

    fn event(&self, step: usize) -> Option<ProductEvent> {
        self.graph().events.get(step.checked_sub(2)?).copied()
    }

    /// How much of the witness has been read.
    fn read(&self, step: usize) -> Option<usize> {
        step.checked_sub(self.graph().events.len() + 2)
            .filter(|_| !self.path.is_empty())
            .map(|read| read.min(self.witness.len()))
    }

    /// The pair that a step leaves, the event that it follows, and the pair that it reaches.
    fn movement(&self, step: usize) -> (Option<usize>, Option<usize>, Option<usize>) {
        let graph = self.graph();
        match (self.event(step), self.read(step)) {
            (Some(event), _) => (Some(event.from), Some(step - 2), Some(event.to)),
            (_, Some(read)) if step == self.last_step() => (None, None, Some(self.path[read])),
            (_, Some(read)) => (
                read.checked_sub(1).map(|before| self.path[before]),
                graph.found_by[self.path[read]],
                Some(self.path[read]),
            ),
            _ => (None, None, (step == 1).then_some(0)),
        }
    }

    fn agreement(&self, pair: usize) -> Rich {
        match self.graph().accepts(pair) {
            [true, true] => rich![" Both accept there."],
            [false, false] => rich![" Neither accepts there."],
            [first, _] => {
                rich![" ", bad(if first { "Only the first accepts there." } else { "Only the second accepts there." })]
            }
        }
    }

    fn machine_panel(&self, side: usize, step: usize) -> Panel {
        let (graph, (from, event, to)) = (self.graph(), self.movement(step));
        let chart = &graph.machines[side];
        let [from, to] = [from, to].map(|pair| pair.and_then(|pair| graph.states(pair)[side]));
        let character = event.and_then(|event| graph.product.alphabet.set(graph.events[event].class).example());
        let cell = from
            .zip(character.and_then(|character| chart.graph.dfa.alphabet().class_of(character)))
            .map(|(from, class)| chart.graph.cell(from, class));
        let is_verdict = step == self.last_step() && !self.path.is_empty();
        let show_state = |state, node: &mut Node| {
            let here = if !is_verdict {
                Tone::Step
            } else if node.accepting {
                Tone::Good
            } else {
                Tone::Conflict
            };
            node.tone =
                if to == Some(State::new(state)) { here } else { Tone::Because.when(from == Some(State::new(state))) };
            true
        };
        let around: Vec<usize> = from.into_iter().chain(to).map(State::index).collect();
        let diagram = chart.draw(&around, show_state, |arrow| Some(Tone::Step.when(cell == Some(arrow.id)).into()));
        let accepts = self.path.last().filter(|_| is_verdict).map(|&last| graph.accepts(last)[side]);
        let note = accepts.map(|accepts| if accepts { good("✓ accepts") } else { bad("✕ rejects") });
        Panel::new(["first", "second"][side], ["First", "Second"][side], diagram).noted(note.unwrap_or_default())
    }
}

impl Lesson for Equivalence {
    fn outline(&self) -> Outline {
        let pseudocode = [
            "start with the pair of starts",
            "for each pair, oldest first:",
            "  move both on each symbol",
            "  if only one accepts, stop:",
            "    the path there is a witness",
            "else they are equivalent",
        ];
        Outline::new("Product construction", &pseudocode).with_milestone("Next pair")
    }

    fn last_step(&self) -> usize {
        self.graph().events.len() + 2 + self.path.len()
    }

    fn next_milestone(&self, step: usize) -> Option<usize> {
        (step + 1..self.last_step()).find(|&later| self.event(later).is_none_or(|event| event.is_new))
    }

    fn caption(&self, step: usize) -> Caption {
        let graph = self.graph();
        let witness = || word(graph.product.witness.as_deref().unwrap_or_default());
        let pair = |pair: usize| rich![Rich::code("("), graph.name(pair, ", "), Rich::code(")")];
        match (self.event(step), self.read(step)) {
            (Some(event), _) => {
                let moved = rich![
                    "From ",
                    cause(pair(event.from)),
                    ", reading ",
                    graph.label(event),
                    " leads to ",
                    made(pair(event.to))
                ];
                let line = if self.path.last() == Some(&event.to) { 3 } else { 2 };
                Caption::new(
                    line,
                    if event.is_new {
                        rich![moved, ", a new pair.", self.agreement(event.to)]
                    } else {
                        rich![moved, ", which has been seen."]
                    },
                )
            }
            (_, Some(read)) if step == self.last_step() => {
                let (one, other) =
                    if graph.accepts(self.path[read])[0] { ("first", "second") } else { ("second", "first") };
                Caption::new(
                    4,
                    rich![
                        "They are ",
                        bad("not equivalent"),
                        format!(": the {one} accepts "),
                        witness(),
                        format!(
                            " and the {other} does not. Pairs were met oldest first, so no shorter word tells them apart."
                        )
                    ],
                )
            }
            (_, Some(0)) => Caption::new(
                4,
                rich![
                    "The path to that pair spells ",
                    made(witness()),
                    ". We run it on both machines, from their starts."
                ],
            ),
            (_, Some(read)) => Caption::new(
                4,
                rich![
                    "Reading ",
                    word(&self.witness[read - 1].to_string()),
                    " takes the two to ",
                    made(pair(self.path[read])),
                    ".",
                    self.agreement(self.path[read])
                ],
            ),
            _ if step == 0 => Caption::new(
                None,
                "Run both machines on the same word, and they are always in some pair of states. They differ exactly if a pair can be reached in which only one accepts.",
            ),
            _ if step == 1 => {
                Caption::new(0, rich!["Before they read anything they are in ", made(pair(0)), ".", self.agreement(0)])
            }
            _ => Caption::new(
                5,
                rich![
                    format!(
                        "Just {} can be reached, and in each both accept or neither does. So the two are ",
                        count(graph.product.pairs.len(), "pair")
                    ),
                    good("equivalent"),
                    "."
                ],
            ),
        }
    }

    fn panels(&self, step: usize, _: &Viewport) -> Arrangement {
        let (graph, (from, event, to)) = (self.graph(), self.movement(step));
        let found_at = |pair: usize| graph.found_by[pair].map_or(1, |event| event + 2);
        let show_state = |pair, node: &mut Node| {
            node.tone = if self.path.last() == Some(&pair) {
                Tone::Conflict
            } else if to == Some(pair) {
                Tone::Step
            } else {
                Tone::Because.when(from == Some(pair))
            };
            node.link = node.link.clone().jumping_to(found_at(pair));
            found_at(pair) <= step
        };
        let is_on_path = |arrow: &Arrow| {
            step == self.last_step()
                && graph.found_by[arrow.to] == Some(arrow.id)
                && self.path.binary_search(&arrow.to).is_ok()
        };
        let look = |arrow: &Arrow| {
            (arrow.id + 2 <= step).then(|| {
                Look::new(Tone::Step.when(event == Some(arrow.id) || is_on_path(arrow)), Link::step(arrow.id + 2))
            })
        };
        let product = self.chart.draw(&from.into_iter().chain(to).collect::<Vec<_>>(), show_state, look);
        let note = self.read(step).map_or(rich!["∅ is a dead state"], |read| {
            let part = |part: &[char]| Rich::terminal(excerpt(&String::from_iter(part), 30));
            rich![
                "witness ",
                if self.witness.is_empty() {
                    word("")
                } else {
                    rich![made(part(&self.witness[..read])), part(&self.witness[read..])]
                }
            ]
        });
        stacked![
            1.0 => row![1.0 => self.machine_panel(0, step), 1.0 => self.machine_panel(1, step)],
            1.0 => Panel::new("product", "Product", product).noted(note),
        ]
    }
}
