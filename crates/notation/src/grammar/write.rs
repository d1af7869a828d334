use parsewalk_engine::grammar::{Grammar, Rule, Word};

use super::draft::ASSOCIATIVITIES;
use super::plain::{ARROWS, fold, is_capital_name, is_operator, is_word_character, spells_empty};
use crate::cursor::{in_quotes, write_quotation};

/// Alternatives that would make a line longer than this each get their own.
const LINE_WIDTH: usize = 72;

/// Text that reads back as the same grammar, with the same numbers.
pub fn write_grammar(grammar: &Grammar) -> String {
    let rules = grammar.rules();
    let could_be_compact = grammar.nonterminals().all(|head| is_capital_name(grammar.name(head)));
    let terminal = |name: &str| {
        let could_split = could_be_compact && name.contains(char::is_uppercase);
        let is_plain = (is_plain_word(name) && !name.ends_with('\'') && !could_split) || is_plain_mark(name);
        if is_plain && grammar.nonterminal_named(name).is_none() { name.to_owned() } else { in_quotes(name) }
    };
    let body = |rule: &Rule| {
        let word = |word: &Word| match word {
            Word::Terminal(name) => terminal(name),
            Word::Nonterminal(name) => spell_nonterminal(name),
        };
        let mut words: Vec<_> = rule.body.iter().map(word).collect();
        words.extend(words.is_empty().then(|| "ε".to_owned()));
        words.extend(rule.precedence_of.iter().map(|name| format!("%prec {}", terminal(name))));
        words.join(" ")
    };

    let mut text = String::new();
    let start = grammar.name(grammar.start());
    if rules.first().is_none_or(|first| first.head != start) {
        text += &format!("%start {}\n", spell_nonterminal(start));
    }
    for ruleless in grammar.nonterminals().filter(|&head| grammar.alternatives(head).is_empty()) {
        text += &format!("%nterm {}\n", spell_nonterminal(grammar.name(ruleless)));
    }
    for level in grammar.levels() {
        let directive = ASSOCIATIVITIES.iter().find(|(_, associativity)| *associativity == level.associativity);
        let names: Vec<_> = level.names.iter().map(|name| terminal(name)).collect();
        text += &format!("%{} {}\n", directive.map_or("", |(name, _)| name), names.join(" "));
    }
    for run in rules.chunk_by(|one, next| one.head == next.head) {
        let head = spell_nonterminal(&run[0].head);
        let bodies: Vec<_> = run.iter().map(body).collect();
        let width: usize = bodies.iter().chain([&head]).map(|part| part.chars().count() + 3).sum();
        let bar = if width <= LINE_WIDTH {
            " | ".to_owned()
        } else {
            format!("\n{} | ", " ".repeat(head.chars().count().min(16)))
        };
        text += &format!("{head} → {}\n", bodies.join(&bar));
    }
    text
}

pub(crate) fn spell_nonterminal(name: &str) -> String {
    if is_plain_word(name) && !name.starts_with(char::is_numeric) {
        name.to_owned()
    } else if name.split([' ', '-']).all(is_plain_word) {
        format!("<{name}>")
    } else {
        format!("<{}>", write_quotation(name, '"'))
    }
}

fn is_plain_word(name: &str) -> bool {
    let stem = name.trim_end_matches('\'');
    !stem.is_empty()
        && stem.chars().all(is_word_character)
        && !stem.starts_with('λ')
        && !spells_empty(stem)
        && fold(name) == name
}

fn is_plain_mark(name: &str) -> bool {
    let is_run =
        !name.is_empty() && name.chars().all(is_operator) && !["//", "/*", "%%"].iter().any(|sign| name.contains(sign));
    let is_notation = name == "." || (ARROWS.contains(&name) && !matches!(name, ":" | "=" | ":="));
    (is_run && !is_notation) || matches!(name, "(" | ")" | "[" | "]" | "{" | "}" | "," | ";")
}
