//! The LR parser, a move a step.

mod narration;
mod panels;
mod practice;

use std::rc::Rc;

use parsewalk_engine::bottomup::{
    LrMethod, LrState, LrTable, ShiftReduceMove, ShiftReduceParse, Slot, shift_reduce_parse,
};
use parsewalk_engine::grammar::Terminal;
use parsewalk_engine::parsing::{Configuration, Move, Parse, Recovery, Stack, Stacks};
use parsewalk_figure::*;
use parsewalk_notation::{Diagnostic, Route};

use super::item_sets::ItemSets;
use crate::grammar::Study;
use crate::grammar::choices::Choices;
use crate::grammar::input::{Input, recovery};
use crate::grammar::trace::stack_panel;
use crate::grammar::trees::Drawing;
use crate::lesson::{Lesson, next_step_with, option, select};
use crate::practice::Practice;
use crate::{Control, Outline};

const DISPLAYS: &[(&str, &str)] =
    &[("table", "Table"), ("automaton", "Automaton"), ("configurations", "Configurations")];

/// Step n shows the parser after move n − 1.
pub(crate) struct Trace {
    study: Rc<Study>,
    chart: Chart<ItemSets>,
    choices: Choices,
    display: &'static str,
    input: Input,
    recovery: Recovery,
    moves: Vec<Move<ShiftReduceMove>>,
    parse: Parse,
    stacks: Stacks<Slot>,
    drawing: Drawing,
    /// For each node, the step that pushed it.
    made_at: Vec<usize>,
    error_steps: Vec<usize>,
}

impl Trace {
    pub(crate) fn new(study: Rc<Study>, method: LrMethod, route: &Route) -> Result<Self, Diagnostic> {
        let (choices, recovery, input) = (Choices::of_route(route), recovery(route), Input::of_route(&study, route)?);
        let (table, mut moves) = (choices.lr_table(&study, method)?, Vec::new());
        let ShiftReduceParse { mut parse, stacks, .. } =
            shift_reduce_parse(study.grammar(), &table, &input.tokens, recovery, &mut moves)?;
        let mut made_at = vec![0; parse.tree.nodes().len()];
        for (step, next) in moves.iter().enumerate().rev() {
            if let Some(node) = stacks.top(next.before.stack).and_then(|slot| slot.node) {
                made_at[node] = step;
            }
        }
        let error_steps =
            (1..=moves.len()).filter(|step| matches!(moves[step - 1].kind, ShiftReduceMove::Error(_))).collect();
        let (chart, display) =
            (Chart::new(ItemSets::of(study.clone(), table).compact()), option(route, "show", DISPLAYS));
        let drawing = Drawing::grounded(std::mem::take(&mut parse.tree));
        Ok(Self {
            study,
            chart,
            choices,
            display,
            input,
            recovery,
            moves,
            parse,
            stacks,
            drawing,
            made_at,
            error_steps,
        })
    }

    fn table(&self) -> &LrTable {
        &self.chart.graph.table
    }

    fn made_move(&self, step: usize) -> Option<Move<ShiftReduceMove>> {
        self.moves.get(step.checked_sub(1)?).copied()
    }

    /// The last move changes nothing.
    fn after(&self, step: usize) -> Configuration {
        self.moves[step.min(self.moves.len() - 1)].before
    }

    fn state(&self, stack: Stack) -> LrState {
        self.stacks.top(stack).map_or(LrState::START, |slot| slot.state)
    }

    fn symbol(&self, slot: Slot) -> Option<Rich> {
        slot.node.map(|node| self.study.symbol(self.drawing.tree.nodes()[node].symbol))
    }

    /// The cell of ACTION that a step looks up.
    fn look_up(&self, step: usize) -> Option<(LrState, Terminal)> {
        let before = self.made_move(step)?.before;
        Some((self.state(before.stack), before.lookahead(self.study.grammar(), &self.input.tokens)?))
    }

    /// The node that a step pushes.
    fn pushed(&self, step: usize) -> Option<usize> {
        self.stacks.top(self.after(step).stack)?.node.filter(|&node| self.made_at[node] == step)
    }

    fn is_error(&self, step: usize) -> bool {
        self.error_steps.binary_search(&step).is_ok()
    }
}

impl Lesson for Trace {
    fn outline(&self) -> Outline {
        Outline::new(
            "LR parsing",
            &[
                "look up ACTION[top state, token]",
                "shift s: push s and advance",
                "reduce A → β: pop β,",
                "  push GOTO[top state, A]",
                "accept: stop",
                "empty: report an error",
            ],
        )
        .with_milestone("Next reduction")
    }

    fn last_step(&self) -> usize {
        self.moves.len()
    }

    fn next_milestone(&self, step: usize) -> Option<usize> {
        next_step_with(&self.moves, step, |made| matches!(made.kind, ShiftReduceMove::Reduce(_)))
    }

    fn controls(&self) -> Vec<Control> {
        vec![select("Show", "show", self.display, DISPLAYS)]
    }

    fn practice(&self) -> Option<&dyn Practice> {
        Some(self)
    }

    fn caption(&self, step: usize) -> Caption {
        self.narrate(step)
    }

    fn panels(&self, step: usize, viewport: &Viewport) -> Arrangement {
        let at = self.after(step);
        let cell = |slot: Slot| {
            let text = self.symbol(slot).unwrap_or_default().and(Rich::styled(Style::Subscript, slot.state.index()));
            Cell::from(text)
                .toned(Tone::Step.when(slot.node == self.pushed(step) && (slot.node.is_some() || step == 0)))
        };
        let stack =
            stack_panel(self.stacks.depth(at.stack), self.stacks.upper(at.stack, 40).into_iter().map(cell).collect());
        let tone = if self.is_error(step) { Tone::Conflict } else { Tone::Because };
        let lit = self
            .made_move(step)
            .map_or((0, Tone::Plain), |made| (made.before.position, tone.when(made.before.inserted.is_none())));
        let guide = if self.display == "automaton" { self.path(step) } else { self.grid(step, viewport) };
        let strips = row![1.0 => stack, 1.35 => self.input.tape(&self.study, at.position, lit)];
        let mut machine = vec![(Share::Fit, strips), (2.4.into(), guide.into())];
        if self.recovery != Recovery::Stop {
            let errors = self.input.errors_panel(&self.study, &self.parse, &self.error_steps, step);
            machine.push((1.0.into(), errors.into()));
        }
        row![
            1.1 => Arrangement::Column(machine),
            1.0 => stacked![1.9 => self.tree(step), 1.0 => self.log(step, viewport)],
        ]
    }
}
