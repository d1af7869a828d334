//! Minimisation by partition refinement: a group a step, and then a state of the result a step.

mod panels;
mod practice;

use std::rc::Rc;

use parsewalk_engine::Limit;
use parsewalk_engine::regular::{Class, Dfa, Minimal, RefineEvent, State, refine};
use parsewalk_figure::*;

use super::stages::{DfaChart, Stages};
use crate::Outline;
use crate::lesson::Lesson;
use crate::practice::Practice;
use crate::words::{agreeing, all_of, cause, count, made, set};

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
        let targets: Vec<_> = parts.iter().take(20).map(|part| target_group(part[0])).collect();
        let is_enough = (1..targets.len()).all(|part| !targets[..part].contains(&targets[part]));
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
            ", which is in another group. ",
            if is_enough { "So " } else { "With the other symbols compared too, " },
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
            (_, false) => rich!["States that accept for different rules, or for none, differ at once: ", groups, "."],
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

    fn accepts_nothing(&self) -> bool {
        self.minimal.dfa.states().all(|state| self.minimal.dfa.tag(state).is_none())
    }

    /// The given states that are one with the dead state, and so have no image.
    fn traps(&self) -> Vec<State> {
        let states = self.complete.states().zip(&self.minimal.image).zip(self.complete.reachable());
        states.filter(|((_, image), is_reached)| *is_reached && image.is_none()).map(|((state, _), _)| state).collect()
    }

    fn explain_traps(&self) -> Rich {
        let traps = self.traps();
        let names = all_of(traps.iter().map(|&state| self.given.graph.name(state)));
        rich![
            "Nothing is accepted from ",
            names,
            agreeing(traps.len(), ", so it is", ", so they are"),
            " the dead state."
        ]
    }

    fn conclusion(&self) -> Rich {
        let (before, shown) = (self.given.graph.state_count(), self.result.graph.state_count());
        let has_traps = !self.traps().is_empty() && !self.accepts_nothing();
        let hides_traps = has_traps && shown == self.minimal.members.len();
        let after = shown + usize::from(hides_traps);
        let change = match before == after {
            true => "as before: it was minimal already".to_owned(),
            false => format!("where there were {before}"),
        };
        let mut text = Rich::from(format!("The minimal DFA has {}, {change}.", count(after, "state")));
        if has_traps {
            text.push(rich![" ", self.explain_traps()]);
        }
        text.and(if hides_traps { format!(" That is not drawn, which leaves {shown}.") } else { String::new() })
    }

    fn explain_merge(&self, state: State) -> Rich {
        let (members, name) = (&self.minimal.members[state.index()], made(self.result.graph.name(state)));
        let opening = match (state == Dfa::START, self.events.is_empty()) {
            (true, false) => "That round split nothing, so the groups are final. ",
            (true, true) => "There are too many rounds to show, so Hopcroft's method has found the groups. ",
            (false, _) => "",
        };
        match members.len() {
            _ if self.accepts_nothing() => {
                rich![opening, "Nothing is accepted from any state, so ", name, " alone is left."]
            }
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
            _ => Caption::new(5, self.conclusion()),
        }
    }

    fn panels(&self, step: usize, viewport: &Viewport) -> Arrangement {
        let (given, result) = (self.given_panel(step), self.result_panel(step));
        let (table, history) = (self.table(step, viewport), self.history(step));
        // A lexer's automata are tall, and its table is wide.
        match self.given.graph.vocabulary.rules {
            Some(_) => stacked![1.6 => row![1.0 => given, 1.0 => result], 1.0 => row![1.4 => table, 1.0 => history]],
            None => row![1.45 => stacked![1.0 => given, 1.0 => result], 1.0 => stacked![2.0 => table, 1.0 => history]],
        }
    }
}
