//! Frames as plain data, with their layout and their markup. Knows nothing of any one algorithm.

pub mod export;
mod frame;
mod layout;
mod link;
pub mod markup;
mod panel;
mod rich;

pub use frame::{Arrangement, Caption, Frame, Share};
pub use layout::{Arrow, Chart, Forest, Graph, Look};
pub use link::{Change, Click, Key, Link};
pub(crate) use panel::Align;
pub use panel::{
    Body, Cell, Column, Diagram, Edge, Line, Node, Panel, Point, Rect, Row, Scroll, Shape, Strip, Table, TableSpec,
    Text, Tree, TreeNode, Viewport, metrics,
};
pub use rich::{Rich, Run, Style, Tone};
