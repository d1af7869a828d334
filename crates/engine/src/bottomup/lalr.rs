//! LALR(1) lookaheads by DeRemer and Pennello's method, which never builds an LR(1) state.
//!
//! The classroom's way is [`Merged`](super::Merged); a test holds the two together.

use super::automaton::{Pool, pooled, slot, slot_count};
use super::{Automaton, Item, LrState};
use crate::Limit;
use crate::digraph::propagate;
use crate::grammar::{Grammar, Nonterminal, ProductionId, Sets, Symbol, TerminalSet};

impl Automaton {
    /// The LALR(1) automaton that has the states of this LR(0) automaton.
    pub(crate) fn with_lalr_lookaheads(&self, grammar: &Grammar, sets: &Sets) -> Result<Self, Limit> {
        const BITS: Limit = Limit::new(2_000_000_000, "pairs of a goto and a terminal");
        let gotos = Gotos::new(self);
        BITS.check(gotos.count.saturating_mul(grammar.lookaheads().len()))?;
        let follow = self.follow_sets(grammar, sets, &gotos)?;
        let mut lookaheads = self.kernel_lookaheads(grammar, &follow, &gotos);

        let mut pool = Pool::default();
        let mut states = self.states.clone();
        for (number, state) in self.states().zip(&mut states) {
            state.kernel.iter_mut().for_each(|(item, set)| *set = pooled(&mut pool, lookaheads.of(number, *item)));
            for (id, set) in &mut state.reductions {
                let production = grammar.production(*id);
                *set = match production.body.len() {
                    0 => pooled(&mut pool, &follow[gotos.number(number, production.head)]),
                    length => pooled(&mut pool, lookaheads.of(number, Item::new(*id, length))),
                };
            }
        }
        Ok(Self { states, pool, has_lookaheads: true })
    }

    /// An item A → α • β takes Follow(p, A) from every state p that α leads here from.
    fn kernel_lookaheads(&self, grammar: &Grammar, follow: &[TerminalSet], gotos: &Gotos) -> Lookaheads {
        let mut lookaheads = Lookaheads::empty(self, grammar);
        lookaheads.of(LrState::START, Item::new(ProductionId::AUGMENTED, 0)).insert(grammar.end());

        // Across the first symbol. A state may shift hundreds of keywords, so its row is laid out, not searched.
        let mut row = vec![LrState::START; slot_count(grammar)];
        for from in self.states().filter(|&state| !self.gotos(state).is_empty()) {
            self.transitions(from).for_each(|(symbol, to)| row[slot(grammar, symbol)] = to);
            for &(head, _) in self.gotos(from) {
                let set = &follow[gotos.number(from, head)];
                for &id in grammar.alternatives(head) {
                    let Some(&first) = grammar.production(id).body.first() else { continue };
                    lookaheads.of(row[slot(grammar, first)], Item::new(id, 1)).add_all(set);
                }
            }
        }

        // Across the others. In order of the dot, an item has all its lookaheads before it hands them on.
        let mut items: Vec<_> = self
            .states()
            .flat_map(|state| self.kernel(state).map(move |(item, _)| (item.dot(), item, state)))
            .collect();
        items.sort_unstable();
        for (_, item, from) in items {
            let Some(to) = item.next(grammar).and_then(|symbol| self.goto(from, symbol)) else { continue };
            let set = lookaheads.of(from, item).clone();
            lookaheads.of(to, item.advanced()).add_all(&set);
        }
        lookaheads
    }

    /// Follow(p, A) for every goto: the terminals that can come after A when it was begun in state p.
    fn follow_sets(&self, grammar: &Grammar, sets: &Sets, gotos: &Gotos) -> Result<Vec<TerminalSet>, Limit> {
        let mut follow = Vec::with_capacity(gotos.count);
        let mut reads = Vec::with_capacity(gotos.count);
        let mut work = 0;
        for (_, _, to) in gotos.iter() {
            follow.push(TerminalSet::of(grammar, self.shifts(to).iter().map(|&(terminal, _)| terminal)));
            let nullable = self.gotos(to).iter().filter(|&&(next, _)| sets.is_nullable(next));
            reads.push(nullable.map(|&(next, _)| gotos.number(to, next)).collect::<Vec<_>>());
            work += self.gotos(to).len();
            Limit::MEMBERS.check(work)?;
        }
        follow[gotos.number(LrState::START, grammar.start())].insert(grammar.end());
        propagate(&reads, &mut follow);

        let mut includes = vec![Vec::new(); gotos.count];
        for (number, (from, head, _)) in gotos.iter().enumerate() {
            for &id in grammar.alternatives(head) {
                let body = &grammar.production(id).body;
                work += body.len();
                let last_solid = body.iter().rposition(|&symbol| !sets.is_nullable(symbol)).unwrap_or(0);
                if body[last_solid..].iter().all(|symbol| symbol.terminal().is_some()) {
                    continue;
                }
                for (symbol, state) in body.iter().zip(self.path(from, body)).skip(last_solid) {
                    if let &Symbol::Nonterminal(inner) = symbol {
                        includes[gotos.number(state, inner)].push(number);
                    }
                }
            }
            Limit::MEMBERS.check(work)?;
        }
        propagate(&includes, &mut follow);
        Ok(follow)
    }
}

/// The lookaheads of each state's kernel items. A kernel may have thousands, so they are sorted by item.
struct Lookaheads(Vec<Vec<(Item, TerminalSet)>>);

impl Lookaheads {
    fn empty(automaton: &Automaton, grammar: &Grammar) -> Self {
        let sorted_kernel = |state| {
            let mut kernel: Vec<_> =
                automaton.kernel(state).map(|(item, _)| (item, TerminalSet::new(grammar))).collect();
            kernel.sort_unstable_by_key(|&(item, _)| item);
            kernel
        };
        Self(automaton.states().map(sorted_kernel).collect())
    }

    /// The item must be in the state's kernel.
    fn of(&mut self, state: LrState, item: Item) -> &mut TerminalSet {
        let kernel = &mut self.0[state.index()];
        let position = kernel.partition_point(|&(other, _)| other < item);
        debug_assert_eq!(kernel[position].0, item);
        &mut kernel[position].1
    }
}

/// Numbers the transitions on nonterminals.
struct Gotos<'a> {
    automaton: &'a Automaton,
    offsets: Vec<usize>,
    count: usize,
}

impl<'a> Gotos<'a> {
    fn new(automaton: &'a Automaton) -> Self {
        let (mut offsets, mut count) = (Vec::new(), 0);
        for state in &automaton.states {
            offsets.push(count);
            count += state.gotos.len();
        }
        Self { automaton, offsets, count }
    }

    fn iter(&self) -> impl Iterator<Item = (LrState, Nonterminal, LrState)> {
        self.automaton.states().flat_map(|from| self.automaton.gotos(from).iter().map(move |&(on, to)| (from, on, to)))
    }

    fn number(&self, from: LrState, on: Nonterminal) -> usize {
        self.offsets[from.index()] + self.automaton.gotos(from).partition_point(|&(other, _)| other < on)
    }
}
