//! The few kinds of panel that every lesson is made of.

mod diagram;
mod table;
mod tree;

use serde::{Deserialize, Serialize};

pub use diagram::{Diagram, Edge, Node, Point, Rect, Shape, metrics};
pub(crate) use table::Align;
pub use table::{Cell, Column, Row, Scroll, Table, TableSpec, Viewport};
pub use tree::{Tree, TreeNode};

use crate::{Link, Rich, Tone};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Panel {
    /// The same in every step of a lesson, and unique in a frame.
    pub id: String,
    pub title: String,
    /// A legend or a remark, opposite the title.
    pub note: Rich,
    pub body: Body,
}

impl Panel {
    pub fn new(id: &str, title: impl Into<String>, body: impl Into<Body>) -> Self {
        Self { id: id.to_owned(), title: title.into(), note: Rich::default(), body: body.into() }
    }

    pub fn titled(self, title: impl Into<String>) -> Self {
        Self { title: title.into(), ..self }
    }

    pub fn noted(self, note: impl Into<Rich>) -> Self {
        Self { note: note.into(), ..self }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Body {
    Diagram(Diagram),
    Tree(Tree),
    Table(Table),
    Strip(Strip),
    Text(Text),
}

/// A row of boxes: an input tape, or a stack with its top on the right.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Strip {
    /// The position of the first of `cells`; a long strip holds only the part around its focus.
    pub first: usize,
    /// The length of the whole strip.
    pub length: usize,
    pub cells: Vec<Cell>,
    /// The position to keep in sight.
    pub focus: Option<usize>,
}

impl Strip {
    pub fn new(length: usize, focus: usize, cell: impl FnMut(usize) -> Cell) -> Self {
        const REACH: usize = 40;
        let first = focus.min(length).saturating_sub(REACH);
        let cells = (first..length.min(focus + REACH)).map(cell).collect();
        Self { first, length, cells, focus: (focus < length).then_some(focus) }
    }

    /// A stack of `depth` cells, of which `upper` are the top ones.
    pub fn stack(depth: usize, upper: Vec<Cell>) -> Self {
        Self { first: depth - upper.len(), length: depth, cells: upper, focus: depth.checked_sub(1) }
    }
}

/// Lines of marked-up text. Leading spaces are kept and long lines wrap.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Text {
    pub lines: Vec<Line>,
    /// The line to keep in sight.
    pub focus: Option<usize>,
}

impl Text {
    /// Keeps the most strongly toned line in sight.
    pub fn new(lines: impl IntoIterator<Item = impl Into<Line>>) -> Self {
        let lines: Vec<Line> = lines.into_iter().map(Into::into).collect();
        let toned = lines.iter().enumerate().rev().filter(|(_, line)| line.tone > Tone::Good);
        let focus = toned.max_by_key(|(_, line)| line.tone).map(|(position, _)| position);
        Self { lines, focus }
    }

    /// Keeps the given line in sight.
    pub fn focused(focus: Option<usize>, lines: Vec<Line>) -> Self {
        Self { lines, focus }
    }
}

/// A line is a cell by another name: text with a tone and a link for the whole.
pub type Line = Cell;

impl Cell {
    pub fn toned(self, tone: Tone) -> Self {
        Self { tone, ..self }
    }

    pub fn linked(self, link: Link) -> Self {
        Self { link, ..self }
    }
}

macro_rules! body_from {
    ($($kind:ident),*) => {$(
        impl From<$kind> for Body {
            fn from(body: $kind) -> Self {
                Self::$kind(body)
            }
        }
    )*};
}
body_from!(Diagram, Tree, Table, Strip, Text);
