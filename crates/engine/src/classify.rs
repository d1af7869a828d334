//! Which tables of a grammar are free of conflicts.

use std::cell::OnceCell;
use std::sync::Arc;

use crate::bottomup::{Automaton, LrMethod, LrTable};
use crate::grammar::{Grammar, Sets};
use crate::topdown::Ll1Table;
use crate::{Limit, Silent};

/// How one kind of table came out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Standing {
    /// Cells with more than one action, after precedence.
    pub conflicts: usize,
    /// Whether precedence declarations settled any cell.
    pub uses_precedence: bool,
}

impl Standing {
    fn of(table: &LrTable) -> Self {
        Self { conflicts: table.conflicts().len(), uses_precedence: table.uses_precedence() }
    }
}

/// A grammar with its sets and tables, each built when it is first wanted and then kept.
#[derive(Debug)]
pub struct Classifier {
    grammar: Grammar,
    sets: Sets,
    ll1: OnceCell<Result<Ll1Table, Limit>>,
    lr0: OnceCell<Result<Arc<Automaton>, Limit>>,
    lr_tables: [OnceCell<Result<LrTable, Limit>>; 4],
}

impl Classifier {
    /// Computes the sets, and no table yet.
    pub fn new(grammar: Grammar) -> Self {
        let sets = Sets::new(&grammar);
        Self { grammar, sets, ll1: OnceCell::new(), lr0: OnceCell::new(), lr_tables: Default::default() }
    }

    /// The grammar.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// Nullable, FIRST and FOLLOW.
    pub fn sets(&self) -> &Sets {
        &self.sets
    }

    /// The LL(1) table.
    pub fn ll1_table(&self) -> Result<&Ll1Table, Limit> {
        self.ll1.get_or_init(|| Ll1Table::new(&self.grammar, &self.sets, &mut Silent)).as_ref().map_err(|limit| *limit)
    }

    /// An LR table, with its automaton.
    pub fn lr_table(&self, method: LrMethod) -> Result<&LrTable, Limit> {
        let (grammar, sets) = (&self.grammar, &self.sets);
        let lr0 = || self.lr0.get_or_init(|| Automaton::lr0(grammar).map(Arc::new)).clone();
        let build = || {
            let automaton = match method {
                LrMethod::Lr0 | LrMethod::Slr1 => lr0()?,
                LrMethod::Lalr1 => Arc::new(lr0()?.with_lalr_lookaheads(grammar, sets)?),
                LrMethod::Lr1 => Arc::new(Automaton::lr1(grammar, sets, Limit::STATES)?),
            };
            LrTable::new(grammar, sets, automaton, method)
        };
        self.lr_tables[method as usize].get_or_init(build).as_ref().map_err(|limit| *limit)
    }

    /// How the LL(1) table came out.
    pub fn ll1(&self) -> Result<Standing, Limit> {
        Ok(Standing { conflicts: self.ll1_table()?.conflicts().count(), uses_precedence: false })
    }

    /// How an LR table came out. Splitting states makes no new conflict, so LR(1) is not built if LALR(1) has none.
    pub fn lr(&self, method: LrMethod) -> Result<Standing, Limit> {
        if method == LrMethod::Lr1 {
            let lalr = self.lr(LrMethod::Lalr1)?;
            if lalr.conflicts == 0 {
                return Ok(lalr);
            }
        }
        self.lr_table(method).map(Standing::of)
    }

    /// How the canonical LR(1) table comes out, unless it has more states than `limit`. It is not kept.
    pub(crate) fn lr1_within(&self, limit: Limit) -> Result<Standing, Limit> {
        let automaton = Arc::new(Automaton::lr1(&self.grammar, &self.sets, limit)?);
        Ok(Standing::of(&LrTable::new(&self.grammar, &self.sets, automaton, LrMethod::Lr1)?))
    }
}
