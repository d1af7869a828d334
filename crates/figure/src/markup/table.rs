//! Tables as HTML. Empty spacers stand for what a window leaves out, so that the scroll bars span the whole.

use super::text::cell;
use super::{Element, element, number};
use crate::{Align, Cell, Column, Row, Style, Table};

/// The pixels that a spacer takes for each row and each column that it stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Spacing {
    pub row: f32,
    pub column: f32,
}

impl Spacing {
    pub fn of(table: &Table) -> Self {
        // Browsers cannot lay out anything much longer.
        const LONGEST: f32 = 8e6;
        let squeezed = |usual: f32, count: usize| usual.min(LONGEST / count.max(1) as f32);
        Self { row: squeezed(27.0, table.row_count), column: squeezed(80.0, table.column_count) }
    }
}

/// Wider columns than this may wrap.
const UNWRAPPED: usize = 14;

pub fn table(table: &Table) -> Element {
    let spacing = Spacing::of(table);
    let left = table.first_column.saturating_sub(1);
    let right = table.column_count.saturating_sub(left + table.columns.len());
    let below = table.row_count.saturating_sub(table.first_row + table.rows.len());
    let position_of = |shown: usize| if shown == 0 { 0 } else { left + shown };

    let across = |mut cells: Vec<Element>| {
        if left + right > 0 {
            let gap = |count| spacer(format!("min-width:{}px", number(count as f32 * spacing.column)));
            cells.insert(1, gap(left));
            cells.push(gap(right));
        }
        element("tr").children(cells)
    };
    let heading = |(shown, column): (usize, &Column)| {
        sized(placed(headed(&column.heading, "col"), column), column).set("data-column", position_of(shown).to_string())
    };
    let row = |(position, row): (usize, &Row)| {
        let is_focus = |shown| table.focus == Some((position, position_of(shown)));
        // Without headings, it falls to the first row to keep the columns' widths.
        let keeps_width = |column: &Column| position == 0 && column.heading.text.is_empty();
        let is_blank = |&(shown, (content, column)): &(usize, (&Cell, &Column))| {
            shown > 0 && *content == Cell::default() && !column.divided && !is_focus(shown) && !keeps_width(column)
        };
        let cells: Vec<_> = row.cells.iter().zip(&table.columns).enumerate().collect();
        // Large tables are mostly blank, and a browser takes as long over a blank cell as over a filled one.
        let cells = cells.chunk_by(|a, b| table.is_window() && is_blank(a) && is_blank(b)).map(|run| {
            let (shown, (content, column)) = run[0];
            let made = if shown == 0 { headed(content, "row") } else { cell("td", content, Style::Code) };
            let made = if keeps_width(column) { sized(made, column) } else { made };
            let made = if run.len() > 1 { made.set("colspan", run.len().to_string()) } else { made };
            placed(made, column).class_if("focus", is_focus(shown))
        });
        // A row that leaves a window is reused for one that enters it.
        across(cells.collect()).keyed(position % table.rows.len()).toned(row.tone).set("data-row", position.to_string())
    };
    let gap = |key, count: usize| {
        let space = || spacer(format!("height:{}px", number(count as f32 * spacing.row)));
        (count > 0).then(|| element("tr").keyed(key).set("aria-hidden", "true").child(space()))
    };

    let rows = gap(usize::MAX, table.first_row).into_iter().chain((table.first_row..).zip(&table.rows).map(row));
    let characters: usize = table.columns.iter().map(|c| c.width.max(c.heading.text.columns()) + 1).sum();
    element("table")
        .class_if("window", table.is_window())
        .class_if("headless", table.columns.iter().all(|column| column.heading.text.is_empty()))
        .set("style", format!("--rows:{};--characters:{}", table.rows.len() + 1, characters.max(1)))
        .child(element("thead").child(across(table.columns.iter().enumerate().map(heading).collect())))
        .child(element("tbody").children(rows.chain(gap(usize::MAX - 1, below))))
}

/// An empty cell heads nothing, and a screen reader should not announce it as if it did.
fn headed(content: &Cell, scope: &'static str) -> Element {
    if content.text.is_empty() {
        cell("td", content, Style::Code)
    } else {
        cell("th", content, Style::Code).set("scope", scope)
    }
}

fn sized(cell: Element, column: &Column) -> Element {
    let width = column.width.max(column.heading.text.columns());
    let least = if column.wraps { width.min(UNWRAPPED) } else { width };
    cell.set("style", format!("width:{width}ch;min-width:{least}ch"))
}

fn placed(cell: Element, column: &Column) -> Element {
    let align = match column.align {
        Align::Left => "left",
        Align::Centre => "",
        Align::Right => "right",
    };
    cell.class(align).class_if("divided", column.divided)
}

fn spacer(style: String) -> Element {
    element("td").class("spacer").set("aria-hidden", "true").set("style", style)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Body, Rich, TableSpec, Viewport};

    /// The first row of a table that has an `x` in column 3 and its focus in column 6.
    fn first_row(row_count: usize) -> String {
        let columns = (0..9).map(|_| Column::centred("h", 1)).collect();
        let cell = |_, column| if column == 3 { Rich::code("x").into() } else { Cell::default() };
        let panel = TableSpec::new(columns, row_count, cell).focus(Some((0, 6))).panel("", "", &Viewport::default());
        let Body::Table(shown) = panel.body else { panic!("not a table") };
        let written = table(&shown).to_string();
        written.split(r#"<tr data-row="0">"#).nth(1).unwrap().split("</tr>").next().unwrap().to_owned()
    }

    #[test]
    fn a_window_joins_blank_cells_but_not_its_focus() {
        let two = r#"<td colspan="2"></td>"#;
        assert_eq!(first_row(1000), format!(r#"<td></td>{two}<td>x</td>{two}<td class="focus"></td>{two}"#));
    }

    #[test]
    fn a_whole_table_keeps_every_cell() {
        assert_eq!(first_row(2).matches("<td").count(), 9);
    }
}
