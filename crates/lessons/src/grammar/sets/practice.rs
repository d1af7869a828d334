use parsewalk_engine::grammar::{Nonterminal, SetEvent, SetKind, SetRule};
use parsewalk_figure::{Rich, rich};

use super::{KINDS, Passes};
use crate::lesson::Lesson;
use crate::practice::{Expected, Form, Practice, Question, Vocabulary};
use crate::words::cause;

const FIRST_HINT: &str = "FIRST takes what the first symbol of a body can begin with, and goes on to the next symbol only past one that can vanish.";
const FOLLOW_HINT: &str = "FOLLOW takes what can begin the rest of the body and, if all that can vanish, FOLLOW of the head. It never holds ε.";

impl Practice for Passes {
    fn question(&self, step: usize) -> Option<Question> {
        let study = &self.study;
        let (owner, added, id, rule) = match self.event(step)? {
            SetEvent::Grew { owner, added, production, rule } => (*owner, added, *production, *rule),
            SetEvent::PassEnded { kind: SetKind::Nullable, changed: false, .. } => {
                let heads = study.grammar().nonterminals();
                let vocabulary =
                    Vocabulary::new(Form::Set, "{A, B}", &mut heads.clone().map(|head| study.symbol(head)));
                let mut nullable = heads.filter(|&head| study.sets().is_nullable(head)).map(|head| study.symbol(head));
                let expected = Expected::new(
                    &mut nullable,
                    "A nonterminal is nullable if one of its bodies is empty, or has only nullable symbols.",
                );
                return Some(
                    Question::single("Which nonterminals are nullable?".into(), vocabulary, expected).over(step),
                );
            }
            SetEvent::PassEnded { .. } => return None,
        };
        let within = rich!["In ", cause(study.production(id)), ", "];
        let (prompt, hint) = match rule {
            SetRule::Vanishes => return None,
            SetRule::Start => (
                rich!["What does ", study.follow_of(owner), " hold before any production is looked at?"],
                "What comes after a whole sentence?",
            ),
            SetRule::Begins(at) => (
                rich![
                    within,
                    "which new terminals does ",
                    study.first_of(&[owner.into()]),
                    " get from ",
                    study.symbol(study.body(id)[at]),
                    "?"
                ],
                FIRST_HINT,
            ),
            SetRule::Precedes(_, at) => (
                rich![
                    within,
                    "which new terminals does ",
                    study.follow_of(owner),
                    " get from the ",
                    study.symbol(study.body(id)[at]),
                    " after it?"
                ],
                FOLLOW_HINT,
            ),
            SetRule::Ends(_) => (
                rich![within, "which new terminals does ", study.follow_of(owner), " get because it can come last?"],
                FOLLOW_HINT,
            ),
        };
        Some(Question::single(prompt, Vocabulary::of_terminals(study), Expected::new(&mut study.symbols(added), hint)))
    }

    fn sheet_size(&self) -> Option<(usize, usize)> {
        Some((self.additions.len(), 2)).filter(|_| !self.events.is_empty())
    }

    fn sheet(&self) -> Option<Question> {
        let study = &self.study;
        let rows = study.grammar().nonterminals().map(|head| study.symbol(head)).collect();
        let prompt =
            "Fill in FIRST and FOLLOW. FIRST has `ε` if the nonterminal is nullable, and the end of the input is `$`.";
        Some(Question::table(
            prompt,
            Vocabulary::of_terminals(study),
            rows,
            vec!["FIRST".into(), "FOLLOW".into()],
            &|row, column| {
                let (owner, kind) = (Nonterminal::new(row), KINDS[column + 1]);
                let additions: Vec<_> = self.members(owner, kind, usize::MAX).collect();
                let empty = (kind == SetKind::First && study.sets().is_nullable(owner)).then(|| Rich::code("ε"));
                let mut members = additions.iter().flat_map(|(added, _)| study.symbols(added)).chain(empty);
                let reasons: Rich =
                    additions.iter().take(3).map(|&(_, step)| rich![" ", self.caption(step).narration]).collect();
                Expected::new(&mut members, [FIRST_HINT, FOLLOW_HINT][column]).because(rich![
                    "It is ",
                    study.finished_set(owner, kind),
                    ".",
                    reasons
                ])
            },
        ))
    }
}
