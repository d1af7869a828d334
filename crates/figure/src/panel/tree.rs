use serde::{Deserialize, Serialize};

use crate::{Link, Point, Rect, Rich, Tone};

/// A tree or a forest, laid out. It holds only what has been revealed so far, siblings left to right.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Tree {
    /// The extent of the finished drawing.
    pub bounds: Rect,
    /// What to keep in sight when the whole would be too small to read.
    pub focus: Option<Rect>,
    pub nodes: Vec<TreeNode>,
    /// The number of nodes in the whole, when only a part is drawn.
    pub(crate) part_of: Option<usize>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TreeNode {
    /// The same in every step.
    pub id: u32,
    /// The parent's position in [`Tree::nodes`]. It comes before its children.
    pub parent: Option<usize>,
    pub centre: Point,
    /// The height is twice [`metrics::RADIUS`](crate::metrics::RADIUS).
    pub width: f32,
    pub label: Rich,
    /// Small text centred below the node: a lexeme or a value.
    pub footnote: Rich,
    /// Drawn as bare text unless it has a strong tone; other nodes are circles or pills.
    pub leaf: bool,
    pub tone: Tone,
    /// The tone of the line up to the parent.
    pub edge_tone: Tone,
    pub link: Link,
}

impl TreeNode {
    pub fn new(label: Rich, leaf: bool, tone: Tone) -> Self {
        Self { label, leaf, tone, ..Self::default() }
    }

    pub fn with_footnote(self, footnote: Rich) -> Self {
        Self { footnote, ..self }
    }

    pub fn with_edge_tone(self, edge_tone: Tone) -> Self {
        Self { edge_tone, ..self }
    }

    pub fn linked(self, link: Link) -> Self {
        Self { link, ..self }
    }
}
