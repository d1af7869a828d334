//! Marked-up text, lines and strips, as HTML.

use super::{Child, Element, element};
use crate::{Cell, Line, Rich, Run, Strip, Style, Tone};

pub fn rich(text: &Rich) -> Vec<Child> {
    rich_within(text, Style::Prose)
}

/// Text in the `ambient` style needs no element of its own, which keeps large tables light.
pub(super) fn rich_within(text: &Rich, ambient: Style) -> Vec<Child> {
    let styled = |(style, text): (Style, String)| match style {
        style if style == ambient => Child::Text(text),
        Style::Subscript => element("sub").child(text).into(),
        style => element("span").class(style_class(style)).child(text).into(),
    };
    let mut children = Vec::new();
    for runs in marks(text) {
        let Run { tone, link, .. } = &runs[0];
        if *tone == Tone::Plain && link.is_none() {
            children.extend(stretches(runs).into_iter().map(styled));
        } else {
            let mark = element("span").class("mark").toned(*tone).children(stretches(runs).into_iter().map(styled));
            children.push(link.iter().fold(mark, |mark, link| mark.linked(link)).into());
        }
    }
    children
}

/// Joins the runs that look alike. The browser's time to lay out a step goes by the number of pieces, not of letters.
fn stretches(runs: &[Run]) -> Vec<(Style, String)> {
    let mut stretches: Vec<(Style, String)> = Vec::new();
    for run in runs {
        let style = if run.style == Style::Nonterminal { Style::Code } else { run.style };
        let is_space = style == Style::Code && run.text == " ";
        match stretches.last_mut() {
            Some((last, text)) if *last == style || (is_space && matches!(last, Style::Terminal | Style::Quiet)) => {
                text.push_str(&run.text);
            }
            _ => stretches.push((style, run.text.clone())),
        }
    }
    stretches
}

/// Neighbouring runs that are drawn as one mark.
pub(super) fn marks(text: &Rich) -> impl Iterator<Item = &[Run]> {
    text.0.chunk_by(|left, right| (left.tone, &left.link) == (right.tone, &right.link))
}

pub(super) fn style_class(style: Style) -> &'static str {
    match style {
        Style::Prose => "prose",
        Style::Code => "code",
        Style::Terminal => "terminal",
        Style::Nonterminal => "nonterminal",
        Style::Quiet => "quiet",
        Style::Subscript => "subscript",
    }
}

pub(super) fn cell(tag: &'static str, cell: &Cell, ambient: Style) -> Element {
    let content = if cell.text.is_empty() { Vec::new() } else { rich_within(&cell.text, ambient) };
    element(tag).toned(cell.tone).linked(&cell.link).children(content)
}

pub fn lines(lines: &[Line], focus: Option<usize>) -> Element {
    let line =
        |(position, line)| cell("div", line, Style::Prose).keyed(position).class_if("focus", focus == Some(position));
    let characters = lines.iter().map(|line| line.text.columns()).max().unwrap_or(0);
    element("div")
        .class("lines")
        .set("style", format!("--rows:{};--characters:{}", lines.len() + 1, characters + 4))
        .children(lines.iter().enumerate().map(line))
}

pub fn strip(strip: &Strip) -> Element {
    let after = strip.first + strip.cells.len();
    let gap = |key, count: usize| {
        (count > 0).then(|| element("div").class("gap").keyed(key).child(format!("… {count} more …")))
    };
    let cells = (strip.first..).zip(&strip.cells).map(|(position, content)| {
        cell("div", content, Style::Code).keyed(position).class_if("focus", strip.focus == Some(position))
    });
    let boxes = gap(usize::MAX, strip.first).into_iter().chain(cells);
    element("div").class("strip").children(boxes.chain(gap(usize::MAX - 1, strip.length.saturating_sub(after))))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_string_of_symbols_takes_an_element_only_where_its_look_changes() {
        let symbols = [Rich::terminal("a"), Rich::terminal("b"), Rich::nonterminal("S"), Rich::nonterminal("T")];
        let written = cell("td", &Rich::join(symbols, " ").into(), Style::Code).to_string();
        assert_eq!(written, r#"<td><span class="terminal">a b </span>S T</td>"#);
    }
}
