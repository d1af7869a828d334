//! Removing ε-rules, unit rules and useless symbols.

use indexmap::IndexSet;

use super::Reason;
use super::draft::{Body, Draft, PRODUCTIONS, SYMBOLS};
use crate::Limit;
use crate::grammar::{Grammar, Nonterminal, Symbol};

fn mentions(body: &Body, flags: &[bool], wanted: bool) -> bool {
    body.iter().filter_map(|symbol| symbol.nonterminal()).any(|inner| flags[inner.index()] == wanted)
}

impl Draft<'_> {
    pub(super) fn nullable(&self) -> Vec<bool> {
        self.flags(Grammar::nullable)
    }

    pub(super) fn remove_empty_rules(&mut self) -> Result<(), Limit> {
        let (nullable, heads, start) = (self.nullable(), self.heads(), self.start);
        let names: Vec<String> =
            heads.iter().filter(|head| nullable[head.index()]).map(|&head| self.name(head)).collect();
        let is_start_used = heads.iter().flat_map(|&head| self.bodies(head)).any(|body| body.contains(&start.into()));
        if names.is_empty() {
            return Ok(());
        }
        self.rewrite(Reason::Nullable(names), Vec::new())?;
        if nullable[start.index()] && is_start_used {
            let new_start = self.add_start();
            self.rewrite(Reason::NewStart, vec![(new_start, vec![vec![start.into()], Vec::new()])])?;
        }
        for head in heads {
            let mut bodies = Vec::new();
            for body in self.bodies(head) {
                bodies.extend(
                    variants(body, &nullable)?
                        .into_iter()
                        .filter(|variant| !variant.is_empty() && variant[..] != [head.into()]),
                );
                PRODUCTIONS.check(bodies.len())?;
            }
            if head == self.start && nullable[head.index()] {
                bodies.push(Vec::new());
            }
            if nullable[head.index()] || self.bodies(head).iter().any(|body| mentions(body, &nullable, true)) {
                self.rewrite(Reason::LeaveOut, vec![(head, bodies)])?;
            }
        }
        self.remove_orphans()
    }

    pub(super) fn remove_unit_rules(&mut self) -> Result<(), Limit> {
        let unit = |body: &Body| if let [Symbol::Nonterminal(inner)] = body[..] { Some(inner) } else { None };
        let mut steps = Vec::new();
        let mut total = 0;
        for head in self.heads() {
            let mut reached = IndexSet::from([head]);
            let mut bodies = Vec::new();
            let mut next = 0;
            while let Some(&current) = reached.get_index(next) {
                reached.extend(self.bodies(current).iter().filter_map(unit));
                bodies.extend(self.bodies(current).iter().filter(|body| unit(body).is_none()).cloned());
                next += 1;
            }
            total += reached.len() + bodies.iter().map(Vec::len).sum::<usize>();
            SYMBOLS.check(total)?;
            let others: Vec<String> = reached.iter().skip(1).map(|&other| self.name(other)).collect();
            if self.bodies(head).iter().any(|body| unit(body).is_some()) {
                steps.push((
                    if others.is_empty() { Reason::SelfRule } else { Reason::Units(others) },
                    vec![(head, bodies)],
                ));
            }
        }
        steps.into_iter().try_for_each(|(reason, changes)| self.rewrite(reason, changes))?;
        self.remove_orphans()
    }

    pub(super) fn remove_useless(&mut self) -> Result<(), Limit> {
        self.keep_only(&self.flags(Grammar::productive), Reason::Unproductive)?;
        self.keep_only(&self.flags(Grammar::useful), Reason::Unreachable)
    }

    /// A nonterminal that has lost all its productions would read back as a terminal, so its uses must go.
    pub(super) fn remove_orphans(&mut self) -> Result<(), Limit> {
        let heads = self.heads();
        let mut used =
            heads.iter().flat_map(|&head| self.bodies(head)).flatten().filter_map(|symbol| symbol.nonterminal());
        match self.bodies(self.start).is_empty() || used.any(|inner| self.bodies(inner).is_empty()) {
            true if self.bodies(self.start).is_empty() || !self.flags(Grammar::productive)[self.start.index()] => {
                self.remove_useless()
            }
            true => self.keep_only(&self.flags(Grammar::productive), Reason::Unproductive),
            false => Ok(()),
        }
    }

    fn keep_only(&mut self, kept: &[bool], reason: fn(Vec<String>) -> Reason) -> Result<(), Limit> {
        let heads = self.heads();
        let used = heads.iter().flat_map(|&head| self.bodies(head)).flatten().filter_map(|symbol| symbol.nonterminal());
        let lost: IndexSet<Nonterminal> =
            heads.iter().copied().chain(used).filter(|head| !kept[head.index()]).collect();
        if lost.is_empty() {
            return Ok(());
        }
        let survivors = |head: Nonterminal| {
            self.bodies(head)
                .iter()
                .filter(|body| kept[head.index()] && !mentions(body, kept, false))
                .cloned()
                .collect()
        };
        let changes = heads.iter().map(|&head| (head, survivors(head))).collect();
        self.rewrite(reason(lost.iter().map(|&head| self.name(head)).collect()), changes)
    }
}

/// The body with and without each of its nullable symbols, the whole first.
fn variants(body: &Body, nullable: &[bool]) -> Result<IndexSet<Body>, Limit> {
    let mut variants = vec![Vec::new()];
    let mut work = 0;
    for &symbol in body {
        if symbol.nonterminal().is_some_and(|inner| nullable[inner.index()]) {
            let both = variants.into_iter().flat_map(|variant: Body| [[&variant[..], &[symbol]].concat(), variant]);
            variants = both.collect::<IndexSet<_>>().into_iter().collect();
            work += variants.iter().map(Vec::len).sum::<usize>();
        } else {
            variants.iter_mut().for_each(|variant| variant.push(symbol));
            work += variants.len();
        }
        PRODUCTIONS.check(variants.len())?;
        SYMBOLS.check(work)?;
    }
    Ok(variants.into_iter().collect())
}
