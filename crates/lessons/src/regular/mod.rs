//! The Regex tab, and the lessons that work on any finite automaton.

pub(crate) mod graphs;
pub(crate) mod refinement;
pub(crate) mod run;
pub(crate) mod stages;
pub(crate) mod subsets;
mod thompson;
pub(crate) mod thompson_layout;

use std::rc::Rc;

use parsewalk_engine::regular::{Fragment, thompson};
use parsewalk_notation::{Diagnostic, PatternText, Plus, Route, read_pattern};

use self::graphs::NfaGraph;
use self::stages::{Stages, sized};
use crate::Summary;
use crate::automata::Finite;
use crate::lesson::{Built, Source, Subject, built, is_on, stage};
use crate::words::count;

/// A regular expression, with Thompson's automaton and all that follows from it.
pub(crate) struct Pattern {
    source: String,
    text: PatternText,
    fragments: Vec<Fragment>,
    pub(crate) stages: Rc<Stages>,
}

pub(crate) fn read(route: &Route) -> Source {
    let reading = read_pattern(route.source(), route.get("plus").and_then(Plus::from_key));
    Source::new(reading, |text| Pattern::new(route.source(), text))
}

impl Pattern {
    fn new(source: &str, text: PatternText) -> Result<Self, Diagnostic> {
        let mut fragments = Vec::new();
        let nfa = thompson(&text.regex, &mut fragments)?;
        let (places, arches) = thompson_layout::lay_out(&nfa, &fragments);
        let graph = NfaGraph { places, arches, ..NfaGraph::numbered(nfa) };
        Ok(Self { source: source.to_owned(), text, fragments, stages: Rc::new(Stages::new(graph)) })
    }
}

impl Subject for Pattern {
    fn summary(&self, route: &Route) -> Summary {
        let stages = &self.stages;
        let complete = is_on(route, "dead");

        let finite = Finite::of_pattern(stages.clone());
        Summary {
            facts: stages.facts(),
            input_verdict: stages.verdict(route.input(), "run"),
            stages: vec![
                stage(route, "nfa", format!("NFA · {}", count(stages.nfa().state_count(), "state"))),
                stage(route, "dfa", sized("DFA", stages.dfa(complete))),
                stage(route, "min", sized("Minimal DFA", stages.minimal(complete))),
                stage(route, "run", "Run"),
            ],
            more: finite.more(route),
            controls: finite.controls(route),
            ..Summary::default()
        }
    }

    fn lesson(self: Rc<Self>, route: &Route) -> Built {
        match route.view.as_str() {
            "nfa" => built(thompson::Construction::new(self)),
            _ => Finite::of_pattern(self.stages.clone()).lesson(route),
        }
    }
}
