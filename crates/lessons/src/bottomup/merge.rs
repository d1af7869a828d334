//! LALR(1) as a merge of the LR(1) states that share a core, a core a step.

use std::rc::Rc;

use parsewalk_engine::bottomup::{Automaton, LrMethod, LrState, Merged};
use parsewalk_engine::grammar::TerminalSet;
use parsewalk_engine::{Limit, Silent};
use parsewalk_figure::*;

use super::item_sets::{ItemSets, state_name};
use crate::Outline;
use crate::grammar::Study;
use crate::lesson::Lesson;
use crate::words::{all_of, bad, cause, count, cut, made, number};

const SHOWN_STATES: Limit = Limit::new(3_000, "LR(1) states");
const MOST_MEMBERS: usize = 6;

/// Step n makes state n − 1.
pub(crate) struct Merging {
    chart: Chart<ItemSets>,
    /// Absent when there are too many LR(1) states to show.
    canonical: Option<(Automaton, Merged)>,
}

impl Merging {
    pub(crate) fn new(study: Rc<Study>) -> Result<Self, Limit> {
        let sets = ItemSets::new(study.clone(), LrMethod::Lalr1)?;
        let is_small = SHOWN_STATES.check(sets.state_count()).is_ok();
        let lr1 = is_small.then(|| Automaton::lr1(study.grammar(), study.sets(), SHOWN_STATES).ok()).flatten();
        let canonical = lr1.map(|lr1| (Merged::new(sets.automaton(), &lr1), lr1)).map(|(merged, lr1)| (lr1, merged));
        Ok(Self { chart: Chart::new(sets), canonical })
    }

    fn state(&self, step: usize) -> Option<LrState> {
        step.checked_sub(1).filter(|&state| state < self.chart.graph.state_count()).map(LrState::new)
    }

    fn members(&self, state: LrState) -> &[LrState] {
        self.canonical.as_ref().map_or(&[], |(_, merged)| &merged.members[state.index()])
    }

    /// The terminals on which the merge makes two reductions meet that met in no member.
    fn new_conflicts(&self, state: LrState) -> Vec<Rich> {
        let (sets, Some((lr1, _))) = (&self.chart.graph, &self.canonical) else { return Vec::new() };
        let clashes = |automaton: &Automaton, state, on| {
            automaton.reductions(state).filter(|(_, set)| set.contains(on)).count() > 1
        };
        let contested = sets.table.contested(sets.study.grammar(), state);
        let is_new = |&on: &_| {
            clashes(sets.automaton(), state, on) && !self.members(state).iter().any(|&member| clashes(lr1, member, on))
        };
        contested.iter().filter(is_new).map(|on| sets.study.symbol(on)).collect()
    }

    /// A row an item, and a column for the lookaheads in each member.
    fn comparison(&self, state: Option<LrState>, viewport: &Viewport) -> Panel {
        let (sets, study) = (&self.chart.graph, &self.chart.graph.study);
        let merged = state.map(|state| sets.items(state)).unwrap_or_default();
        let members = state.map_or(&[][..], |state| self.members(state));
        let member_items: Vec<_> = self
            .canonical
            .iter()
            .flat_map(|(lr1, _)| {
                members
                    .iter()
                    .take(MOST_MEMBERS)
                    .map(|&member| lr1.items(study.grammar(), study.sets(), member, &mut Silent))
            })
            .collect();
        let mut columns = vec![Column::left("Core", 12)];
        columns.extend(
            members.iter().take(MOST_MEMBERS).map(|member| Column::left(format!("LR(1) {}", member.index()), 6)),
        );
        columns.push(Column::left("Merged", 6).divided(true));
        let table = TableSpec::new(columns, merged.len(), |row, column| {
            let (item, all) = &merged[row];
            let Some(member) = column.checked_sub(1) else { return study.item(*item).into() };
            let own = |items: &Vec<(_, TerminalSet)>| {
                items.iter().find(|(other, _)| other == item).map(|(_, set)| study.lookaheads(set))
            };
            member_items.get(member).and_then(own).unwrap_or_else(|| made(study.lookaheads(all))).into()
        });
        table.panel("lookaheads", "Lookaheads", viewport)
    }
}

impl Lesson for Merging {
    fn outline(&self) -> Outline {
        Outline::new(
            "LALR(1) by merging",
            &[
                "build the LR(1) automaton",
                "for each core:",
                "  find the states that have it",
                "  unite their lookaheads",
                "edges follow the cores",
            ],
        )
        .with_milestone("Next merge")
    }

    fn last_step(&self) -> usize {
        self.chart.graph.state_count() + 1
    }

    fn next_milestone(&self, step: usize) -> Option<usize> {
        self.chart
            .graph
            .automaton()
            .states()
            .skip(step)
            .find(|&state| self.members(state).len() != 1)
            .map(|state| state.index() + 1)
    }

    fn caption(&self, step: usize) -> Caption {
        let size = count(self.chart.graph.state_count(), "state");
        let Some(state) = self.state(step) else {
            return match (step, &self.canonical) {
                (0, Some((lr1, _))) => Caption::new(
                    0,
                    format!(
                        "The LR(1) automaton has {}. LALR(1) merges those with the same core: the same items but for their lookaheads.",
                        count(lr1.state_count(), "state")
                    ),
                ),
                (0, None) => Caption::new(
                    0,
                    format!(
                        "The LR(1) automaton has over {} states, too many to show. DeRemer and Pennello's method finds the merged lookaheads without it.",
                        number(SHOWN_STATES.most())
                    ),
                ),
                (_, Some((lr1, _))) => Caption::new(
                    4,
                    format!(
                        "The LALR(1) automaton has {size}, as LR(0) has, where LR(1) has {}.",
                        number(lr1.state_count())
                    ),
                ),
                (_, None) => Caption::new(4, format!("The LALR(1) automaton has {size}, as LR(0) has.")),
            };
        };
        let name = made(state_name(state));
        let numbers = all_of(self.members(state).iter().map(|member| cause(Rich::code(member.index()))));
        let mut caption = match self.members(state).len() {
            0 => Caption::new(
                3,
                rich!["Each item of ", name, " takes the lookaheads that it has in any LR(1) state with this core."],
            ),
            1 => Caption::new(
                2,
                rich!["Only LR(1) state ", numbers, " has this core, so it becomes ", name, " as it is."],
            ),
            _ => Caption::new(
                3,
                rich![
                    "LR(1) states ",
                    numbers,
                    " differ only in their lookaheads. They merge into ",
                    name,
                    ", where each item has them all."
                ],
            ),
        };
        let clashes = self.new_conflicts(state);
        if !clashes.is_empty() {
            caption.narration.push(rich![" That makes ", bad("a new conflict"), " on ", all_of(clashes), "."]);
        }
        caption
    }

    fn panels(&self, step: usize, viewport: &Viewport) -> Arrangement {
        let (sets, current) = (&self.chart.graph, self.state(step));
        let show_state = |state: usize, node: &mut Node| {
            node.tone = Tone::Step.when(state + 1 == step);
            node.link = node.link.clone().jumping_to(state + 1);
            state < step
        };
        let around: Vec<usize> = current.map(LrState::index).into_iter().collect();
        let diagram = self.chart.draw(&around, show_state, |arrow| {
            Some(Look::new(Tone::Step.when(arrow.from.max(arrow.to) + 1 == step), sets.arrow_link(arrow)))
        });
        let columns = vec![Column::left("LALR(1)", 7), Column::left("LR(1) states", 12)];
        let groups = TableSpec::new(columns, step.min(sets.state_count()), |row, column| {
            let state = LrState::new(row);
            let members = || cut(self.members(state).iter().map(|member| Rich::code(member.index())), ", ", 8);
            Cell::from(if column == 0 { state_name(state) } else { members() })
                .linked(Link::key(super::item_sets::state_key(state)).jumping_to(row + 1))
        });
        let most_merged = || sets.automaton().states().rev().max_by_key(|&state| self.members(state).len());
        let comparison = self.comparison(current.or_else(|| most_merged().filter(|_| step > 0)), viewport);
        let groups =
            groups.current_row(current.map(LrState::index), Tone::Step).panel("groups", "Merged states", viewport);
        // A large automaton is drawn in parts, whose shape changes from step to step.
        let is_wide = sets.state_count() <= 20 && diagram.bounds.width > 1.8 * diagram.bounds.height;
        let automaton = Panel::new("automaton", "LALR(1) automaton", diagram);
        match is_wide {
            true => stacked![1.7 => automaton, 1.0 => row![1.8 => comparison, 1.0 => groups]],
            false => row![1.5 => automaton, 1.0 => stacked![1.0 => comparison, 1.0 => groups]],
        }
    }
}
