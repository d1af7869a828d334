use serde::{Deserialize, Serialize};

use crate::{Panel, Rich, Tone};

/// All that is shown for one step.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Frame {
    /// From 0, the state before any work, to `last_step`.
    pub step: usize,
    pub last_step: usize,
    /// Where the coarse step ("Next state") leads.
    pub next_milestone: usize,
    pub caption: Caption,
    pub panels: Arrangement,
}

impl Frame {
    /// Keeps the milestone after `step` and within the lesson. Without one, it is the last step.
    pub fn new(step: usize, last_step: usize, milestone: Option<usize>, caption: Caption, panels: Arrangement) -> Self {
        let next_milestone = milestone.map_or(last_step, |next| next.max(step + 1).min(last_step));
        Self { step, last_step, next_milestone, caption, panels }
    }
}

/// What a step says.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Caption {
    /// What happened and why. It should fit two lines.
    pub narration: Rich,
    /// The line of pseudocode being run.
    pub line: Option<usize>,
    /// Byte ranges of the source text to light.
    pub source_marks: Vec<(std::ops::Range<usize>, Tone)>,
}

impl Caption {
    pub fn new(line: impl Into<Option<usize>>, narration: impl Into<Rich>) -> Self {
        Self { narration: narration.into(), line: line.into(), source_marks: Vec::new() }
    }

    pub fn marking(mut self, range: std::ops::Range<usize>, tone: Tone) -> Self {
        self.source_marks.push((range, tone));
        self
    }
}

/// Where the panels go. A lesson keeps one arrangement for all its steps, so that no panel moves.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Arrangement {
    Panel(Box<Panel>),
    /// Side by side; on a narrow screen, stacked.
    Row(Vec<(Share, Arrangement)>),
    Column(Vec<(Share, Arrangement)>),
}

/// How much of a row or a column a part takes.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Share {
    /// Its natural size: for strips in a column.
    Fit,
    /// A part of what is left, in proportion.
    Weight(f32),
}

impl From<Panel> for Arrangement {
    fn from(panel: Panel) -> Self {
        Self::Panel(Box::new(panel))
    }
}

/// Lays panels side by side: `row![3.0 => left, 2.0 => right]`.
#[macro_export]
macro_rules! row {
    ($($share:expr => $part:expr),* $(,)?) => { $crate::Arrangement::Row(vec![$(($share.into(), $part.into())),*]) };
}

/// Stacks panels: `stacked![Share::Fit => tape, 1.0 => tree]`.
#[macro_export]
macro_rules! stacked {
    ($($share:expr => $part:expr),* $(,)?) => { $crate::Arrangement::Column(vec![$(($share.into(), $part.into())),*]) };
}

impl From<f64> for Share {
    fn from(weight: f64) -> Self {
        Self::Weight(weight as f32)
    }
}

impl Arrangement {
    /// Every panel, in reading order.
    pub fn panels(&self) -> Vec<&Panel> {
        match self {
            Self::Panel(panel) => vec![panel],
            Self::Row(parts) | Self::Column(parts) => parts.iter().flat_map(|(_, part)| part.panels()).collect(),
        }
    }
}
