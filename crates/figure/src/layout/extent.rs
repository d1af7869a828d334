//! Sizes and bounding boxes.

use crate::metrics::{CHARACTER_WIDTH, LINE_HEIGHT, PADDING, RADIUS, START_ARROW};
use crate::{Edge, Node, Point, Rect, Rich, Shape};

pub(super) fn text_width(text: &Rich) -> f32 {
    text.columns() as f32 * CHARACTER_WIDTH
}

/// A circle for up to three characters, and a pill for more.
pub(super) fn round_width(label: &Rich) -> f32 {
    if label.columns() <= 3 { 2.0 * RADIUS } else { text_width(label) + 2.0 * PADDING }
}

pub(super) fn size_to_text(node: &mut Node) {
    (node.width, node.height) = match node.shape {
        Shape::Round => (round_width(&node.label), 2.0 * RADIUS),
        Shape::Box => {
            let widest = node.lines.iter().map(|line| text_width(&line.text)).fold(text_width(&node.label), f32::max);
            (widest + 2.0 * PADDING, (node.lines.len() + 1) as f32 * LINE_HEIGHT + 2.0 * PADDING)
        }
    };
}

pub(super) fn labels_size(labels: &[Rich]) -> (f32, f32) {
    (labels.iter().map(text_width).fold(0.0, f32::max), labels.len() as f32 * LINE_HEIGHT)
}

pub(super) fn around(centre: Point, (width, height): (f32, f32)) -> Rect {
    Rect { x: centre.x - width / 2.0, y: centre.y - height / 2.0, width, height }
}

pub(super) fn of_node(node: &Node) -> Rect {
    let mut extent = around(node.centre, (node.width.max(text_width(&node.footnote)), node.height));
    extent.height += if node.footnote.is_empty() { 0.0 } else { LINE_HEIGHT };
    if node.start {
        extent.x -= START_ARROW;
        extent.width += START_ARROW;
    }
    extent
}

pub(super) fn of_edge(edge: &Edge) -> impl Iterator<Item = Rect> + '_ {
    samples(&edge.path).map(|point| around(point, (0.0, 0.0))).chain([around(edge.label_at, labels_size(&edge.labels))])
}

/// Points along a path of cubic segments.
pub(super) fn samples(path: &[Point]) -> impl Iterator<Item = Point> + '_ {
    path.windows(4).step_by(3).flat_map(|segment| {
        (0..=16_u8).map(move |sample| {
            let t = f32::from(sample) / 16.0;
            let weights = [(1.0 - t).powi(3), 3.0 * t * (1.0 - t).powi(2), 3.0 * t * t * (1.0 - t), t.powi(3)];
            let blend = |axis: fn(&Point) -> f32| segment.iter().zip(weights).map(|(p, weight)| axis(p) * weight).sum();
            Point { x: blend(|point| point.x), y: blend(|point| point.y) }
        })
    })
}

/// The smallest box around them all, with a margin for strokes.
pub(super) fn union(extents: impl IntoIterator<Item = Rect>) -> Option<Rect> {
    const MARGIN: f32 = 6.0;
    let corners = extents.into_iter().map(|r| [r.x, r.y, r.x + r.width, r.y + r.height]);
    let [left, top, right, bottom] =
        corners.reduce(|a, b| [a[0].min(b[0]), a[1].min(b[1]), a[2].max(b[2]), a[3].max(b[3])])?;
    let (width, height) = (right - left + 2.0 * MARGIN, bottom - top + 2.0 * MARGIN);
    Some(Rect { x: left - MARGIN, y: top - MARGIN, width, height })
}
