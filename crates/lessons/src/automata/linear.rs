//! From a machine to a right-linear grammar and back, a production a step.

use std::rc::Rc;

use parsewalk_engine::Limit;
use parsewalk_engine::grammar::{ProductionId, Symbol};
use parsewalk_engine::regular::{
    LinearError, LinearMachine, Origin, RightLinear, State, from_right_linear, to_right_linear,
};
use parsewalk_figure::*;
use parsewalk_notation::{Diagnostic, Span, write_grammar};

use super::views::{MOST_EDGES_TO_OPEN, in_editor};
use crate::grammar::Study;
use crate::grammar::show::production_key;
use crate::lesson::{Lesson, result_of};
use crate::regular::graphs::{NfaGraph, nfa_key};
use crate::words::{cause, count, made};
use crate::{Choice, Control, Outline};

fn production_at(study: &Study, step: usize) -> Option<ProductionId> {
    (1..=study.grammar().productions().len()).contains(&step).then(|| ProductionId::new(step))
}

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
        let Some((origin, id)) = self.origin(step).zip(production_at(&self.study, step)) else {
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

/// Step n draws the edges of production n.
pub(crate) struct ToMachine {
    study: Rc<Study>,
    chart: Chart<NfaGraph>,
    /// By edge.
    productions: Vec<ProductionId>,
}

impl ToMachine {
    pub(crate) fn new(study: Rc<Study>) -> Result<Self, Diagnostic> {
        let LinearMachine { nfa, names, productions, .. } = from_right_linear(study.grammar()).map_err(|error| match error {
            LinearError::Limit(limit) => limit.into(),
            LinearError::NotRightLinear(id) => {
                let message = format!("`{}` has a nonterminal before its end, so the grammar is not right-linear. A pushdown automaton can be made of any grammar.", study.production(id));
                let marks = study.about(id, None, Rich::default()).source_marks;
                marks.into_iter().fold(Diagnostic::error(message), |error, (range, _)| error.at(Span::new(range.start, range.end)))
            }
        })?;
        Ok(Self { study, chart: Chart::new(NfaGraph { names, ..NfaGraph::numbered(nfa) }), productions })
    }

    fn edges_of(&self, id: ProductionId) -> std::ops::Range<usize> {
        self.productions.partition_point(|&other| other < id)..self.productions.partition_point(|&other| other <= id)
    }
}

impl Lesson for ToMachine {
    fn outline(&self) -> Outline {
        Outline::new(
            "Grammar to automaton",
            &[
                "a nonterminal is a state",
                "for each production:",
                "  P → w Q: read w from P to Q",
                "  P → w: read w to a final state",
                "  P → ε: P accepts",
            ],
        )
    }

    fn last_step(&self) -> usize {
        self.study.grammar().productions().len() + 1
    }

    fn controls(&self) -> Vec<Control> {
        let open = (self.productions.len() <= MOST_EDGES_TO_OPEN)
            .then(|| Choice::new("Open in the editor", in_editor(&self.chart.graph)));
        open.into_iter().map(Control::Button).collect()
    }

    fn caption(&self, step: usize) -> Caption {
        let (study, graph) = (&self.study, &self.chart.graph);
        let Some(id) = production_at(study, step) else {
            return match step {
                0 => Caption::new(
                    0,
                    "In a right-linear grammar a form has at most one nonterminal, at its end. That nonterminal is the state of a machine.",
                ),
                _ => Caption::new(
                    None,
                    format!(
                        "The machine has {}. It accepts exactly what the grammar derives.",
                        count(graph.state_count(), "state")
                    ),
                ),
            };
        };
        let (production, head) = (cause(study.production(id)), study.symbol(study.head(id)));
        let target =
            self.edges_of(id).last().map(|edge| made(graph.name(graph.nfa.edges()[edge].to))).unwrap_or_default();
        let way = if self.edges_of(id).len() > 1 { " is a path from " } else { " is an edge from " };
        match study.body(id) {
            [] => study.about(id, 4, rich![production, " ends a derivation, so ", made(head), " accepts."]),
            [read @ .., Symbol::Nonterminal(_)] => study.about(
                id,
                2,
                rich![production, way, head, " to ", target, " that reads ", study.string(read), "."],
            ),
            read => study.about(
                id,
                3,
                rich![
                    production,
                    way,
                    head,
                    " that reads ",
                    study.string(read),
                    ". Nothing is left to derive, so it ends in the accepting state ",
                    target,
                    "."
                ],
            ),
        }
    }

    fn panels(&self, step: usize, viewport: &Viewport) -> Arrangement {
        let (study, nfa, current) = (&self.study, &self.chart.graph.nfa, production_at(&self.study, step));
        let head = current.map(|id| study.head(id).index());
        let drawn = &nfa.edges()[..self.edges_of(ProductionId::new(step)).end];
        let show_state = |state: usize, node: &mut Node| {
            let Some(nonterminal) = study.grammar().nonterminals().nth(state) else {
                return drawn.iter().any(|edge| edge.to.index() == state);
            };
            let ends = |&&id: &&ProductionId| study.body(id).is_empty();
            let accepts_at = study.grammar().alternatives(nonterminal).iter().find(ends).map(|id| id.index());
            node.accepting = accepts_at.is_some_and(|at| at <= step);
            node.tone = if accepts_at == Some(step) { Tone::Step } else { Tone::Because.when(head == Some(state)) };
            true
        };
        let diagram = self.chart.draw(head.as_slice(), show_state, |arrow| {
            let id = self.productions[arrow.id];
            (id.index() <= step).then(|| {
                Look::new(Tone::Step.when(id.index() == step), Link::key(production_key(id)).jumping_to(id.index()))
            })
        });
        row![2.0 => study.productions_panel(current.map(|id| (id, cause(study.production(id)))), viewport), 5.0 => Panel::new("machine", "Automaton", diagram)]
    }
}
