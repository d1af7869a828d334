//! The user's choices in conflict cells, kept in the link's `choose` parameter.
//!
//! It has one line a cell: `ll1 PRODUCTION TERMINAL` or `METHOD STATE ACTION TERMINAL`, as in `lalr1 7 r1 else`. The
//! end marker is written as nothing. A line that no longer fits its table is ignored.

use parsewalk_engine::Limit;
use parsewalk_engine::bottomup::{Action, LrMethod, LrState, LrTable};
use parsewalk_engine::grammar::{Grammar, ProductionId, Terminal};
use parsewalk_engine::topdown::Ll1Table;
use parsewalk_figure::Change;
use parsewalk_notation::Route;

use super::Study;
use crate::lesson::result_of;

#[derive(Clone, Debug, Default)]
pub(crate) struct Choices(String);

fn spelling(grammar: &Grammar, terminal: Terminal) -> &str {
    if terminal == grammar.end() { "" } else { grammar.name(terminal) }
}

fn terminal(grammar: &Grammar, spelling: &str) -> Option<Terminal> {
    if spelling.is_empty() { Some(grammar.end()) } else { grammar.terminal_named(spelling) }
}

impl Choices {
    pub(crate) fn of_route(route: &Route) -> Self {
        Self(route.get("choose").unwrap_or_default().to_owned())
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn lines<'a>(&'a self, method: &'a str) -> impl Iterator<Item = (usize, &'a str)> {
        self.0.lines().filter_map(move |line| {
            let (number, rest) = line.strip_prefix(method)?.strip_prefix(' ')?.split_once(' ')?;
            Some((number.parse::<u32>().ok()? as usize, rest))
        })
    }

    pub(crate) fn ll1_table(&self, study: &Study) -> Result<Ll1Table, Limit> {
        let (grammar, mut table) = (study.grammar(), study.tables.ll1_table()?.clone());
        for (number, on) in self.lines("ll1").filter(|&(number, _)| (1..=grammar.productions().len()).contains(&number))
        {
            let id = ProductionId::new(number);
            if let Some(on) = terminal(grammar, on) {
                table.choose(study.head(id), on, id);
            }
        }
        Ok(table)
    }

    pub(crate) fn lr_table(&self, study: &Study, method: LrMethod) -> Result<LrTable, Limit> {
        let (grammar, mut table) = (study.grammar(), study.tables.lr_table(method)?.clone());
        let state_count = table.automaton().state_count();
        for (state, rest) in self.lines(method.key()).filter(|&(state, _)| state < state_count) {
            let Some((action, on)) =
                rest.split_once(' ').and_then(|(action, on)| Some((action, terminal(grammar, on)?)))
            else {
                continue;
            };
            let state = LrState::new(state);
            let named =
                table.candidates(grammar, state, on).into_iter().find(|candidate| candidate.to_string() == action);
            if let Some(action) = named {
                table.choose(grammar, state, on, action);
            }
        }
        Ok(table)
    }

    /// Runs the predictive parser with this production in its cell.
    pub(crate) fn choosing_production(&self, study: &Study, id: ProductionId, on: Terminal) -> Change {
        let line = |id: ProductionId| format!("ll1 {} {}", id.index(), spelling(study.grammar(), on));
        let rivals = study.grammar().alternatives(study.head(id)).iter().map(|&rival| line(rival));
        self.replacing("ll1", rivals.collect(), line(id))
    }

    /// Runs the LR parser with this action in its cell.
    pub(crate) fn choosing_action(
        &self,
        study: &Study,
        table: &LrTable,
        (state, on): (LrState, Terminal),
        action: Action,
    ) -> Change {
        let method = table.method().key();
        let line = |action| format!("{method} {} {action} {}", state.index(), spelling(study.grammar(), on));
        self.replacing(
            method,
            table.candidates(study.grammar(), state, on).into_iter().map(line).collect(),
            line(action),
        )
    }

    fn replacing(&self, method: &str, rivals: Vec<String>, chosen: String) -> Change {
        let kept = self.0.lines().filter(|line| !rivals.iter().any(|rival| rival == line));
        result_of("parse")
            .set("method", method)
            .set("choose", kept.chain([chosen.as_str()]).collect::<Vec<_>>().join("\n"))
    }
}
