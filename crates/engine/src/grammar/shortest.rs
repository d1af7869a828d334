//! The shortest strings that symbols derive, from which every example is made.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::recursion::uses;
use super::{Grammar, Nonterminal, ProductionId, Symbol, Terminal, Tree};
use crate::Limit;
use crate::bottomup::Item;

/// The shortest string of `n` rules can have 2ⁿ tokens.
const NODES: Limit = Limit::new(50_000, "nodes in an example");

/// How each nonterminal derives as few tokens as it can.
pub(crate) struct Shortest<'a> {
    pub(crate) grammar: &'a Grammar,
    pub(crate) uses: Vec<Vec<Item>>,
    best: Vec<Option<(usize, ProductionId)>>,
    /// [`Self::lengths_after_leading`] of each body, and nothing for `S' → S`.
    after_leading: Vec<Vec<usize>>,
}

/// The same for strings that must begin with one terminal.
pub(crate) struct Beginning<'a> {
    shortest: &'a Shortest<'a>,
    terminal: Terminal,
    /// The dot stands before the symbol that the terminal comes from.
    best: Vec<Option<(usize, Item)>>,
}

impl<'a> Shortest<'a> {
    /// Knuth's generalisation of Dijkstra's algorithm.
    pub(crate) fn new(grammar: &'a Grammar) -> Self {
        let best = vec![None; grammar.nonterminals().len()];
        let mut shortest = Self { grammar, uses: uses(grammar), best, after_leading: Vec::new() };
        let mut unknown = vec![usize::MAX; grammar.productions().len() + 1];
        let mut ready = BinaryHeap::new();
        for (id, production) in grammar.productions() {
            unknown[id.index()] = production.body.iter().filter_map(|symbol| symbol.nonterminal()).count();
            if unknown[id.index()] == 0 {
                ready.push(Reverse((production.body.len(), id)));
            }
        }
        while let Some(Reverse((length, id))) = ready.pop() {
            let head = grammar.production(id).head.index();
            if shortest.best[head].is_none() {
                shortest.best[head] = Some((length, id));
                for user in shortest.uses[head].iter().map(|item| item.production()) {
                    unknown[user.index()] -= 1;
                    if unknown[user.index()] == 0 {
                        ready.extend(
                            shortest.length(&grammar.production(user).body).map(|length| Reverse((length, user))),
                        );
                    }
                }
            }
        }
        let bodies = grammar.productions().map(|(_, production)| shortest.lengths_after_leading(&production.body));
        shortest.after_leading = std::iter::once(Vec::new()).chain(bodies).collect();
        shortest
    }

    /// `None` if the symbols derive no string of terminals.
    pub(crate) fn length(&self, symbols: &[Symbol]) -> Option<usize> {
        let length = |symbol: &Symbol| symbol.nonterminal().map_or(Some(1), |inner| Some(self.best[inner.index()]?.0));
        // Capped, so that sums of these cannot overflow.
        symbols.iter().try_fold(0, |sum, symbol| Some((sum + length(symbol)?).min(1 << 24)))
    }

    /// For each symbol that can come first, once those before it have vanished: the length of all that follows it.
    fn lengths_after_leading(&self, symbols: &[Symbol]) -> Vec<usize> {
        let Some(whole) = self.length(symbols) else { return Vec::new() };
        let mut after = Vec::new();
        for own in symbols.iter().filter_map(|&symbol| self.length(&[symbol])) {
            after.push(whole - own);
            if own > 0 {
                break;
            }
        }
        after
    }

    /// Expands every open node at or below these.
    pub(crate) fn fill(&self, tree: &mut Tree, nodes: &[usize]) -> Result<(), Limit> {
        let mut pending = nodes.to_vec();
        while let Some(node) = pending.pop() {
            let own = &tree.nodes()[node];
            if let Some((_, id)) =
                own.symbol.nonterminal().filter(|_| own.production.is_none()).and_then(|head| self.best[head.index()])
            {
                tree.expand(self.grammar, node, id);
            }
            pending.extend(&tree.nodes()[node].children);
            NODES.check(tree.nodes().len())?;
        }
        Ok(())
    }

    pub(crate) fn beginning(&'a self, terminal: Terminal) -> Beginning<'a> {
        let grammar = self.grammar;
        let mut best = vec![None; self.best.len()];
        let candidate = |item: Item, length: usize| {
            let after = self.after_leading[item.production().index()].get(item.dot())?;
            Some(Reverse((length + after, item)))
        };
        let mut ready = BinaryHeap::new();
        for (id, production) in grammar.productions() {
            let place = production.body.iter().position(|&symbol| symbol == terminal.into());
            ready.extend(place.and_then(|dot| candidate(Item::new(id, dot), 1)));
        }
        while let Some(Reverse((length, item))) = ready.pop() {
            let head = grammar.production(item.production()).head.index();
            if best[head].is_none() {
                best[head] = Some((length, item));
                ready.extend(self.uses[head].iter().filter_map(|&user| candidate(user, length)));
            }
        }
        Beginning { shortest: self, terminal, best }
    }
}

impl Beginning<'_> {
    /// The length, and the position of the symbol that the terminal comes from.
    pub(crate) fn length(&self, symbols: &[Symbol]) -> Option<(usize, usize)> {
        let from = |(position, (&symbol, after)): (usize, (&Symbol, usize))| {
            let own = match symbol {
                Symbol::Terminal(terminal) => (terminal == self.terminal).then_some(1)?,
                Symbol::Nonterminal(inner) => self.best[inner.index()]?.0,
            };
            Some((own + after, position))
        };
        symbols.iter().zip(self.shortest.lengths_after_leading(symbols)).enumerate().filter_map(from).min()
    }

    /// Expands a row of open nodes just far enough to bring the terminal to the front, if that can be done.
    pub(crate) fn expose(&self, tree: &mut Tree, nodes: &[usize]) -> Result<(), Limit> {
        let symbols: Vec<Symbol> = nodes.iter().map(|&node| tree.nodes()[node].symbol).collect();
        let Some((_, position)) = self.length(&symbols) else { return self.shortest.fill(tree, nodes) };
        self.shortest.fill(tree, &nodes[..position])?;
        let mut node = nodes[position];
        while let Some((_, item)) =
            tree.nodes()[node].symbol.nonterminal().and_then(|head: Nonterminal| self.best[head.index()])
        {
            let children: Vec<usize> = tree.expand(self.shortest.grammar, node, item.production()).collect();
            self.shortest.fill(tree, &children[..item.dot()])?;
            node = children[item.dot()];
        }
        Ok(())
    }
}

/// Expands the root along a spine: each item's dot stands before the head of the next. Returns the nodes to the right
/// of the spine, innermost first, and the node that it ends at.
pub(crate) fn grow_spine(grammar: &Grammar, tree: &mut Tree, spine: &[Item]) -> (Vec<usize>, usize) {
    let (mut right, mut node) = (Vec::new(), 0);
    for item in spine.iter().filter(|item| item.production() != ProductionId::AUGMENTED) {
        let children = tree.expand(grammar, node, item.production());
        node = children.start + item.dot();
        right.extend((node + 1..children.end).rev());
    }
    right.reverse();
    (right, node)
}
