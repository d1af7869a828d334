//! Tables, strips and text as SVG, set on the grid of the fixed-width face.

use super::tabular::{content, grid, split_lines};
use crate::markup::{Anchor, Element, element, label};
use crate::metrics::{CHARACTER_WIDTH, LINE_HEIGHT};
use crate::{Align, Cell, Point, Rect, Rich, Strip, Table, Text, Tone};

const INSET: Point = Point { x: 10.0, y: 5.0 };

fn size(text: &Rich) -> Point {
    let lines = split_lines(text);
    let columns = lines.iter().map(Rich::columns).max().unwrap_or(0).max(1);
    Point { x: columns as f32 * CHARACTER_WIDTH + 2.0 * INSET.x, y: lines.len() as f32 * LINE_HEIGHT + 2.0 * INSET.y }
}

fn rectangle(class: &'static str, area: Rect) -> Element {
    element("rect").class(class).numbers([("x", area.x), ("y", area.y), ("width", area.width), ("height", area.height)])
}

fn cell(cell: &Cell, tone: Tone, area: Rect, align: Align) -> Vec<Element> {
    let mut parts: Vec<_> = (tone > Tone::Plain).then(|| rectangle("wash", area).toned(tone)).into_iter().collect();
    for (position, line) in split_lines(&content(cell)).iter().enumerate() {
        let spare = area.width - 2.0 * INSET.x - line.columns() as f32 * CHARACTER_WIDTH;
        let indent = match align {
            Align::Left => 0.0,
            Align::Centre => spare / 2.0,
            Align::Right => spare,
        };
        let at = Point { x: area.x + INSET.x + indent, y: area.y + INSET.y + (position as f32 + 0.5) * LINE_HEIGHT };
        parts.extend(label(line, at, Anchor::Start));
    }
    parts
}

fn sheet(parts: Vec<Element>, width: f32, height: f32) -> (Element, Rect) {
    (element("g").children(parts), Rect { x: 0.0, y: 0.0, width, height })
}

pub(super) fn table(table: &Table) -> (Element, Rect) {
    let mut widths = vec![0.0_f32; table.columns.len()];
    for cells in grid(table) {
        widths.iter_mut().zip(cells).for_each(|(width, cell)| *width = width.max(size(&cell.text).x));
    }
    let width = widths.iter().sum();
    let tones = std::iter::once(Tone::Plain).chain(table.rows.iter().map(|row| row.tone));
    let (mut parts, mut y) = (Vec::new(), 0.0);
    for (cells, row_tone) in grid(table).zip(tones) {
        let height = cells.iter().map(|cell| size(&cell.text).y).fold(0.0, f32::max);
        let mut x = 0.0;
        for ((content, column), &width) in cells.into_iter().zip(&table.columns).zip(&widths) {
            parts.extend(cell(content, content.tone.max(row_tone), Rect { x, y, width, height }, column.align));
            parts.extend(column.divided.then(|| rectangle("head", Rect { x, y, width: 1.0, height })));
            x += width;
        }
        let class = if y == 0.0 { "head" } else { "rule" };
        y += height;
        parts.push(rectangle(class, Rect { x: 0.0, y: y - 1.0, width, height: 1.0 }));
    }
    sheet(parts, width, y)
}

pub(super) fn strip(strip: &Strip) -> (Element, Rect) {
    let (mut parts, mut x, height) = (Vec::new(), 0.0, LINE_HEIGHT + 2.0 * INSET.y);
    for content in &strip.cells {
        let area = Rect { x, y: 0.0, width: size(&content.text).x, height };
        parts.extend(cell(content, content.tone, area, Align::Centre));
        parts.push(rectangle("ring", area).set("rx", "3"));
        x += area.width + 4.0;
    }
    sheet(parts, x, height)
}

pub(super) fn text(text: &Text) -> (Element, Rect) {
    let width = text.lines.iter().map(|line| size(&line.text).x).fold(0.0, f32::max);
    let (mut parts, mut y) = (Vec::new(), 0.0);
    for line in &text.lines {
        let height = size(&line.text).y;
        parts.extend(cell(line, line.tone, Rect { x: 0.0, y, width, height }, Align::Left));
        y += height;
    }
    sheet(parts, width, y)
}
