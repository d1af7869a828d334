use serde::{Deserialize, Serialize};

use crate::{Diagnostic, Span};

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
pub struct Highlight {
    pub span: Span,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Role {
    Terminal,
    Nonterminal,
    /// Arrows, bars, operators, ε.
    Notation,
    Directive,
    /// Comments, actions, titles: whatever was skipped.
    Skipped,
}
