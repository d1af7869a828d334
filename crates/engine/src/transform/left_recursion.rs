//! Removing left recursion: take the nonterminals in order, substitute the earlier ones, and turn the rest round.

use super::Reason;
use super::draft::{Body, Draft};
use crate::Limit;
use crate::grammar::{Nonterminal, groups};

impl Draft<'_> {
    /// The method is only sure to work without ε-rules and cycles, but often does with them, as in the textbook's own
    /// example. So it is tried first on the grammar as it stands.
    pub(super) fn remove_left_recursion(&mut self) -> Result<(), Limit> {
        let mut attempt = self.clone();
        attempt.substitute_and_turn()?;
        if attempt.grammar().left_recursions().is_empty() {
            *self = attempt;
            return Ok(());
        }
        self.rewrite(Reason::Hidden, Vec::new())?;
        self.remove_empty_rules()?;
        if !self.grammar().cycles().is_empty() {
            self.remove_unit_rules()?;
        }
        self.substitute_and_turn()
    }

    /// Substitution outside a recursive group would only make the grammar longer.
    fn substitute_and_turn(&mut self) -> Result<(), Limit> {
        let grammar = self.grammar();
        let mut recursive: Vec<Vec<usize>> = groups(&grammar.links(false))
            .into_iter()
            .filter_map(|(group, is_cyclic)| is_cyclic.then_some(group))
            .collect();
        recursive.sort_unstable();
        for group in recursive {
            let group: Vec<Nonterminal> =
                group.into_iter().filter_map(|head| self.named(grammar.name(Nonterminal::new(head)))).collect();
            for (position, &head) in group.iter().enumerate() {
                for &earlier in &group[..position] {
                    if self.bodies(head).iter().any(|body| body.first() == Some(&earlier.into())) {
                        self.rewrite(
                            Reason::Substitute(self.name(earlier)),
                            vec![(head, self.substituted(head, earlier)?)],
                        )?;
                    }
                }
                self.turn(head)?;
            }
        }
        self.remove_orphans()
    }

    fn turn(&mut self, head: Nonterminal) -> Result<(), Limit> {
        if self.bodies(head).contains(&vec![head.into()]) {
            let others = self.bodies(head).iter().filter(|body| body[..] != [head.into()]).cloned().collect();
            self.rewrite(Reason::SelfRule, vec![(head, others)])?;
        }
        let (recursive, others): (Vec<Body>, Vec<Body>) =
            self.bodies(head).iter().cloned().partition(|body| body.first() == Some(&head.into()));
        if recursive.is_empty() {
            return Ok(());
        }
        if others.is_empty() {
            return self.rewrite(Reason::Unproductive(vec![self.name(head)]), vec![(head, Vec::new())]);
        }
        let tail = self.add_primed(head);
        let continued = |body: &[_]| [body, &[tail.into()]].concat();
        let repeats = recursive.iter().map(|body| continued(&body[1..])).chain([Vec::new()]).collect();
        self.rewrite(
            Reason::DirectRecursion,
            vec![(head, others.iter().map(|body| continued(body)).collect()), (tail, repeats)],
        )
    }
}
