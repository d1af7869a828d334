//! Recursive descent, a move a step: as running code, or as a walk through transition diagrams.

mod code;
mod diagrams;
mod narration;
mod panels;

use std::rc::Rc;

use parsewalk_engine::bottomup::Item;
use parsewalk_engine::grammar::{Nonterminal, ProductionId};
use parsewalk_engine::topdown::{Descent, DescentEvent, DescentMove, Ll1Table, Strategy, descend};
use parsewalk_figure::*;
use parsewalk_notation::{Construct, Route};

use self::code::Code;
use self::diagrams::Diagrams;
use crate::Outline;
use crate::grammar::Study;
use crate::grammar::choices::Choices;
use crate::grammar::input::Input;
use crate::grammar::show::string;
use crate::lesson::{Built, Lesson, built, next_step_with, option, result_of};
use crate::notice::notice;
use crate::words::{bad, offer};

pub(crate) const MODES: &[(&str, &str)] =
    &[("descent", "Predictive"), ("backtrack-limited", "First success is final"), ("backtrack", "Full backtracking")];

/// Step n is event n − 1.
struct Descending {
    study: Rc<Study>,
    input: Input,
    mode: &'static str,
    /// For the predictive mode.
    table: Option<Ll1Table>,
    code: Code,
    /// Shown in place of the code.
    diagrams: Option<Chart<Diagrams>>,
    events: Vec<DescentEvent>,
    descent: Descent,
    /// The tree that was drawn last, and the derivation that it is of.
    drawn: std::cell::RefCell<Option<(parsewalk_engine::parsing::Stack, crate::grammar::trees::Drawing)>>,
}

pub(crate) fn lesson(study: Rc<Study>, route: &Route) -> Built {
    let as_diagrams = route.view == "diagrams";
    let title = if as_diagrams { "Transition diagrams" } else { "Recursive descent" };
    if let Some(cycle) = study.grammar().reachable_left_recursion() {
        return left_recursion(&study, title, &cycle);
    }
    let (input, mode) =
        (Input::of_route(&study, route)?, if as_diagrams { "descent" } else { option(route, "method", MODES) });
    let table = (mode == "descent").then(|| Choices::of_route(route).ll1_table(&study)).transpose()?;
    let strategy = table.as_ref().map_or(
        if mode == "backtrack" { Strategy::Backtracking } else { Strategy::FirstSuccess },
        Strategy::Predictive,
    );
    let mut events = Vec::<DescentEvent>::new();
    let descent = descend(study.grammar(), strategy, &input.tokens, &mut events)?;
    let mut code = Code::new(&study, table.as_ref());
    if as_diagrams {
        code.inlined.fill(None);
    }
    // A loop or an option is not a call, and one alternative is no choice.
    events.retain(|event| match event.kind {
        DescentMove::Enter(head) => code.inlined[head.index()].is_none(),
        DescentMove::Exit(id) => code.inlined[study.head(id).index()].is_none(),
        DescentMove::Try(id) => as_diagrams || study.grammar().alternatives(study.head(id)).len() > 1,
        _ => true,
    });
    let diagrams = as_diagrams.then(|| Chart::new(Diagrams::new(study.clone())));
    built(Descending { study, input, mode, table, code, diagrams, events, descent, drawn: Default::default() })
}

fn left_recursion(study: &Study, title: &str, cycle: &[Item]) -> Built {
    let head = |item: &Item| study.head(item.production());
    let mut lines: Vec<Line> = cycle
        .iter()
        .cycle()
        .take(2 * cycle.len().min(6) + 1)
        .enumerate()
        .map(|(depth, item)| {
            rich![
                Rich::code("  ".repeat(depth)),
                code::call(study, head(item)),
                " tries ",
                study.production(item.production()),
                ", and calls"
            ]
            .into()
        })
        .collect();
    lines.extend([
        Rich::code("  ".repeat(lines.len()) + "…").into(),
        Line::default(),
        offer("Remove the left recursion", result_of("transform").set("op", "left-recursion")),
    ]);
    let narration = rich![
        study.symbol(head(&cycle[0])),
        " is ",
        bad("left recursive"),
        ": its procedure would call itself again before reading a token, for ever. So the parser is not run."
    ];
    notice(title, narration, lines)
}

impl Descending {
    fn event(&self, step: usize) -> Option<&DescentEvent> {
        self.events.get(step.checked_sub(1)?)
    }

    /// The innermost call when an event happened.
    fn caller(&self, event: &DescentEvent) -> Item {
        self.descent.calls.top(event.calls).unwrap_or(Item::new(ProductionId::AUGMENTED, 0))
    }

    /// A body, with brackets for the pieces of EBNF in it.
    fn body(&self, id: ProductionId) -> Rich {
        string(self.study.body(id).iter().map(|&symbol| {
            match symbol.nonterminal().and_then(|inner| self.code.inlined[inner.index()]) {
                Some(Construct::Repetition) => Rich::code("{…}"),
                Some(Construct::Option) => Rich::code("[…]"),
                Some(Construct::Group) => Rich::code("(…)"),
                None => self.study.symbol(symbol),
            }
        }))
    }

    fn production(&self, id: ProductionId) -> Rich {
        rich![self.study.symbol(self.study.head(id)), Rich::code(" → "), self.body(id)]
    }

    fn is_inlined(&self, head: Nonterminal) -> bool {
        self.code.inlined.get(head.index()).is_some_and(Option::is_some)
    }
}

impl Lesson for Descending {
    fn outline(&self) -> Outline {
        let choosing = match self.mode {
            "descent" => "  choose by the next token",
            _ => "  try each alternative in turn",
        };
        let failing = match self.mode {
            "descent" => "on a mismatch, report an error",
            "backtrack" => "on failure, undo the last choice",
            _ => "on failure, try the caller's next",
        };
        let (title, entering) = if self.diagrams.is_some() {
            ("Transition diagrams", "to cross A, walk A's diagram:")
        } else {
            ("Recursive descent", "to parse A, call A():")
        };
        Outline::new(
            title,
            &[
                entering,
                choosing,
                "  match terminals, call the rest",
                "  at the end, return",
                failing,
                "check that the input is used up",
            ],
        )
        .with_milestone("Next token")
    }

    fn last_step(&self) -> usize {
        self.events.len()
    }

    fn next_milestone(&self, step: usize) -> Option<usize> {
        next_step_with(&self.events, step, |event| matches!(event.kind, DescentMove::Match(_)))
    }

    fn caption(&self, step: usize) -> Caption {
        self.narrate(step)
    }

    fn panels(&self, step: usize, viewport: &Viewport) -> Arrangement {
        let strips = row![1.0 => self.call_stack(step), 1.0 => self.tape(step)];
        match &self.diagrams {
            Some(chart) => {
                stacked![Share::Fit => strips, 1.0 => row![1.6 => self.walk(chart, step), 1.0 => self.tree(step)]]
            }
            None => {
                stacked![
                    Share::Fit => strips,
                    1.0 => row![1.0 => self.listing(step), 1.3 => self.tree(step), 0.9 => self.log(step, viewport)],
                ]
            }
        }
    }
}
