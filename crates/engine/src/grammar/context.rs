//! The shortest sentences in which a nonterminal or a production is used.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::shortest::{Beginning, Shortest, grow_spine};
use super::{Grammar, Nonterminal, ProductionId, Terminal, Tree};
use crate::bottomup::Item;

/// A tree with a place marked in its frontier.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Example {
    /// From the start symbol.
    pub tree: Tree,
    /// The node whose production the example is about.
    pub node: usize,
    /// How many symbols of the frontier stand before the place.
    pub position: usize,
}

impl Example {
    /// The place is before child `dot` of `node`.
    pub(crate) fn new(mut tree: Tree, node: usize, dot: usize) -> Self {
        tree.number_tokens();
        let passed: usize = tree.nodes()[node].children[..dot].iter().map(|&child| tree.tokens_below(child)).sum();
        let before = tree.preorder().into_iter().take_while(|&other| other != node);
        let position = passed + before.filter(|&other| tree.nodes()[other].token.is_some()).count();
        Self { tree, node, position }
    }

    /// A shortest sentence in which a top-down parser must expand by `production` when `next` is the next token.
    pub fn of_prediction(grammar: &Grammar, production: ProductionId, next: Terminal) -> Option<Self> {
        let shortest = Shortest::new(grammar);
        let beginning = shortest.beginning(next);
        let contexts = Contexts::new(&shortest, Some((&beginning, next == grammar.end())));
        let (head, body) = (grammar.production(production).head, &grammar.production(production).body);
        let begins =
            beginning.length(body).and_then(|(length, _)| Some((length + contexts.length(head, false)?, false)));
        let vanishes =
            contexts.length(head, true).filter(|_| shortest.length(body) == Some(0)).map(|length| (length, true));
        let (_, is_followed) = begins.into_iter().chain(vanishes).min()?;

        let mut tree = Tree::seed(grammar.start());
        let (right, node) = grow_spine(grammar, &mut tree, &contexts.spine(head, is_followed));
        let children: Vec<usize> = tree.expand(grammar, node, production).collect();
        beginning.expose(&mut tree, if is_followed { &right } else { &children }).ok()?;
        shortest.fill(&mut tree, &[0]).ok()?;
        Some(Self::new(tree, node, 0))
    }
}

/// For each nonterminal, the fewest tokens that surround it in a sentence: at all, and with one terminal right after.
pub(crate) struct Contexts<'a> {
    grammar: &'a Grammar,
    best: Vec<[Option<Context>; 2]>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Context {
    length: usize,
    parent: Item,
    parent_is_followed: bool,
}

impl<'a> Contexts<'a> {
    /// `next` is the terminal, with whether it is the end marker.
    pub(crate) fn new(shortest: &Shortest<'a>, next: Option<(&Beginning, bool)>) -> Self {
        let grammar = shortest.grammar;
        let mut best = vec![[None; 2]; grammar.nonterminals().len()];
        let top = Context { length: 0, parent: Item::new(ProductionId::AUGMENTED, 0), parent_is_followed: false };
        let mut ready = BinaryHeap::from([Reverse((top, grammar.start(), false))]);
        ready.extend(next.filter(|&(_, is_end)| is_end).map(|_| Reverse((top, grammar.start(), true))));
        while let Some(Reverse((context, head, is_followed))) = ready.pop() {
            if *best[head.index()][usize::from(is_followed)].get_or_insert(context) != context {
                continue;
            }
            for &id in grammar.alternatives(head) {
                let body = &grammar.production(id).body;
                let Some(whole) = shortest.length(body) else { continue };
                for (dot, inner) in
                    body.iter().enumerate().filter_map(|(dot, symbol)| Some((dot, symbol.nonterminal()?)))
                {
                    let mut offer = |more: usize, follows| {
                        let longer = Context {
                            length: context.length + more,
                            parent: Item::new(id, dot),
                            parent_is_followed: is_followed,
                        };
                        ready.push(Reverse((longer, inner, follows)));
                    };
                    let around = whole.saturating_sub(shortest.length(&[inner.into()]).unwrap_or(0));
                    let after = || shortest.length(&body[dot + 1..]).unwrap_or(0);
                    if !is_followed {
                        offer(around, false);
                        let begun = next.and_then(|(beginning, _)| beginning.length(&body[dot + 1..]));
                        if let Some((length, _)) = begun {
                            offer((around + length).saturating_sub(after()), true);
                        }
                    } else if after() == 0 {
                        offer(around, true);
                    }
                }
            }
        }
        Self { grammar, best }
    }

    pub(crate) fn length(&self, inner: Nonterminal, is_followed: bool) -> Option<usize> {
        self.best[inner.index()][usize::from(is_followed)].map(|context| context.length)
    }

    /// From the start symbol down.
    pub(crate) fn spine(&self, inner: Nonterminal, is_followed: bool) -> Vec<Item> {
        let above = |context: &Context| {
            let head = self.grammar.production(context.parent.production()).head;
            self.best.get(head.index())?[usize::from(context.parent_is_followed)]
        };
        let upwards = std::iter::successors(self.best[inner.index()][usize::from(is_followed)], above);
        let mut spine: Vec<Item> = upwards.map(|context| context.parent).collect();
        spine.reverse();
        spine
    }
}
