//! The tree, the table, the automaton and the trace of the LR parser.

use parsewalk_engine::bottomup::Slot;
use parsewalk_engine::grammar::Symbol;
use parsewalk_figure::*;

use super::Trace;
use crate::bottomup::grid::{action_cell, action_link, column_of, goto_cell, grid};
use crate::bottomup::item_sets::ItemSets;
use crate::grammar::show::string;
use crate::grammar::trace::{TraceColumn, tail, trace_panel};
use crate::grammar::trees::NodeLook;
use crate::words::cut;

impl Trace {
    pub(super) fn tree(&self, step: usize) -> Panel {
        let (study, at, current) = (&self.study, self.after(step), self.pushed(step));
        let is_made = |node: usize| self.made_at[node] <= step;
        let own = |node: usize| &self.drawing.tree.nodes()[node];
        let is_shown = |node| is_made(node) || own(node).token.is_some();
        let focus = self.stacks.top(at.stack).and_then(|slot| slot.node).or((!self.made_at.is_empty()).then_some(0));
        let tree = self.drawing.draw(study, &self.input, focus, [&is_shown, &is_made], &|node| {
            let look = if is_made(node) {
                NodeLook::around(&self.drawing, node, current, [Tone::Step, Tone::Because])
            } else {
                Tone::Faded.into()
            };
            let footnote =
                (own(node).production.is_none() && own(node).token.is_none() && own(node).children.is_empty())
                    .then(|| "missing".into());
            NodeLook { footnote, ..look.at_step(self.made_at[node]) }
        });
        let upper = |most| self.stacks.upper(at.stack, most).into_iter().filter_map(|slot| self.symbol(slot)).collect();
        let rest = Some(cut(self.input.rest(study, at), " ", 8)).filter(|rest| !rest.is_empty());
        let form = string(tail(self.stacks.depth(at.stack) - 1, 8, upper).into_iter().chain(rest));
        Panel::new("tree", "Tree so far", tree).noted(rich!["form ", form])
    }

    pub(super) fn grid(&self, step: usize, viewport: &Viewport) -> Panel {
        let (study, table, used) = (&self.study, self.table(), self.look_up(step));
        let pushed = self.pushed(step).map(|node| self.drawing.tree.nodes()[node].symbol);
        let goto = pushed.map(|symbol| (self.state(self.stacks.pop(self.after(step).stack, 1)), symbol));
        let lit = (used.map(|(state, _)| state), used.map(|(_, on)| on.into()));
        let spec = grid(study, table, lit, |state, symbol| {
            let Symbol::Terminal(on) = symbol else {
                return goto_cell(table, state, symbol).toned(Tone::Step.when(goto == Some((state, symbol))));
            };
            let actions = table.candidates(study.grammar(), state, on);
            let link = |action| {
                let choosing = || Click::Change(self.choices.choosing_action(study, table, (state, on), action));
                action_link(state, on, action).clicking((actions.len() > 1).then(choosing))
            };
            let cell = action_cell(study, table, (state, on), &actions, true, link);
            if used == Some((state, on)) {
                cell.toned(if self.is_error(step) { Tone::Conflict } else { Tone::Step })
            } else {
                cell
            }
        });
        let note = if table.conflicts().is_empty() { "GOTO" } else { "click an action in a conflict to choose it" };
        spec.focus(used.map(|(state, on)| (state.index(), column_of(study, on.into()))))
            .panel("table", "ACTION", viewport)
            .noted(note)
    }

    /// The stack as a path through the automaton.
    pub(super) fn path(&self, step: usize) -> Panel {
        let path: Vec<usize> =
            self.stacks.values(self.after(step).stack).take(200).map(|slot| slot.state.index()).collect();
        Panel::new("automaton", "Automaton", ItemSets::path(&self.chart, &path))
            .noted("the stack spells a viable prefix: a path from 0")
    }

    pub(super) fn log(&self, step: usize, viewport: &Viewport) -> Panel {
        let written =
            |slot: Slot| Rich::join(self.symbol(slot).into_iter().chain([Rich::code(slot.state.index())]), " ");
        let stack = |row: usize| {
            let stack = self.moves[row].before.stack;
            let upper = |most| self.stacks.upper(stack, most).into_iter().map(written).collect();
            Rich::join(tail(self.stacks.depth(stack), 7, upper), " ")
        };
        let rest = |row: usize| self.input.rest_with_end(&self.study, self.moves[row].before);
        let pair = |row| rich![Rich::code("("), stack(row), Rich::code(", "), rest(row), Rich::code(")")];
        let action: TraceColumn = (Column::left("Action", 16), &|row| self.describe(self.moves[row]));
        let columns: &[TraceColumn] = match self.display {
            "configurations" => &[(Column::left("Configuration", 34), &pair), action],
            _ => &[(Column::left("Stack", 16), &stack), (Column::right("Input", 12), &rest), action],
        };
        trace_panel(columns, step, Tone::Step, viewport)
    }
}
