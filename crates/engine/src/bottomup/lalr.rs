//! LALR(1) lookaheads by DeRemer and Pennello's method, which never builds an LR(1) state.
//!
//! The classroom's way is [`Merged`](super::Merged); a test holds the two together.

use super::automaton::{Pool, pooled};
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

        // An item A → α • β takes Follow(p, A) from every state p that α leads here from.
        let mut lookaheads: Vec<Vec<TerminalSet>> =
            self.states.iter().map(|state| vec![TerminalSet::new(grammar); state.kernel.len()]).collect();
        let mut hand_on = |from: LrState, id: ProductionId, set: &TerminalSet| {
            for (dot, state) in self.path(from, &grammar.production(id).body).enumerate() {
                let kernel = &self.states[state.index()].kernel;
                if let Some(position) = kernel.iter().position(|&(item, _)| item == Item::new(id, dot)) {
                    lookaheads[state.index()][position].add_all(set);
                }
            }
        };
        hand_on(LrState::START, ProductionId::AUGMENTED, &TerminalSet::of(grammar, [grammar.end()]));
        for ((from, head, _), set) in gotos.iter().zip(&follow) {
            grammar.alternatives(head).iter().for_each(|&id| hand_on(from, id, set));
        }

        let mut pool = Pool::default();
        let mut states = self.states.clone();
        for ((number, state), lookaheads) in self.states().zip(&mut states).zip(lookaheads) {
            state.kernel.iter_mut().zip(&lookaheads).for_each(|((_, set), own)| *set = pooled(&mut pool, own));
            for (id, set) in &mut state.reductions {
                let production = grammar.production(*id);
                *set = match state.kernel.iter().find(|&&(item, _)| item == Item::new(*id, production.body.len())) {
                    Some(&(_, own)) => own,
                    None => pooled(&mut pool, &follow[gotos.number(number, production.head)]),
                };
            }
        }
        Ok(Self { states, pool, has_lookaheads: true })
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
