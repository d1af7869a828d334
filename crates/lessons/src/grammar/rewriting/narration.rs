//! What is said about each step of a transformation.

use super::stages::*;
use super::{Rewriting, names, word};
use crate::grammar::show::string;
use crate::words::{agreeing, bad, cause, count, excerpt, good, made};
use parsewalk_engine::transform::{Reason, Rewrite, Transformation};
use parsewalk_figure::*;

impl Rewriting {
    pub(super) fn explain(&self, rewrite: &Rewrite) -> (Stage, Rich) {
        let name = |position: usize| {
            rewrite.changes.get(position).map(|(head, _)| Rich::nonterminal(excerpt(head, 40))).unwrap_or_default()
        };
        let (subject, new) = (name(0), made(name(1)));
        let other = |name: &String| names(std::slice::from_ref(name));
        match &rewrite.reason {
            Reason::Hidden => (
                VANISHING,
                rich![
                    "As the grammar stands, ε-rules or cycles would leave some left recursion behind. So they are removed first."
                ],
            ),
            Reason::Substitute(inner) => (
                SUBSTITUTING,
                rich![
                    &subject,
                    " can begin with ",
                    other(inner),
                    ", which leads back to ",
                    subject,
                    ". Writing out the bodies of ",
                    Rich::nonterminal(excerpt(inner, 40)),
                    " there brings the recursion into the open."
                ],
            ),
            Reason::DirectRecursion => (
                RECURSION,
                rich![
                    cause(&subject),
                    " is left recursive: it is one of its other bodies, to which the recursive ones add tails. So the new ",
                    new,
                    " lists those tails, by right recursion."
                ],
            ),
            Reason::SelfRule => (
                UNITS,
                rich![cause(rich![&subject, Rich::code(" → "), subject]), " adds nothing to the language, so it goes."],
            ),
            Reason::Factor(prefix) => (
                FACTORING,
                rich![
                    "Alternatives of ",
                    subject,
                    " share the prefix ",
                    cause(string(prefix.iter().map(word))),
                    ". It is written once, and the new ",
                    new,
                    " puts off the choice until after it."
                ],
            ),
            Reason::Uncover(inner) => (
                FACTORING,
                rich![
                    "Alternatives of ",
                    subject,
                    " begin alike, but ",
                    other(inner),
                    " hides that. Its bodies take its place, so that they can be factored."
                ],
            ),
            Reason::Nullable(nullable) => (
                VANISHING,
                rich![
                    names(nullable),
                    " can derive ε. Without ε-rules, each use of ",
                    agreeing(nullable.len(), "it", "them"),
                    " needs a version in which it is left out."
                ],
            ),
            Reason::LeaveOut => (
                VANISHING,
                rich![
                    "Each body of ",
                    cause(subject),
                    " is written with and without each nullable symbol. An empty body stays only for a start symbol that no body uses."
                ],
            ),
            Reason::NewStart => (
                VANISHING,
                rich![
                    "The language has ε. A new start symbol, ",
                    made(subject),
                    ", which no body uses, keeps the one ε-rule for it."
                ],
            ),
            Reason::Units(reached) => (
                UNITS,
                rich![
                    "Unit rules lead from ",
                    &subject,
                    " to ",
                    names(reached),
                    ". So ",
                    subject,
                    " drops its unit rules, and gains the other bodies of ",
                    agreeing(reached.len(), "that nonterminal.", "those nonterminals.")
                ],
            ),
            Reason::Unproductive(lost) => (
                UNPRODUCTIVE,
                rich![
                    names(lost),
                    agreeing(lost.len(), " derives", " derive"),
                    " no string of terminals, so every production with ",
                    agreeing(lost.len(), "it", "them"),
                    " goes."
                ],
            ),
            Reason::Unreachable(lost) => (
                UNREACHABLE,
                rich![
                    "The start symbol never leads to ",
                    names(lost),
                    ", so ",
                    agreeing(lost.len(), "its", "their"),
                    " productions go."
                ],
            ),
            Reason::Wrap(terminal) => (
                WRAPPING,
                rich![
                    "A terminal may only stand alone in a body, so the new ",
                    made(subject),
                    " stands for ",
                    cause(Rich::terminal(excerpt(terminal, 40))),
                    " in longer ones."
                ],
            ),
            Reason::Pair => (
                PAIRING,
                rich![
                    "A body may have two symbols at most, so the longer ones of ",
                    cause(subject),
                    " become chains of pairs."
                ],
            ),
            _ => (FACTORING, rich![cause(subject), " has the same body twice, and keeps one."]),
        }
    }

    pub(super) fn conclusion(&self) -> Rich {
        let size = self.result.grammar().productions().len();
        let conflicts = (self.transformation == Transformation::Ll1)
            .then(|| self.result.tables.ll1().map_or(usize::MAX, |ll1| ll1.conflicts));
        let levels =
            if self.study.grammar().levels().is_empty() { "" } else { " Precedence declarations do not carry over." };
        match (conflicts, self.changes_anything()) {
            _ if size == 0 => rich!["The language is empty, so no production is left."],
            (Some(0), true) => rich![
                "The grammar is now ",
                good("LL(1)"),
                ", with the same language. Apply it to go on with it.",
                levels
            ],
            (Some(0), false) => rich!["The grammar is ", good("LL(1)"), " as it stands."],
            (Some(_), _) => rich![
                "These steps ",
                bad("cannot make it LL(1)"),
                ": a conflict remains. Some other rewrite may work, unless the language has no LL(1) grammar at all."
            ],
            (None, true) => rich![
                format!(
                    "The new grammar has {} where there were {}, and the same language.",
                    count(size, "production"),
                    self.study.grammar().productions().len()
                ),
                levels
            ],
            (None, false) => rich!["There is nothing to do: the grammar already has this form."],
        }
    }
}
