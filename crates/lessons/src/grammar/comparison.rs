//! Two grammars compared, a length a step.

use std::rc::Rc;

use parsewalk_engine::general::{Comparison, compare_grammars};
use parsewalk_figure::*;
use parsewalk_notation::{Route, read_grammar};

use super::Study;
use super::input::Input;
use super::trees::{Drawing, NodeLook};
use crate::lesson::{Built, Lesson, built, option, select};
use crate::notice::notice;
use crate::words::{bad, count, good, made, number};
use crate::{Control, Field, Outline};

const LENGTHS: &[(&str, &str)] =
    &[("12", "Up to 12 tokens"), ("6", "Up to 6 tokens"), ("20", "Up to 20 tokens"), ("40", "Up to 40 tokens")];
const NAMES: [&str; 2] = ["the first grammar", "the other grammar"];

pub(super) fn controls(route: &Route) -> Vec<Control> {
    let mut field = Field::lines("Other grammar", "other", "S → a S b | ε");
    if let Some(reading) = route.get("other").filter(|text| !text.trim().is_empty()).map(read_grammar) {
        (field.highlights, field.diagnostics) = (reading.highlights, reading.diagnostics);
    }
    vec![select("Length", "length", option(route, "length", LENGTHS), LENGTHS), Control::Field(field)]
}

/// Step n compares length n − 1.
struct Comparing {
    studies: [Rc<Study>; 2],
    comparison: Comparison,
    asked: usize,
    witness: Option<Drawing>,
}

pub(super) fn lesson(study: Rc<Study>, route: &Route) -> Built {
    let Some(other) = read_grammar(route.get("other").unwrap_or_default()).value else {
        let lines = vec![
            "Their sentences are listed a length at a time, until one grammar has a sentence that the other lacks."
                .into(),
        ];
        return notice("Compare two grammars", "Type a second grammar into the box on the left.", lines);
    };
    let studies = [study, Rc::new(Study::of(other.grammar))];
    let asked = option(route, "length", LENGTHS).parse().unwrap_or_default();
    let comparison = compare_grammars([studies[0].grammar(), studies[1].grammar()], asked);
    let witness = comparison.difference.as_ref().and_then(|(side, sentence)| {
        let chart = studies[*side].chart(&Input::of_terminals(&studies[*side], sentence)).ok()?;
        chart.tree(studies[*side].grammar(), 0).ok()?.map(Drawing::new)
    });
    built(Comparing { studies, comparison, asked, witness })
}

impl Lesson for Comparing {
    fn outline(&self) -> Outline {
        Outline::new(
            "Compare two grammars",
            &[
                "for each length:",
                "  list the sentences of both",
                "  one has more: they differ",
                "otherwise they agree so far",
            ],
        )
    }

    fn last_step(&self) -> usize {
        self.comparison.counts.len() + usize::from(self.comparison.difference.is_none())
    }

    fn caption(&self, step: usize) -> Caption {
        let Comparison { counts, difference, is_exhaustive, .. } = &self.comparison;
        let Some(length) = step.checked_sub(1) else {
            return Caption::new(
                0,
                "No method can tell for all grammars whether two have the same language. A difference can be found, though, by trying the sentences in order of length.",
            );
        };
        match (counts.get(length), difference.as_ref().filter(|_| step == self.last_step())) {
            (_, Some((side, sentence))) => Caption::new(
                2,
                rich![
                    format!("Only {} has ", NAMES[*side]),
                    made(self.studies[*side].string(sentence)),
                    ", so the languages ",
                    bad("differ"),
                    ". No shorter sentence tells them apart."
                ],
            ),
            (Some([0, _]), _) => Caption::new(1, format!("Neither has a sentence of {}.", count(length, "token"))),
            (Some([1, _]), _) => {
                Caption::new(1, format!("Each has one sentence of {}, and it is the same.", count(length, "token")))
            }
            (Some(&[amount, _]), _) => Caption::new(
                1,
                format!("Both have the same {} of {}.", count(amount, "sentence"), count(length, "token")),
            ),
            (None, _) if *is_exhaustive => {
                Caption::new(3, rich!["Neither has any longer sentence, so the languages are ", good("the same"), "."])
            }
            (None, _) => {
                let why = if length > self.asked {
                    ""
                } else {
                    " Longer ones are too many to list, so the search stopped early."
                };
                Caption::new(
                    3,
                    format!(
                        "The grammars agree on every sentence of fewer than {}.{why} That is evidence, not a proof.",
                        count(length, "token")
                    ),
                )
            }
        }
    }

    fn panels(&self, step: usize, viewport: &Viewport) -> Arrangement {
        let Comparison { counts, difference, .. } = &self.comparison;
        let difference = difference.as_ref().filter(|_| step == self.last_step());
        let columns =
            vec![Column::right("Tokens", 6), Column::right("First", 7), Column::right("Other", 7), Column::left("", 8)];
        let table = TableSpec::new(columns, step.min(counts.len()), |row, column| {
            let text = match column {
                0 => Rich::code(row),
                1 | 2 => Rich::code(number(counts[row][column - 1])),
                _ if difference.is_some() && row + 1 == step => bad("✕ differ"),
                _ => "the same".into(),
            };
            Cell::from(text).linked(Link::step(row + 1))
        });
        let table = table.current_row(step.checked_sub(1).filter(|&row| row < counts.len()), Tone::Step).panel(
            "counts",
            "Sentences",
            viewport,
        );
        let detail = match self.comparison.difference.as_ref().zip(self.witness.as_ref()) {
            Some(((side, _), drawing)) => {
                let is_shown = |_| difference.is_some();
                let tree = drawing.draw(&self.studies[*side], &Input::default(), None, [&is_shown, &is_shown], &|_| {
                    NodeLook::default()
                });
                Panel::new("witness", "A sentence that only one has", tree)
                    .noted(difference.map(|(side, _)| format!("in {}", NAMES[*side])).unwrap_or_default())
            }
            None => self.studies[1].productions_panel(None, viewport).titled("The other grammar, as it was read"),
        };
        row![1.0 => table, 1.0 => detail]
    }
}
