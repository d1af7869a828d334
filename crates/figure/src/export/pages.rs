//! A whole lesson as one HTML file that needs nothing else.

use super::svg::canvas;
use crate::markup::{self, Element, Escaped, element};
use crate::{Arrangement, Body, Frame, Panel, Share};

/// A worked solution draws the panels at most this many times.
const FIGURES: usize = 8;

/// A whole lesson, to be written as one page.
pub struct Walkthrough<'a> {
    title: &'a str,
    given: &'a [(&'a str, &'a str)],
    pseudocode: &'a [String],
    frames: &'a [Frame],
}

impl<'a> Walkthrough<'a> {
    /// `given` names what the lesson was given, such as the source and the input. `frames` has every step, in order.
    pub fn new(title: &'a str, given: &'a [(&'a str, &'a str)], pseudocode: &'a [String], frames: &'a [Frame]) -> Self {
        Self { title, given, pseudocode, frames }
    }
}

/// Steps with buttons, keys and a slider, like the app.
pub fn stepping_page(lesson: &Walkthrough) -> String {
    let step = |frame: &Frame| {
        let line = frame.caption.line.map(|line| line.to_string()).unwrap_or_default();
        let narration = element("p").children(markup::rich(&frame.caption.narration));
        element("template").set("data-line", line).child(arrangement(&frame.panels)).child(narration)
    };
    let button = |id, name, face: &str| element("button").set("id", id).set("aria-label", name).child(face);
    let player = element("nav")
        .child(button("previous", "Previous step", "←"))
        .child(button("next", "Next step", "Next →"))
        .child(element("span").set("id", "count"));
    let main = element("main")
        .child(element("div").set("id", "panels"))
        .child(element("p").set("id", "narration").set("role", "status"))
        .child(player);
    let steps: String = lesson.frames.iter().map(|frame| step(frame).to_string()).collect();
    let script = include_str!("stepping.js");
    page(lesson, "stepping", &format!("{main}{steps}<script type=\"module\">{script}</script>"))
}

/// For paper: every step's reason, with the panels at its milestones.
pub fn worked_solution(lesson: &Walkthrough) -> String {
    let ends_stage = |frame: &Frame| frame.step > 0 && lesson.frames[frame.step - 1].next_milestone == frame.step;
    let stages: Vec<&[Frame]> = lesson.frames.split_inclusive(ends_stage).collect();
    let mut main = element("main");
    for stages in stages.chunks(stages.len().div_ceil(FIGURES).max(1)) {
        let frames: Vec<&Frame> = stages.iter().copied().flatten().collect();
        let (first, last) = (frames[0], frames[frames.len() - 1]);
        let reasons = frames.iter().map(|frame| element("li").children(markup::rich(&frame.caption.narration)));
        main = main
            .child(element("ol").set("start", first.step.to_string()).children(reasons))
            .child(element("div").class("figures").children(last.panels.panels().into_iter().map(panel)));
    }
    page(lesson, "solution", &main.to_string())
}

fn page(lesson: &Walkthrough, kind: &str, body: &str) -> String {
    let given = lesson.given.iter().flat_map(|&(name, text)| [element("h2").child(name), element("pre").child(text)]);
    let method =
        element("div").set("id", "method").children(lesson.pseudocode.iter().map(|l| element("div").child(&**l)));
    let side = element("aside").child(element("h1").child(lesson.title)).children(given).child(method);
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{}</title>\n<style>\n{}{}</style>\n<body class=\"{kind}\">{side}{body}</body>\n</html>\n",
        Escaped(lesson.title),
        include_str!("../markup/panels.css"),
        include_str!("pages.css"),
    )
}

fn arrangement(panels: &Arrangement) -> Element {
    let (class, parts) = match panels {
        Arrangement::Panel(only) => return panel(only),
        Arrangement::Row(parts) => ("row", parts),
        Arrangement::Column(parts) => ("column", parts),
    };
    let part = |(share, part): &(_, _)| {
        element("div")
            .class("part")
            .class_if("fit", *share == Share::Fit)
            .set("style", markup::share_style(*share))
            .child(arrangement(part))
    };
    element("div").class(class).children(parts.iter().map(part))
}

fn panel(panel: &Panel) -> Element {
    let picture =
        |bounds, drawing| canvas(bounds).set("role", "img").set("aria-label", panel.title.clone()).child(drawing);
    let scroller = |content| element("div").class("scroller").set("tabindex", "0").child(content);
    let body = match &panel.body {
        Body::Diagram(diagram) => picture(diagram.bounds, markup::diagram(diagram)),
        Body::Tree(tree) => picture(tree.bounds, markup::tree(tree)),
        Body::Table(table) => scroller(markup::table(table)),
        Body::Strip(strip) => scroller(markup::strip(strip)),
        Body::Text(text) => scroller(markup::text(text)),
    };
    let note = element("span").class("note").children(markup::rich(&panel.note));
    let header = element("header").child(element("h2").child(&*panel.title)).child(note);
    element("section").class("panel").child(header).child(body)
}
