//! Minimisation by table filling. Each marked cell holds a word that tells its two states apart.

use std::collections::BTreeMap;

use parsewalk_engine::Limit;
use parsewalk_engine::regular::{Dfa, Mark, State, fill_table};
use parsewalk_figure::*;

use super::{Finite, Minimising};
use crate::Outline;
use crate::lesson::Lesson;
use crate::regular::graphs::{DfaGraph, indices};
use crate::words::{all_of, cause, count, made, set, word};

type Pair = (State, State);

/// Step 1 makes all the marks of pass 0, and each later mark has a step. The last pass and the result follow.
pub(super) struct TableFilling {
    /// Its `given` chart has the dead state, which takes part.
    machines: Minimising,
    /// The reachable ones.
    states: Vec<State>,
    marks: Vec<Mark>,
    position_of: BTreeMap<Pair, usize>,
    first_pass: usize,
}

impl TableFilling {
    pub(super) fn new(finite: &Finite) -> Result<Self, Limit> {
        let machines = Minimising { given: finite.dfa(true)?, ..finite.minimising(false)? };
        let mut marks: Vec<Mark> = Vec::new();
        fill_table(&machines.dfa, &mut marks)?;
        let complete = &machines.given.graph.dfa;
        let states = complete
            .states()
            .zip(complete.reachable())
            .filter(|&(_, is_reached)| is_reached)
            .map(|(state, _)| state)
            .collect();
        let position_of = marks.iter().enumerate().map(|(position, mark)| (mark.pair, position)).collect();
        Ok(Self { first_pass: marks.partition_point(|mark| mark.pass == 0), machines, states, marks, position_of })
    }

    fn graph(&self) -> &DfaGraph {
        &self.machines.given.graph
    }

    fn dfa(&self) -> &Dfa {
        &self.graph().dfa
    }

    fn mark(&self, step: usize) -> Option<Mark> {
        self.marks.get(self.first_pass + step.checked_sub(2)?).copied()
    }

    fn marked_at(&self, pair: Pair) -> Option<usize> {
        self.position_of.get(&pair).map(|&position| position.checked_sub(self.first_pass).map_or(1, |later| later + 2))
    }

    /// Where the mark's symbol takes its two states, in their order.
    fn targets(&self, mark: Mark) -> Option<Pair> {
        self.dfa().next(mark.pair.0, mark.class?).zip(self.dfa().next(mark.pair.1, mark.class?))
    }

    fn reason(&self, mark: Mark) -> Option<Pair> {
        self.targets(mark).map(|(p, q)| (p.min(q), p.max(q)))
    }

    fn witness(&self, pair: Pair) -> String {
        let mark_of = |pair: Pair| self.position_of.get(&pair).map(|&position| self.marks[position]);
        let chain = std::iter::successors(mark_of(pair), |&mark| mark_of(self.reason(mark)?));
        chain.filter_map(|mark| self.dfa().alphabet().set(mark.class?).example()).collect()
    }

    fn pair(&self, (p, q): Pair) -> Rich {
        rich![Rich::code("("), self.graph().name(p), Rich::code(", "), self.graph().name(q), Rich::code(")")]
    }

    fn conclusion(&self) -> Rich {
        let Minimising { minimal, dfa, .. } = &self.machines;
        let merged: Vec<Rich> = minimal
            .members
            .iter()
            .filter(|group| group.len() > 1)
            .map(|group| made(set(group.iter().map(|&state| self.graph().name(state)))))
            .collect();
        let merging = if merged.is_empty() {
            rich!["No two live states are merged. "]
        } else {
            rich!["Merging ", all_of(merged), " leaves no two states alike. "]
        };
        let dropped = if dfa.reachable().contains(&false) { " Unreachable states are dropped." } else { "" };
        rich![
            merging,
            format!(
                "The minimal DFA has {}, the dead state aside.{dropped}",
                count(minimal.dfa.state_count(), "state")
            )
        ]
    }

    fn table(&self, step: usize, viewport: &Viewport) -> Panel {
        let (graph, mark) = (self.graph(), self.mark(step));
        let heading = |&state: &State| Cell::from(graph.name(state)).linked(Link::key(graph.key(state)));
        let width = 2 + self.marks.last().map_or(0, |mark| mark.pass).clamp(1, 6);
        let others = self.states[..self.states.len() - 1].iter().map(|state| Column::centred(heading(state), width));
        let table = TableSpec::new(
            [Column::left("", graph.name_width())].into_iter().chain(others).collect(),
            self.states.len() - 1,
            |row, column| {
                let Some(column) = column.checked_sub(1) else { return heading(&self.states[row + 1]) };
                if column > row {
                    return Cell::default();
                }
                let pair = (self.states[column], self.states[row + 1]);
                let link = Link::default().lighting([graph.key(pair.0), graph.key(pair.1)]);
                match self.marked_at(pair) {
                    Some(at) if at <= step => {
                        let tone = if at == step {
                            Tone::Step
                        } else {
                            Tone::Because.when(mark.and_then(|mark| self.reason(mark)) == Some(pair))
                        };
                        Cell::from(rich![Rich::quiet("✕ "), word(&self.witness(pair))])
                            .toned(tone)
                            .linked(link.jumping_to(at))
                    }
                    None if step + 1 >= self.last_step() => {
                        Cell::from(Rich::code("=")).toned(Tone::Good).linked(link.jumping_to(self.last_step() - 1))
                    }
                    _ => Cell::from(Rich::quiet("·")).linked(link),
                }
            },
        );
        let place = |state| self.states.partition_point(|&other| other < state);
        let focus = mark.map(|mark| (place(mark.pair.1) - 1, place(mark.pair.0) + 1));
        table.focus(focus).panel("pairs", "Pairs of states", viewport).noted("✕ and a word that tells them apart")
    }
}

impl Lesson for TableFilling {
    fn outline(&self) -> Outline {
        let pseudocode = [
            "mark pairs where one accepts",
            "repeat for unmarked (p, q):",
            "  if a symbol leads to a mark,",
            "    mark (p, q)",
            "until a pass marks nothing",
            "merge the unmarked pairs",
        ];
        Outline::new("Table filling", &pseudocode).with_milestone("Next pass")
    }

    fn last_step(&self) -> usize {
        self.marks.len() - self.first_pass + 3
    }

    fn next_milestone(&self, step: usize) -> Option<usize> {
        let Some(next) = self.mark(step + 1) else { return Some(step + 1) };
        Some(self.marks.partition_point(|mark| mark.pass <= next.pass) - self.first_pass + 1)
    }

    fn caption(&self, step: usize) -> Caption {
        let graph = self.graph();
        if let Some((mark, (to_p, to_q))) = self.mark(step).and_then(|mark| Some((mark, self.targets(mark)?))) {
            let symbol = mark.class.map(|class| graph.label(class)).unwrap_or_default();
            let narration = rich![
                format!("Pass {}: on ", mark.pass),
                symbol,
                ", ",
                made(self.pair(mark.pair)),
                " goes to ",
                cause(self.pair((to_p, to_q))),
                ", which is marked. So the word ",
                word(&self.witness(mark.pair)),
                " is accepted from only one of the two."
            ];
            return Caption::new(3, narration);
        }
        let unmarked = self.states.len() * (self.states.len() - 1) / 2 - self.marks.len();
        match step {
            0 => Caption::new(
                None,
                "The table has a cell for each pair of reachable states. A pair is marked once some word is accepted from one and not from the other.",
            ),
            1 if self.first_pass == 0 => {
                Caption::new(0, "Either every state accepts or none does, so the empty word tells no two apart.")
            }
            1 => Caption::new(
                0,
                rich![
                    "The empty word tells an accepting state from one that does not accept. That marks ",
                    made(count(self.first_pass, "pair")),
                    "."
                ],
            ),
            _ if step == self.last_step() => Caption::new(5, self.conclusion()),
            _ if unmarked == 0 => Caption::new(4, "Every pair is marked, so no two states are equivalent."),
            _ => Caption::new(
                4,
                format!(
                    "A further pass marks nothing. What is left, {}, no word tells apart: those states are equivalent.",
                    count(unmarked, "pair")
                ),
            ),
        }
    }

    fn panels(&self, step: usize, viewport: &Viewport) -> Arrangement {
        let (graph, mark) = (self.graph(), self.mark(step));
        let both = |pair: Option<Pair>| pair.map(|(p, q)| vec![p, q]).unwrap_or_default();
        let (pair, targets) = (both(mark.map(|mark| mark.pair)), both(mark.and_then(|mark| self.targets(mark))));
        let show_state = |state, node: &mut Node| {
            let state = State::new(state);
            node.tone = match (pair.contains(&state), targets.contains(&state)) {
                (true, _) => Tone::Step,
                (_, true) => Tone::Because,
                _ => Tone::Faded.when(self.states.binary_search(&state).is_err()),
            };
            true
        };
        let is_followed = |arrow: &Arrow| {
            mark.and_then(|mark| mark.class)
                .is_some_and(|class| pair.iter().any(|&state| graph.cell(state, class) == arrow.id))
        };
        let given = self.machines.given.draw(&indices(&[&pair[..], &targets].concat()), show_state, |arrow| {
            Some(Tone::Because.when(is_followed(arrow)).into())
        });
        let show_merged = |state: usize, node: &mut Node| {
            node.link = node
                .link
                .clone()
                .lighting(self.machines.minimal.members[state].iter().map(|&member| graph.key(member)));
            step == self.last_step()
        };
        let result = self.machines.result.draw(&[], show_merged, |_| Some(Look::default()));
        row![
            1.0 => stacked![
                1.0 => Panel::new("dfa", "DFA", given),
                1.0 => Panel::new("minimal", "Minimal DFA", result),
            ],
            1.0 => self.table(step, viewport),
        ]
    }
}
