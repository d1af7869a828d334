//! Items and their closure.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::Recorder;
use crate::grammar::{Grammar, Nonterminal, ProductionId, Sets, Symbol, TerminalSet};

/// A production with a dot in its body: `A → α • β`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    production: ProductionId,
    dot: u32,
}

impl Item {
    /// The dot stands after `dot` symbols.
    pub fn new(production: ProductionId, dot: usize) -> Self {
        Self { production, dot: dot as u32 }
    }

    /// The production.
    pub fn production(self) -> ProductionId {
        self.production
    }

    /// How many symbols stand before the dot.
    pub fn dot(self) -> usize {
        self.dot as usize
    }

    /// The symbols after the dot.
    pub fn rest(self, grammar: &Grammar) -> &[Symbol] {
        &grammar.production(self.production).body[self.dot()..]
    }

    /// The symbol after the dot, unless the item is complete.
    pub fn next(self, grammar: &Grammar) -> Option<Symbol> {
        self.rest(grammar).first().copied()
    }

    /// The item with its dot one symbol further on.
    pub fn advanced(self) -> Self {
        Self { dot: self.dot + 1, ..self }
    }
}

/// An item has its dot before a nonterminal, and that adds the nonterminal's productions, or lookaheads to them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ClosureEvent {
    /// The item's position in its state.
    pub cause: usize,
    /// What stands after its dot.
    pub nonterminal: Nonterminal,
    /// Whether the productions are new to the state.
    pub is_new: bool,
    /// All their lookaheads so far; empty for LR(0).
    pub lookaheads: TerminalSet,
}

/// The items that a kernel implies. All the productions of a nonterminal come in together, with the same lookaheads.
pub(super) struct Closure {
    /// The kernel, then the rest in order of addition.
    pub(super) items: Vec<Item>,
    /// The lookaheads of each added nonterminal.
    pub(super) added: IndexMap<Nonterminal, TerminalSet, FxBuildHasher>,
}

impl Closure {
    /// Without `sets` it is the LR(0) closure.
    pub(super) fn new(
        grammar: &Grammar,
        sets: Option<&Sets>,
        kernel: &[(Item, &TerminalSet)],
        recorder: &mut impl Recorder<ClosureEvent>,
    ) -> Self {
        let mut closure = Self { items: kernel.iter().map(|&(item, _)| item).collect(), added: IndexMap::default() };
        let mut again = true;
        while std::mem::take(&mut again) {
            let mut cause = 0;
            while let Some(&item) = closure.items.get(cause) {
                if let [Symbol::Nonterminal(nonterminal), beta @ ..] = item.rest(grammar) {
                    let first = sets.map(|sets| closure.handed_on(grammar, sets, kernel, cause, beta));
                    let is_new = !closure.added.contains_key(nonterminal);
                    let lookaheads = closure.added.entry(*nonterminal).or_insert_with(|| TerminalSet::new(grammar));
                    let more = first.filter(|first| !first.is_subset(lookaheads));
                    if is_new {
                        closure.items.extend(grammar.alternatives(*nonterminal).iter().map(|&id| Item::new(id, 0)));
                    }
                    if is_new || more.is_some() {
                        if let Some(more) = &more {
                            lookaheads.add_all(more);
                        }
                        // Items that were already passed may now have more to hand on.
                        again |= !is_new;
                        let nonterminal = *nonterminal;
                        recorder.record(|| ClosureEvent { cause, nonterminal, is_new, lookaheads: lookaheads.clone() });
                    }
                }
                cause += 1;
            }
        }
        closure
    }

    /// FIRST(β a) over the lookaheads a of the item `A → α • B β` at `position`.
    fn handed_on(
        &self,
        grammar: &Grammar,
        sets: &Sets,
        kernel: &[(Item, &TerminalSet)],
        position: usize,
        beta: &[Symbol],
    ) -> TerminalSet {
        let mut first = sets.first_of(beta);
        if sets.all_nullable(beta) {
            first.add_all(match kernel.get(position) {
                Some(&(_, own)) => own,
                None => &self.added[&grammar.production(self.items[position].production).head],
            });
        }
        first
    }
}
