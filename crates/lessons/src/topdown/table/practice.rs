use parsewalk_engine::grammar::{Nonterminal, Terminal};
use parsewalk_figure::{Rich, rich};

use super::{Filling, reason};
use crate::practice::{Expected, Form, Practice, Question, Vocabulary};
use crate::words::{all_of, cause};

const HINT: &str =
    "A production goes under FIRST of its body and, if the body can vanish, under FOLLOW of its head too.";

impl Practice for Filling {
    /// One question for all the entries of a production.
    fn question(&self, step: usize) -> Option<Question> {
        let (study, id) = (&self.study, self.entry(step)?.production);
        if self.entry(step + 1).is_some_and(|next| next.production == id) {
            return None;
        }
        let entries = &self.entries[self.entries.partition_point(|entry| entry.production < id)..step];
        let prompt = rich!["Under which terminals does ", cause(study.production(id)), " go?"];
        let expected = Expected::new(&mut entries.iter().map(|entry| study.symbol(entry.on)), HINT)
            .because(all_of(entries.iter().map(|entry| reason(study, entry))).and("."));
        Some(Question::single(prompt, Vocabulary::of_terminals(study), expected).over(entries.len()))
    }

    fn sheet_size(&self) -> Option<(usize, usize)> {
        Some((self.study.grammar().nonterminals().len(), self.study.grammar().lookaheads().len()))
    }

    fn sheet(&self) -> Option<Question> {
        let (study, grammar) = (&self.study, self.study.grammar());
        let mut vocabulary = Vocabulary::new(Form::Phrases, "A -> a B", &mut std::iter::empty());
        vocabulary.add_productions(study);
        let (rows, columns) = (
            grammar.nonterminals().map(|head| study.symbol(head)).collect(),
            grammar.lookaheads().map(|on| study.symbol(on)).collect(),
        );
        let prompt =
            "Fill in the LL(1) table with productions, their bodies or their numbers. Leave a cell empty for an error.";
        Some(Question::table(prompt, vocabulary, rows, columns, &|row, column| {
            let cell = self.table.cell(Nonterminal::new(row), Terminal::new(column));
            let reasons: Rich = cell
                .iter()
                .map(|entry| rich![study.production(entry.production), " is there since ", reason(study, entry), ". "])
                .collect();
            let reasons = if cell.is_empty() {
                "No body of this row can begin with this token, or vanish before it.".into()
            } else {
                reasons
            };
            Expected::new(&mut cell.iter().map(|entry| study.production(entry.production)), HINT)
                .with_bodies(study, Nonterminal::new(row))
                .because(reasons)
        }))
    }
}
