//! The predictive parser, a move a step.

mod panels;
mod practice;

use std::rc::Rc;

use parsewalk_engine::grammar::{ProductionId, Terminal};
use parsewalk_engine::parsing::{Configuration, Move, Parse, Recovery, Stack, Stacks};
use parsewalk_engine::topdown::{Goal, Ll1Table, PredictiveMove, PredictiveParse, predictive_parse};
use parsewalk_figure::*;
use parsewalk_notation::{Diagnostic, Route};

use super::table::{cell_name, reason};
use crate::Outline;
use crate::grammar::Study;
use crate::grammar::choices::Choices;
use crate::grammar::input::{Input, recovery};
use crate::grammar::trace::{caveat, conclusion, stack_panel};
use crate::grammar::trees::Drawing;
use crate::lesson::Lesson;
use crate::practice::Practice;
use crate::words::{bad, cause, made};

/// Step n shows the parser after move n − 1.
pub(crate) struct Trace {
    study: Rc<Study>,
    table: Ll1Table,
    choices: Choices,
    input: Input,
    recovery: Recovery,
    moves: Vec<Move<PredictiveMove>>,
    parse: Parse,
    stacks: Stacks<Goal>,
    drawing: Drawing,
    /// For each node, the step that took it off the stack.
    done_at: Vec<usize>,
    error_steps: Vec<usize>,
}

impl Trace {
    pub(crate) fn new(study: Rc<Study>, route: &Route) -> Result<Self, Diagnostic> {
        let (choices, recovery, input) = (Choices::of_route(route), recovery(route), Input::of_route(&study, route)?);
        let (table, mut moves) = (choices.ll1_table(&study)?, Vec::new());
        let PredictiveParse { mut parse, stacks, .. } =
            predictive_parse(study.grammar(), study.sets(), &table, &input.tokens, recovery, &mut moves)?;
        let mut done_at = vec![usize::MAX; parse.tree.nodes().len()];
        let mut error_steps = Vec::new();
        for (position, step) in moves.iter().enumerate() {
            match (step.kind, stacks.top(step.before.stack)) {
                (PredictiveMove::Expand(_) | PredictiveMove::Match | PredictiveMove::Pop, Some(goal)) => {
                    done_at[goal.node] = position + 1
                }
                (PredictiveMove::Error(_), _) => error_steps.push(position + 1),
                _ => {}
            }
        }
        let drawing = Drawing::new(std::mem::take(&mut parse.tree));
        Ok(Self { study, table, choices, input, recovery, moves, parse, stacks, drawing, done_at, error_steps })
    }

    fn made_move(&self, step: usize) -> Option<Move<PredictiveMove>> {
        self.moves.get(step.checked_sub(1)?).copied()
    }

    /// The last move changes nothing.
    fn after(&self, step: usize) -> Configuration {
        self.moves[step.min(self.moves.len() - 1)].before
    }

    fn top(&self, stack: Stack) -> Rich {
        self.study.symbol(self.stacks.top(stack).map_or(self.study.grammar().end().into(), |goal| goal.symbol))
    }

    fn lookahead(&self, at: Configuration) -> Option<Terminal> {
        at.lookahead(self.study.grammar(), &self.input.tokens)
    }

    fn explain_expansion(&self, id: ProductionId, on: Terminal) -> Rich {
        let (study, head) = (&self.study, self.study.head(id));
        let cell = self.table.cell(head, on);
        let why = match cell {
            [only] => rich!["since ", reason(study, only)],
            _ if self.table.choice(head, on).is_some() => {
                rich!["your choice in ", bad("a conflict")]
            }
            _ => rich!["the default in ", bad("a conflict"), ": the first that reads the token, or else the first"],
        };
        let effect = if study.body(id).is_empty() {
            "It is popped, and nothing is pushed."
        } else {
            "The body replaces it, first symbol on top."
        };
        rich![
            cause(study.symbol(head)),
            " is on top and ",
            cause(study.symbol(on)),
            " is next. ",
            cell_name(study, head, on),
            " gives ",
            made(study.production(id)),
            ", ",
            why,
            ". ",
            effect
        ]
    }
}

impl Lesson for Trace {
    fn outline(&self) -> Outline {
        Outline::new(
            "Predictive parsing",
            &[
                "push $ and the start symbol",
                "with X on top and a next:",
                "  X = a: pop and advance",
                "  M[X, a] = X → α: pop, push α",
                "  X = a = $: accept",
                "  otherwise: report an error",
            ],
        )
        .with_milestone("Next token")
    }

    fn last_step(&self) -> usize {
        self.moves.len()
    }

    fn next_milestone(&self, step: usize) -> Option<usize> {
        Some(self.moves.partition_point(|made| made.before.position <= self.after(step).position))
    }

    fn practice(&self) -> Option<&dyn Practice> {
        Some(self)
    }

    fn caption(&self, step: usize) -> Caption {
        let study = &self.study;
        let Some(Move { before, kind, .. }) = self.made_move(step) else {
            return Caption::new(
                0,
                rich![
                    "The stack holds what the parser still expects to see. At first that is the start symbol, ",
                    made(study.symbol(study.grammar().start())),
                    "."
                ],
            );
        };
        let (top, next) = (self.top(before.stack), self.input.lookahead(study, before));
        let is_terminal = self.stacks.top(before.stack).is_some_and(|goal| goal.symbol.terminal().is_some());
        match kind {
            PredictiveMove::Expand(id) => {
                study.about(id, 3, self.explain_expansion(id, self.lookahead(before).unwrap_or(study.grammar().end())))
            }
            PredictiveMove::Match => Caption::new(
                2,
                rich!["The terminal on top, ", made(top), ", is the next token. It is popped, and the input moves on."],
            ),
            PredictiveMove::Finish => Caption::new(
                4,
                rich!["The stack and the input are both down to ", Rich::code("$"), ", so ", conclusion(&self.parse)],
            ),
            PredictiveMove::Error(index) => Caption::new(
                5,
                rich![
                    "With ",
                    top,
                    " on top there is no move. ",
                    self.input.explain_error(study, &self.parse.errors[index]),
                    caveat(&self.parse)
                ],
            ),
            PredictiveMove::Skip if self.stacks.depth(before.stack) == 1 && !is_terminal => Caption::new(
                5,
                rich![
                    "Panic mode skips ",
                    made(next),
                    ". Popping ",
                    top,
                    " would leave nothing to parse the rest with."
                ],
            ),
            PredictiveMove::Skip => Caption::new(
                5,
                rich![
                    next.clone(),
                    " can neither begin nor follow what is on top, so panic mode skips ",
                    made(next),
                    "."
                ],
            ),
            PredictiveMove::Pop if is_terminal => {
                Caption::new(5, rich!["Panic mode pops ", made(top), ", and goes on as if it had been there."])
            }
            PredictiveMove::Pop if before.position == self.input.len() => {
                Caption::new(5, rich!["There is no input left to skip, so panic mode pops ", made(top), "."])
            }
            PredictiveMove::Pop => Caption::new(
                5,
                rich![
                    cause(next),
                    " can follow ",
                    &top,
                    ", so the cell says synch. Panic mode pops ",
                    made(top),
                    " and goes on from there."
                ],
            ),
            PredictiveMove::Repair(repair) => {
                Caption::new(5, self.input.explain_repair(study, before.position, repair))
            }
            PredictiveMove::Loop => Caption::new(
                3,
                rich![
                    top.toned(Tone::Conflict),
                    " is on top again and no token has been read: left recursion would expand it for ever. The parser stops, which says nothing about the input."
                ],
            ),
        }
    }

    fn panels(&self, step: usize, viewport: &Viewport) -> Arrangement {
        let (at, made) = (self.after(step), self.made_move(step));
        let pushed = match made.map(|made| made.kind) {
            Some(PredictiveMove::Expand(id)) => self.study.body(id).len(),
            _ => usize::from(step == 0),
        };
        let depth = self.stacks.depth(at.stack);
        let mut cells: Vec<Cell> = self
            .stacks
            .values(at.stack)
            .take(40)
            .enumerate()
            .map(|(height, goal)| Cell::from(self.study.symbol(goal.symbol)).toned(Tone::Step.when(height < pushed)))
            .collect();
        cells.extend((depth < 40).then(|| Cell::from(Rich::code("$"))));
        cells.reverse();
        let lit = match made {
            Some(Move { kind: PredictiveMove::Error(_), before, .. }) => (before.position, Tone::Conflict),
            Some(Move { before, .. }) => (before.position, Tone::Because.when(before.inserted.is_none())),
            None => (0, Tone::Plain),
        };
        let mut beside =
            vec![(1.0.into(), self.table(step, viewport).into()), (1.0.into(), self.log(step, viewport).into())];
        if self.recovery != Recovery::Stop {
            beside
                .push((0.6.into(), self.input.errors_panel(&self.study, &self.parse, &self.error_steps, step).into()));
        }
        stacked![
            Share::Fit => row![
                1.0 => stack_panel(depth + 1, cells),
                1.3 => self.input.tape(&self.study, at.position, lit),
            ],
            1.0 => row![1.0 => self.tree(step), 1.3 => Arrangement::Column(beside)],
        ]
    }
}
