//! A transformation, a rewrite a step, with the grammar before and after each.

mod narration;
mod stages;

use std::rc::Rc;

use parsewalk_engine::Limit;
use parsewalk_engine::grammar::Word;
use parsewalk_engine::transform::{Rewrite, Transformation, transform};
use parsewalk_figure::*;
use parsewalk_notation::{Route, write_grammar};

use self::stages::pseudocode;
use super::Study;
use super::show::string;
use crate::lesson::{Lesson, option, result_of};
use crate::words::{all_of, cause, cut, excerpt};
use crate::{Choice, Control, Outline};

pub(super) const OPERATIONS: &[(&str, &str)] = &[
    ("ll1", "Try to make it LL(1)"),
    ("left-recursion", "Remove left recursion"),
    ("left-factor", "Left factor"),
    ("epsilon", "Remove ε-rules"),
    ("unit", "Remove unit rules"),
    ("useless", "Remove useless symbols"),
    ("cnf", "Chomsky normal form"),
];
const LINE_WIDTH: usize = 32;
const MOST_BODIES: usize = 30;
const MOST_LOGGED: usize = 40;

type Bodies = Vec<Vec<Word>>;

/// Step n is rewrite n − 1, and the result follows them.
pub(crate) struct Rewriting {
    study: Rc<Study>,
    pub(crate) result: Rc<Study>,
    transformation: Transformation,
    rewrites: Vec<Rewrite>,
    /// For each nonterminal in the order of writing, its bodies from each step that changed them.
    histories: Vec<(String, Vec<(usize, Bodies)>)>,
    /// The source before the last Apply.
    undo: Option<String>,
    source: String,
}

fn word(word: &Word) -> Rich {
    Rich::styled(
        if matches!(word, Word::Terminal(_)) { Style::Terminal } else { Style::Nonterminal },
        excerpt(word.name(), 40),
    )
}

fn names(names: &[String]) -> Rich {
    all_of(names.iter().map(|name| cause(Rich::nonterminal(excerpt(name, 40)))))
}

impl Rewriting {
    /// Apply keeps the old source in the link's `before`, for Undo.
    pub(super) fn of_route(study: Rc<Study>, route: &Route) -> Result<Self, Limit> {
        let transformation = Transformation::from_key(option(route, "op", OPERATIONS)).unwrap_or(Transformation::Ll1);
        Ok(Self {
            undo: route.get("before").map(str::to_owned),
            source: route.source().to_owned(),
            ..Self::new(study, transformation)?
        })
    }

    pub(crate) fn new(study: Rc<Study>, transformation: Transformation) -> Result<Self, Limit> {
        let mut rewrites = Vec::<Rewrite>::new();
        let transformed = transform(study.grammar(), transformation, &mut rewrites)?;
        let mut histories: indexmap::IndexMap<String, Vec<(usize, Bodies)>> =
            transformed.heads.into_iter().map(|head| (head, vec![(0, Vec::new())])).collect();
        study.grammar().rules().into_iter().for_each(|rule| histories[&rule.head][0].1.push(rule.body));
        for (position, rewrite) in rewrites.iter().enumerate() {
            rewrite.changes.iter().for_each(|(head, bodies)| histories[head].push((position + 1, bodies.clone())));
        }
        let result = Rc::new(Study::of(transformed.grammar));
        Ok(Self {
            study,
            result,
            transformation,
            rewrites,
            histories: histories.into_iter().collect(),
            undo: None,
            source: String::new(),
        })
    }

    pub(crate) fn changes_anything(&self) -> bool {
        self.rewrites.iter().any(|rewrite| !rewrite.changes.is_empty())
    }

    /// The grammar at one step, with the bodies that it lacks at `other` in `tone`.
    fn listing(&self, step: usize, other: usize, tone: Tone) -> TableSpec<'_> {
        fn at(history: &[(usize, Bodies)], step: usize) -> &Bodies {
            &history[history.partition_point(|&(from, _)| from <= step) - 1].1
        }
        let present: Vec<_> = self.histories.iter().filter(|(_, history)| !at(history, step).is_empty()).collect();
        let changed = present.iter().position(|(_, history)| at(history, step) != at(history, other));
        let columns = vec![Column::right("", self.study.widest_nonterminal() + 3), Column::left("", LINE_WIDTH)];
        let table = TableSpec::new(columns, present.len(), move |row, column| {
            let (head, history) = present[row];
            let body =
                |body: &Vec<Word>| string(body.iter().map(word)).toned(tone.when(!at(history, other).contains(body)));
            let bodies = |separator| cut(at(history, step).iter().map(body), separator, MOST_BODIES);
            Cell::from(match column {
                0 => rich![Rich::nonterminal(excerpt(head, 40)), Rich::code(" →")],
                _ => Some(bodies(" | ")).filter(|line| line.columns() <= LINE_WIDTH).unwrap_or_else(|| bodies("\n| ")),
            })
        });
        table.focus(changed.map(|row| (row, 0)))
    }

    /// The latest rewrites, each a way back to its step.
    fn log(&self, step: usize) -> Panel {
        let made = self.rewrites.iter().zip(1..).take(step).skip(step.saturating_sub(MOST_LOGGED));
        let lines = made.map(|(rewrite, at)| {
            Line::from(rich![Rich::quiet(format!("{at} ")), self.explain(rewrite).1.untoned()])
                .toned(Tone::Step.when(at == step))
                .linked(Link::step(at))
        });
        Panel::new("rewrites", "Rewrites so far", Text::new(lines))
    }
}

impl Lesson for Rewriting {
    fn outline(&self) -> Outline {
        let title =
            OPERATIONS.iter().find(|&&(key, _)| key == self.transformation.key()).map_or("", |&(_, title)| title);
        Outline::new(title, &pseudocode(self.transformation))
    }

    fn last_step(&self) -> usize {
        self.rewrites.len() + 1
    }

    fn controls(&self) -> Vec<Control> {
        let undo = self
            .undo
            .as_ref()
            .map(|before| Choice::new("Undo", result_of("transform").set("src", before).unset("before")));
        let apply = (self.changes_anything() && self.result.grammar().productions().len() > 0).then(|| {
            let change =
                result_of("transform").set("src", write_grammar(self.result.grammar())).set("before", &self.source);
            Choice::new("Apply", change.unset("method").unset("choose")).hinted("Replace the source by the new grammar")
        });
        undo.into_iter().chain(apply).map(Control::Button).collect()
    }

    fn caption(&self, step: usize) -> Caption {
        match step.checked_sub(1).map(|position| self.rewrites.get(position)) {
            None => Caption::new(
                None,
                "Each step rewrites some productions, and none changes the language. The source stays as it is until you apply the result.",
            ),
            Some(None) => Caption::new(None, self.conclusion()),
            Some(Some(rewrite)) => {
                let (stage, narration) = self.explain(rewrite);
                Caption::new(
                    pseudocode(self.transformation).iter().position(|line| stage.last() == Some(line)),
                    narration,
                )
            }
        }
    }

    fn panels(&self, step: usize, viewport: &Viewport) -> Arrangement {
        let is_whole = step == self.last_step();
        let before = if is_whole { 0 } else { step.saturating_sub(1) };
        let title = |side: &str| if is_whole || step == 0 { side.to_owned() } else { format!("{side} this step") };
        stacked![
            1.7 => row![
                1.0 => self.listing(before, step, Tone::Because).panel("before", title("Before"), viewport),
                1.0 => self.listing(step, before, Tone::Step).panel("after", title("After"), viewport),
            ],
            1.0 => self.log(step),
        ]
    }
}
