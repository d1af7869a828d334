//! Warnings about a grammar that was read without fault but is probably not what was meant. All are linear in its size.

use parsewalk_engine::grammar::{Grammar, Nonterminal, Production};
use rustc_hash::FxHashMap;

use super::GrammarText;
use crate::cursor::quoted;
use crate::reading::Report;
use crate::{Diagnostic, Span};

pub(super) fn review(text: &GrammarText, head_spans: &[Span], report: &mut Report) {
    let grammar = &text.grammar;
    let place = |head| grammar.alternatives(head).first().map_or(Span::default(), |id| head_spans[id.index()]);
    let name = |symbol: Nonterminal| quoted(grammar.name(symbol));
    let mut is_written = vec![true; grammar.nonterminals().len()];
    text.ebnf.iter().for_each(|(helper, _)| is_written[helper.index()] = false);

    let (reachable, productive) = (grammar.reachable(), grammar.productive());
    for head in grammar.nonterminals().filter(|head| is_written[head.index()]) {
        if !productive[head.index()] {
            let outcome = if head == grammar.start() { ", so the language is empty" } else { "" };
            report.warn(
                place(head),
                format!("{} is unproductive: no derivation from it ever ends{outcome}.", name(head)),
            );
        }
        if !reachable[head.index()] {
            report.warn(
                place(head),
                format!("{} is unreachable from the start symbol {}.", name(head), name(grammar.start())),
            );
        }
    }

    let mut first_seen = FxHashMap::default();
    for (id, production) in grammar.productions() {
        let first = *first_seen.entry((production.head, &production.body)).or_insert(id);
        if first != id {
            let message = format!("Production {} is a duplicate of production {}.", id.index(), first.index());
            report.warn(text.production_spans[id.index()], message);
        }
    }

    for cycle in cycles(grammar) {
        let path: Vec<_> = cycle.iter().chain(&cycle[..1]).take(12).map(|&symbol| grammar.name(symbol)).collect();
        let message = format!(
            "{} is cyclic: it derives itself ({}), so it has endless trees.",
            name(cycle[0]),
            quoted(&path.join(" ⇒ "))
        );
        report.warn(place(cycle[0]), message);
    }
}

/// Slides often begin with `S' → S`. A second such rule makes the LR tables differ from theirs.
pub(super) fn note_augmented(text: &GrammarText, source: &str, head_spans: &[Span], report: &mut Report) {
    let (grammar, mut productions) = (&text.grammar, text.grammar.productions());
    let (Some((id, first)), Some((_, second))) = (productions.next(), productions.next()) else { return };
    let (start, added) = (grammar.name(first.head), grammar.name(grammar.augmented_start()));
    let is_used = || grammar.productions().any(|(_, production)| production.body.contains(&first.head.into()));
    if first.body != [second.head.into()]
        || start.strip_suffix('\'') != Some(grammar.name(second.head))
        || grammar.alternatives(first.head).len() > 1
        || is_used()
    {
        return;
    }
    let rule = head_spans[id.index()].to(text.production_spans[id.index()]);
    let message = format!(
        "This grammar looks augmented already. LR methods still add {}, so they have one state more than without this rule.",
        quoted(&format!("{added} → {start}"))
    );
    let note = Diagnostic::note(message).at(rule);
    report.add(match own_line(source, rule) {
        Some(line) => note.replacing("Remove the rule", line, ""),
        None => note,
    });
}

/// The line of a rule, with its end, if it holds no more than a number, an end marker and punctuation besides.
fn own_line(source: &str, rule: Span) -> Option<Span> {
    let is_trimming = |c: char| c.is_ascii_digit() || " \t().;$".contains(c);
    let before = source[..rule.start].trim_end_matches(is_trimming);
    let after = source[rule.end..].trim_start_matches(is_trimming);
    let next_line = after.strip_prefix("\r\n").or(after.strip_prefix(['\n', '\r']))?;
    (before.is_empty() || before.ends_with(['\n', '\r']))
        .then(|| Span::new(before.len(), source.len() - next_line.len()))
}

/// The name that `name` is most likely a slip for.
pub(crate) fn nearest<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let lower = name.to_lowercase();
    let allowed = match name.chars().count() {
        0..=2 | 65.. => 0,
        3..=7 => 1,
        _ => 2,
    };
    let close = known.filter(|other| other.len().abs_diff(name.len()) <= allowed && (other.len() > 2 || allowed == 0));
    let distance = |other: &str| {
        if allowed == 0 {
            usize::from(!other.eq_ignore_ascii_case(name))
        } else {
            strsim::osa_distance(&lower, &other.to_lowercase())
        }
    };
    close
        .map(|other| (distance(other), other))
        .filter(|&(distance, _)| distance <= allowed)
        .min()
        .map(|(_, other)| other)
}

fn nonterminals_of(production: &Production) -> impl Iterator<Item = Nonterminal> {
    production.body.iter().filter_map(|symbol| symbol.nonterminal())
}

/// Some derivations `A ⇒ B ⇒ … ⇒ A` that share no symbol; at least one if there is any.
fn cycles(grammar: &Grammar) -> Vec<Vec<Nonterminal>> {
    let has_no_terminal = |production: &Production| nonterminals_of(production).count() == production.body.len();
    let nullable = grammar.nullable();
    let mut derives_alone = vec![Vec::new(); nullable.len()];
    for (_, production) in grammar.productions().filter(|(_, production)| has_no_terminal(production)) {
        let solid: Vec<_> = nonterminals_of(production).filter(|symbol| !nullable[symbol.index()]).collect();
        match solid[..] {
            [] => derives_alone[production.head.index()].extend(nonterminals_of(production)),
            [only] => derives_alone[production.head.index()].push(only),
            _ => {}
        }
    }

    // Depth first, taking each edge once. `depth` is set while a symbol is on the path.
    let mut depth = vec![None; nullable.len()];
    let mut cycles = Vec::new();
    for root in grammar.nonterminals() {
        let mut path = vec![root];
        let mut reported = 0;
        while let Some(&top) = path.last() {
            depth[top.index()] = Some(path.len() - 1);
            match derives_alone[top.index()].pop().map(|next| (next, depth[next.index()])) {
                Some((next, None)) => path.push(next),
                Some((_, Some(from))) if from >= reported => {
                    cycles.push(path[from..].to_vec());
                    reported = path.len();
                }
                Some(_) => {}
                None => {
                    depth[top.index()] = None;
                    path.pop();
                    reported = reported.min(path.len());
                }
            }
        }
    }
    cycles
}
