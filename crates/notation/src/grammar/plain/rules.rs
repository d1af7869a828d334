//! Groups lines into directives and rules, and drops what surrounds them: titles, numbers, final stops.

use rustc_hash::FxHashSet;

use super::is_capital_name;
use super::lex::{ARROWS, Form, Item, Line};
use crate::cursor::quoted;
use crate::reading::Report;
use crate::{Diagnostic, Role, Span};

pub(super) struct Directive {
    pub(super) name: Item,
    pub(super) arguments: Vec<Item>,
}

pub(super) struct WrittenRule {
    pub(super) head: Item,
    pub(super) arrow: Item,
    pub(super) items: Vec<Item>,
    indent: usize,
    /// Where it runs on to a line that does not begin with a bar.
    run_ons: Vec<Span>,
}

impl WrittenRule {
    fn ends_with(&self, mark: &str) -> bool {
        self.items.last().is_some_and(|last| last.is_mark(mark))
    }

    fn takes_semicolon(&self) -> bool {
        is_weak(&self.arrow)
    }
}

/// `:` and `=` also stand in titles and in bodies.
fn is_weak(arrow: &Item) -> bool {
    matches!(arrow.text.as_str(), ":" | "=")
}

pub(super) fn group(mut lines: Vec<Line>, report: &mut Report) -> (Vec<Directive>, Vec<WrittenRule>) {
    drop_trailing_numbers(&mut lines, report);
    let first_rule = first_rule(&lines);
    let (mut directives, mut rules) = (Vec::new(), Vec::<WrittenRule>::new());
    for (position, mut line) in lines.into_iter().enumerate() {
        let is_directive = line.opening.is_none()
            && line
                .items
                .first()
                .is_some_and(|first| first.form == Form::Keyword && !matches!(first.text.as_str(), "prec" | "empty"));
        if !is_directive && first_rule.is_some_and(|first| position < first) && !line.items.iter().any(is_strong_arrow)
        {
            let comment = Span::new(line.span.start, line.span.start);
            let warning = Diagnostic::warning("This line is not a rule, so it is skipped as a title.").at(line.span);
            report.add(warning.replacing("Make it a comment", comment, "// "));
            report.colour(line.span, Role::Skipped);
            continue;
        }
        let fault = line.fault.take().map(|fault| report.add(fault));
        if is_directive {
            directives.push(Directive { name: line.items.remove(0), arguments: line.items });
        } else if let Some((head, arrow)) = line.opening {
            rules.push(WrittenRule { head, arrow, items: line.items, indent: line.indent, run_ons: Vec::new() });
        } else if let Some(rule) =
            rules.last_mut().filter(|_| !line.items.iter().any(is_strong_arrow) || line.items[0].form == Form::Bar)
        {
            let at_bar = [rule.items.last(), line.items.first()].iter().flatten().any(|item| item.form == Form::Bar);
            if !at_bar && fault.is_none() && !(rule.items.is_empty() && line.indent > rule.indent) {
                rule.run_ons.push(line.span);
                rule.indent = if line.indent > rule.indent { rule.indent } else { usize::MAX };
            }
            rule.items.append(&mut line.items);
        } else if fault.is_none() {
            report.add(not_a_rule(&line));
        }
    }
    let mut rules: Vec<_> = rules.into_iter().flat_map(|rule| split_line(rule, report)).collect();
    drop_final_stops(&mut rules, report);
    (directives, rules)
}

fn is_strong_arrow(item: &Item) -> bool {
    item.form == Form::Mark
        && ARROWS.contains(&item.text.as_str())
        && !matches!(item.text.as_str(), ":" | "=" | ":=" | "=>" | "⇒" | "==>")
}

fn not_a_rule(line: &Line) -> Diagnostic {
    match line.items.iter().position(is_strong_arrow) {
        Some(0) => Diagnostic::error("Expected a nonterminal before this arrow.").at(line.items[0].span).replacing(
            "Continue the rule above",
            line.items[0].span,
            "|",
        ),
        Some(arrow) => Diagnostic::error(
            "Expected one nonterminal before the arrow. A name of several words goes in brackets: `<a name>`.",
        )
        .at(line.items[0].span.to(line.items[arrow - 1].span)),
        None => missing_arrow(line.span),
    }
}

fn missing_arrow(line: Span) -> Diagnostic {
    Diagnostic::error("Expected a rule such as `A -> b c`, or `|` to continue the rule above: this line has no arrow.")
        .at(line)
}

/// Passes over titles such as `Grammar: sums`, which look like rules but have nothing to do with the real ones.
fn first_rule(lines: &[Line]) -> Option<usize> {
    let has_strong = lines.iter().any(|line| line.opening.as_ref().is_some_and(|(_, arrow)| !is_weak(arrow)));
    let heads: FxHashSet<&str> = lines.iter().filter_map(|line| Some(line.opening.as_ref()?.0.text.as_str())).collect();
    let used: FxHashSet<&str> = lines.iter().flat_map(|line| &line.items).map(|item| item.text.as_str()).collect();
    lines.iter().position(|line| {
        line.opening.as_ref().is_some_and(|(head, arrow)| {
            let is_apart =
                !is_capital_name(&head.text) && !line.items.iter().any(|item| heads.contains(item.text.as_str()));
            let is_tuple = arrow.text == "="
                && head.text.starts_with('G')
                && line.items.iter().filter(|item| item.is_mark(",")).count() >= 3;
            !(has_strong
                && is_weak(arrow)
                && !used.contains(head.text.as_str())
                && (line.items.is_empty() || is_apart || is_tuple))
        })
    })
}

/// Takes `(1)`, `(2)`, … off the ends of the lines, if every rule has the next number there.
fn drop_trailing_numbers(lines: &mut [Line], report: &mut Report) {
    let number = |line: &Line| match &line.items[..] {
        [.., open, number, close] if open.is_mark("(") && !open.glued && number.glued && close.is_mark(")") => {
            number.text.parse::<usize>().ok()
        }
        _ => None,
    };
    let is_rule =
        |line: &Line| line.opening.is_some() || line.items.first().is_some_and(|first| first.form == Form::Bar);
    let numbers: Option<Vec<usize>> = lines.iter().filter(|line| is_rule(line)).map(number).collect();
    if numbers.is_some_and(|numbers| {
        numbers.len() > 1 && numbers.windows(2).all(|pair| pair[1].checked_sub(pair[0]) == Some(1))
    }) {
        for line in lines.iter_mut().filter(|line| is_rule(line)) {
            line.items.drain(line.items.len() - 3..).for_each(|item| report.colour(item.span, Role::Skipped));
        }
    }
}

/// Several rules may share a line: `S -> a A . A -> b .`, `S → aA, A → b` or `s : a ; a : 'b' ;`.
fn split_line(mut rule: WrittenRule, report: &mut Report) -> Vec<WrittenRule> {
    let is_terminated = rule.ends_with(";");
    let mut rules = Vec::new();
    let mut end = rule.items.len();
    while end >= 3 {
        let [stop, head, arrow] = &rule.items[end - 3..end] else { break };
        let parts_rules = if rule.takes_semicolon() {
            is_terminated && stop.is_mark(";")
        } else {
            stop.is_mark(";") || stop.is_mark(".") || (stop.is_mark(",") && is_capital_name(&super::fold(&head.text)))
        };
        if !(parts_rules && head.is_name() && !head.text.is_empty() && arrow.is_mark(&rule.arrow.text)) {
            end -= 1;
            continue;
        }
        let (mut head, arrow) = (head.clone(), arrow.clone());
        if head.form == Form::Word {
            head.text = super::fold(&head.text);
        }
        rules.push(WrittenRule { head, arrow, items: rule.items.split_off(end), indent: 0, run_ons: Vec::new() });
        end -= 2;
        rule.items.truncate(end);
        if !rule.takes_semicolon() && !rule.ends_with(".") {
            rule.items.pop().inspect(|stop| report.colour(stop.span, Role::Notation));
            end -= 1;
        }
    }
    rules.push(rule);
    rules.reverse();
    rules
}

fn drop_final_stops(rules: &mut [WrittenRule], report: &mut Report) {
    let all_have_stops = rules.iter().all(|rule| rule.ends_with("."));
    let all_have_semicolons = rules.iter().all(|rule| rule.ends_with(";"));
    if let [first, _, ..] = &rules[..]
        && all_have_semicolons
        && !first.takes_semicolon()
    {
        let message = format!(
            "After {}, a final `;` is a terminal. If it only ends each rule, remove it or use `:` as the arrow.",
            quoted(&first.arrow.text)
        );
        report.warn(first.items[first.items.len() - 1].span, message);
    }
    if let Some(stop) =
        rules.last().and_then(|last| last.items.last()).filter(|last| last.is_mark(".") && !all_have_stops)
    {
        let note =
            Diagnostic::note("This `.` is read as a terminal, since not every rule ends with one.").at(stop.span);
        report.add(note.replacing("Remove it", stop.span, ""));
    }
    for rule in rules {
        let is_closed = all_have_stops || (rule.takes_semicolon() && rule.ends_with(";"));
        if let Some(stop) = rule.items.pop_if(|_| is_closed) {
            report.colour(stop.span, Role::Notation);
            if !all_have_stops && !all_have_semicolons {
                let note = Diagnostic::note("This `;` is read as the end of the rule.").at(stop.span);
                report.add(note.replacing("Read it as a terminal", stop.span, "';'"));
            }
            continue;
        }
        // With no stop to say where the rule ends, only indentation tells a long rule from a forgotten arrow.
        for &line in &rule.run_ons {
            let remark = match rule.indent {
                usize::MAX => missing_arrow(line),
                _ => Diagnostic::warning("This indented line is read as more of the alternative above.").at(line),
            };
            report.add(remark.replacing("Make it a new alternative", Span::new(line.start, line.start), "| "));
        }
    }
}
