use serde::{Deserialize, Serialize};

/// A stretch of the text as it was given, in bytes, on character boundaries.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// From the start of this span to the end of `last`.
    pub(crate) fn to(self, last: Self) -> Self {
        Self::new(self.start, last.end)
    }

    /// The span as a range, to slice the text with.
    pub fn range(self) -> std::ops::Range<usize> {
        self.start..self.end
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Severity {
    /// There is no result.
    Error,
    /// There is a result, but perhaps not the one that was meant.
    Warning,
    /// Says which of two readings was taken.
    Note,
}

/// Something to tell the writer about their text. Backticks in the message set off the writer's own words.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Diagnostic {
    pub severity: Severity,
    pub message: String,
    pub span: Option<Span>,
    pub fix: Option<Box<Fix>>,
}

/// A change that one click makes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Fix {
    pub label: String,
    pub edit: Edit,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Edit {
    /// Replaces part of the text that the diagnostic is about.
    Replace { span: Span, text: String },
    /// Sets a parameter of the link, such as `plus`.
    Set { key: String, value: String },
}

impl Diagnostic {
    pub fn error(message: impl Into<String>) -> Self {
        Self::new(Severity::Error, message)
    }

    pub fn warning(message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, message)
    }

    pub fn note(message: impl Into<String>) -> Self {
        Self::new(Severity::Note, message)
    }

    fn new(severity: Severity, message: impl Into<String>) -> Self {
        Self { severity, message: message.into(), span: None, fix: None }
    }

    pub fn at(self, span: Span) -> Self {
        Self { span: Some(span), ..self }
    }

    pub(crate) fn with_fix(self, label: impl Into<String>, edit: Edit) -> Self {
        Self { fix: Some(Box::new(Fix { label: label.into(), edit })), ..self }
    }

    pub(crate) fn replacing(self, label: impl Into<String>, span: Span, text: impl Into<String>) -> Self {
        self.with_fix(label, Edit::Replace { span, text: text.into() })
    }
}

impl From<parsewalk_engine::Limit> for Diagnostic {
    fn from(limit: parsewalk_engine::Limit) -> Self {
        Self::error(limit.to_string())
    }
}
