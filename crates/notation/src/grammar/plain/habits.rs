//! Remarks on habits from books and other tools, which mean something else here.

use rustc_hash::FxHashSet;

use super::lex::{Form, Item};
use super::rules::WrittenRule;
use crate::cursor::{in_quotes, quoted};
use crate::reading::Report;
use crate::{Diagnostic, Span};

/// In `<decl> ::= var <var>` the first `var` looks like a keyword.
pub(super) fn question_bare_heads(rules: &[WrittenRule], report: &mut Report) {
    let heads = rules.iter().map(|rule| &rule.head).filter(|head| head.form == Form::Bracketed);
    let mut bracketed: FxHashSet<&str> = heads.map(|head| head.text.as_str()).collect();
    for word in rules.iter().flat_map(|rule| &rule.items).filter(|item| item.form == Form::Word) {
        if bracketed.remove(word.text.as_str()) {
            let message =
                format!("{} is read as the nonterminal of that name, even without brackets.", quoted(&word.text));
            let warning = Diagnostic::warning(message).at(word.span);
            report.add(warning.replacing("Make it a terminal", word.span, in_quotes(&word.text)));
        }
    }
}

/// `0 | 1 | ... | 9`, or `0..9`.
pub(super) fn question_ranges(rules: &[WrittenRule], report: &mut Report) {
    let character = |item: &Item| item.text.parse::<char>().ok().filter(char::is_ascii_alphanumeric);
    for rule in rules {
        let items = &rule.items;
        let is_dots =
            |at: &usize| items[*at].form != Form::Quoted && matches!(&*items[*at].text, ".." | "..." | "…" | "⋯");
        for at in (1..items.len().saturating_sub(1)).filter(is_dots) {
            let stands_alone = items[at - 1].form == Form::Bar && items[at + 1].form == Form::Bar;
            let reach = 1 + usize::from(stands_alone);
            let ends =
                at.checked_sub(reach).and_then(|low| character(&items[low]).zip(character(items.get(at + reach)?)));
            let range = ends.filter(|(low, high)| {
                low < high && low.is_ascii_digit() == high.is_ascii_digit() && low.is_uppercase() == high.is_uppercase()
            });
            let message = format!("{} is read as a terminal, not as “and so on”.", quoted(&items[at].text));
            let warning = Diagnostic::warning(message).at(items[at].span);
            match range {
                Some((low, high)) => {
                    let all: Vec<String> = (low..=high)
                        .map(|own| if own.is_uppercase() { format!("'{own}'") } else { own.into() })
                        .collect();
                    report.add(warning.replacing(
                        "Write them out",
                        items[at - reach].span.to(items[at + reach].span),
                        all.join(" | "),
                    ));
                }
                None if stands_alone => report.add(warning),
                None => {}
            }
        }
    }
}

/// A sentence of a book lists its rules with commas.
pub(super) fn question_final_commas(rules: &[WrittenRule], report: &mut Report) {
    let comma =
        |rule: &WrittenRule| rule.items.last().filter(|last| last.is_mark(",") && last.glued).map(|last| last.span);
    if let [first, between @ .., _] = rules
        && let Some(span) = comma(first).filter(|_| between.iter().all(|rule| comma(rule).is_some()))
    {
        report.warn(span, "The commas that end these lines are read as terminals.");
    }
}

/// Where terminals are quoted, a bare sign that EBNF does not take was hardly meant as one.
pub(super) fn question_idle_signs(rules: &[WrittenRule], report: &mut Report) {
    if !rules.iter().flat_map(|rule| &rule.items).any(|item| item.form == Form::Quoted) {
        return;
    }
    let is_postfix = |item: &Item| ["*", "+", "?"].iter().any(|sign| item.is_mark(sign));
    for items in rules.iter().map(|rule| &rule.items) {
        // Each open bracket, and whether it holds a bar.
        let mut open: Vec<(Span, bool)> = Vec::new();
        for (at, item) in items.iter().enumerate() {
            if item.is_mark("(") {
                open.push((item.span, false));
            } else if item.form == Form::Bar {
                open.last_mut().into_iter().for_each(|(_, has_bar)| *has_bar = true);
            } else if item.is_mark(")")
                && let Some((opening, false)) = open.pop()
                && !items.get(at + 1).is_some_and(is_postfix)
            {
                let note = "These brackets are read as terminals. They group only if they hold a `|` or take a `*`, `+` or `?`.";
                return report.add(Diagnostic::note(note).at(opening.to(item.span)));
            } else if is_postfix(item)
                && !item.glued
                && at > 0
                && items[at - 1].form != Form::Bar
                && !items[at - 1].is_mark("(")
            {
                let note = format!(
                    "After a space, {} is read as a terminal. To repeat, write it against its operand.",
                    quoted(&item.text)
                );
                return report.add(Diagnostic::note(note).at(item.span));
            }
        }
    }
}

/// Says whether the text has yacc's actions, without the `%%` that would have them skipped.
pub(super) fn offer_yacc(text: &str, rules: &[WrittenRule], report: &mut Report) -> bool {
    let braces = rules.iter().flat_map(|rule| &rule.items).filter(|item| item.is_mark("{")).take(50);
    let is_action = |brace: &&Item| text[brace.span.end..].split('}').next().is_some_and(|code| code.contains("$$"));
    let Some(brace) = braces.into_iter().find(is_action) else { return false };
    let before_rules = Span::new(rules[0].head.span.start, rules[0].head.span.start);
    let warning =
        Diagnostic::warning("This action is read as terminals. A yacc file needs a `%%` line above its rules.");
    report.add(warning.at(brace.span).replacing("Read as yacc", before_rules, "%%\n"));
    true
}
