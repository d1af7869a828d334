//! Searching backwards from a conflict for a stack on which its actions are right, and for their spines.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::Hash;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::Explainer;
use crate::Limit;
use crate::bottomup::{Automaton, Item, LrState};
use crate::grammar::{ProductionId, Shortest, Symbol, Terminal};

const PLACES: Limit = Limit::new(400_000, "places in the search for an input");

/// Where it comes from, and its symbol.
type Edge = (LrState, Symbol);

/// The automaton's edges backwards, and the shortest input that leads to each state.
pub(super) struct Paths {
    pub(super) sources: Vec<Vec<LrState>>,
    /// Its length, and its last edge.
    best: Vec<Option<(usize, Option<Edge>)>>,
}

impl Paths {
    pub(super) fn new(automaton: &Automaton, shortest: &Shortest) -> Self {
        let mut paths =
            Self { sources: vec![Vec::new(); automaton.state_count()], best: vec![None; automaton.state_count()] };
        let mut ready = BinaryHeap::from([Reverse((0, LrState::START, None))]);
        while let Some(Reverse((length, state, edge))) = ready.pop() {
            if paths.best[state.index()].is_none() {
                paths.best[state.index()] = Some((length, edge));
                for (symbol, to) in automaton.transitions(state) {
                    let Some(more) = shortest.length(&[symbol]) else { continue };
                    paths.sources[to.index()].push(state);
                    if paths.best[to.index()].is_none() {
                        ready.push(Reverse((length + more, to, Some((state, symbol)))));
                    }
                }
            }
        }
        paths
    }

    pub(super) fn distance(&self, state: LrState) -> Option<usize> {
        Some(self.best[state.index()]?.0)
    }

    pub(super) fn stack_to(&self, state: LrState) -> Option<Vec<Symbol>> {
        let backwards = std::iter::successors(self.best[state.index()]?.1, |(from, _)| self.best[from.index()]?.1);
        let mut stack: Vec<Symbol> = backwards.map(|(_, symbol)| symbol).collect();
        stack.reverse();
        Some(stack)
    }
}

/// Dijkstra's algorithm. `expand` adds a place's successors with their costs, and says whether the place is a goal.
/// The path comes back goal first.
fn cheapest_path<P: Clone + Eq + Hash + Ord>(
    starts: impl IntoIterator<Item = (usize, P)>,
    mut expand: impl FnMut(&P, &mut Vec<(usize, P)>) -> bool,
) -> Result<Option<Vec<P>>, Limit> {
    let mut settled = IndexMap::<P, Option<usize>, FxBuildHasher>::default();
    let mut ready: BinaryHeap<_> = starts.into_iter().map(|(cost, place)| Reverse((cost, None, place))).collect();
    let mut successors = Vec::new();
    while let Some(Reverse((cost, parent, place))) = ready.pop() {
        if settled.contains_key(&place) {
            continue;
        }
        let is_goal = expand(&place, &mut successors);
        let (own, _) = settled.insert_full(place, parent);
        if is_goal {
            let path = std::iter::successors(settled.get_index(own), |&(_, &parent)| settled.get_index(parent?));
            return Ok(Some(path.map(|(place, _)| place.clone()).collect()));
        }
        ready.extend(
            successors
                .drain(..)
                .filter(|(_, next)| !settled.contains_key(next))
                .map(|(more, next)| Reverse((cost + more, Some(own), next))),
        );
        PLACES.check(settled.len() + ready.len() / 4)?;
    }
    Ok(None)
}

impl Explainer<'_> {
    /// The items of a state whose dot stands before the head of `item`, each with what comes after that head.
    fn parents(&self, state: LrState, item: Item) -> impl Iterator<Item = (Item, &[Symbol])> {
        let head = Symbol::from(self.grammar.production(item.production()).head);
        self.items_before(state, head).iter().map(|&parent| (parent, parent.advanced().rest(self.grammar)))
    }

    /// The stack of a shortest input that leads to `state` and lets `on` follow the reduction by each of the items.
    ///
    /// Each item is followed outwards until something that begins with `on` comes after it. From there on any stack
    /// will do.
    pub(super) fn stack_allowing(
        &self,
        state: LrState,
        on: Terminal,
        complete: Vec<Item>,
    ) -> Result<Option<Vec<Symbol>>, Limit> {
        let beginning = self.shortest.beginning(on);
        let automaton = self.table.automaton();
        let entry = |state| automaton.origin(state).map(|(_, symbol)| symbol);
        let Some(distance) = self.paths.distance(state) else { return Ok(None) };
        // A state, the items that still want the token, and whether an edge was walked to get here.
        let path = cheapest_path([(0, (state, complete, false))], |(state, open, _), successors| {
            if let Some(position) = open.iter().position(|item| item.dot() == 0) {
                let others = || [&open[..position], &open[position + 1..]].concat();
                if open[position].production() == ProductionId::AUGMENTED && on == self.grammar.end() {
                    successors.push((0, (*state, others(), false)));
                }
                for (parent, after) in self.parents(*state, open[position]) {
                    if beginning.length(after).is_some() {
                        successors.push((0, (*state, others(), false)));
                    }
                    if self.shortest.length(after) == Some(0) {
                        successors.push((0, (*state, [others(), vec![parent]].concat(), false)));
                    }
                }
            } else if let Some(symbol) = entry(*state).filter(|_| !open.is_empty()) {
                // The cost is what the detour adds to the shortest way from the start.
                let (length, here) =
                    (self.shortest.length(&[symbol]).unwrap_or(0), self.paths.distance(*state).unwrap_or(distance));
                let back: Vec<Item> = open.iter().map(|item| Item::new(item.production(), item.dot() - 1)).collect();
                let step = |&from: &LrState| {
                    Some(((self.paths.distance(from)? + length).saturating_sub(here), (from, back.clone(), true)))
                };
                successors.extend(self.paths.sources[state.index()].iter().filter_map(step));
            }
            open.is_empty()
        })?;
        Ok(path.and_then(|path| {
            let mut stack = self.paths.stack_to(path[0].0)?;
            stack.extend(path.windows(2).filter(|pair| pair[0].2).filter_map(|pair| entry(pair[1].0)));
            Some(stack)
        }))
    }

    /// A spine over this stack that ends in one of the items, with little to come. `next` must be able to follow it.
    pub(super) fn spine(&self, stack: &[Symbol], items: &[Item], next: Option<Terminal>) -> Option<Vec<Item>> {
        let states: Vec<LrState> = self.table.automaton().path(LrState::START, stack).collect();
        let beginning = next.map(|on| self.shortest.beginning(on));
        // An item, the height of the stack at its dot, and whether `next` has yet to be found.
        let start =
            |&item: &Item| Some((self.shortest.length(item.rest(self.grammar))?, (item, stack.len(), next.is_some())));
        let path = cheapest_path(items.iter().filter_map(start), |&(item, height, is_wanting), successors| {
            let Some(base) = height.checked_sub(item.dot()) else { return false };
            for (parent, after) in self.parents(states[base], item) {
                let plain = self
                    .shortest
                    .length(after)
                    .filter(|&length| !is_wanting || length == 0)
                    .map(|length| (length, is_wanting));
                let begun = beginning
                    .as_ref()
                    .filter(|_| is_wanting)
                    .and_then(|beginning| beginning.length(after))
                    .map(|(length, _)| (length, false));
                successors.extend(
                    plain
                        .into_iter()
                        .chain(begun)
                        .map(|(length, is_wanting)| (1 + 8 * length, (parent, base, is_wanting))),
                );
            }
            item.production() == ProductionId::AUGMENTED && (!is_wanting || next == Some(self.grammar.end()))
        });
        Some(path.ok()??.into_iter().map(|(item, ..)| item).collect())
    }
}
