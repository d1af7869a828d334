//! The input's tree, for the lessons that start from one.

use parsewalk_engine::bottomup::{LrMethod, shift_reduce_parse};
use parsewalk_engine::general::Chart;
use parsewalk_engine::grammar::{Symbol, Terminal, Tree};
use parsewalk_engine::parsing::{Recovery, SyntaxError};
use parsewalk_engine::{Limit, Silent};
use parsewalk_figure::{Change, Rich, rich};
use parsewalk_notation::{Diagnostic, Route};

use super::Study;
use super::input::Input;
use super::trees::Drawing;
use crate::lesson::{Built, result_of, setting};
use crate::notice::notice;
use crate::words::{made, offer};
use crate::{Choice, Control};

/// Each tree costs as much as all before it.
pub(crate) const MOST_TREES: usize = 500;

pub(crate) struct Parsed {
    pub(crate) input: Input,
    pub(crate) drawing: Drawing,
    /// From 1.
    number: usize,
    has_next: bool,
}

impl Parsed {
    /// The lesson for the route's input and its `tree` parameter, or else one that says why there is no tree.
    pub(crate) fn lesson(study: &Study, route: &Route, title: &str, build: &dyn Fn(Self) -> Built) -> Built {
        let input = Input::of_route(study, route)?;
        let error = match study.parse_by_table(&input) {
            Some(Ok(tree)) => return build(Self { input, drawing: Drawing::new(tree), number: 1, has_next: false }),
            Some(Err(error)) => error,
            None => {
                let chart = study.chart(&input)?;
                match chart.error(study.grammar()) {
                    Some(error) => error,
                    None => return build(Self::from_chart(study, &chart, input, route)?),
                }
            }
        };
        let ways_on = vec![
            offer("Find the nearest sentence", result_of("repair")),
            offer("Pick one of the shortest sentences", result_of("sentences")),
        ];
        notice(
            title,
            rich!["The input is not a sentence, so it has no tree. ", input.explain_error(study, &error)],
            ways_on,
        )
    }

    /// The chart must accept.
    pub(crate) fn from_chart(study: &Study, chart: &Chart, input: Input, route: &Route) -> Result<Self, Diagnostic> {
        let asked = route.get("tree").and_then(|number| number.parse().ok()).unwrap_or(1_usize).clamp(1, MOST_TREES);
        let (number, tree) = match chart.tree(study.grammar(), asked - 1)? {
            Some(tree) => (asked, tree),
            None => (1, chart.tree(study.grammar(), 0)?.unwrap_or_default()),
        };
        let has_next = number < MOST_TREES && matches!(chart.tree(study.grammar(), number), Ok(Some(_)));
        Ok(Self { input, drawing: Drawing::new(tree), number, has_next })
    }

    pub(crate) fn tree(&self) -> &Tree {
        &self.drawing.tree
    }

    pub(crate) fn title(&self) -> String {
        if self.number > 1 || self.has_next { format!("Parse tree {}", self.number) } else { "Parse tree".to_owned() }
    }

    /// Pages through the trees of an ambiguous input.
    pub(crate) fn controls(&self) -> Vec<Control> {
        let button = |label, number: usize| Control::Button(Choice::new(label, setting("tree", number.to_string())));
        let previous = (self.number > 1).then(|| button("‹ Previous tree", self.number - 1));
        previous.into_iter().chain(self.has_next.then(|| button("Next tree ›", self.number + 1))).collect()
    }
}

impl Study {
    /// The tree or the error, if the LALR(1) table settles the matter.
    fn parse_by_table(&self, input: &Input) -> Option<Result<Tree, SyntaxError>> {
        let table = self.tables.lr_table(LrMethod::Lalr1).ok()?;
        let mut parse =
            shift_reduce_parse(self.grammar(), table, &input.tokens, Recovery::Stop, &mut Silent).ok()?.parse;
        match parse.errors.pop() {
            _ if parse.guesses > 0 => None,
            Some(error) => Some(Err(error)),
            None => parse.accepted().then_some(Ok(parse.tree)),
        }
    }

    pub(crate) fn chart(&self, input: &Input) -> Result<Chart, Limit> {
        Chart::new(self.grammar(), &input.symbols(), &mut Silent)
    }

    /// Whether the input is in the language, as precedence narrows it. `None` if that would take too long to find.
    pub(crate) fn is_sentence(&self, input: &Input) -> Option<bool> {
        const MOST_TOKENS: usize = 200;
        let by_chart = || Some(self.chart(input).ok()?.accepting(self.grammar()).is_some());
        self.parse_by_table(input)
            .map(|parsed| parsed.is_ok())
            .or_else(|| (input.len() <= MOST_TOKENS).then(by_chart)?)
    }

    /// A sentence as it would be typed.
    pub(crate) fn spell(&self, sentence: &[Terminal]) -> String {
        sentence.iter().map(|&terminal| self.grammar().name(terminal)).collect::<Vec<_>>().join(" ")
    }

    /// Opens a view with this sentence as its input.
    pub(crate) fn trying(&self, view: &str, sentence: &[Terminal]) -> Change {
        result_of(view).set("input", self.spell(sentence)).unset("tree").unset("tokens")
    }

    /// A form with a dot in it. A long one is cut on both sides.
    pub(crate) fn dotted(&self, form: &[Symbol], dot: usize) -> Rich {
        let first = dot.saturating_sub(24);
        let before = (first > 0).then(|| Rich::code("…")).into_iter().chain(self.symbols(&form[first..dot]));
        super::show::string(before.chain([made(Rich::code("•"))]).chain(self.symbols(&form[dot..])))
    }
}
