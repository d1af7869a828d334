//! A generated parser, a function a step.

use std::rc::Rc;

use parsewalk_engine::grammar::Nonterminal;
use parsewalk_figure::*;
use parsewalk_notation::{Language, ParserSource, Route, write_parser};

use crate::grammar::Study;
use crate::lesson::{Built, Lesson, built, option, result_of};
use crate::notice::notice;
use crate::words::{cause, count, cut, offer};
use crate::{Control, Download, Outline};

pub(crate) const LANGUAGES: &[(&str, &str)] = &[("python", "Python"), ("c", "C"), ("rust", "Rust"), ("ocaml", "OCaml")];
/// How many functions before the current one are shown.
const MOST_FUNCTIONS: usize = 40;

/// Step n writes the function of the nth nonterminal, and the main program follows.
struct Generation {
    study: Rc<Study>,
    language: Language,
    source: ParserSource,
}

pub(crate) fn lesson(study: Rc<Study>, route: &Route) -> Built {
    let language = Language::from_key(option(route, "lang", LANGUAGES)).unwrap_or(Language::Python);
    match write_parser(&study.tables, language) {
        Ok(source) => built(Generation { study, language, source }),
        Err(refusal) => {
            let lines = vec![
                offer("See why it is not LL(1)", Change::view("why-not-ll1").set("step", "1")),
                offer("Try to make it LL(1)", result_of("transform").set("op", "ll1")),
            ];
            notice("Generate a parser", Rich::with_code(&refusal.message), lines)
        }
    }
}

impl Generation {
    fn head(&self, step: usize) -> Option<Nonterminal> {
        step.checked_sub(1).filter(|&position| position < self.source.functions.len()).map(Nonterminal::new)
    }
}

impl Lesson for Generation {
    fn outline(&self) -> Outline {
        Outline::new(
            "Generate a parser",
            &[
                "write the tokens and the tree",
                "for each nonterminal, a function:",
                "  a branch for each table entry",
                "  a call or a match for each symbol",
                "call the start, and expect the end",
            ],
        )
    }

    fn last_step(&self) -> usize {
        self.source.functions.len() + 1
    }

    fn controls(&self) -> Vec<Control> {
        vec![Control::Download(Download { name: self.language.file_name().to_owned(), text: self.source.to_string() })]
    }

    fn caption(&self, step: usize) -> Caption {
        match self.head(step) {
            Some(head) => Caption::new(
                2,
                rich![
                    "The function for ",
                    cause(self.study.symbol(head)),
                    match self.study.grammar().alternatives(head).len() {
                        1 => " checks that the next token fits its one alternative".to_owned(),
                        amount => format!(" chooses among its {} by the next token", count(amount, "alternative")),
                    },
                    ", as its row of the LL(1) table does, and otherwise reports what it expected."
                ],
            ),
            None if step == 0 => Caption::new(
                0,
                "The parser reads tokens with spaces between them. It starts with what any grammar needs: reading a token, matching one, and reporting an error.",
            ),
            None => Caption::new(
                4,
                "The main program calls the start symbol's function, checks that the whole input was read, and prints the tree. Download the file to run it.",
            ),
        }
    }

    fn panels(&self, step: usize, viewport: &Viewport) -> Arrangement {
        let parts = [&self.source.opening].into_iter().chain(&self.source.functions).chain([&self.source.closing]);
        let (mut lines, mut focus) = (Vec::new(), None);
        for (position, part) in parts.enumerate().take(step + 1).skip(step.saturating_sub(MOST_FUNCTIONS)) {
            let tone = Tone::Step.when(position == step && self.head(step).is_some());
            let first = lines.len();
            lines.extend(
                part.lines().take(2_000).map(|line| Line::from(Rich::code(line)).toned(tone.when(!line.is_empty()))),
            );
            // The finished file opens at the grammar's own functions.
            focus = if position == step.min(self.source.functions.len()) && step > 0 {
                Some((first + 8).min(lines.len() - 1))
            } else {
                focus
            };
        }
        let (study, head) = (&self.study, self.head(step).unwrap_or(self.study.grammar().start()));
        let alternatives = study.grammar().alternatives(head);
        let row = TableSpec::new(
            vec![Column::left("Production", 12), Column::left("On", 6)],
            alternatives.len(),
            |row, column| {
                let cells = study
                    .tables
                    .ll1_table()
                    .into_iter()
                    .flat_map(|table| table.row(head))
                    .filter(|cell| cell[0].production == alternatives[row]);
                Cell::from(if column == 0 {
                    study.production(alternatives[row])
                } else {
                    cut(cells.map(|cell| study.symbol(cell[0].on)), " ", 8)
                })
            },
        );
        row![
            2.4 => Panel::new("code", self.language.file_name(), Text::focused(focus, lines)),
            1.0 => row.panel("row", "From the LL(1) table", viewport),
        ]
    }
}
