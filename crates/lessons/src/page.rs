//! What surrounds the frames of a lesson, as plain data: the app draws it without knowing any algorithm.

use parsewalk_figure::{Change, Line, Rich, Tone};
use parsewalk_notation::{Diagnostic, Highlight};
use serde::{Deserialize, Serialize};

/// All that depends on the link but not on the step.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Page {
    /// How the source was read.
    pub highlights: Vec<Highlight>,
    /// About the source. With an error among them there is no `summary` and no lesson.
    pub diagnostics: Vec<Diagnostic>,
    pub summary: Option<Summary>,
    /// Absent when the source or the lesson failed, or a limit was passed; `diagnostics` says why.
    pub outline: Option<Outline>,
}

/// What was learnt from the source, for the side bar and the bar above the panels.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Summary {
    /// Short lines under the source: "6 productions · start E".
    pub facts: Vec<Rich>,
    /// The source as it was read, such as numbered productions, to fold out on request.
    pub listing: Option<Listing>,
    pub verdicts: Vec<Verdict>,
    /// What became of the input: "✓ accepted".
    pub input_verdict: Option<Choice>,
    /// The main views of the tab, in order.
    pub stages: Vec<Choice>,
    /// Its other views, by group, for a "More" menu.
    pub more: Vec<(String, Vec<Choice>)>,
    /// The options of this view.
    pub controls: Vec<Control>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Listing {
    pub title: String,
    pub lines: Vec<Line>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Verdict {
    /// Shown at once; while `pending` is set it only names the question.
    pub choice: Choice,
    /// Set when the answer is slow to reach: pass it to `Session::verdict`, away from other work.
    pub pending: Option<String>,
}

/// Something to click.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Choice {
    pub label: String,
    /// A longer explanation, for a tooltip.
    pub hint: String,
    pub tone: Tone,
    pub selected: bool,
    pub change: Change,
}

impl Choice {
    pub(crate) fn new(label: impl Into<String>, change: Change) -> Self {
        Self { label: label.into(), change, ..Self::default() }
    }

    pub(crate) fn acceptance(accepted: bool, change: Change) -> Self {
        let (label, tone) = if accepted { ("✓ accepted", Tone::Good) } else { ("✕ rejected", Tone::Conflict) };
        Self::new(label, change).toned(tone).hinted("Show the run")
    }

    pub(crate) fn selected(self, selected: bool) -> Self {
        Self { selected, ..self }
    }

    pub(crate) fn toned(self, tone: Tone) -> Self {
        Self { tone, ..self }
    }

    pub(crate) fn hinted(self, hint: impl Into<String>) -> Self {
        Self { hint: hint.into(), ..self }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Control {
    /// A checkbox, ticked when `selected`; its change flips it.
    Toggle(Choice),
    Select {
        label: String,
        choices: Vec<Choice>,
    },
    Button(Choice),
    /// A button that saves a file.
    Download(crate::Download),
    /// A further text box in the side bar, bound to the link parameter `key`.
    Field(Field),
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Field {
    pub label: String,
    pub key: String,
    pub placeholder: String,
    pub multiline: bool,
    /// Spans and replacements refer to this field's text.
    pub highlights: Vec<Highlight>,
    pub diagnostics: Vec<Diagnostic>,
}

impl Field {
    /// An empty box of several lines.
    pub(crate) fn lines(label: &str, key: &str, placeholder: &str) -> Self {
        Self {
            label: label.into(),
            key: key.into(),
            placeholder: placeholder.into(),
            multiline: true,
            ..Self::default()
        }
    }
}

/// What stays the same through the steps of a lesson.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Outline {
    pub title: String,
    /// Indented by two spaces a level.
    pub pseudocode: Vec<String>,
    /// The name of the coarse step, such as "Next state".
    pub milestone: Option<String>,
    /// The values that the link's `practice` parameter can take: `step`, `table`.
    pub practice: Vec<String>,
}
