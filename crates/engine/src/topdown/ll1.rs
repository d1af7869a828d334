//! The predictive parsing table.

use std::collections::BTreeMap;

use crate::grammar::{Grammar, Nonterminal, ProductionId, Sets, Terminal};
use crate::{Limit, Recorder};

/// A production goes into the cell for its head and a terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Prediction {
    /// `A → α`
    pub production: ProductionId,
    /// The column.
    pub on: Terminal,
    /// Whether it is there because α is nullable and the terminal is in FOLLOW(A), rather than in FIRST(α).
    pub by_follow: bool,
}

/// The LL(1) table, M. A cell keeps all its productions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ll1Table {
    /// Each sorted by terminal, then by production.
    rows: Vec<Vec<Prediction>>,
    chosen: BTreeMap<(Nonterminal, Terminal), ProductionId>,
}

impl Ll1Table {
    /// Fills the table, production by production.
    pub fn new(grammar: &Grammar, sets: &Sets, recorder: &mut impl Recorder<Prediction>) -> Result<Self, Limit> {
        const ENTRIES: Limit = Limit::new(20_000_000, "table entries");
        let mut rows = vec![Vec::new(); grammar.nonterminals().len()];
        let mut count = 0;
        for (id, production) in grammar.productions() {
            let first = sets.first_of(&production.body);
            let vanishes = sets.all_nullable(&production.body);
            let follow = vanishes.then(|| sets.follow(production.head).difference(&first)).into_iter().flatten();
            for (on, by_follow) in first.iter().map(|on| (on, false)).chain(follow.map(|on| (on, true))) {
                let prediction = Prediction { production: id, on, by_follow };
                rows[production.head.index()].push(prediction);
                recorder.record(|| prediction);
                count += 1;
            }
            ENTRIES.check(count)?;
        }
        rows.iter_mut().for_each(|row| row.sort_by_key(|prediction| prediction.on));
        Ok(Self { rows, chosen: BTreeMap::new() })
    }

    /// The cells of a row that are not empty, left to right.
    pub fn row(&self, head: Nonterminal) -> impl Iterator<Item = &[Prediction]> {
        self.rows[head.index()].chunk_by(|left, right| left.on == right.on)
    }

    /// `M[head, on]`, lowest production first.
    pub fn cell(&self, head: Nonterminal, on: Terminal) -> &[Prediction] {
        let row = &self.rows[head.index()];
        &row[row.partition_point(|entry| entry.on < on)..row.partition_point(|entry| entry.on <= on)]
    }

    /// The cells with more than one production, row by row.
    pub fn conflicts(&self) -> impl Iterator<Item = (Nonterminal, Terminal)> {
        let heads = (0..self.rows.len()).map(Nonterminal::new);
        heads.flat_map(|head| self.row(head).filter(|cell| cell.len() > 1).map(move |cell| (head, cell[0].on)))
    }

    /// Settles a conflict for the parser. Does nothing unless the production is in that cell.
    pub fn choose(&mut self, head: Nonterminal, on: Terminal, production: ProductionId) {
        if self.cell(head, on).iter().any(|entry| entry.production == production) {
            self.chosen.insert((head, on), production);
        }
    }

    /// What [`Ll1Table::choose`] set for a cell.
    pub fn choice(&self, head: Nonterminal, on: Terminal) -> Option<ProductionId> {
        self.chosen.get(&(head, on)).copied()
    }

    /// What the parser does: the choice, or else the first production that reads the terminal (as yacc would shift),
    /// or else the first.
    pub fn production(&self, head: Nonterminal, on: Terminal) -> Option<ProductionId> {
        let default = || self.cell(head, on).iter().min_by_key(|entry| entry.by_follow).map(|entry| entry.production);
        self.choice(head, on).or_else(default)
    }
}
