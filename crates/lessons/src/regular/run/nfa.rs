//! A run on an NFA, in all its states at once.

use std::rc::Rc;

use parsewalk_engine::Limit;
use parsewalk_engine::regular::RunEvent;
use parsewalk_figure::*;

use super::{character, tape, verdict};
use crate::Outline;
use crate::lesson::Lesson;
use crate::regular::graphs::{has, indices, nfa_key};
use crate::regular::stages::Stages;
use crate::words::{all_of, cause, made, set};

/// Step n shows event n, and the verdict follows them.
pub(crate) struct NfaRun {
    stages: Rc<Stages>,
    characters: Vec<char>,
    events: Vec<RunEvent>,
    accepted: bool,
}

impl NfaRun {
    pub(crate) fn new(stages: Rc<Stages>, input: &str) -> Result<Self, Limit> {
        let mut events = Vec::new();
        let accepted = stages.nfa().run(input, &mut events)?.is_some();
        Ok(Self { stages, characters: input.chars().collect(), events, accepted })
    }

    fn event(&self, step: usize) -> &RunEvent {
        &self.events[step.min(self.events.len() - 1)]
    }
}

impl Lesson for NfaRun {
    fn outline(&self) -> Outline {
        Outline::new(
            "Running an NFA",
            &[
                "S = ε-closure({start})",
                "for each character c:",
                "  S = ε-closure(move(S, c))",
                "accept if a state of S does",
            ],
        )
    }

    fn last_step(&self) -> usize {
        self.events.len()
    }

    fn caption(&self, step: usize) -> Caption {
        let (graph, event) = (&self.stages.chart.graph, self.event(step));
        let (moved, active) = (cause(set(graph.names(&event.moved))), made(set(graph.names(&event.active))));
        if step == self.last_step() {
            let accepting = event.active.iter().filter(|&&state| graph.nfa.tag(state).is_some());
            let reason = match (self.accepted, event.active.is_empty()) {
                (true, _) => rich![
                    "The input is used up and some path has reached ",
                    all_of(accepting.map(|&state| graph.name(state))),
                    ", which accepts"
                ],
                (false, true) => rich!["Every path is stuck"],
                (false, false) => {
                    rich!["The input is used up and no state of ", set(graph.names(&event.active)), " accepts"]
                }
            };
            return Caption::new(3, reason.and(verdict(self.accepted).1));
        }
        let Some(read) = step.checked_sub(1).map(|position| character(self.characters[position])) else {
            return Caption::new(0, rich!["Before it reads anything, the NFA can be in any state of ", active, "."]);
        };
        Caption::new(
            2,
            match event.active.len() - event.moved.len() {
                _ if event.active.is_empty() => {
                    rich!["None of the active states has an edge on ", cause(read), ", so no path goes on."]
                }
                0 => rich!["Reading ", read, " reaches ", moved, ", and no ε-edge leads further."],
                _ => rich![
                    "Reading ",
                    read,
                    " reaches ",
                    moved,
                    ". With the ε-edges, the NFA can now be in any state of ",
                    active,
                    "."
                ],
            },
        )
    }

    fn panels(&self, step: usize, viewport: &Viewport) -> Arrangement {
        let (graph, event, is_verdict) = (&self.stages.chart.graph, self.event(step), step == self.last_step());

        let show_state = |state, node: &mut Node| {
            node.tone = match (is_verdict, has(&event.moved, state)) {
                (true, _) => {
                    verdict(self.accepted).0.when(has(&event.active, state) && node.accepting == self.accepted)
                }
                (false, true) => Tone::Because,
                (false, false) => Tone::Step.when(has(&event.active, state)),
            };
            true
        };
        let diagram = self.stages.chart.draw(&indices(&event.active), show_state, |arrow| {
            let tone = match (&graph.nfa.edges()[arrow.id].on, step.checked_sub(1)) {
                _ if is_verdict => Tone::Plain,
                (None, _) => Tone::Step.when(has(&event.active, arrow.from)),
                (Some(set), Some(before)) => Tone::Because
                    .when(has(&self.events[before].active, arrow.from) && set.contains(self.characters[before])),
                (Some(_), None) => Tone::Plain,
            };
            Some(tone.into())
        });
        let rows = self.events.len().min(step + 1);
        let trace =
            TableSpec::new(vec![Column::centred("Read", 4), Column::left("Active states", 40)], rows, |row, column| {
                let active = &self.events[row].active;
                let text = if column == 0 {
                    row.checked_sub(1).map(|at| character(self.characters[at])).unwrap_or_default()
                } else {
                    graph.set(active, |_, name| name)
                };
                Cell::from(text).linked(Link::step(row).lighting(active.iter().take(100).copied().map(nfa_key)))
            });
        stacked![
            Share::Fit => tape(&self.characters, step.min(self.events.len() - 1), is_verdict),
            3.0 => Panel::new("nfa", "NFA", diagram),
            2.0 => trace.current_row(Some(rows - 1), Tone::Step).panel("trace", "Trace", viewport),
        ]
    }
}
