//! The search for a sentence with two trees, a length a step.

use std::rc::Rc;

use parsewalk_engine::general::{Ambiguity, Proof, find_ambiguity};
use parsewalk_engine::grammar::{ProductionId, Terminal};
use parsewalk_figure::*;

use super::Study;
use super::input::Input;
use super::trees::{Drawing, NodeLook};
use crate::Outline;
use crate::lesson::{Built, Lesson, built, result_of};
use crate::notice::notice;
use crate::words::{bad, cause, count, good, made, number, offer};

/// Step n has checked the nth length that has sentences. Then come the two trees, or the admission that none was found.
struct Search {
    study: Rc<Study>,
    /// Each length, with its number of sentences.
    checked: Vec<(usize, usize)>,
    checked_below: usize,
    witness: Option<Witness>,
}

struct Witness {
    sentence: Vec<Terminal>,
    drawings: [Drawing; 2],
    /// The nodes of each tree that the other lacks.
    differences: [Vec<usize>; 2],
    is_shortest: bool,
}

pub(super) fn lesson(study: Rc<Study>) -> Built {
    let mut counts = Vec::new();
    let witness = match find_ambiguity(&study.tables, &mut counts) {
        Ambiguity::Unambiguous(proof) => return proven(proof),
        Ambiguity::Unknown(_) => None,
        Ambiguity::Ambiguous { sentence, trees, is_shortest, .. } => {
            let drawings = (*trees).map(Drawing::new);
            let differences = [drawings[0].differences(&drawings[1]), drawings[1].differences(&drawings[0])];
            Some(Witness { sentence, drawings, differences, is_shortest })
        }
    };
    let checked = counts.iter().copied().enumerate().filter(|&(_, amount)| amount > 0).collect();
    built(Search { study, checked, checked_below: counts.len(), witness })
}

fn proven(proof: Proof) -> Built {
    let (reason, evidence) = match proof {
        Proof::Lr(method) => {
            (format!("its {} table has no conflict", method.label()), result_of("lr-table").set("method", method.key()))
        }
        Proof::Ll(k) => (format!("it is LL({k})"), result_of("llk").set("k", k.to_string())),
        _ => ("its language is finite, and each sentence has one tree".to_owned(), result_of("sentences")),
    };
    let argument = match proof {
        Proof::Finite => "Every sentence was listed, and none was derived in two ways.",
        _ => {
            "Two trees for one sentence would need a point at which the parser could go two ways, and that would be a conflict."
        }
    };
    let lines = vec![argument.into(), Line::default(), offer("See the proof", evidence)];
    notice("Ambiguity", rich!["The grammar is ", good("unambiguous"), format!(", since {reason}.")], lines)
}

impl Witness {
    /// The highest production that differs in one of the trees.
    fn parting(&self, side: usize) -> Option<ProductionId> {
        self.drawings[side].tree.nodes()[*self.differences[side].first()?].production
    }
}

impl Lesson for Search {
    fn outline(&self) -> Outline {
        Outline::new(
            "Ambiguity",
            &[
                "no table without conflicts, so:",
                "for each length:",
                "  derive every sentence",
                "  one derived twice: ambiguous",
                "out of time: not known",
            ],
        )
    }

    fn last_step(&self) -> usize {
        self.checked.len() + if self.witness.is_some() { 2 } else { 1 }
    }

    fn caption(&self, step: usize) -> Caption {
        let study = &self.study;
        match (step.checked_sub(1).map(|position| self.checked.get(position)), &self.witness) {
            (None, _) => Caption::new(
                0,
                "A grammar is ambiguous if one sentence has two parse trees. No method can tell for every grammar, so we search, shortest sentences first.",
            ),
            (Some(Some(&(length, 1))), _) => {
                Caption::new(2, format!("The one sentence of {} has one tree.", count(length, "token")))
            }
            (Some(Some(&(length, amount))), _) => Caption::new(
                2,
                format!("Each of the {} sentences of {} has one tree.", number(amount), count(length, "token")),
            ),
            (_, None) => Caption::new(
                4,
                format!(
                    "No sentence of fewer than {} has two trees. The search stopped there, so it is not known whether the grammar is ambiguous.",
                    count(self.checked_below, "token")
                ),
            ),
            (_, Some(witness)) if step < self.last_step() => {
                let found = if witness.is_shortest {
                    "Next comes "
                } else {
                    "Longer sentences are too many to list, but a conflict of the LR table leads to "
                };
                Caption::new(2, rich![found, made(study.string(&witness.sentence)), ". Here is one tree for it."])
            }
            (_, Some(witness)) => {
                let mut narration = rich!["It has a second tree, so the grammar is ", bad("ambiguous"), "."];
                match (witness.parting(0), witness.parting(1)) {
                    (Some(first), Some(second)) if first != second => narration.push(rich![
                        " The trees part where one uses ",
                        cause(study.production(first)),
                        " and the other ",
                        cause(study.production(second)),
                        "."
                    ]),
                    _ => narration.push(" The lit nodes group the tokens differently."),
                }
                narration.push(if study.grammar().levels().is_empty() {
                    ""
                } else {
                    " Precedence may pick one of them."
                });
                Caption::new(3, narration)
            }
        }
    }

    fn panels(&self, step: usize, viewport: &Viewport) -> Arrangement {
        let study = &self.study;
        let columns = vec![Column::right("Tokens", 6), Column::right("Sentences", 9), Column::left("Trees", 8)];
        let search = TableSpec::new(columns, step.min(self.checked.len()), |row, column| {
            let (length, amount) = self.checked[row];
            Cell::from(if column == 2 { "one each".into() } else { Rich::code(number([length, amount][column])) })
                .linked(Link::step(row + 1))
        });
        let search = search
            .current_row(step.checked_sub(1).filter(|&row| row < self.checked.len()), Tone::Step)
            .panel("search", "Checked", viewport);
        let Some(witness) = &self.witness else { return search.into() };
        let tree = |side: usize, title| {
            let look = |node| {
                let tone = Tone::Because.when(step == self.last_step() && witness.differences[side].contains(&node));
                NodeLook { branches: tone, ..tone.into() }
            };
            let is_shown = |_| step > self.checked.len() + side;
            let focus = witness.differences[side].first().copied();
            Panel::new(
                ["first", "second"][side],
                title,
                witness.drawings[side].draw(study, &Input::default(), focus, [&is_shown, &is_shown], &look),
            )
        };
        let lines = (step > self.checked.len()).then(|| {
            [
                Line::from(study.string(&witness.sentence)),
                offer("Count its trees", study.trying("earley", &witness.sentence)),
                offer("See the conflicts", result_of("conflicts")),
            ]
        });
        let title = if witness.is_shortest { "A shortest such sentence" } else { "Such a sentence" };
        stacked![
            1.0 => row![1.0 => search, 1.0 => Panel::new("sentence", title, Text::new(lines.into_iter().flatten()))],
            1.9 => row![1.0 => tree(0, "One tree"), 1.0 => tree(1, "Another")],
        ]
    }
}
