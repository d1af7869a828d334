//! Why a cell of an LR table has several actions, shown by example.
//!
//! A *spine* is a chain of items from `S' → • S` down, each with its dot before the head of the next. What stands
//! before the dots is the parser's stack, and what stands after them is still to come.

mod prefix;
mod unify;

use std::cell::OnceCell;

use self::prefix::Paths;
use super::{Action, Item, LrMethod, LrState, LrTable};
use crate::Silent;
use crate::grammar::{Example, Grammar, ProductionId, Sets, Shortest, Symbol, Terminal, Tree, grow_spine};

/// A cell's actions are compared in pairs, so only this many take part.
const MOST_ACTIONS: usize = 8;
/// The pairs of one cell that are searched for a sentence with two trees.
const MOST_SEARCHES: usize = 6;

/// What is behind a conflict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ConflictCause {
    /// One sentence has a tree for each action.
    Ambiguity,
    /// LR(0) reduces on a token that never follows the head.
    NoLookahead,
    /// The token can follow the head, but never in this state.
    CoarseFollow,
    /// Each action is right after some stack, but no stack has both: LR(1) keeps them in different states.
    Merge,
    /// One stack and one token allow both, so LR(1) has the conflict too. No sentence with two trees was found.
    MoreLookahead {
        /// Whether the search for such a sentence stopped at its bound.
        search_stopped: bool,
    },
    /// One of the actions belongs to productions that derive no sentence.
    Useless,
    /// The search stopped at its bound before it could tell.
    Unknown,
}

/// One action of a conflict.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Side {
    /// The action.
    pub action: Action,
    /// The items that ask for it.
    pub items: Vec<Item>,
    /// A derivation in which it is the right move, if there is one. Its leaves may be nonterminals.
    pub example: Option<Example>,
    /// The same with every leaf expanded as briefly as it can be.
    pub sentence: Option<Vec<Terminal>>,
}

/// A conflict, explained.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Explanation {
    /// The two actions of the cell that are hardest to tell apart.
    pub sides: Vec<Side>,
    /// Its other actions, without examples.
    pub others: Vec<Side>,
    /// The stack after `input`.
    pub stack: Vec<Symbol>,
    /// A shortest input after which the parser can be in the state, with both actions open if any input leaves them so.
    pub input: Option<Vec<Terminal>>,
    /// Why.
    pub cause: ConflictCause,
}

impl Explanation {
    /// The sentence that has both trees.
    pub fn ambiguous_sentence(&self) -> Option<&[Terminal]> {
        self.sides.first()?.sentence.as_deref().filter(|_| self.cause == ConflictCause::Ambiguity)
    }
}

/// Explains the conflicts of one table.
pub struct Explainer<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    table: &'a LrTable,
    shortest: Shortest<'a>,
    paths: Paths,
    /// Each state's items, sorted by the symbol after the dot.
    items: Vec<OnceCell<Vec<Item>>>,
}

impl<'a> Explainer<'a> {
    /// Does the work that all conflicts share.
    pub fn new(grammar: &'a Grammar, sets: &'a Sets, table: &'a LrTable) -> Self {
        let shortest = Shortest::new(grammar);
        let paths = Paths::new(table.automaton(), &shortest);
        Self { grammar, sets, table, shortest, paths, items: vec![OnceCell::new(); table.automaton().state_count()] }
    }

    /// Explains a cell with several candidates, and searches for a sentence that has two of them.
    pub fn explain(&self, state: LrState, on: Terminal) -> Explanation {
        let mut pairs = self.pairs(state, on);
        let is_open = |pair: &&mut Explanation| matches!(pair.cause, ConflictCause::MoreLookahead { .. });
        for pair in pairs.iter_mut().filter(is_open).take(MOST_SEARCHES) {
            match self.unify(state, on, [&pair.sides[0].items, &pair.sides[1].items]) {
                Ok(Some(examples)) => {
                    pair.sides
                        .iter_mut()
                        .zip(examples)
                        .for_each(|(side, example)| self.illustrate(side, Some(example)));
                    pair.cause = ConflictCause::Ambiguity;
                    break;
                }
                outcome => pair.cause = ConflictCause::MoreLookahead { search_stopped: outcome.is_err() },
            }
        }
        deepest(pairs)
    }

    /// The quick part of [`Explainer::explain`]: an input that reaches the cell, and a derivation for two actions.
    pub fn reach(&self, state: LrState, on: Terminal) -> Explanation {
        deepest(self.pairs(state, on))
    }

    /// An explanation for each pair of the cell's actions, or one for a cell that has no pair.
    fn pairs(&self, state: LrState, on: Terminal) -> Vec<Explanation> {
        let side = |action| {
            let complete = |id| vec![Item::new(id, self.grammar.production(id).body.len())];
            let items = match action {
                Action::Shift(_) => self.items_before(state, on.into()).to_vec(),
                Action::Reduce(id) => complete(id),
                Action::Accept => complete(ProductionId::AUGMENTED),
            };
            Side { action, items, example: None, sentence: None }
        };
        let mut actions = self.table.entry(self.grammar, state, on).actions;
        if actions.len() < 2 {
            actions = self.table.candidates(self.grammar, state, on);
        }
        let all: Vec<Side> = actions.into_iter().map(side).collect();
        if all.len() < 2 {
            return vec![self.compare(state, on, all, Vec::new())];
        }
        let pair = |(first, second): (usize, usize)| {
            let mut others = all.clone();
            let later = others.remove(second);
            self.compare(state, on, vec![others.remove(first), later], others)
        };
        let positions =
            (1..all.len().min(MOST_ACTIONS)).flat_map(|second| (0..second).map(move |first| (first, second)));
        positions.map(pair).collect()
    }

    fn compare(&self, state: LrState, on: Terminal, mut sides: Vec<Side>, others: Vec<Side>) -> Explanation {
        let reducing = |side: &Side| side.items.first().copied().filter(|item| item.next(self.grammar).is_none());

        let shared = self.stack_allowing(state, on, sides.iter().filter_map(reducing).collect());
        for side in &mut sides {
            let own = || self.stack_allowing(state, on, reducing(side).into_iter().collect()).ok().flatten();
            let spine = shared
                .clone()
                .ok()
                .flatten()
                .or_else(own)
                .and_then(|stack| self.spine(&stack, &side.items, reducing(side).map(|_| on)));
            self.illustrate(side, spine.and_then(|spine| self.example(&spine, on)));
        }
        let is_valid = |side: &Side| side.example.is_some();
        let can_follow = |id| self.sets.follow(self.grammar.production(id).head).contains(on);
        let never_follows = |side: &Side| matches!(side.action, Action::Reduce(id) if !can_follow(id));
        let cause = match (&shared, sides.iter().all(is_valid)) {
            (Err(_), _) => ConflictCause::Unknown,
            (Ok(Some(_)), true) => ConflictCause::MoreLookahead { search_stopped: true },
            (Ok(None), true) => ConflictCause::Merge,
            (Ok(None), false) if sides.iter().any(never_follows) => ConflictCause::NoLookahead,
            (Ok(None), false) if self.table.method() < LrMethod::Lalr1 && self.paths.distance(state).is_some() => {
                ConflictCause::CoarseFollow
            }
            (Ok(_), false) => ConflictCause::Useless,
        };
        let stack = shared.ok().flatten().or_else(|| self.paths.stack_to(state)).unwrap_or_default();
        let input = self.paths.distance(state).and_then(|_| self.spell(&stack));
        Explanation { sides, others, stack, input, cause }
    }

    /// The items of a state whose dot stands before the symbol.
    fn items_before(&self, state: LrState, symbol: Symbol) -> &[Item] {
        let next = |item: &Item| item.next(self.grammar);
        let items = self.items[state.index()].get_or_init(|| {
            let items = self.table.automaton().items(self.grammar, self.sets, state, &mut Silent);
            let mut items: Vec<Item> = items.into_iter().map(|(item, _)| item).collect();
            items.sort_by_key(next);
            items
        });
        let rest = &items[items.partition_point(|item| next(item) < Some(symbol))..];
        &rest[..rest.partition_point(|item| next(item) == Some(symbol))]
    }

    fn illustrate(&self, side: &mut Side, example: Option<Example>) {
        side.sentence = example.as_ref().and_then(|example| self.spell(&example.tree.form()));
        side.example = example;
    }

    /// A shortest string that the symbols derive.
    fn spell(&self, symbols: &[Symbol]) -> Option<Vec<Terminal>> {
        let mut string = Vec::new();
        for &symbol in symbols {
            let mut tree = Tree::seed(symbol);
            self.shortest.fill(&mut tree, &[0]).ok()?;
            string.extend(tree.form().into_iter().map(Symbol::terminal).collect::<Option<Vec<_>>>()?);
        }
        Some(string)
    }

    /// The tree of a spine, the node of its last item, and the open nodes after that item's dot.
    fn grow(&self, spine: &[Item]) -> Option<(Tree, Option<usize>, Vec<usize>)> {
        let (last, above) = spine.split_last()?;
        let mut tree = Tree::seed(self.grammar.start());
        if last.production() == ProductionId::AUGMENTED {
            return Some((tree, None, Vec::new()));
        }
        let (right, node) = grow_spine(self.grammar, &mut tree, above);
        let ahead = tree.expand(self.grammar, node, last.production()).skip(last.dot()).chain(right).collect();
        Some((tree, Some(node), ahead))
    }

    fn example(&self, spine: &[Item], on: Terminal) -> Option<Example> {
        let (mut tree, node, ahead) = self.grow(spine)?;
        self.shortest.beginning(on).expose(&mut tree, &ahead).ok()?;
        Some(marked(tree, node, spine.last()?.dot()))
    }
}

/// The first of the pairs whose cause is hardest to remove, since the conflict stays for as long as any pair does.
fn deepest(pairs: Vec<Explanation>) -> Explanation {
    let depth = |pair: &Explanation| match pair.cause {
        ConflictCause::Useless => 0,
        ConflictCause::NoLookahead => 1,
        ConflictCause::CoarseFollow => 2,
        ConflictCause::Merge => 3,
        ConflictCause::Unknown => 4,
        ConflictCause::MoreLookahead { search_stopped } => 5 + u8::from(search_stopped),
        ConflictCause::Ambiguity => 7,
    };
    let mut deepest = pairs.into_iter().rev().max_by_key(depth).expect("there is always an explanation");
    if deepest.sides.len() + deepest.others.len() > MOST_ACTIONS {
        deepest.cause = match deepest.cause {
            ConflictCause::Ambiguity => ConflictCause::Ambiguity,
            ConflictCause::MoreLookahead { .. } => ConflictCause::MoreLookahead { search_stopped: true },
            _ => ConflictCause::Unknown,
        };
    }
    deepest
}

/// Without a node, the place is after the start symbol, where the parser accepts.
fn marked(tree: Tree, node: Option<usize>, dot: usize) -> Example {
    match node {
        Some(node) => Example::new(tree, node, dot),
        None => Example { position: 1, ..Example::new(tree, 0, 0) },
    }
}
