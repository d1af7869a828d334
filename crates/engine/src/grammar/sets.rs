//! Nullable, FIRST and FOLLOW in one sweep each. [`sets_by_passes`](super::sets_by_passes) is the classroom's way.

use super::{Grammar, Nonterminal, Symbol, TerminalSet};
use crate::digraph::propagate;

/// Nullable, FIRST and FOLLOW of every nonterminal. FIRST holds terminals only: ε is in it when the symbol is nullable.
///
/// ```
/// use parsewalk_engine::grammar::{Grammar, Rule, Sets, Word};
///
/// let nested = vec![Word::Terminal("(".into()), Word::Nonterminal("S".into()), Word::Terminal(")".into())];
/// let grammar = Grammar::new("S", &[Rule::new("S", nested), Rule::new("S", vec![])], &[]);
/// let sets = Sets::new(&grammar);
/// let follow: Vec<&str> = sets.follow(grammar.start()).iter().map(|terminal| grammar.name(terminal)).collect();
/// assert_eq!(follow, [")", "$"]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sets {
    pub(super) nullable: Vec<bool>,
    pub(super) first: Vec<TerminalSet>,
    pub(super) follow: Vec<TerminalSet>,
    none: TerminalSet,
}

impl Sets {
    /// Computes all three.
    pub fn new(grammar: &Grammar) -> Self {
        let mut sets = Self { nullable: grammar.nullable(), ..Self::empty(grammar) };

        let mut begins_with = vec![Vec::new(); sets.first.len()];
        for (_, production) in grammar.productions() {
            for &symbol in sets.leading(&production.body) {
                match symbol {
                    Symbol::Terminal(terminal) => drop(sets.first[production.head.index()].insert(terminal)),
                    Symbol::Nonterminal(inner) => begins_with[production.head.index()].push(inner.index()),
                }
            }
        }
        propagate(&begins_with, &mut sets.first);

        let mut ends = vec![Vec::new(); sets.follow.len()];
        sets.follow[grammar.start().index()].insert(grammar.end());
        for (_, production) in grammar.productions() {
            let (mut after, mut at_end) = (sets.none.clone(), true);
            for &symbol in production.body.iter().rev() {
                if let Symbol::Nonterminal(inner) = symbol {
                    sets.follow[inner.index()].add_all(&after);
                    if at_end {
                        ends[inner.index()].push(production.head.index());
                    }
                }
                at_end &= sets.is_nullable(symbol);
                sets.prepend(symbol, &mut after);
            }
        }
        propagate(&ends, &mut sets.follow);
        sets
    }

    pub(super) fn empty(grammar: &Grammar) -> Self {
        let (count, none) = (grammar.nonterminals().len(), TerminalSet::new(grammar));
        Self { nullable: vec![false; count], first: vec![none.clone(); count], follow: vec![none.clone(); count], none }
    }

    /// Whether the symbol derives ε.
    pub fn is_nullable(&self, symbol: impl Into<Symbol>) -> bool {
        symbol.into().nonterminal().is_some_and(|nonterminal| self.nullable[nonterminal.index()])
    }

    /// Whether the string derives ε.
    pub fn all_nullable(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| self.is_nullable(symbol))
    }

    /// The terminals that can begin what the nonterminal derives.
    pub fn first(&self, nonterminal: Nonterminal) -> &TerminalSet {
        &self.first[nonterminal.index()]
    }

    /// The terminals that can come right after it.
    pub fn follow(&self, nonterminal: Nonterminal) -> &TerminalSet {
        &self.follow[nonterminal.index()]
    }

    /// The symbols that can come first once those before them have vanished.
    pub fn leading<'a>(&self, symbols: &'a [Symbol]) -> &'a [Symbol] {
        symbols.iter().position(|&symbol| !self.is_nullable(symbol)).map_or(symbols, |last| &symbols[..=last])
    }

    /// The terminals that can begin what the string derives.
    pub fn first_of(&self, symbols: &[Symbol]) -> TerminalSet {
        let mut first = self.none.clone();
        self.leading(symbols).iter().rev().for_each(|&symbol| self.prepend(symbol, &mut first));
        first
    }

    /// Turns FIRST(β) into FIRST(Xβ).
    pub(crate) fn prepend(&self, symbol: Symbol, first: &mut TerminalSet) {
        if !self.is_nullable(symbol) {
            first.clone_from(&self.none);
        }
        match symbol {
            Symbol::Terminal(terminal) => drop(first.insert(terminal)),
            Symbol::Nonterminal(nonterminal) => first.add_all(self.first(nonterminal)),
        }
    }
}

/// For each nonterminal, whether it derives a string of terminals or, without `terminals_allowed`, the empty one.
pub(super) fn deriving(grammar: &Grammar, terminals_allowed: bool) -> Vec<bool> {
    let mut derives = vec![false; grammar.nonterminals().len()];
    let mut used_in = vec![Vec::new(); derives.len()];
    let mut unknown = vec![0; grammar.productions().len() + 1];
    let mut found = Vec::new();
    for (id, production) in grammar.productions() {
        for symbol in &production.body {
            if let Some(inner) = symbol.nonterminal() {
                used_in[inner.index()].push(id);
            }
            unknown[id.index()] += usize::from(!terminals_allowed || symbol.nonterminal().is_some());
        }
        if unknown[id.index()] == 0 {
            found.push(production.head);
        }
    }
    while let Some(head) = found.pop() {
        if !std::mem::replace(&mut derives[head.index()], true) {
            for &id in &used_in[head.index()] {
                unknown[id.index()] -= 1;
                if unknown[id.index()] == 0 {
                    found.push(grammar.production(id).head);
                }
            }
        }
    }
    derives
}
