//! Weak precedence: the relation P, an entry a step.

pub(crate) mod trace;

use std::rc::Rc;

use parsewalk_engine::Limit;
use parsewalk_engine::bottomup::{Flaw, Pair, WeakPrecedence};
use parsewalk_engine::grammar::{Symbol, Terminal};
use parsewalk_figure::*;

use crate::Outline;
use crate::grammar::Study;
use crate::lesson::{Lesson, result_of};
use crate::words::{bad, cause, count, good, made, offer};

const MOST_FLAWS: usize = 30;

/// A row for each symbol that ends a body. `cell` is asked about the pairs in P.
fn grid(
    study: &Study,
    relation: &WeakPrecedence,
    current: Option<(Symbol, Terminal)>,
    cell: &dyn Fn(Symbol, Terminal) -> Cell,
    viewport: &Viewport,
) -> Panel {
    let rows: Vec<Symbol> = relation.rows().map(|(top, _)| top).collect();
    let columns = [Column::left("Top", 3)]
        .into_iter()
        .chain(study.grammar().lookaheads().map(|on| Column::centred(study.symbol(on), 1)));
    let table = TableSpec::new(columns.collect(), rows.len(), |row, column| {
        let Some(on) = column.checked_sub(1).map(Terminal::new) else { return study.symbol(rows[row]).into() };
        let cell = if relation.reduces(rows[row], on) { cell(rows[row], on) } else { Cell::default() };
        if current == Some((rows[row], on)) { cell.toned(Tone::Step) } else { cell }
    });
    let focus = current.and_then(|(top, on)| Some((rows.binary_search(&top).ok()?, on.index() + 1)));
    table.focus(focus).panel("relation", "The relation P", viewport).noted("reduce on these pairs; else shift")
}

fn mark() -> Cell {
    Rich::code("P").into()
}

fn explain_flaw(study: &Study, flaw: Flaw) -> Rich {
    let rule = |id| study.production(id);
    match flaw {
        Flaw::Empty(id) => rich![rule(id), " leaves nothing on the stack to be recognised."],
        Flaw::Cycle(id) => rich![rule(id), " is part of a cycle, so reducing need never end."],
        Flaw::SameBody(first, second) => {
            rich![rule(first), " and ", rule(second), " have one body, so the stack cannot tell them apart."]
        }
        Flaw::ShiftReduce(pair, item) => rich![
            "⟨",
            study.symbol(pair.top),
            ", ",
            study.symbol(pair.next),
            "⟩ is in P for ",
            rule(pair.production),
            ", but ",
            study.item(item),
            " needs that token shifted."
        ],
        Flaw::Suffix(longer, shorter, item) => rich![
            "The longest match takes ",
            rule(longer),
            " where ",
            study.item(item),
            " may need ",
            rule(shorter),
            "."
        ],
    }
}

/// Step n is pair n − 1, and the verdict follows them.
pub(crate) struct Relating {
    study: Rc<Study>,
    relation: WeakPrecedence,
    pairs: Vec<Pair>,
    steps: std::collections::HashMap<(Symbol, Terminal), usize>,
}

impl Relating {
    pub(crate) fn new(study: Rc<Study>) -> Result<Self, Limit> {
        let mut pairs = Vec::<Pair>::new();
        let relation = WeakPrecedence::new(study.grammar(), study.sets(), &mut pairs)?;
        let steps = pairs.iter().enumerate().map(|(position, pair)| ((pair.top, pair.next), position + 1)).collect();
        Ok(Self { study, relation, pairs, steps })
    }

    fn pair(&self, step: usize) -> Option<&Pair> {
        self.pairs.get(step.checked_sub(1)?)
    }
}

impl Lesson for Relating {
    fn outline(&self) -> Outline {
        Outline::new(
            "Weak precedence",
            &[
                "for each A → α X:",
                "  for each a in FOLLOW(A):",
                "    add ⟨X, a⟩ to P",
                "check that P and the longest",
                "  match are always right",
            ],
        )
        .with_milestone("Next production")
    }

    fn last_step(&self) -> usize {
        self.pairs.len() + 1
    }

    fn next_milestone(&self, step: usize) -> Option<usize> {
        let current = self.pair(step).map(|pair| pair.production);
        Some(self.pairs.partition_point(|pair| Some(pair.production) <= current) + 1)
    }

    fn caption(&self, step: usize) -> Caption {
        let study = &self.study;
        match (self.pair(step), self.relation.flaws().first()) {
            (Some(&Pair { top, next, production, .. }), _) => study.about(
                production,
                2,
                rich![
                    study.production(production),
                    " ends in ",
                    cause(study.symbol(top)),
                    ", and ",
                    cause(study.symbol(next)),
                    " is in ",
                    study.follow_of(study.head(production)),
                    ". So a handle can end between them, and ",
                    made(rich!["⟨", study.symbol(top), ", ", study.symbol(next), "⟩"]),
                    " is in P."
                ],
            ),
            _ if step == 0 => Caption::new(
                None,
                "This parser has no states. It looks only at the symbol on top of the stack and the next token, and reduces when that pair is in a relation P.",
            ),
            (None, None) => Caption::new(
                3,
                rich![
                    "No pair of P ever needs a shift, and the longest matching body is always the handle. So the grammar ",
                    good("is weak precedence"),
                    "."
                ],
            ),
            (None, Some(&flaw)) => {
                Caption::new(3, rich!["The grammar ", bad("is not weak precedence"), ". ", explain_flaw(study, flaw)])
            }
        }
    }

    fn panels(&self, step: usize, viewport: &Viewport) -> Arrangement {
        let (study, pair, flaws) = (&self.study, self.pair(step), self.relation.flaws());
        let is_over = step == self.last_step();
        let cell = |top, next| {
            let at = self.steps[&(top, next)];
            let clashes = is_over
                && flaws
                    .iter()
                    .take(1_000)
                    .any(|flaw| matches!(flaw, Flaw::ShiftReduce(own, _) if (own.top, own.next) == (top, next)));
            if at <= step { mark().toned(Tone::Conflict.when(clashes)).linked(Link::step(at)) } else { Cell::default() }
        };
        let detail = match is_over {
            true => {
                let lines = flaws.iter().take(MOST_FLAWS).map(|&flaw| Line::from(explain_flaw(study, flaw)));
                let lines =
                    [offer("Parse the input with it", result_of("parse").set("method", "wp"))].into_iter().chain(lines);
                Panel::new("sets", "Conflicts", Text::new(lines)).noted(count(flaws.len(), "conflict"))
            }
            false => study.sets_panel(
                pair.map(|pair| (study.head(pair.production), parsewalk_engine::grammar::SetKind::Follow)),
                viewport,
            ),
        };
        let current = pair.map(|pair| {
            (
                pair.production,
                study.production_toned(pair.production, |position| {
                    Tone::Because.when(position + 1 == study.body(pair.production).len())
                }),
            )
        });
        row![
            1.2 => grid(study, &self.relation, pair.map(|pair| (pair.top, pair.next)), &cell, viewport),
            1.0 => stacked![1.0 => study.productions_panel(current, viewport), 1.0 => detail],
        ]
    }
}
