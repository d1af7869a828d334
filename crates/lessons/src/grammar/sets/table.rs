//! The table of nullable, FIRST and FOLLOW, which other lessons show too.

use parsewalk_engine::grammar::{Nonterminal, SetKind};
use parsewalk_figure::*;

use crate::grammar::Study;
use crate::words::set_of_most;

/// How many members a cell shows.
pub(super) const MOST_MEMBERS: usize = 30;
pub(super) const KINDS: [SetKind; 3] = [SetKind::Nullable, SetKind::First, SetKind::Follow];

impl Study {
    pub(super) fn finished_set(&self, owner: Nonterminal, kind: SetKind) -> Rich {
        let (sets, name) = (self.sets(), |terminal| self.symbol(terminal));
        match kind {
            SetKind::Nullable if sets.is_nullable(owner) => Rich::code("yes"),
            SetKind::Nullable => Rich::quiet("no"),
            SetKind::First => {
                let empty = sets.is_nullable(owner).then(|| Rich::code("ε"));
                set_of_most(sets.first(owner).iter().map(name).chain(empty), MOST_MEMBERS)
            }
            SetKind::Follow => set_of_most(sets.follow(owner).iter().map(name), MOST_MEMBERS),
        }
    }

    /// A row a nonterminal. Columns are as wide as the finished sets.
    pub(super) fn sets_table<'a>(
        &'a self,
        kinds: &'a [SetKind],
        cell: impl Fn(Nonterminal, SetKind) -> Cell + 'a,
    ) -> TableSpec<'a> {
        let column = |&kind: &SetKind| {
            let widest =
                self.grammar().nonterminals().take(40).map(|owner| self.finished_set(owner, kind).columns()).max();
            Column::left(["Nullable", "FIRST", "FOLLOW"][kind as usize], widest.unwrap_or(0).min(60))
        };
        let columns =
            [Column::left("", self.widest_nonterminal())].into_iter().chain(kinds.iter().map(column)).collect();
        TableSpec::new(columns, self.grammar().nonterminals().len(), move |row, column| match column.checked_sub(1) {
            None => Cell::from(self.symbol(Nonterminal::new(row))),
            Some(kind) => cell(Nonterminal::new(row), kinds[kind]),
        })
    }

    /// The finished FIRST and FOLLOW sets, with one lit as the reason for a step.
    pub(crate) fn sets_panel(&self, lit: Option<(Nonterminal, SetKind)>, viewport: &Viewport) -> Panel {
        let cell = |owner, kind| {
            Cell::from(self.finished_set(owner, kind)).toned(Tone::Because.when(lit == Some((owner, kind))))
        };
        let focus = lit.map(|(owner, kind)| (owner.index(), kind as usize));
        self.sets_table(&KINDS[1..], cell).focus(focus).panel("sets", "Sets", viewport)
    }
}
