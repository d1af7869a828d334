//! A machine made from a grammar, or from another machine, a move a step.

use std::rc::Rc;

use parsewalk_engine::pushdown::{Acceptance, Construction, Pda, Purpose, bottom_up, switch_acceptance, top_down};
use parsewalk_figure::*;
use parsewalk_notation::{Route, write_pushdown};

use super::graph::{PdaGraph, move_key};
use crate::grammar::Study;
use crate::grammar::input::Input;
use crate::lesson::{Lesson, option, result_of, select};
use crate::words::{cause, count, made};
use crate::{Choice, Control, Outline};

const WAYS: &[(&str, &str)] = &[("top-down", "top-down"), ("bottom-up", "bottom-up")];

#[derive(Clone, Copy, PartialEq)]
enum Method {
    TopDown,
    BottomUp,
    ToEmptyStack,
    ToFinalState,
}

/// Step n adds the nth move that is new.
pub(crate) struct Building {
    method: Method,
    chart: Chart<PdaGraph>,
    purposes: Vec<Purpose>,
    /// How many moves were there before.
    kept: usize,
    study: Option<Rc<Study>>,
    /// The grammar's input as terminals, which is what the machine reads.
    input: Option<String>,
    /// The machine that is converted.
    original: Option<Pda>,
}

impl Building {
    pub(crate) fn of_grammar(study: Rc<Study>, route: &Route) -> Self {
        let (method, construction) = match option(route, "way", WAYS) {
            "top-down" => (Method::TopDown, top_down(study.grammar())),
            _ => (Method::BottomUp, bottom_up(study.grammar())),
        };
        let tokens =
            Input::of_route(&study, route).ok().and_then(|input| input.tokens.into_iter().collect::<Option<Vec<_>>>());
        let input = tokens.map(|sentence| study.spell(&sentence));
        Self { study: Some(study), input, ..Self::new(method, construction) }
    }

    pub(super) fn switching(pda: &Pda) -> Self {
        let method = if pda.acceptance == Acceptance::FinalState { Method::ToEmptyStack } else { Method::ToFinalState };
        Self { kept: pda.transitions.len(), original: Some(pda.clone()), ..Self::new(method, switch_acceptance(pda)) }
    }

    fn new(method: Method, Construction { pda, purposes, .. }: Construction) -> Self {
        Self {
            method,
            chart: Chart::new(PdaGraph::new(pda)),
            purposes,
            kept: 0,
            study: None,
            input: None,
            original: None,
        }
    }

    fn added(&self, step: usize) -> Option<usize> {
        Some(self.kept + step.checked_sub(1)?).filter(|&transition| transition < self.purposes.len())
    }

    fn step_of(&self, transition: usize) -> usize {
        (transition + 1).saturating_sub(self.kept)
    }

    fn introduction(&self) -> &'static str {
        match self.method {
            Method::TopDown => {
                "The stack holds what the rest of the input should derive from, so it begins with the start symbol. One state is enough."
            }
            Method::BottomUp => {
                "The stack holds what has been read, reduced as far as the machine chooses. It begins with only a bottom marker."
            }
            Method::ToEmptyStack => {
                "The new machine runs the old one, and may empty its stack whenever the old one is in an accepting state."
            }
            Method::ToFinalState => {
                "The new machine runs the old one above a marker. When the marker shows, the old stack is empty."
            }
        }
    }

    fn conclusion(&self) -> String {
        let size = count(self.purposes.len(), "move");
        match self.method {
            Method::TopDown => format!("The machine has {size} and accepts by empty stack. The expansions of a run are a leftmost derivation."),
            Method::BottomUp => format!("The machine has {size} and accepts by final state. The reductions of a run are a rightmost derivation in reverse."),
            Method::ToEmptyStack => "No state accepts any more. The stack can be emptied on exactly the words that the old machine accepted.".into(),
            Method::ToFinalState => "The new final state can be reached on exactly the words on which the old machine emptied its stack.".into(),
        }
    }

    fn explain(&self, transition: usize) -> Caption {
        let graph = &self.chart.graph;
        let (made_move, spelled) = (&graph.pda.transitions[transition], made(graph.spell(transition)));
        let (top, from) = (cause(graph.popped(made_move)), cause(graph.name(made_move.from)));
        match (self.purposes[transition], &self.study) {
            (Purpose::Expand(id), Some(study)) => study.about(
                id,
                1,
                rich![
                    "By ",
                    cause(study.production(id)),
                    ", the head on top may be replaced by the body, its first symbol uppermost: ",
                    spelled,
                    "."
                ],
            ),
            (Purpose::Reduce(id), Some(study)) => study.about(
                id,
                2,
                rich![
                    "By ",
                    cause(study.production(id)),
                    ", the body may be replaced by the head. Its last symbol is on top, so it is popped backwards: ",
                    spelled,
                    "."
                ],
            ),
            (Purpose::Match(_), _) => Caption::new(
                2,
                rich!["With the terminal ", top, " on top, the same must come next in the input: ", spelled, "."],
            ),
            (Purpose::Shift(_), _) => Caption::new(
                1,
                rich!["At any time, ", cause(graph.read(made_move)), " may be read and pushed: ", spelled, "."],
            ),
            (Purpose::Done, _) => Caption::new(
                3,
                rich!["With only the start symbol above the marker, all that was read is a sentence: ", spelled, "."],
            ),
            (Purpose::Begin, _) => Caption::new(
                0,
                rich![
                    "A new start puts the old stack on the marker ",
                    top,
                    ", which no old move can pop: ",
                    spelled,
                    "."
                ],
            ),
            (Purpose::Leave, _) => Caption::new(
                1,
                rich![
                    from,
                    " was accepting, so from there the machine may stop reading and drain its stack: ",
                    spelled,
                    "."
                ],
            ),
            (Purpose::Drain, _) => Caption::new(2, rich!["Draining pops ", top, " without reading: ", spelled, "."]),
            _ => Caption::new(
                1,
                rich![
                    "If ",
                    top,
                    " shows in ",
                    from,
                    ", the old stack is empty there, so the machine may accept: ",
                    spelled,
                    "."
                ],
            ),
        }
    }
}

fn purpose_name(purpose: Purpose) -> &'static str {
    match purpose {
        Purpose::Expand(_) => "expand",
        Purpose::Match(_) => "match",
        Purpose::Shift(_) => "shift",
        Purpose::Reduce(_) => "reduce",
        Purpose::Done => "done",
        Purpose::Kept => "",
        Purpose::Begin => "begin",
        Purpose::Leave => "leave",
        Purpose::Drain => "drain",
        Purpose::Finish => "finish",
    }
}

impl Lesson for Building {
    fn outline(&self) -> Outline {
        match self.method {
            Method::TopDown => Outline::new(
                "Grammar to PDA, top-down",
                &[
                    "start with S on the stack",
                    "expand: pop A, push a body",
                    "match: read a, pop a",
                    "accept by empty stack",
                ],
            ),
            Method::BottomUp => Outline::new(
                "Grammar to PDA, bottom-up",
                &[
                    "start with $ on the stack",
                    "shift: read a, push a",
                    "reduce: pop a body, push A",
                    "done: pop S and $, accept",
                ],
            ),
            Method::ToEmptyStack => Outline::new(
                "Final state to empty stack",
                &["start above a new marker", "leave from any final state", "drain every symbol"],
            ),
            Method::ToFinalState => Outline::new(
                "Empty stack to final state",
                &["start above a new marker", "on the marker, go to the end"],
            ),
        }
    }

    fn last_step(&self) -> usize {
        self.purposes.len() - self.kept + 1
    }

    fn controls(&self) -> Vec<Control> {
        let running = result_of("pda-run").set("src", write_pushdown(&self.chart.graph.pda)).unset("way");
        let open = Choice::new(
            "Run this machine",
            self.input.iter().fold(running, |change, input| change.set("input", input)),
        );
        let way = self
            .study
            .as_ref()
            .map(|_| select("Parse", "way", WAYS[usize::from(self.method == Method::BottomUp)].0, WAYS));
        way.into_iter().chain([Control::Button(open)]).collect()
    }

    fn caption(&self, step: usize) -> Caption {
        match self.added(step) {
            Some(transition) => self.explain(transition),
            None if step == 0 => Caption::new(self.study.as_ref().map(|_| 0), self.introduction()),
            None => Caption::new(None, self.conclusion()),
        }
    }

    fn panels(&self, step: usize, viewport: &Viewport) -> Arrangement {
        let (graph, added) = (&self.chart.graph, self.added(step));
        let shown = &graph.pda.transitions[..(self.kept + step).min(self.purposes.len())];
        let old_states = self.original.as_ref().map_or(1, |original| original.states.len());
        let show_state = |state: usize, node: &mut Node| {
            if let Some(original) = self.original.as_ref().filter(|_| state < old_states) {
                node.start = step == 0 && original.start.index() == state;
                node.accepting =
                    self.method == Method::ToEmptyStack && original.accepting[state] && step < self.last_step();
            }
            state < old_states
                || step == self.last_step()
                || shown[self.kept..].iter().any(|made| made.from.index() == state || made.to.index() == state)
        };
        let look = |transition: usize| {
            Look::new(
                Tone::Step.when(added == Some(transition)),
                Link::key(move_key(transition)).jumping_to(self.step_of(transition)),
            )
        };
        let around = added.map(|transition| graph.pda.transitions[transition].from.index());
        let diagram =
            self.chart.draw(around.as_slice(), show_state, |arrow| (arrow.id < shown.len()).then(|| look(arrow.id)));
        let table = graph.table(shown.len(), Some("Why"), |row| {
            (Look::new(Tone::Plain, look(row).link), purpose_name(self.purposes[row]).into())
        });
        let (machine, moves) = (
            Panel::new("machine", "Pushdown automaton", diagram),
            table.current_row(added, Tone::Step).panel("moves", "Moves", viewport),
        );
        // A grammar's machine is one tall loop, and a converted one is a long chain.
        if self.study.is_some() { row![4.0 => machine, 3.0 => moves] } else { stacked![5.0 => machine, 4.0 => moves] }
    }
}
