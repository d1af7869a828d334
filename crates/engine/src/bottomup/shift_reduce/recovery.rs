//! What the LR parser does when its cell is empty. Each function says whether the parse goes on.

use super::{Machine, Parser, ShiftReduceMove, Slot};
use crate::bottomup::{Action, LrState};
use crate::grammar::{Nonterminal, ProductionId, Symbol, Terminal};
use crate::parsing::{Move, Recovery, Stack, SyntaxError, Token, Trial, expected};
use crate::{Limit, Recorder};

/// yacc reports no further error until this many tokens have been shifted after `error`.
const QUIET_SHIFTS: usize = 3;

impl<R: Recorder<Move<ShiftReduceMove>>> Parser<'_, R> {
    pub(super) fn recover(&mut self, lookahead: Token) -> Result<bool, Limit> {
        let grammar = self.machine.grammar;
        let error_token = grammar.terminal_named("error").filter(|_| self.recovery == Recovery::Panic);
        if let Some(id) = error_token.and_then(|error| self.default_reduction(error, lookahead)) {
            return Ok(self.reduce(id, ShiftReduceMove::DefaultReduce(id)));
        }

        let cells = self.machine.stacks.cell_count();
        let repair = match self.recovery {
            Recovery::Phrase => {
                self.repairer.repair(grammar, &mut self.machine, self.at.stack, &self.input[self.at.position..])?
            }
            _ => None,
        };
        if self.quiet_shifts == 0 {
            self.report(ShiftReduceMove::Error(self.parse.errors.len()));
            let expected = expected(grammar, &mut self.machine, self.after_last_shift)?;
            self.parse.errors.push(SyntaxError { position: self.at.position, expected, repair });
        }
        self.machine.stacks.truncate(cells);

        let goes_on = match (self.recovery, error_token, repair) {
            (Recovery::Stop, ..) => return Ok(false),
            (Recovery::Panic, Some(error), _) => self.shift_error(error)?,
            (Recovery::Panic, None, _) => self.panic()?,
            (Recovery::Phrase, _, Some(repair)) => {
                self.report(ShiftReduceMove::Repair(repair));
                repair.apply(&mut self.at);
                self.after_last_shift = self.at.stack;
                self.guard.reset();
                true
            }
            (Recovery::Phrase, _, None) => false,
        };
        if !goes_on {
            self.report(ShiftReduceMove::GiveUp);
        }
        Ok(goes_on)
    }

    /// Bison fills a row's empty cells with its commonest reduction, unless the row shifts `error`.
    fn default_reduction(&self, error: Terminal, lookahead: Token) -> Option<ProductionId> {
        let Machine { grammar, table, .. } = self.machine;
        let state = self.machine.state(self.at.stack);
        let is_forbidden = lookahead.is_some_and(|on| table.entry(grammar, state, on).is_forbidden());
        if is_forbidden || matches!(table.action(grammar, state, error), Some(Action::Shift(_))) {
            return None;
        }
        let counted = table.reductions(grammar, state).map(|(id, set)| {
            (set.iter().filter(|&on| table.action(grammar, state, on) == Some(Action::Reduce(id))).count(), id)
        });
        counted
            .filter(|&(count, _)| count > 0)
            .min_by_key(|&(count, id)| (std::cmp::Reverse(count), id))
            .map(|(_, id)| id)
    }

    fn shift_error(&mut self, error: Terminal) -> Result<bool, Limit> {
        if self.quiet_shifts == QUIET_SHIFTS && !self.skip() {
            return Ok(false);
        }
        self.quiet_shifts = QUIET_SHIFTS;
        let Machine { grammar, table, .. } = self.machine;
        let shifting = self.machine.stacks.values(self.at.stack).enumerate().find_map(|(popped, slot)| {
            let Action::Shift(target) = table.action(grammar, slot.state, error)? else { return None };
            Some((popped, target))
        });
        let Some((popped, target)) = shifting else { return Ok(false) };
        self.machine.budget.spend(popped)?;
        self.report(ShiftReduceMove::ShiftError(popped));
        self.replace_top(popped, error.into(), target);
        Ok(true)
    }

    /// Drops as few tokens, and then as few symbols, as lets the parser read a token after some nonterminal.
    fn panic(&mut self) -> Result<bool, Limit> {
        loop {
            if let Some(terminal) = self.at.lookahead(self.machine.grammar, self.input)
                && let Some((popped, nonterminal, target)) = self.machine.resumption(self.at.stack, terminal)?
            {
                self.report(ShiftReduceMove::Resume(popped, nonterminal));
                self.replace_top(popped, nonterminal.into(), target);
                return Ok(true);
            }
            if !self.skip() {
                return Ok(false);
            }
        }
    }

    fn skip(&mut self) -> bool {
        let can_skip = self.at.position < self.input.len();
        if can_skip {
            self.report(ShiftReduceMove::Skip);
            self.at.position += 1;
        }
        can_skip
    }

    /// What is popped stays in the tree, below the symbol that stands for it.
    fn replace_top(&mut self, popped: usize, symbol: Symbol, target: LrState) {
        let node = self.parse.tree.add_parent(symbol, None, self.top_nodes(popped));
        self.push(self.machine.stacks.pop(self.at.stack, popped), target, node);
    }
}

impl Machine<'_> {
    fn resumption(&mut self, mut stack: Stack, next: Terminal) -> Result<Option<(usize, Nonterminal, LrState)>, Limit> {
        for popped in 0..self.stacks.depth(stack) {
            self.budget.spend(1)?;
            for &(nonterminal, state) in self.table.automaton().gotos(self.state(stack)) {
                let cells = self.stacks.cell_count();
                let resumed = self.stacks.push(stack, Slot { state, node: None });
                let fits = self.feed(resumed, next)?.is_some();
                self.stacks.truncate(cells);
                if fits {
                    return Ok(Some((popped, nonterminal, state)));
                }
            }
            stack = self.stacks.pop(stack, 1);
        }
        Ok(None)
    }
}
