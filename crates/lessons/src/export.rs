//! A lesson as a file, the same from the app and from the command.

use parsewalk_figure::export::{self, Format, Walkthrough};
use parsewalk_figure::{Body, Frame, Panel, Viewport};
use parsewalk_notation::{Diagnostic, Route, Severity};
use serde::{Deserialize, Serialize};

use crate::Session;

/// Over all the steps of a lesson, or in the one step that is exported.
const CELL_LIMIT: usize = 1_000_000;
const STEP_LIMIT: usize = 1_000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Export {
    /// One panel, at the route's step.
    Panel { id: String, format: Format },
    /// The whole lesson as HTML to print.
    Solution,
    /// The whole lesson as HTML that steps.
    Stepping,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Download {
    /// A name for the file.
    pub name: String,
    pub text: String,
}

impl Export {
    pub fn make(&self, session: &mut Session, route: &Route) -> Result<Download, Diagnostic> {
        let page = session.page(route);
        let (Some(outline), Some(frame)) = (&page.outline, session.frame(route, &Viewport::default())) else {
            let error = page.diagnostics.into_iter().find(|diagnostic| diagnostic.severity == Severity::Error);
            return Err(error.unwrap_or_else(|| Diagnostic::error("This view has nothing to export.")));
        };
        let mut cells_left = CELL_LIMIT;
        let (write, kind): (fn(&Walkthrough) -> String, _) = match self {
            Self::Panel { id, format } => {
                let is_window = matches!(&find(&frame, id)?.body, Body::Table(table) if table.is_window());
                let frame = if is_window { whole_frame(session, route, &mut cells_left)? } else { frame };
                let text = export::panel(find(&frame, id)?, *format).ok_or_else(|| {
                    Diagnostic::error(format!(
                        "The panel `{id}` cannot be written as {}. SVG takes any panel.",
                        format.name()
                    ))
                })?;
                return Ok(Download {
                    name: format!("{}-{id}-{}.{}", route.view, frame.step, format.extension()),
                    text,
                });
            }
            Self::Solution => (export::worked_solution, "solution"),
            Self::Stepping => (export::stepping_page, "steps"),
        };
        if frame.last_step > STEP_LIMIT {
            let steps = frame.last_step;
            return Err(Diagnostic::error(format!(
                "This lesson has {steps} steps, and the limit for one file is 1,000."
            )));
        }
        let at = |step: usize| whole_frame(session, &route.clone().with("step", step.to_string()), &mut cells_left);
        let frames = (0..=frame.last_step).map(at).collect::<Result<Vec<_>, _>>()?;
        let given = [("Source", route.source()), ("Input", route.input())];
        let given = &given[..if route.input().is_empty() { 1 } else { 2 }];
        let text = write(&Walkthrough::new(&outline.title, given, &outline.pseudocode, &frames));
        Ok(Download { name: format!("{}-{kind}.html", route.view), text })
    }
}

fn find<'a>(frame: &'a Frame, id: &str) -> Result<&'a Panel, Diagnostic> {
    let panels = frame.panels.panels();
    panels.iter().copied().find(|panel| panel.id == id).ok_or_else(|| {
        let ids: Vec<&str> = panels.iter().map(|panel| panel.id.as_str()).collect();
        Diagnostic::error(format!("This view has no panel `{id}`. It has `{}`.", ids.join("`, `")))
    })
}

/// The frame with none of its tables cut to a window. Its size is checked before it is made.
fn whole_frame(session: &mut Session, route: &Route, cells_left: &mut usize) -> Result<Frame, Diagnostic> {
    let mut frame = |whole| {
        let mut viewport = Viewport::default();
        viewport.whole = whole;
        let frame = session.frame(route, &viewport);
        frame.ok_or_else(|| Diagnostic::error("This step has nothing to export."))
    };
    let size = |panel: &&Panel| match &panel.body {
        Body::Table(table) => table.row_count.saturating_mul(table.column_count),
        Body::Diagram(diagram) => {
            diagram.edges.len() + diagram.nodes.iter().map(|node| 1 + node.lines.len()).sum::<usize>()
        }
        Body::Tree(tree) => tree.nodes.len(),
        Body::Strip(strip) => strip.cells.len(),
        Body::Text(text) => text.lines.len(),
        _ => 0,
    };
    let cells = frame(false)?.panels.panels().iter().map(size).fold(0, usize::saturating_add);
    let too_large = || Diagnostic::error("This export would pass the limit of 1,000,000 cells.");
    *cells_left = cells_left.checked_sub(cells).ok_or_else(too_large)?;
    frame(true)
}
