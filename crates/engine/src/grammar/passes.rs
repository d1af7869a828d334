//! Nullable, FIRST and FOLLOW as they are done by hand: go through the productions until a pass adds nothing.

use super::{Grammar, Nonterminal, Production, ProductionId, Sets, Symbol, Terminal, TerminalSet};
use crate::{Limit, Recorder};

/// Which of the three is being computed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum SetKind {
    /// The nonterminals that derive ε.
    Nullable,
    /// FIRST.
    First,
    /// FOLLOW.
    Follow,
}

/// Why a set grew. Positions are in the production's body.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SetRule {
    /// Every symbol of the body is nullable, so the head is.
    Vanishes,
    /// FIRST of the head takes FIRST of the symbol here, as all before it are nullable.
    Begins(usize),
    /// FOLLOW of the start symbol takes `$`.
    Start,
    /// FOLLOW of the symbol at the first position takes FIRST of that at the second, as all between are nullable.
    Precedes(usize, usize),
    /// FOLLOW of the symbol here takes FOLLOW of the head, as all after it are nullable.
    Ends(usize),
}

impl SetRule {
    /// The set that the rule adds to.
    pub fn kind(self) -> SetKind {
        match self {
            Self::Vanishes => SetKind::Nullable,
            Self::Begins(_) => SetKind::First,
            Self::Start | Self::Precedes(..) | Self::Ends(_) => SetKind::Follow,
        }
    }
}

/// A step of the computation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum SetEvent {
    /// One rule added something.
    Grew {
        /// Whose set it is.
        owner: Nonterminal,
        /// The new members; none when the owner became nullable.
        added: Vec<Terminal>,
        /// The augmented production for [`SetRule::Start`].
        production: ProductionId,
        /// The reason.
        rule: SetRule,
    },
    /// Every production has been looked at once more.
    PassEnded {
        /// What the pass computed.
        kind: SetKind,
        /// From 1, for each kind.
        pass: usize,
        /// Whether it added anything, so that another follows.
        changed: bool,
    },
}

/// A chain of n rules can take n passes. [`Sets::new`] has no bound.
const WORK: Limit = Limit::new(20_000_000, "rule applications in sets that are shown pass by pass");

/// Computes the same as [`Sets::new`].
pub fn sets_by_passes(grammar: &Grammar, recorder: &mut impl Recorder<SetEvent>) -> Result<Sets, Limit> {
    let mut passes = Passes { grammar, sets: Sets::empty(grammar), recorder, changed: false, work: 0 };
    passes.until_stable(SetKind::Nullable, Passes::nullable)?;
    passes.until_stable(SetKind::First, Passes::first)?;
    let end = TerminalSet::of(grammar, [grammar.end()]);
    passes.add(grammar.start(), &end, ProductionId::AUGMENTED, SetRule::Start)?;
    passes.until_stable(SetKind::Follow, Passes::follow)?;
    Ok(passes.sets)
}

struct Passes<'a, R> {
    grammar: &'a Grammar,
    sets: Sets,
    recorder: &'a mut R,
    changed: bool,
    work: usize,
}

impl<R: Recorder<SetEvent>> Passes<'_, R> {
    fn until_stable(
        &mut self,
        kind: SetKind,
        apply: fn(&mut Self, ProductionId, &Production) -> Result<(), Limit>,
    ) -> Result<(), Limit> {
        for pass in 1.. {
            for (id, production) in self.grammar.productions() {
                self.work += 1 + production.body.len();
                WORK.check(self.work)?;
                apply(self, id, production)?;
            }
            let changed = std::mem::take(&mut self.changed);
            self.recorder.record(|| SetEvent::PassEnded { kind, pass, changed });
            if !changed {
                break;
            }
        }
        Ok(())
    }

    fn nullable(&mut self, production: ProductionId, Production { head, body, .. }: &Production) -> Result<(), Limit> {
        if !self.sets.is_nullable(*head) && self.sets.all_nullable(body) {
            self.sets.nullable[head.index()] = true;
            self.changed = true;
            self.recorder.record(|| SetEvent::Grew {
                owner: *head,
                added: vec![],
                production,
                rule: SetRule::Vanishes,
            });
        }
        Ok(())
    }

    fn first(&mut self, id: ProductionId, Production { head, body, .. }: &Production) -> Result<(), Limit> {
        for (position, &symbol) in self.sets.leading(body).iter().enumerate() {
            self.add(*head, &self.sets.first_of(&[symbol]), id, SetRule::Begins(position))?;
        }
        Ok(())
    }

    fn follow(&mut self, id: ProductionId, Production { head, body, .. }: &Production) -> Result<(), Limit> {
        for (position, symbol) in body.iter().enumerate() {
            let &Symbol::Nonterminal(owner) = symbol else { continue };
            let rest = &body[position + 1..];
            for (offset, &next) in self.sets.leading(rest).iter().enumerate() {
                self.add(owner, &self.sets.first_of(&[next]), id, SetRule::Precedes(position, position + 1 + offset))?;
            }
            if self.sets.all_nullable(rest) {
                self.add(owner, &self.sets.follow(*head).clone(), id, SetRule::Ends(position))?;
            }
        }
        Ok(())
    }

    fn add(&mut self, owner: Nonterminal, more: &TerminalSet, id: ProductionId, rule: SetRule) -> Result<(), Limit> {
        let sets = if rule.kind() == SetKind::First { &mut self.sets.first } else { &mut self.sets.follow };
        let set = &mut sets[owner.index()];
        if !more.is_subset(set) {
            let added: Vec<Terminal> = more.difference(set).collect();
            self.work += added.len();
            self.recorder.record(|| SetEvent::Grew { owner, added, production: id, rule });
            set.add_all(more);
            self.changed = true;
        }
        self.work += 1;
        WORK.check(self.work)
    }
}
