//! A machine as a drawing. The editor changes a sketch and writes it back as text, which stays the one record.

use serde::{Deserialize, Serialize};

use super::Written;
use super::write::move_lines;
use crate::reading::Report;
use crate::{Diagnostic, Reading, jflap};

/// A finite or pushdown automaton that may be unfinished.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Sketch {
    /// Their names must differ, and none may be empty.
    pub states: Vec<SketchState>,
    pub start: Option<usize>,
    pub edges: Vec<SketchEdge>,
    /// Present exactly for a pushdown automaton.
    pub stack: Option<SketchStack>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct SketchState {
    pub name: String,
    /// Its centre, in pixels from the top left.
    pub position: Option<(f32, f32)>,
    pub accepting: bool,
}

impl SketchState {
    pub fn new(name: impl Into<String>) -> Self {
        Self { name: name.into(), position: None, accepting: false }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct SketchEdge {
    pub from: usize,
    pub to: usize,
    /// `a`, `a, b`, `[0-9]` or `ε`; in a pushdown automaton, `a, Z → aZ`, with a line for each move.
    pub label: String,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SketchStack {
    /// What is on the stack at the start, as its line in the text has it.
    pub(crate) initial: String,
    pub accepts_when_empty: bool,
}

/// Reads a machine's text or a JFLAP file, with one edge for each move. An empty text is an empty sketch, and no
/// start state is needed.
pub fn read_sketch(text: &str, pushdown: bool) -> Reading<Sketch> {
    Report::run(text, |report| {
        let mut sketch = Written::read(text, pushdown, report)?.to_sketch();
        if pushdown && sketch.states.is_empty() {
            sketch.stack = Some(SketchStack { initial: "Z".into(), accepts_when_empty: false });
        }
        Some(sketch)
    })
}

impl Sketch {
    /// Says what is wrong with a label, if anything is, before it is put on an edge.
    pub fn check_label(&self, label: &str) -> Result<(), Diagnostic> {
        let pushdown = self.stack.is_some();
        let error = |error: Diagnostic| match pushdown && error.message.starts_with("Expected a move") {
            true => Diagnostic::error("Expected what is read, popped and pushed, such as `a, Z → aZ`."),
            false => Diagnostic::error(error.message),
        };
        read_sketch(&move_lines("p", label, "q", pushdown), pushdown).into_result().map(drop).map_err(error)
    }

    /// A JFLAP file. There a stack symbol is one character and the stack starts with `Z`, so symbols may be renamed.
    pub fn to_jflap(&self) -> Result<String, Diagnostic> {
        let text = self.to_text();
        let written = Report::run(&text, |report| Written::read(&text, self.stack.is_some(), report)).into_result();
        jflap::write_machine(&written.map_err(|error| Diagnostic::error(error.message))?)
    }
}
