//! The machine as it was given, with each place at which it has a choice.

use std::rc::Rc;

use parsewalk_engine::regular::{CharSet, Edge, Nfa, Nondeterminism, State};
use parsewalk_figure::*;

use super::Machine;
use crate::Outline;
use crate::lesson::Lesson;
use crate::regular::graphs::{NfaGraph, nfa_key};
use crate::words::{agreeing, all_of, cause, count, cut, good, made, word};

/// Step n shows choice n − 1, and the verdict follows.
pub(super) struct Drawing {
    machine: Rc<Machine>,
    choices: Vec<Nondeterminism>,
    /// By edge, the first step that is about it.
    edge_steps: Vec<Option<usize>>,
    unreachable: Vec<State>,
    /// What the edges read, ε last.
    columns: Vec<Option<CharSet>>,
}

pub(super) fn unreachable(nfa: &Nfa) -> Vec<State> {
    nfa.states().zip(nfa.reachable()).filter(|&(_, is_reached)| !is_reached).map(|(state, _)| state).collect()
}

fn edges_of(choice: Nondeterminism) -> [usize; 2] {
    match choice {
        Nondeterminism::Epsilon(edge) => [edge, edge],
        Nondeterminism::Overlap(one, other, _) => [one, other],
    }
}

impl Drawing {
    pub(super) fn new(machine: Rc<Machine>) -> Self {
        let nfa = machine.finite.stages.nfa();
        let choices = nfa.nondeterminism();
        let mut edge_steps = vec![None; nfa.edges().len()];
        for (position, &choice) in choices.iter().enumerate().rev() {
            edges_of(choice).into_iter().for_each(|edge| edge_steps[edge] = Some(position + 1));
        }
        let mut columns: Vec<_> = nfa.edges().iter().map(|edge| edge.on.clone()).collect();
        columns.sort_by(|left, right| (left.is_none(), left).cmp(&(right.is_none(), right)));
        columns.dedup();
        Self { unreachable: unreachable(nfa), machine, choices, edge_steps, columns }
    }

    fn graph(&self) -> &NfaGraph {
        &self.machine.finite.stages.chart.graph
    }

    fn choice(&self, step: usize) -> Option<Nondeterminism> {
        self.choices.get(step.checked_sub(1)?).copied()
    }

    fn tone(&self, edge: usize, step: usize) -> Tone {
        match self.choice(step) {
            Some(choice) => Tone::Step.when(edges_of(choice).contains(&edge)),
            None => Tone::Because.when(step > 0 && self.edge_steps[edge].is_some()),
        }
    }

    fn edge_link(&self, edge: usize) -> Link {
        Link::key(Key::of('e', edge)).clicking(self.edge_steps[edge].map(Click::Step))
    }

    fn verdict(&self) -> Rich {
        let graph = self.graph();
        let mut sources: Vec<State> =
            self.choices.iter().map(|&choice| graph.nfa.edges()[edges_of(choice)[0]].from).collect();
        sources.dedup();
        let verdict = match sources.is_empty() {
            true => rich![
                "The machine is ",
                good("deterministic"),
                ": it has no ε-edge, and no state has two edges for one symbol."
            ],
            false => rich![
                "The machine is nondeterministic: it has a choice in ",
                all_of(graph.names(&sources).map(cause)),
                ". Step back to see each."
            ],
        };
        match self.unreachable.len() {
            0 => verdict,
            amount => rich![
                verdict,
                " ",
                all_of(graph.names(&self.unreachable)),
                agreeing(amount, " is", " are"),
                " unreachable from the start."
            ],
        }
    }

    fn table(&self, step: usize, viewport: &Viewport) -> Panel {
        let graph = self.graph();
        let width = graph.names.iter().take(100).map(|name| name.chars().count()).max().unwrap_or(1).min(24);
        let heading = |on: &Option<CharSet>| {
            Column::centred(on.as_ref().map_or_else(|| Rich::code("ε"), |set| graph.vocabulary.label(set)), width + 1)
        };
        let columns = [Column::left("State", width + 2)].into_iter().chain(self.columns.iter().map(heading)).collect();
        let table = TableSpec::new(columns, graph.state_count(), |row, column| {
            let state = State::new(row);
            let Some(on) = column.checked_sub(1).map(|column| &self.columns[column]) else {
                return Cell::from(graph.row_heading(state))
                    .toned(Tone::Faded.when(self.unreachable.binary_search(&state).is_ok()))
                    .linked(Link::key(nfa_key(state)));
            };
            let edges: Vec<(usize, &Edge)> = graph.nfa.edges_from(state).filter(|(_, edge)| edge.on == *on).collect();
            let Some(&(first, _)) = edges.first() else { return Cell::from(Rich::quiet("–")) };
            let mut link = self.edge_link(first);
            link.keys = edges.iter().map(|&(edge, _)| Key::of('e', edge)).collect();
            let tone = edges.iter().map(|&(edge, _)| self.tone(edge, step)).max().unwrap_or_default();
            Cell::from(cut(edges.iter().map(|(_, edge)| graph.name(edge.to)), ", ", 12)).toned(tone).linked(link)
        });
        let focus = self.choice(step).map(|choice| (graph.nfa.edges()[edges_of(choice)[0]].from.index(), 0));
        table.focus(focus).panel("table", "Transition table", viewport)
    }
}

impl Lesson for Drawing {
    fn outline(&self) -> Outline {
        Outline::new(
            "Is it deterministic?",
            &[
                "for each state:",
                "  an ε-edge is a choice",
                "  so are two edges on a symbol",
                "with no choice, it is a DFA",
            ],
        )
    }

    fn last_step(&self) -> usize {
        self.choices.len() + 1
    }

    fn caption(&self, step: usize) -> Caption {
        let graph = self.graph();
        let Some(choice) = self.choice(step) else {
            let size = format!(
                "The machine has {} and {}. ",
                count(graph.state_count(), "state"),
                count(graph.nfa.edges().len(), "transition")
            );
            return match step {
                0 => Caption::new(
                    None,
                    rich![
                        size,
                        "It starts in ",
                        graph.name(graph.nfa.start()),
                        ". The drawing, the text and the table are the same machine."
                    ],
                ),
                _ => Caption::new(3, self.verdict()),
            };
        };
        let [one, other] = edges_of(choice).map(|edge| &graph.nfa.edges()[edge]);
        let (from, to) = (cause(graph.name(one.from)), made(graph.name(one.to)));
        let caption = match choice {
            Nondeterminism::Epsilon(_) => Caption::new(
                1,
                rich!["In ", from, " the machine may stay, or follow the ε-edge to ", to, " without reading."],
            ),
            Nondeterminism::Overlap(.., character) => Caption::new(
                2,
                rich![
                    "In ",
                    from,
                    ", reading ",
                    word(&character.to_string()),
                    " may lead to ",
                    to,
                    " or to ",
                    made(graph.name(other.to)),
                    "."
                ],
            ),
        };
        let mut spans = edges_of(choice).map(|edge| self.machine.edge_spans[edge]).to_vec();
        spans.dedup();
        spans.into_iter().fold(caption, |caption, span| caption.marking(span.range(), Tone::Step))
    }

    fn panels(&self, step: usize, viewport: &Viewport) -> Arrangement {
        let from = self.choice(step).map(|choice| self.graph().nfa.edges()[edges_of(choice)[0]].from.index());
        let show_state = |state, node: &mut Node| {
            node.tone = if from == Some(state) {
                Tone::Because
            } else {
                Tone::Faded.when(self.unreachable.binary_search(&State::new(state)).is_ok())
            };
            true
        };
        let look = |arrow: &Arrow| Some(Look::new(self.tone(arrow.id, step), self.edge_link(arrow.id)));
        let diagram = self.machine.finite.stages.chart.draw(from.as_slice(), show_state, look);
        let legend =
            if self.choices.is_empty() || step < self.last_step() { Rich::default() } else { cause("a choice") };
        row![5.0 => Panel::new("machine", "Machine", diagram).noted(legend), 2.0 => self.table(step, viewport)]
    }
}
