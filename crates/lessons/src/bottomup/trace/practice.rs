use parsewalk_engine::bottomup::{Action, ShiftReduceMove};
use parsewalk_figure::{Rich, rich};

use super::Trace;
use crate::bottomup::grid::actions_vocabulary;
use crate::practice::{Expected, Form, Practice, Question};
use crate::words::cause;

impl Practice for Trace {
    fn question(&self, step: usize) -> Option<Question> {
        let made = self.made_move(step)?;
        let right = match made.kind {
            ShiftReduceMove::Shift(state) => Rich::code(Action::Shift(state)),
            ShiftReduceMove::Reduce(id) => Rich::code(Action::Reduce(id)),
            ShiftReduceMove::Accept => Rich::code(Action::Accept),
            ShiftReduceMove::Error(_) => Rich::code("error"),
            _ => return None,
        };
        let mut vocabulary =
            actions_vocabulary(&self.study, self.table(), Form::Move, "shift, reduce A -> a B, r2, accept or error");
        let shift = if matches!(made.kind, ShiftReduceMove::Shift(_)) { right.clone() } else { Rich::code("shift") };
        vocabulary.prefer(&format!("shift {}", self.input.lookahead(&self.study, made.before)), shift.clone());
        vocabulary.add("shift", shift);
        vocabulary.add("error", Rich::code("error"));
        let state = Rich::code(self.state(made.before.stack).index());
        let prompt = rich![
            "State ",
            cause(state),
            " is on top and ",
            cause(self.input.lookahead(&self.study, made.before)),
            " is next. What does the parser do?"
        ];
        let hint = "Look in ACTION, in the row of the state on top and the column of the next token.";
        Some(Question::single(prompt, vocabulary, Expected::new(&mut [right].into_iter(), hint)))
    }
}
