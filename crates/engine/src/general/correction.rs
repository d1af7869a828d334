//! Global correction: CYK's triangle, with the fewest edits in place of yes and no.

use std::ops::Range;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::grammar::{Grammar, Shortest, Symbol, Terminal};
use crate::parsing::{Outcome, Parse, Repair, SyntaxError, Token};
use crate::transform::{Transformation, transform};
use crate::{Limit, Silent};

const TOKENS: Limit = Limit::new(500, "input tokens for global repair");
const WORK: Limit = Limit::new(4_000_000_000, "splits tried in global repair");
const CELLS: Limit = Limit::new(60_000_000, "table cells in global repair");
const EDITS: Limit = Limit::new(5_000, "edits in global repair");

type Cost = i16;
/// Two of them can be added.
const FAR: Cost = 16_000;

/// A cheapest way to make an input a sentence.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Correction {
    /// Left to right, each with its position in the input as given.
    pub edits: Vec<(usize, Repair)>,
    /// What they make of it.
    pub sentence: Vec<Terminal>,
}

impl Correction {
    /// The parse of the corrected sentence, with an error for each edit. Its leaves point into the input as given.
    pub fn parse(&self, grammar: &Grammar) -> Result<Parse, Limit> {
        let symbols: Vec<_> = self.sentence.iter().map(|&terminal| Some(terminal.into())).collect();
        let mut parse = super::Chart::new(grammar, &symbols, &mut Silent)?.parse(grammar)?;
        let (mut edits, mut position) = (self.edits.iter().peekable(), 0);
        for leaf in parse.tree.frontier() {
            while edits.next_if(|&&edit| edit == (position, Repair::Delete)).is_some() {
                position += 1;
            }
            let edit = edits.next_if(|&&(at, _)| at == position);
            parse.tree.set_token(leaf, edit.is_none().then_some(position));
            position += usize::from(!matches!(edit, Some((_, Repair::Insert(_)))));
        }
        parse.errors = self
            .edits
            .iter()
            .map(|&(position, repair)| SyntaxError { position, expected: Vec::new(), repair: Some(repair) })
            .collect();
        parse.outcome = if self.edits.is_empty() { Outcome::Accepted } else { Outcome::Rejected };
        Ok(parse)
    }
}

/// Finds the fewest insertions, deletions and replacements. `None` if the grammar has no sentence at all.
pub fn correct(grammar: &Grammar, input: &[Token]) -> Result<Option<Correction>, Limit> {
    TOKENS.check(input.len())?;
    let normal = transform(grammar, Transformation::ChomskyNormalForm, &mut Silent)?.grammar;
    if normal.productions().len() == 0 {
        return Ok(None);
    }
    let table = Table::new(grammar, &normal, input)?;
    let (start, whole) = (normal.start().index(), 0..input.len());
    let may_vanish = normal.productions().any(|(_, production)| production.body.is_empty());
    if may_vanish && input.len() < table.cost(start, &whole) as usize {
        return Ok(Some(Correction {
            edits: whole.map(|position| (position, Repair::Delete)).collect(),
            sentence: Vec::new(),
        }));
    }
    EDITS.check(table.cost(start, &whole) as usize)?;
    Ok(Some(table.read_off(start)))
}

struct Table<'a> {
    input: &'a [Token],
    /// `A → a`, in the terminals of the given grammar.
    singles: Vec<(usize, Terminal)>,
    /// `A → B C`: the heads of each body.
    pairs: IndexMap<(usize, usize), Vec<usize>, FxBuildHasher>,
    /// The cost of a nonterminal on a stretch, twice, so that the splits of a cell are two runs of memory.
    by_start: Vec<Cost>,
    by_end: Vec<Cost>,
}

impl<'a> Table<'a> {
    fn new(given: &Grammar, normal: &Grammar, input: &'a [Token]) -> Result<Self, Limit> {
        let mut table =
            Self { input, singles: Vec::new(), pairs: IndexMap::default(), by_start: Vec::new(), by_end: Vec::new() };
        for (_, production) in normal.productions() {
            let head = production.head.index();
            match production.body[..] {
                [only] => {
                    table.singles.extend(given.terminal_named(normal.name(only)).map(|terminal| (head, terminal)))
                }
                [Symbol::Nonterminal(left), Symbol::Nonterminal(right)] => {
                    table.pairs.entry((left.index(), right.index())).or_default().push(head)
                }
                _ => {}
            }
        }
        let cells = normal.nonterminals().len().saturating_mul((input.len() + 1).pow(2));
        CELLS.check(cells)?;
        WORK.check((input.len().pow(3) / 6).saturating_mul(table.pairs.len()))?;
        (table.by_start, table.by_end) = (vec![FAR; cells], vec![FAR; cells]);

        // On an empty stretch, all of a shortest string is inserted. ε is never one: the caller sees to it.
        let without_empty: Vec<_> = normal.rules().into_iter().filter(|rule| !rule.body.is_empty()).collect();
        let solid = Grammar::new(normal.name(normal.start()), &without_empty, &[]);
        let shortest = Shortest::new(&solid);
        for head in normal.nonterminals() {
            let length = solid.nonterminal_named(normal.name(head)).and_then(|own| shortest.length(&[own.into()]));
            let cost = length.map_or(FAR, |length| length.min(FAR as usize) as Cost);
            (0..=input.len()).for_each(|position| table.store(head.index(), &(position..position), cost));
        }
        let mut costs = vec![FAR; normal.nonterminals().len()];
        for length in 1..=input.len() {
            (0..=input.len() - length).for_each(|start| table.fill(&(start..start + length), &mut costs));
        }
        Ok(table)
    }

    fn row(&self, nonterminal: usize, position: usize) -> usize {
        (nonterminal * (self.input.len() + 1) + position) * (self.input.len() + 1)
    }

    fn cost(&self, nonterminal: usize, span: &Range<usize>) -> Cost {
        self.by_start[self.row(nonterminal, span.start) + span.end]
    }

    fn store(&mut self, nonterminal: usize, span: &Range<usize>, cost: Cost) {
        let (from, to) = (self.row(nonterminal, span.start), self.row(nonterminal, span.end));
        (self.by_start[from + span.end], self.by_end[to + span.start]) = (cost, cost);
    }

    /// One token is kept or replaced or inserted, and the others are deleted.
    fn single_cost(&self, terminal: Terminal, span: &Range<usize>) -> Cost {
        (span.len().max(1) - usize::from(self.input[span.clone()].contains(&Some(terminal)))) as Cost
    }

    fn fill(&mut self, span: &Range<usize>, costs: &mut [Cost]) {
        costs.fill(FAR);
        self.singles
            .iter()
            .for_each(|&(head, terminal)| costs[head] = costs[head].min(self.single_cost(terminal, span)));
        for (&(left, right), heads) in &self.pairs {
            let lefts = &self.by_start[self.row(left, span.start)..][span.start + 1..span.end];
            let rights = &self.by_end[self.row(right, span.end)..][span.start + 1..span.end];
            let best = lefts.iter().zip(rights).map(|(left, right)| left.wrapping_add(*right)).fold(FAR, Cost::min);
            heads.iter().for_each(|&head| costs[head] = costs[head].min(best));
        }
        // One half may be inserted whole, which makes the cell depend on itself.
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (&(left, right), heads) in &self.pairs {
                let best = (costs[left] + self.cost(right, &(0..0))).min(self.cost(left, &(0..0)) + costs[right]);
                for &head in heads {
                    changed |= best < costs[head];
                    costs[head] = costs[head].min(best);
                }
            }
        }
        costs.iter().enumerate().for_each(|(head, &cost)| self.store(head, span, cost));
    }

    fn read_off(&self, start: usize) -> Correction {
        let mut correction = Correction::default();
        let mut pending = vec![(start, 0..self.input.len())];
        while let Some((head, span)) = pending.pop() {
            let cost = self.cost(head, &span);
            if let Some(&(_, terminal)) =
                self.singles.iter().find(|&&(own, on)| own == head && self.single_cost(on, &span) == cost)
            {
                let kept = span.clone().find(|&position| self.input[position] == Some(terminal));
                correction.sentence.push(terminal);
                if span.is_empty() {
                    correction.edits.push((span.start, Repair::Insert(terminal)));
                }
                let edit = |position| {
                    if kept.is_none() && position == span.start { Repair::Replace(terminal) } else { Repair::Delete }
                };
                correction.edits.extend(
                    span.clone().filter(|&position| Some(position) != kept).map(|position| (position, edit(position))),
                );
                continue;
            }
            let bodies = self.pairs.iter().filter(|(_, heads)| heads.contains(&head));
            let mut halves = bodies.flat_map(|(&(left, right), _)| {
                (span.start..=span.end).map(move |split| [(right, split..span.end), (left, span.start..split)])
            });
            pending.extend(
                halves
                    .find(|halves| halves.iter().map(|(half, part)| self.cost(*half, part)).sum::<Cost>() == cost)
                    .into_iter()
                    .flatten(),
            );
        }
        correction
    }
}
