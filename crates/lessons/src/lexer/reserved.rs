//! Reserved words as rules of their own and as entries of a table, side by side.

use std::rc::Rc;

use parsewalk_engine::Limit;
use parsewalk_engine::regular::{Dfa, State, Tag};
use parsewalk_figure::*;

use super::Form;
use crate::Outline;
use crate::lesson::Lesson;
use crate::regular::graphs::indices;
use crate::regular::stages::DfaChart;
use crate::words::{cause, count, made, word};

/// Step n moves word n − 1 into the table.
pub(super) struct ReservedWords {
    by_table: Rc<Form>,
    /// With the words as rules, and without.
    charts: [DfaChart; 2],
    /// In the order of their rules.
    words: Vec<(String, Tag)>,
}

impl ReservedWords {
    pub(super) fn new(as_rules: &Form, by_table: Rc<Form>) -> Result<Self, Limit> {
        let mut words: Vec<_> = by_table.lexer.table().iter().map(|(word, &rule)| (word.clone(), rule)).collect();
        words.sort_by_key(|&(_, rule)| rule);
        Ok(Self { charts: [as_rules.stages.minimal(false)?, by_table.stages.minimal(false)?], by_table, words })
    }

    fn word(&self, step: usize) -> Option<&(String, Tag)> {
        self.words.get(step.checked_sub(1)?)
    }

    /// The states after each character.
    fn path(&self, side: usize, text: &str) -> Vec<State> {
        let mut characters = text.chars();
        std::iter::successors(Some(Dfa::START), |&state| self.charts[side].graph.dfa.step(state, characters.next()?))
            .collect()
    }

    fn size(&self, side: usize) -> String {
        count(self.charts[side].graph.dfa.state_count(), "state")
    }

    fn machine_panel(&self, side: usize, step: usize) -> Panel {
        let path = indices(&self.word(step).map(|(text, _)| self.path(side, text)).unwrap_or_default());
        let show_state = |state, node: &mut Node| {
            (node.tone, node.link) =
                (Tone::Step.when(path.iter().skip(1).any(|&other| other == state)), Link::default());
            true
        };
        let diagram = self.charts[side].draw(&path, show_state, |arrow| {
            Some(Tone::Step.when(path.windows(2).any(|pair| pair == [arrow.from, arrow.to])).into())
        });
        Panel::new(["rules", "lookup"][side], ["As rules of their own", "By table look-up"][side], diagram)
            .noted(self.size(side))
    }
}

impl Lesson for ReservedWords {
    fn outline(&self) -> Outline {
        Outline::new(
            "Reserved words",
            &[
                "for each rule that is one word:",
                "  if a later rule matches it too,",
                "    move the word to a table",
                "look up each lexeme there",
            ],
        )
    }

    fn last_step(&self) -> usize {
        self.words.len() + 1
    }

    fn caption(&self, step: usize) -> Caption {
        let Some((text, rule)) = self.word(step) else {
            return match (step, self.words.len()) {
                (0, _) => Caption::new(
                    None,
                    "A keyword can be a rule that comes before the rule for names. Or it can be scanned as a name, and then found in a table.",
                ),
                (_, 0) => Caption::new(
                    None,
                    rich![
                        "No rule is a single word that a later rule matches too, so the two ways are the same. Try ",
                        Rich::code("IF: \"if\""),
                        " above a rule for names."
                    ],
                ),
                (_, words) => Caption::new(
                    3,
                    rich![
                        "As rules, the minimal DFA has ",
                        made(self.size(0)),
                        format!(". With {} in a table it has ", count(words, "word")),
                        made(self.size(1)),
                        ". Both give the same tokens."
                    ],
                ),
            };
        };
        let form = &self.by_table;
        let host = form.lexer.matching_rules(text).first().map(|&host| form.token(host)).unwrap_or_default();
        let narration = rich![
            "On the left, ",
            cause(word(text)),
            " has a path of its own to ",
            form.token(*rule),
            ". On the right it is scanned as ",
            host,
            ", and the table turns it into ",
            made(form.token(*rule)),
            "."
        ];
        Caption::new(2, narration).marking(form.rules.rules[rule.index()].span.range(), Tone::Step)
    }

    fn panels(&self, step: usize, _: &Viewport) -> Arrangement {
        let entries =
            Strip::new(step.min(self.words.len()), step.min(self.words.len()).saturating_sub(1), |position| {
                let (text, rule) = &self.words[position];
                Cell::from(rich![word(text), Rich::code(" → "), self.by_table.token(*rule)])
                    .toned(Tone::Step.when(position + 1 == step))
                    .linked(Link::step(position + 1))
            });
        let [as_rules, by_table] = self.charts.each_ref().map(|chart| chart.graph.dfa.state_count() as f64);
        stacked![
            1.0 => row![(as_rules / by_table).clamp(1.0, 2.6) => self.machine_panel(0, step), 1.0 => self.machine_panel(1, step)],
            Share::Fit => Panel::new("table", "Table of reserved words", entries),
        ]
    }
}
