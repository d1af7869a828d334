use serde::{Deserialize, Serialize};

use crate::{Line, Link, Rich, Tone};

/// The sizes that layout assumes and markup must use, in diagram units (pixels at a scale of 1).
pub mod metrics {
    pub(crate) const FONT_SIZE: f32 = 15.0;
    /// The advance of the fixed-width face.
    pub const CHARACTER_WIDTH: f32 = 0.6 * FONT_SIZE;
    pub const LINE_HEIGHT: f32 = 19.0;
    pub const RADIUS: f32 = 18.0;
    /// How far the second ring of an accepting state lies inside the first.
    pub(crate) const RING: f32 = 3.5;
    /// Between a box's border and its text.
    pub(crate) const PADDING: f32 = 8.0;
    pub const ARROW_LENGTH: f32 = 9.0;
    /// The arrow that comes from the left into a start state.
    pub(crate) const START_ARROW: f32 = 28.0;
}

/// `y` grows downwards.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Point {
    pub x: f32,
    pub y: f32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Rect {
    pub x: f32,
    pub y: f32,
    pub width: f32,
    pub height: f32,
}

/// A state diagram, laid out. It holds only what has been revealed so far.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Diagram {
    /// The extent of the finished drawing, so that fitting it does not change between steps.
    pub bounds: Rect,
    /// What to keep in sight when the whole would be too small to read.
    pub focus: Option<Rect>,
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    /// The number of states in the machine, when only a neighbourhood is drawn.
    pub part_of: Option<usize>,
    /// Whether its nodes are the dots of a plot and its edges straight lines, rather than states and moves.
    pub is_plot: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Shape {
    /// A circle, or a pill when it is wider than high, with the label in the middle.
    #[default]
    Round,
    /// A box with the label as its first line and `lines` below, all set flush left.
    Box,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Node {
    /// The same in every step.
    pub id: u32,
    pub centre: Point,
    pub width: f32,
    pub height: f32,
    pub shape: Shape,
    pub label: Rich,
    pub lines: Vec<Line>,
    /// In a box, how many leading lines are the kernel: a rule is drawn below them and the rest are shaded.
    pub kernel: usize,
    /// Small text centred below the node, such as the token that it accepts.
    pub footnote: Rich,
    pub start: bool,
    pub accepting: bool,
    pub tone: Tone,
    pub link: Link,
}

impl Node {
    /// A round state, which layout has yet to place.
    pub fn state(label: Rich, start: bool, accepting: bool) -> Self {
        Self { label, start, accepting, ..Self::default() }
    }

    pub fn with_footnote(self, footnote: Rich) -> Self {
        Self { footnote, ..self }
    }

    pub fn linked(self, link: Link) -> Self {
        Self { link, ..self }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Edge {
    /// The same in every step.
    pub id: u32,
    pub from: u32,
    pub to: u32,
    /// Cubic Bézier segments: a start, then three points for each. The last is the base of the arrowhead.
    pub path: Vec<Point>,
    /// The point of the arrowhead.
    pub tip: Point,
    /// One label a line, the block centred on `label_at`.
    pub labels: Vec<Rich>,
    pub label_at: Point,
    pub tone: Tone,
    pub link: Link,
}
