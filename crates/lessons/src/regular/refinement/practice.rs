use parsewalk_engine::regular::{RefineEvent, State};
use parsewalk_figure::{Rich, rich};

use super::Refinement;
use crate::practice::{Expected, Form, Practice, Question, Vocabulary};
use crate::words::set_of_most;

impl Refinement {
    fn states(&self, form: Form, example: &'static str) -> Vocabulary {
        let mut vocabulary =
            Vocabulary::new(form, example, &mut self.complete.states().map(|state| self.given.graph.name(state)));
        if self.complete.state_count() > self.minimal.image.len() {
            vocabulary.add("dead", Rich::code("∅"));
        }
        vocabulary
    }
}

impl Practice for Refinement {
    fn question(&self, step: usize) -> Option<Question> {
        let testing = || {
            rich![
                "Into which groups does ",
                self.group(self.subjects(step)),
                " fall in this round? Write it whole if it stays together."
            ]
        };
        let hint = "States stay together only if every symbol takes them into the same group. Compare the subscripts in their rows.";
        let (prompt, groups, hint) = match self.event(step)? {
            RefineEvent::Round(partition) if step == 1 => {
                let dead = if self.complete.state_count() > self.minimal.image.len() {
                    " Include the dead state, as `∅` or `dead`."
                } else {
                    ""
                };
                (
                    Rich::with_code(&format!("With which groups does the refinement start?{dead}")),
                    partition.clone(),
                    "Which states does the empty word tell apart?",
                )
            }
            RefineEvent::Round(_) => return None,
            RefineEvent::Split { parts, .. } => (testing(), parts.clone(), hint),
            RefineEvent::Kept(_) => (testing(), vec![self.subjects(step).to_vec()], hint),
        };
        let mut written =
            groups.iter().map(|group| set_of_most(group.iter().map(|&state| self.given.graph.name(state)), usize::MAX));
        Some(Question::single(prompt, self.states(Form::Groups, "{A, B} {C}"), Expected::new(&mut written, hint)))
    }

    fn sheet_size(&self) -> Option<(usize, usize)> {
        Some((self.minimal.members.iter().map(Vec::len).sum::<usize>() + self.traps().len(), 1))
    }

    fn sheet(&self) -> Option<Question> {
        let graph = &self.given.graph;
        let traps = self.traps();
        let states = self.complete.states().zip(self.minimal.image.iter().copied());
        let kept: Vec<(State, Option<State>)> =
            states.filter(|(state, image)| image.is_some() || traps.contains(state)).collect();
        let rows = kept.iter().map(|&(state, _)| graph.name(state)).collect();
        let prompt = "For each state, write its final group: all the states that it merges with, and itself.";
        Some(Question::table(prompt, self.states(Form::Set, "{A, C}"), rows, vec!["Group".into()], &|row, _| {
            let image = kept[row].1.filter(|_| !self.accepts_nothing());
            let hint = "Two states are in one group unless some word is accepted from one and not from the other.";
            let Some(image) = image else {
                let dead = kept.iter().filter(|(_, own)| own.is_none() || self.accepts_nothing());
                let names = dead.map(|&(state, _)| graph.name(state));
                return Expected::new(&mut names.clone(), hint)
                    .or(&mut names.chain([Rich::code("∅")]))
                    .because("Nothing is accepted from any of them, as from the dead state.");
            };
            Expected::new(&mut self.minimal.members[image.index()].iter().map(|&state| graph.name(state)), hint)
                .because(self.explain_merge(image))
        }))
    }
}
