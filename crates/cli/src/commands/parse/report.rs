use parsewalk_engine::general::{Correction, TreeCount};
use parsewalk_engine::grammar::Grammar;
use parsewalk_engine::parsing::{Parse, Repair, SyntaxError};
use parsewalk_notation::{Diagnostic, Sentence, Span};
use serde_json::json;

use super::tree;
use crate::answer::Object;
use crate::grid::{cells, counted};
use crate::source::Source;

/// The result of any of the parsers.
pub(super) struct Report<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) input: &'a Source,
    pub(super) sentence: &'a Sentence,
    pub(super) parse: &'a Parse,
    pub(super) trees: Option<TreeCount>,
    pub(super) correction: Option<Correction>,
}

impl Report<'_> {
    pub(super) fn to_json(&self) -> Object {
        let error = |error: &SyntaxError| {
            let expected: Vec<_> = error.expected.iter().map(|&terminal| self.grammar.display_name(terminal)).collect();
            json!({ "position": error.position, "message": self.message(error), "expected": expected })
        };
        let mut object = Object::default();
        if let Some(trees) = &self.trees {
            object = if trees.is_infinite() {
                object.with("trees", trees.to_string())
            } else {
                object.with_written("trees", &trees.to_string())
            };
        }
        if let Some(Correction { edits, sentence, .. }) = &self.correction {
            object = object
                .with("edits", edits.len())
                .with_rows("corrected", sentence.iter().map(|&terminal| self.grammar.name(terminal).into()));
        }
        object
            .with("accepted", self.parse.accepted())
            .with_rows("productions", self.parse.productions.iter().map(|id| id.index().into()))
            .with_rows("errors", self.parse.errors.iter().map(error))
            .with_object("tree", tree::to_json(self.grammar, &self.parse.tree, &self.sentence.tokens))
    }

    pub(super) fn to_text(&self) -> String {
        const MOST_SHOWN: usize = 100;
        if self.parse.accepted() {
            let numbers = cells(self.parse.productions.iter().map(|id| id.index())).join(" ");
            let trees = self.trees.as_ref().map(|trees| format!("Trees: {trees}\n")).unwrap_or_default();
            return format!(
                "{}\nProductions: {numbers}\n{trees}Accepted.\n",
                tree::to_text(self.grammar, &self.parse.tree, &self.sentence.tokens)
            );
        }
        let end = self.input.text.trim_end().len();
        let errors = self.parse.errors.iter().take(MOST_SHOWN).map(|error| {
            let span = self.sentence.tokens.get(error.position).map_or(Span::new(end, end), |token| token.span);
            self.input.remark(Diagnostic::error(self.message(error)).at(span)).to_text()
        });
        let count = self.parse.errors.len();
        let rest = if count > MOST_SHOWN {
            format!("; `--json` lists those after the first {MOST_SHOWN}")
        } else {
            String::new()
        };
        let corrected = self
            .correction
            .as_ref()
            .map(|found| {
                format!(
                    "Nearest sentence: {}\n",
                    crate::commands::grammar::spell(self.grammar, found.sentence.iter().copied())
                )
            })
            .unwrap_or_default();
        format!("{}{corrected}Rejected, with {}{rest}.\n", errors.collect::<String>(), counted(count, "error"))
    }

    fn message(&self, error: &SyntaxError) -> String {
        const MOST_NAMED: usize = 12;
        let name = |terminal| {
            if terminal == self.grammar.end() {
                "the end of the input".to_owned()
            } else {
                format!("`{}`", self.grammar.name(terminal))
            }
        };
        let found = match self.sentence.tokens.get(error.position).map(|token| (&token.text, token.terminal)) {
            Some((text, None)) => format!("`{text}`, which is no terminal of the grammar"),
            Some((text, Some(terminal))) if text == self.grammar.name(terminal) => name(terminal),
            Some((text, Some(terminal))) => format!("`{text}`, read as {}", name(terminal)),
            None => name(self.grammar.end()),
        };
        let mut expected: Vec<_> = error.expected.iter().take(MOST_NAMED).map(|&terminal| name(terminal)).collect();
        expected.extend(
            (error.expected.len() > MOST_NAMED).then(|| format!("one of {} more", error.expected.len() - MOST_NAMED)),
        );
        let complaint = match expected.split_last() {
            None if self.correction.is_some() => format!("One of the fewest edits is at {found}."),
            None => format!("No parse can go on at {found}."),
            Some((only, [])) => format!("Expected {only}, but found {found}."),
            Some((last, others)) => format!("Expected {} or {last}, but found {found}.", others.join(", ")),
        };
        match error.repair {
            None => complaint,
            Some(Repair::Insert(terminal)) => format!("{complaint} Inserted {}.", name(terminal)),
            Some(Repair::Replace(terminal)) => format!("{complaint} Replaced it by {}.", name(terminal)),
            Some(Repair::Delete) => format!("{complaint} Deleted it."),
        }
    }
}
