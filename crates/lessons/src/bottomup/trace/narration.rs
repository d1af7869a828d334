//! What is said about each move of the LR parser.

use parsewalk_engine::bottomup::{Action, ShiftReduceMove};
use parsewalk_engine::parsing::Move;
use parsewalk_figure::*;

use super::Trace;
use crate::bottomup::grid::{describe, explain_precedence, reduction_reason};
use crate::grammar::trace::{caveat, conclusion};
use crate::words::{bad, cause, count, made};

impl Trace {
    /// For the trace table.
    pub(super) fn describe(&self, Move { before, kind, .. }: Move<ShiftReduceMove>) -> Rich {
        let study = &self.study;
        match kind {
            ShiftReduceMove::Shift(state) => describe(study, Action::Shift(state)),
            ShiftReduceMove::Reduce(id) | ShiftReduceMove::DefaultReduce(id) => describe(study, Action::Reduce(id)),
            ShiftReduceMove::Accept => Rich::code(if self.parse.accepted() { "accept" } else { "stop" }),
            ShiftReduceMove::Error(_) => Rich::code("error").toned(Tone::Conflict),
            ShiftReduceMove::Skip => rich![Rich::code("skip "), self.input.lookahead(study, before)],
            ShiftReduceMove::ShiftError(popped) => Rich::code(format!("pop {popped}, shift error")),
            ShiftReduceMove::Resume(popped, on) => rich![Rich::code(format!("pop {popped}, push ")), study.symbol(on)],
            ShiftReduceMove::Repair(repair) => self.input.describe_repair(study, before.position, repair),
            ShiftReduceMove::GiveUp => Rich::code("give up").toned(Tone::Conflict),
            ShiftReduceMove::Loop => Rich::code("stop: a loop").toned(Tone::Conflict),
        }
    }

    /// How a cell with several candidates came to its action.
    fn contest(&self, step: usize) -> Option<Rich> {
        let (state, on) = self.look_up(step)?;
        let entry = self.table().entry(self.study.grammar(), state, on);
        let conflict = bad("a conflict");
        match entry.actions[..] {
            _ if self.table().choice(state, on).is_some() => Some(rich![" That is your choice for this cell."]),
            [Action::Shift(_), _, ..] => Some(rich![" The cell is ", conflict, ", and yacc's default is to shift."]),
            [_, _, ..] => Some(rich![" The cell is ", conflict, ", and yacc's default is the earlier production."]),
            _ => explain_precedence(&self.study, on, &entry).map(|reason| rich![" ", reason]),
        }
    }

    pub(super) fn narrate(&self, step: usize) -> Caption {
        let study = &self.study;
        let Some(Move { before, kind, .. }) = self.made_move(step) else {
            return Caption::new(
                0,
                "The stack starts with state 0. The state on top and the next token decide every move.",
            );
        };
        let next = self.input.lookahead(study, before);
        let sees = rich![format!("State {} sees ", self.state(before.stack).index()), cause(&next)];
        let (after, contest) = (self.after(step).stack, self.contest(step));
        let exposed = self.state(self.stacks.pop(after, 1)).index();
        let popping =
            |popped| if popped == 0 { "pops nothing".to_owned() } else { format!("pops {}", count(popped, "symbol")) };
        match kind {
            ShiftReduceMove::Shift(state) => Caption::new(
                1,
                rich![
                    sees,
                    ", which carries one of its items on, so the parser shifts it and enters state ",
                    made(Rich::code(state.index())),
                    ".",
                    contest.unwrap_or_default()
                ],
            ),
            ShiftReduceMove::Reduce(id) => {
                let (handle, head) = (cause(study.string(study.body(id))), study.symbol(study.head(id)));
                let goto = rich![
                    format!(" That leaves state {exposed} on top, and GOTO[{exposed},\u{a0}"),
                    &head,
                    format!("] is {}.", self.state(after).index())
                ];
                let reason = reduction_reason(study, self.table().method(), id);
                study.about(
                    id,
                    2,
                    rich![
                        sees,
                        ", ",
                        reason,
                        ", so the handle ",
                        handle,
                        " reduces to ",
                        made(head),
                        ".",
                        contest.unwrap_or(goto)
                    ],
                )
            }
            ShiftReduceMove::DefaultReduce(id) => study.about(
                id,
                2,
                rich![
                    sees,
                    " and has no entry. Like Bison, the parser first takes the row's default, ",
                    made(study.production(id)),
                    "."
                ],
            ),
            ShiftReduceMove::Accept => Caption::new(
                4,
                rich![
                    "Only the start symbol is on the stack and ",
                    cause(next),
                    " is next, so ",
                    conclusion(&self.parse),
                    contest.unwrap_or_default()
                ],
            ),
            ShiftReduceMove::Error(index) => Caption::new(
                5,
                rich![
                    format!("State {} has no move. ", self.state(before.stack).index()),
                    self.input.explain_error(study, &self.parse.errors[index]),
                    contest.unwrap_or_else(|| caveat(&self.parse).into())
                ],
            ),
            ShiftReduceMove::Skip => {
                let why = match study.grammar().terminal_named("error") {
                    Some(_) => rich!["Nothing has been shifted since ", Rich::terminal("error"), ", and there is no move on "],
                    None => "Panic mode takes up again after a nonterminal, but no state on the stack has one that can be followed by ".into(),
                };
                Caption::new(5, rich![why, made(next), ". So that token is skipped."])
            }
            ShiftReduceMove::ShiftError(popped) => Caption::new(
                5,
                rich![
                    format!("The parser {} to reach state {exposed}, which can shift ", popping(popped)),
                    made(Rich::terminal("error")),
                    ". Further errors are not reported until three tokens have been shifted."
                ],
            ),
            ShiftReduceMove::Resume(popped, on) => Caption::new(
                5,
                rich![
                    format!("Panic mode {} and goes on as if it had found ", popping(popped)),
                    made(study.symbol(on)),
                    format!(" in state {exposed}, since "),
                    cause(next),
                    " can come after that."
                ],
            ),
            ShiftReduceMove::Repair(repair) => {
                Caption::new(5, self.input.explain_repair(study, before.position, repair))
            }
            ShiftReduceMove::GiveUp => Caption::new(
                5,
                format!(
                    "Recovery has found no way to go on, so the parser stops, with {}.",
                    count(self.parse.errors.len(), "error")
                ),
            ),
            ShiftReduceMove::Loop => Caption::new(
                2,
                rich![
                    sees,
                    " and would repeat the same reductions ",
                    bad("for ever"),
                    ". The parser stops, which says nothing about the input."
                ],
            ),
        }
    }
}
