//! Lexers: several token rules in one automaton, whose accepting states say which rule they are for.
//!
//! ```
//! use parsewalk_engine::Silent;
//! use parsewalk_engine::lexer::Lexer;
//! use parsewalk_engine::regular::{CharSet, Node, Regex, Tag};
//!
//! let mut number = Regex::default();
//! let digit = number.push(Node::Set(CharSet::from_ranges([('0', '9')])));
//! number.push(Node::Plus(digit));
//!
//! let lexemes = Lexer::new(&[number])?.scan("12?", &mut Silent)?;
//! assert_eq!((lexemes[0].rule, lexemes[0].end), (Some(Tag::new(0)), 2));
//! assert_eq!(lexemes[1].rule, None);
//! # Ok::<(), parsewalk_engine::Limit>(())
//! ```

mod scan;

use std::collections::BTreeMap;
use std::ops::Range;

pub use scan::{Lexeme, ScanEvent, Stop};

use crate::regular::{
    Dfa, Edge, Minimal, Nfa, Node, Regex, State, Subsets, Tag, minimise, subset_construction, thompson,
};
use crate::{Limit, Silent};

/// Token rules, compiled. A rule's [`Tag`] is its position.
#[derive(Clone, Debug)]
pub struct Lexer {
    nfa: Nfa,
    rule_states: Vec<Range<usize>>,
    subsets: Subsets,
    minimal: Minimal,
    /// Words that are looked up after a match, if they are not in the automaton.
    table: BTreeMap<String, Tag>,
}

/// A rule that never gives a token.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Shadowed {
    /// The rule.
    pub rule: Tag,
    /// An earlier rule that takes one of its words, if it has any word but ε.
    pub by: Option<Tag>,
}

impl Lexer {
    /// Joins the rules' NFAs under a new start state, and makes that deterministic and minimal.
    pub fn new(rules: &[Regex]) -> Result<Self, Limit> {
        Self::build(rules, BTreeMap::new())
    }

    /// The same lexer with its [reserved words](Self::reserved_words) in a table and not in the automaton.
    pub fn with_table(&self, rules: &[Regex]) -> Result<Self, Limit> {
        Self::build(rules, self.reserved_words(rules))
    }

    fn build(rules: &[Regex], table: BTreeMap<String, Tag>) -> Result<Self, Limit> {
        let mut is_in_table = vec![false; rules.len()];
        table.values().for_each(|rule| is_in_table[rule.index()] = true);
        let start = State::new(0);
        let (mut tags, mut edges, mut rule_states) = (vec![None], Vec::new(), Vec::new());
        for (rule, regex) in rules.iter().enumerate() {
            let first = tags.len();
            if !is_in_table[rule] {
                let part = thompson(regex, &mut Silent)?;
                let shifted = |state: State| State::new(first + state.index());
                edges.push(Edge { from: start, on: None, to: shifted(part.start()) });
                edges.extend(part.edges().iter().map(|edge| Edge {
                    from: shifted(edge.from),
                    on: edge.on.clone(),
                    to: shifted(edge.to),
                }));
                tags.extend(part.states().map(|state| part.tag(state).map(|_| Tag::new(rule))));
                Limit::STATES.check(tags.len())?;
            }
            rule_states.push(first..tags.len());
        }
        let nfa = Nfa::new(start, tags, edges);
        let subsets = subset_construction(&nfa, &mut Silent)?;
        let minimal = minimise(&subsets.dfa);
        Ok(Self { nfa, rule_states, subsets, minimal, table })
    }

    /// State 0 starts, and has an ε-edge to each rule's first state.
    pub fn nfa(&self) -> &Nfa {
        &self.nfa
    }

    /// The numbers of a rule's states in the NFA. They are Thompson's, shifted.
    pub fn rule_states(&self, rule: Tag) -> Range<usize> {
        self.rule_states[rule.index()].clone()
    }

    /// The DFA before minimising.
    pub fn subsets(&self) -> &Subsets {
        &self.subsets
    }

    /// The DFA that scans. States of different rules are never merged.
    pub fn minimal(&self) -> &Minimal {
        &self.minimal
    }

    /// The words that are looked up after a match.
    pub fn table(&self) -> &BTreeMap<String, Tag> {
        &self.table
    }

    /// Every rule in the automaton that matches the whole word, the winner first.
    pub fn matching_rules(&self, word: &str) -> Vec<Tag> {
        let end = word.chars().try_fold(Dfa::START, |state, character| self.subsets.dfa.step(state, character));
        end.iter().flat_map(|&state| self.rules_at(state)).collect()
    }

    fn rules_at(&self, state: State) -> impl Iterator<Item = Tag> {
        self.subsets.abridged(state).iter().filter_map(|&member| self.nfa.tag(member))
    }

    /// The rules that lose every word to an earlier one. The empty word does not count, since it is never a token.
    pub fn shadowed(&self) -> Vec<Shadowed> {
        let dfa = &self.subsets.dfa;
        let mut winners = vec![None; self.rule_states.len()];
        // No edge enters the NFA's start, so only the empty word leads to the DFA's.
        for state in dfa.states().skip(1) {
            self.rules_at(state).for_each(|rule| winners[rule.index()] = winners[rule.index()].max(dfa.tag(state)));
        }
        let all = winners.into_iter().enumerate().map(|(rule, by)| Shadowed { rule: Tag::new(rule), by });
        all.filter(|shadowed| shadowed.by != Some(shadowed.rule)).collect()
    }

    /// The rules that are one word, and win it from a later rule that matches more, as `if` does from a name.
    pub fn reserved_words(&self, rules: &[Regex]) -> BTreeMap<String, Tag> {
        let words: Vec<Option<String>> =
            (0..rules.len()).map(|rule| self.only_word(&rules[rule], Tag::new(rule))).collect();
        let is_reserved = |&(word, rule): &(&String, Tag)| {
            let matching = self.matching_rules(word);
            matching.first() == Some(&rule) && matching.iter().any(|other| words[other.index()].is_none())
        };
        let literal = words.iter().enumerate().filter_map(|(rule, word)| Some((word.as_ref()?, Tag::new(rule))));
        literal.filter(is_reserved).map(|(word, rule)| (word.clone(), rule)).collect()
    }

    /// Characters in a row make a chain of states, from which the word can be read off.
    fn only_word(&self, regex: &Regex, rule: Tag) -> Option<String> {
        regex.nodes().iter().all(|node| matches!(node, Node::Set(_) | Node::Concat(..))).then_some(())?;
        let edges = self.rule_states(rule).flat_map(|state| self.nfa.edges_from(State::new(state)));
        edges.map(|(_, edge)| edge.on.as_ref()?.as_single()).collect()
    }
}
