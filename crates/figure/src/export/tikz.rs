//! Drawings as TikZ that a person can edit: the `automata` library for diagrams, `forest` for trees.

use super::latex::{COLOURS, STANDALONE, colour, lines};
use crate::markup::number;
use crate::{Diagram, Edge, Node, Point, Rich, Shape, Tone, Tree};

/// Millimetres to a unit of layout. At this scale ten-point typewriter text takes the room that layout left for it.
const SCALE: f32 = 0.225;

const TONES: &str = "\\tikzset{\n  lit/.style={draw=#1, very thick},\n  lit node/.style={lit=#1, fill=#1!12},\n  \
    faded/.style={opacity=0.4},\n}\n";

fn document(packages: &str, body: &str) -> String {
    format!("{STANDALONE}{packages}{COLOURS}{TONES}\\begin{{document}}\n{body}\\end{{document}}\n")
}

fn tone_option(style: &str, tone: Tone) -> Option<String> {
    colour(tone).map(|name| format!("{style}={name}")).or((tone < Tone::Plain).then(|| "faded".to_owned()))
}

fn coordinates(point: Point) -> String {
    format!("({}, {})", number(point.x * SCALE), number(-point.y * SCALE))
}

fn stacked<'a>(texts: impl IntoIterator<Item = &'a Rich>) -> String {
    texts.into_iter().flat_map(lines).collect::<Vec<_>>().join(" \\\\ ")
}

pub(super) fn diagram(diagram: &Diagram) -> String {
    let mut body = String::from(
        "\\begin{tikzpicture}[x=1mm, y=1mm, >=Stealth, auto, initial text=, align=center,\n    \
         every state/.style={minimum size=8mm, inner sep=1pt}, items/.style={draw, rounded corners, align=left}]\n",
    );
    body.extend(diagram.nodes.iter().map(node));
    let centre = |id| diagram.nodes.iter().find(|node| node.id == id).map(|node| node.centre);
    body.extend(diagram.edges.iter().filter_map(|each| Some(edge(each, centre(each.from)?, centre(each.to)?))));
    document("\\usepackage{tikz}\n\\usetikzlibrary{automata, arrows.meta}\n", &(body + "\\end{tikzpicture}\n"))
}

pub(super) fn plot(plot: &Diagram) -> String {
    let mut body = String::from("\\begin{tikzpicture}[x=1mm, y=1mm]\n");
    for line in &plot.edges {
        let (option, start) =
            (tone_option("lit", line.tone).unwrap_or_default(), line.path.first().unwrap_or(&line.tip));
        body += &format!("  \\draw[{option}] {} -- {};\n", coordinates(*start), coordinates(line.tip));
        if !line.labels.is_empty() {
            body += &format!("  \\node at {} {{{}}};\n", coordinates(line.label_at), stacked(&line.labels));
        }
    }
    for dot in plot.nodes.iter().filter(|dot| dot.width > 0.0) {
        let colour = colour(dot.tone).unwrap_or("black");
        body += &format!("  \\fill[fill={colour}] {} circle[radius=0.7];\n", coordinates(dot.centre));
    }
    document("\\usepackage{tikz}\n", &(body + "\\end{tikzpicture}\n"))
}

fn node(node: &Node) -> String {
    let shape = match node.shape {
        Shape::Box => "items",
        Shape::Round if node.width > 1.2 * node.height => "state, rectangle, rounded corners=4mm, inner xsep=2mm",
        Shape::Round => "state",
    };
    let mut options = vec![shape.to_owned()];
    options.extend(node.start.then(|| "initial".to_owned()));
    options.extend(node.accepting.then(|| "accepting".to_owned()));
    options.extend(tone_option("lit node", node.tone));
    if !node.footnote.is_empty() {
        options.push(format!("label={{below:{{\\footnotesize {}}}}}", stacked([&node.footnote])));
    }
    let text = stacked([&node.label].into_iter().chain(node.lines.iter().map(|line| &line.text)));
    format!("  \\node[{}] (q{}) at {} {{{text}}};\n", options.join(", "), node.id, coordinates(node.centre))
}

fn edge(edge: &Edge, from: Point, to: Point) -> String {
    let mut options = vec!["->".to_owned()];
    options.extend(tone_option("lit", edge.tone));
    let (options, label) = (options.join(", "), stacked(&edge.labels));
    let simple = |shape: &str, side: &str| {
        format!("  \\path[{options}] (q{}) edge{shape} node{side} {{{label}}} (q{});\n", edge.from, edge.to)
    };
    if edge.from == edge.to {
        let (dx, dy) = (edge.label_at.x - from.x, edge.label_at.y - from.y);
        let is_above_or_below = edge.tip.y.max(from.y) - edge.tip.y.min(from.y) > (edge.tip.x - from.x).abs() / 2.0;
        let side = match (is_above_or_below, dy < 0.0, dx < 0.0) {
            (true, true, _) => "above",
            (true, false, _) => "below",
            (false, _, true) => "left",
            (false, _, false) => "right",
        };
        return simple(&format!("[loop {side}]"), "");
    }
    // How far a point lies to the left of the straight way, as a part of its length.
    let (dx, dy) = (to.x - from.x, to.y - from.y);
    let leftward = |point: &Point| ((point.x - from.x) * dy - (point.y - from.y) * dx) / (dx * dx + dy * dy).max(1.0);
    if edge.path.iter().all(|point| leftward(point).abs() * dx.hypot(dy) < 4.0) {
        return simple("", if leftward(&edge.label_at) < 0.0 { "[swap]" } else { "" });
    }
    if let [start, first, second, end] = &edge.path[..]
        && leftward(first) * leftward(second) > 0.0
    {
        // A bend of θ rises about 0.3 sin θ of its length.
        let rise = (leftward(start) + leftward(end) + 3.0 * (leftward(first) + leftward(second))) / 8.0;
        let angle = (rise.abs() / 0.33).min(1.0).asin().to_degrees().round().max(8.0);
        let (direction, side) = if rise > 0.0 { ("left", "") } else { ("right", "[swap]") };
        return simple(&format!("[bend {direction}={}]", number(angle)), side);
    }
    // A way round other nodes has no short name.
    let mut way = format!("(q{})", edge.from);
    let segments = edge.path.get(1..).unwrap_or_default().chunks_exact(3);
    let count = segments.len();
    for (position, points) in segments.enumerate() {
        let end = if position + 1 == count { format!("(q{})", edge.to) } else { coordinates(points[2]) };
        way += &format!(" .. controls {} and {} .. {end}", coordinates(points[0]), coordinates(points[1]));
    }
    format!("  \\draw[{options}] {way};\n  \\node at {} {{{label}}};\n", coordinates(edge.label_at))
}

pub(super) fn tree(tree: &Tree) -> String {
    let mut children = vec![Vec::new(); tree.nodes.len()];
    let mut roots = Vec::new();
    for (position, node) in tree.nodes.iter().enumerate() {
        node.parent.map_or(&mut roots, |parent| &mut children[parent]).push(position);
    }
    roots.sort_by(|&left, &right| tree.nodes[left].centre.x.total_cmp(&tree.nodes[right].centre.x));

    // `forest` draws one tree, so several hang from a root that is not drawn.
    let is_forest = roots.len() != 1;
    let mut body = String::from("\\begin{forest}\n  for tree={align=center}");
    body += if is_forest { "\n  [, phantom" } else { "" };
    let mut open = vec![roots.iter()];
    while let Some(siblings) = open.last_mut() {
        let Some(&position) = siblings.next() else {
            open.pop();
            body += if !open.is_empty() || is_forest { "]" } else { "" };
            continue;
        };
        let node = &tree.nodes[position];
        let text = stacked([&node.label, &node.footnote].into_iter().filter(|text| !text.is_empty()));
        body += &format!("\n{}[{{{text}}}", "  ".repeat((open.len() + usize::from(is_forest)).min(40)));
        body.extend(tone_option("rounded corners, lit node", node.tone).map(|option| format!(", {option}")));
        body.extend(tone_option("lit", node.edge_tone).map(|option| format!(", edge={{{option}}}")));
        open.push(children[position].iter());
    }
    document("\\usepackage{forest}\n", &(body + "\n\\end{forest}\n"))
}
