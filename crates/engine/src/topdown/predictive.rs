//! The table-driven predictive parser.

use super::Ll1Table;
use crate::grammar::{Grammar, ProductionId, Sets, Symbol, Terminal, Tree};
use crate::parsing::{
    Budget, Configuration, LoopGuard, Move, Outcome, Parse, Recovery, Repair, Repairer, Stack, Stacks, SyntaxError,
    Token, Trial, expected,
};
use crate::{Limit, Recorder};

/// A symbol on the stack, waiting to be expanded or matched. The `$` below them all is left out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Goal {
    /// What is wanted.
    pub symbol: Symbol,
    /// Its place in the tree.
    pub node: usize,
}

/// What the parser does with the top of its stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PredictiveMove {
    /// Replaces it by a production's body.
    Expand(ProductionId),
    /// Pops it and reads the same terminal.
    Match,
    /// Reports the error with this index.
    Error(usize),
    /// Panic mode: drops the token.
    Skip,
    /// Panic mode: gives up on it.
    Pop,
    /// Phrase-level recovery.
    Repair(Repair),
    /// Stack and input are both used up.
    Finish,
    /// Stops, since it is already expanding this nonterminal at this place.
    Loop,
}

/// A parse, with the stacks that its moves refer to.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PredictiveParse {
    /// The result.
    pub parse: Parse,
    /// Every state of the stack.
    pub stacks: Stacks<Goal>,
}

/// Parses with an LL(1) table, which may have conflicts.
pub fn predictive_parse(
    grammar: &Grammar,
    sets: &Sets,
    table: &Ll1Table,
    input: &[Token],
    recovery: Recovery,
    recorder: &mut impl Recorder<Move<PredictiveMove>>,
) -> Result<PredictiveParse, Limit> {
    Limit::TOKENS.check(input.len())?;
    let mut parser = Parser { grammar, table, stacks: Stacks::default(), budget: Budget::new(Limit::MOVES) };
    let mut parse = Parse::new(Tree::seed(grammar.start()));
    let mut at = Configuration::new(parser.stacks.push(Stack::EMPTY, Goal { symbol: grammar.start().into(), node: 0 }));
    let mut guard = LoopGuard::new();
    let mut after_last_match = at.stack;
    let mut recovering = false;
    let mut repairer = Repairer::default();

    loop {
        parser.budget.spend(1)?;
        let before = at;
        let mut report = |kind| recorder.record(|| Move { before, kind });
        let (top, lookahead) = (parser.stacks.top(at.stack), at.lookahead(grammar, input));
        let below = parser.stacks.pop(at.stack, 1);
        match (top, lookahead) {
            (None, Some(terminal)) if terminal == grammar.end() => {
                report(PredictiveMove::Finish);
                parse.outcome = if parse.errors.is_empty() { Outcome::Accepted } else { Outcome::Rejected };
                break;
            }
            (Some(Goal { symbol, node }), Some(terminal)) if symbol == terminal.into() => {
                report(PredictiveMove::Match);
                parse.tree.set_token(node, at.advance());
                (at.stack, after_last_match, recovering) = (below, below, false);
                guard.reset();
                continue;
            }
            (Some(Goal { symbol: Symbol::Nonterminal(head), node }), Some(terminal)) => {
                if let Some(id) = table.production(head, terminal) {
                    if guard.repeats(head, parser.stacks.depth(at.stack)) {
                        report(PredictiveMove::Loop);
                        parse.outcome = Outcome::Looped;
                        break;
                    }
                    report(PredictiveMove::Expand(id));
                    parse.guesses += usize::from(table.cell(head, terminal).len() > 1);
                    parse.productions.push(id);
                    let children = parse.tree.expand(grammar, node, id);
                    at.stack = parser.push_body(below, id, children.start)?;
                    continue;
                }
            }
            _ => {}
        }

        if !recovering {
            report(PredictiveMove::Error(parse.errors.len()));
            let cells = parser.stacks.cell_count();
            let expected = expected(grammar, &mut parser, after_last_match)?;
            let repair = match recovery {
                Recovery::Phrase => repairer.repair(grammar, &mut parser, at.stack, &input[at.position..])?,
                _ => None,
            };
            parser.stacks.truncate(cells);
            parse.errors.push(SyntaxError { position: at.position, expected, repair });
        }
        guard.reset();
        after_last_match = at.stack;
        match (recovery, parse.errors.last().and_then(|error| error.repair)) {
            (Recovery::Phrase, Some(repair)) => {
                report(PredictiveMove::Repair(repair));
                repair.apply(&mut at);
            }
            (Recovery::Panic, _) => {
                recovering = true;
                // Popping the last symbol would leave nothing to parse the rest with.
                let synchronises = |head| lookahead.is_some_and(|next| sets.follow(head).contains(next));
                let pops = at.position == input.len()
                    || top.is_some_and(|goal| match goal.symbol {
                        Symbol::Terminal(_) => lookahead.is_some(),
                        Symbol::Nonterminal(head) => synchronises(head) && below != Stack::EMPTY,
                    });
                report(if pops { PredictiveMove::Pop } else { PredictiveMove::Skip });
                if pops { at.stack = below } else { at.position += 1 }
            }
            _ => break,
        }
    }
    Ok(PredictiveParse { parse, stacks: parser.stacks })
}

struct Parser<'a> {
    grammar: &'a Grammar,
    table: &'a Ll1Table,
    stacks: Stacks<Goal>,
    budget: Budget,
}

impl Parser<'_> {
    fn push_body(&mut self, below: Stack, id: ProductionId, first_node: usize) -> Result<Stack, Limit> {
        let body = &self.grammar.production(id).body;
        self.budget.spend(body.len() / 4)?;
        let goals = body.iter().enumerate().map(|(offset, &symbol)| Goal { symbol, node: first_node + offset });
        Ok(goals.rev().fold(below, |stack, goal| self.stacks.push(stack, goal)))
    }
}

impl Trial for Parser<'_> {
    fn feed(&mut self, mut stack: Stack, terminal: Terminal) -> Result<Option<Stack>, Limit> {
        let mut guard = LoopGuard::new();
        while let Some(Goal { symbol, .. }) = self.stacks.top(stack) {
            self.budget.spend(1)?;
            let below = self.stacks.pop(stack, 1);
            let Symbol::Nonterminal(head) = symbol else { return Ok((symbol == terminal.into()).then_some(below)) };
            match self.table.production(head, terminal) {
                Some(id) if !guard.repeats(head, self.stacks.depth(stack)) => stack = self.push_body(below, id, 0)?,
                _ => return Ok(None),
            }
        }
        Ok((terminal == self.grammar.end()).then_some(stack))
    }
}
