//! The Automata tab, and the further lessons that it shares with the Regex tab.

mod closures;
mod drawing;
mod elimination;
mod equivalence;
mod pairs;
mod to_grammar;
pub(crate) mod to_machine;
pub(crate) mod views;
pub(crate) mod word_list;

use std::rc::Rc;

use parsewalk_engine::Limit;
use parsewalk_engine::regular::{Dfa, Minimal, Nfa, State, minimise};
use parsewalk_figure::metrics::{ARROW_LENGTH, CHARACTER_WIDTH, RADIUS};
use parsewalk_figure::{Arrow, Chart, Graph, Point, Rich, Tone, rich};
use parsewalk_notation::{MachineText, Route, Span, read_machine};

use crate::lesson::{Built, Source, Subject, built, is_on, result_of, stage};
use crate::regular::graphs::{DfaGraph, NfaGraph};
use crate::regular::stages::{DfaChart, Stages, sized};
use crate::words::{all_of, count, excerpt};
use crate::{Choice, Summary, Verdict};

/// A finite automaton, given as a machine or as a pattern.
#[derive(Clone)]
pub(crate) struct Finite {
    pub(crate) stages: Rc<Stages>,
    /// A machine that is deterministic as it was written, with the written state that each of its own is.
    own: Option<Rc<(Dfa, Vec<State>)>>,
    /// What the names of its views begin with.
    prefix: &'static str,
}

/// A DFA and its minimal form, each with its drawing.
pub(crate) struct Minimising {
    pub(crate) dfa: Dfa,
    pub(crate) minimal: Minimal,
    pub(crate) given: DfaChart,
    pub(crate) result: DfaChart,
}

impl Finite {
    pub(crate) fn of_pattern(stages: Rc<Stages>) -> Self {
        Self { stages, own: None, prefix: "" }
    }

    fn of_machine(nfa: Nfa, names: &[String], positions: Option<&[(f32, f32)]>) -> Result<Self, Limit> {
        let own = nfa.as_dfa()?.map(Rc::new);
        let mut graph = NfaGraph { names: names.to_vec(), ..NfaGraph::numbered(nfa) };
        graph.places = places(positions, &graph);
        Ok(Self { stages: Rc::new(Stages::new(graph)), own, prefix: "fa-" })
    }

    fn view(&self, name: &str) -> String {
        format!("{}{name}", self.prefix)
    }

    /// The machine itself if it is deterministic, so that it keeps its names and its places.
    fn dfa(&self, complete: bool) -> Result<DfaChart, Limit> {
        let Some((dfa, order)) = self.own.as_deref() else { return self.stages.dfa(complete) };
        let written = &self.stages.chart.graph;
        let names = order.iter().map(|state| written.names[state.index()].clone()).collect();
        let places = order.iter().filter_map(|state| written.places.get(state.index()).copied()).collect();
        let dfa = if complete { dfa.completed() } else { dfa.clone() };
        Ok(Rc::new(Chart::new(DfaGraph { dfa, names, vocabulary: Rc::default(), kind: 'd', places })))
    }

    fn minimising(&self, complete: bool) -> Result<Minimising, Limit> {
        let given = self.dfa(complete)?;
        let Some((dfa, _)) = self.own.as_deref() else {
            let (dfa, minimal) = (self.stages.subsets()?.0.dfa.clone(), self.stages.minimised()?.clone());
            return Ok(Minimising { dfa, minimal, given, result: self.stages.minimal(complete)? });
        };
        let minimal = minimise(dfa);
        let names = minimal.members.iter().map(|group| given.graph.names[group[0].index()].clone()).collect();
        let shown = if complete { minimal.completed() } else { minimal.dfa.clone() };
        let result = Rc::new(Chart::new(DfaGraph {
            dfa: shown,
            names,
            vocabulary: Rc::default(),
            kind: 'm',
            places: Vec::new(),
        }));
        Ok(Minimising { dfa: dfa.clone(), minimal, given, result })
    }

    /// `nfa`, `dfa` or `min`, as a machine of its own in which every state has a name.
    fn stage(&self, which: &str, complete: bool) -> Result<NfaGraph, Limit> {
        let chart = match which {
            "dfa" => self.stages.dfa(complete)?,
            "min" => self.minimising(complete)?.result,
            _ => {
                let graph = &self.stages.chart.graph;
                let names = graph
                    .nfa
                    .states()
                    .map(|state| graph.names.get(state.index()).cloned().unwrap_or_else(|| state.index().to_string()))
                    .collect();
                return Ok(NfaGraph {
                    names,
                    places: graph.places.clone(),
                    arches: graph.arches.clone(),
                    ..NfaGraph::numbered(graph.nfa.clone())
                });
            }
        };
        let mut names = chart.graph.names.clone();
        names.resize(chart.graph.dfa.state_count(), "∅".to_owned());
        Ok(NfaGraph { names, ..NfaGraph::numbered(chart.graph.dfa.to_nfa()) })
    }
}

/// The given positions, spread as far as it takes for each label to fit between its states.
pub(crate) fn places(positions: Option<&[(f32, f32)]>, graph: &impl Graph) -> Vec<Point> {
    const MOST_SPREAD: f32 = 2.2;
    let Some(positions) = positions else { return Vec::new() };
    let half_width = |state| (graph.node(state).label.columns() as f32 * CHARACTER_WIDTH / 2.0).max(RADIUS);
    let needed = |arrow: Arrow| {
        let ((x, y), (to_x, to_y)) = (positions[arrow.from], positions[arrow.to]);
        let room = half_width(arrow.from)
            + half_width(arrow.to)
            + arrow.label.columns() as f32 * CHARACTER_WIDTH
            + 2.0 * ARROW_LENGTH;
        (arrow.from != arrow.to).then(|| room / (to_x - x).hypot(to_y - y).max(1.0))
    };
    let spread = (0..positions.len().min(400))
        .flat_map(|state| graph.arrows(state))
        .filter_map(needed)
        .fold(1.0, f32::max)
        .min(MOST_SPREAD);
    positions.iter().map(|&(x, y)| Point { x: x * spread, y: y * spread }).collect()
}

/// A state's name in a sentence or a diagram, where it must stay short.
pub(crate) fn short_name(name: &str) -> Rich {
    Rich::code(excerpt(name, 24))
}

/// A machine that was written or drawn.
struct Machine {
    finite: Finite,
    edge_spans: Vec<Span>,
}

pub(crate) fn read(route: &Route) -> Source {
    Source::new(read_machine(route.source()), |MachineText { nfa, names, positions, edge_spans, .. }| {
        Ok(Machine { finite: Finite::of_machine(nfa, &names, positions.as_deref())?, edge_spans })
    })
}

impl Subject for Machine {
    fn summary(&self, route: &Route) -> Summary {
        let (finite, stages) = (&self.finite, &self.finite.stages);
        let graph = &stages.chart.graph;
        let mut facts = stages.facts();
        let unreachable = drawing::unreachable(&graph.nfa);
        facts.extend((!unreachable.is_empty()).then(|| rich!["Unreachable: ", all_of(graph.names(&unreachable))]));
        let choice = match graph.nfa.nondeterminism().len() {
            0 => Choice::new("✓ deterministic", result_of("draw")).toned(Tone::Good),
            choices => Choice::new(format!("nondeterministic · {}", count(choices, "choice")), result_of("draw"))
                .hinted("Show why"),
        };
        let complete = is_on(route, "dead");

        Summary {
            facts,
            verdicts: vec![Verdict { choice, pending: None }],
            input_verdict: stages.verdict(route.input(), "fa-run"),
            stages: vec![
                stage(route, "draw", format!("Machine · {}", count(graph.nfa.state_count(), "state"))),
                stage(route, "fa-dfa", sized("DFA", stages.dfa(complete))),
                stage(route, "fa-min", sized("Minimal DFA", stages.minimal(complete))),
                stage(route, "fa-run", "Run"),
            ],
            more: finite.more(route),
            controls: finite.controls(route),
            ..Summary::default()
        }
    }

    fn lesson(self: Rc<Self>, route: &Route) -> Built {
        match route.view.as_str() {
            "draw" => built(drawing::Drawing::new(self)),
            _ => self.finite.lesson(route),
        }
    }
}
