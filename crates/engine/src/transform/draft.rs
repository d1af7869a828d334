//! A grammar that is being rewritten, with the steps so far.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::{Reason, Rewrite, Transformed};
use crate::grammar::{Grammar, Nonterminal, Rule, Symbol, Word};
use crate::{Limit, Recorder};

pub(super) type Body = Vec<Symbol>;
pub(super) type Changes = Vec<(Nonterminal, Vec<Body>)>;

pub(super) const PRODUCTIONS: Limit = Limit::new(20_000, "productions in a transformed grammar");
pub(super) const SYMBOLS: Limit = Limit::new(3_000_000, "symbols written in a transformation");

/// Terminals are those of the given grammar; nonterminals are positions in `names`.
#[derive(Clone)]
pub(super) struct Draft<'a> {
    pub(super) given: &'a Grammar,
    pub(super) start: Nonterminal,
    names: IndexSet<String, FxBuildHasher>,
    bodies: Vec<Vec<Body>>,
    /// The order of writing.
    order: Vec<Nonterminal>,
    /// For each nonterminal, the given one that it was made for.
    family: Vec<Nonterminal>,
    steps: Vec<(Reason, Changes)>,
    production_count: usize,
    symbols_written: usize,
}

impl<'a> Draft<'a> {
    pub(super) fn new(given: &'a Grammar) -> Self {
        let bodies = |head| given.alternatives(head).iter().map(|&id| given.production(id).body.clone()).collect();
        Self {
            given,
            start: given.start(),
            names: given.nonterminals().map(|head| given.name(head).to_owned()).collect(),
            bodies: given.nonterminals().map(bodies).collect(),
            order: given.nonterminals().collect(),
            family: given.nonterminals().collect(),
            steps: Vec::new(),
            production_count: given.productions().len(),
            symbols_written: 0,
        }
    }

    /// The nonterminals that have productions, in the order of writing.
    pub(super) fn heads(&self) -> Vec<Nonterminal> {
        self.order.iter().copied().filter(|&head| !self.bodies(head).is_empty()).collect()
    }

    pub(super) fn bodies(&self, head: Nonterminal) -> &[Body] {
        &self.bodies[head.index()]
    }

    pub(super) fn name(&self, nonterminal: Nonterminal) -> String {
        self.names[nonterminal.index()].clone()
    }

    pub(super) fn word(&self, symbol: Symbol) -> Word {
        match symbol {
            Symbol::Terminal(terminal) => Word::Terminal(self.given.name(terminal).to_owned()),
            Symbol::Nonterminal(nonterminal) => Word::Nonterminal(self.name(nonterminal)),
        }
    }

    /// A nonterminal with the first free name, written after `relative` and those made for it, or else last.
    pub(super) fn add(&mut self, names: impl Fn(usize) -> String, relative: Option<Nonterminal>) -> Nonterminal {
        let is_free = |name: &String| !self.names.contains(name) && self.given.terminal_named(name).is_none();
        let name = (1..).map(names).find(is_free).unwrap_or_default();
        let new = Nonterminal::new(self.names.insert_full(name).0);
        let family = relative.map_or(new, |relative| self.family[relative.index()]);
        let last_relative = self.order.iter().rposition(|other| self.family[other.index()] == family);
        self.order.insert(last_relative.map_or(self.order.len(), |position| position + 1), new);
        self.bodies.push(Vec::new());
        self.family.push(family);
        new
    }

    /// `A'`, `A''`, `A'''`, and then with numbers.
    pub(super) fn add_primed(&mut self, head: Nonterminal) -> Nonterminal {
        let name = self.name(head);
        self.add(
            |count| if count <= 3 { name.clone() + &"'".repeat(count) } else { format!("{name}{count}") },
            Some(head),
        )
    }

    pub(super) fn add_start(&mut self) -> Nonterminal {
        self.start = self.add_primed(self.start);
        self.family[self.start.index()] = self.start;
        self.order.retain(|&head| head != self.start);
        self.order.insert(0, self.start);
        self.start
    }

    /// Takes a step. Repeated bodies are dropped, and so is a step that turns out to change nothing.
    pub(super) fn rewrite(&mut self, reason: Reason, mut changes: Changes) -> Result<(), Limit> {
        let is_remark = changes.is_empty();
        for (_, bodies) in &mut changes {
            let mut seen = FxHashSet::default();
            bodies.retain(|body| seen.insert(body.clone()));
            self.symbols_written += bodies.iter().map(|body| 1 + body.len()).sum::<usize>();
        }
        changes.retain(|(head, bodies)| self.bodies(*head) != bodies);
        for (head, bodies) in &changes {
            self.production_count = self.production_count + bodies.len() - self.bodies(*head).len();
            self.bodies[head.index()].clone_from(bodies);
        }
        if is_remark || !changes.is_empty() {
            self.steps.push((reason, changes));
        }
        PRODUCTIONS.check(self.production_count)?;
        SYMBOLS.check(self.symbols_written)
    }

    /// The bodies of `head`, with `inner` replaced by its own wherever it stands first.
    pub(super) fn substituted(&self, head: Nonterminal, inner: Nonterminal) -> Result<Vec<Body>, Limit> {
        let (mut bodies, mut symbols) = (Vec::new(), 0);
        for body in self.bodies(head) {
            let known = bodies.len();
            match body.strip_prefix(&[inner.into()]) {
                Some(rest) => bodies.extend(self.bodies(inner).iter().map(|front| [front, rest].concat())),
                None => bodies.push(body.clone()),
            }
            symbols += bodies[known..].iter().map(Vec::len).sum::<usize>();
            PRODUCTIONS.check(bodies.len())?;
            SYMBOLS.check(symbols)?;
        }
        Ok(bodies)
    }

    pub(super) fn grammar(&self) -> Grammar {
        let rule =
            |head, body: &Body| Rule::new(self.name(head), body.iter().map(|&symbol| self.word(symbol)).collect());
        let rules = self.order.iter().flat_map(|&head| self.bodies(head).iter().map(move |body| rule(head, body)));
        Grammar::new(&self.name(self.start), &rules.collect::<Vec<_>>(), &[])
    }

    /// Carries what is known about each nonterminal of [`Draft::grammar`] over to the draft's own numbering.
    pub(super) fn flags(&self, analyse: impl FnOnce(&Grammar) -> Vec<bool>) -> Vec<bool> {
        let grammar = self.grammar();
        let flags = analyse(&grammar);
        self.names.iter().map(|name| grammar.nonterminal_named(name).is_some_and(|own| flags[own.index()])).collect()
    }

    pub(super) fn named(&self, name: &str) -> Option<Nonterminal> {
        self.names.get_index_of(name).map(Nonterminal::new)
    }

    pub(super) fn finish(self, recorder: &mut impl Recorder<Rewrite>) -> Transformed {
        let words = |bodies: &Vec<Body>| {
            bodies.iter().map(|body| body.iter().map(|&symbol| self.word(symbol)).collect()).collect()
        };
        for (reason, changes) in &self.steps {
            recorder.record(|| Rewrite {
                reason: reason.clone(),
                changes: changes.iter().map(|(head, bodies)| (self.name(*head), words(bodies))).collect(),
            });
        }
        Transformed { grammar: self.grammar(), heads: self.order.iter().map(|&head| self.name(head)).collect() }
    }
}
