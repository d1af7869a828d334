//! Minimisation by partition refinement: a group a step, and then a state of the result a step.

mod practice;

use std::rc::Rc;

use parsewalk_engine::Limit;
use parsewalk_engine::regular::{Class, Dfa, Minimal, RefineEvent, State, refine};
use parsewalk_figure::*;

use super::graphs::indices;
use super::stages::{DfaChart, Stages};
use crate::Outline;
use crate::lesson::Lesson;
use crate::practice::Practice;
use crate::words::{agreeing, all_of, cause, count, cut, made, set};

type Partition = Vec<Vec<State>>;

/// Steps 1 to `events.len()` are the events. Each state of the result follows, and then the conclusion.
pub(crate) struct Refinement {
    given: DfaChart,
    result: DfaChart,
    minimal: Minimal,
    /// With the dead state, which takes part even where it is not drawn.
    complete: Dfa,
    /// Empty if there are too many to show.
    events: Vec<RefineEvent>,
    /// The positions of the events that begin a round.
    rounds: Vec<usize>,
}

impl Refinement {
    pub(crate) fn new(stages: Rc<Stages>, show_dead_state: bool) -> Result<Self, Limit> {
        let (given, result) = (stages.dfa(show_dead_state)?, stages.minimal(show_dead_state)?);
        Ok(Self::of(&stages.subsets()?.0.dfa, stages.minimised()?.clone(), given, result))
    }

    /// `given` draws `dfa` and `result` draws `minimal`, each with or without a dead state after the others.
    pub(crate) fn of(dfa: &Dfa, minimal: Minimal, given: DfaChart, result: DfaChart) -> Self {
        let mut events = Vec::new();
        if refine(dfa, &mut events).is_err() {
            events.clear();
        }
        let rounds = (0..events.len()).filter(|&at| matches!(events[at], RefineEvent::Round(_))).collect();
        Self { given, result, minimal, complete: dfa.completed(), events, rounds }
    }

    fn event(&self, step: usize) -> Option<&RefineEvent> {
        self.events.get(step.checked_sub(1)?)
    }

    fn rounds_begun(&self, step: usize) -> usize {
        self.rounds.partition_point(|&position| position < step)
    }

    fn partition(&self, round: usize) -> &[Vec<State>] {
        match self.rounds.get(round).map(|&position| &self.events[position]) {
            Some(RefineEvent::Round(partition)) => partition,
            _ => &[],
        }
    }

    /// The partition that the tests of a step are against.
    fn partition_at(&self, step: usize) -> &[Vec<State>] {
        self.rounds_begun(step).checked_sub(1).map_or(&[], |round| self.partition(round))
    }

    /// The state of the result that a step adds.
    fn merging(&self, step: usize) -> Option<State> {
        step.checked_sub(self.events.len() + 1).filter(|&state| state < self.minimal.members.len()).map(State::new)
    }

    fn merged_at(&self, state: usize) -> usize {
        self.events.len() + 1 + state
    }

    /// The states that a step is about.
    fn subjects(&self, step: usize) -> &[State] {
        match (self.event(step), self.merging(step)) {
            (Some(&(RefineEvent::Split { group, .. } | RefineEvent::Kept(group))), _) => {
                &self.partition_at(step)[group]
            }
            (_, Some(state)) => &self.minimal.members[state.index()],
            _ => &[],
        }
    }

    fn group(&self, members: &[State]) -> Rich {
        set(members.iter().map(|&state| self.given.graph.name(state)))
    }

    fn explain_split(&self, step: usize, class: Class, parts: &Partition) -> Rich {
        let (graph, members) = (&self.given.graph, self.subjects(step));
        let target_group = |state| {
            let target = self.complete.next(state, class);
            self.partition_at(step).iter().position(|group| target.is_some_and(|to| group.binary_search(&to).is_ok()))
        };
        let (first, usual) = (members[0], target_group(members[0]));
        let other = parts.iter().map(|part| part[0]).find(|&state| target_group(state) != usual).unwrap_or(first);
        let goes = |state| {
            rich![graph.name(state), " goes to ", graph.name(self.complete.next(state, class).unwrap_or(state))]
        };
        rich![
            "On ",
            cause(graph.label(class)),
            ", ",
            goes(first),
            " but ",
            goes(other),
            ", which is in another group. So ",
            self.group(members),
            " splits into ",
            all_of(parts.iter().map(|part| made(self.group(part)))),
            "."
        ]
    }

    fn explain_start(&self, partition: &Partition) -> Rich {
        let groups = all_of(partition.iter().map(|group| made(self.group(group))));
        let mut text = match (partition.len(), self.given.graph.vocabulary.rules.is_none()) {
            (1, _) => rich!["The empty word tells no two states apart, so they start as one group, ", groups, "."],
            (_, true) => rich!["The empty word tells accepting states from the others, which gives ", groups, "."],
            (_, false) => rich!["States that accept different tokens, or none, differ at once: ", groups, "."],
        };
        let unreachable: Vec<_> =
            self.complete.states().zip(self.complete.reachable()).filter(|(_, is_reached)| !is_reached).collect();
        if !unreachable.is_empty() {
            let names = all_of(unreachable.iter().map(|&(state, _)| self.given.graph.name(state)));
            text.push(rich![
                " No word reaches ",
                names,
                agreeing(unreachable.len(), ", which is", ", which are"),
                " left out."
            ]);
        } else if self.complete.state_count() > self.minimal.image.len() {
            text.push(Rich::with_code(" Missing edges lead to the dead state `∅`."));
        }
        text
    }

    fn explain_merge(&self, state: State) -> Rich {
        let (members, name) = (&self.minimal.members[state.index()], made(self.result.graph.name(state)));
        let opening = match (state == Dfa::START, self.events.is_empty()) {
            (true, false) => "That round split nothing, so the groups are final. ",
            (true, true) => "There are too many rounds to show, so Hopcroft's method has found the groups. ",
            (false, _) => "",
        };
        match members.len() {
            1 => rich![opening, name, " behaves like no other state, so it stays as it is."],
            _ => rich![
                opening,
                "No word tells the states of ",
                cause(self.group(members)),
                " apart, so they become one, ",
                name,
                "."
            ],
        }
    }

    fn given_panel(&self, step: usize) -> Panel {
        let subjects = self.subjects(step);
        let class = if let Some(&RefineEvent::Split { class, .. }) = self.event(step) { Some(class) } else { None };
        let has = |state| subjects.binary_search(&State::new(state)).is_ok();
        let tone = if self.merging(step).is_some() { Tone::Because } else { Tone::Step };
        let show_state = |state, node: &mut Node| {
            node.tone = tone.when(has(state));
            node.link
                .lights
                .extend(self.minimal.image.get(state).copied().flatten().map(|image| self.result.graph.key(image)));
            true
        };
        let drawn: Vec<State> =
            subjects.iter().copied().filter(|state| state.index() < self.given.graph.state_count()).collect();
        let diagram = self.given.draw(&indices(&drawn), show_state, |arrow| {
            let tells = has(arrow.from)
                && class.is_some_and(|class| self.given.graph.cell(State::new(arrow.from), class) == arrow.id);
            Some(Look { tone: Tone::Because.when(tells), link: Link::key(self.given.graph.cell_key(arrow.id)) })
        });
        Panel::new("dfa", "DFA", diagram)
    }

    fn result_panel(&self, step: usize) -> Panel {
        let show_state = |state: usize, node: &mut Node| {
            let members = self.minimal.members.get(state).into_iter().flatten().take(100);
            node.link = node
                .link
                .clone()
                .lighting(members.map(|&member| self.given.graph.key(member)))
                .jumping_to(self.merged_at(state));
            node.tone = Tone::Step.when(self.merged_at(state) == step);
            self.merged_at(state) <= step
        };
        let diagram = self.result.draw(&indices(self.merging(step).as_slice()), show_state, |arrow| {
            Some(Tone::Step.when(self.merged_at(arrow.from.max(arrow.to)) == step).into())
        });
        let waiting = if step <= self.events.len() { "drawn once no group splits" } else { "" };
        Panel::new("minimal", "Minimal DFA", diagram).noted(waiting)
    }

    /// The transition table with its rows grouped, and the group of each target.
    fn table(&self, step: usize, viewport: &Viewport) -> Panel {
        let (graph, partition, subjects) = (&self.given.graph, self.partition_at(step), self.subjects(step));
        let mut group_of = vec![None; self.complete.state_count()];
        for (number, members) in partition.iter().enumerate() {
            members.iter().for_each(|state| group_of[state.index()] = Some(number + 1));
        }
        let rows: Vec<State> = if partition.is_empty() { self.complete.states().collect() } else { partition.concat() };
        let number =
            |state: State, style| group_of[state.index()].map(|group| Rich::styled(style, group)).unwrap_or_default();
        let telling = if let Some(&RefineEvent::Split { class, .. }) = self.event(step) { Some(class) } else { None };
        let headings = [Column::left("State", graph.name_width() + 2), Column::centred("Group", 5)];
        let table =
            TableSpec::new(headings.into_iter().chain(graph.symbol_columns(2)).collect(), rows.len(), |row, column| {
                let state = rows[row];
                let is_subject = subjects.binary_search(&state).is_ok();
                let Some(class) = column.checked_sub(2).map(Class::new) else {
                    let heading = if state.index() < graph.state_count() {
                        graph.row_heading(state)
                    } else {
                        Rich::code("  ∅")
                    };
                    let text = if column == 0 { heading } else { number(state, Style::Code) };
                    return Cell::from(text.toned(Tone::Step.when(is_subject && column == 1)))
                        .linked(Link::key(graph.key(state)));
                };
                let target = self.complete.next(state, class).unwrap_or(state);
                Cell::from(graph.name(target).and(number(target, Style::Subscript)))
                    .toned(Tone::Because.when(is_subject && telling == Some(class)))
                    .linked(Link::key(graph.cell_key(graph.cell(state, class))))
            });
        let focus = rows.iter().position(|state| Some(state) == subjects.first());
        let focus = focus.map(|row| (row, telling.map_or(0, |class| class.index() + 2)));
        table.focus(focus).panel("table", "Transitions", viewport).noted("a subscript is the target's group")
    }

    /// The partition after each round, the last as far as it has got.
    fn history(&self, step: usize) -> Panel {
        let begun = self.rounds_begun(step);
        let line = |round: usize, groups: &mut dyn Iterator<Item = Rich>| {
            Line::from(rich![Rich::quiet(format!("{round}  ")), cut(groups, " ", 40)])
        };
        let earlier = |round| {
            line(round, &mut self.partition(round).iter().map(|group| self.group(group)))
                .linked(Link::step(self.rounds[round] + 1))
        };
        let mut lines: Vec<Line> = (begun.saturating_sub(30)..begun).map(earlier).collect();
        if let Some(round) = begun.checked_sub(1) {
            let so_far = self.events.iter().enumerate().take(step).skip(self.rounds[round]);
            let splits: Vec<_> = so_far
                .filter_map(|(position, event)| match event {
                    RefineEvent::Split { group, parts, .. } => Some((*group, parts, position + 1)),
                    _ => None,
                })
                .collect();
            let mut groups = self.partition(round).iter().enumerate().map(|(group, members)| {
                match splits.iter().find(|split| split.0 == group) {
                    Some(&(_, parts, at)) => cut(
                        parts
                            .iter()
                            .map(|part| self.group(part).toned(Tone::Step.when(at == step)).linked(Link::step(at))),
                        " ",
                        40,
                    ),
                    None => self.group(members),
                }
            });
            lines.extend((!splits.is_empty()).then(|| line(round + 1, &mut groups)));
        }
        Panel::new("rounds", "Groups after each round", Text { focus: lines.len().checked_sub(1), lines })
    }
}

impl Lesson for Refinement {
    fn outline(&self) -> Outline {
        Outline::new(
            "Partition refinement",
            &[
                "group accepting states apart",
                "repeat until nothing splits:",
                "  for each group:",
                "    if a symbol leads from it into",
                "    different groups, split it",
                "make each group one state",
            ],
        )
        .with_milestone("Next round")
    }

    fn last_step(&self) -> usize {
        self.merged_at(self.minimal.members.len())
    }

    fn next_milestone(&self, step: usize) -> Option<usize> {
        self.rounds
            .get(self.rounds_begun(step))
            .map(|position| position + 1)
            .or((step <= self.events.len()).then(|| self.merged_at(0)))
    }

    fn practice(&self) -> Option<&dyn Practice> {
        Some(self)
    }

    fn caption(&self, step: usize) -> Caption {
        match (self.event(step), self.merging(step)) {
            (Some(RefineEvent::Round(partition)), _) if step == 1 => Caption::new(0, self.explain_start(partition)),
            (Some(RefineEvent::Round(partition)), _) => Caption::new(
                1,
                format!(
                    "Round {} left {}. States that went into one group may now go into two, so every group is tested again.",
                    self.rounds_begun(step) - 1,
                    count(partition.len(), "group")
                ),
            ),
            (Some(RefineEvent::Split { class, parts, .. }), _) => {
                Caption::new(4, self.explain_split(step, *class, parts))
            }
            (Some(RefineEvent::Kept(_)), _) => Caption::new(
                3,
                rich![
                    "On each symbol, all of ",
                    made(self.group(self.subjects(step))),
                    " go into one group, so they stay together."
                ],
            ),
            (_, Some(state)) => Caption::new(5, self.explain_merge(state)),
            _ if step == 0 => Caption::new(
                None,
                "Two states can be merged unless some word is accepted from one and not from the other. We start with large groups, and split them when we find such a word.",
            ),
            _ => {
                let (before, after) = (self.given.graph.state_count(), self.result.graph.state_count());
                let change = if before == after {
                    "as before: it was minimal already".to_owned()
                } else {
                    format!("where there were {before}")
                };
                let loses_dead = self
                    .minimal
                    .image
                    .iter()
                    .zip(self.complete.reachable())
                    .any(|(image, is_reached)| is_reached && image.is_none());
                let dead =
                    if loses_dead { " States from which nothing is accepted are one with the dead state." } else { "" };
                Caption::new(5, format!("The minimal DFA has {}, {change}.{dead}", count(after, "state")))
            }
        }
    }

    fn panels(&self, step: usize, viewport: &Viewport) -> Arrangement {
        // A lexer's automata are tall.
        let height = if self.given.graph.vocabulary.rules.is_some() { 2.2 } else { 1.0 };
        stacked![
            height => row![1.0 => self.given_panel(step), 1.0 => self.result_panel(step)],
            1.0 => row![1.0 => self.table(step, viewport), 1.0 => self.history(step)],
        ]
    }
}
