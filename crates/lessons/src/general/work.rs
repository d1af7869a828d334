//! The work of five parsers as an input grows, counted by running them. A parser a step.

use std::ops::Range;
use std::rc::Rc;

use parsewalk_engine::bottomup::{LrMethod, shift_reduce_parse};
use parsewalk_engine::general::{Chart as Earley, Cyk};
use parsewalk_engine::grammar::{Grammar, Symbol, Tree as ParseTree};
use parsewalk_engine::parsing::{Recovery, Token};
use parsewalk_engine::topdown::{Strategy, descend, predictive_parse};
use parsewalk_engine::transform::{Transformation, transform};
use parsewalk_engine::{Recorder, Silent};
use parsewalk_figure::*;
use parsewalk_notation::Route;

use super::plot::{Curve, plot};
use crate::Outline;
use crate::grammar::Study;
use crate::grammar::parsed::Parsed;
use crate::lesson::{Built, Lesson, built, result_of};
use crate::notice::notice;
use crate::words::{cause, count, made, number, offer};

const TITLE: &str = "Work as the input grows";
const LONGEST: usize = 80;
const POINTS: usize = 10;
/// A search that has taken this many moves is not given a longer input.
const ENOUGH_MOVES: usize = 20_000;

/// Each with what it counts.
const PARSERS: [(&str, &str); 5] =
    [("LL(1)", "move"), ("LR", "move"), ("Earley", "item"), ("CYK", "split"), ("Backtracking", "move")];

/// Counts the events and keeps none.
#[derive(Default)]
struct Counter(usize);

impl<E> Recorder<E> for Counter {
    fn record(&mut self, _: impl FnOnce() -> E) {
        self.0 += 1;
    }
}

/// Step n brings in the nth parser.
struct Race {
    /// The parts that are repeated.
    pumped: Rich,
    sizes: Vec<usize>,
    /// For each parser, its counts as far as it got.
    counts: [Vec<usize>; 5],
    /// For each parser, whether it had to be given the grammar as rewritten for LL(1).
    is_rewritten: [bool; 5],
}

pub(crate) fn lesson(study: Rc<Study>, route: &Route) -> Built {
    Parsed::lesson(&study, route, TITLE, &|parsed| {
        let tokens = &parsed.input.tokens;
        let Some((outer, inner)) = repeatable(parsed.tree()).filter(|_| tokens.len() < LONGEST) else {
            let narration = format!(
                "The input is grown by repeating a part in which a nonterminal holds itself. It needs such a part, and fewer than {LONGEST} tokens."
            );
            return notice(TITLE, narration, vec![offer("Pick another sentence", result_of("sentences"))]);
        };
        let (before, after) = (outer.start..inner.start, inner.end..outer.end);
        let stride = ((LONGEST - tokens.len()) / (before.len() + after.len()) / POINTS).max(1);
        let grown = |times: usize| {
            let (more_before, more_after) = (tokens[before.clone()].repeat(times), tokens[after.clone()].repeat(times));
            [&tokens[..inner.start], &more_before, &tokens[inner.clone()], &more_after, &tokens[inner.end..]].concat()
        };
        let inputs: Vec<Vec<Token>> = (0..POINTS)
            .map(|point| grown(point * stride))
            .enumerate()
            .take_while(|(point, input)| *point < 3 || input.len() <= LONGEST)
            .map(|(_, input)| input)
            .collect();
        let parts = [before.clone(), after.clone()].into_iter().filter(|part| !part.is_empty());
        let pumped = crate::words::all_of(
            parts.map(|part| cause(crate::words::cut(part.map(|token| parsed.input.token(&study, token)), " ", 8))),
        );
        built(Race::run(&study, &inputs, pumped))
    })
}

/// The stretches of the highest node that holds another of its symbol with fewer tokens, and of that other.
fn repeatable(tree: &ParseTree) -> Option<(Range<usize>, Range<usize>)> {
    let nodes = tree.nodes();
    let stretch = |node| {
        let mut tokens = tree.subtree(node).into_iter().filter_map(|below| nodes[below].token);
        tokens.next().map(|first| first..tokens.next_back().unwrap_or(first) + 1)
    };
    tree.preorder().into_iter().take(1_000).find_map(|outer| {
        let whole = stretch(outer)?;
        let mut alike =
            tree.subtree(outer).into_iter().filter(|&inner| nodes[inner].symbol == nodes[outer].symbol).take(50);
        // A nonterminal that vanishes at the end of its parent, as a list's tail does, stands just after it.
        let inner = alike.find_map(|inner| {
            stretch(inner)
                .or_else(|| (Some(&inner) == nodes[outer].children.last()).then_some(whole.end..whole.end))
                .filter(|part| *part != whole)
        })?;
        Some((whole, inner))
    })
}

impl Race {
    fn run(study: &Study, inputs: &[Vec<Token>], pumped: Rich) -> Self {
        let given = study.grammar();
        let rewritten =
            |transformation| transform(given, transformation, &mut Silent).ok().map(|result| Study::of(result.grammar));
        let repaired = rewritten(Transformation::Ll1).filter(|_| study.tables.ll1().is_ok_and(|ll1| ll1.conflicts > 0));
        let is_rewritten = [true, false, false, false, given.reachable_left_recursion().is_some()]
            .map(|needs| needs && repaired.is_some());
        let normal = rewritten(Transformation::ChomskyNormalForm);
        let renamed = |other: &Grammar, input: &[Token]| -> Vec<Token> {
            input.iter().map(|&token| other.terminal_named(given.name(token?))).collect()
        };

        let measure = |parser: usize, input: &[Token]| {
            let top_down = repaired.as_ref().filter(|_| is_rewritten[parser]).unwrap_or(study);
            let (mut counter, own) = (Counter::default(), top_down.grammar());
            let parse = match parser {
                0 => {
                    predictive_parse(
                        own,
                        top_down.sets(),
                        top_down.tables.ll1_table().ok()?,
                        &renamed(own, input),
                        Recovery::Stop,
                        &mut counter,
                    )
                    .ok()?
                    .parse
                }
                1 => {
                    shift_reduce_parse(
                        given,
                        study.tables.lr_table(LrMethod::Lalr1).ok()?,
                        input,
                        Recovery::Stop,
                        &mut counter,
                    )
                    .ok()?
                    .parse
                }
                2 => {
                    return Some(
                        Earley::new(
                            given,
                            &input.iter().map(|token| token.map(Symbol::from)).collect::<Vec<_>>(),
                            &mut Silent,
                        )
                        .ok()?
                        .work(),
                    );
                }
                3 => {
                    return normal.as_ref().and_then(|normal| {
                        Some(Cyk::new(normal.grammar(), &renamed(normal.grammar(), input), &mut Silent).ok()?.work())
                    });
                }
                _ if own.reachable_left_recursion().is_some() => return None,
                _ => descend(own, Strategy::Backtracking, &renamed(own, input), &mut counter).ok()?.parse,
            };
            parse.accepted().then_some(counter.0)
        };
        let counts = std::array::from_fn(|parser| {
            let mut counts = Vec::new();
            for input in inputs {
                let has_exploded = parser == 4 && counts.last().is_some_and(|&moves| moves > ENOUGH_MOVES);
                let Some(amount) = (!has_exploded).then(|| measure(parser, input)).flatten() else { break };
                counts.push(amount);
            }
            counts
        });
        Self { pumped, sizes: inputs.iter().map(Vec::len).collect(), counts, is_rewritten }
    }
}

impl Lesson for Race {
    fn outline(&self) -> Outline {
        Outline::new(
            TITLE,
            &[
                "LL(1): expansions and matches",
                "LR: shifts and reductions",
                "Earley: items offered to a set",
                "CYK: splits of a cell, per rule",
                "backtracking: calls, tries, matches",
            ],
        )
    }

    fn last_step(&self) -> usize {
        PARSERS.len()
    }

    fn caption(&self, step: usize) -> Caption {
        let Some(parser) = step.checked_sub(1) else {
            return Caption::new(
                None,
                rich![
                    "Repeating ",
                    &self.pumped,
                    " makes longer and longer sentences of the input. Each parser is run on them, and its steps are counted."
                ],
            );
        };
        let ((name, unit), counts) = (PARSERS[parser], &self.counts[parser]);
        let Some((&first, &last)) = counts.first().zip(counts.last()) else {
            return Caption::new(
                parser,
                format!(
                    "{name} has no curve: it does not accept these sentences with this grammar, or passes a limit on the first."
                ),
            );
        };
        let (shortest, longest) = (self.sizes[0], self.sizes[counts.len() - 1]);
        let grammar = if self.is_rewritten[parser] { " It runs on the grammar as rewritten for LL(1)." } else { "" };
        let ending = if counts.len() < self.sizes.len() { " Its curve stops there." } else { "" };
        Caption::new(
            parser,
            rich![
                made(name),
                format!(
                    " takes {} for {} and {} for {longest}: {:.0} times the input costs about {} times the work.{grammar}{ending}",
                    count(first, unit),
                    count(shortest, "token"),
                    number(last),
                    longest as f32 / shortest as f32,
                    number((last + first / 2) / first.max(1))
                )
            ],
        )
    }

    fn panels(&self, step: usize, viewport: &Viewport) -> Arrangement {
        let curve = |parser: usize| Curve {
            name: PARSERS[parser].0,
            values: &self.counts[parser],
            tone: (parser < step).then(|| Tone::Step.when(parser + 1 == step)),
        };
        let curves: Vec<Curve> = (0..PARSERS.len()).map(curve).collect();
        let columns = [Column::right("n", 2)]
            .into_iter()
            .chain(PARSERS.iter().map(|&(name, _)| Column::right(name.replace("tracking", "."), 4)));
        let table = TableSpec::new(columns.collect(), self.sizes.len(), |row, column| match column.checked_sub(1) {
            None => Rich::quiet(self.sizes[row]).into(),
            Some(parser) if parser < step => self.counts[parser]
                .get(row)
                .map_or_else(|| Rich::quiet("–"), |&amount| Rich::code(number(amount)))
                .into(),
            Some(_) => Cell::default(),
        });
        row![
            1.1 => Panel::new("plot", "Steps against tokens", plot(&self.sizes, &curves)).noted("each line up is ten times more"),
            1.0 => table.panel("counts", "Steps counted", viewport),
        ]
    }
}
