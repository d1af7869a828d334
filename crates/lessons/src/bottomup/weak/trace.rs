//! The weak precedence parser, a move a step.

use std::rc::Rc;

use parsewalk_engine::Silent;
use parsewalk_engine::bottomup::{WeakMove, WeakParse, WeakPrecedence};
use parsewalk_engine::grammar::{Symbol, Terminal};
use parsewalk_engine::parsing::{Configuration, Move, Parse, Stack, Stacks};
use parsewalk_figure::*;
use parsewalk_notation::{Diagnostic, Route};

use super::{grid, mark};
use crate::Outline;
use crate::grammar::Study;
use crate::grammar::input::Input;
use crate::grammar::trace::{TraceColumn, above_end, conclusion, stack_panel, tail, trace_panel};
use crate::grammar::trees::{Drawing, NodeLook};
use crate::lesson::Lesson;
use crate::words::{bad, cause, made};

/// Step n shows the parser after move n − 1, which made node n − 1.
pub(crate) struct Trace {
    study: Rc<Study>,
    relation: WeakPrecedence,
    input: Input,
    moves: Vec<Move<WeakMove>>,
    parse: Parse,
    stacks: Stacks<usize>,
    drawing: Drawing,
}

impl Trace {
    pub(crate) fn new(study: Rc<Study>, route: &Route) -> Result<Self, Diagnostic> {
        let relation = WeakPrecedence::new(study.grammar(), study.sets(), &mut Silent)?;
        let (input, mut moves) = (Input::of_route(&study, route)?, Vec::new());
        let WeakParse { mut parse, stacks, .. } = relation.parse(study.grammar(), &input.tokens, &mut moves)?;
        Ok(Self {
            drawing: Drawing::grounded(std::mem::take(&mut parse.tree)),
            study,
            relation,
            input,
            moves,
            parse,
            stacks,
        })
    }

    fn symbol(&self, node: usize) -> Symbol {
        self.drawing.tree.nodes()[node].symbol
    }

    fn upper(&self, stack: Stack, most: usize) -> Vec<Rich> {
        self.stacks.upper(stack, most).into_iter().map(|node| self.study.symbol(self.symbol(node))).collect()
    }

    fn pair(&self, at: Configuration) -> Option<(Symbol, Terminal)> {
        Some((self.symbol(self.stacks.top(at.stack)?), at.lookahead(self.study.grammar(), &self.input.tokens)?))
    }

    fn describe(&self, kind: WeakMove) -> Rich {
        match kind {
            WeakMove::Shift => Rich::code("shift"),
            WeakMove::Reduce(id) => Rich::code("reduce ").and(self.study.production(id)),
            WeakMove::Accept => Rich::code("accept"),
            WeakMove::Error | WeakMove::Loop => bad(Rich::code("stop")),
        }
    }

    fn log(&self, step: usize, viewport: &Viewport) -> Panel {
        let stack = |row: usize| {
            let stack = self.moves[row].before.stack;
            above_end(tail(self.stacks.depth(stack), 8, |most| self.upper(stack, most)))
        };
        let columns: [TraceColumn; _] = [
            (Column::left("Stack", 10), &stack),
            (Column::right("Input", 12), &|row| self.input.rest_with_end(&self.study, self.moves[row].before)),
            (Column::left("Action", 16), &|row| self.describe(self.moves[row].kind)),
        ];
        trace_panel(&columns, step, Tone::Step, viewport)
    }
}

impl Lesson for Trace {
    fn outline(&self) -> Outline {
        Outline::new(
            "Weak precedence parsing",
            &[
                "with X on top and a next:",
                "  ⟨X, a⟩ in P: reduce by the",
                "    longest body on top",
                "  otherwise: shift",
                "start symbol and $: accept",
            ],
        )
    }

    fn last_step(&self) -> usize {
        self.moves.len()
    }

    fn caption(&self, step: usize) -> Caption {
        let study = &self.study;
        let caveat = if self.relation.flaws().is_empty() {
            ""
        } else {
            " The grammar is not weak precedence, so this parser may reject a sentence."
        };
        let Some(Move { before, kind, .. }) = step.checked_sub(1).map(|position| self.moves[position]) else {
            return Caption::new(
                0,
                rich!["The stack starts empty. The symbol on top and the next token decide every move.", caveat],
            );
        };
        let (next, top) =
            (self.input.lookahead(study, before), self.upper(before.stack, 1).pop().unwrap_or_else(|| Rich::code("$")));
        let pair = cause(rich!["⟨", top, ", ", &next, "⟩"]);
        let rejected = rich![", so the input is ", bad("rejected"), ".", caveat];
        match kind {
            WeakMove::Shift => {
                Caption::new(3, rich![pair, " is not in P, so no handle ends here, and ", made(next), " is shifted."])
            }
            WeakMove::Reduce(id) => study.about(
                id,
                2,
                rich![
                    pair,
                    " is in P, so a handle ends here. The longest body on top of the stack is that of ",
                    made(study.production(id)),
                    "."
                ],
            ),
            WeakMove::Accept => Caption::new(
                4,
                rich!["Only the start symbol is on the stack and the input is used up, so ", conclusion(&self.parse)],
            ),
            WeakMove::Error if self.pair(before).is_some_and(|(top, on)| self.relation.reduces(top, on)) => {
                Caption::new(2, rich![pair, " is in P, but no body is on top of the stack", rejected])
            }
            WeakMove::Error if before.position == self.input.len() => {
                Caption::new(3, rich![pair, " is not in P, but there is no token left to shift", rejected])
            }
            WeakMove::Error => Caption::new(3, rich![next, " is no terminal of the grammar", rejected]),
            WeakMove::Loop => Caption::new(
                2,
                "The same reductions would repeat for ever, because the grammar has a cycle. The parser stops, which says nothing about the input.",
            ),
        }
    }

    fn panels(&self, step: usize, viewport: &Viewport) -> Arrangement {
        let (study, at, made) = (&self.study, self.moves[step.min(self.moves.len() - 1)].before, step.checked_sub(1));
        let current = made.filter(|&node| node < self.drawing.tree.nodes().len());
        let before = made.map(|position| self.moves[position].before);
        let is_made = |node| node < step;
        let tree = self.drawing.draw(study, &self.input, self.stacks.top(at.stack), [&is_made, &is_made], &|node| {
            NodeLook::around(&self.drawing, node, current, [Tone::Step, Tone::Because]).at_step(node + 1)
        });
        let mut cells: Vec<Cell> = self.upper(at.stack, 40).into_iter().map(Cell::from).collect();
        if let Some(top) = cells.last_mut() {
            top.tone = Tone::Step.when(current.is_some());
        }
        let pair = before.and_then(|before| self.pair(before));
        let lit = before.map_or((0, Tone::Plain), |before| (before.position, Tone::Because));
        stacked![
            Share::Fit => row![
                1.0 => stack_panel(self.stacks.depth(at.stack), cells),
                1.2 => self.input.tape(study, at.position, lit),
            ],
            1.0 => row![
                1.0 => Panel::new("tree", "Tree so far", tree),
                1.2 => stacked![
                    1.0 => grid(study, &self.relation, pair, &|_, _| mark(), viewport),
                    1.0 => self.log(step, viewport),
                ],
            ],
        ]
    }
}
