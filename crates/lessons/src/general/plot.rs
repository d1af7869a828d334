//! A line plot with a logarithmic scale, made of a diagram's nodes and edges.

use parsewalk_figure::metrics::{CHARACTER_WIDTH, LINE_HEIGHT};
use parsewalk_figure::{Diagram, Edge, Node, Point, Rect, Rich, Tone};

use crate::words::number;

const WIDTH: f32 = 400.0;
const HEIGHT: f32 = 360.0;
const DOT: f32 = 7.0;

pub(super) struct Curve<'a> {
    pub(super) name: &'a str,
    /// One for each size, as far as there are any.
    pub(super) values: &'a [usize],
    /// `None` while it is not shown; it still counts towards the scale.
    pub(super) tone: Option<Tone>,
}

#[derive(Default)]
struct Plot(Diagram);

impl Plot {
    fn point(&mut self, centre: Point, size: f32, tone: Tone) -> (u32, Point) {
        let id = self.0.nodes.len() as u32;
        let mut node = Node::default();
        (node.id, node.centre, node.width, node.height, node.tone) = (id, centre, size, size, tone);
        self.0.nodes.push(node);
        (id, centre)
    }

    /// A straight line without an arrowhead.
    fn line(&mut self, (from, start): (u32, Point), (to, end): (u32, Point), tone: Tone, label: Option<(Rich, Point)>) {
        let (labels, label_at) = label.map_or((Vec::new(), end), |(text, at)| (vec![text], at));
        let mut edge = Edge::default();
        (edge.id, edge.from, edge.to, edge.tone) = (to, from, to, tone);
        (edge.path, edge.tip) = (vec![start, start, end, end], end);
        (edge.labels, edge.label_at) = (labels, label_at);
        self.0.edges.push(edge);
    }

    fn rule(&mut self, start: Point, end: Point, tone: Tone, label: (Rich, Point)) {
        let (from, to) = (self.point(start, 0.0, tone), self.point(end, 0.0, tone));
        self.line(from, to, tone, Some(label));
    }
}

pub(super) fn plot(sizes: &[usize], curves: &[Curve]) -> Diagram {
    let largest = curves.iter().flat_map(|curve| curve.values).copied().max().unwrap_or(1).max(2);
    let decades = (largest - 1).ilog10() + 1;
    let x = |size: usize| WIDTH * size as f32 / sizes.last().map_or(1.0, |&last| last.max(1) as f32);
    let y = |value: usize| HEIGHT * (1.0 - (value.max(1) as f32).log10() / decades as f32);
    let width_of = |text: &str| text.len() as f32 * CHARACTER_WIDTH;

    let mut plot = Plot::default();
    for value in (0..=decades).map(|decade| 10_usize.saturating_pow(decade)) {
        let label = (Rich::quiet(number(value)), Point { x: -8.0 - width_of(&number(value)) / 2.0, y: y(value) });
        plot.rule(Point { x: 0.0, y: y(value) }, Point { x: WIDTH, y: y(value) }, Tone::Faded, label);
    }
    for &size in sizes.iter().rev().step_by(2) {
        let at = |down: f32| Point { x: x(size), y: HEIGHT + down };
        plot.rule(at(0.0), at(5.0), Tone::Plain, (Rich::quiet(size), at(18.0)));
    }

    // Names stand at the right, moved apart where curves end close together.
    let mut taken: Vec<f32> = Vec::new();
    for curve in curves.iter().filter(|curve| !curve.values.is_empty()) {
        let points: Vec<Point> =
            sizes.iter().zip(curve.values).map(|(&size, &value)| Point { x: x(size), y: y(value) }).collect();
        let end = points[points.len() - 1];
        let offsets = (0..20)
            .map(|count: i16| f32::from((count + 1) / 2 * if count % 2 == 0 { 1 } else { -1 }) * LINE_HEIGHT / 2.0);
        let height = offsets
            .map(|offset| end.y + offset)
            .find(|own| taken.iter().all(|other| (own - other).abs() >= LINE_HEIGHT - 2.0))
            .unwrap_or(end.y);
        taken.push(height);
        let Some(tone) = curve.tone else { continue };
        let dots: Vec<(u32, Point)> = points.iter().map(|&point| plot.point(point, DOT, tone)).collect();
        dots.windows(2).for_each(|pair| plot.line(pair[0], pair[1], tone, None));
        let pointer = plot.point(Point { x: end.x + 14.0, y: height }, 0.0, tone);
        let name = (Rich::code(curve.name), Point { x: end.x + 18.0 + width_of(curve.name) / 2.0, y: height });
        plot.line(dots[dots.len() - 1], pointer, tone, Some(name));
    }
    let left = 16.0 + width_of(&number(10_usize.saturating_pow(decades)));
    plot.0.bounds = Rect { x: -left, y: -16.0, width: left + WIDTH + 134.0, height: HEIGHT + 48.0 };
    plot.0.is_plot = true;
    plot.0
}
