//! The lines of a machine's text that are not moves.

use std::collections::BTreeSet;

use parsewalk_engine::regular::CharSet;

use super::Parser;
use crate::cursor::quoted;
use crate::grammar::fold;
use crate::machine::fields::Field;
use crate::machine::label::{read_input, read_state, spaced_symbols};
use crate::machine::{Stack, Written};
use crate::text::is_space;
use crate::{Diagnostic, Role, Span};

#[derive(Clone, Copy, PartialEq)]
pub(in crate::machine) enum Heading {
    Start,
    Accept,
    States,
    Alphabet,
    Stack,
    StackSymbols,
    Positions,
}

impl<'a> Parser<'a, '_> {
    pub(super) fn heading(&mut self, heading: Heading, key: Field, value: Field<'a>) -> Result<(), Diagnostic> {
        let says_empty_stack = heading == Heading::Accept && is_empty_stack(value);
        if !self.pushdown && (says_empty_stack || matches!(heading, Heading::Stack | Heading::StackSymbols)) {
            return Err(
                Diagnostic::error("A finite automaton has no stack: this is a pushdown automaton.").at(key.span)
            );
        }
        match heading {
            Heading::Start => match (&value.words()[..], self.written.start) {
                (&[state], None) => self.written.start = Some(self.state(state)?),
                _ => {
                    return Err(Diagnostic::error(
                        "Expected one start state. For several, add a new one with ε-moves to them.",
                    )
                    .at(key.span.to(value.span)));
                }
            },
            Heading::Alphabet | Heading::Stack if self.later.iter().rev().any(|&(earlier, _)| earlier == heading) => {
                return Err(Diagnostic::error("This line is there twice.").at(key.span));
            }
            Heading::States => value.words().into_iter().try_for_each(|state| self.state(state).map(drop))?,
            Heading::StackSymbols => value
                .words()
                .into_iter()
                .for_each(|word| self.known.add(word.quotation().unwrap_or_else(|| fold(word.text())))),
            _ => self.later.push((heading, value)),
        }
        Ok(())
    }

    pub(super) fn finish(mut self) -> Written {
        let (mut initial, mut accepts_when_empty, mut has_accept_line) = (None, false, false);
        let used = CharSet::from_ranges(
            self.written.moves.iter().flat_map(|made| &made.read).flat_map(CharSet::ranges).copied(),
        );
        for (heading, value) in std::mem::take(&mut self.later) {
            let result = match heading {
                Heading::Stack if value.text() != "," && value.split(",").len() > 1 => Err(Diagnostic::error(
                    "Expected the stack at the start, top first and without commas. The whole alphabet goes after `stack symbols:`.",
                )
                .at(value.span)),
                Heading::Stack => {
                    initial = Some(spaced_symbols(value).unwrap_or_else(|| vec![fold(value.text())]));
                    Ok(())
                }
                Heading::Accept if is_empty_stack(value) => {
                    accepts_when_empty = true;
                    self.report.colour(value.span, Role::Notation);
                    Ok(())
                }
                Heading::Accept => {
                    value.words().into_iter().filter(|word| word.text() != "∅").try_for_each(|state| self.accept(state))
                }
                Heading::Positions => self.positions(value),
                _ => self.check_alphabet(value, &used),
            };
            has_accept_line |= heading == Heading::Accept;
            self.report.accept(result);
        }
        if self.pushdown {
            if !has_accept_line && !self.written.moves.is_empty() {
                self.report.add(Diagnostic::note("With no `accept:` line, the machine accepts by empty stack."));
            }
            let initial = self.split_strings(initial);
            self.written.stack = Some(Stack { initial, accepts_when_empty: accepts_when_empty || !has_accept_line });
        }
        self.warn_of_twins();
        self.written
    }

    /// Text from slides mixes `Z₀` and `Z0`.
    fn warn_of_twins(&mut self) {
        let Written { states, moves, stack, .. } = &self.written;
        let on_stack = moves.iter().flat_map(|made| made.pop.iter().chain(&made.push));
        let symbols = on_stack.chain(stack.iter().flat_map(|stack| &stack.initial)).collect();
        let level = |c: char| ('₀'..='₉').zip('0'..='9').find(|&(low, _)| low == c).map_or(c, |(_, digit)| digit);
        for names in [states.iter().map(|state| &state.name).collect::<BTreeSet<_>>(), symbols] {
            let mut twins = names.iter().map(|&name| (name, name.chars().map(level).collect::<String>()));
            if let Some((name, twin)) = twins.find(|(name, twin)| twin != *name && names.contains(twin)) {
                let message =
                    format!("{} and {} are different names here. Write both alike.", quoted(name), quoted(&twin));
                self.report.add(Diagnostic::warning(message));
            }
        }
    }

    fn accept(&mut self, field: Field) -> Result<(), Diagnostic> {
        let known = self.written.states.len();
        let state = self.state(field)?;
        self.written.states[state].accepting = true;
        if state >= known && !self.report.has_errors() {
            self.report.warn(field.span, format!("No move mentions {}.", quoted(field.text())));
        }
        Ok(())
    }

    /// `q0 (40, 80), q1 (160, 80)`. A state that is no longer there is passed over, so that the text stays easy to
    /// edit.
    fn positions(&mut self, value: Field) -> Result<(), Diagnostic> {
        self.report.colour(value.span, Role::Skipped);
        for entry in value.split(")").into_iter().filter(|entry| !entry.is_empty()) {
            let entry = entry.without_prefix(",").unwrap_or(entry);
            let number =
                |text: &str| text.trim_matches(is_space).parse::<f32>().ok().filter(|number| number.abs() <= 1e6);
            let parts = entry.split_once(&["("]).and_then(|(name, point)| Some((name, point.text().split_once(',')?)));
            let (name, point) =
                parts.and_then(|(name, (x, y))| Some((name, number(x).zip(number(y))?))).ok_or_else(|| {
                    Diagnostic::error("Expected a state and its place, such as `q0 (40, 80)`.").at(entry.span)
                })?;
            if let Some(state) = self.written.number_of(&read_state(name)?) {
                self.written.states[state].position = Some(point);
            }
        }
        Ok(())
    }

    /// The alphabet is what the moves read, so a declared one is only compared with it.
    fn check_alphabet(&mut self, value: Field, used: &CharSet) -> Result<(), Diagnostic> {
        self.report.colour(value.span, Role::Terminal);
        let mut declared = Vec::new();
        for word in value.words() {
            let sets: Vec<_> = read_input(word)?.concat();
            if sets.iter().filter_map(CharSet::as_single).any(|character| !used.contains(character)) {
                self.report.warn(
                    word.span,
                    format!(
                        "No move reads {}, so it gets no column, and every word with it is rejected.",
                        quoted(word.text())
                    ),
                );
            }
            declared.extend(sets.iter().flat_map(CharSet::ranges));
        }
        if let Some(stray) = used.intersection(&CharSet::from_ranges(declared).complement()).example() {
            self.report.warn(
                value.span,
                format!("A move reads {}, which is not in this alphabet.", quoted(&stray.to_string())),
            );
        }
        Ok(())
    }

    /// Gives the moves their stack strings, and returns the stack at the start.
    fn split_strings(&mut self, initial: Option<Vec<String>>) -> Vec<String> {
        initial.iter().flatten().for_each(|name| self.known.add(name.clone()));
        self.strings.iter().for_each(|&(pop, push)| {
            self.known.learn(pop, true);
            self.known.learn(push, false);
        });
        for (made, &(pop, push)) in self.written.moves.iter_mut().zip(&self.strings) {
            (made.pop, made.push) = (self.known.split(pop), self.known.split(push));
        }
        initial.unwrap_or_else(|| {
            let is_popped =
                |name: &&str| self.written.moves.iter().flat_map(|made| &made.pop).any(|popped| popped == name);
            let bottom = ["Z", "Z0", "Z₀", "z0", "z₀", "z"].into_iter().find(is_popped);
            let note = Diagnostic::note(format!(
                "With no `stack:` line, the stack starts {}.",
                bottom.map_or("empty".to_owned(), |name| format!("with `{name}`"))
            ));
            if !self.written.moves.is_empty() {
                self.report.add(note.replacing(
                    "Add the line",
                    Span::default(),
                    format!("stack: {}\n", bottom.unwrap_or("ε")),
                ));
            }
            bottom.into_iter().map(str::to_owned).collect()
        })
    }
}

pub(super) fn heading_named(key: &str) -> Option<Heading> {
    let key = if key.len() <= 24 { key.to_lowercase().replace(is_space, " ") } else { return None };
    Some(match key.trim_end_matches(" states").trim_end_matches(" state") {
        "start" | "initial" => Heading::Start,
        "accept" | "accepting" | "accepts" | "final" | "f" => Heading::Accept,
        "states" | "q" => Heading::States,
        "alphabet" | "input alphabet" | "σ" => Heading::Alphabet,
        "stack" | "initial stack" | "start stack" | "bottom" => Heading::Stack,
        "stack symbols" | "stack alphabet" | "γ" => Heading::StackSymbols,
        "at" => Heading::Positions,
        _ => return None,
    })
}

fn is_empty_stack(value: Field) -> bool {
    value.text().to_lowercase().replace(is_space, " ").trim_start_matches("by ") == "empty stack"
}
