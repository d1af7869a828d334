//! The machine as it was given, with each pair of moves that compete.

use std::rc::Rc;

use parsewalk_engine::pushdown::Acceptance;
use parsewalk_figure::*;

use super::graph::move_key;
use super::{MOST_COMPETING, Machine};
use crate::Outline;
use crate::lesson::Lesson;
use crate::words::{cause, count, good, made};

/// Step n shows pair n − 1, and the verdict follows.
pub(super) struct Drawing {
    machine: Rc<Machine>,
}

impl Drawing {
    pub(super) fn new(machine: Rc<Machine>) -> Self {
        Self { machine }
    }

    fn pair(&self, step: usize) -> Option<[usize; 2]> {
        self.machine.competing.get(step.checked_sub(1)?).map(|&pair| pair.into())
    }

    fn look(&self, transition: usize, step: usize) -> Look {
        let first_step = self
            .machine
            .competing
            .iter()
            .position(|&(one, other)| transition == one || transition == other)
            .map(|pair| pair + 1);
        let tone = match self.pair(step) {
            Some(pair) => Tone::Step.when(pair.contains(&transition)),
            None => Tone::Because.when(step > 0 && first_step.is_some()),
        };
        Look::new(tone, Link::key(move_key(transition)).clicking(first_step.map(Click::Step)))
    }
}

impl Lesson for Drawing {
    fn outline(&self) -> Outline {
        Outline::new(
            "Is it deterministic?",
            &[
                "for two moves from one state:",
                "  if one input and one stack",
                "    allow both, they compete",
                "with none, it is deterministic",
            ],
        )
    }

    fn last_step(&self) -> usize {
        self.machine.competing.len() + 1
    }

    fn caption(&self, step: usize) -> Caption {
        let (graph, pda) = (&self.machine.chart.graph, self.machine.pda());
        let Some(pair) = self.pair(step) else {
            let way = if pda.acceptance == Acceptance::EmptyStack {
                "when its stack is empty"
            } else {
                "in a state with a double ring"
            };
            return match (step, self.machine.competing.len()) {
                (0, _) => Caption::new(
                    None,
                    rich![
                        "The machine starts in ",
                        graph.name(pda.start),
                        " with ",
                        graph.string(pda.initial_stack.iter().copied(), 8),
                        format!(
                            " on its stack, and accepts {way}. A label says what is read, what is popped and what is pushed."
                        )
                    ],
                ),
                (_, 0) => Caption::new(
                    3,
                    rich!["The machine is ", good("deterministic"), ": no configuration allows two moves."],
                ),
                (_, pairs) => {
                    let amount =
                        format!("{}{}", if pairs == MOST_COMPETING { "at least " } else { "" }, count(pairs, "pair"));
                    Caption::new(
                        3,
                        rich![
                            "The machine is nondeterministic: it has ",
                            cause(amount),
                            " of moves that compete. Step back to see each."
                        ],
                    )
                }
            };
        };
        let moves = pair.map(|transition| &pda.transitions[transition]);
        let (reader, popper) = (
            moves[usize::from(moves[1].read.len() > moves[0].read.len())],
            moves[usize::from(moves[1].pop.len() > moves[0].pop.len())],
        );
        let input = if reader.read.is_empty() { rich!["any input"] } else { rich![cause(graph.read(reader)), " next"] };
        let stack =
            if popper.pop.is_empty() { rich!["any stack"] } else { rich![cause(graph.popped(popper)), " on top"] };
        let narration = rich![
            "In ",
            cause(graph.name(reader.from)),
            ", with ",
            input,
            " and ",
            stack,
            ", both ",
            made(graph.spell(pair[0])),
            " and ",
            made(graph.spell(pair[1])),
            " apply."
        ];
        let mut spans = pair.map(|transition| self.machine.move_spans[transition]).to_vec();
        spans.dedup();
        spans.into_iter().fold(Caption::new(2, narration), |caption, span| caption.marking(span.range(), Tone::Step))
    }

    fn panels(&self, step: usize, viewport: &Viewport) -> Arrangement {
        let (chart, pair) = (&self.machine.chart, self.pair(step));
        let from = pair.map(|pair| chart.graph.pda.transitions[pair[0]].from.index());
        let show_state = |state, node: &mut Node| {
            node.tone = Tone::Because.when(from == Some(state));
            true
        };
        let diagram = chart.draw(from.as_slice(), show_state, |arrow| Some(self.look(arrow.id, step)));
        let table =
            chart.graph.table(chart.graph.pda.transitions.len(), None, |row| (self.look(row, step), Rich::default()));
        row![
            2.0 => Panel::new("machine", "Machine", diagram),
            1.0 => table.focus(pair.map(|pair| (pair[0], 0))).panel("moves", "Moves", viewport),
        ]
    }
}
