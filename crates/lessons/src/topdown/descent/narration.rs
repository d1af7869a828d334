//! What is said about each move of recursive descent.

use parsewalk_engine::grammar::ProductionId;
use parsewalk_engine::parsing::Outcome;
use parsewalk_engine::topdown::{DescentEvent, DescentMove, Strategy};
use parsewalk_figure::*;
use parsewalk_notation::Construct;

use super::Descending;
use super::code::call;
use crate::grammar::trace::conclusion;
use crate::words::{bad, cause, made};

impl Descending {
    pub(super) fn narrate(&self, step: usize) -> Caption {
        let study = &self.study;
        let Some(event) = self.event(step) else {
            return Caption::new(
                None,
                match self.diagrams {
                    Some(_) => {
                        "Each nonterminal has a diagram, with a path for each alternative. An edge with a terminal reads it; to cross one with a nonterminal, the parser walks that diagram first."
                    }
                    None => {
                        "Each nonterminal is a procedure, and the call stack takes the place of the parser's stack. The main program calls the start symbol."
                    }
                },
            );
        };
        let next = self.input.token(study, event.position);
        let procedure = |head| {
            if self.diagrams.is_some() { rich!["the diagram of ", study.symbol(head)] } else { call(study, head) }
        };
        let mut caption = match event.kind {
            DescentMove::Enter(head) => Caption::new(
                0,
                rich![
                    "The parser needs ",
                    made(study.symbol(head)),
                    " next, so it enters ",
                    procedure(head),
                    ", at ",
                    cause(next),
                    "."
                ],
            ),
            DescentMove::Try(id) => study.about(id, 1, self.explain_choice(step, event, id)),
            DescentMove::Match(_) => Caption::new(
                2,
                rich!["The alternative wants ", made(&next), ", and that is the next token, so it is read."],
            ),
            DescentMove::Mismatch(wanted) => Caption::new(
                4,
                rich![
                    "The alternative wants ",
                    cause(study.symbol(wanted)),
                    ", but ",
                    next.toned(Tone::Conflict),
                    " is next, so it fails."
                ],
            ),
            DescentMove::Exit(id) => {
                let is_final = self.mode == "backtrack-limited"
                    && study.grammar().alternatives(study.head(id)).last() != Some(&id);
                study.about(
                    id,
                    3,
                    rich![
                        made(self.production(id)),
                        " is complete, so the parser leaves ",
                        procedure(study.head(id)),
                        ".",
                        if is_final { " Its later alternatives will never be tried here." } else { "" }
                    ],
                )
            }
            DescentMove::Fail(head) if self.table.is_some() => Caption::new(
                4,
                rich!["No alternative of ", study.symbol(head), " is predicted by ", next.toned(Tone::Conflict), "."],
            ),
            DescentMove::Fail(head) => Caption::new(
                4,
                rich![procedure(head), " has no alternative left at ", cause(next), ", so it fails too."],
            ),
            DescentMove::Leftover => Caption::new(
                5,
                rich![
                    "The start symbol is complete, but ",
                    next.toned(Tone::Conflict),
                    " has not been read, so this is no parse of the whole input."
                ],
            ),
            DescentMove::Accept => Caption::new(
                5,
                rich![
                    "The start symbol is complete and every token has been read, so ",
                    conclusion(&self.descent.parse)
                ],
            ),
        };
        if step == self.events.len() {
            caption.narration.push(self.ending());
        }
        caption
    }

    fn explain_choice(&self, step: usize, event: &DescentEvent, id: ProductionId) -> Rich {
        let (study, head) = (&self.study, self.study.head(id));
        let (next, production) = (cause(self.input.token(study, event.position)), made(self.production(id)));
        let Some(table) = &self.table else {
            return match self.event(step - 1).map(|before| before.kind) {
                Some(DescentMove::Enter(_)) => {
                    rich!["Without looking ahead, it tries its first alternative, ", production, "."]
                }
                _ => rich![
                    "The parser undoes what it did since it entered ",
                    study.symbol(head),
                    ", goes back to ",
                    next,
                    ", and tries ",
                    production,
                    "."
                ],
            };
        };
        let on = self.input.tokens.get(event.position).copied().flatten().unwrap_or(study.grammar().end());
        match (self.code.inlined[head.index()], study.body(id).is_empty()) {
            (Some(Construct::Repetition), false) => rich![next, " can begin what is repeated, so the loop goes round."],
            (Some(Construct::Repetition), true) => rich![next, " cannot begin what is repeated, so the loop ends."],
            (Some(Construct::Option), false) => rich![next, " begins the optional part, so it is parsed."],
            (Some(Construct::Option), true) => rich![next, " does not begin the optional part, so it is skipped."],
            (Some(Construct::Group), _) => rich![next, " picks the branch ", made(self.body(id)), "."],
            (None, _) => match table.cell(head, on) {
                [only] => rich![
                    crate::topdown::table::reason(study, only),
                    ", so with ",
                    next,
                    " next the parser takes ",
                    production,
                    "."
                ],
                _ => rich![
                    next,
                    " predicts several alternatives, which is ",
                    bad("a conflict"),
                    ". The parser takes ",
                    production,
                    " and never goes back."
                ],
            },
        }
    }

    fn ending(&self) -> Rich {
        let parse = &self.descent.parse;
        match (parse.outcome, parse.errors.first()) {
            (Outcome::Stopped, _) => {
                rich![format!(" The search stops here without an answer. {}", Strategy::Backtracking.limit())]
            }
            (_, Some(error)) if parse.guesses == 0 => {
                rich![" The input is ", bad("rejected"), ". ", self.input.explain_error(&self.study, error)]
            }
            (_, Some(_)) => rich![
                " This parser ",
                bad("rejects"),
                " the input, though an alternative that it never tried might have led to a parse."
            ],
            _ => Rich::default(),
        }
    }
}
