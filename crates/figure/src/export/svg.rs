//! SVG files. Drawing programs know little CSS, so the light theme of `panels.css` is written out as attributes.

use super::sheet;
use crate::markup::{self, Child, Element, element, number, tone_class};
use crate::{Body, Panel, Rect, Tone};

const MARGIN: f32 = 10.0;
const INK: &str = "#1d2330";
const QUIET: &str = "#5b6472";

/// The colour of a strong tone, and its wash.
pub(super) fn palette(tone: Tone) -> Option<(&'static str, &'static str)> {
    match tone {
        Tone::Step => Some(("#1f56d6", "#e3ecff")),
        Tone::Because => Some(("#9a5700", "#ffefcf")),
        Tone::Conflict => Some(("#b42318", "#fde7e4")),
        Tone::Good => Some(("#166b34", "#e2f4e7")),
        Tone::Faded | Tone::Struck | Tone::Plain => None,
    }
}

pub(super) fn document(panel: &Panel) -> String {
    let (drawing, bounds) = match &panel.body {
        Body::Diagram(diagram) => (markup::diagram(diagram), diagram.bounds),
        Body::Tree(tree) => (markup::tree(tree), tree.bounds),
        Body::Table(table) => sheet::table(table),
        Body::Strip(strip) => sheet::strip(strip),
        Body::Text(text) => sheet::text(text),
    };
    let svg = canvas(bounds)
        .set("xmlns", "http://www.w3.org/2000/svg")
        .set("xml:space", "preserve")
        .set("font-family", "'JetBrains Mono', Menlo, 'DejaVu Sans Mono', 'Courier New', monospace")
        .set("font-size", "15")
        .set("style", "font-variant-ligatures:none")
        .child(element("title").child(&*panel.title))
        .children(painted(drawing, ""));
    format!("{svg}\n")
}

/// An `svg` element that shows `bounds` at their natural size.
pub(super) fn canvas(bounds: Rect) -> Element {
    let (width, height) = (bounds.width + 2.0 * MARGIN, bounds.height + 2.0 * MARGIN);
    let view = [bounds.x - MARGIN, bounds.y - MARGIN, width, height].map(number).join(" ");
    element("svg").set("viewBox", view).numbers([("width", width), ("height", height)])
}

/// Gives attributes in place of classes, and drops what only serves the pointer. `parent` is the parent's classes.
fn painted(mut element: Element, parent: &str) -> Option<Element> {
    let classes = element.get("class").unwrap_or_default().to_owned();
    let has = |classes: &str, class: &str| classes.split(' ').any(|other| other == class);
    let (is, within) = (|class| has(&classes, class), |class| has(parent, class));
    let strong = |classes| {
        let tones = [Tone::Step, Tone::Because, Tone::Conflict, Tone::Good];
        palette(tones.into_iter().find(|&tone| has(classes, tone_class(tone)))?)
    };
    let (own, inherited) = (strong(&classes), strong(parent));
    let line = |plain| inherited.map_or(plain, |(colour, _)| colour);
    let thickness = if inherited.is_some() { "2.4" } else { "1.3" };

    let mut paint = Vec::new();
    match classes.split(' ').next().unwrap_or_default() {
        "reach" => return None,
        "shape" if within("bare") => return None,
        "shape" => {
            let fill = inherited.filter(|_| !within("box")).map_or("#ffffff", |(_, wash)| wash);
            paint.extend([("fill", fill), ("stroke", line(INK)), ("stroke-width", thickness)]);
            paint.extend(within("because").then_some(("stroke-dasharray", "4 2.5")));
        }
        "ring" => paint.extend([("fill", "none"), ("stroke", line(INK)), ("stroke-width", "1.3")]),
        "line" => paint.extend([("fill", "none"), ("stroke", line(QUIET)), ("stroke-width", thickness)]),
        "head" => paint.push(("fill", line(QUIET))),
        "wash" => paint.push(("fill", own?.1)),
        "closure" => paint.push(("fill", "#f4f3ee")),
        "rule" => paint.push(("fill", "#e2e0d9")),
        "subscript" => paint.push(("font-size", "11.25")),
        "terminal" | "name" => paint.push(("font-weight", "bold")),
        _ => {}
    }
    if element.tag == "tspan" {
        let plain = [("terminal", "#0b6b6b"), ("quiet", QUIET)].into_iter().find(|(class, _)| is(class));
        paint.push(("fill", own.map(|(colour, _)| colour).or(plain.map(|(_, colour)| colour)).unwrap_or(INK)));
    }
    if element.tag == "text" && within("edge") {
        paint.extend([
            ("paint-order", "stroke"),
            ("stroke", "#ffffff"),
            ("stroke-width", "4"),
            ("stroke-linejoin", "round"),
        ]);
    }
    paint.extend((is("faded") || is("struck")).then_some(("opacity", "0.5")));
    paint.extend(is("struck").then_some(("text-decoration", "line-through")));

    element.attributes.retain(|(name, _)| !matches!(*name, "class" | "pathLength") && !name.starts_with("data-"));
    element.attributes.extend(paint.into_iter().map(|(name, value)| (name, value.into())));
    let children = std::mem::take(&mut element.children).into_iter().filter_map(|child| match child {
        Child::Element(child) => painted(child, &classes).map(Child::from),
        text => Some(text),
    });
    Some(element.children(children))
}
