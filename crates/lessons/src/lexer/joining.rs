//! The rules' automata joined into one NFA, a rule a step.

use std::rc::Rc;

use parsewalk_engine::regular::Tag;
use parsewalk_figure::*;

use super::Form;
use crate::Outline;
use crate::lesson::Lesson;
use crate::words::{cause, count, made};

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
