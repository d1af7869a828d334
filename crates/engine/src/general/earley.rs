//! Earley's parser: for each position, every item that the input so far allows.

use std::ops::Range;
use std::sync::OnceLock;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::bottomup::Item;
use crate::grammar::{Grammar, Nonterminal, ProductionId, Symbol};
use crate::parsing::{Budget, SyntaxError};
use crate::{Limit, Recorder, Silent};

const TOKENS: Limit = Limit::new(5_000, "input tokens for Earley's parser");
const ITEMS: Limit = Limit::new(16_000_000, "Earley items");
pub(super) const WORK: Limit = Limit::new(120_000_000, "steps of Earley's parser");

/// An item, and where its production began.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct EarleyItem {
    /// The production and the dot.
    pub item: Item,
    origin: u32,
}

impl EarleyItem {
    /// The number of the set in which it was predicted.
    pub fn origin(self) -> usize {
        self.origin as usize
    }

    fn advanced(self) -> Self {
        Self { item: self.item.advanced(), ..self }
    }
}

/// Why an item was added. There is one for each item, and it refers to earlier items by their place in the chart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// It is `S' → • S`.
    Start,
    /// This item has its dot before the head.
    Predict(u32),
    /// This item had its dot before the token.
    Scan(u32),
    /// The first item is complete, and the second was waiting for its head.
    Complete(u32, u32),
}

/// What an item is looked up by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Role {
    Waits(Symbol),
    Completes(Nonterminal),
}

/// The item sets for one input, one after another in one list.
///
/// ```
/// use parsewalk_engine::Silent;
/// use parsewalk_engine::general::Chart;
/// use parsewalk_engine::grammar::{Grammar, Rule, Word};
///
/// let (s, a) = (Word::Nonterminal("S".into()), Word::Terminal("a".into()));
/// let grammar = Grammar::new("S", &[Rule::new("S", vec![s.clone(), s]), Rule::new("S", vec![a])], &[]);
/// let chart = Chart::new(&grammar, &[grammar.terminal_named("a").map(Into::into); 4], &mut Silent)?;
/// assert_eq!(chart.count_trees(&grammar)?.to_string(), "5");
/// # Ok::<(), parsewalk_engine::Limit>(())
/// ```
#[derive(Clone, Debug)]
pub struct Chart {
    pub(super) input: Vec<Option<Symbol>>,
    items: Vec<EarleyItem>,
    /// Where each set begins, and where the last ends.
    starts: Vec<usize>,
    /// Each set's places, sorted by role, origin and item.
    sorted: Vec<u32>,
    /// How many of each set's items are incomplete. They sort first, and are few even where the others are thousands.
    incomplete: Vec<usize>,
    /// The places of each item that waits for a nonterminal. Only trees need them.
    waits: OnceLock<FxHashMap<EarleyItem, Vec<u32>>>,
    work: usize,
}

impl Chart {
    /// Parses a sentence or a sentential form. The chart ends at the first set that would be empty.
    pub fn new(
        grammar: &Grammar,
        input: &[Option<Symbol>],
        recorder: &mut impl Recorder<Cause>,
    ) -> Result<Self, Limit> {
        Self::build(grammar, input, 0, recorder)
    }

    /// The chart of a shift-reduce parser whose stack holds the first `stacked` symbols of `form`. No production can
    /// end below the top of the stack, so the chart accepts exactly if that parser can still do so.
    pub fn resuming(grammar: &Grammar, form: &[Option<Symbol>], stacked: usize) -> Result<Self, Limit> {
        Self::build(grammar, form, stacked, &mut Silent)
    }

    fn build(
        grammar: &Grammar,
        input: &[Option<Symbol>],
        stacked: usize,
        recorder: &mut impl Recorder<Cause>,
    ) -> Result<Self, Limit> {
        TOKENS.check(input.len())?;
        let mut chart = Self {
            input: input.to_vec(),
            items: Vec::new(),
            starts: vec![0],
            sorted: Vec::new(),
            incomplete: Vec::new(),
            waits: OnceLock::new(),
            work: 0,
        };
        let mut budget = Budget::new(WORK);
        let mut new = vec![(EarleyItem { item: Item::new(ProductionId::AUGMENTED, 0), origin: 0 }, Cause::Start)];
        let mut present = FxHashSet::default();
        // In the current set: who waits for each nonterminal, and which have been completed from no input.
        let mut waiting = FxHashMap::<Nonterminal, Vec<u32>>::default();
        let mut vanished = FxHashMap::<Nonterminal, u32>::default();

        while !new.is_empty() {
            let set = chart.set_count();
            for place in chart.items.len().. {
                chart.work += new.len();
                budget.spend(new.len())?;
                for (item, cause) in new.drain(..).filter(|&(item, _)| present.insert(item)) {
                    chart.items.push(item);
                    recorder.record(|| cause);
                }
                let Some(&current) = chart.items.get(place) else { break };
                let complete =
                    |child: u32, parent: u32| (chart.items[parent as usize].advanced(), Cause::Complete(child, parent));
                let place = place as u32;
                match role(grammar, current) {
                    Role::Waits(Symbol::Terminal(_)) => {}
                    Role::Waits(Symbol::Nonterminal(wanted)) => {
                        let others = waiting.entry(wanted).or_default();
                        if others.is_empty() {
                            let predict = |&id| {
                                (EarleyItem { item: Item::new(id, 0), origin: set as u32 }, Cause::Predict(place))
                            };
                            new.extend(grammar.alternatives(wanted).iter().map(predict));
                        }
                        others.push(place);
                        new.extend(vanished.get(&wanted).map(|&child| complete(child, place)));
                    }
                    Role::Completes(_) if set < stacked => {}
                    Role::Completes(head) if current.origin() == set => {
                        vanished.entry(head).or_insert(place);
                        new.extend(waiting.get(&head).into_iter().flatten().map(|&parent| complete(place, parent)));
                    }
                    Role::Completes(head) => {
                        let parents = chart.with_role(grammar, current.origin(), Role::Waits(head.into()));
                        new.extend(parents.iter().map(|&parent| complete(place, parent)));
                    }
                }
            }
            ITEMS.check(chart.items.len())?;
            chart.close_set(grammar);
            present.clear();
            waiting.clear();
            vanished.clear();
            if let Some(&Some(token)) = input.get(set) {
                let mut scanning = chart.with_role(grammar, set, Role::Waits(token)).to_vec();
                scanning.sort_unstable();
                new.extend(
                    scanning.into_iter().map(|place| (chart.items[place as usize].advanced(), Cause::Scan(place))),
                );
            }
        }
        Ok(chart)
    }

    fn close_set(&mut self, grammar: &Grammar) {
        let first = self.sorted.len();
        let mut keyed: Vec<_> =
            (first..self.items.len()).map(|place| (key(grammar, self.items[place]), place as u32)).collect();
        // Completions come with falling origins, a run that a merge sort takes whole.
        keyed.sort();
        self.incomplete.push(keyed.partition_point(|((role, ..), _)| matches!(role, Role::Waits(_))));
        self.sorted.extend(keyed.into_iter().map(|(_, place)| place));
        self.starts.push(self.items.len());
    }

    /// The places of a set's items with one role, by origin.
    pub(super) fn with_role(&self, grammar: &Grammar, set: usize, wanted: Role) -> &[u32] {
        let (incomplete, complete) = self.sorted[self.set(set)].split_at(self.incomplete[set]);
        let places = if matches!(wanted, Role::Waits(_)) { incomplete } else { complete };
        let role_at = |&place: &u32| role(grammar, self.items[place as usize]);
        let rest = &places[places.partition_point(|place| role_at(place) < wanted)..];
        &rest[..rest.partition_point(|place| role_at(place) == wanted)]
    }

    pub(super) fn find(&self, grammar: &Grammar, set: usize, item: Item, origin: usize) -> Option<usize> {
        let (places, wanted) = (&self.sorted[self.set(set)], key(grammar, EarleyItem { item, origin: origin as u32 }));
        let found = places.binary_search_by_key(&wanted, |&place| key(grammar, self.items[place as usize])).ok()?;
        Some(places[found] as usize)
    }

    /// Where an item that waits for a nonterminal stands, in all the sets that have it.
    pub(super) fn places_of(&self, grammar: &Grammar, item: Item, origin: usize) -> &[u32] {
        let waits = self.waits.get_or_init(|| {
            let mut waits = FxHashMap::<EarleyItem, Vec<u32>>::default();
            for (place, &own) in self.items.iter().enumerate() {
                if let Role::Waits(Symbol::Nonterminal(_)) = role(grammar, own) {
                    waits.entry(own).or_default().push(place as u32);
                }
            }
            waits
        });
        waits.get(&EarleyItem { item, origin: origin as u32 }).map_or(&[], Vec::as_slice)
    }

    /// Every item, in the order in which they were added.
    pub fn items(&self) -> &[EarleyItem] {
        &self.items
    }

    /// The number of sets.
    pub fn set_count(&self) -> usize {
        self.starts.len() - 1
    }

    /// The places of a set's items.
    pub fn set(&self, number: usize) -> Range<usize> {
        self.starts[number]..self.starts[number + 1]
    }

    /// The set that holds the item at a place.
    pub fn set_of(&self, place: usize) -> usize {
        self.starts.partition_point(|&start| start <= place) - 1
    }

    /// How many times an item was offered to a set.
    pub fn work(&self) -> usize {
        self.work
    }

    /// The place of `S' → S •` after the whole input, if the input is accepted.
    pub fn accepting(&self, grammar: &Grammar) -> Option<usize> {
        self.finished_in(grammar, Some(self.input.len()).filter(|&last| last < self.set_count())?)
    }

    fn finished_in(&self, grammar: &Grammar, set: usize) -> Option<usize> {
        self.find(grammar, set, Item::new(ProductionId::AUGMENTED, 1), 0)
    }

    /// Where the input goes wrong, unless it is accepted.
    pub fn error(&self, grammar: &Grammar) -> Option<SyntaxError> {
        let position = self.accepting(grammar).map_or(Some(self.set_count() - 1), |_| None)?;
        let is_awaited =
            |&terminal: &_| !self.with_role(grammar, position, Role::Waits(Symbol::Terminal(terminal))).is_empty();
        let expected =
            grammar.terminals().filter(is_awaited).chain(self.finished_in(grammar, position).map(|_| grammar.end()));
        Some(SyntaxError { position, expected: expected.collect(), repair: None })
    }
}

fn role(grammar: &Grammar, EarleyItem { item, .. }: EarleyItem) -> Role {
    item.next(grammar).map_or_else(|| Role::Completes(grammar.production(item.production()).head), Role::Waits)
}

fn key(grammar: &Grammar, item: EarleyItem) -> (Role, u32, Item) {
    (role(grammar, item), item.origin, item.item)
}
