//! ACTION and GOTO, row by row: shifts, reductions, contested cells, gotos.

mod panels;
mod practice;

use std::rc::Rc;

use parsewalk_engine::Limit;
use parsewalk_engine::bottomup::{Action, Item, LrMethod, LrState, LrTable};
use parsewalk_engine::grammar::{ProductionId, Symbol, Terminal};
use parsewalk_figure::*;
use parsewalk_notation::Route;

use super::grid::*;
use super::item_sets::{ItemSets, state_name};
use crate::Outline;
use crate::grammar::Study;
use crate::grammar::choices::Choices;
use crate::lesson::Lesson;
use crate::practice::Practice;
use crate::words::{all_of, bad, cause, count, good, made, series};

const MOST_LISTED: usize = 20;

pub(crate) struct Filling {
    sets: ItemSets,
    choices: Choices,
    /// For each state, its first step; then the last step.
    first_steps: Vec<usize>,
}

/// One step's work in a row. A row's deeds are done in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Deed {
    Shift(Terminal),
    Reduce(ProductionId),
    Contest(Terminal),
    Goto(Symbol),
}

impl Deed {
    fn of(on: Terminal, action: Action) -> Self {
        match action {
            Action::Shift(_) => Self::Shift(on),
            Action::Accept => Self::Reduce(ProductionId::AUGMENTED),
            Action::Reduce(id) => Self::Reduce(id),
        }
    }
}

fn deeds(sets: &ItemSets, state: LrState) -> Vec<Deed> {
    let automaton = sets.automaton();
    let mut deeds: Vec<Deed> = automaton.shifts(state).iter().map(|&(on, _)| Deed::Shift(on)).collect();
    deeds.extend(automaton.reductions(state).map(|(id, _)| Deed::Reduce(id)));
    deeds.extend(sets.table.contested(sets.study.grammar(), state).iter().map(Deed::Contest));
    deeds.extend(automaton.gotos(state).iter().map(|&(on, _)| Deed::Goto(on.into())));
    deeds
}

impl Filling {
    pub(crate) fn new(study: Rc<Study>, method: LrMethod, route: &Route) -> Result<Self, Limit> {
        let choices = Choices::of_route(route);
        let sets = ItemSets::of(study.clone(), choices.lr_table(&study, method)?);
        let mut first_steps = vec![1];
        for state in sets.automaton().states() {
            first_steps.push(first_steps[state.index()] + deeds(&sets, state).len());
        }
        Ok(Self { sets, choices, first_steps })
    }

    fn table(&self) -> &LrTable {
        &self.sets.table
    }

    fn deed(&self, step: usize) -> Option<(LrState, Deed)> {
        let row = self.first_steps.partition_point(|&first| first <= step).checked_sub(1)?;
        (step < self.last_step())
            .then(|| (LrState::new(row), deeds(&self.sets, LrState::new(row))[step - self.first_steps[row]]))
    }

    fn step_of(&self, state: LrState, row: &[Deed], deed: Deed) -> usize {
        self.first_steps[state.index()] + row.partition_point(|&earlier| earlier < deed)
    }

    /// Whether an item is the reason for a deed.
    fn is_behind(&self, state: LrState, deed: Deed, item: Item) -> bool {
        let grammar = self.sets.study.grammar();
        let own = match item.next(grammar) {
            Some(Symbol::Terminal(on)) => Deed::Shift(on),
            Some(symbol) => Deed::Goto(symbol),
            None => Deed::Reduce(item.production()),
        };
        match deed {
            Deed::Contest(on) => {
                self.table().candidates(grammar, state, on).iter().any(|&action| Deed::of(on, action) == own)
            }
            _ => own == deed,
        }
    }

    fn explain(&self, state: LrState, deed: Deed) -> Caption {
        let (study, table) = (&self.sets.study, self.table());
        let items = self.sets.items(state);
        let Some(&(item, _)) = items.iter().find(|&&(item, _)| self.is_behind(state, deed, item)) else {
            return Caption::default();
        };
        let holds = rich![state_name(state), " holds ", cause(study.item(item))];
        let cell = |part, on: Symbol| rich![part, format!("[{}, ", state.index()), study.symbol(on), "]"];
        let edge = |on: Symbol| {
            let to = table.automaton().goto(state, on).unwrap_or(state);
            (to, rich![&holds, ", and its edge on ", study.symbol(on), " leads to ", state_name(to), ". So "])
        };
        let (line, narration) = match deed {
            Deed::Shift(on) => {
                let (to, reason) = edge(on.into());
                (
                    1,
                    rich![
                        reason,
                        cell("ACTION", on.into()),
                        " is ",
                        made(Rich::code(Action::Shift(to))),
                        ": shift, and go to that state."
                    ],
                )
            }
            Deed::Goto(on) => {
                let (to, reason) = edge(on);
                (
                    6,
                    rich![
                        reason,
                        cell("GOTO", on),
                        " is ",
                        made(Rich::code(to.index())),
                        ": the state after a reduction to ",
                        study.symbol(on),
                        "."
                    ],
                )
            }
            Deed::Reduce(ProductionId::AUGMENTED) => (
                4,
                rich![
                    holds,
                    ": a whole sentence has been seen. So ",
                    cell("ACTION", study.grammar().end().into()),
                    " is ",
                    made(Rich::code(Action::Accept)),
                    "."
                ],
            ),
            Deed::Reduce(id) => {
                let on: Rich = table
                    .reductions(study.grammar(), state)
                    .filter(|&(own, _)| own == id)
                    .map(|(_, set)| study.terminals(set.iter()))
                    .collect();
                let columns = match table.method() {
                    LrMethod::Lr0 => rich!["every terminal, since LR(0) does not look ahead"],
                    LrMethod::Slr1 => rich![study.follow_of(study.head(id)), " = ", on],
                    LrMethod::Lalr1 | LrMethod::Lr1 => rich!["the item's lookaheads, ", on],
                };
                (
                    3,
                    rich![
                        holds,
                        format!(", which is complete. So the reduction by production {}, ", id.index()),
                        made(Rich::code(Action::Reduce(id))),
                        ", goes under ",
                        columns,
                        "."
                    ],
                )
            }
            Deed::Contest(on) => {
                let entry = table.entry(study.grammar(), state, on);
                let candidates = all_of(table.candidates(study.grammar(), state, on).into_iter().map(Rich::code));
                let mut text = rich![cell("ACTION", on.into()), " has ", candidates, ". "];
                text.push(explain_precedence(study, on, &entry).map(|reason| reason.and(" ")).unwrap_or_default());
                if entry.actions.len() > 1 {
                    let kind = bad(format!("{} conflict", conflict_kind(&entry.actions)));
                    text.push(rich![
                        "That is a ",
                        kind,
                        ": the parser could ",
                        series(entry.actions.iter().map(|&action| describe(study, action)), "or"),
                        "."
                    ]);
                }
                (5, text)
            }
        };
        study.about(item.production(), line, narration)
    }
}

impl Lesson for Filling {
    fn outline(&self) -> Outline {
        let method = self.table().method();
        let columns =
            ["    under every terminal", "    under FOLLOW(A)", "    under its lookaheads"][(method as usize).min(2)];
        Outline::new(
            format!("The {} table", method.label()),
            &[
                "for each state and item:",
                "  A → α • a β: shift under a",
                "  A → α •: reduce",
                columns,
                "  S' → S •: accept under $",
                "  two actions: a conflict",
                "  A → α • B β: goto under B",
            ],
        )
        .with_milestone("Next row")
    }

    fn last_step(&self) -> usize {
        self.first_steps[self.first_steps.len() - 1]
    }

    fn next_milestone(&self, step: usize) -> Option<usize> {
        self.first_steps.get(self.first_steps.partition_point(|&first| first <= step + 1)).map(|next| next - 1)
    }

    fn practice(&self) -> Option<&dyn Practice> {
        Some(self)
    }

    fn caption(&self, step: usize) -> Caption {
        let (table, class) = (self.table(), self.table().method().label());
        match (self.deed(step), table.conflicts().len()) {
            (Some((state, deed)), _) => self.explain(state, deed),
            _ if step == 0 => Caption::new(
                0,
                format!(
                    "The automaton has {}, and each is a row. ACTION says what to do on the next token, and GOTO where to go after a reduction.",
                    count(table.automaton().state_count(), "state")
                ),
            ),
            (None, 0) if table.uses_precedence() => Caption::new(
                5,
                rich![
                    "Precedence has settled every contested cell, so the table has ",
                    good("no conflict"),
                    ". Click an entry to see why it is there, or why it lost."
                ],
            ),
            (None, 0) => Caption::new(
                5,
                rich![
                    "No cell holds more than one action, so the grammar ",
                    good(format!("is {class}")),
                    ". Click an entry to see why it is there."
                ],
            ),
            (None, conflicts) => Caption::new(
                5,
                rich![
                    format!(
                        "In {} the parser would have more than one action, so the grammar ",
                        count(conflicts, "cell")
                    ),
                    bad(format!("is not {class}")),
                    ". Pick a conflict to see an input that causes it."
                ],
            ),
        }
    }

    fn panels(&self, step: usize, viewport: &Viewport) -> Arrangement {
        let (study, current) = (&self.sets.study, self.deed(step));
        let production = match current {
            Some((_, Deed::Reduce(id))) => Some((id, cause(study.production(id)))),
            _ => None,
        };
        row![
            2.0 => self.grid(step, current, viewport),
            1.0 => stacked![1.0 => self.detail(step, current), 1.0 => study.productions_panel(production, viewport)],
        ]
    }
}
