//! Drawings for Graphviz, which lays them out afresh.

use super::svg::palette;
use crate::{Diagram, Rich, Shape, Tone, Tree};

/// `ending` is Graphviz's `\n` for centred lines or `\l` for lines set flush left.
fn label<'a>(lines: impl IntoIterator<Item = &'a Rich>, ending: &str) -> String {
    let escape = |line: &Rich| {
        let text = line.to_string().replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
        text.replace('\n', ending).replace(char::is_control, "\u{fffd}")
    };
    let lines: Vec<String> = lines.into_iter().filter(|line| !line.is_empty()).map(escape).collect();
    format!("label=\"{}{}\"", lines.join(ending), if ending == "\\l" { ending } else { "" })
}

fn toned(tone: Tone) -> String {
    palette(tone).map(|(colour, _)| format!(", color=\"{colour}\", penwidth=2")).unwrap_or_default()
}

pub(super) fn diagram(diagram: &Diagram) -> String {
    let mut text =
        String::from("digraph {\n  rankdir=LR;\n  node [fontname=monospace];\n  edge [fontname=monospace];\n");
    for node in &diagram.nodes {
        let lines = [&node.label].into_iter().chain(node.lines.iter().map(|line| &line.text)).chain([&node.footnote]);
        let (shape, ending) = match node.shape {
            Shape::Box => ("box", "\\l"),
            Shape::Round if node.width > 1.2 * node.height => ("ellipse", "\\n"),
            Shape::Round => ("circle", "\\n"),
        };
        let rings = if node.accepting { ", peripheries=2" } else { "" };
        text += &format!("  q{} [{}, shape={shape}{rings}{}];\n", node.id, label(lines, ending), toned(node.tone));
        if node.start {
            text += &format!("  start{0} [shape=none, label=\"\", width=0];\n  start{0} -> q{0};\n", node.id);
        }
    }
    for edge in &diagram.edges {
        text += &format!("  q{} -> q{} [{}{}];\n", edge.from, edge.to, label(&edge.labels, "\\n"), toned(edge.tone));
    }
    text + "}\n"
}

pub(super) fn tree(tree: &Tree) -> String {
    let mut text = String::from("digraph {\n  ordering=out;\n  node [fontname=monospace];\n  edge [dir=none];\n");
    for (position, node) in tree.nodes.iter().enumerate() {
        let shape = if node.leaf { "plaintext" } else { "ellipse" };
        let label = label([&node.label, &node.footnote], "\\n");
        text += &format!("  n{position} [{label}, shape={shape}{}];\n", toned(node.tone));
        text.extend(node.parent.map(|parent| format!("  n{parent} -> n{position};\n")));
    }
    text + "}\n"
}
