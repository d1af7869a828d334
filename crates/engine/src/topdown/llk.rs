//! LL(k) and strong LL(k).
//!
//! A strong parser chooses a production from the nonterminal and k tokens. A full one also knows what can follow the
//! nonterminal at this place, which is its *context*.

use std::collections::{BTreeMap, BTreeSet};

use indexmap::IndexSet;

use crate::grammar::{Grammar, Nonterminal, ProductionId, Symbol, Terminal};
use crate::parsing::Budget;
use crate::{Classifier, Limit};

/// The longest lookahead that is tried.
pub const MOST_K: usize = 4;
const WORK: Limit = Limit::new(3_000_000, "steps on lookahead strings");

/// Up to [`MOST_K`] terminals. A lookahead that reaches the end of the input ends in `$`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Lookahead {
    terminals: [Terminal; MOST_K],
    length: u8,
}

impl Lookahead {
    const EMPTY: Self = Self { terminals: [Terminal::new(0); MOST_K], length: 0 };

    /// Its terminals; none for ε.
    pub fn terminals(&self) -> &[Terminal] {
        &self.terminals[..self.length.into()]
    }

    fn then(mut self, more: &[Terminal], k: usize) -> Self {
        for &terminal in more.iter().take(k - usize::from(self.length)) {
            self.terminals[usize::from(self.length)] = terminal;
            self.length += 1;
        }
        self
    }
}

/// A set of lookahead strings, in order.
pub type Lookaheads = BTreeSet<Lookahead>;

/// Two productions that one lookahead cannot tell apart.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Collision {
    /// What they both predict.
    pub lookahead: Lookahead,
    /// Two alternatives of one nonterminal.
    pub productions: [ProductionId; 2],
}

/// A nonterminal with what can follow it at one place in a leftmost derivation.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Context {
    /// The nonterminal.
    pub nonterminal: Nonterminal,
    /// FIRST_k of what comes after it there.
    pub follow: Lookaheads,
    /// What each of its alternatives predicts there.
    pub predictions: Vec<Lookaheads>,
    /// The first collision among them.
    pub collision: Option<Collision>,
}

/// FIRST_k, FOLLOW_k and the strong table.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Llk {
    /// The length of the lookahead.
    pub k: usize,
    /// By nonterminal.
    pub first: Vec<Lookaheads>,
    /// By nonterminal.
    pub follow: Vec<Lookaheads>,
    /// By production number: FIRST_k of the body followed by FOLLOW_k of the head.
    pub predictions: Vec<Lookaheads>,
    /// One for each cell of the strong table with more than one production.
    pub collisions: Vec<Collision>,
}

struct Calculator<'a> {
    grammar: &'a Grammar,
    k: usize,
    budget: Budget,
}

impl Calculator<'_> {
    /// FIRST_k of the symbols followed by any of `after`.
    fn first(&mut self, first: &[Lookaheads], symbols: &[Symbol], after: &Lookaheads) -> Result<Lookaheads, Limit> {
        let mut strings = Lookaheads::from([Lookahead::EMPTY]);
        for symbol in symbols {
            strings = match *symbol {
                Symbol::Terminal(terminal) => {
                    self.join(strings, &Lookaheads::from([Lookahead::EMPTY.then(&[terminal], self.k)]))?
                }
                Symbol::Nonterminal(inner) => self.join(strings, &first[inner.index()])?,
            };
        }
        self.join(strings, after)
    }

    fn join(&mut self, mut fronts: Lookaheads, backs: &Lookaheads) -> Result<Lookaheads, Limit> {
        self.budget.spend(1 + fronts.len() / 8)?;
        if backs.is_empty() {
            return Ok(Lookaheads::new());
        }
        let short: Vec<Lookahead> = fronts.extract_if(.., |front| usize::from(front.length) < self.k).collect();
        // Only as much of a back as there is room for matters, and few such parts differ.
        let mut parts = BTreeMap::new();
        for front in short {
            let parts: &Vec<Lookahead> = parts.entry(front.length).or_insert_with(|| {
                let mut parts: Vec<_> = backs
                    .iter()
                    .map(|back| Lookahead::EMPTY.then(back.terminals(), self.k - usize::from(front.length)))
                    .collect();
                parts.dedup();
                parts
            });
            self.budget.spend(parts.len() + backs.len() / 16)?;
            fronts.extend(parts.iter().map(|part| front.then(part.terminals(), self.k)));
        }
        Ok(fronts)
    }

    fn end(&self) -> Lookaheads {
        Lookaheads::from([Lookahead::EMPTY.then(&[self.grammar.end()], self.k)])
    }
}

fn collisions<'a>(alternatives: impl Iterator<Item = (ProductionId, &'a Lookaheads)>) -> Vec<Collision> {
    let mut cells = BTreeMap::<Lookahead, Vec<ProductionId>>::new();
    for (id, predicted) in alternatives {
        predicted.iter().for_each(|&lookahead| cells.entry(lookahead).or_default().push(id));
    }
    cells
        .into_iter()
        .filter_map(|(lookahead, ids)| Some(Collision { lookahead, productions: *ids.first_chunk()? }))
        .collect()
}

impl Llk {
    /// `k` is brought within 1 and [`MOST_K`].
    pub fn new(grammar: &Grammar, k: usize) -> Result<Self, Limit> {
        let mut calculator = Calculator { grammar, k: k.clamp(1, MOST_K), budget: Budget::new(WORK) };
        let size = |sets: &[Lookaheads]| sets.iter().map(Lookaheads::len).sum::<usize>();
        let mut first = vec![Lookaheads::new(); grammar.nonterminals().len()];
        let mut follow = first.clone();
        let productions: Vec<_> = grammar.productions().map(|(_, production)| production).collect();
        loop {
            let before = size(&first);
            // Grammars are mostly written from the top down, and FIRST flows up.
            for production in productions.iter().rev() {
                let found = calculator.first(&first, &production.body, &Lookaheads::from([Lookahead::EMPTY]))?;
                first[production.head.index()].extend(found);
            }
            if size(&first) == before {
                break;
            }
        }

        // Only what is new in FOLLOW of a head needs handing on.
        let mut news = BTreeMap::from([(grammar.start(), calculator.end())]);
        while let Some((head, mut new)) = news.pop_first() {
            new.retain(|&string| follow[head.index()].insert(string));
            for &id in grammar.alternatives(head).iter().filter(|_| !new.is_empty()) {
                let mut after = new.clone();
                for &symbol in grammar.production(id).body.iter().rev() {
                    if let Some(inner) = symbol.nonterminal() {
                        news.entry(inner).or_default().extend(&after);
                    }
                    after = calculator.first(&first, &[symbol], &after)?;
                }
            }
        }

        let mut predictions = vec![Lookaheads::new()];
        for production in productions {
            predictions.push(calculator.first(&first, &production.body, &follow[production.head.index()])?);
        }
        let row = |head| collisions(grammar.alternatives(head).iter().map(|&id| (id, &predictions[id.index()])));
        let collisions = grammar.nonterminals().flat_map(row).collect();
        Ok(Self { k: calculator.k, first, follow, predictions, collisions })
    }

    /// The contexts of the nonterminals that collide in the strong table, up to the first in which they still do. The
    /// grammar is LL(k) if there is none such.
    pub fn contexts(&self, grammar: &Grammar) -> Result<Vec<Context>, Limit> {
        let mut calculator = Calculator { grammar, k: self.k, budget: Budget::new(WORK) };
        let doubtful: BTreeSet<Nonterminal> =
            self.collisions.iter().map(|found| grammar.production(found.productions[0]).head).collect();
        let mut seen = IndexSet::from([(grammar.start(), calculator.end())]);
        let mut contexts = Vec::new();
        let mut next = 0;
        while let Some((nonterminal, follow)) = seen.get_index(next).filter(|_| !doubtful.is_empty()).cloned() {
            let (alternatives, mut predictions) = (grammar.alternatives(nonterminal), Vec::new());
            for &id in alternatives {
                let mut after = follow.clone();
                for &symbol in grammar.production(id).body.iter().rev() {
                    seen.extend(symbol.nonterminal().map(|inner| (inner, after.clone())));
                    after = calculator.first(&self.first, &[symbol], &after)?;
                }
                predictions.push(after);
            }
            if doubtful.contains(&nonterminal) {
                let collision = collisions(alternatives.iter().copied().zip(&predictions)).into_iter().next();
                let is_decisive = collision.is_some();
                contexts.push(Context { nonterminal, follow, predictions, collision });
                if is_decisive {
                    break;
                }
            }
            next += 1;
        }
        Ok(contexts)
    }
}

/// The least k up to [`MOST_K`] for which the grammar is LL(k) or, if `strong`, strong LL(k).
pub fn least_k(tables: &Classifier, strong: bool) -> Result<Option<usize>, Limit> {
    let grammar = tables.grammar();
    if tables.ll1()?.conflicts == 0 {
        return Ok(Some(1));
    }
    let (productive, useful) = (grammar.productive(), grammar.useful());
    let is_live = |item: &crate::bottomup::Item| {
        let production = grammar.production(item.production());
        useful[production.head.index()]
            && production.body.iter().filter_map(|symbol| symbol.nonterminal()).all(|inner| productive[inner.index()])
    };
    if grammar.left_recursions().iter().any(|cycle| cycle.iter().all(is_live)) {
        return Ok(None);
    }
    for k in 2..=MOST_K {
        let sets = Llk::new(grammar, k)?;
        if sets.collisions.is_empty()
            || (!strong && sets.contexts(grammar)?.iter().all(|context| context.collision.is_none()))
        {
            return Ok(Some(k));
        }
    }
    Ok(None)
}
