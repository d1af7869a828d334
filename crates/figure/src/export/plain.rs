//! Tables as Markdown and CSV.

use super::tabular::{content, grid, striking};
use crate::{Align, Cell, Column, Rich, Table};

pub(super) fn markdown(table: &Table) -> String {
    let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
    let cell = |cell: &Cell| striking(&content(cell), ("~~", "~~"), escape_markdown);
    let rule = |column: &Column| match column.align {
        Align::Left => ":--",
        Align::Centre => ":-:",
        Align::Right => "--:",
    };
    let mut lines: Vec<String> = grid(table).map(|cells| line(cells.into_iter().map(cell).collect())).collect();
    lines.insert(1, line(table.columns.iter().map(|column| rule(column).to_owned()).collect()));
    lines.concat()
}

fn escape_markdown(text: &Rich) -> String {
    let mut escaped = String::new();
    for c in text.to_string().chars() {
        match c {
            '\n' => escaped.push_str("<br>"),
            '<' => escaped.push_str("&lt;"),
            '&' => escaped.push_str("&amp;"),
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '$' => escaped.extend(['\\', c]),
            _ if c.is_control() => escaped.push(' '),
            _ => escaped.push(c),
        }
    }
    escaped
}

pub(super) fn csv(table: &Table) -> String {
    let cell = |cell: &Cell| field(striking(&content(cell), ("", " (overruled)"), Rich::to_string));
    let text: String =
        grid(table).map(|row| row.into_iter().map(cell).collect::<Vec<_>>().join(",") + "\r\n").collect();
    // Without the mark, Excel reads ε as two other letters.
    if text.is_ascii() { text } else { format!("\u{feff}{text}") }
}

fn field(mut text: String) -> String {
    // A spreadsheet would run it as a formula. A sign alone is safe, and heads a column of most tables.
    if text.trim_start().starts_with(['=', '+', '-', '@']) && !matches!(&*text, "+" | "-") {
        text.insert(0, '\'');
    }
    // Where the list separator is a semicolon, one left bare would begin a new cell.
    if text.contains([',', ';', '"', '\n', '\r', '\t']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}
