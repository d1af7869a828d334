//! What keeps a parser from running for ever.

use std::hash::Hash;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::Limit;

/// Counts work against a limit.
pub(crate) struct Budget {
    limit: Limit,
    spent: usize,
}

impl Budget {
    pub(crate) fn new(limit: Limit) -> Self {
        Self { limit, spent: 0 }
    }

    pub(crate) fn spend(&mut self, amount: usize) -> Result<(), Limit> {
        self.spent = self.spent.saturating_add(amount);
        self.limit.check(self.spent)
    }
}

/// Finds loops between two reads of the input, exactly.
///
/// A parser that meets a situation again, without having dug below the place on the stack where it first met it, will
/// meet it for ever.
pub(crate) struct LoopGuard<Situation> {
    depths: IndexMap<Situation, usize, FxBuildHasher>,
}

impl<Situation: Hash + Eq> LoopGuard<Situation> {
    pub(crate) fn new() -> Self {
        Self { depths: IndexMap::default() }
    }

    pub(crate) fn repeats(&mut self, situation: Situation, depth: usize) -> bool {
        while self.depths.last().is_some_and(|(_, &earlier)| earlier > depth) {
            self.depths.pop();
        }
        self.depths.insert(situation, depth).is_some()
    }

    pub(crate) fn reset(&mut self) {
        // Popping costs what was pushed; clearing would cost the table's capacity at every token.
        while self.depths.pop().is_some() {}
    }
}
