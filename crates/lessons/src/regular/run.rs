//! Running a word: on an NFA as all its states at once, and on a DFA as the table-driven loop.

use std::rc::Rc;

use parsewalk_engine::Limit;
use parsewalk_engine::regular::{Class, Dfa, RunEvent, State};
use parsewalk_figure::*;

use super::graphs::{indices, nfa_key};
use super::stages::{DfaChart, Stages};
use crate::Outline;
use crate::lesson::Lesson;
use crate::words::{all_of, cause, made, set, word};

fn character(character: char) -> Rich {
    word(&character.to_string())
}

/// Step n has just read character n − 1.
fn tape(characters: &[char], step: usize, is_verdict: bool) -> Panel {
    let strip = Strip::new(characters.len(), step.saturating_sub(1), |position| {
        let tone = if position + 1 == step && !is_verdict { Tone::Because } else { Tone::Faded.when(position < step) };
        Cell::from(character(characters[position])).toned(tone).linked(Link::step(position + 1))
    });
    Panel::new("tape", "Input", strip).noted(if characters.is_empty() { "the empty word" } else { "" })
}

fn verdict(accepted: bool) -> (Tone, Rich) {
    let (tone, text) = if accepted { (Tone::Good, "accepted") } else { (Tone::Conflict, "rejected") };
    (tone, rich![", so the word is ", Rich::from(text).toned(tone), "."])
}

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
        let has = |states: &[State], state: usize| states.binary_search(&State::new(state)).is_ok();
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

/// Step n has read n characters, and the verdict follows.
pub(crate) struct DfaRun {
    chart: DfaChart,
    title: &'static str,
    characters: Vec<char>,
    /// The state after each prefix, as far as there are transitions.
    path: Vec<State>,
}

impl DfaRun {
    pub(crate) fn new(chart: DfaChart, title: &'static str, input: &str) -> Result<Self, Limit> {
        let characters: Vec<char> = input.chars().collect();
        Limit::TOKENS.check(characters.len())?;
        let mut rest = characters.iter();
        let path =
            std::iter::successors(Some(Dfa::START), |&state| chart.graph.dfa.step(state, *rest.next()?)).collect();
        Ok(Self { chart, title, characters, path })
    }

    fn accepted(&self) -> bool {
        self.path.get(self.characters.len()).is_some_and(|&state| self.chart.graph.dfa.tag(state).is_some())
    }

    /// The cell that a step looks up.
    fn look_up(&self, step: usize) -> Option<(State, Class)> {
        let before = step.checked_sub(1)?;
        Some((self.path[before], self.chart.graph.dfa.alphabet().class_of(*self.characters.get(before)?)?))
    }
}

impl Lesson for DfaRun {
    fn outline(&self) -> Outline {
        Outline::new(
            "Running a DFA",
            &[
                "s = start",
                "for each character c:",
                "  s = table[s, c]",
                "  if there is none, reject",
                "accept if s does",
            ],
        )
    }

    fn last_step(&self) -> usize {
        self.path.len()
    }

    fn caption(&self, step: usize) -> Caption {
        let name = |position: usize| self.chart.graph.name(self.path[position]);
        let Some(before) = step.checked_sub(1) else {
            return Caption::new(
                0,
                rich![
                    "The run begins in the start state, ",
                    made(name(0)),
                    ". Each character takes one look-up in the table."
                ],
            );
        };
        let (_, conclusion) = verdict(self.accepted());
        match (self.characters.get(before).map(|&read| cause(character(read))), self.look_up(step)) {
            (None, _) => {
                let accepts = if self.accepted() { ", which accepts" } else { ", which does not accept" };
                Caption::new(4, rich!["The input is used up in ", name(before), accepts, conclusion])
            }
            (Some(read), None) => Caption::new(3, rich![read, " is not in the alphabet", conclusion]),
            (Some(read), _) if step == self.last_step() => {
                Caption::new(3, rich![name(before), " has no transition on ", read, conclusion])
            }
            (Some(read), _) => {
                Caption::new(2, rich!["In ", name(before), ", reading ", read, " leads to ", made(name(step)), "."])
            }
        }
    }

    fn panels(&self, step: usize, viewport: &Viewport) -> Arrangement {
        let graph = &self.chart.graph;
        let (state, look_up) = (self.path[step.min(self.path.len() - 1)], self.look_up(step));
        let tone = if step == self.last_step() { verdict(self.accepted()).0 } else { Tone::Step };
        let used = look_up.map(|(from, class)| graph.cell(from, class));
        let show_state = |other, node: &mut Node| {
            node.tone = tone.when(other == state.index());
            true
        };
        let around: Vec<State> = look_up.map(|(from, _)| from).into_iter().chain([state]).collect();
        let diagram = self.chart.draw(&indices(&around), show_state, |arrow| {
            Some(Look::new(Tone::Step.when(Some(arrow.id) == used), Link::key(graph.cell_key(arrow.id))))
        });
        let columns =
            [Column::left("State", graph.name_width() + 2)].into_iter().chain(graph.symbol_columns(1)).collect();
        let table = TableSpec::new(columns, graph.state_count(), |row, column| {
            let row = State::new(row);
            let Some(class) = column.checked_sub(1).map(Class::new) else {
                return Cell::from(graph.row_heading(row))
                    .toned(Tone::Because.when(row == around[0]))
                    .linked(Link::key(graph.key(row)));
            };
            let (cell, text) = (
                graph.cell(row, class),
                graph.dfa.next(row, class).map_or_else(|| Rich::quiet("–"), |to| graph.name(to)),
            );
            Cell::from(text).toned(tone.when(Some(cell) == used)).linked(Link::key(graph.cell_key(cell)))
        });
        let focus = (around[0].index(), look_up.map_or(0, |(_, class)| class.index() + 1));
        let walked = self.path.len().min(step + 1);
        let path = Strip::new(walked, walked - 1, |position| {
            Cell::from(graph.name(self.path[position]))
                .toned(tone.when(position + 1 == walked))
                .linked(Link::step(position))
        });
        stacked![
            Share::Fit => row![1.0 => tape(&self.characters, step, false), 1.0 => Panel::new("path", "States so far", path)],
            1.0 => row![
                2.0 => Panel::new("dfa", self.title, diagram),
                1.0 => table.focus(Some(focus)).panel("table", "Transition table", viewport),
            ],
        ]
    }
}
