//! The weak precedence parser.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::WeakPrecedence;
use crate::grammar::{Grammar, ProductionId, Symbol, Tree};
use crate::parsing::{Budget, Configuration, LoopGuard, Move, Outcome, Parse, Stack, Stacks, SyntaxError, Token};
use crate::{Limit, Recorder};

/// What the parser does next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WeakMove {
    /// The pair is not in P.
    Shift,
    /// It is, and this is the longest body on top of the stack.
    Reduce(ProductionId),
    /// Only the start symbol is left.
    Accept,
    /// There is no body to reduce, or no token to shift.
    Error,
    /// It would reduce for ever.
    Loop,
}

/// A parse, with the stacks of tree nodes that its moves refer to.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WeakParse {
    /// The result. The parser does not know what it expected, and may notice an error late.
    pub parse: Parse,
    /// Every state of the stack.
    pub stacks: Stacks<usize>,
}

impl WeakPrecedence {
    /// Runs the parser, whatever the flaws. If there are any, a rejection proves nothing.
    pub fn parse(
        &self,
        grammar: &Grammar,
        input: &[Token],
        recorder: &mut impl Recorder<Move<WeakMove>>,
    ) -> Result<WeakParse, Limit> {
        Limit::TOKENS.check(input.len())?;
        let ending_in = by_last_symbol(grammar);
        let (mut parse, mut stacks) = (Parse::new(Tree::default()), Stacks::default());
        parse.guesses = usize::from(!self.flaws.is_empty());
        let mut at = Configuration::new(Stack::EMPTY);
        let (mut guard, mut budget) = (LoopGuard::new(), Budget::new(Limit::MOVES));
        parse.outcome = loop {
            budget.spend(1)?;
            let (lookahead, depth) = (at.lookahead(grammar, input), stacks.depth(at.stack));
            let stacked = || stacks.values(at.stack).map(|node: usize| parse.tree.nodes()[node].symbol);
            let is_on_top = |&id: &ProductionId| {
                let body = &grammar.production(id).body;
                stacked().take(body.len()).eq(body.iter().rev().copied())
            };
            let kind = match (stacked().next(), lookahead) {
                _ if at.position == input.len() && stacked().eq([grammar.start().into()]) => WeakMove::Accept,
                (Some(top), Some(next)) if self.reduces(top, next) => {
                    match ending_in[&top].iter().copied().find(is_on_top) {
                        Some(_) if guard.repeats((top, depth), depth) => WeakMove::Loop,
                        Some(id) => WeakMove::Reduce(id),
                        None => WeakMove::Error,
                    }
                }
                (_, Some(_)) if at.position < input.len() => WeakMove::Shift,
                _ => WeakMove::Error,
            };
            recorder.record(|| Move { before: at, kind });
            match (kind, lookahead) {
                (WeakMove::Shift, Some(next)) => {
                    let leaf = parse.tree.add_leaf(next.into(), at.advance());
                    at.stack = stacks.push(at.stack, leaf);
                    guard.reset();
                }
                (WeakMove::Reduce(id), _) => {
                    let production = grammar.production(id);
                    let children = stacks.upper(at.stack, production.body.len());
                    let node = parse.tree.add_parent(production.head.into(), Some(id), children);
                    at.stack = stacks.push(stacks.pop(at.stack, production.body.len()), node);
                    parse.productions.push(id);
                }
                (WeakMove::Accept, _) => break Outcome::Accepted,
                (WeakMove::Loop, _) => break Outcome::Looped,
                (WeakMove::Error | WeakMove::Shift, _) => {
                    parse.errors.push(SyntaxError { position: at.position, expected: Vec::new(), repair: None });
                    break Outcome::Rejected;
                }
            }
        };
        parse.tree.roots = stacks.upper(at.stack, usize::MAX);
        Ok(WeakParse { parse, stacks })
    }
}

/// The productions whose bodies end in each symbol, longest first.
fn by_last_symbol(grammar: &Grammar) -> FxHashMap<Symbol, Vec<ProductionId>> {
    let mut ending_in = FxHashMap::<Symbol, Vec<ProductionId>>::default();
    for (id, production) in grammar.productions() {
        if let Some(&last) = production.body.last() {
            ending_in.entry(last).or_default().push(id);
        }
    }
    for ids in ending_in.values_mut() {
        ids.sort_by_key(|&id| Reverse(grammar.production(id).body.len()));
    }
    ending_in
}
