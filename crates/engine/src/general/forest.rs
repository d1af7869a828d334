//! The trees in an Earley chart: counted without being listed, and made one at a time.

use std::fmt;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::Chart;
use super::earley::{Role, WORK};
use crate::Limit;
use crate::bottomup::Item;
use crate::grammar::{Grammar, Symbol, Tree};
use crate::parsing::{Budget, Outcome, Parse};

/// How many trees an input has. It prints as digits, or as `infinite`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TreeCount(Option<BigUint>);

impl TreeCount {
    /// Whether a cycle in the grammar gives endless trees.
    pub fn is_infinite(&self) -> bool {
        self.0.is_none()
    }

    /// The count, or `most` if that is less.
    pub fn at_most(&self, most: usize) -> usize {
        self.0.as_ref().and_then(|count| usize::try_from(count).ok()).map_or(most, |count| count.min(most))
    }
}

impl fmt::Display for TreeCount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Some(count) => count.fmt(f),
            None => f.write_str("infinite"),
        }
    }
}

/// One way in which an item's dot got over the symbol before it.
#[derive(Clone, Copy)]
struct Way {
    /// The same item with its dot one back.
    previous: usize,
    /// The complete item for the symbol, unless the symbol was in the input.
    child: Option<usize>,
}

const NODES: Limit = Limit::new(2_000_000, "nodes in a tree");

impl Chart {
    /// The oldest way comes first. It is made of earlier items only, so following first ways always ends.
    fn ways(&self, grammar: &Grammar, place: usize, budget: &mut Budget) -> Result<Vec<Way>, Limit> {
        let (own, set) = (self.items()[place], self.set_of(place));
        let Some(dot) = own.item.dot().checked_sub(1) else { return Ok(Vec::new()) };
        let before = Item::new(own.item.production(), dot);
        let way = |split, child| Some(Way { previous: self.find(grammar, split, before, own.origin())?, child });
        let symbol = before.next(grammar);
        let mut ways: Vec<Way> = set
            .checked_sub(1)
            .filter(|&last| self.input[last] == symbol)
            .and_then(|last| way(last, None))
            .into_iter()
            .collect();
        if let Some(Symbol::Nonterminal(head)) = symbol {
            let origin = |&child: &u32| self.items()[child as usize].origin();
            let children = self.with_role(grammar, set, Role::Completes(head));
            let children = &children[children.partition_point(|child| origin(child) < own.origin())..];
            // Right recursion has many children and few places where the item waited; left recursion, the reverse.
            let waits = self.places_of(grammar, before, own.origin());
            budget.spend(4 * children.len().min(waits.len()))?;
            if children.len() <= waits.len() {
                ways.extend(children.iter().filter_map(|child| way(origin(child), Some(*child as usize))));
            } else {
                for previous in waits.iter().map(|&previous| previous as usize) {
                    let split = self.set_of(previous);
                    let later = &children[children.partition_point(|child| origin(child) < split)..];
                    let starting = later.iter().take_while(|child| origin(child) == split);
                    ways.extend(starting.map(|&child| Way { previous, child: Some(child as usize) }));
                }
            }
        }
        ways.sort_by_key(|way| way.child.unwrap_or(0).max(way.previous));
        Ok(ways)
    }

    /// The number of trees of the whole input.
    pub fn count_trees(&self, grammar: &Grammar) -> Result<TreeCount, Limit> {
        let Some(root) = self.accepting(grammar) else { return Ok(TreeCount(Some(BigUint::ZERO))) };
        let mut budget = Budget::new(WORK);
        // `None` while an item's parts are being counted: to meet it again then is to be in a cycle.
        let mut counts = FxHashMap::<usize, Option<BigUint>>::default();
        let mut pending = vec![(root, None)];
        while let Some((place, ways)) = pending.pop() {
            match (ways, counts.get(&place)) {
                (None, Some(None)) => return Ok(TreeCount(None)),
                (None, Some(Some(_))) => {}
                (None, None) => {
                    counts.insert(place, None);
                    let ways = self.ways(grammar, place, &mut budget)?;
                    let parts: Vec<usize> =
                        ways.iter().flat_map(|way| way.child.into_iter().chain([way.previous])).collect();
                    pending.push((place, Some(ways)));
                    pending.extend(parts.into_iter().map(|part| (part, None)));
                }
                (Some(ways), _) => {
                    let mut sum = BigUint::from(ways.is_empty());
                    for way in ways {
                        let parts = way.child.into_iter().chain([way.previous]);
                        let product: BigUint = parts.filter_map(|part| counts[&part].as_ref()).product();
                        budget.spend(8 + product.bits() as usize / 64)?;
                        sum += product;
                    }
                    counts.insert(place, Some(sum));
                }
            }
        }
        Ok(TreeCount(counts.remove(&root).flatten()))
    }

    /// The tree with this number, from 0, if there are that many. It costs as much as making all before it.
    pub fn tree(&self, grammar: &Grammar, number: usize) -> Result<Option<Tree>, Limit> {
        let mut budget = Budget::new(WORK);
        // For each fork that is met, the way taken and the number of ways. They turn over like an odometer.
        let mut forks: Vec<(usize, usize)> = Vec::new();
        for _ in 0..number {
            self.follow(grammar, &mut forks, &mut budget)?;
            while forks.pop_if(|(taken, ways)| *taken + 1 == *ways).is_some() {}
            let Some((taken, _)) = forks.last_mut() else { return Ok(None) };
            *taken += 1;
        }
        self.follow(grammar, &mut forks, &mut budget)
    }

    /// The result in the form that other parsers give it, with the first tree.
    pub fn parse(&self, grammar: &Grammar) -> Result<Parse, Limit> {
        let mut parse = Parse::new(self.tree(grammar, 0)?.unwrap_or_default());
        parse.productions = parse.tree.leftmost();
        parse.errors.extend(self.error(grammar));
        parse.outcome = if parse.errors.is_empty() { Outcome::Accepted } else { Outcome::Rejected };
        Ok(parse)
    }

    fn follow(
        &self,
        grammar: &Grammar,
        forks: &mut Vec<(usize, usize)>,
        budget: &mut Budget,
    ) -> Result<Option<Tree>, Limit> {
        let Some(root) = self.accepting(grammar) else { return Ok(None) };
        let mut tree = Tree::seed(grammar.start());
        // An item, and the node of the first symbol of its body.
        let mut pending = vec![(root, 0)];
        let mut met = 0;
        while let Some((place, first_node)) = pending.pop() {
            budget.spend(20)?;
            NODES.check(tree.nodes().len())?;
            let ways = self.ways(grammar, place, budget)?;
            let mut taken = 0;
            if ways.len() > 1 {
                forks.extend((met == forks.len()).then_some((0, ways.len())));
                taken = forks[met].0;
                met += 1;
            }
            let Some(way) = ways.get(taken) else { continue };
            let node = first_node + self.items()[way.previous].item.dot();
            pending.push((way.previous, first_node));
            if let Some(child) = way.child {
                pending.push((child, tree.expand(grammar, node, self.items()[child].item.production()).start));
            }
        }
        tree.number_tokens();
        Ok(Some(tree))
    }
}
