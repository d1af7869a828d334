//! The panels of an LR table that is being filled.

use super::{Deed, Filling, MOST_LISTED, deeds};
use crate::bottomup::grid::*;
use crate::words::{count, offer};
use parsewalk_engine::bottomup::LrState;
use parsewalk_engine::grammar::Symbol;
use parsewalk_figure::*;

impl Filling {
    pub(super) fn grid(&self, step: usize, current: Option<(LrState, Deed)>, viewport: &Viewport) -> Panel {
        let (study, table) = (&self.sets.study, self.table());
        let row = std::cell::RefCell::new((None, Vec::new()));
        let step_of = |state, deed| {
            let mut row = row.borrow_mut();
            if row.0 != Some(state) {
                *row = (Some(state), deeds(&self.sets, state));
            }
            self.step_of(state, &row.1, deed)
        };
        let column = current.and_then(|(state, deed)| match deed {
            Deed::Shift(on) | Deed::Contest(on) => Some(on.into()),
            Deed::Goto(on) => Some(on),
            Deed::Reduce(id) => {
                table.reductions(study.grammar(), state).find(|&(own, _)| own == id)?.1.iter().next().map(Symbol::from)
            }
        });
        let spec = grid(study, table, (current.map(|(state, _)| state), None), |state, symbol| {
            let Symbol::Terminal(on) = symbol else {
                let (cell, at) = (goto_cell(table, state, symbol), step_of(state, Deed::Goto(symbol)));
                let link = cell.link.clone().jumping_to(at);
                return if at <= step && !cell.text.is_empty() {
                    cell.toned(Tone::Step.when(at == step)).linked(link)
                } else {
                    Cell::default()
                };
            };
            let mut actions = table.candidates(study.grammar(), state, on);
            let contest = (actions.len() > 1).then(|| step_of(state, Deed::Contest(on)));
            actions.retain(|&action| step_of(state, Deed::of(on, action)) <= step);
            let is_current =
                contest == Some(step) || actions.iter().any(|&action| step_of(state, Deed::of(on, action)) == step);
            let settled_at = contest.filter(|&at| at <= step);
            let link = |action| {
                action_link(state, on, action)
                    .jumping_to(settled_at.unwrap_or_else(|| step_of(state, Deed::of(on, action))))
            };
            let cell = action_cell(study, table, (state, on), &actions, settled_at.is_some(), link);
            let tone = cell.tone.max(Tone::Step.when(is_current));
            cell.toned(tone)
        });
        let first_conflict = table
            .conflicts()
            .first()
            .filter(|_| step > 0)
            .map(|&(state, on)| (state.index(), column_of(study, on.into())));
        let focus = current
            .map(|(state, _)| (state.index(), column.map_or(0, |symbol| column_of(study, symbol))))
            .or(first_conflict);
        spec.focus(focus).panel("table", "ACTION", viewport).noted("GOTO")
    }

    pub(super) fn detail(&self, step: usize, current: Option<(LrState, Deed)>) -> Panel {
        let (study, table) = (&self.sets.study, self.table());
        if let Some((state, deed)) = current.or((step == 0 || table.conflicts().is_empty())
            .then_some((LrState::START, Deed::Goto(study.grammar().augmented_start().into()))))
        {
            let mut list = self
                .sets
                .list(state, &self.sets.items(state), |_, item| Tone::Because.when(self.is_behind(state, deed, item)));
            if let Deed::Contest(on) = deed {
                let choose = |action| {
                    offer(
                        rich!["Parse with ", describe(study, action)],
                        self.choices.choosing_action(study, table, (state, on), action),
                    )
                };
                list.lines
                    .extend(table.candidates(study.grammar(), state, on).into_iter().take(MOST_LISTED).map(choose));
                let position = table.conflicts().binary_search(&(state, on)).ok();
                list.lines
                    .extend(position.map(|position| offer("See an input that causes it", self.explanation(position))));
            }
            return Panel::new("detail", format!("Items of state {}", state.index()), list).noted("+ closure");
        }
        let lines = table.conflicts().iter().enumerate().take(MOST_LISTED).map(|(position, &(state, on))| {
            let kind = conflict_kind(&table.entry(study.grammar(), state, on).actions);
            offer(
                rich![format!("State {} on ", state.index()), study.symbol(on), format!(": {kind}")],
                self.explanation(position),
            )
        });
        Panel::new("detail", "Conflicts", Text::new(lines)).noted(count(table.conflicts().len(), "cell"))
    }

    fn explanation(&self, conflict: usize) -> Change {
        Change::view("conflicts")
            .set("method", self.table().method().key())
            .set("conflict", (conflict + 1).to_string())
            .set("step", "end")
    }
}
