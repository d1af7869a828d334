//! The subset construction: a move and its ε-closure are a step each.

mod practice;

use std::rc::Rc;

use parsewalk_engine::Limit;
use parsewalk_engine::regular::{Class, Dfa, State, Subsets};
use parsewalk_figure::*;

use super::graphs::{indices, nfa_key};
use super::stages::{DfaChart, Stages, SubsetTrace};
use crate::Outline;
use crate::lesson::Lesson;
use crate::practice::Practice;
use crate::words::{agreeing, all_of, cause, count, made, set};

pub(crate) struct SubsetConstruction {
    stages: Rc<Stages>,
    chart: DfaChart,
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
        Ok(Self { chart: stages.dfa(show_dead_state)?, stages })
    }

    fn result(&self) -> &(Subsets, SubsetTrace) {
        self.stages.subsets().expect("the chart was made from it")
    }

    fn members(&self, state: State) -> &[State] {
        self.result().0.members.get(state.index()).map_or(&[], Vec::as_slice)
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
            format!("Every row is filled, so the DFA is complete, with {}. ", count(graph.dfa.state_count(), "state"));
        if accepting.is_empty() {
            return rich![size, "None accepts, since no accepting state of the NFA can be reached."];
        }
        let why = agreeing(accepting.len(), " accepts, since it holds", " accept, since each holds");
        rich![size, all_of(accepting.iter().map(|&state| graph.name(state))), why, " an accepting state of the NFA."]
    }

    fn nfa_panel(&self, step: usize, filling: Option<&Filling>) -> Panel {
        let nfa = self.stages.nfa();
        let start = [nfa.start()];
        let (sources, moved, closure): (&[State], &[State], &[State]) = match filling {
            Some(filling) => {
                let closure = filling.to.filter(|_| filling.is_written).map_or(&[][..], |to| self.members(to));
                (self.members(filling.from), &filling.moved, closure)
            }
            None if step == 1 => (&[], &start, self.members(Dfa::START)),
            None => (&[], &[], &[]),
        };
        let has = |states: &[State], state: usize| states.binary_search(&State::new(state)).is_ok();
        let lit = if closure.is_empty() { sources } else { closure };
        let character = filling.and_then(|filling| self.chart.graph.dfa.alphabet().set(filling.class).example());
        let show_state = |state, node: &mut Node| {
            node.tone = if has(moved, state) { Tone::Because } else { Tone::Step.when(has(lit, state)) };
            true
        };
        let diagram = self.stages.chart.draw(&indices(&[moved, lit].concat()), show_state, |arrow| {
            let tone = match &nfa.edges()[arrow.id].on {
                Some(set) => Tone::Because.when(has(sources, arrow.from) && character.is_some_and(|c| set.contains(c))),
                None => Tone::Step.when(has(closure, arrow.from)),
            };
            Some(tone.into())
        });
        let graph = &self.chart.graph;
        let legend = match filling {
            Some(Filling { from, class, .. }) => {
                let lit =
                    if closure.is_empty() { format!("in {}", graph.name(*from)) } else { "added by ε".to_owned() };
                rich![cause(format!("reached on {}", graph.label(*class))), " ", made(lit)]
            }
            None if step == 1 => rich![cause("start"), " ", made("added by ε")],
            None => Rich::default(),
        };
        Panel::new("nfa", "NFA", diagram).noted(legend)
    }

    /// The state that the step writes into a cell or, at first, creates.
    fn target(&self, step: usize, filling: Option<&Filling>) -> Option<State> {
        let written = filling.filter(|filling| filling.is_written);
        written
            .and_then(|filling| self.chart.graph.dfa.next(filling.from, filling.class))
            .or((step == 1).then_some(Dfa::START))
    }

    fn dfa_panel(&self, step: usize, filling: Option<&Filling>) -> Panel {
        let (from, to) = (filling.map(|filling| filling.from), self.target(step, filling));
        let show_state = |state, node: &mut Node| {
            let state = State::new(state);
            node.tone = if Some(state) == to { Tone::Step } else { Tone::Because.when(Some(state) == from) };
            node.link = self.state_link(state);
            self.found_at(state) <= step
        };
        let diagram = self.chart.draw(&indices(&from.into_iter().chain(to).collect::<Vec<_>>()), show_state, |arrow| {
            let written_at = self.written_at(arrow.id);
            let link = Link::key(self.chart.graph.cell_key(arrow.id)).jumping_to(written_at);
            (written_at <= step).then(|| Look { tone: Tone::Step.when(written_at == step), link })
        });
        Panel::new("dfa", "DFA", diagram)
    }

    fn table(&self, step: usize, filling: Option<&Filling>, viewport: &Viewport) -> Panel {
        let (nfa, graph) = (&self.stages.chart.graph, &self.chart.graph);
        let found = self.result().1.found_at.partition_point(|&at| at as usize <= step);
        let dead =
            graph.dfa.states().nth(self.result().0.dfa.state_count()).filter(|&dead| self.found_at(dead) <= step);
        let state_in = |row| if row < found { State::new(row) } else { dead.unwrap_or(Dfa::START) };
        let widest =
            graph.dfa.states().take(40).map(|state| nfa.set(self.members(state), |_, name| name).columns()).max();
        let headings = [Column::left("State", graph.name_width() + 2), Column::left("NFA states", widest.unwrap_or(0))];
        let target = self.target(step, filling);
        let table = TableSpec::new(
            headings.into_iter().chain(graph.symbol_columns(1)).collect(),
            found + dead.iter().len(),
            |row, column| {
                let state = state_in(row);
                let Some(class) = column.checked_sub(2).map(Class::new) else {
                    let moved = filling.filter(|_| Some(state) == target).map_or(&[][..], |filling| &filling.moved);
                    let members = || {
                        nfa.set(self.members(state), |member, name| {
                            name.toned(Tone::Because.when(moved.contains(&member)))
                        })
                    };
                    return Cell::from(if column == 0 { graph.row_heading(state) } else { members() })
                        .linked(self.state_link(state));
                };
                let (cell, to) = (graph.cell(state, class), graph.dfa.next(state, class));
                let is_current = filling.is_some_and(|filling| (filling.from, filling.class) == (state, class));
                if self.written_at(cell) > step {
                    return Cell::default().toned(Tone::Because.when(is_current));
                }
                let link = Link::key(graph.cell_key(cell))
                    .lighting(to.map(|to| graph.key(to)))
                    .jumping_to(self.written_at(cell));
                Cell::from(to.map_or_else(|| Rich::quiet("–"), |to| graph.name(to)))
                    .toned(Tone::Step.when(is_current))
                    .linked(link)
            },
        );
        let focus = filling.map(|filling| (filling.from.index(), filling.class.index() + 2));
        table.focus(focus).panel("table", "Transition table", viewport)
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
