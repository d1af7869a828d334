//! A run on a DFA, as the table-driven loop.

use parsewalk_engine::Limit;
use parsewalk_engine::regular::{Class, Dfa, State};
use parsewalk_figure::*;

use super::{character, tape, verdict};
use crate::Outline;
use crate::lesson::Lesson;
use crate::regular::graphs::indices;
use crate::regular::stages::DfaChart;
use crate::words::{cause, made};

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
            Share::Fit => row![
                1.0 => tape(&self.characters, step, false),
                1.0 => Panel::new("path", "States so far", path),
            ],
            1.0 => row![
                2.0 => Panel::new("dfa", self.title, diagram),
                1.0 => table.focus(Some(focus)).panel("table", "Transition table", viewport),
            ],
        ]
    }
}
