//! The work of five parsers as an input grows, counted by running them. A parser a step.

mod meter;

use std::ops::Range;
use std::rc::Rc;

use parsewalk_engine::grammar::Tree as ParseTree;
use parsewalk_engine::parsing::Token;
use parsewalk_figure::*;
use parsewalk_notation::Route;

use self::meter::{Meter, Parser};
use super::plot::{Curve, plot};
use crate::Outline;
use crate::grammar::Study;
use crate::grammar::parsed::Parsed;
use crate::lesson::{Built, Lesson, built, result_of};
use crate::notice::notice;
use crate::words::{all_of, cause, count, cut, made, number, offer};

const TITLE: &str = "Work as the input grows";
const LONGEST: usize = 80;
const POINTS: usize = 10;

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
        let pumped = all_of(parts.map(|part| cause(cut(part.map(|token| parsed.input.token(&study, token)), " ", 8))));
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
        let meter = Meter::new(study);
        let counts = Parser::ALL.map(|parser| meter.counts(parser, inputs));
        let is_rewritten = Parser::ALL.map(|parser| meter.rewritten_for(parser).is_some());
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
        Parser::ALL.len()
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
        let (name, unit, counts) = (Parser::ALL[parser].name(), Parser::ALL[parser].unit(), &self.counts[parser]);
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
            name: Parser::ALL[parser].name(),
            values: &self.counts[parser],
            tone: (parser < step).then(|| Tone::Step.when(parser + 1 == step)),
        };
        let curves: Vec<Curve> = (0..Parser::ALL.len()).map(curve).collect();
        let columns = [Column::right("n", 2)]
            .into_iter()
            .chain(Parser::ALL.map(|parser| Column::right(parser.name().replace("tracking", "."), 4)));
        let table = TableSpec::new(columns.collect(), self.sizes.len(), |row, column| match column.checked_sub(1) {
            None => Rich::quiet(self.sizes[row]).into(),
            Some(parser) if parser < step => self.counts[parser]
                .get(row)
                .map_or_else(|| Rich::quiet("–"), |&amount| Rich::code(number(amount)))
                .into(),
            Some(_) => Cell::default(),
        });
        row![
            1.1 => Panel::new("plot", "Steps against tokens", plot(&self.sizes, &curves))
                .noted("each line up is ten times more"),
            1.0 => table.panel("counts", "Steps counted", viewport),
        ]
    }
}
