//! The subset construction: a move and its ε-closure are a step each.

mod panels;
mod practice;

use std::cell::OnceCell;
use std::rc::Rc;

use parsewalk_engine::Limit;
use parsewalk_engine::regular::{Class, Dfa, State, Subsets};
use parsewalk_figure::*;

use super::graphs::nfa_key;
use super::stages::{DfaChart, Stages, SubsetTrace};
use crate::Outline;
use crate::lesson::Lesson;
use crate::practice::Practice;
use crate::words::{agreeing, all_of, cause, count, made, set};

pub(crate) struct SubsetConstruction {
    stages: Rc<Stages>,
    chart: DfaChart,
    /// By state, once it has been shown. The dead state has none.
    members: Vec<OnceCell<Vec<State>>>,
}

/// What a step does to a cell of the table.
struct Filling {
    from: State,
    class: Class,
    moved: Vec<State>,
    to: Option<State>,
    /// Whether this is the step that writes the cell, rather than the move before it.
    is_written: bool,
}

impl SubsetConstruction {
    pub(crate) fn new(stages: Rc<Stages>, show_dead_state: bool) -> Result<Self, Limit> {
        let members = vec![OnceCell::new(); stages.subsets()?.0.dfa.state_count()];
        Ok(Self { members, chart: stages.dfa(show_dead_state)?, stages })
    }

    fn result(&self) -> &(Subsets, SubsetTrace) {
        self.stages.subsets().expect("the chart was made from it")
    }

    fn members(&self, state: State) -> &[State] {
        let work_out = || self.result().0.members(self.stages.nfa(), state);
        self.members.get(state.index()).map_or(&[], |members| members.get_or_init(work_out))
    }

    fn filling(&self, step: usize) -> Option<Filling> {
        let (Subsets { dfa, .. }, trace) = self.result();
        let cell = trace.first_steps.partition_point(|&first| first as usize <= step).checked_sub(1)?;
        let is_written = *trace.first_steps.get(cell + 1)? as usize == step + 1;
        let (from, class) = (State::new(cell / self.chart.graph.width()), Class::new(cell % self.chart.graph.width()));
        let moved = self.stages.nfa().moves(self.members(from), dfa.alphabet().set(class).example()?);
        Some(Filling { from, class, moved, to: dfa.next(from, class), is_written })
    }

    /// The dead state's row is filled last.
    fn written_at(&self, cell: usize) -> usize {
        self.result().1.first_steps.get(cell + 1).map_or(self.last_step(), |&next| next as usize - 1)
    }

    fn found_at(&self, state: State) -> usize {
        let trace = &self.result().1;
        trace.found_at.get(state.index()).copied().or(trace.first_empty_move).unwrap_or_default() as usize
    }

    fn state_link(&self, state: State) -> Link {
        let members = self.members(state).iter().take(100).copied().map(nfa_key);
        Link::key(self.chart.graph.key(state)).lighting(members).jumping_to(self.found_at(state))
    }

    fn explain(&self, filling: &Filling, step: usize) -> Caption {
        let (nfa, dfa) = (&self.stages.chart.graph, &self.chart.graph);
        let (from, symbol) = (dfa.name(filling.from), dfa.label(filling.class));
        let moved = cause(set(nfa.names(&filling.moved)));
        let Some(to) = filling.to else {
            let shown = self.chart.graph.dfa.next(filling.from, filling.class).is_some();
            let result = if shown { "so it leads to the dead state." } else { "so the cell stays empty." };
            return Caption::new(
                3,
                rich!["No state of ", from, " has an edge on ", symbol, ". The move is ", moved, ", ", result],
            );
        };
        if !filling.is_written {
            let members = set(nfa.names(self.members(filling.from)));
            return Caption::new(
                3,
                rich![from, " stands for ", members, ". From those states, reading ", symbol, " reaches ", moved, "."],
            );
        }
        let added: Vec<State> =
            self.members(to).iter().copied().filter(|state| filling.moved.binary_search(state).is_err()).collect();
        let added = if added.is_empty() { "nothing".into() } else { all_of(nfa.names(&added)) };
        let (line, outcome) = match self.found_at(to) == step {
            true => (5, "No state has that set yet, so it becomes "),
            false => (6, "That set is already there, as "),
        };
        Caption::new(
            line,
            rich![
                "From ",
                from,
                ", reading ",
                symbol,
                " reaches ",
                moved,
                ". Its ε-closure adds ",
                added,
                ". ",
                outcome,
                made(dfa.name(to)),
                ".",
                if self.found_at(to) == step { self.token_of(to) } else { Rich::default() }
            ],
        )
    }

    /// In a lexer, which rule a new state accepts for.
    fn token_of(&self, state: State) -> Rich {
        let graph = &self.stages.chart.graph;
        let tokens = self.members(state).iter().map(|&member| graph.vocabulary.token(graph.nfa.tag(member)));
        match &tokens.filter(|token| !token.is_empty()).collect::<Vec<_>>()[..] {
            [] => Rich::default(),
            [only] => rich![" It accepts as ", only, "."],
            [first, others @ ..] => {
                rich![" It accepts as ", first, ", which comes before ", all_of(others.iter().cloned()), "."]
            }
        }
    }

    fn conclusion(&self) -> Rich {
        let graph = &self.chart.graph;
        let accepting: Vec<State> = graph.dfa.states().filter(|&state| graph.dfa.tag(state).is_some()).collect();
        let size =
            format!("Every row is filled, so the DFA is finished, with {}. ", count(graph.dfa.state_count(), "state"));
        if accepting.is_empty() {
            return rich![size, "None accepts, since no accepting state of the NFA can be reached."];
        }
        let why = agreeing(accepting.len(), " accepts, since it holds", " accept, since each holds");
        rich![size, all_of(accepting.iter().map(|&state| graph.name(state))), why, " an accepting state of the NFA."]
    }
}

impl Lesson for SubsetConstruction {
    fn outline(&self) -> Outline {
        Outline::new(
            "Subset construction",
            &[
                "A = ε-closure({start})",
                "while some state T is not done:",
                "  for each symbol x:",
                "    M = move(T, x)",
                "    U = ε-closure(M)",
                "    if U is new, add it",
                "    table[T, x] = U",
                "mark the accepting states",
            ],
        )
        .with_milestone("Next state")
    }

    fn last_step(&self) -> usize {
        self.result().1.first_steps.last().map_or(0, |&step| step as usize)
    }

    fn next_milestone(&self, step: usize) -> Option<usize> {
        let found_at = &self.result().1.found_at;
        found_at.get(found_at.partition_point(|&at| at as usize <= step)).map(|&at| at as usize)
    }

    fn practice(&self) -> Option<&dyn Practice> {
        Some(self)
    }

    fn caption(&self, step: usize) -> Caption {
        let nfa = &self.stages.chart.graph;
        match (step, self.filling(step)) {
            (0, _) => Caption::new(
                None,
                "An NFA can be in several states at once. Each set of states that it can be in becomes one state of the DFA.",
            ),
            (1, _) => Caption::new(
                0,
                rich![
                    "Before it reads anything, the NFA can be wherever ε-edges lead from ",
                    cause(nfa.name(nfa.nfa.start())),
                    ". That set, ",
                    set(nfa.names(self.members(Dfa::START))),
                    ", is the start state ",
                    made(self.chart.graph.name(Dfa::START)),
                    "."
                ],
            ),
            (_, Some(filling)) => self.explain(&filling, step),
            (_, None) => Caption::new(7, self.conclusion()),
        }
    }

    fn panels(&self, step: usize, viewport: &Viewport) -> Arrangement {
        let filling = self.filling(step);
        let filling = filling.as_ref();
        let (nfa, dfa, table) =
            (self.nfa_panel(step, filling), self.dfa_panel(step, filling), self.table(step, filling, viewport));
        // A lexer's automata are tall, and its table is wide.
        match self.chart.graph.vocabulary.rules {
            Some(_) => row![4.0 => stacked![3.0 => nfa, 2.0 => table], 3.0 => dfa],
            None => stacked![1.0 => nfa, 1.0 => row![1.0 => dfa, 1.0 => table]],
        }
    }
}
