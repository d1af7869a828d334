//! Nullable, FIRST and FOLLOW, an addition a step.

mod practice;
mod table;

use std::rc::Rc;

use parsewalk_engine::grammar::{
    Nonterminal, ProductionId, SetEvent, SetKind, SetRule, Symbol, Terminal, sets_by_passes,
};
use parsewalk_figure::*;

use self::table::{KINDS, MOST_MEMBERS};
use super::Study;
use crate::Outline;
use crate::lesson::{Lesson, next_step_with};
use crate::practice::Practice;
use crate::words::{agreeing, all_of, cause, made, set_of_most};

/// Step n is event n − 1.
pub(crate) struct Passes {
    study: Rc<Study>,
    /// Empty if there are too many passes to show.
    events: Vec<SetEvent>,
    /// For each nonterminal, the steps that added to its sets.
    additions: Vec<Vec<usize>>,
}

impl Passes {
    pub(crate) fn new(study: Rc<Study>) -> Self {
        let mut events = Vec::new();
        if sets_by_passes(study.grammar(), &mut events).is_err() {
            events = Vec::new();
        }
        let mut additions = vec![Vec::new(); study.grammar().nonterminals().len()];
        for (position, event) in events.iter().enumerate() {
            if let SetEvent::Grew { owner, .. } = event {
                additions[owner.index()].push(position + 1);
            }
        }
        Self { study, events, additions }
    }

    fn event(&self, step: usize) -> Option<&SetEvent> {
        self.events.get(step.checked_sub(1)?)
    }

    /// What had been added to a set by `step`, each with the step that did so.
    fn members(&self, owner: Nonterminal, kind: SetKind, step: usize) -> impl Iterator<Item = (&[Terminal], usize)> {
        self.additions[owner.index()].iter().take_while(move |&&at| at <= step).filter_map(move |&at| {
            match self.event(at)? {
                SetEvent::Grew { added, rule, .. } if rule.kind() == kind => Some((&added[..], at)),
                _ => None,
            }
        })
    }

    /// The set that a step copies from.
    fn source(&self, id: ProductionId, rule: SetRule) -> Option<(Nonterminal, SetKind)> {
        match rule {
            SetRule::Begins(at) | SetRule::Precedes(_, at) => {
                Some((self.study.body(id)[at].nonterminal()?, SetKind::First))
            }
            SetRule::Ends(_) => Some((self.study.head(id), SetKind::Follow)),
            SetRule::Vanishes | SetRule::Start => None,
        }
    }

    fn explain(&self, owner: Nonterminal, added: &[Terminal], id: ProductionId, rule: SetRule) -> Caption {
        let study = &self.study;
        let (body, name) = (study.body(id), study.symbol(owner));
        let gains = rich![" gains ", all_of(study.symbols(added).map(made)), "."];
        let from = |symbol: Symbol| match symbol {
            Symbol::Terminal(_) => gains.clone(),
            Symbol::Nonterminal(_) => {
                let exception = if study.sets().is_nullable(symbol) { ", but for ε," } else { "" };
                rich![" takes in ", study.first_of(&[symbol]), exception, " and", &gains]
            }
        };
        let vanished = |symbols: &[Symbol]| match symbols {
            [] => Rich::default(),
            _ => rich![study.string(symbols), " can vanish, and then "],
        };
        let (line, reason) = match rule {
            SetRule::Start => {
                return Caption::new(
                    4,
                    rich![
                        cause(&name),
                        " is the start symbol, so the input can end after it: ",
                        study.follow_of(owner),
                        gains
                    ],
                );
            }
            SetRule::Vanishes if body.is_empty() => {
                (1, rich!["the body is empty, so ", made(&name), " is nullable and has ε in its FIRST set."])
            }
            SetRule::Vanishes => (
                1,
                rich!["every symbol of the body is nullable, so ", made(&name), " is too, and has ε in its FIRST set."],
            ),
            SetRule::Begins(at) => (
                3,
                rich![
                    vanished(&body[..at]),
                    cause(study.symbol(body[at])),
                    " comes first. So ",
                    study.first_of(&[owner.into()]),
                    from(body[at])
                ],
            ),
            SetRule::Precedes(at, next) => (
                6,
                rich![
                    vanished(&body[at + 1..next]),
                    cause(study.symbol(body[next])),
                    " comes right after ",
                    &name,
                    ". So ",
                    study.follow_of(owner),
                    from(body[next])
                ],
            ),
            SetRule::Ends(at) => (
                7,
                rich![
                    vanished(&body[at + 1..]),
                    &name,
                    " comes last, so what follows ",
                    cause(study.symbol(study.head(id))),
                    " follows ",
                    &name,
                    " too. ",
                    study.follow_of(owner),
                    gains
                ],
            ),
        };
        study.about(id, line, rich!["In ", study.production(id), ", ", reason])
    }

    fn cell(&self, owner: Nonterminal, kind: SetKind, step: usize) -> Rich {
        let dress = |text: Rich, at: usize| text.toned(Tone::Step.when(at == step)).linked(Link::step(at));
        let nullable_at = self.members(owner, SetKind::Nullable, step).next().map(|(_, at)| at);
        if kind == SetKind::Nullable {
            let is_settled =
                self.events[..step].iter().any(|event| matches!(event, SetEvent::PassEnded { changed: false, .. }));
            return nullable_at
                .map_or_else(|| Rich::quiet(if is_settled { "no" } else { "" }), |at| dress(Rich::code("yes"), at));
        }
        let mut members: Vec<(Terminal, usize)> =
            self.members(owner, kind, step).flat_map(|(added, at)| added.iter().map(move |&on| (on, at))).collect();
        // A long set is cut off, so its newest members go first.
        let is_long = members.len() > MOST_MEMBERS;
        members.sort_by_key(|&(on, at)| (is_long && at != step, on));
        let empty = nullable_at.filter(|_| kind == SetKind::First).map(|at| dress(Rich::code("ε"), at));
        set_of_most(members.iter().map(|&(on, at)| dress(self.study.symbol(on), at)).chain(empty), MOST_MEMBERS)
    }
}

impl Lesson for Passes {
    fn outline(&self) -> Outline {
        Outline::new(
            "Nullable, FIRST and FOLLOW",
            &[
                "repeat for each A → α:",
                "  if α is nullable, so is A",
                "repeat for each A → α X β:",
                "  if α is nullable: FIRST(A) += FIRST(X)",
                "FOLLOW(start) = {$}",
                "repeat for each A → α B β:",
                "  FOLLOW(B) += FIRST(β) − ε",
                "  if β is nullable: += FOLLOW(A)",
            ],
        )
        .with_milestone("Next pass")
    }

    fn last_step(&self) -> usize {
        self.events.len()
    }

    fn next_milestone(&self, step: usize) -> Option<usize> {
        next_step_with(&self.events, step, |event| matches!(event, SetEvent::PassEnded { .. }))
    }

    fn practice(&self) -> Option<&dyn Practice> {
        Some(self)
    }

    fn caption(&self, step: usize) -> Caption {
        let (kind, pass, changed) = match self.event(step) {
            None if self.events.is_empty() => {
                return Caption::new(
                    None,
                    "This grammar takes too many passes to show, so these are the finished sets.",
                );
            }
            None => {
                return Caption::new(
                    None,
                    "FIRST holds the terminals that can begin a nonterminal, and FOLLOW those that can come right after it. The sets start empty, and grow until a whole pass adds nothing.",
                );
            }
            Some(SetEvent::Grew { owner, added, production, rule }) => {
                return self.explain(*owner, added, *production, *rule);
            }
            Some(&SetEvent::PassEnded { kind, pass, changed }) => (kind, pass, changed),
        };
        let (line, subject) = [(0, "nullable"), (2, "FIRST"), (5, "FOLLOW")][kind as usize];
        let nullable: Vec<Nonterminal> =
            self.study.grammar().nonterminals().filter(|&owner| self.study.sets().is_nullable(owner)).collect();
        let outcome = match (changed, kind) {
            (true, _) => rich!["added something that an earlier production may need, so we go through them again."],
            (false, SetKind::Nullable) if nullable.is_empty() => rich!["added nothing: no nonterminal derives ε."],
            (false, SetKind::Nullable) => rich![
                "added nothing, so only ",
                all_of(self.study.symbols(&nullable)),
                agreeing(nullable.len(), " derives ε.", " derive ε.")
            ],
            (false, SetKind::First) => rich!["added nothing, so the FIRST sets are complete."],
            (false, SetKind::Follow) => {
                rich!["added nothing, so all the sets are complete. Click a member to see why it is there."]
            }
        };
        Caption::new(line, rich![format!("Pass {pass} for {subject} "), outcome])
    }

    fn panels(&self, step: usize, viewport: &Viewport) -> Arrangement {
        let study = &self.study;
        let growth = match self.event(step) {
            Some(&SetEvent::Grew { owner, production, rule, .. }) => Some((owner, production, rule)),
            _ => None,
        };
        let source = growth.and_then(|(_, id, rule)| self.source(id, rule));
        let table = study.sets_table(&KINDS, |owner, kind| {
            let text =
                if self.events.is_empty() { study.finished_set(owner, kind) } else { self.cell(owner, kind, step) };
            Cell::from(text).toned(Tone::Because.when(source == Some((owner, kind))))
        });
        let current = growth.map(|(_, id, rule)| {
            let tone = |position| match rule {
                SetRule::Vanishes => Tone::Because,
                SetRule::Begins(at) | SetRule::Precedes(_, at) if at == position => Tone::Because,
                SetRule::Precedes(at, _) | SetRule::Ends(at) => Tone::Step.when(at == position),
                SetRule::Begins(_) | SetRule::Start => Tone::Plain,
            };
            (id, study.production_toned(id, tone))
        });
        let focus = growth.map(|(owner, _, rule)| (owner.index(), rule.kind() as usize + 1));
        row![
            1.0 => study.productions_panel(current, viewport),
            2.4 => table.focus(focus).panel("sets", "Sets", viewport),
        ]
    }
}
