//! From a machine to a right-linear grammar, a production a step.

use parsewalk_engine::Limit;
use parsewalk_engine::grammar::ProductionId;
use parsewalk_engine::regular::{Origin, RightLinear, State, to_right_linear};
use parsewalk_figure::*;
use parsewalk_notation::write_grammar;

use crate::grammar::Study;
use crate::lesson::{Lesson, result_of};
use crate::regular::graphs::{NfaGraph, nfa_key};
use crate::words::{cause, count, made};
use crate::{Choice, Control, Outline};

/// Step n writes production n.
pub(super) struct ToGrammar {
    chart: Chart<NfaGraph>,
    study: Study,
    origins: Vec<Origin>,
}

impl ToGrammar {
    pub(super) fn new(graph: NfaGraph) -> Result<Self, Limit> {
        let RightLinear { grammar, origins, .. } = to_right_linear(&graph.nfa, &graph.names)?;
        grammar.check_size()?;
        Ok(Self { chart: Chart::new(graph), study: Study::of(grammar), origins })
    }

    fn origin(&self, step: usize) -> Option<Origin> {
        self.origins.get(step.checked_sub(1)?).copied()
    }

    fn source(&self, origin: Origin) -> State {
        match origin {
            Origin::Edge(edge) => self.chart.graph.nfa.edges()[edge].from,
            Origin::Accepting(state) => state,
        }
    }
}

impl Lesson for ToGrammar {
    fn outline(&self) -> Outline {
        Outline::new(
            "Automaton to grammar",
            &[
                "a state is a nonterminal",
                "for each edge from P to Q:",
                "  on a, add P → a Q",
                "  on ε, add P → Q",
                "if P accepts, add P → ε",
            ],
        )
        .with_milestone("Next state")
    }

    fn last_step(&self) -> usize {
        self.origins.len() + 1
    }

    fn next_milestone(&self, step: usize) -> Option<usize> {
        let state = self.source(self.origin(step + 1)?);
        (step + 1..).take_while(|&later| self.origin(later).is_some_and(|origin| self.source(origin) == state)).last()
    }

    fn controls(&self) -> Vec<Control> {
        let open = ["on", "plus"]
            .into_iter()
            .fold(result_of("parse").set("src", write_grammar(self.study.grammar())), Change::unset);
        vec![Control::Button(Choice::new("Open the grammar", open))]
    }

    fn caption(&self, step: usize) -> Caption {
        let graph = &self.chart.graph;
        let start = self.study.symbol(self.study.grammar().start());
        let Some((origin, id)) = self.origin(step).zip(self.study.production_at(step)) else {
            return match (step, self.origins.len()) {
                (0, _) => Caption::new(
                    0,
                    rich![
                        "Each state becomes a nonterminal that derives the words accepted from there. So the start symbol is ",
                        start,
                        "."
                    ],
                ),
                (_, 0) => Caption::new(None, "No path leads to an accepting state, so the grammar has no production."),
                (_, size) => Caption::new(
                    None,
                    rich![
                        format!("The grammar has {}. A derivation from ", count(size, "production")),
                        start,
                        " follows a run of the machine, edge by edge."
                    ],
                ),
            };
        };
        let (state, production) = (cause(graph.name(self.source(origin))), made(self.study.production(id)));
        let Origin::Edge(edge) = origin else {
            return Caption::new(4, rich![state, " accepts, so a word may end there: ", production, "."]);
        };
        let to = graph.name(graph.nfa.edges()[edge].to);
        match self.study.body(id) {
            &[read, _] => Caption::new(
                2,
                rich![
                    state,
                    " reads ",
                    self.study.symbol(read),
                    " and goes on from ",
                    to,
                    ". As a production, that is ",
                    production,
                    "."
                ],
            ),
            _ => Caption::new(3, rich![state, " goes on from ", to, " without reading: ", production, "."]),
        }
    }

    fn panels(&self, step: usize, viewport: &Viewport) -> Arrangement {
        let origin = self.origin(step);
        let source = origin.map(|origin| self.source(origin).index());
        let show_state = |state, node: &mut Node| {
            node.tone = Tone::Because.when(source == Some(state));
            true
        };
        let look = |arrow: &Arrow| {
            Some(Look::new(
                Tone::Because.when(origin == Some(Origin::Edge(arrow.id))),
                Link::key(Key::of('e', arrow.id)),
            ))
        };
        let table = TableSpec::new(
            vec![Column::right("", 2), Column::left("", 16)],
            step.min(self.origins.len()),
            |row, column| {
                let key = match self.origins[row] {
                    Origin::Edge(edge) => Key::of('e', edge),
                    Origin::Accepting(state) => nfa_key(state),
                };
                Cell::from(if column == 0 {
                    Rich::quiet(row + 1)
                } else {
                    self.study.production(ProductionId::new(row + 1))
                })
                .linked(Link::key(key).jumping_to(row + 1))
            },
        );
        row![
            5.0 => Panel::new("machine", "Machine", self.chart.draw(source.as_slice(), show_state, look)),
            2.0 => table.current_row(origin.map(|_| step - 1), Tone::Step).panel("productions", "Grammar", viewport),
        ]
    }
}
