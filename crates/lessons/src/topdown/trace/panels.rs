//! The tree, the table and the trace of the predictive parser.

use super::Trace;
use crate::grammar::show::string;
use crate::grammar::trace::{TraceColumn, above_end, tail, trace_panel};
use crate::grammar::trees::NodeLook;
use crate::lesson::Lesson;
use crate::topdown::table::grid;
use parsewalk_engine::grammar::Symbol;
use parsewalk_engine::parsing::{Move, Recovery};
use parsewalk_engine::topdown::{Prediction, PredictiveMove};
use parsewalk_figure::*;

impl Trace {
    fn describe(&self, Move { before, kind, .. }: Move<PredictiveMove>) -> Rich {
        let next = self.input.lookahead(&self.study, before);
        match kind {
            PredictiveMove::Expand(id) => self.study.production(id),
            PredictiveMove::Match => rich![Rich::code("match "), next],
            PredictiveMove::Error(_) => Rich::code("error").toned(Tone::Conflict),
            PredictiveMove::Skip => rich![Rich::code("skip "), next],
            PredictiveMove::Pop => rich![Rich::code("pop "), self.top(before.stack)],
            PredictiveMove::Repair(repair) => self.input.describe_repair(&self.study, before.position, repair),
            PredictiveMove::Finish => Rich::code(if self.parse.accepted() { "accept" } else { "stop" }),
            PredictiveMove::Loop => Rich::code("stop: a loop").toned(Tone::Conflict),
        }
    }

    pub(super) fn tree(&self, step: usize) -> Panel {
        let (study, at) = (&self.study, self.after(step));
        let current = self.made_move(step).and_then(|made| self.stacks.top(made.before.stack)).map(|goal| goal.node);
        let is_done = |node: usize| self.done_at[node] <= step;
        let is_shown = |node| self.drawing.parent(node).is_none_or(is_done);
        let tree = self.drawing.draw(study, &self.input, current, [&is_shown, &is_done], &|node| {
            let own = &self.drawing.tree.nodes()[node];
            let mut look = match own.symbol {
                _ if Some(node) == current && !is_done(node) => Tone::Conflict.into(),
                Symbol::Terminal(_) if Some(node) == current => Tone::Step.into(),
                _ => NodeLook::around(&self.drawing, node, current, [Tone::Because, Tone::Step]),
            };
            if is_done(node) && own.production.is_none() && own.token.is_none() {
                look.footnote = Some(Rich::from("missing"));
            }
            NodeLook { step: Some(self.done_at[node]).filter(|&at| at <= self.last_step()), ..look }
        });
        let matched = tail(at.position, 8, |most| {
            (at.position - most..at.position).map(|token| self.input.token(study, token)).collect()
        });
        let form = string(
            matched
                .into_iter()
                .chain(self.stacks.values(at.stack).take(12).map(|goal| study.symbol(goal.symbol)))
                .chain((self.stacks.depth(at.stack) > 12).then(|| Rich::code("…"))),
        );
        let is_derived = self.error_steps.first().is_none_or(|&first| step <= first);
        Panel::new("tree", "Tree so far", tree).noted(if is_derived { rich!["form ", form] } else { Rich::default() })
    }

    pub(super) fn table(&self, step: usize, viewport: &Viewport) -> Panel {
        let study = &self.study;
        let used = self.made_move(step).and_then(|made| {
            Some((self.stacks.top(made.before.stack)?.symbol.nonterminal()?, self.lookahead(made.before)?))
        });
        let body = |entry: &Prediction| study.string(study.body(entry.production));
        let written = |entry: &Prediction| match self.table.cell(study.head(entry.production), entry.on).len() {
            1 => Some(body(entry)),
            _ => Some(body(entry).linked(Link::change(self.choices.choosing_production(
                study,
                entry.production,
                entry.on,
            )))),
        };
        let table = grid(
            study,
            &self.table,
            written,
            |entry| body(entry).columns(),
            |head, on, mut cell| {
                let is_empty = cell.text.is_empty();
                if is_empty && self.recovery == Recovery::Panic && study.sets().follow(head).contains(on) {
                    cell.text = Rich::quiet("synch");
                }
                if used == Some((head, on)) {
                    cell.toned(if is_empty { Tone::Conflict } else { Tone::Step })
                } else {
                    cell
                }
            },
        );
        let note = if self.table.conflicts().next().is_some() {
            "click a body in a conflict to choose it"
        } else {
            "each cell shows a body"
        };
        table
            .focus(used.map(|(head, on)| (head.index(), on.index() + 1)))
            .panel("table", "LL(1) table", viewport)
            .noted(note)
    }

    pub(super) fn log(&self, step: usize, viewport: &Viewport) -> Panel {
        let stack = |row: usize| {
            let stack = self.moves[row].before.stack;
            let upper =
                |most| self.stacks.upper(stack, most).iter().map(|goal| self.study.symbol(goal.symbol)).collect();
            above_end(tail(self.stacks.depth(stack), 9, upper))
        };
        let columns: [TraceColumn; _] = [
            (Column::left("Stack", 14), &stack),
            (Column::right("Input", 12), &|row| self.input.rest_with_end(&self.study, self.moves[row].before)),
            (Column::left("Action", 14), &|row| self.describe(self.moves[row])),
        ];
        trace_panel(&columns, step, Tone::Step, viewport)
    }
}
