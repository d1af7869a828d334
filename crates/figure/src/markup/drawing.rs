//! Diagrams and trees as SVG groups, in the coordinates of their layout.

use super::{Anchor, Element, element, label, number};
use crate::layout::LEVEL;
use crate::metrics::{ARROW_LENGTH, LINE_HEIGHT, PADDING, RADIUS, RING, START_ARROW};
use crate::{Diagram, Edge, Node, Point, Rich, Shape, Tone, Tree, TreeNode};

pub fn diagram(diagram: &Diagram) -> Element {
    layers(diagram.edges.iter().map(edge), diagram.nodes.iter().map(node))
}

pub fn tree(tree: &Tree) -> Element {
    let branches = tree.nodes.iter().filter_map(|node| Some(branch(tree.nodes.get(node.parent?)?, node)));
    let mut has_children = vec![false; tree.nodes.len()];
    tree.nodes.iter().filter_map(|node| node.parent).for_each(|parent| has_children[parent] = true);
    layers(branches, tree.nodes.iter().zip(has_children).map(|(node, has_children)| tree_node(node, has_children)))
}

fn layers(edges: impl Iterator<Item = Element>, nodes: impl Iterator<Item = Element>) -> Element {
    element("g").class("drawing").child(element("g").children(edges)).child(element("g").children(nodes))
}

fn point(point: Point) -> String {
    format!("{} {}", number(point.x), number(point.y))
}

fn edge(edge: &Edge) -> Element {
    let group = element("g").class("edge").toned(edge.tone).keyed(edge.id as usize).linked(&edge.link);
    let [start, rest @ ..] = &edge.path[..] else { return group };
    let curve = format!("M{}C{}", point(*start), rest.iter().copied().map(point).collect::<Vec<_>>().join(" "));
    let top = edge.label_at.y - (edge.labels.len() as f32 - 1.0) * LINE_HEIGHT / 2.0;
    let labels = edge.labels.iter().enumerate().flat_map(|(line, text)| {
        label(text, Point { x: edge.label_at.x, y: top + line as f32 * LINE_HEIGHT }, Anchor::Middle)
    });
    group
        .set("data-edge", edge.id.to_string())
        .child(element("path").class("reach").set("d", curve.clone()))
        .child(element("path").class("line").set("d", curve).set("pathLength", "1"))
        .child(arrowhead(*rest.last().unwrap_or(start), edge.tip))
        .children(labels)
}

fn arrowhead(base: Point, tip: Point) -> Element {
    let (dx, dy) = (tip.x - base.x, tip.y - base.y);
    let scale = 0.42 * ARROW_LENGTH / dx.hypot(dy).max(0.01);
    let corner = |side: f32| point(Point { x: base.x - side * dy * scale, y: base.y + side * dx * scale });
    element("path").class("head").set("d", format!("M{}L{} {}Z", point(tip), corner(1.0), corner(-1.0)))
}

/// A group whose origin is `centre`.
fn placed(id: u32, centre: Point, tone: Tone) -> Element {
    element("g").class("node").toned(tone).keyed(id as usize).set("transform", format!("translate({})", point(centre)))
}

fn outline(class: &'static str, width: f32, height: f32, corner: f32) -> Element {
    let area = [("x", -width / 2.0), ("y", -height / 2.0), ("width", width), ("height", height), ("rx", corner)];
    element("rect").class(class).numbers(area)
}

fn below(bottom: f32) -> (Point, Anchor) {
    (Point { x: 0.0, y: bottom + 10.0 }, Anchor::Middle)
}

fn footnote(text: &Rich, (at, anchor): (Point, Anchor)) -> Option<Element> {
    let transform = format!("translate({}) scale(0.8)", point(at));
    let group = element("g").class("footnote").set("transform", transform);
    (!text.is_empty()).then(|| group.children(label(text, Point::default(), anchor)))
}

fn node(node: &Node) -> Element {
    let corner = if node.shape == Shape::Box { 7.0 } else { node.height.min(node.width) / 2.0 };
    let ring = || outline("ring", node.width - 2.0 * RING, node.height - 2.0 * RING, corner - RING);
    let content = match node.shape {
        Shape::Round => label(&node.label, Point::default(), Anchor::Middle),
        Shape::Box => box_content(node),
    };
    placed(node.id, node.centre, node.tone)
        .class_if("box", node.shape == Shape::Box)
        .set("data-node", node.id.to_string())
        .linked(&node.link)
        .child(outline("shape", node.width, node.height, corner))
        .children(content)
        .children(node.accepting.then(ring))
        .children(node.start.then(|| start_arrow(-node.width / 2.0)))
        .children(footnote(&node.footnote, below(node.height / 2.0)))
}

fn start_arrow(x: f32) -> Element {
    let at = |back: f32| Point { x: x - back, y: 0.0 };
    let line = format!("M{}L{}", point(at(START_ARROW)), point(at(ARROW_LENGTH)));
    element("g")
        .class("edge")
        .child(element("path").class("line").set("d", line))
        .child(arrowhead(at(ARROW_LENGTH), at(0.0)))
}

fn box_content(node: &Node) -> Vec<Element> {
    let (left, top) = (-node.width / 2.0, -node.height / 2.0 + PADDING);
    let line_top = |line: usize| top + line as f32 * LINE_HEIGHT;
    let start = |line| Point { x: left + PADDING, y: line_top(line) + LINE_HEIGHT / 2.0 };
    let band = |class, y, height| {
        element("rect").class(class).numbers([
            ("x", left + 1.5),
            ("y", y),
            ("width", node.width - 3.0),
            ("height", height),
        ])
    };
    let mut parts = vec![element("g").class("name").children(label(&node.label, start(0), Anchor::Start))];
    if (1..node.lines.len()).contains(&node.kernel) {
        let y = line_top(node.kernel + 1);
        parts.extend([band("closure", y, node.height / 2.0 - y - 1.5).set("rx", "4"), band("rule", y - 0.5, 1.0)]);
    }
    parts.extend((1..).zip(&node.lines).map(|(position, line)| {
        let group = element("g").class("item").toned(line.tone).linked(&line.link);
        let wash = band("wash", line_top(position), LINE_HEIGHT).toned(line.tone);
        group.child(wash).children(label(&line.text, start(position), Anchor::Start))
    }));
    parts
}

/// Aims at the child's centre, unless that is so flat that it would cut through a sibling: then at its top.
fn branch(parent: &TreeNode, child: &TreeNode) -> Element {
    let (across, down) = (child.centre.x - parent.centre.x, child.centre.y - parent.centre.y);
    let top = Point { y: child.centre.y - RADIUS, ..child.centre };
    // A branch that passes a level drops down its child's own strip, where it meets no other node.
    let bend = (down > 1.9 * LEVEL).then_some(Point { y: parent.centre.y + LEVEL - RADIUS, ..child.centre });
    let is_flat = bend.is_some() || across.abs() > 1.2 * down;
    let target = bend.unwrap_or(if is_flat { top } else { child.centre });
    let (dx, dy) = (target.x - parent.centre.x, target.y - parent.centre.y);
    // Up to the rim of a circle, or the top or the bottom of a pill.
    let inside = |node: &TreeNode| {
        let through_side = node.width.max(2.0 * RADIUS) / 2.0 / dx.hypot(dy).max(1.0);
        through_side.min(RADIUS / dy.abs().max(1.0))
    };
    let along = |part: f32| point(Point { x: parent.centre.x + dx * part, y: parent.centre.y + dy * part });
    let end = if is_flat { 1.0 } else { 1.0 - inside(child) };
    let drop = bend.map(|_| format!(" {}", point(top))).unwrap_or_default();
    let line = element("path").class("line").set("d", format!("M{}L{}{drop}", along(inside(parent)), along(end)));
    element("g").class("edge").toned(child.edge_tone).keyed(child.id as usize).child(line.set("pathLength", "1"))
}

fn tree_node(node: &TreeNode, has_children: bool) -> Element {
    let is_bare = node.leaf && node.tone < Tone::Good;
    // Below the node it would lie across the branches.
    let beside = (Point { x: node.width.max(2.0 * RADIUS) / 2.0 + 3.0, y: -8.0 }, Anchor::Start);
    let place = if has_children { beside } else { below(if is_bare { RADIUS / 2.0 } else { RADIUS }) };
    placed(node.id, node.centre, node.tone)
        .class_if("bare", is_bare)
        .linked(&node.link)
        .child(outline("shape", node.width.max(2.0 * RADIUS), 2.0 * RADIUS, RADIUS))
        .children(label(&node.label, Point::default(), Anchor::Middle))
        .children(footnote(&node.footnote, place))
}
