//! A line of marked-up text as SVG. The face has a fixed width, so marks can be placed without measuring.

use super::text::{marks, style_class};
use super::{Element, element};
use crate::metrics::{CHARACTER_WIDTH, FONT_SIZE, LINE_HEIGHT};
use crate::{Point, Rich, Run, Style, Tone};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Anchor {
    Start,
    Middle,
}

const SUBSCRIPT_SCALE: f32 = 0.75;
const SUBSCRIPT_DROP: f32 = 4.0;
/// From the middle of a line down to its baseline.
const BASELINE: f32 = 0.35 * FONT_SIZE;

/// The text, after the backgrounds of its marks. `at.y` is the middle of the line.
pub(crate) fn label(text: &Rich, at: Point, anchor: Anchor) -> Vec<Element> {
    if text.is_empty() {
        return Vec::new();
    }
    let mut x = if anchor == Anchor::Middle { at.x - width(&text.0) / 2.0 } else { at.x };
    let mut line = element("text").numbers([("x", x), ("y", at.y + BASELINE)]);
    let mut parts = Vec::new();
    let mut lowered = false;
    for runs in marks(text) {
        if runs[0].tone > Tone::Good {
            let area = [
                ("x", x - 2.0),
                ("y", at.y - LINE_HEIGHT / 2.0),
                ("width", width(runs) + 4.0),
                ("height", LINE_HEIGHT),
            ];
            parts.push(element("rect").class("wash").toned(runs[0].tone).numbers(area).set("rx", "3"));
        }
        x += width(runs);
        for run in runs {
            let mut span = element("tspan").class(style_class(run.style)).toned(run.tone).child(&*run.text);
            if lowered != (run.style == Style::Subscript) {
                lowered = !lowered;
                span = span.numbers([("dy", if lowered { SUBSCRIPT_DROP } else { -SUBSCRIPT_DROP })]);
            }
            line = line.child(run.link.iter().fold(span, |span, link| span.linked(link)));
        }
    }
    parts.push(line);
    parts
}

fn width(runs: &[Run]) -> f32 {
    let scale = |run: &Run| if run.style == Style::Subscript { SUBSCRIPT_SCALE } else { 1.0 };
    runs.iter().map(|run| Rich::code(&run.text).columns() as f32 * scale(run) * CHARACTER_WIDTH).sum()
}
