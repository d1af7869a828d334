//! Tables and other small pieces of text for people.

use unicode_width::UnicodeWidthStr;

/// A wider cell sticks out, rather than widening every row of its column.
const WIDEST_COLUMN: usize = 60;

/// A table with a rule under its headings, and one before each of the `divided` columns.
pub(crate) fn grid(headings: Vec<String>, divided: &[usize], rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let rows: Vec<Vec<String>> =
        [headings].into_iter().chain(rows).map(|row| row.iter().map(|cell| printable(cell)).collect()).collect();
    let width = |column: usize| {
        rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.width()).max().unwrap_or(0).min(WIDEST_COLUMN)
    };
    let widths: Vec<usize> = (0..rows[0].len()).map(width).collect();
    let line = |cells: &[String], gap: &str, rule: &str| {
        let mut line = String::new();
        for (column, (cell, width)) in cells.iter().zip(&widths).enumerate() {
            let before = if column == 0 {
                ""
            } else if divided.contains(&column) {
                rule
            } else {
                gap
            };
            line.extend([before, cell, &" ".repeat(width.saturating_sub(cell.width()))]);
        }
        line.trim_end().to_owned() + "\n"
    };
    let underline: Vec<String> = widths.iter().map(|&width| "─".repeat(width)).collect();
    let mut text = line(&rows[0], "  ", " │ ") + &line(&underline, "──", "─┼─");
    text.extend(rows[1..].iter().map(|row| line(row, "  ", " │ ")));
    text
}

pub(crate) fn cells<T: ToString>(items: impl IntoIterator<Item = T>) -> Vec<String> {
    items.into_iter().map(|item| item.to_string()).collect()
}

/// Control characters are shown as escapes, so that a file cannot steer the terminal.
pub(crate) fn printable(text: &str) -> String {
    if !text.contains(char::is_control) {
        return text.to_owned();
    }
    text.chars().map(|c| if c.is_control() { c.escape_debug().to_string() } else { c.to_string() }).collect()
}

/// `1 state`, `2 states`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A word in quotes, or `ε`.
pub(crate) fn word(text: &str) -> String {
    if text.is_empty() { "ε".to_owned() } else { format!("\"{}\"", printable(text)) }
}
