//! Panels and whole lessons as files. A user's symbols stay text in every format.

mod dot;
mod latex;
mod pages;
mod plain;
mod sheet;
mod svg;
mod tabular;
mod tikz;

use serde::{Deserialize, Serialize};

pub use pages::{Walkthrough, stepping_page, worked_solution};
pub use tabular::tabular;

use crate::{Body, Panel, Style};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Format {
    Svg,
    Tikz,
    Dot,
    Latex,
    Markdown,
    Csv,
}

impl Format {
    pub const ALL: &[Self] = &[Self::Svg, Self::Tikz, Self::Dot, Self::Latex, Self::Markdown, Self::Csv];

    pub fn name(self) -> &'static str {
        match self {
            Self::Svg => "SVG",
            Self::Tikz => "TikZ",
            Self::Dot => "DOT",
            Self::Latex => "LaTeX",
            Self::Markdown => "Markdown",
            Self::Csv => "CSV",
        }
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::Svg => "svg",
            Self::Tikz | Self::Latex => "tex",
            Self::Dot => "dot",
            Self::Markdown => "md",
            Self::Csv => "csv",
        }
    }

    /// TikZ and DOT take only drawings. The table formats take anything, a drawing as its [`tabular`] form. A plot
    /// can only be drawn.
    pub fn suits(self, body: &Body) -> bool {
        match body {
            Body::Diagram(diagram) if diagram.is_plot => matches!(self, Self::Svg | Self::Tikz),
            Body::Diagram(_) | Body::Tree(_) => true,
            _ => !matches!(self, Self::Tikz | Self::Dot),
        }
    }
}

/// Says how much of a drawing there is, where it is too large to be drawn whole.
pub fn shortfall(panel: &Panel) -> Option<String> {
    match &panel.body {
        Body::Diagram(diagram) => {
            let mut runs = diagram.edges.iter().filter_map(|edge| edge.labels.last()?.0.last());
            let is_cut = runs.any(|run| run.style == Style::Quiet && run.text == "…");
            let states = diagram.part_of.map(|all| format!("{} of {all} states", diagram.nodes.len()));
            states.or(is_cut.then(|| "some labels cut short".to_owned()))
        }
        Body::Tree(tree) => tree.part_of.map(|all| format!("{} of {all} nodes", tree.nodes.len())),
        _ => None,
    }
}

/// `None` when the format does not [suit](Format::suits) the panel.
pub fn panel(panel: &Panel, format: Format) -> Option<String> {
    Some(match (format, &panel.body) {
        _ if !format.suits(&panel.body) => return None,
        (Format::Svg, _) => svg::document(panel),
        (Format::Tikz, Body::Diagram(plot)) if plot.is_plot => tikz::plot(plot),
        (Format::Tikz, Body::Diagram(diagram)) => tikz::diagram(diagram),
        (Format::Tikz, Body::Tree(tree)) => tikz::tree(tree),
        (Format::Dot, Body::Diagram(diagram)) => dot::diagram(diagram),
        (Format::Dot, Body::Tree(tree)) => dot::tree(tree),
        (Format::Tikz | Format::Dot, _) => return None,
        (Format::Latex, _) => latex::table(&tabular(panel)),
        (Format::Markdown, _) => plain::markdown(&tabular(panel)),
        (Format::Csv, _) => plain::csv(&tabular(panel)),
    })
}
