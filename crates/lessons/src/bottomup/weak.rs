//! Weak precedence: the relation P, an entry a step, and the parser that it drives.

use std::rc::Rc;

use parsewalk_engine::bottomup::{Flaw, Pair, WeakMove, WeakParse, WeakPrecedence};
use parsewalk_engine::grammar::{Symbol, Terminal};
use parsewalk_engine::parsing::{Configuration, Move, Parse, Stack, Stacks};
use parsewalk_engine::{Limit, Silent};
use parsewalk_figure::*;
use parsewalk_notation::{Diagnostic, Route};

use crate::Outline;
use crate::grammar::Study;
use crate::grammar::input::{Input, conclusion, stack_panel, tail};
use crate::grammar::trees::{Drawing, NodeLook};
use crate::lesson::{Lesson, result_of};
use crate::words::{cause, count, made, offer};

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
                    Rich::from("is weak precedence").toned(Tone::Good),
                    "."
                ],
            ),
            (None, Some(&flaw)) => Caption::new(
                3,
                rich![
                    "The grammar ",
                    Rich::from("is not weak precedence").toned(Tone::Conflict),
                    ". ",
                    explain_flaw(study, flaw)
                ],
            ),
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

/// Step n shows the parser after move n − 1, which made node n − 1.
pub(crate) struct Trace {
    study: Rc<Study>,
    relation: WeakPrecedence,
    input: Input,
    moves: Vec<Move<WeakMove>>,
    parse: Parse,
    stacks: Stacks<usize>,
    drawing: Drawing,
}

impl Trace {
    pub(crate) fn new(study: Rc<Study>, route: &Route) -> Result<Self, Diagnostic> {
        let (relation, input, mut moves) = (
            WeakPrecedence::new(study.grammar(), study.sets(), &mut Silent)?,
            Input::of_route(&study, route)?,
            Vec::new(),
        );
        let WeakParse { mut parse, stacks, .. } = relation.parse(study.grammar(), &input.tokens, &mut moves)?;
        Ok(Self {
            drawing: Drawing::new(std::mem::take(&mut parse.tree)),
            study,
            relation,
            input,
            moves,
            parse,
            stacks,
        })
    }

    fn symbol(&self, node: usize) -> Symbol {
        self.drawing.tree.nodes()[node].symbol
    }

    fn upper(&self, stack: Stack, most: usize) -> Vec<Rich> {
        self.stacks.upper(stack, most).into_iter().map(|node| self.study.symbol(self.symbol(node))).collect()
    }

    fn pair(&self, at: Configuration) -> Option<(Symbol, Terminal)> {
        Some((self.symbol(self.stacks.top(at.stack)?), at.lookahead(self.study.grammar(), &self.input.tokens)?))
    }
}

impl Lesson for Trace {
    fn outline(&self) -> Outline {
        Outline::new(
            "Weak precedence parsing",
            &[
                "with X on top and a next:",
                "  ⟨X, a⟩ in P: reduce by the",
                "    longest body on top",
                "  otherwise: shift",
                "start symbol and $: accept",
            ],
        )
    }

    fn last_step(&self) -> usize {
        self.moves.len()
    }

    fn caption(&self, step: usize) -> Caption {
        let study = &self.study;
        let caveat = if self.relation.flaws().is_empty() {
            ""
        } else {
            " The grammar is not weak precedence, so this parser may reject a sentence."
        };
        let Some(Move { before, kind, .. }) = step.checked_sub(1).map(|position| self.moves[position]) else {
            return Caption::new(
                0,
                rich!["The stack starts empty. The symbol on top and the next token decide every move.", caveat],
            );
        };
        let (next, top) =
            (self.input.lookahead(study, before), self.upper(before.stack, 1).pop().unwrap_or_else(|| Rich::code("$")));
        let pair = cause(rich!["⟨", top, ", ", &next, "⟩"]);
        let rejected = rich![", so the input is ", Rich::from("rejected").toned(Tone::Conflict), ".", caveat];
        match kind {
            WeakMove::Shift => {
                Caption::new(3, rich![pair, " is not in P, so no handle ends here, and ", made(next), " is shifted."])
            }
            WeakMove::Reduce(id) => study.about(
                id,
                2,
                rich![
                    pair,
                    " is in P, so a handle ends here. The longest body on top of the stack is that of ",
                    made(study.production(id)),
                    "."
                ],
            ),
            WeakMove::Accept => Caption::new(
                4,
                rich!["Only the start symbol is on the stack and the input is used up, so ", conclusion(&self.parse)],
            ),
            WeakMove::Error if self.pair(before).is_some_and(|(top, on)| self.relation.reduces(top, on)) => {
                Caption::new(2, rich![pair, " is in P, but no body is on top of the stack", rejected])
            }
            WeakMove::Error if before.position == self.input.len() => {
                Caption::new(3, rich![pair, " is not in P, but there is no token left to shift", rejected])
            }
            WeakMove::Error => Caption::new(3, rich![next, " is no terminal of the grammar", rejected]),
            WeakMove::Loop => Caption::new(
                2,
                "The same reductions would repeat for ever, because the grammar has a cycle. The parser stops, which says nothing about the input.",
            ),
        }
    }

    fn panels(&self, step: usize, viewport: &Viewport) -> Arrangement {
        let (study, at, made) = (&self.study, self.moves[step.min(self.moves.len() - 1)].before, step.checked_sub(1));
        let current = made.filter(|&node| node < self.drawing.tree.nodes().len());
        let before = made.map(|position| self.moves[position].before);
        let is_made = |node| node < step;
        let tree = self.drawing.draw(study, &self.input, self.stacks.top(at.stack), [&is_made, &is_made], &|node| {
            NodeLook::around(&self.drawing, node, current, [Tone::Step, Tone::Because]).at_step(node + 1)
        });
        let mut cells: Vec<Cell> = self.upper(at.stack, 40).into_iter().map(Cell::from).collect();
        cells.last_mut().into_iter().for_each(|top| top.tone = Tone::Step.when(current.is_some()));
        let log = TableSpec::new(
            vec![Column::left("Stack", 10), Column::right("Input", 12), Column::left("Action", 16)],
            step,
            |row, column| {
                let Move { before, kind, .. } = self.moves[row];
                let text = match (column, kind) {
                    (0, _) => Rich::join(
                        [Rich::code("$")]
                            .into_iter()
                            .chain(tail(self.stacks.depth(before.stack), 8, |most| self.upper(before.stack, most))),
                        " ",
                    ),
                    (1, _) => self.input.rest_with_end(study, before),
                    (_, WeakMove::Shift) => Rich::code("shift"),
                    (_, WeakMove::Reduce(id)) => Rich::code("reduce ").and(study.production(id)),
                    (_, WeakMove::Accept) => Rich::code("accept"),
                    (_, WeakMove::Error | WeakMove::Loop) => Rich::code("stop").toned(Tone::Conflict),
                };
                Cell::from(text).linked(Link::step(row + 1))
            },
        );
        let lit = before.map_or((0, Tone::Plain), |before| (before.position, Tone::Because));
        stacked![
            Share::Fit => row![1.0 => stack_panel(self.stacks.depth(at.stack), cells), 1.2 => self.input.tape(study, at.position, lit)],
            1.0 => row![
                1.0 => Panel::new("tree", "Tree so far", tree),
                1.2 => stacked![
                    1.0 => grid(study, &self.relation, before.and_then(|before| self.pair(before)), &|_, _| mark(), viewport),
                    1.0 => log.current_row(made, Tone::Step).panel("trace", "Trace", viewport),
                ],
            ],
        ]
    }
}
