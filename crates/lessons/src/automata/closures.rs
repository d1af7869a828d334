//! The ε-closure of each state, a state a step.

use std::rc::Rc;

use parsewalk_engine::regular::State;
use parsewalk_figure::*;

use crate::Outline;
use crate::lesson::Lesson;
use crate::regular::graphs::{has, indices, nfa_key};
use crate::regular::stages::Stages;
use crate::words::{agreeing, all_of, cause, made, set};

/// Step n closes state n − 1. Closures are worked out when they are shown, since all of them together are quadratic.
pub(super) struct Closures {
    stages: Rc<Stages>,
}

impl Closures {
    pub(super) fn new(stages: Rc<Stages>) -> Self {
        Self { stages }
    }

    fn state(&self, step: usize) -> Option<State> {
        self.stages.nfa().states().nth(step.checked_sub(1)?)
    }

    fn closure(&self, state: State) -> Vec<State> {
        self.stages.nfa().epsilon_closure(&[state])
    }
}

impl Lesson for Closures {
    fn outline(&self) -> Outline {
        Outline::new(
            "ε-closures",
            &["for each state s:", "  C = {s}", "  while an ε-edge leaves C:", "    add its target to C"],
        )
    }

    fn last_step(&self) -> usize {
        self.stages.nfa().state_count() + 1
    }

    fn caption(&self, step: usize) -> Caption {
        let graph = &self.stages.chart.graph;
        let Some(state) = self.state(step) else {
            let start = set(graph.names(&self.closure(graph.nfa.start())));
            return match step {
                0 => Caption::new(
                    None,
                    "The ε-closure of a state is every state that the machine can get to from there without reading.",
                ),
                _ => Caption::new(
                    None,
                    rich![
                        "The closure of a set is the union of its states' closures. That of the start, ",
                        start,
                        ", is where the subset construction begins."
                    ],
                ),
            };
        };
        let (name, closure) = (cause(graph.name(state)), self.closure(state));
        let is_direct =
            |other: &State| graph.nfa.edges_from(state).any(|(_, edge)| edge.on.is_none() && edge.to == *other);
        let (direct, further): (Vec<State>, Vec<State>) =
            closure.iter().filter(|&&other| other != state).partition(|other| is_direct(other));
        if direct.is_empty() {
            return Caption::new(
                1,
                rich![
                    "No ε-edge leads away from ",
                    name,
                    ", so its closure is just ",
                    made(set(graph.names(&closure))),
                    "."
                ],
            );
        }
        let further = if further.is_empty() {
            Rich::default()
        } else {
            rich![", and further ones to ", all_of(graph.names(&further))]
        };
        let lead = agreeing(direct.len(), "An ε-edge leads from ", "ε-edges lead from ");
        Caption::new(
            3,
            rich![
                lead,
                name,
                " to ",
                all_of(graph.names(&direct)),
                further,
                ". Its closure is ",
                made(set(graph.names(&closure))),
                "."
            ],
        )
    }

    fn panels(&self, step: usize, viewport: &Viewport) -> Arrangement {
        let (graph, current) = (&self.stages.chart.graph, self.state(step));
        let closure = current.map(|state| self.closure(state)).unwrap_or_default();

        let show_state = |state, node: &mut Node| {
            node.tone =
                if current == Some(State::new(state)) { Tone::Because } else { Tone::Step.when(has(&closure, state)) };
            node.link = node.link.clone().jumping_to(state + 1);
            true
        };
        let around = indices(&[current.as_slice(), &closure].concat());
        let diagram = self.stages.chart.draw(&around, show_state, |arrow| {
            Some(Tone::Step.when(graph.nfa.edges()[arrow.id].on.is_none() && has(&closure, arrow.from)).into())
        });
        let table = TableSpec::new(
            vec![Column::left("State", 6), Column::left("ε-closure", 30)],
            graph.state_count(),
            |row, column| {
                let (state, link) = (State::new(row), Link::key(nfa_key(State::new(row))).jumping_to(row + 1));
                match (column, row < step) {
                    (0, _) => Cell::from(graph.row_heading(state)).linked(link),
                    (_, false) => Cell::default(),
                    (_, true) => {
                        let closure = self.closure(state);
                        Cell::from(graph.set(&closure, |_, name| name))
                            .linked(link.lighting(closure.into_iter().take(100).map(nfa_key)))
                    }
                }
            },
        );
        stacked![
            1.0 => Panel::new("nfa", "NFA", diagram),
            1.0 => table.current_row(current.map(State::index), Tone::Step).panel("closures", "ε-closures", viewport),
        ]
    }
}
