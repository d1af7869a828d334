//! The views of any finite automaton: their menu, their options and their lessons.

use parsewalk_figure::Change;
use parsewalk_notation::{Route, read_sketch, write_machine};

use super::{Finite, Minimising, closures, elimination, equivalence, pairs, to_grammar, word_list};
use crate::lesson::{Built, built, is_on, option, result_of, select, stage, toggle};
use crate::pushdown::run::Walk;
use crate::regular::graphs::NfaGraph;
use crate::regular::{refinement, run, subsets};
use crate::session::unknown_view;
use crate::{Choice, Control};

const MENU: &[(&str, &[(&str, &str)])] = &[
    ("Build", &[("closures", "ε-closures"), ("pairs", "Table filling")]),
    ("Run", &[("choices", "Tree of choices"), ("words", "Test words")]),
    ("Convert", &[("to-regex", "To a regex"), ("to-grammar", "To a grammar")]),
    ("Compare", &[("equiv", "Equivalence")]),
];

/// Larger machines are not offered to the editor: the link to them would be made again at every keystroke.
pub(crate) const MOST_EDGES_TO_OPEN: usize = 2000;

impl Finite {
    fn view_name<'a>(&self, route: &'a Route) -> &'a str {
        route.view.strip_prefix(self.prefix).unwrap_or(&route.view)
    }

    /// The stages that a view can work on, its default first.
    fn machines(&self, route: &Route) -> &'static [(&'static str, &'static str)] {
        match (self.prefix, self.view_name(route)) {
            ("", "run") => &[("dfa", "on the DFA"), ("nfa", "on the NFA"), ("min", "on the minimal DFA")],
            ("", _) => &[("min", "on the minimal DFA"), ("dfa", "on the DFA"), ("nfa", "on the NFA")],
            _ => &[("nfa", "as given"), ("dfa", "on its DFA"), ("min", "on its minimal DFA")],
        }
    }

    pub(crate) fn more(&self, route: &Route) -> Vec<(String, Vec<Choice>)> {
        let entry = |&(view, label): &(&str, &str)| stage(route, &self.view(view), label);
        let mut menu: Vec<(String, Vec<Choice>)> =
            MENU.iter().map(|(group, views)| ((*group).to_owned(), views.iter().map(entry).collect())).collect();
        let stages = [("nfa", "The NFA"), ("dfa", "The DFA"), ("min", "The minimal DFA")];
        let openable = stages.into_iter().skip(usize::from(!self.prefix.is_empty())).filter_map(|(which, label)| {
            let is_small = self.stages.nfa().edges().len() <= MOST_EDGES_TO_OPEN
                && (which == "nfa"
                    || self.stages.subsets().is_ok_and(|(subsets, _)| {
                        subsets.dfa.state_count() * subsets.dfa.alphabet().classes().len() <= MOST_EDGES_TO_OPEN
                    }));
            let graph = is_small.then(|| self.stage(which, is_on(route, "dead")).ok())??;
            Some(Choice::new(label, in_editor(&graph)))
        });
        menu.push(("Open in the editor".to_owned(), openable.collect()));
        menu.retain(|(_, choices)| !choices.is_empty());
        menu
    }

    pub(crate) fn controls(&self, route: &Route) -> Vec<Control> {
        let machines = self.machines(route);
        let machine = || select("Machine", "on", option(route, "on", machines), machines);
        let dead = || toggle(route, "dead", "Show the dead state");
        match self.view_name(route) {
            "dfa" | "min" => vec![dead()],
            "run" => vec![machine(), dead()],
            "to-regex" | "to-grammar" => vec![machine()],
            "words" => vec![word_list::field()],
            "equiv" => vec![equivalence::field(self, route)],
            _ => Vec::new(),
        }
    }

    pub(crate) fn lesson(&self, route: &Route) -> Built {
        let (stages, complete, input) =
            (self.stages.clone(), is_on(route, "dead"), self.stages.nfa().tape(route.input()));
        match (self.view_name(route), option(route, "on", self.machines(route))) {
            ("dfa", _) => built(subsets::SubsetConstruction::new(stages, complete)?),
            ("min", _) => {
                let Minimising { dfa, minimal, given, result } = self.minimising(complete)?;
                built(refinement::Refinement::of(&dfa, minimal, given, result))
            }
            ("run", "min") => built(run::DfaRun::new(self.minimising(complete)?.result, "Minimal DFA", input)?),
            ("run", "dfa") => built(run::DfaRun::new(stages.dfa(complete)?, "DFA", input)?),
            ("run", _) if self.own.is_some() => built(run::DfaRun::new(self.dfa(complete)?, "DFA", input)?),
            ("run", _) => built(run::NfaRun::new(stages, input)?),
            ("closures", _) => built(closures::Closures::new(stages)),
            ("pairs", _) => built(pairs::TableFilling::new(self)?),
            ("choices", _) => built(Walk::of_nfa(self.stage("nfa", false)?, input)?),
            ("words", _) => built(word_list::WordList::of_finite(self, route)?),
            ("to-regex", which) => built(elimination::StateElimination::new(self.stage(which, false)?, route)?),
            ("to-grammar", which) => built(to_grammar::ToGrammar::new(self.stage(which, false)?)?),
            ("equiv", _) => built(equivalence::Equivalence::new(self, route)?),
            _ => Err(unknown_view(&route.view)),
        }
    }
}

/// Opens a machine in the Automata tab, where it stands as it is drawn here.
pub(crate) fn in_editor(graph: &NfaGraph) -> Change {
    const MARGIN: f32 = 60.0;
    let text = write_machine(&graph.nfa, &graph.names);
    let top = graph.places.iter().map(|place| place.y).fold(0.0, f32::min);
    let placed = read_sketch(&text, false).value.filter(|_| !graph.places.is_empty()).map(|mut sketch| {
        sketch
            .states
            .iter_mut()
            .zip(&graph.places)
            .for_each(|(state, place)| state.position = Some((place.x + MARGIN, place.y - top + MARGIN)));
        sketch.to_text()
    });
    ["plus", "on", "order"].into_iter().fold(result_of("draw").set("src", placed.unwrap_or(text)), Change::unset)
}
