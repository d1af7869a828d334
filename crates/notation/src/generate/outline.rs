//! The parser in no particular language, with names that are safe in all of them.

use parsewalk_engine::grammar::{Grammar, ProductionId, Symbol};
use parsewalk_engine::topdown::Ll1Table;
use rustc_hash::FxHashSet;

/// An identifier of ASCII letters and digits that begins with a letter, as words. No two differ only in case or
/// spacing.
#[derive(Clone)]
pub(super) struct Name(Vec<String>);

impl Name {
    /// `e_prime`
    pub(super) fn snake(&self) -> String {
        self.0.join("_")
    }

    /// `EPrime`
    pub(super) fn camel(&self) -> String {
        self.0.iter().map(|word| word[..1].to_uppercase() + &word[1..]).collect()
    }
}

pub(super) struct Procedure {
    pub(super) name: Name,
    /// The nonterminal as the user spelled it.
    pub(super) label: String,
    pub(super) alternatives: Vec<Alternative>,
    /// For the error message: "id or (".
    pub(super) expected: String,
}

pub(super) struct Alternative {
    pub(super) number: usize,
    /// The production, on one line.
    pub(super) comment: String,
    /// The tokens that choose it. With none, it can never be used.
    pub(super) lookaheads: Vec<String>,
    pub(super) parts: Vec<Part>,
}

pub(super) enum Part {
    Token(String),
    Call(Name),
}

impl Procedure {
    pub(super) fn usable(&self) -> impl Iterator<Item = &Alternative> {
        self.alternatives.iter().filter(|alternative| !alternative.lookaheads.is_empty())
    }
}

pub(super) fn procedures(grammar: &Grammar, table: &Ll1Table) -> Vec<Procedure> {
    let mut taken = FxHashSet::default();
    let mut unique = |spelling: &str| {
        let numbered =
            |count: usize| Name(words(spelling).into_iter().chain((count > 1).then(|| count.to_string())).collect());
        (1..).map(numbered).find(|name| taken.insert(name.0.concat())).expect("there is always another number")
    };
    let names: Vec<Name> = grammar.nonterminals().map(|head| unique(grammar.name(head))).collect();
    let token = |on| if on == grammar.end() { String::new() } else { grammar.name(on).to_owned() };
    let procedure = |head| {
        let alternative = |&id: &ProductionId| Alternative {
            number: id.index(),
            comment: comment(grammar, id),
            lookaheads: table.row(head).filter(|cell| cell[0].production == id).map(|cell| token(cell[0].on)).collect(),
            parts: grammar
                .production(id)
                .body
                .iter()
                .map(|&symbol| match symbol {
                    Symbol::Terminal(terminal) => Part::Token(token(terminal)),
                    Symbol::Nonterminal(inner) => Part::Call(names[inner.index()].clone()),
                })
                .collect(),
        };
        let mut expected: Vec<&str> = table
            .row(head)
            .map(|cell| if cell[0].on == grammar.end() { "the end" } else { grammar.name(cell[0].on) })
            .collect();
        expected.extend(expected.is_empty().then_some("nothing"));
        Procedure {
            name: names[head.index()].clone(),
            label: grammar.name(head).to_owned(),
            alternatives: grammar.alternatives(head).iter().map(alternative).collect(),
            expected: expected.join(" or "),
        }
    };
    grammar.nonterminals().map(procedure).collect()
}

fn words(spelling: &str) -> Vec<String> {
    let spelled_out: String = spelling
        .chars()
        .map(|character| match character {
            _ if character.is_ascii_alphanumeric() => character.to_ascii_lowercase().to_string(),
            '\'' => " prime ".to_owned(),
            '+' => " plus ".to_owned(),
            '*' => " star ".to_owned(),
            '?' => " opt ".to_owned(),
            _ if character.is_alphanumeric() => format!(" u{:x} ", u32::from(character)),
            _ => " ".to_owned(),
        })
        .collect();
    let mut words: Vec<String> = spelled_out.split_whitespace().map(str::to_owned).collect();
    if !words.first().is_some_and(|word| word.starts_with(char::is_alphabetic)) {
        words.insert(0, "rule".to_owned());
    }
    words
}

/// A production with nothing in it that could end a line or turn its direction.
pub(super) fn comment(grammar: &Grammar, id: ProductionId) -> String {
    let production = grammar.production(id);
    let body: Vec<&str> = production.body.iter().map(|&symbol| grammar.name(symbol)).collect();
    let text = format!(
        "{} -> {}",
        grammar.name(production.head),
        if body.is_empty() { "(empty)".to_owned() } else { body.join(" ") }
    );
    let is_harmless = |character: char| character == ' ' || character.is_ascii_graphic() || character.is_alphanumeric();
    text.chars()
        .map(
            |character| {
                if is_harmless(character) { character.to_string() } else { format!("U+{:04X}", u32::from(character)) }
            },
        )
        .collect()
}

/// A string literal of bytes, for C and OCaml, which differ in how they write a byte as a number.
pub(super) fn byte_literal(text: &str, escape: fn(u8) -> String) -> String {
    let written = |byte: u8| match byte {
        b'"' | b'\\' => format!("\\{}", char::from(byte)),
        // Two question marks can begin a trigraph in C.
        b'?' if text.contains("??") => escape(byte),
        b' '..=b'~' => char::from(byte).to_string(),
        _ => escape(byte),
    };
    format!("\"{}\"", text.bytes().map(written).collect::<String>())
}
