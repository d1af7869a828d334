//! The four LR methods on one grammar, a method a step, with the cells in which they differ.

use std::rc::Rc;

use parsewalk_engine::Limit;
use parsewalk_engine::bottomup::{Action, Automaton, LrMethod, LrState, LrTable, Merged};
use parsewalk_engine::grammar::Terminal;
use parsewalk_figure::*;

use crate::Outline;
use crate::grammar::Study;
use crate::lesson::{Lesson, result_of};
use crate::words::{bad, count, cut, good, number};

/// Past this many LR(0) states the canonical table is not tried.
const MOST_CORES: usize = 1_500;
const MOST_CELLS: usize = 5_000;

/// Step n brings in the nth method.
pub(crate) struct Comparing {
    study: Rc<Study>,
    /// LR(1) is missing where it is too large.
    tables: Vec<LrTable>,
    /// For each LR(0) state, the LR(1) states that have it as their core.
    members: Vec<Vec<LrState>>,
    /// Those that differ, conflicts first, by the numbers of the LR(0) states.
    cells: Vec<(LrState, Terminal)>,
    /// For each method, how many cells differ from the method before.
    changes: [usize; 4],
}

impl Comparing {
    pub(crate) fn new(study: Rc<Study>) -> Result<Self, Limit> {
        let mut tables = LrMethod::ALL[..3]
            .iter()
            .map(|&method| study.tables.lr_table(method).cloned())
            .collect::<Result<Vec<_>, _>>()?;
        let cores: &Automaton = study.tables.lr_table(LrMethod::Lr0)?.automaton();
        let canonical =
            (cores.state_count() <= MOST_CORES).then(|| study.tables.lr_table(LrMethod::Lr1).ok()).flatten();
        let members = canonical.map(|table| Merged::new(cores, table.automaton()).members).unwrap_or_default();
        tables.extend(canonical.cloned());
        let mut comparing = Self { study: study.clone(), tables, members, cells: Vec::new(), changes: [0; 4] };

        let mut others = Vec::new();
        for state in cores.states().filter(|&state| cores.reductions(state).len() > 0) {
            for on in study.grammar().lookaheads() {
                let entries: Vec<_> =
                    (0..comparing.tables.len()).map(|method| comparing.entries(method, (state, on))).collect();
                (1..entries.len()).for_each(|method| {
                    comparing.changes[method] += usize::from(entries[method] != entries[method - 1])
                });
                let list =
                    if entries[0].iter().any(|actions| actions.len() > 1) { &mut comparing.cells } else { &mut others };
                list.extend(
                    (list.len() < MOST_CELLS && entries.iter().any(|own| *own != entries[0])).then_some((state, on)),
                );
            }
        }
        comparing.cells.extend(others);
        Ok(comparing)
    }

    /// The different contents that a cell has in a method: one, but for the states into which LR(1) splits a core.
    fn entries(&self, method: usize, (state, on): (LrState, Terminal)) -> Vec<Vec<Action>> {
        let states = if method == LrMethod::Lr1 as usize {
            &self.members[state.index()][..]
        } else {
            std::slice::from_ref(&state)
        };
        let mut entries = Vec::new();
        for &own in states {
            let mut actions = self.tables[method].entry(self.study.grammar(), own, on).actions;
            if let Some(Action::Shift(target)) = actions.first_mut() {
                *target = self.tables[0].automaton().goto(state, on).unwrap_or(*target);
            }
            if !entries.contains(&actions) {
                entries.push(actions);
            }
        }
        entries
    }
}

impl Lesson for Comparing {
    fn outline(&self) -> Outline {
        Outline::new(
            "The four LR methods",
            &[
                "LR(0): reduce on every token",
                "SLR(1): on FOLLOW of the head",
                "LALR(1): on the state's lookaheads",
                "LR(1): split states by lookahead",
            ],
        )
    }

    fn last_step(&self) -> usize {
        LrMethod::ALL.len()
    }

    fn caption(&self, step: usize) -> Caption {
        let Some(method) = step.checked_sub(1) else {
            return Caption::new(
                None,
                "All four methods shift alike. They differ in the tokens on which they reduce, and each is at least as careful as the one before.",
            );
        };
        let Some(table) = self.tables.get(method) else {
            return Caption::new(method, "The canonical LR(1) table of this grammar is too large to compare.");
        };
        let (states, cells) = (count(table.automaton().state_count(), "state"), count(self.changes[method], "cell"));
        let change = match (table.method(), self.changes[method]) {
            (LrMethod::Lr0, _) => format!("LR(0) has {states}, and reduces without looking at the next token."),
            (LrMethod::Lr1, 0) => format!("LR(1) has {states}, and they change no cell."),
            (LrMethod::Lr1, _) => format!(
                "LR(1) splits the states into {}, which tells cases apart in {cells}.",
                number(table.automaton().state_count())
            ),
            (own, 0) => format!("{} has the same states, and here the same table.", own.label()),
            (LrMethod::Slr1, _) => {
                format!("SLR(1) has the same states but reduces only on FOLLOW, which changes {cells}.")
            }
            (LrMethod::Lalr1, _) => {
                format!("LALR(1) reduces only on what can follow in each state, which changes {cells} more.")
            }
        };
        let verdict = match table.conflicts().len() {
            0 => good("no conflict"),
            conflicts => bad(count(conflicts, "conflict")),
        };
        Caption::new(method, rich![change, " It has ", verdict, "."])
    }

    fn panels(&self, step: usize, viewport: &Viewport) -> Arrangement {
        let shown = step.min(self.tables.len());
        let columns = vec![Column::left("Method", 7), Column::right("States", 6), Column::right("Conflicts", 9)];
        let summary = TableSpec::new(columns, shown, |row, column| {
            let table = &self.tables[row];
            let conflicts =
                Rich::code(number(table.conflicts().len())).toned(Tone::Conflict.when(!table.conflicts().is_empty()));
            let text = [table.method().label().into(), Rich::code(number(table.automaton().state_count())), conflicts];
            Cell::from(&text[column]).linked(Link::change(
                result_of(if column == 2 { "conflicts" } else { "lr-table" }).set("method", table.method().key()),
            ))
        });
        let columns = [Column::left("State, token", 8)]
            .into_iter()
            .chain(self.tables.iter().map(|table| Column::centred(table.method().label(), 7)));
        let cells = TableSpec::new(columns.collect(), self.cells.len(), |row, column| {
            let cell = self.cells[row];
            let Some(method) = column.checked_sub(1) else {
                return rich![Rich::code(format!("{}, ", cell.0.index())), self.study.symbol(cell.1)].into();
            };
            if method >= shown {
                return Cell::default();
            }
            let entries = self.entries(method, cell);
            let written = |actions: &Vec<Action>| {
                if actions.is_empty() { Rich::quiet("–") } else { cut(actions.iter().map(Rich::code), "/", 3) }
            };
            let is_new = method + 1 == step && method > 0 && entries != self.entries(method - 1, cell);
            let tone =
                if entries.iter().any(|actions| actions.len() > 1) { Tone::Conflict } else { Tone::Step.when(is_new) };
            Cell::from(cut(entries.iter().map(written), " or ", 3)).toned(tone)
        });
        row![
            1.0 => stacked![
                1.0 => summary
                    .current_row(step.checked_sub(1).filter(|&row| row < shown), Tone::Step)
                    .panel("summary", "Tables", viewport),
                1.3 => self.study.productions_panel(None, viewport),
            ],
            1.8 => cells
                .panel("cells", "Cells that differ", viewport)
                .noted("by LR(0) state; “or” where LR(1) splits it"),
        ]
    }
}
