//! State elimination: a path round the chosen state is a step. A click on a state makes it the next to go.

mod picture;

use std::collections::BTreeMap;

use parsewalk_engine::Limit;
use parsewalk_engine::regular::{Bypass, Elimination, EliminationEvent, State, Term, eliminate_states};
use parsewalk_figure::*;
use parsewalk_notation::{Route, write_pattern};

use self::picture::{Label, Picture};
use super::short_name;
use crate::lesson::{Lesson, result_of};
use crate::regular::graphs::{NfaGraph, nfa_key};
use crate::words::{cause, count, excerpt, made};
use crate::{Choice, Control, Outline};

/// Each frame replays the events before it.
const EVENTS: Limit = Limit::new(20_000, "steps in a state elimination that is shown");

/// Step 1 adds the new start and end. The events follow, and then the result.
pub(super) struct StateElimination {
    /// With the new start and end last.
    names: Vec<String>,
    picture: Picture,
    first_edges: BTreeMap<(State, State), Term>,
    events: Vec<EliminationEvent>,
    result: Elimination,
    has_own_order: bool,
}

impl StateElimination {
    pub(super) fn new(graph: NfaGraph, route: &Route) -> Result<Self, Limit> {
        EVENTS.check(graph.state_count())?;
        let by_key: BTreeMap<String, State> =
            graph.nfa.states().map(|state| (order_key(&graph.names[state.index()]), state)).collect();
        let order: Vec<State> = route
            .get("order")
            .unwrap_or_default()
            .split(',')
            .filter_map(|key| by_key.get(key.trim()).copied())
            .collect();
        let mut events = Vec::new();
        let result = eliminate_states(&graph.nfa, &order, &mut events)?;
        EVENTS.check(events.len())?;
        let edge = |event: &EliminationEvent| {
            if let EliminationEvent::Edge(from, to, label) = *event { Some(((from, to), label)) } else { None }
        };
        let first_edges: BTreeMap<_, _> = events.iter().filter_map(edge).collect();
        events.drain(..first_edges.len());
        let mut names = graph.names.clone();
        for name in ["s", "f"] {
            names.extend(
                (0..).map(|primes| name.to_owned() + &"'".repeat(primes)).find(|name| !graph.names.contains(name)),
            );
        }
        let picture = Picture::new(&graph, &names, first_edges.keys().copied());
        Ok(Self { names, picture, first_edges, events, result, has_own_order: !order.is_empty() })
    }

    fn event(&self, step: usize) -> Option<EliminationEvent> {
        self.events.get(step.checked_sub(2)?).copied()
    }

    fn done(&self, step: usize) -> &[EliminationEvent] {
        &self.events[..step.saturating_sub(1).min(self.events.len())]
    }

    /// The state that is on its way out.
    fn chosen(&self, step: usize) -> Option<State> {
        match self.done(step).iter().rfind(|event| !matches!(event, EliminationEvent::Bypass(_))) {
            Some(&EliminationEvent::Choose(state)) => Some(state),
            _ => None,
        }
    }

    fn removed(&self, step: usize) -> Vec<State> {
        self.done(step)
            .iter()
            .filter_map(|event| if let EliminationEvent::Remove(state) = *event { Some(state) } else { None })
            .collect()
    }

    /// Each edge's expression, and the step that wrote it.
    fn edges(&self, step: usize) -> BTreeMap<(State, State), (Term, usize)> {
        let mut edges: BTreeMap<_, _> = self.first_edges.iter().map(|(&ends, &label)| (ends, (label, 1))).collect();
        for (position, event) in self.done(step).iter().enumerate() {
            if let EliminationEvent::Bypass(Bypass { from, to, label, .. }) = *event {
                edges.insert((from, to), (label, position + 2));
            }
        }
        let is_shown = self.shown_states(step);
        edges.retain(|&(from, to), _| is_shown[from.index()] && is_shown[to.index()]);
        edges
    }

    fn shown_states(&self, step: usize) -> Vec<bool> {
        let mut is_shown: Vec<bool> =
            (0..self.names.len()).map(|state| step > 0 || state + 2 < self.names.len()).collect();
        self.removed(step).iter().for_each(|state| is_shown[state.index()] = false);
        is_shown
    }

    fn name(&self, state: State) -> Rich {
        short_name(&self.names[state.index()])
    }

    fn expression(&self, term: Term, most: usize) -> Rich {
        match self.result.terms.size(term) {
            ..=2000 => Rich::terminal(excerpt(&write_pattern(&self.result.terms.regex(term)), most)),
            size => Rich::quiet(count(size, "symbol")),
        }
    }

    fn tone(&self, ends: (State, State), step: usize) -> Tone {
        match (self.event(step), self.chosen(step)) {
            (Some(EliminationEvent::Bypass(Bypass { from, to, .. })), _) if ends == (from, to) => Tone::Step,
            (Some(EliminationEvent::Bypass(Bypass { from, to, .. })), Some(chosen)) => {
                Tone::Because.when([(from, chosen), (chosen, chosen), (chosen, to)].contains(&ends))
            }
            (_, Some(chosen)) => Tone::Because.when(ends.0 == chosen || ends.1 == chosen),
            _ => Tone::Step
                .when(step == self.last_step() || (step == 1 && ends.0.max(ends.1).index() + 2 >= self.names.len())),
        }
    }

    /// Keeps the states that have gone by this step, and takes `state` next.
    fn choosing(&self, state: State, step: usize, removed: &[State]) -> Link {
        let order: Vec<String> =
            removed.iter().chain([&state]).map(|state| order_key(&self.names[state.index()])).collect();
        let settled = self
            .done(step)
            .iter()
            .rposition(|event| matches!(event, EliminationEvent::Remove(_)))
            .map_or(0, |last| last + 1);
        let change = Change::default().set("order", order.join(",")).set("step", (settled + 2).to_string());
        Link::key(nfa_key(state)).clicking(Some(Click::Change(change)))
    }

    fn explain(&self, bypass: Bypass, chosen: State) -> Rich {
        let part = |term| cause(self.expression(term, 20));
        let around =
            bypass.around.map(|around| rich![", then ", part(around), " any number of times"]).unwrap_or_default();
        let outcome = match bypass.direct {
            Some(direct) => rich![" With the ", self.expression(direct, 20), " that it had, the edge now says "],
            None => rich![" A new edge says so: "],
        };
        let path = rich![
            "From ",
            self.name(bypass.from),
            " through ",
            self.name(chosen),
            " to ",
            self.name(bypass.to),
            " is ",
            part(bypass.entry),
            around,
            ", then ",
            part(bypass.exit),
            "."
        ];
        rich![path, outcome, made(self.expression(bypass.label, 36)), "."]
    }
}

/// A state's name in the `order` parameter.
fn order_key(name: &str) -> String {
    name.trim().replace(',', ";")
}

impl Lesson for StateElimination {
    fn outline(&self) -> Outline {
        let pseudocode = [
            "add a new start and a new end",
            "for each old state q:",
            "  for each path p → q → r:",
            "    p → r gains in·loop*·out",
            "  remove q",
            "read the one edge left",
        ];
        Outline::new("State elimination", &pseudocode).with_milestone("Next state")
    }

    fn last_step(&self) -> usize {
        self.events.len() + 2
    }

    fn next_milestone(&self, step: usize) -> Option<usize> {
        (step + 1..self.last_step()).find(|&later| matches!(self.event(later), Some(EliminationEvent::Remove(_))))
    }

    fn controls(&self) -> Vec<Control> {
        let open = ["on", "order"]
            .into_iter()
            .fold(result_of("min").set("src", write_pattern(&self.result.regex)).set("plus", "repeat"), Change::unset);
        let forget = self
            .has_own_order
            .then(|| Choice::new("Forget my order", Change::default().unset("order").set("step", "1")));
        forget.into_iter().chain([Choice::new("Open the regex", open)]).map(Control::Button).collect()
    }

    fn caption(&self, step: usize) -> Caption {
        let [start, end] = [2, 1].map(|from_last| self.name(State::new(self.names.len() - from_last)));
        match (self.event(step), self.chosen(step)) {
            (Some(EliminationEvent::Bypass(bypass)), Some(chosen)) => Caption::new(3, self.explain(bypass, chosen)),
            (_, Some(chosen)) => match self.events[step - 1..]
                .iter()
                .take_while(|event| matches!(event, EliminationEvent::Bypass(_)))
                .count()
            {
                0 => Caption::new(
                    1,
                    rich![
                        cause(self.name(chosen)),
                        " goes next. No path leads through it, so nothing has to take its place."
                    ],
                ),
                1 => Caption::new(
                    1,
                    rich![
                        cause(self.name(chosen)),
                        " goes next. One path leads through it, and needs an edge that goes round it."
                    ],
                ),
                paths => Caption::new(
                    1,
                    rich![
                        cause(self.name(chosen)),
                        format!(
                            " goes next. It lies on {} between other states, and each needs an edge that goes round it.",
                            count(paths, "path")
                        )
                    ],
                ),
            },
            (Some(EliminationEvent::Remove(state)), _) => Caption::new(
                4,
                rich![
                    "Every path through ",
                    self.name(state),
                    " has its own edge now, so ",
                    self.name(state),
                    " is removed. The language is the same."
                ],
            ),
            _ if step == 0 => Caption::new(
                None,
                "Edges may carry whole expressions, so states can be taken out one by one. Click a state at any step to make it the next.",
            ),
            _ if step == 1 => Caption::new(
                0,
                rich![
                    "A new start ",
                    made(start),
                    " and a new end ",
                    made(end),
                    " are joined on by ε-edges, so that every old state can go."
                ],
            ),
            _ => {
                let pattern = write_pattern(&self.result.regex);
                let why = if pattern == "∅" {
                    " no edge is left, so the expression is "
                } else {
                    " one edge is left, and its expression is the answer: "
                };
                Caption::new(
                    5,
                    rich!["Between ", start, " and ", end, why, made(Rich::terminal(excerpt(&pattern, 70)))],
                )
            }
        }
    }

    fn panels(&self, step: usize, viewport: &Viewport) -> Arrangement {
        let (edges, chosen, removed): (Vec<_>, _, _) =
            (self.edges(step).into_iter().collect(), self.chosen(step), self.removed(step));
        let link = |(from, to): (State, State), written_at| {
            Link::key(Key::pair('e', from.index(), to.index())).jumping_to(written_at)
        };
        let label = |&(ends, (term, written_at)): &((State, State), (Term, usize))| Label {
            ends,
            text: self.expression(term, 22).toned(Tone::Step.when(written_at == step && step > 1)),
            look: Look::new(self.tone(ends, step), link(ends, written_at)),
        };
        let diagram = self.picture.draw(&self.shown_states(step), chosen, edges.iter().map(label), |state, node| {
            let is_old = state.index() + 2 < self.names.len();
            node.tone = if is_old { Tone::Because.when(chosen == Some(state)) } else { Tone::Step.when(step == 1) };
            if is_old && step > 0 {
                (node.start, node.accepting) = (false, false);
            }
            if is_old {
                node.link = self.choosing(state, step, &removed);
            }
        });
        let columns = vec![Column::left("From", 4), Column::left("To", 4), Column::left("Expression", 40)];
        let table = TableSpec::new(columns, edges.len(), |row, column| {
            let (ends, (term, written_at)) = edges[row];
            let text = match column {
                0 => self.name(ends.0),
                1 => self.name(ends.1),
                _ => self.expression(term, 2000),
            };
            Cell::from(text.toned(self.tone(ends, step).when(column == 2))).linked(link(ends, written_at))
        });
        let focus = edges.iter().position(|&(ends, _)| self.tone(ends, step) == Tone::Step).map(|row| (row, 0));
        stacked![
            3.0 => Panel::new("machine", "Machine", diagram).noted("click a state to remove it next"),
            2.0 => table.focus(focus).panel("edges", "Edges", viewport),
        ]
    }
}
