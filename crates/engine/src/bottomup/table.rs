//! ACTION and GOTO. Cells are read off the automaton when they are wanted; only the conflicts are listed ahead.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use super::{Automaton, LrState};
use crate::Limit;
use crate::grammar::{Associativity, Grammar, ProductionId, Sets, Terminal, TerminalSet};

/// The four methods differ in their automaton, and in the terminals on which a complete item reduces.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum LrMethod {
    /// On every terminal.
    Lr0,
    /// On FOLLOW of the head.
    Slr1,
    /// On the lookaheads of the merged item.
    Lalr1,
    /// On the lookaheads of the item.
    Lr1,
}

impl LrMethod {
    /// From the weakest to the strongest.
    pub const ALL: [Self; 4] = [Self::Lr0, Self::Slr1, Self::Lalr1, Self::Lr1];

    /// Its name in links and commands.
    pub fn key(self) -> &'static str {
        ["lr0", "slr1", "lalr1", "lr1"][self as usize]
    }

    /// Its name in print.
    pub fn label(self) -> &'static str {
        ["LR(0)", "SLR(1)", "LALR(1)", "LR(1)"][self as usize]
    }

    /// The method with this [`key`](Self::key).
    pub fn from_key(key: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|method| method.key() == key)
    }
}

/// An entry of ACTION. It prints as `s5`, `r2` or `acc`, and sorts as yacc prefers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Action {
    /// Read the token and go to this state.
    Shift(LrState),
    /// The input is a sentence.
    Accept,
    /// Replace the production's body by its head.
    Reduce(ProductionId),
}

impl fmt::Display for Action {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Shift(state) => write!(f, "s{}", state.index()),
            Self::Accept => f.write_str("acc"),
            Self::Reduce(id) => write!(f, "r{}", id.index()),
        }
    }
}

/// An action that precedence took out of its cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Overruled {
    /// The loser.
    pub action: Action,
    /// The production whose precedence was compared with the terminal's.
    pub production: ProductionId,
    /// The associativity that settled it, if the two were level.
    pub tie: Option<Associativity>,
}

/// One cell of ACTION.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// What is left after precedence, yacc's default first. More than one is a conflict.
    pub actions: Vec<Action>,
    /// What precedence removed.
    pub overruled: Vec<Overruled>,
}

impl Entry {
    /// Whether `%nonassoc` made the cell an error.
    pub(crate) fn is_forbidden(&self) -> bool {
        self.overruled.iter().any(|loser| loser.tie == Some(Associativity::NonAssociative))
    }

    /// Precedence as Bison applies it: each reduction in turn against the shift, while the shift is still there.
    fn settle(grammar: &Grammar, on: Terminal, candidates: Vec<Action>) -> Self {
        let mut entry = Self { actions: candidates.clone(), overruled: Vec::new() };
        for &reduce in &candidates {
            let (Some(&shift @ Action::Shift(_)), Action::Reduce(production)) = (entry.actions.first(), reduce) else {
                continue;
            };
            let Some((token, rule)) = grammar.precedence(on).zip(grammar.production(production).precedence) else {
                continue;
            };
            let losers: &[Action] = match (token.level.cmp(&rule.level), token.associativity) {
                (Ordering::Less, _) | (Ordering::Equal, Associativity::Left) => &[shift],
                (Ordering::Greater, _) | (Ordering::Equal, Associativity::Right) => &[reduce],
                (Ordering::Equal, Associativity::NonAssociative) => &[shift, reduce],
                (Ordering::Equal, Associativity::Unspecified) => &[],
            };
            let tie = (token.level == rule.level).then_some(token.associativity);
            entry.actions.retain(|action| !losers.contains(action));
            entry.overruled.extend(losers.iter().map(|&action| Overruled { action, production, tie }));
        }
        // The error outranks any other reduction, but Bison still counts a conflict among several.
        if let (true, &[action], Some(&last)) = (entry.is_forbidden(), &entry.actions[..], entry.overruled.last()) {
            entry.overruled.push(Overruled { action, ..last });
            entry.actions.clear();
        }
        entry
    }
}

/// An LR parsing table. GOTO is the automaton's.
#[derive(Clone, Debug)]
pub struct LrTable {
    method: LrMethod,
    automaton: Arc<Automaton>,
    /// By head, what LR(0) and SLR(1) reduce on.
    by_head: Arc<[TerminalSet]>,
    conflicts: Arc<[(LrState, Terminal)]>,
    uses_precedence: bool,
    chosen: BTreeMap<(LrState, Terminal), Action>,
}

impl LrTable {
    pub(crate) fn new(
        grammar: &Grammar,
        sets: &Sets,
        automaton: Arc<Automaton>,
        method: LrMethod,
    ) -> Result<Self, Limit> {
        const CONFLICTS: Limit = Limit::new(5_000_000, "actions in conflicts");
        let mut by_head: Vec<TerminalSet> = match method {
            LrMethod::Lr0 => vec![TerminalSet::of(grammar, grammar.lookaheads()); grammar.nonterminals().len()],
            LrMethod::Slr1 => grammar.nonterminals().map(|head| sets.follow(head).clone()).collect(),
            LrMethod::Lalr1 | LrMethod::Lr1 => Vec::new(),
        };
        if !automaton.has_lookaheads() {
            // The last head is S', which accepts at the end only.
            by_head.push(TerminalSet::of(grammar, [grammar.end()]));
        }
        let (by_head, conflicts, chosen) = (by_head.into(), Arc::default(), BTreeMap::new());
        let mut table = Self { method, automaton, by_head, conflicts, uses_precedence: false, chosen };

        let (mut conflicts, mut work) = (Vec::new(), 0);
        for state in table.automaton.states() {
            for on in table.contested(grammar, state).iter() {
                let entry = table.entry(grammar, state, on);
                table.uses_precedence |= !entry.overruled.is_empty();
                if entry.actions.len() > 1 {
                    conflicts.push((state, on));
                }
                work += entry.actions.len();
                CONFLICTS.check(work)?;
            }
        }
        Ok(Self { conflicts: conflicts.into(), ..table })
    }

    /// The method that made it.
    pub fn method(&self) -> LrMethod {
        self.method
    }

    /// Its states, and GOTO.
    pub fn automaton(&self) -> &Automaton {
        &self.automaton
    }

    /// A state's complete items, each with the terminals on which this method reduces by it.
    pub fn reductions<'a>(
        &'a self,
        grammar: &'a Grammar,
        state: LrState,
    ) -> impl Iterator<Item = (ProductionId, &'a TerminalSet)> {
        let by_head = |id| self.by_head.get(grammar.production(id).head.index());
        self.automaton.reductions(state).map(move |(id, own)| (id, by_head(id).unwrap_or(own)))
    }

    /// The terminals on which a state has several actions before precedence.
    pub fn contested(&self, grammar: &Grammar, state: LrState) -> TerminalSet {
        let mut contested = TerminalSet::new(grammar);
        if self.automaton.reductions(state).len() > 0 {
            let mut taken = TerminalSet::of(grammar, self.automaton.shifts(state).iter().map(|&(on, _)| on));
            for (_, set) in self.reductions(grammar, state) {
                if !taken.is_empty() {
                    contested.add_all(&TerminalSet::of(grammar, taken.intersection(set)));
                }
                taken.add_all(set);
            }
        }
        contested
    }

    /// A cell's actions before precedence.
    pub fn candidates(&self, grammar: &Grammar, state: LrState, on: Terminal) -> Vec<Action> {
        let reductions = self.reductions(grammar, state).filter(|(_, set)| set.contains(on));
        let reductions =
            reductions.map(|(id, _)| if id == ProductionId::AUGMENTED { Action::Accept } else { Action::Reduce(id) });
        self.automaton.goto(state, on).map(Action::Shift).into_iter().chain(reductions).collect()
    }

    /// `ACTION[state, on]`
    pub fn entry(&self, grammar: &Grammar, state: LrState, on: Terminal) -> Entry {
        match self.candidates(grammar, state, on) {
            actions if actions.len() < 2 => Entry { actions, overruled: Vec::new() },
            candidates => Entry::settle(grammar, on, candidates),
        }
    }

    /// The cells with more than one action after precedence, row by row.
    pub fn conflicts(&self) -> &[(LrState, Terminal)] {
        &self.conflicts
    }

    /// Whether precedence removed any action.
    pub fn uses_precedence(&self) -> bool {
        self.uses_precedence
    }

    /// Settles a cell for the parser. Does nothing unless the action is one of the cell's candidates.
    pub fn choose(&mut self, grammar: &Grammar, state: LrState, on: Terminal, action: Action) {
        if state.index() < self.automaton.state_count() && self.candidates(grammar, state, on).contains(&action) {
            self.chosen.insert((state, on), action);
        }
    }

    /// What [`LrTable::choose`] set for a cell.
    pub fn choice(&self, state: LrState, on: Terminal) -> Option<Action> {
        self.chosen.get(&(state, on)).copied()
    }

    /// What the parser does: the choice, or else yacc's default, which is to shift or to reduce by the first rule.
    pub(crate) fn action(&self, grammar: &Grammar, state: LrState, on: Terminal) -> Option<Action> {
        self.choice(state, on).or_else(|| {
            let entry = self.entry(grammar, state, on);
            entry.actions.first().copied().filter(|_| !entry.is_forbidden())
        })
    }
}
