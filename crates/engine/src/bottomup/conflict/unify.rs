//! Searching for one sentential form with a tree for each action, after Isradisaikul and Myers.
//!
//! Two parsers start from the clashing items and work outwards. They must agree on the stack to the left and on the
//! symbols to the right. The search succeeds when both have completed the same nonterminal over the same stretch.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

use super::{Explainer, marked};
use crate::Limit;
use crate::bottomup::{Item, LrState};
use crate::grammar::{Example, Nonterminal, ProductionId, Symbol, Terminal, TerminalSet};

/// About a tenth of a second.
const ATTEMPTS: Limit = Limit::new(60_000, "attempts to find an ambiguous sentence");

/// Longer forms explain nothing.
const SYMBOLS: Limit = Limit::new(40, "symbols in an ambiguous form");

/// One of the two parsers.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Parser {
    /// The head of its outermost item, and how many symbols of the stack that covers.
    head: Nonterminal,
    depth: usize,
    /// What that item still needs, last first.
    ahead: Vec<Symbol>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Attempt {
    parsers: [Parser; 2],
    /// As much of the stack as is known, top first.
    stack: Vec<Symbol>,
    /// The states that can lie below that, as a position in [`Search::bottoms`].
    bottom: usize,
    /// Whether the conflict's token has been read.
    has_read: bool,
}

#[derive(Clone, Copy)]
enum Deed {
    Begin([Item; 2]),
    /// A parser goes out to this item.
    Rise(usize, Item),
    Expand(usize, ProductionId),
    /// Both take their next symbol as a leaf.
    Agree,
}

struct Search<'a> {
    explainer: &'a Explainer<'a>,
    on: Terminal,
    bottoms: IndexSet<Vec<LrState>, FxBuildHasher>,
    /// Each with the attempt that it came from.
    attempts: IndexMap<Attempt, (usize, Deed), FxBuildHasher>,
    /// By estimate; with the cost so far.
    ready: BinaryHeap<Reverse<(usize, usize, usize)>>,
    is_cut_short: bool,
}

impl Explainer<'_> {
    /// `Ok(None)` if the search ran out of things to try.
    pub(super) fn unify(
        &self,
        state: LrState,
        on: Terminal,
        items: [&[Item]; 2],
    ) -> Result<Option<[Example; 2]>, Limit> {
        let mut search = Search {
            explainer: self,
            on,
            bottoms: IndexSet::default(),
            attempts: IndexMap::default(),
            ready: BinaryHeap::new(),
            is_cut_short: false,
        };
        search.bottoms.insert(vec![state]);
        let idle = Parser { head: self.grammar.start(), depth: 0, ahead: Vec::new() };
        let nothing = Attempt { parsers: [idle.clone(), idle], stack: Vec::new(), bottom: 0, has_read: false };
        for (&first, &second) in items[0].iter().flat_map(|first| items[1].iter().map(move |second| (first, second))) {
            let begun = search.taking(&nothing, 0, first, 0).and_then(|attempt| search.taking(&attempt, 1, second, 0));
            search.offer(begun, 0, (0, Deed::Begin([first, second])));
        }
        while let Some(Reverse((_, cost, number))) = search.ready.pop() {
            ATTEMPTS.check(search.attempts.len())?;
            let attempt =
                search.attempts.get_index(number).map(|(attempt, _)| attempt.clone()).expect("it was offered");
            if attempt.has_read && attempt.parsers[0] == attempt.parsers[1] && attempt.parsers[0].ahead.is_empty() {
                if let Some(examples) = search.examples(number, &attempt) {
                    return Ok(Some(examples));
                }
            } else {
                search.advance(&attempt, cost, number);
            }
        }
        if search.is_cut_short { Err(SYMBOLS) } else { Ok(None) }
    }
}

impl Search<'_> {
    fn advance(&mut self, attempt: &Attempt, cost: usize, number: usize) {
        let grammar = self.explainer.grammar;
        let [first, second] = &attempt.parsers;
        let (Some(&left), Some(&right)) = (first.ahead.last(), second.ahead.last()) else {
            let side = usize::from(!first.ahead.is_empty() || (second.ahead.is_empty() && second.depth < first.depth));
            for &parent in self.explainer.shortest.uses.get(attempt.parsers[side].head.index()).into_iter().flatten() {
                let risen = self.taking(attempt, side, parent, 1);
                self.offer(risen, cost + 1, (number, Deed::Rise(side, parent)));
            }
            return;
        };
        if left == right && (attempt.has_read || left == self.on.into()) {
            let mut agreed = Attempt { has_read: true, ..attempt.clone() };
            agreed.parsers.iter_mut().for_each(|parser| parser.ahead.truncate(parser.ahead.len() - 1));
            return self.offer(Some(agreed), cost + 1, (number, Deed::Agree));
        }
        for (side, symbol) in [left, right].into_iter().enumerate() {
            for &id in symbol.nonterminal().map_or(&[][..], |head| grammar.alternatives(head)) {
                let mut expanded = attempt.clone();
                expanded.parsers[side].ahead.pop();
                expanded.parsers[side].ahead.extend(grammar.production(id).body.iter().rev());
                let is_productive = self.explainer.shortest.length(&grammar.production(id).body).is_some();
                self.offer(is_productive.then_some(expanded), cost + 1, (number, Deed::Expand(side, id)));
            }
        }
    }

    /// The attempt with a parser in `item`, having passed `passed` symbols after the dot. `None` if no stack fits.
    fn taking(&mut self, attempt: &Attempt, side: usize, item: Item, passed: usize) -> Option<Attempt> {
        let Explainer { grammar, shortest, paths, table, .. } = self.explainer;
        let production = grammar.production(item.production());
        let (before, known) =
            (production.body[..item.dot()].iter().rev(), &attempt.stack[attempt.parsers[side].depth..]);
        shortest.length(&production.body).filter(|_| before.clone().zip(known).all(|(own, other)| own == other))?;

        let mut bottom = self.bottoms[attempt.bottom].clone();
        for &symbol in before.clone().skip(known.len()) {
            bottom.retain(|&state| table.automaton().origin(state).is_some_and(|(_, entry)| entry == symbol));
            bottom = bottom.iter().flat_map(|state| &paths.sources[state.index()]).copied().collect();
            bottom.sort_unstable();
            bottom.dedup();
        }
        let is_whole = item.production() == ProductionId::AUGMENTED;
        if item.dot() >= known.len() {
            bottom.retain(|&state| {
                if is_whole {
                    state == LrState::START
                } else {
                    table.automaton().goto(state, production.head).is_some()
                }
            });
        }
        if bottom.is_empty() || (is_whole && item.dot() < known.len()) {
            return None;
        }
        let mut taken = Attempt { bottom: self.bottoms.insert_full(bottom).0, ..attempt.clone() };
        taken.stack.extend(before.skip(known.len()));
        let ahead = is_whole
            .then_some(grammar.end().into())
            .into_iter()
            .chain(item.rest(grammar)[passed..].iter().rev().copied());
        taken.parsers[side] =
            Parser { head: production.head, depth: attempt.parsers[side].depth + item.dot(), ahead: ahead.collect() };
        Some(taken)
    }

    fn offer(&mut self, attempt: Option<Attempt>, cost: usize, origin: (usize, Deed)) {
        let Some(attempt) = attempt.filter(|attempt| self.can_agree(attempt) && !self.attempts.contains_key(attempt))
        else {
            return;
        };
        let [first, second] = &attempt.parsers;
        let size = attempt.stack.len() + first.ahead.len() + second.ahead.len();
        if SYMBOLS.check(size).is_err() {
            self.is_cut_short = true;
            return;
        }
        self.ready.push(Reverse((cost + 2 * size, cost, self.attempts.len())));
        self.attempts.insert(attempt, origin);
    }

    /// Whether the two can read the same token next.
    fn can_agree(&self, attempt: &Attempt) -> bool {
        let (grammar, sets) = (self.explainer.grammar, self.explainer.sets);
        let [first, second] = attempt.parsers.each_ref().map(|parser| {
            let vanishes = sets.all_nullable(&parser.ahead) && parser.head != grammar.augmented_start();
            let mut next = if vanishes { sets.follow(parser.head).clone() } else { TerminalSet::new(grammar) };
            let solid = parser.ahead.iter().rposition(|&symbol| !sets.is_nullable(symbol)).unwrap_or(0);
            parser.ahead[solid..].iter().for_each(|&symbol| sets.prepend(symbol, &mut next));
            next
        });
        let is_over = attempt.has_read && attempt.parsers.iter().all(|parser| parser.ahead.is_empty());
        is_over || first.intersection(&second).any(|next| attempt.has_read || next == self.on)
    }

    /// Replays the deeds into two trees, inside a shortest context for the nonterminal that they share.
    fn examples(&self, mut number: usize, attempt: &Attempt) -> Option<[Example; 2]> {
        let explainer = self.explainer;
        let mut deeds = Vec::new();
        let begun = loop {
            match self.attempts[number] {
                (_, Deed::Begin(items)) => break items,
                (earlier, deed) => {
                    deeds.push(deed);
                    number = earlier;
                }
            }
        };
        let bottom =
            self.bottoms[attempt.bottom].iter().copied().min_by_key(|&state| explainer.paths.distance(state))?;
        let example = |side: usize| {
            let risen = deeds.iter().filter_map(|deed| {
                if let &Deed::Rise(own, item) = deed { (own == side).then_some(item) } else { None }
            });
            let inner: Vec<Item> = risen.chain([begun[side]]).collect();
            let shared = Item::new(
                explainer
                    .grammar
                    .alternatives(attempt.parsers[0].head)
                    .iter()
                    .copied()
                    .find(|&id| explainer.shortest.length(&explainer.grammar.production(id).body).is_some())?,
                0,
            );
            let mut spine = explainer.spine(&explainer.paths.stack_to(bottom)?, &[shared], None)?;
            spine.pop();
            spine.extend(inner);
            let (mut tree, node, mut ahead) = explainer.grow(&spine)?;
            ahead.reverse();
            for deed in deeds.iter().rev() {
                match *deed {
                    Deed::Agree => drop(ahead.pop()),
                    Deed::Expand(own, id) if own == side => {
                        let open = ahead.pop()?;
                        ahead.extend(tree.expand(explainer.grammar, open, id).rev());
                    }
                    _ => {}
                }
            }
            Some(marked(tree, node, begun[side].dot()))
        };
        Some([example(0)?, example(1)?])
    }
}
