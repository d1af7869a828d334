//! Weak precedence: reduce when the top of the stack and the next token are in a relation P, and otherwise shift.

mod parser;

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

pub use self::parser::{WeakMove, WeakParse};
use super::Item;
use crate::grammar::{Grammar, Nonterminal, ProductionId, Sets, Symbol, Terminal, TerminalSet};
use crate::parsing::Budget;
use crate::{Limit, Recorder};

const WORK: Limit = Limit::new(20_000_000, "steps in the weak precedence test");

/// A pair enters P, because the production's body ends in the symbol and the terminal can follow its head.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pair {
    /// The top of the stack.
    pub top: Symbol,
    /// The next token.
    pub next: Terminal,
    /// The first production that puts it there.
    pub production: ProductionId,
}

/// A reason why a grammar is not weak precedence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    /// An empty body leaves nothing on the stack to be recognised.
    Empty(ProductionId),
    /// The production begins a derivation of its own head alone.
    Cycle(ProductionId),
    /// Two productions have one body.
    SameBody(ProductionId, ProductionId),
    /// The pair is in P, but the item shows that the token may have to be shifted.
    ShiftReduce(Pair, Item),
    /// The first body ends with the second, and the item shows that the shorter may be the handle all the same.
    Suffix(ProductionId, ProductionId, Item),
}

/// The relation P, and what is wrong with it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WeakPrecedence {
    reduce_on: BTreeMap<Symbol, TerminalSet>,
    flaws: Vec<Flaw>,
}

impl WeakPrecedence {
    /// Builds P, production by production.
    pub fn new(grammar: &Grammar, sets: &Sets, recorder: &mut impl Recorder<Pair>) -> Result<Self, Limit> {
        let mut budget = Budget::new(WORK);
        let (mut reduce_on, mut flaws) = (BTreeMap::new(), Vec::new());
        let mut reasons = FxHashMap::default();
        let mut by_body = FxHashMap::default();
        for (id, production) in grammar.productions() {
            let Some(&top) = production.body.last() else {
                flaws.push(Flaw::Empty(id));
                continue;
            };
            let first = *by_body.entry(&production.body[..]).or_insert(id);
            if first != id {
                flaws.push(Flaw::SameBody(first, id));
            }
            let row = reduce_on.entry(top).or_insert_with(|| TerminalSet::new(grammar));
            for next in sets.follow(production.head).iter().filter(|&next| row.insert(next)) {
                reasons.insert((top, next), Pair { top, next, production: id });
                recorder.record(|| reasons[&(top, next)]);
                budget.spend(4)?;
            }
        }
        flaws.extend(grammar.cycles().iter().map(|cycle| Flaw::Cycle(cycle[0].production())));

        // For each symbol, the items that have it before the dot and more to come.
        let mut neighbours = FxHashMap::<Symbol, Vec<Item>>::default();
        for (id, production) in grammar.productions() {
            for (dot, pair) in production.body.windows(2).enumerate() {
                let item = Item::new(id, dot + 1);
                neighbours.entry(pair[0]).or_default().push(item);
                let Some(row) = reduce_on.get(&pair[0]) else { continue };
                let clashes = sets.first_of(&pair[1..]);
                flaws.extend(
                    row.intersection(&clashes)
                        .filter_map(|next| reasons.remove(&(pair[0], next)))
                        .map(|pair| Flaw::ShiftReduce(pair, item)),
                );
            }
        }
        let corners = grammar.links(false);
        for (id, production) in grammar.productions() {
            for (cut, before) in (1..production.body.len()).zip(&production.body) {
                budget.spend(production.body.len() - cut)?;
                let Some(&shorter) = by_body.get(&production.body[cut..]) else { continue };
                let rival =
                    leading_to(grammar, &corners, &neighbours[before], grammar.production(shorter).head, &mut budget)?;
                flaws.extend(rival.map(|item| Flaw::Suffix(id, shorter, item)));
            }
        }
        Ok(Self { reduce_on, flaws })
    }

    /// The rows of P that some body ends in.
    pub fn rows(&self) -> impl Iterator<Item = (Symbol, &TerminalSet)> {
        self.reduce_on.iter().map(|(&top, row)| (top, row))
    }

    /// Whether a pair is in P.
    pub fn reduces(&self, top: Symbol, next: Terminal) -> bool {
        self.reduce_on.get(&top).is_some_and(|row| row.contains(next))
    }

    /// Empty exactly if the grammar is weak precedence.
    pub fn flaws(&self) -> &[Flaw] {
        &self.flaws
    }
}

/// One of the items after whose dot `wanted` can come first.
fn leading_to(
    grammar: &Grammar,
    corners: &[Vec<(Item, Nonterminal)>],
    items: &[Item],
    wanted: Nonterminal,
    budget: &mut Budget,
) -> Result<Option<Item>, Limit> {
    let mut seen = FxHashSet::default();
    for &item in items {
        let mut pending: Vec<Nonterminal> = item.next(grammar).and_then(Symbol::nonterminal).into_iter().collect();
        budget.spend(1)?;
        while let Some(current) = pending.pop() {
            budget.spend(1)?;
            if current == wanted {
                return Ok(Some(item));
            }
            if seen.insert(current) {
                pending.extend(corners[current.index()].iter().map(|&(_, inner)| inner));
            }
        }
    }
    Ok(None)
}
