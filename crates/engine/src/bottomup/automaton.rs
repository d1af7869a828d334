//! The canonical collections of LR(0) and LR(1) item sets.

use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::closure::Closure;
use super::{ClosureEvent, Item};
use crate::grammar::{Grammar, Nonterminal, ProductionId, Sets, Symbol, Terminal, TerminalSet};
use crate::index::index_type;
use crate::{Limit, Recorder, Silent};

index_type! {
    /// A set of items.
    LrState
}

impl LrState {
    /// The closure of `S' → • S`.
    pub const START: Self = Self::new(0);
}

/// Few different sets of lookaheads occur, so each is kept once and items hold its position.
pub(super) type Pool = IndexSet<TerminalSet, FxBuildHasher>;
pub(super) type Pooled = u32;

pub(super) fn pooled(pool: &mut Pool, set: &TerminalSet) -> Pooled {
    pool.get_index_of(set).unwrap_or_else(|| pool.insert_full(set.clone()).0) as Pooled
}

/// A symbol's place in a row that has all the terminals and then all the nonterminals.
pub(super) fn slot(grammar: &Grammar, symbol: Symbol) -> usize {
    match symbol {
        Symbol::Terminal(terminal) => terminal.index(),
        Symbol::Nonterminal(nonterminal) => grammar.terminals().len() + nonterminal.index(),
    }
}

pub(super) fn slot_count(grammar: &Grammar) -> usize {
    grammar.terminals().len() + grammar.nonterminals().len()
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct ItemSet {
    /// In order of discovery.
    pub(super) kernel: Vec<(Item, Pooled)>,
    /// Sorted, as are the next two.
    pub(super) reductions: Vec<(ProductionId, Pooled)>,
    shifts: Arc<[(Terminal, LrState)]>,
    pub(super) gotos: Arc<[(Nonterminal, LrState)]>,
    origin: Option<(LrState, Symbol)>,
}

/// An LR automaton. States hold their kernels; closures are worked out again when they are wanted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Automaton {
    pub(super) states: Vec<ItemSet>,
    pub(super) pool: Pool,
    pub(super) has_lookaheads: bool,
}

impl Automaton {
    /// The LR(0) automaton. Its sets of lookaheads are all empty.
    pub(crate) fn lr0(grammar: &Grammar) -> Result<Self, Limit> {
        Self::collect(grammar, None, Limit::STATES)
    }

    /// The canonical LR(1) automaton, unless it has more states than `limit`.
    pub fn lr1(grammar: &Grammar, sets: &Sets, limit: Limit) -> Result<Self, Limit> {
        Self::collect(grammar, Some(sets), limit)
    }

    fn collect(grammar: &Grammar, sets: Option<&Sets>, limit: Limit) -> Result<Self, Limit> {
        let mut pool = Pool::default();
        pool.insert(TerminalSet::of(grammar, sets.map(|_| grammar.end())));
        let new_state = |kernel, origin| ItemSet {
            kernel,
            reductions: Vec::new(),
            shifts: Arc::default(),
            gotos: Arc::default(),
            origin,
        };
        let mut states = vec![new_state(vec![(Item::new(ProductionId::AUGMENTED, 0), 0)], None)];
        let mut known = FxHashMap::<Vec<(Item, Pooled)>, LrState>::default();
        let mut kernels = vec![Vec::new(); slot_count(grammar)];
        let (mut symbols, mut sorted) = (Vec::new(), Vec::new());
        let (mut item_count, mut transition_count) = (0, 0);

        let mut current = 0;
        while let Some(state) = states.get(current) {
            let kernel: Vec<_> = state.kernel.iter().map(|&(item, set)| (item, &pool[set as usize])).collect();
            let closure = Closure::new(grammar, sets, &kernel, &mut Silent);
            let added = closure.added.iter().flat_map(|(&nonterminal, set)| {
                std::iter::repeat_n(pooled(&mut pool, set), grammar.alternatives(nonterminal).len())
            });
            let lookaheads = state.kernel.iter().map(|&(_, set)| set).chain(added);

            // The kernel of goto(I, X) for every X, in one walk over I.
            let mut reductions = Vec::new();
            for (&item, set) in closure.items.iter().zip(lookaheads) {
                let Some(symbol) = item.next(grammar) else {
                    reductions.push((item.production(), set));
                    continue;
                };
                if kernels[slot(grammar, symbol)].is_empty() {
                    symbols.push(symbol);
                }
                kernels[slot(grammar, symbol)].push((item.advanced(), set));
            }

            let (mut shifts, mut gotos) = (Vec::new(), Vec::new());
            for symbol in symbols.drain(..) {
                let kernel = &mut kernels[slot(grammar, symbol)];
                sorted.clone_from(kernel);
                sorted.sort_unstable();
                let target = known.get(&sorted).copied().unwrap_or_else(|| {
                    let target = LrState::new(states.len());
                    states.push(new_state(kernel.clone(), Some((LrState::new(current), symbol))));
                    known.insert(sorted.clone(), target);
                    target
                });
                kernel.clear();
                match symbol {
                    Symbol::Terminal(terminal) => shifts.push((terminal, target)),
                    Symbol::Nonterminal(nonterminal) => gotos.push((nonterminal, target)),
                }
            }

            item_count += closure.items.len();
            transition_count += shifts.len() + gotos.len();
            limit.check(states.len())?;
            Limit::MEMBERS.check(item_count)?;
            Limit::TRANSITIONS.check(transition_count)?;
            reductions.sort_unstable();
            shifts.sort_unstable();
            gotos.sort_unstable();
            let state = &mut states[current];
            (state.reductions, state.shifts, state.gotos) = (reductions, shifts.into(), gotos.into());
            current += 1;
        }
        Ok(Self { states, pool, has_lookaheads: sets.is_some() })
    }

    /// Whether the items are LR(1) items.
    pub fn has_lookaheads(&self) -> bool {
        self.has_lookaheads
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    /// Every state, in order.
    pub fn states(&self) -> impl ExactSizeIterator<Item = LrState> + DoubleEndedIterator + Clone + use<> {
        (0..self.states.len()).map(LrState::new)
    }

    /// A state's kernel items, with their lookaheads.
    pub fn kernel(&self, state: LrState) -> impl ExactSizeIterator<Item = (Item, &TerminalSet)> {
        self.states[state.index()].kernel.iter().map(|&(item, set)| (item, &self.pool[set as usize]))
    }

    /// All of a state's items, kernel first. The recorder is told how the closure comes about.
    pub fn items(
        &self,
        grammar: &Grammar,
        sets: &Sets,
        state: LrState,
        recorder: &mut impl Recorder<ClosureEvent>,
    ) -> Vec<(Item, TerminalSet)> {
        let kernel: Vec<_> = self.kernel(state).collect();
        let closure = Closure::new(grammar, self.has_lookaheads.then_some(sets), &kernel, recorder);
        let lookaheads = |position: usize, item: Item| match kernel.get(position) {
            Some(&(_, own)) => own.clone(),
            None => closure.added[&grammar.production(item.production()).head].clone(),
        };
        closure.items.iter().enumerate().map(|(position, &item)| (item, lookaheads(position, item))).collect()
    }

    /// A state's complete items, with their lookaheads, lowest production first.
    pub fn reductions(&self, state: LrState) -> impl ExactSizeIterator<Item = (ProductionId, &TerminalSet)> {
        self.states[state.index()].reductions.iter().map(|&(id, set)| (id, &self.pool[set as usize]))
    }

    /// A state's transitions on terminals, in their order.
    pub fn shifts(&self, state: LrState) -> &[(Terminal, LrState)] {
        &self.states[state.index()].shifts
    }

    /// A state's transitions on nonterminals, in their order.
    pub fn gotos(&self, state: LrState) -> &[(Nonterminal, LrState)] {
        &self.states[state.index()].gotos
    }

    /// The shifts, then the gotos.
    pub fn transitions(&self, state: LrState) -> impl Iterator<Item = (Symbol, LrState)> + '_ {
        let shifts = self.shifts(state).iter().map(|&(terminal, to)| (terminal.into(), to));
        shifts.chain(self.gotos(state).iter().map(|&(nonterminal, to)| (nonterminal.into(), to)))
    }

    /// goto(I, X).
    pub fn goto(&self, state: LrState, symbol: impl Into<Symbol>) -> Option<LrState> {
        fn find<K: Ord + Copy>(row: &[(K, LrState)], key: K) -> Option<LrState> {
            row.binary_search_by_key(&key, |&(on, _)| on).ok().map(|position| row[position].1)
        }
        match symbol.into() {
            Symbol::Terminal(terminal) => find(self.shifts(state), terminal),
            Symbol::Nonterminal(nonterminal) => find(self.gotos(state), nonterminal),
        }
    }

    /// `from`, then the state after each symbol, as far as there are transitions.
    pub fn path<'a>(&'a self, from: LrState, symbols: &'a [Symbol]) -> impl Iterator<Item = LrState> + 'a {
        let mut symbols = symbols.iter();
        std::iter::successors(Some(from), move |&state| self.goto(state, *symbols.next()?))
    }

    /// The transition by which a state was discovered. Following these back gives a shortest path from the start.
    pub fn origin(&self, state: LrState) -> Option<(LrState, Symbol)> {
        self.states[state.index()].origin
    }
}
