//! Left recursion, cycles and useless symbols.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::sets::deriving;
use super::{Grammar, Nonterminal, ProductionId, Symbol};
use crate::bottomup::Item;
use crate::digraph::components;

/// For each nonterminal, the places in its productions that lead on to another. The dot stands before that other.
pub(crate) type Links = Vec<Vec<(Item, Nonterminal)>>;

impl Grammar {
    /// For each nonterminal, whether it derives a string of terminals.
    pub fn productive(&self) -> Vec<bool> {
        deriving(self, true)
    }

    /// For each nonterminal, whether it derives ε.
    pub fn nullable(&self) -> Vec<bool> {
        deriving(self, false)
    }

    /// For each nonterminal, whether the start symbol leads to it.
    pub fn reachable(&self) -> Vec<bool> {
        let mut reached = vec![false; self.nonterminals().len()];
        let mut pending = vec![self.start()];
        while let Some(head) = pending.pop() {
            if !std::mem::replace(&mut reached[head.index()], true) {
                for &id in self.alternatives(head) {
                    pending.extend(self.production(id).body.iter().filter_map(|symbol| symbol.nonterminal()));
                }
            }
        }
        reached
    }

    /// For each nonterminal, whether it is used in the derivation of some sentence.
    pub fn useful(&self) -> Vec<bool> {
        let productive = self.productive();
        let mut useful = vec![false; productive.len()];
        let mut pending = vec![self.start()];
        while let Some(head) = pending.pop() {
            if productive[head.index()] && !std::mem::replace(&mut useful[head.index()], true) {
                for &id in self.alternatives(head) {
                    let inner = self.production(id).body.iter().filter_map(|symbol| symbol.nonterminal());
                    if inner.clone().all(|inner| productive[inner.index()]) {
                        pending.extend(inner);
                    }
                }
            }
        }
        useful
    }

    /// One shortest chain `A ⇒ B … ⇒ A …` for each group of nonterminals that are left recursive through each other.
    ///
    /// Each item has its dot before the head of the next, and all before the dot can vanish.
    pub fn left_recursions(&self) -> Vec<Vec<Item>> {
        shortest_cycles(&self.links(false))
    }

    /// The first of [`Grammar::left_recursions`] that the start symbol leads to.
    pub fn reachable_left_recursion(&self) -> Option<Vec<Item>> {
        let reached = self.reachable();
        self.left_recursions().into_iter().find(|cycle| reached[self.production(cycle[0].production()).head.index()])
    }

    /// Chains like those for `A ⇒+ A`, where all after the dot can vanish too.
    pub(crate) fn cycles(&self) -> Vec<Vec<Item>> {
        shortest_cycles(&self.links(true))
    }

    pub(crate) fn links(&self, must_stand_alone: bool) -> Links {
        let nullable = self.nullable();
        let is_solid = |symbol: &Symbol| symbol.nonterminal().is_none_or(|inner| !nullable[inner.index()]);
        let mut links = vec![Vec::new(); nullable.len()];
        for (id, production) in self.productions() {
            let body = &production.body;
            let first = if must_stand_alone { body.iter().rposition(is_solid).unwrap_or(0) } else { 0 };
            let end = body.iter().position(is_solid).map_or(body.len(), |solid| solid + 1);
            let link = |dot: usize| Some((Item::new(id, dot), body[dot].nonterminal()?));
            links[production.head.index()].extend((first..end).filter_map(link));
        }
        links
    }
}

/// The strongly connected components, each after those that it leads to, and with whether it holds a cycle.
pub(crate) fn groups(links: &Links) -> Vec<(Vec<usize>, bool)> {
    let successors: Vec<Vec<usize>> = links.iter().map(|own| own.iter().map(|(_, to)| to.index()).collect()).collect();
    let with_flag = |mut group: Vec<usize>| {
        group.sort_unstable();
        let is_cyclic = group.len() > 1 || successors[group[0]].contains(&group[0]);
        (group, is_cyclic)
    };
    components(&successors).into_iter().map(with_flag).collect()
}

fn shortest_cycles(links: &Links) -> Vec<Vec<Item>> {
    let mut cyclic: Vec<Vec<usize>> =
        groups(links).into_iter().filter_map(|(group, is_cyclic)| is_cyclic.then_some(group)).collect();
    cyclic.sort_unstable();
    let cycle_through_first = |group: Vec<usize>| {
        let mut reached_by = FxHashMap::default();
        let mut queue = VecDeque::from([group[0]]);
        while let Some(from) = queue.pop_front() {
            for &(item, to) in links[from].iter().filter(|(_, to)| group.binary_search(&to.index()).is_ok()) {
                reached_by.entry(to.index()).or_insert_with(|| {
                    queue.push_back(to.index());
                    (item, from)
                });
            }
        }
        let backwards = std::iter::successors(Some(reached_by[&group[0]]), |&(_, from)| {
            (from != group[0]).then(|| reached_by[&from])
        });
        let mut cycle: Vec<Item> = backwards.map(|(item, _)| item).collect();
        cycle.reverse();
        cycle
    };
    cyclic.into_iter().map(cycle_through_first).collect()
}

/// For each nonterminal, the places where it is used. The dot stands before it.
pub(crate) fn uses(grammar: &Grammar) -> Vec<Vec<Item>> {
    let mut uses = vec![Vec::new(); grammar.nonterminals().len()];
    for id in (0..=grammar.productions().len()).map(ProductionId::new) {
        for (dot, symbol) in grammar.production(id).body.iter().enumerate() {
            if let Some(inner) = symbol.nonterminal() {
                uses[inner.index()].push(Item::new(id, dot));
            }
        }
    }
    uses
}
