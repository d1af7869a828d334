//! A transformation, a rewrite a step, with the grammar before and after each.

use std::rc::Rc;

use parsewalk_engine::Limit;
use parsewalk_engine::grammar::Word;
use parsewalk_engine::transform::{Reason, Rewrite, Transformation, transform};
use parsewalk_figure::*;
use parsewalk_notation::{Route, write_grammar};

use super::Study;
use super::show::string;
use crate::lesson::{Lesson, option, result_of};
use crate::words::{agreeing, all_of, cause, count, cut, excerpt, made};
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

    fn explain(&self, rewrite: &Rewrite) -> (usize, Rich) {
        let name = |position: usize| {
            rewrite.changes.get(position).map(|(head, _)| Rich::nonterminal(excerpt(head, 40))).unwrap_or_default()
        };
        let (subject, new) = (name(0), made(name(1)));
        let other = |name: &String| names(std::slice::from_ref(name));
        match &rewrite.reason {
            Reason::Hidden => (
                0,
                rich![
                    "As the grammar stands, ε-rules or cycles would leave some left recursion behind. So they are removed first."
                ],
            ),
            Reason::Substitute(inner) => (
                3,
                rich![
                    &subject,
                    " can begin with ",
                    other(inner),
                    ", which leads back to ",
                    subject,
                    ". Putting its bodies in its place brings the recursion into the open."
                ],
            ),
            Reason::DirectRecursion => (
                4,
                rich![
                    cause(&subject),
                    " is left recursive: it is one of its other bodies and then any number of tails. The new ",
                    new,
                    " derives those tails, by right recursion."
                ],
            ),
            Reason::SelfRule => (
                1,
                rich![cause(rich![&subject, Rich::code(" → "), subject]), " adds nothing to the language, so it goes."],
            ),
            Reason::Factor(prefix) => (
                5,
                rich![
                    "Alternatives of ",
                    subject,
                    " share the prefix ",
                    cause(string(prefix.iter().map(word))),
                    ". It is written once, and the new ",
                    new,
                    " puts off the choice until after it."
                ],
            ),
            Reason::Uncover(inner) => (
                5,
                rich![
                    "Alternatives of ",
                    subject,
                    " begin alike, but ",
                    other(inner),
                    " hides that. Its bodies take its place, so that they can be factored."
                ],
            ),
            Reason::Nullable(nullable) => (
                0,
                rich![
                    names(nullable),
                    " can derive ε. Without ε-rules, each use of ",
                    agreeing(nullable.len(), "it", "them"),
                    " needs a version in which it is left out."
                ],
            ),
            Reason::LeaveOut => (
                0,
                rich![
                    "Each body of ",
                    cause(subject),
                    " is written with and without each nullable symbol. An empty body stays only for a start symbol that no body uses."
                ],
            ),
            Reason::NewStart => (
                0,
                rich![
                    "The language has ε. A new start symbol, ",
                    made(subject),
                    ", which no body uses, keeps the one ε-rule for it."
                ],
            ),
            Reason::Units(reached) => (
                1,
                rich![
                    "Unit rules lead from ",
                    &subject,
                    " to ",
                    names(reached),
                    ". So ",
                    subject,
                    " takes ",
                    agreeing(reached.len(), "its", "their"),
                    " other bodies, and drops its unit rules."
                ],
            ),
            Reason::Unproductive(lost) => (
                2,
                rich![
                    names(lost),
                    agreeing(lost.len(), " derives", " derive"),
                    " no string of terminals, so every production with ",
                    agreeing(lost.len(), "it", "them"),
                    " goes."
                ],
            ),
            Reason::Unreachable(lost) => (
                2,
                rich![
                    "The start symbol never leads to ",
                    names(lost),
                    ", so ",
                    agreeing(lost.len(), "its", "their"),
                    " productions go."
                ],
            ),
            Reason::Wrap(terminal) => (
                6,
                rich![
                    "A terminal may only stand alone in a body, so the new ",
                    made(subject),
                    " stands for ",
                    cause(Rich::terminal(excerpt(terminal, 40))),
                    " in longer ones."
                ],
            ),
            Reason::Pair => (
                7,
                rich![
                    "A body may have two symbols at most, so the longer ones of ",
                    cause(subject),
                    " become chains of pairs."
                ],
            ),
            _ => (5, rich![cause(subject), " has the same body twice, and keeps one."]),
        }
    }

    fn conclusion(&self) -> Rich {
        let size = self.result.grammar().productions().len();
        let conflicts = (self.transformation == Transformation::Ll1)
            .then(|| self.result.tables.ll1().map_or(usize::MAX, |ll1| ll1.conflicts));
        let levels =
            if self.study.grammar().levels().is_empty() { "" } else { " Precedence declarations do not carry over." };
        match (conflicts, self.changes_anything()) {
            _ if size == 0 => rich!["The language is empty, so no production is left."],
            (Some(0), true) => rich![
                "The grammar is now ",
                Rich::from("LL(1)").toned(Tone::Good),
                ", with the same language. Apply it to go on with it.",
                levels
            ],
            (Some(0), false) => rich!["The grammar is ", Rich::from("LL(1)").toned(Tone::Good), " as it stands."],
            (Some(_), _) => rich![
                "These steps ",
                Rich::from("cannot make it LL(1)").toned(Tone::Conflict),
                ": a conflict remains. The grammar may be ambiguous, or its language may have no LL(1) grammar at all."
            ],
            (None, true) => rich![
                format!(
                    "The new grammar has {} where there were {}, and the same language.",
                    count(size, "production"),
                    self.study.grammar().productions().len()
                ),
                levels
            ],
            (None, false) => rich!["There is nothing to do: the grammar already has this form."],
        }
    }
}

/// The lines of all the transformations. Each shows those that it can run.
const PSEUDOCODE: [&str; 8] = [
    "write out what can vanish",
    "follow unit rules",
    "drop useless symbols",
    "substitute earlier nonterminals",
    "A → A α | β: β A', A' → α A' | ε",
    "A → α β | α γ: α A', A' → β | γ",
    "give terminals their own rules",
    "cut long bodies into pairs",
];

fn lines_of(transformation: Transformation) -> &'static [usize] {
    match transformation {
        Transformation::LeftRecursion => &[0, 1, 2, 3, 4],
        Transformation::LeftFactor => &[5],
        Transformation::Epsilon => &[0, 2],
        Transformation::Unit => &[1, 2],
        Transformation::Useless => &[2],
        Transformation::ChomskyNormalForm => &[0, 1, 2, 6, 7],
        _ => &[0, 1, 2, 3, 4, 5],
    }
}

impl Lesson for Rewriting {
    fn outline(&self) -> Outline {
        let title =
            OPERATIONS.iter().find(|&&(key, _)| key == self.transformation.key()).map_or("", |&(_, title)| title);
        Outline::new(title, &lines_of(self.transformation).iter().map(|&line| PSEUDOCODE[line]).collect::<Vec<_>>())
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
                let (line, narration) = self.explain(rewrite);
                Caption::new(lines_of(self.transformation).iter().position(|&own| own == line), narration)
            }
        }
    }

    fn panels(&self, step: usize, viewport: &Viewport) -> Arrangement {
        let is_whole = step == self.last_step();
        let before = if is_whole { 0 } else { step.saturating_sub(1) };
        let note = if is_whole || step == 0 { "" } else { "this step" };
        row![
            1.0 => self.listing(before, step, Tone::Because).panel("before", "Before", viewport).noted(note),
            1.0 => self.listing(step, before, Tone::Step).panel("after", "After", viewport).noted(note),
        ]
    }
}
