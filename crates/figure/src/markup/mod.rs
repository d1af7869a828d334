//! Panels as trees of HTML and SVG elements. The app and the exporters draw from here, so they cannot differ.
//!
//! `panels.css` styles them.

mod drawing;
mod element;
mod label;
mod table;
mod text;

pub use drawing::{diagram, tree};
pub use element::{Child, Element, tone_class};
pub(crate) use element::{Escaped, element, number};
pub(crate) use label::{Anchor, label};
pub use table::{Spacing, table};
pub use text::{lines, rich, strip};

use crate::{Share, Text};

/// The inline style that gives a part its share of a row or a column.
pub fn share_style(share: Share) -> String {
    match share {
        Share::Fit => "flex:0 1 auto".to_owned(),
        Share::Weight(weight) => format!("flex:{} 1 0", number(weight * 100.0)),
    }
}

pub fn text(text: &Text) -> Element {
    lines(&text.lines, text.focus)
}
