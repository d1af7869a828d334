//! From a right-linear grammar to a machine, a production a step.

use std::rc::Rc;

use parsewalk_engine::grammar::{ProductionId, Symbol};
use parsewalk_engine::regular::{LinearError, LinearMachine, from_right_linear};
use parsewalk_figure::*;
use parsewalk_notation::Diagnostic;

use super::views::{MOST_EDGES_TO_OPEN, in_editor};
use crate::grammar::Study;
use crate::grammar::show::production_key;
use crate::lesson::Lesson;
use crate::regular::graphs::NfaGraph;
use crate::words::{cause, count, made};
use crate::{Choice, Control, Outline};

/// Step n draws the edges of production n.
pub(crate) struct ToMachine {
    study: Rc<Study>,
    chart: Chart<NfaGraph>,
    /// By edge.
    productions: Vec<ProductionId>,
}

fn refusal(study: &Study, error: LinearError) -> Diagnostic {
    let id = match error {
        LinearError::Limit(limit) => return limit.into(),
        LinearError::NotRightLinear(id) => id,
    };
    let refusal = Diagnostic::error(format!(
        "`{}` has a nonterminal before its end, so the grammar is not right-linear. A pushdown automaton can be made of any grammar.",
        study.production(id)
    ));
    match study.span(id) {
        Some(span) => refusal.at(span),
        None => refusal,
    }
}

impl ToMachine {
    pub(crate) fn new(study: Rc<Study>) -> Result<Self, Diagnostic> {
        let LinearMachine { nfa, names, productions, .. } =
            from_right_linear(study.grammar()).map_err(|error| refusal(&study, error))?;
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
        let Some(id) = study.production_at(step) else {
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
        let (study, nfa, current) = (&self.study, &self.chart.graph.nfa, self.study.production_at(step));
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
        row![
            2.0 => study.productions_panel(current.map(|id| (id, cause(study.production(id)))), viewport),
            5.0 => Panel::new("machine", "Automaton", diagram),
        ]
    }
}
