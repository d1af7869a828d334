use serde::{Deserialize, Serialize};

use crate::text::check_size;
use crate::{Diagnostic, Severity, Span};

/// What a reader made of a text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading<T> {
    /// Absent exactly when there is an error among the diagnostics.
    pub value: Option<T>,
    pub diagnostics: Vec<Diagnostic>,
    /// How to colour the text, in order and without overlap. Given also when there are errors.
    pub highlights: Vec<Highlight>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Highlight {
    pub span: Span,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Role {
    Terminal,
    Nonterminal,
    /// Arrows, bars, operators, ε.
    Notation,
    Directive,
    /// Comments, actions, titles: whatever was skipped.
    Skipped,
}

impl<T> Reading<T> {
    /// A reading with nothing to colour.
    pub fn new(value: Option<T>, diagnostics: Vec<Diagnostic>) -> Self {
        Self { value, diagnostics, highlights: Vec::new() }
    }

    /// Goes on from the value. A failure joins the diagnostics.
    pub fn and_then<U>(self, next: impl FnOnce(T) -> Result<U, Diagnostic>) -> Reading<U> {
        let Self { value, mut diagnostics, highlights } = self;
        let value = value.and_then(|value| next(value).map_err(|error| diagnostics.insert(0, error)).ok());
        Reading { value, diagnostics, highlights }
    }

    /// The value, or else the first error.
    pub fn into_result(self) -> Result<T, Diagnostic> {
        let first_error = self.diagnostics.into_iter().find(|diagnostic| diagnostic.severity == Severity::Error);
        self.value.ok_or_else(|| first_error.unwrap_or_else(|| Diagnostic::error("This text cannot be read.")))
    }
}

/// Collects what a reader has to say.
#[derive(Default)]
pub(crate) struct Report {
    diagnostics: Vec<Diagnostic>,
    highlights: Vec<Highlight>,
    /// By severity, counting those that were not kept.
    counts: [usize; 3],
}

/// More messages of one severity than this help nobody.
const MOST_MESSAGES: usize = 50;

impl Report {
    /// Runs a reader on a text that is within the size limit.
    pub(crate) fn run<T>(text: &str, read: impl FnOnce(&mut Self) -> Option<T>) -> Reading<T> {
        let mut report = Self::default();
        let value = report.accept(check_size(text)).and_then(|()| read(&mut report));
        let value = value.filter(|_| !report.has_errors());
        let Self { mut diagnostics, mut highlights, counts } = report;
        diagnostics
            .sort_by_key(|diagnostic| (diagnostic.severity, diagnostic.span.map_or(usize::MAX, |span| span.start)));
        let left_out = counts.iter().sum::<usize>() - diagnostics.len();
        if left_out > 0 {
            diagnostics.push(Diagnostic::note(format!("Further messages are not shown: {left_out} of them.")));
        }
        highlights.sort_by_key(|highlight| highlight.span.start);
        highlights.dedup_by(|later, earlier| later.span.start < earlier.span.end);
        Reading { value, diagnostics, highlights }
    }

    pub(crate) fn add(&mut self, diagnostic: Diagnostic) {
        let count = &mut self.counts[diagnostic.severity as usize];
        *count += 1;
        if *count <= MOST_MESSAGES {
            self.diagnostics.push(diagnostic);
        }
    }

    pub(crate) fn error(&mut self, span: Span, message: impl Into<String>) {
        self.add(Diagnostic::error(message).at(span));
    }

    pub(crate) fn warn(&mut self, span: Span, message: impl Into<String>) {
        self.add(Diagnostic::warning(message).at(span));
    }

    /// The value, if there is one; an error is kept.
    pub(crate) fn accept<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        result.map_err(|error| self.add(error)).ok()
    }

    pub(crate) fn has_errors(&self) -> bool {
        self.counts[Severity::Error as usize] > 0
    }

    /// Whether further warnings would only be counted.
    pub(crate) fn is_full(&self) -> bool {
        self.counts[Severity::Warning as usize] >= MOST_MESSAGES
    }

    pub(crate) fn colour(&mut self, span: Span, role: Role) {
        if span.start < span.end {
            self.highlights.push(Highlight { span, role });
        }
    }
}
