//! The panels of the subset construction.

use super::{Filling, SubsetConstruction};
use crate::regular::graphs::{has, indices};
use crate::words::{cause, made};
use parsewalk_engine::regular::{Class, Dfa, State};
use parsewalk_figure::*;

impl SubsetConstruction {
    pub(super) fn nfa_panel(&self, step: usize, filling: Option<&Filling>) -> Panel {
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

    pub(super) fn dfa_panel(&self, step: usize, filling: Option<&Filling>) -> Panel {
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
            (written_at <= step).then(|| Look::new(Tone::Step.when(written_at == step), link))
        });
        Panel::new("dfa", "DFA", diagram)
    }

    pub(super) fn table(&self, step: usize, filling: Option<&Filling>, viewport: &Viewport) -> Panel {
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
