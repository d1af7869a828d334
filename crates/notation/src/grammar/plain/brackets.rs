//! Tells EBNF's own brackets and operators from terminals that look the same.

use parsewalk_engine::Limit;

use super::lex::{Form, Item};
use crate::Diagnostic;
use crate::cursor::in_quotes;
use crate::reading::Report;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Part {
    Plain,
    Open,
    Close,
    Postfix,
}

pub(super) fn find_brackets(items: Vec<Item>, report: &mut Report) -> Option<Vec<(Item, Part)>> {
    let mut parts: Vec<(Item, Part)> = Vec::new();
    // Each open bracket's position, and whether it holds a bar.
    let mut open: Vec<(usize, bool)> = Vec::new();
    let mut just_closed = None;
    for mut item in items {
        let follows_operand =
            |parts: &[(Item, Part)]| parts.last().is_some_and(|(last, part)| last.is_name() || *part == Part::Close);
        if item.form == Form::Mark
            && item.glued
            && item.text.starts_with(['*', '+', '?'])
            && (just_closed.is_some() || follows_operand(&parts))
        {
            if let Some(opening) = just_closed.take() {
                mark_pair(&mut parts, opening);
            }
            parts.push((item.part(Form::Mark, 0, 1), Part::Postfix));
            if item.text.len() == 1 {
                continue;
            }
            item = item.part(Form::Mark, 1, item.text.len());
        }
        just_closed = None;
        let (form, span, closer) = (item.form, item.span, item.text.chars().next().unwrap_or_default());
        parts.push((item, Part::Plain));
        match (form, closer) {
            (Form::Bar, _) => open.last_mut().into_iter().for_each(|(_, has_bar)| *has_bar = true),
            (Form::Mark, '(' | '[' | '{') => {
                open.push((parts.len() - 1, false));
                report.accept(Limit::NESTING.check(open.len()).map_err(|limit| Diagnostic::from(limit).at(span)))?;
            }
            (Form::Mark, ')') => {
                if let Some((opening, has_bar)) = open.pop_if(|(opening, _)| parts[*opening].0.is_mark("(")) {
                    just_closed = Some(opening);
                    if has_bar {
                        mark_pair(&mut parts, opening);
                    }
                }
            }
            (Form::Mark, ']' | '}') => {
                // A round bracket without its partner is a terminal.
                while open.pop_if(|(opening, _)| parts[*opening].0.is_mark("(")).is_some() {}
                match open.pop_if(|(opening, _)| parts[*opening].0.is_mark(if closer == ']' { "[" } else { "{" })) {
                    Some((opening, _)) => mark_pair(&mut parts, opening),
                    None => report.add(unpaired(&parts.last()?.0, "closes nothing")),
                }
            }
            _ => {}
        }
    }
    for bracket in open.iter().map(|&(opening, _)| &parts[opening].0).filter(|bracket| !bracket.is_mark("(")) {
        report.add(unpaired(
            bracket,
            if bracket.is_mark("[") { "is not closed: expected `]`" } else { "is not closed: expected `}`" },
        ));
    }
    Some(parts)
}

/// Makes a pair of the bracket at `opening` and the last part.
fn mark_pair(parts: &mut [(Item, Part)], opening: usize) {
    parts[opening].1 = Part::Open;
    parts[parts.len() - 1].1 = Part::Close;
}

fn unpaired(bracket: &Item, fault: &str) -> Diagnostic {
    let error =
        Diagnostic::error(format!("This `{}` {fault}. With `%ebnf`, a terminal bracket needs quotes.", bracket.text));
    error.at(bracket.span).replacing("Make it a terminal", bracket.span, in_quotes(&bracket.text))
}
