//! Remarks on text that has been read by the rules but may have been meant otherwise.

use rustc_hash::FxHashSet;

use super::lex::{Form, Item};
use super::rules::WrittenRule;
use super::{Heads, Settings, is_capital_name, spells_empty};
use crate::cursor::{in_quotes, is_remark, quoted};
use crate::grammar::review::nearest;
use crate::grammar::write::spell_nonterminal;
use crate::reading::Report;
use crate::text::is_line_end;
use crate::{Diagnostic, Span};

pub(super) fn offer_ebnf(rules: &[WrittenRule], compact: bool, report: &mut Report) {
    let signs = rules.iter().flat_map(|rule| ebnf_signs(&rule.items, compact));
    if let Some(sign) = signs.min_by_key(|sign| sign.severity) {
        report.add(sign.replacing("Read as EBNF", Span::default(), "%ebnf\n"));
    }
}

fn ebnf_signs(items: &[Item], compact: bool) -> Vec<Diagnostic> {
    let mut signs = Vec::new();
    // Each open bracket's position, and a bar that it holds.
    let mut open: Vec<(usize, Option<Span>)> = Vec::new();
    for (position, item) in items.iter().enumerate() {
        let stands_last = items.get(position + 1).is_none_or(|next| !next.glued);
        match (item.form, item.text.as_str()) {
            (Form::Mark, "(" | "[" | "{") => open.push((position, None)),
            (Form::Bar, _) => open.last_mut().into_iter().for_each(|(_, bar)| *bar = bar.or(Some(item.span))),
            (Form::Mark, ")" | "]" | "}") => match open.pop() {
                Some((_, Some(bar))) => {
                    let message = "This `|` is inside brackets but splits the whole rule. For brackets that group, turn on `%ebnf`.";
                    signs.push(Diagnostic::warning(message).at(bar));
                }
                Some((opening, None)) if item.text != ")" && !compact && position > opening + 1 => {
                    let message = "These brackets are read as terminals. For repetition and option, turn on `%ebnf`.";
                    let looks_sure =
                        items[opening + 1].text.starts_with(['+', '-', '*', ',', ';']) && position > opening + 2;
                    let sign = if looks_sure { Diagnostic::warning(message) } else { Diagnostic::note(message) };
                    signs.push(sign.at(items[opening].span.to(item.span)));
                }
                _ => {}
            },
            (Form::Mark, "*" | "+" | "?")
                if item.glued
                    && stands_last
                    && !compact
                    && (items[position - 1].is_name() || items[position - 1].is_mark(")")) =>
            {
                let message =
                    format!("This `{}` is read as a terminal. For repetition and option, turn on `%ebnf`.", item.text);
                signs.push(Diagnostic::warning(message).at(item.span));
            }
            _ => {}
        }
    }
    signs
}

/// Other tools take a `#` inside a line for a comment, and ISO's EBNF joins symbols with commas. Here both are
/// terminals.
pub(super) fn question_foreign_marks(text: &str, rules: &[WrittenRule], ebnf: bool, report: &mut Report) {
    let items = || rules.iter().flat_map(|rule| &rule.items);
    let rest_of_line = |item: &Item| text[item.span.start..].split_inclusive(is_line_end).next().unwrap_or_default();
    for hash in
        items().filter(|item| item.is_mark("#") && !item.glued).take(50).filter(|item| is_remark(rest_of_line(item)))
    {
        let warning = Diagnostic::warning("Inside a rule, `#` and the words after it are terminals.").at(hash.span);
        report.add(warning.replacing("Make it a comment", hash.span, "//"));
    }
    let looks_like_iso =
        ebnf && rules.iter().all(|rule| rule.arrow.text == "=") && items().any(|item| item.form == Form::Quoted);
    if let Some(comma) = items().find(|item| item.is_mark(",")).filter(|_| looks_like_iso) {
        report.warn(comma.span, "A `,` is read as a terminal. If the commas only join symbols, remove them.");
    }
}

/// Looks at the first use of each unquoted terminal.
pub(super) fn question_terminals(rules: &[WrittenRule], heads: &Heads, settings: &Settings, report: &mut Report) {
    let style = Style {
        bracketed: rules.iter().any(|rule| rule.head.form == Form::Bracketed),
        capitalised: heads.bare.iter().any(|head| head.starts_with(char::is_uppercase)),
    };
    let mut seen = FxHashSet::default();
    let letters: FxHashSet<&str> = rules
        .iter()
        .flat_map(|rule| &rule.items)
        .map(|item| item.text.as_str())
        .filter(|name| name.len() == 1)
        .collect();
    // Looking for near misses is quadratic, so on a huge grammar it stops early.
    let mut searches = 200_000 / heads.bare.len().max(1);
    for item in rules.iter().flat_map(|rule| &rule.items) {
        let is_open = !matches!(item.form, Form::Quoted | Form::Bar | Form::Keyword) && !heads.has(item);
        if !is_open || settings.terminals.contains(&item.text) || !seen.insert(&item.text) {
            continue;
        }
        let name = item.text.as_str();
        let shown = quoted(name);
        let as_terminal = |remark: Diagnostic| remark.replacing("Keep it as a terminal", item.span, in_quotes(name));
        let remark = if spells_empty(name) || (item.form == Form::Bracketed && name.eq_ignore_ascii_case("empty")) {
            continue;
        } else if matches!(name, "∈" | "Є" | "є" | "€" | "∅" | "Ɛ" | "lambda" | "empty") {
            Diagnostic::warning(format!("{shown} is read as a terminal, not as the empty string."))
                .replacing("Write ε", item.span, "ε")
        } else if matches!(name, "->" | "→" | "⟶" | "-->" | "::=") {
            as_terminal(Diagnostic::warning(format!(
                "This second {shown} is read as a terminal. A new rule goes on a new line."
            )))
        } else if item.form == Form::Mark {
            continue;
        } else if name.len() > 1 && (0..name.len()).all(|at| name.get(at..=at).is_some_and(|own| letters.contains(own)))
        {
            let spaced = name.chars().map(String::from).collect::<Vec<_>>().join(" ");
            Diagnostic::warning(format!("{shown} is read as one terminal, though each of its letters is a symbol too."))
                .replacing(format!("Write {spaced}"), item.span, spaced)
        } else {
            searches = searches.saturating_sub(1);
            let is_token_name = name.len() > 1 && !name.contains(char::is_lowercase);
            let may_be_slip = searches > 0 && name.chars().count() > 2 && !is_token_name;
            match may_be_slip.then(|| nearest(name, heads.bare.iter().map(String::as_str))).flatten() {
                // Where nonterminals have brackets or capitals, a plain `expression` or `while` is no slip.
                Some(meant) if style.fits(item) || !(style.bracketed || meant.starts_with(char::is_uppercase)) => {
                    let spelling =
                        if item.form == Form::Bracketed { format!("<{meant}>") } else { spell_nonterminal(meant) };
                    let warning = Diagnostic::warning(format!("{shown} has no rule; did you mean {}?", quoted(meant)));
                    warning.replacing(format!("Write {meant}"), item.span, spelling)
                }
                _ if style.fits(item) => {
                    as_terminal(Diagnostic::warning(format!("{shown} has no rule, so it is read as a terminal.")))
                }
                _ => continue,
            }
        };
        report.add(remark.at(item.span));
    }
}

/// How this grammar writes its nonterminals.
struct Style {
    bracketed: bool,
    capitalised: bool,
}

impl Style {
    fn fits(&self, item: &Item) -> bool {
        let name = &item.text;
        let is_capitalised =
            is_capital_name(name) || (name.starts_with(char::is_uppercase) && name.contains(char::is_lowercase));
        item.form == Form::Bracketed || name.ends_with('\'') || (!self.bracketed && self.capitalised && is_capitalised)
    }
}
