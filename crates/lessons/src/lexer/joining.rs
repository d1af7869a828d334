//! The rules' automata joined into one NFA, a rule a step.

use std::collections::BTreeMap;
use std::rc::Rc;

use parsewalk_engine::Limit;
use parsewalk_engine::lexer::Lexer;
use parsewalk_engine::regular::{Regex, Tag, thompson};
use parsewalk_figure::metrics::RADIUS;
use parsewalk_figure::*;

use super::Form;
use crate::Outline;
use crate::lesson::Lesson;
use crate::regular::thompson_layout;
use crate::words::{cause, count, made};

const FIRST_COLUMN: f32 = 130.0;
/// Names such as `letter` are longer than the classes that they stand for.
const STRETCH: f32 = 1.12;
/// Leaves room for the name under an accepting state.
const ROW_GAP: f32 = 30.0;

/// Each rule's automaton has a row, as Thompson's construction draws it, and the start is on their left.
pub(super) fn lay_out(lexer: &Lexer, patterns: &[Regex]) -> Result<(Vec<Point>, BTreeMap<usize, f32>), Limit> {
    let (mut places, mut arches) = (vec![Point::default()], BTreeMap::new());
    let (mut top, mut first_edge, mut rows) = (0.0, 0, Vec::new());
    for (_, pattern) in patterns.iter().enumerate().filter(|&(rule, _)| !lexer.rule_states(Tag::new(rule)).is_empty()) {
        let mut fragments = Vec::new();
        let part = thompson(pattern, &mut fragments)?;
        let (own_places, own_arches) = thompson_layout::lay_out(&part, &fragments);
        let arch_heights = own_arches.iter().map(|(&edge, arch)| own_places[part.edges()[edge].from.index()].y - arch);
        let heights: Vec<f32> = own_places.iter().map(|place| place.y).chain(arch_heights).collect();
        let row = top + RADIUS - heights.iter().copied().fold(0.0, f32::min);
        places.extend(own_places.iter().map(|place| Point { x: place.x * STRETCH + FIRST_COLUMN, y: place.y + row }));
        // The ε-edge from the start comes before the rule's own.
        arches.extend(own_arches.into_iter().map(|(edge, arch)| (first_edge + 1 + edge, arch)));
        first_edge += 1 + part.edges().len();
        top = row + heights.into_iter().fold(0.0, f32::max) + RADIUS + ROW_GAP;
        rows.push(row);
    }
    places[0].y = rows.first().zip(rows.last()).map_or(0.0, |(first, last)| (first + last) / 2.0);
    Ok((places, arches))
}

/// Step n adds rule n − 1.
pub(super) struct Joining {
    form: Rc<Form>,
}

impl Joining {
    pub(super) fn new(form: Rc<Form>) -> Self {
        Self { form }
    }

    fn rule(&self, step: usize) -> Option<Tag> {
        step.checked_sub(1).filter(|&rule| rule < self.form.rules.rules.len()).map(Tag::new)
    }

    fn step_of(&self, state: usize) -> usize {
        (0..self.form.rules.rules.len())
            .find(|&rule| self.form.lexer.rule_states(Tag::new(rule)).contains(&state))
            .map_or(0, |rule| rule + 1)
    }
}

impl Lesson for Joining {
    fn outline(&self) -> Outline {
        Outline::new(
            "Joining the rules",
            &[
                "make a new start state",
                "for each rule, in order:",
                "  build its NFA",
                "  name its accepting state",
                "  join it on by an ε-edge",
            ],
        )
    }

    fn last_step(&self) -> usize {
        self.form.rules.rules.len() + 1
    }

    fn caption(&self, step: usize) -> Caption {
        let form = &self.form;
        let Some(rule) = self.rule(step) else {
            return match step {
                0 => Caption::new(0, "One NFA will try every rule at once. It begins as a single start state."),
                _ => Caption::new(
                    None,
                    format!(
                        "The NFA has {}. Where a DFA state holds the ends of several rules, it will take the name of the first.",
                        count(form.lexer.nfa().state_count(), "state")
                    ),
                ),
            };
        };
        let (states, token) = (form.lexer.rule_states(rule), cause(form.token(rule)));
        let caption = match states.clone().last() {
            None => Caption::new(
                1,
                rich![
                    token,
                    " is a reserved word. It needs no states, since it is looked up in a table after a match."
                ],
            ),
            Some(last) => Caption::new(
                4,
                rich![
                    "Thompson's construction gives ",
                    token,
                    " the states ",
                    made(Rich::code(states.start)),
                    " to ",
                    made(Rich::code(last)),
                    ". The last carries its name, and an ε-edge leads to the first."
                ],
            ),
        };
        caption.marking(form.rules.rules[rule.index()].span.range(), Tone::Step)
    }

    fn panels(&self, step: usize, _: &Viewport) -> Arrangement {
        let around: Vec<usize> =
            self.rule(step).into_iter().flat_map(|rule| self.form.lexer.rule_states(rule)).take(100).collect();
        let show_state = |state, node: &mut Node| {
            let added_at = self.step_of(state);
            (node.tone, node.link) = (Tone::Step.when(added_at == step), node.link.clone().jumping_to(added_at));
            added_at <= step
        };
        let diagram = self
            .form
            .stages
            .chart
            .draw(&around, show_state, |arrow| Some(Tone::Step.when(self.step_of(arrow.to) == step).into()));
        Panel::new("nfa", "NFA for all the rules", diagram).into()
    }
}
