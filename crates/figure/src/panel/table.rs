use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::{Link, Panel, Rich, Tone};

/// A table, or a window on one that is too large to send whole.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Table {
    pub row_count: usize,
    /// Counts the heading column.
    pub column_count: usize,
    /// The position of the first of `rows`.
    pub first_row: usize,
    /// The position of the second of `columns`: the first, which heads the rows, is always there.
    pub first_column: usize,
    pub columns: Vec<Column>,
    pub rows: Vec<Row>,
    /// The row and column to keep in sight.
    pub(crate) focus: Option<(usize, usize)>,
    /// Whether a search was asked for and found nothing.
    pub not_found: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Column {
    pub(crate) heading: Cell,
    pub(crate) align: Align,
    /// Whether a rule is drawn on its left, as between ACTION and GOTO.
    pub(crate) divided: bool,
    /// The characters to leave room for, so that the column keeps its width as it fills.
    pub(crate) width: usize,
    /// Whether it gives up some of that room, and wraps, before the table scrolls.
    pub(crate) wraps: bool,
}

impl Column {
    pub fn centred(heading: impl Into<Cell>, width: usize) -> Self {
        Self { heading: heading.into(), align: Align::Centre, divided: false, width, wraps: false }
    }

    pub fn left(heading: impl Into<Cell>, width: usize) -> Self {
        Self { align: Align::Left, wraps: true, ..Self::centred(heading, width) }
    }

    pub fn right(heading: impl Into<Cell>, width: usize) -> Self {
        Self { align: Align::Right, wraps: true, ..Self::centred(heading, width) }
    }

    pub fn divided(self, divided: bool) -> Self {
        Self { divided, ..self }
    }

    /// Keeps its whole width, however narrow the panel.
    pub fn unwrapped(self) -> Self {
        Self { wraps: false, ..self }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Align {
    Left,
    #[default]
    Centre,
    Right,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Row {
    /// One for each of [`Table::columns`].
    pub cells: Vec<Cell>,
    pub tone: Tone,
}

/// A newline in the text starts a second line in the cell.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Cell {
    pub text: Rich,
    pub tone: Tone,
    pub link: Link,
}

impl<T: Into<Rich>> From<T> for Cell {
    fn from(text: T) -> Self {
        Self { text: text.into(), ..Self::default() }
    }
}

/// Which parts of large tables the reader wants.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Viewport {
    /// By panel id. A table that is not listed follows its focus.
    pub scrolls: Vec<(String, Scroll)>,
    /// Send every row and column, as an export needs.
    pub whole: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Scroll {
    /// Centre the window on this cell.
    To { row: usize, column: usize },
    /// Focus the row or column whose heading is this text, or else contains it.
    Find(String),
}

/// A table described by functions, so that only the cells in sight are ever made.
pub struct TableSpec<'a> {
    columns: Vec<Column>,
    row_count: usize,
    cell: Box<dyn Fn(usize, usize) -> Cell + 'a>,
    focus: Option<(usize, usize)>,
    toned_row: Option<(usize, Tone)>,
}

/// A little more than the largest panel shows. The time to draw a step grows with their product.
const WINDOW_ROWS: usize = 48;
const WINDOW_CHARACTERS: usize = 200;

impl<'a> TableSpec<'a> {
    /// `cell` takes a row and a column.
    pub fn new(columns: Vec<Column>, row_count: usize, cell: impl Fn(usize, usize) -> Cell + 'a) -> Self {
        Self { columns, row_count, cell: Box::new(cell), focus: None, toned_row: None }
    }

    pub fn focus(self, focus: Option<(usize, usize)>) -> Self {
        Self { focus, ..self }
    }

    /// Lights a whole row and keeps it in sight.
    pub fn current_row(self, row: Option<usize>, tone: Tone) -> Self {
        Self { toned_row: row.map(|row| (row, tone)), focus: self.focus.or(row.map(|row| (row, 0))), ..self }
    }

    pub fn panel(self, id: &str, title: impl Into<String>, viewport: &Viewport) -> Panel {
        let scroll = viewport.scrolls.iter().find(|(panel, _)| panel == id).map(|(_, scroll)| scroll);
        let (centre, focus, not_found) = match scroll {
            Some(&Scroll::To { row, column }) => (Some((row, column)), None, false),
            Some(Scroll::Find(text)) => match self.find(text.trim()) {
                Some(found) => (Some(found), Some(found), false),
                None => (self.focus, self.focus, true),
            },
            None => (self.focus, self.focus, false),
        };
        let (row, column) = centre.unwrap_or_default();
        let size = |window| if viewport.whole { usize::MAX } else { window };
        let rows = window(0..self.row_count, row, size(WINDOW_ROWS));
        let columns = window(1..self.columns.len().max(1), column, size(self.window_columns()));
        let shown = || (0..self.columns.len().min(1)).chain(columns.clone());
        let make_row = |row| Row {
            cells: shown().map(|column| (self.cell)(row, column)).collect(),
            tone: self.toned_row.filter(|&(toned, _)| toned == row).map_or(Tone::Plain, |(_, tone)| tone),
        };
        let table = Table {
            row_count: self.row_count,
            column_count: self.columns.len(),
            first_row: rows.start,
            first_column: columns.start,
            columns: shown().map(|column| self.columns[column].clone()).collect(),
            rows: rows.map(make_row).collect(),
            focus,
            not_found,
        };
        Panel::new(id, title, table)
    }

    fn window_columns(&self) -> usize {
        let width = |column: &Column| column.width.max(column.heading.text.columns()) + 1;
        (WINDOW_CHARACTERS * self.columns.len() / self.columns.iter().map(width).sum::<usize>().max(1)).clamp(20, 44)
    }

    fn find(&self, text: &str) -> Option<(usize, usize)> {
        let (focus_row, _) = self.focus.unwrap_or_default();
        let lower = text.to_lowercase();
        let search = |matches: &dyn Fn(String) -> bool| {
            let in_column = || self.columns.iter().position(|column| matches(column.heading.text.to_string()));
            let first_filled = |column| (0..self.row_count).find(|&row| !(self.cell)(row, column).text.is_empty());
            let in_row = (0..self.row_count).find(|&row| matches((self.cell)(row, 0).text.to_string()));
            in_row.map(|row| (row, 0)).or_else(|| in_column().map(|at| (first_filled(at).unwrap_or(focus_row), at)))
        };
        search(&|heading| heading == text).or_else(|| search(&|heading| heading.to_lowercase().contains(&lower)))
    }
}

fn window(all: Range<usize>, centre: usize, size: usize) -> Range<usize> {
    if all.len() <= size {
        return all;
    }
    let start = centre.saturating_sub(size / 2).clamp(all.start, all.end - size);
    start..start + size
}

impl Table {
    /// Whether some rows or columns were left out.
    pub fn is_window(&self) -> bool {
        self.rows.len() < self.row_count || self.columns.len() < self.column_count
    }
}
