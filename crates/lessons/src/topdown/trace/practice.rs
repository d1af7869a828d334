use parsewalk_engine::topdown::PredictiveMove;
use parsewalk_figure::{Rich, rich};

use super::Trace;
use crate::practice::{Expected, Form, Practice, Question, Vocabulary};
use crate::words::cause;

impl Practice for Trace {
    fn question(&self, step: usize) -> Option<Question> {
        let (study, made) = (&self.study, self.made_move(step)?);
        let right = match made.kind {
            PredictiveMove::Expand(id) => study.production(id),
            PredictiveMove::Match => Rich::code("match"),
            PredictiveMove::Finish if self.parse.accepted() => Rich::code("accept"),
            PredictiveMove::Error(_) => Rich::code("error"),
            _ => return None,
        };
        let (top, next) = (self.top(made.before.stack), self.input.lookahead(study, made.before));
        let mut vocabulary = Vocabulary::new(
            Form::Move,
            "A -> a B, match, accept or error",
            &mut ["match", "accept", "error"].into_iter().map(Rich::code),
        );
        vocabulary.add(&format!("match {next}"), Rich::code("match"));
        ["expand", "output", "predict"].iter().for_each(|filler| vocabulary.ignore(filler));
        vocabulary.add_productions(study);
        let prompt =
            rich![cause(top), " is on top of the stack and ", cause(next), " is next. What does the parser do?"];
        let hint = "A terminal on top must match the next token. For a nonterminal, look in its row of the table, under the next token.";
        Some(Question::single(prompt, vocabulary, Expected::new(&mut [right].into_iter(), hint)))
    }
}
