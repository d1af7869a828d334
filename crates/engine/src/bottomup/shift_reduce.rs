//! The LR parser.

mod recovery;

use super::{Action, LrState, LrTable};
use crate::grammar::{Grammar, Nonterminal, ProductionId, Terminal, Tree};
use crate::parsing::{
    Budget, Configuration, LoopGuard, Move, Outcome, Parse, Recovery, Repair, Repairer, Stack, Stacks, Token, Trial,
};
use crate::{Limit, Recorder};

/// One place on the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Slot {
    /// The state.
    pub state: LrState,
    /// The tree of the symbol that led to it; none at the bottom.
    pub node: Option<usize>,
}

/// What the parser does next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ShiftReduceMove {
    /// Reads the token and pushes this state.
    Shift(LrState),
    /// Reduces, and pushes the goto.
    Reduce(ProductionId),
    /// Reduces although the cell is empty, as Bison does before it looks for an error production.
    DefaultReduce(ProductionId),
    /// Has read the whole input.
    Accept,
    /// Reports the error with this index.
    Error(usize),
    /// Recovery: drops the token.
    Skip,
    /// Recovery: pops this many symbols, and shifts `error`.
    ShiftError(usize),
    /// Panic mode: pops this many symbols, and goes on as if it had found the nonterminal.
    Resume(usize, Nonterminal),
    /// Phrase-level recovery.
    Repair(Repair),
    /// Recovery has found no way on.
    GiveUp,
    /// Stops, since it would reduce for ever.
    Loop,
}

/// A parse, with the stacks that its moves refer to.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ShiftReduceParse {
    /// The result.
    pub parse: Parse,
    /// Every state of the stack.
    pub stacks: Stacks<Slot>,
}

/// Parses with an LR table, which may have conflicts.
pub fn shift_reduce_parse(
    grammar: &Grammar,
    table: &LrTable,
    input: &[Token],
    recovery: Recovery,
    recorder: &mut impl Recorder<Move<ShiftReduceMove>>,
) -> Result<ShiftReduceParse, Limit> {
    Limit::TOKENS.check(input.len())?;
    let mut stacks = Stacks::default();
    let bottom = stacks.push(Stack::EMPTY, Slot { state: LrState::START, node: None });
    let mut parser = Parser {
        machine: Machine { grammar, table, stacks, budget: Budget::new(Limit::MOVES) },
        input,
        recovery,
        recorder,
        at: Configuration::new(bottom),
        parse: Parse::new(Tree::default()),
        guard: LoopGuard::new(),
        after_last_shift: bottom,
        repairer: Repairer::default(),
        quiet_shifts: 0,
    };
    while parser.step()? {}
    let Parser { mut parse, machine: Machine { stacks, .. }, at, .. } = parser;
    parse.tree.roots = stacks.upper(at.stack, usize::MAX).iter().filter_map(|slot| slot.node).collect();
    Ok(ShiftReduceParse { parse, stacks })
}

/// The table and the stacks: enough to try a token without building a tree.
struct Machine<'a> {
    grammar: &'a Grammar,
    table: &'a LrTable,
    stacks: Stacks<Slot>,
    budget: Budget,
}

type Guard = LoopGuard<(LrState, Nonterminal)>;

impl Machine<'_> {
    fn state(&self, stack: Stack) -> LrState {
        self.stacks.top(stack).map_or(LrState::START, |slot| slot.state)
    }

    /// The stack after a reduction, or `None` if it closes a loop.
    fn reduce(&mut self, stack: Stack, id: ProductionId, node: Option<usize>, guard: &mut Guard) -> Option<Stack> {
        let production = self.grammar.production(id);
        let below = self.stacks.pop(stack, production.body.len());
        let exposed = self.state(below);
        let state = self.table.automaton().goto(exposed, production.head)?;
        let loops = guard.repeats((exposed, production.head), self.stacks.depth(below));
        (!loops).then(|| self.stacks.push(below, Slot { state, node }))
    }
}

impl Trial for Machine<'_> {
    fn feed(&mut self, mut stack: Stack, terminal: Terminal) -> Result<Option<Stack>, Limit> {
        let mut guard = Guard::new();
        loop {
            self.budget.spend(1)?;
            match self.table.action(self.grammar, self.state(stack), terminal) {
                Some(Action::Shift(state)) => return Ok(Some(self.stacks.push(stack, Slot { state, node: None }))),
                Some(Action::Accept) => return Ok(Some(stack)),
                Some(Action::Reduce(id)) => match self.reduce(stack, id, None, &mut guard) {
                    Some(reduced) => stack = reduced,
                    None => return Ok(None),
                },
                None => return Ok(None),
            }
        }
    }
}

struct Parser<'a, R> {
    machine: Machine<'a>,
    input: &'a [Token],
    recovery: Recovery,
    recorder: &'a mut R,
    at: Configuration,
    parse: Parse,
    guard: Guard,
    after_last_shift: Stack,
    repairer: Repairer,
    /// How many more tokens must be shifted after `error` before another error is reported.
    quiet_shifts: usize,
}

impl<R: Recorder<Move<ShiftReduceMove>>> Parser<'_, R> {
    /// Makes one move, and says whether there is another.
    fn step(&mut self) -> Result<bool, Limit> {
        self.machine.budget.spend(1)?;
        let Machine { grammar, table, .. } = self.machine;
        let state = self.machine.state(self.at.stack);
        let lookahead = self.at.lookahead(grammar, self.input);
        let Some((terminal, action)) = lookahead.and_then(|on| Some((on, table.action(grammar, state, on)?))) else {
            return self.recover(lookahead);
        };
        self.parse.guesses += usize::from(table.conflicts().binary_search(&(state, terminal)).is_ok());
        match action {
            Action::Shift(target) => {
                self.report(ShiftReduceMove::Shift(target));
                let leaf = self.parse.tree.add_leaf(terminal.into(), self.at.advance());
                self.push(self.at.stack, target, leaf);
                self.quiet_shifts = self.quiet_shifts.saturating_sub(1);
                Ok(true)
            }
            Action::Reduce(id) => Ok(self.reduce(id, ShiftReduceMove::Reduce(id))),
            Action::Accept => {
                self.report(ShiftReduceMove::Accept);
                self.parse.outcome = if self.parse.errors.is_empty() { Outcome::Accepted } else { Outcome::Rejected };
                Ok(false)
            }
        }
    }

    fn reduce(&mut self, id: ProductionId, kind: ShiftReduceMove) -> bool {
        let node = self.parse.tree.nodes().len();
        let Some(reduced) = self.machine.reduce(self.at.stack, id, Some(node), &mut self.guard) else {
            self.report(ShiftReduceMove::Loop);
            self.parse.outcome = Outcome::Looped;
            return false;
        };
        self.report(kind);
        let production = self.machine.grammar.production(id);
        self.parse.tree.add_parent(production.head.into(), Some(id), self.top_nodes(production.body.len()));
        self.parse.productions.push(id);
        self.at.stack = reduced;
        true
    }

    fn push(&mut self, below: Stack, state: LrState, node: usize) {
        self.at.stack = self.machine.stacks.push(below, Slot { state, node: Some(node) });
        self.after_last_shift = self.at.stack;
        self.guard.reset();
    }

    fn top_nodes(&self, count: usize) -> Vec<usize> {
        self.machine.stacks.upper(self.at.stack, count).iter().filter_map(|slot| slot.node).collect()
    }

    fn report(&mut self, kind: ShiftReduceMove) {
        self.recorder.record(|| Move { before: self.at, kind });
    }
}
