//! Any panel as a table: for the table formats, and for those who cannot see a drawing.

use std::borrow::Cow;

use crate::{Body, Cell, Column, Diagram, Line, Node, Panel, Rich, Row, Table, Tone, Tree, rich};

pub fn tabular(panel: &Panel) -> Cow<'_, Table> {
    let list = |lines: &[Line]| table(&[&panel.title], lines.iter().map(|line| vec![line.clone()]).collect());
    Cow::Owned(match &panel.body {
        Body::Table(table) => return Cow::Borrowed(table),
        Body::Diagram(diagram) => states(diagram),
        Body::Tree(tree) => families(tree),
        Body::Strip(strip) => {
            let numbered = |(position, cell): (usize, &Cell)| vec![Rich::quiet(position).into(), cell.clone()];
            table(&["Position", &panel.title], (strip.first + 1..).zip(&strip.cells).map(numbered).collect())
        }
        Body::Text(text) => list(&text.lines),
    })
}

fn table(headings: &[&str], rows: Vec<Vec<Cell>>) -> Table {
    let column = |(position, heading): (usize, &&str)| {
        Column::left(*heading, rows.iter().map(|cells| cells[position].text.columns()).max().unwrap_or(0).min(30))
    };
    Table {
        row_count: rows.len(),
        column_count: headings.len(),
        first_column: 1,
        columns: headings.iter().enumerate().map(column).collect(),
        rows: rows.into_iter().map(|cells| Row { cells, tone: Tone::Plain }).collect(),
        ..Table::default()
    }
}

fn states(diagram: &Diagram) -> Table {
    let name = |id| diagram.nodes.iter().find(|node| node.id == id).map(|node| node.label.clone()).unwrap_or_default();
    let row = |node: &Node| {
        let roles = [(node.start, "start"), (node.accepting, "accepting")].into_iter().filter(|role| role.0);
        let about = roles.map(|role| Rich::from(role.1)).chain([node.footnote.clone()]);
        let about = about.chain(node.lines.iter().map(|line| line.text.clone())).filter(|text| !text.is_empty());
        let moves = diagram.edges.iter().filter(|edge| edge.from == node.id).flat_map(|edge| {
            edge.labels.iter().map(|label| rich![label, Rich::code(" ⟶ "), name(edge.to)].toned(edge.tone))
        });
        let state = Cell::from(&node.label).toned(node.tone).linked(node.link.clone());
        vec![state, Rich::join(about, "\n").into(), Rich::join(moves, "\n").into()]
    };
    table(&["State", "About", "Moves"], diagram.nodes.iter().map(row).collect())
}

/// A row for each node that has children or no parent. Numbers tell apart nodes with the same label.
fn families(tree: &Tree) -> Table {
    let mut children = vec![Vec::new(); tree.nodes.len()];
    for (position, node) in tree.nodes.iter().enumerate() {
        if let Some(parent) = node.parent {
            children[parent].push(position);
        }
    }
    let listed: Vec<usize> =
        (0..tree.nodes.len()).filter(|&at| tree.nodes[at].parent.is_none() || !children[at].is_empty()).collect();
    let name = |position: usize| {
        let node = &tree.nodes[position];
        let number = listed.binary_search(&position).map(|row| Rich::quiet(format!("#{}", row + 1)));
        let footnote = (!node.footnote.is_empty()).then(|| rich![" (", &node.footnote, ")"]);
        rich![&node.label, number.unwrap_or_default(), footnote.unwrap_or_default()].toned(node.tone)
    };
    let row = |&at: &usize| vec![name(at).into(), Rich::join(children[at].iter().copied().map(name), " ").into()];
    table(&["Node", "Children"], listed.iter().map(row).collect())
}

/// The headings, then each row.
pub(super) fn grid(table: &Table) -> impl Iterator<Item = Vec<&Cell>> {
    let headings = table.columns.iter().map(|column| &column.heading).collect();
    std::iter::once(headings).chain(table.rows.iter().map(|row| row.cells.iter().collect()))
}

pub(super) fn split_lines(text: &Rich) -> Vec<Rich> {
    let mut lines = vec![Rich::default()];
    for run in &text.0 {
        for (position, part) in run.text.split('\n').enumerate() {
            if position > 0 {
                lines.push(Rich::default());
            }
            let line = lines.last_mut().expect("there is always a line");
            line.push(Rich(vec![crate::Run { text: part.to_owned(), ..run.clone() }]));
        }
    }
    lines
}

/// `text` written by `write`, with what was overruled between `before` and `after`, lest it pass for an answer.
pub(super) fn striking(text: &Rich, (before, after): (&str, &str), write: impl Fn(&Rich) -> String) -> String {
    let stretches = text.0.chunk_by(|left, right| (left.tone == Tone::Struck) == (right.tone == Tone::Struck));
    let stretch = |runs: &[crate::Run]| {
        let written = write(&Rich(runs.to_vec()));
        if runs[0].tone == Tone::Struck { format!("{before}{written}{after}") } else { written }
    };
    stretches.map(stretch).collect()
}

/// The cell's text, struck through if the whole cell is.
pub(super) fn content(cell: &Cell) -> Rich {
    cell.text.clone().toned(Tone::Struck.when(cell.tone == Tone::Struck))
}
