//! The shortest sentences, a length a step, and a list of inputs tested at once.

use std::rc::Rc;

use parsewalk_engine::general::Sentences;
use parsewalk_engine::grammar::Terminal;
use parsewalk_figure::*;
use parsewalk_notation::Route;

use super::Study;
use super::input::Input;
use crate::lesson::{Lesson, result_of};
use crate::words::{all_of, bad, count, excerpt, good, made};
use crate::{Control, Field, Outline};

const ENOUGH: usize = 100;
const MOST_LISTED: usize = 1_000;
const MOST_TESTS: usize = 200;

pub(super) fn field() -> Control {
    Control::Field(Field::lines("Inputs to test", "tests", "One on each line"))
}

/// A step for each length that has a sentence, and then the conclusion.
pub(super) struct Listing {
    study: Rc<Study>,
    sentences: Vec<Vec<Terminal>>,
    /// Each length, how many sentences it has, and how many are listed up to it.
    lengths: Vec<[usize; 3]>,
    ending: String,
    tests: Vec<(String, Option<bool>)>,
}

impl Listing {
    pub(super) fn new(study: Rc<Study>, route: &Route) -> Self {
        let (mut sentences, mut lengths) = (Vec::new(), Vec::new());
        let mut ending = "The grammar has no other sentence.".to_owned();
        for (length, listed) in Sentences::new(study.grammar()).enumerate() {
            let (Ok(listed), true) = (listed, sentences.len() < ENOUGH) else {
                ending =
                    format!("The list stops here: it covers every sentence of fewer than {}.", count(length, "token"));
                break;
            };
            let amount = listed.len();
            sentences.extend(listed.into_iter().take(MOST_LISTED));
            lengths.extend((amount > 0).then_some([length, amount, sentences.len()]));
        }
        let test = |line: &str| {
            let input = Input::of_route(&study, &route.clone().with("input", line));
            (line.to_owned(), input.ok().and_then(|input| study.is_sentence(&input)))
        };
        let tests = route.get("tests").unwrap_or_default().lines().take(MOST_TESTS + 1).map(test).collect();
        Self { study, sentences, lengths, ending, tests }
    }

    fn listed(&self, step: usize) -> usize {
        step.min(self.lengths.len()).checked_sub(1).map_or(0, |last| self.lengths[last][2])
    }
}

impl Lesson for Listing {
    fn outline(&self) -> Outline {
        Outline::new(
            "The shortest sentences",
            &[
                "for each length n:",
                "  for each production:",
                "    share n tokens among its symbols",
                "    join the strings they derive",
            ],
        )
    }

    fn last_step(&self) -> usize {
        self.lengths.len() + 1
    }

    fn caption(&self, step: usize) -> Caption {
        match step.checked_sub(1).map(|position| self.lengths.get(position)) {
            None => Caption::new(
                0,
                "Longer strings are made from shorter ones, so the sentences can be listed a length at a time.",
            ),
            Some(None)
                if self.sentences.is_empty()
                    && !self.study.grammar().productive()[self.study.grammar().start().index()] =>
            {
                Caption::new(0, "No derivation ever gets rid of its nonterminals, so the language is empty.")
            }
            Some(None) => Caption::new(0, format!("{} Click a sentence to derive it.", self.ending)),
            Some(Some(&[length, amount, end])) => {
                let first = self.sentences[self.listed(step - 1)..end]
                    .iter()
                    .take(3)
                    .map(|sentence| made(self.study.string(sentence)));
                let such = if amount > 3 { ", such as " } else { ": " };
                Caption::new(
                    3,
                    rich![
                        format!("The grammar has {} of {}", count(amount, "sentence"), count(length, "token")),
                        such,
                        all_of(first),
                        "."
                    ],
                )
            }
        }
    }

    fn panels(&self, step: usize, viewport: &Viewport) -> Arrangement {
        let first_new = self.listed(step.saturating_sub(1));
        let sentences = TableSpec::new(
            vec![Column::right("Tokens", 6), Column::left("Sentence", 24)],
            self.listed(step),
            |row, column| {
                let sentence = &self.sentences[row];
                let text = if column == 0 {
                    Rich::quiet(sentence.len()).toned(Tone::Step.when(row >= first_new))
                } else {
                    self.study.string(sentence)
                };
                Cell::from(text).linked(Link::change(self.study.trying("derive", sentence)))
            },
        );
        let tests = TableSpec::new(
            vec![Column::left("Input", 20), Column::left("Verdict", 10)],
            self.tests.len().min(MOST_TESTS),
            |row, column| {
                let (line, verdict) = &self.tests[row];
                let text = match (column, verdict) {
                    (0, _) => Rich::code(if line.trim().is_empty() { "ε".to_owned() } else { excerpt(line, 40) }),
                    (_, Some(true)) => good("✓ accepted"),
                    (_, Some(false)) => bad("✕ rejected"),
                    (_, None) => "too long to tell".into(),
                };
                Cell::from(text).linked(Link::change(result_of("parse").set("input", line)))
            },
        );
        let note = match self.tests.len() {
            0 => "type them in the box on the left".to_owned(),
            1..=MOST_TESTS => {
                format!("{} accepted", self.tests.iter().filter(|(_, verdict)| *verdict == Some(true)).count())
            }
            _ => format!("only the first {MOST_TESTS} are tested"),
        };
        let focus = (step < self.last_step() && step > 0).then_some((first_new, 0));
        row![1.0 => sentences.focus(focus).panel("sentences", "Sentences", viewport), 1.0 => tests.panel("tests", "Your inputs", viewport).noted(note)]
    }
}
