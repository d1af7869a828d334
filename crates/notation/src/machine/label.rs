//! The small things of a machine's text, each read and written: a state's name, what a move reads, a stack string.

use parsewalk_engine::regular::CharSet;
use rustc_hash::FxHashSet;

use super::fields::{Field, skip_enclosed};
use crate::Diagnostic;
use crate::cursor::{closing_quotes, in_quotes, quoted};
use crate::grammar::{fold, spells_empty};
use crate::pattern::{read_class, read_escape, visible, write_class};
use crate::text::is_space;

fn is_empty_string(field: Field) -> bool {
    field.is_empty() || spells_empty(&fold(field.text())) || field.quotation().is_some_and(|inside| inside.is_empty())
}

pub(super) fn read_state(field: Field) -> Result<String, Diagnostic> {
    let text = field.text();
    match field.quotation() {
        Some(name) if !name.is_empty() => Ok(name),
        _ if text.is_empty() => Err(Diagnostic::error("Expected the name of a state.").at(field.span)),
        _ if text.starts_with(|c| closing_quotes(c).is_some())
            || text.contains(|c| is_space(c) || "(){},".contains(c)) =>
        {
            let error = Diagnostic::error(format!(
                "Expected the name of a state, not {}. A name with spaces or brackets needs quotes.",
                quoted(text)
            ));
            Err(error.at(field.span))
        }
        _ => Ok(fold(text)),
    }
}

/// Whether an unquoted target is a way to write the empty set.
pub(super) fn spells_no_state(text: &str) -> bool {
    matches!(text, "∅" | "Ø" | "ø" | "φ" | "ϕ" | "Φ" | "-" | "–" | "—")
}

pub(super) fn state_name(name: &str) -> String {
    let is_plain =
        name.starts_with(char::is_alphanumeric) && name.chars().all(|c| c.is_alphanumeric() || "_'.".contains(c));
    if is_plain && !name.ends_with('.') && !spells_no_state(name) && fold(name) == name {
        name.to_owned()
    } else {
        in_quotes(name)
    }
}

/// The alternatives of `a|b` or `{a, b}`, each a row of sets.
pub(super) fn read_input(field: Field) -> Result<Vec<Vec<CharSet>>, Diagnostic> {
    let inner = field.unbraced();
    let alternatives = match field.text() {
        "|" | "{}" => vec![field],
        _ if inner.span != field.span => inner.split(","),
        _ => field.split("|"),
    };
    alternatives.into_iter().map(read_row).collect()
}

fn read_row(field: Field) -> Result<Vec<CharSet>, Diagnostic> {
    if is_empty_string(field) {
        return Ok(Vec::new());
    }
    if let Some(text) = field.quotation() {
        return Ok(text.chars().map(CharSet::single).collect());
    }
    let characters: Vec<char> = field.text().chars().take(4).collect();
    if let [low, '-' | '–', high] = characters[..]
        && low < high
        && low.is_alphanumeric()
        && high.is_alphanumeric()
    {
        return Ok(vec![CharSet::from_ranges([(low, high)])]);
    }
    let (mut cursor, mut row) = (field.cursor(), Vec::new());
    loop {
        cursor.skip_spaces();
        let start = cursor.at;
        let is_class =
            cursor.peek() == Some('[') && (cursor.rest().starts_with("[[:") || skip_enclosed(&mut { cursor }));
        let set = match cursor.bump() {
            None => return Ok(row),
            Some('[') if is_class => read_class(&mut cursor),
            Some('\\') if cursor.peek().is_some() => {
                read_escape(&mut cursor).map_err(|error| error.at(cursor.span_from(start)))
            }
            Some('␣') => Ok(CharSet::single(' ')),
            Some(character) => Ok(CharSet::single(character)),
        };
        row.push(set?);
    }
}

/// What a move reads, as its text writes it: `a`, `[0-9]`, `'if'` or `ε`.
pub fn input_label(row: &[CharSet]) -> String {
    let word: Option<String> = row.iter().map(CharSet::as_single).collect();
    let is_plain = |c: char| {
        !(is_space(c) || closing_quotes(c).is_some() || ",|\\→⟶␣#".contains(c)) && visible(c) == c.to_string()
    };
    match (word, row.len()) {
        (_, 0) => "ε".to_owned(),
        (Some(word), 1) if word.chars().all(is_plain) && !spells_empty(&fold(&word)) => word,
        (Some(word), _) if !word.contains(char::is_control) => in_quotes(&word),
        (Some(word), 1) => word.chars().map(visible).collect(),
        _ => row.iter().map(class).collect(),
    }
}

/// A class in which no comma, space or arrow could be taken for part of the line.
fn class(set: &CharSet) -> String {
    if set.is_empty() {
        return "[^\\s\\S]".to_owned();
    }
    write_class(set).replace(',', "\\,").replace(' ', "\\x20").replace('→', "\\→").replace("->", "-\\>")
}

/// The names of several characters that an unspaced stack string may hold.
#[derive(Default)]
pub(super) struct KnownSymbols {
    names: FxHashSet<String>,
    /// In bytes, longest first.
    lengths: Vec<usize>,
}

impl KnownSymbols {
    pub(super) fn add(&mut self, name: String) {
        if let (Err(place), 2..=64) = (self.lengths.binary_search_by(|length| name.len().cmp(length)), name.len()) {
            self.lengths.insert(place, name.len());
        }
        self.names.insert(name);
    }

    /// Learns the symbols that a string shows for certain: spaced or quoted ones, and a popped one such as `Z0`.
    pub(super) fn learn(&mut self, field: Field, is_pop: bool) {
        match spaced_symbols(field) {
            Some(names) => names.into_iter().for_each(|name| self.add(name)),
            None if is_pop && is_one_symbol(&fold(field.text())) => self.add(fold(field.text())),
            None => {}
        }
    }

    pub(super) fn split(&self, field: Field) -> Vec<String> {
        if let Some(names) = spaced_symbols(field) {
            return names;
        }
        let text = fold(field.text());
        let (mut rest, mut names) = (text.as_str(), Vec::new());
        while let Some(first) = rest.chars().next() {
            let is_known = |length: &&usize| rest.get(..**length).is_some_and(|name| self.names.contains(name));
            let stem = self.lengths.iter().find(is_known).map_or(first.len_utf8(), |&length| length);
            let (name, after) = rest.split_at(rest.len() - rest[stem..].trim_start_matches('\'').len());
            names.push(name.to_owned());
            rest = after;
        }
        names
    }
}

/// Whether a popped string is the name of one symbol rather than several.
fn is_one_symbol(text: &str) -> bool {
    crate::grammar::is_capital_name(text) || matches!(text, "z0" | "z₀")
}

/// The symbols, if the string is empty, quoted or has spaces.
pub(super) fn spaced_symbols(field: Field) -> Option<Vec<String>> {
    if is_empty_string(field) {
        return Some(Vec::new());
    }
    let words = field.split_all(|cursor| cursor.skip_spaces());
    let name = |word: &Field| word.quotation().unwrap_or_else(|| fold(word.text()));
    (words.len() > 1 || field.quotation().is_some())
        .then(|| words.iter().filter(|&&word| word.text() != "ε").map(name).filter(|name| !name.is_empty()).collect())
}

/// Stack symbols for a person to read, top first: `aZ`, or `id E'` where `spaced` says that some have long names.
pub fn stack_label<'a>(symbols: impl IntoIterator<Item = &'a str>, spaced: bool) -> String {
    let text = symbols.into_iter().collect::<Vec<_>>().join(if spaced { " " } else { "" });
    if text.is_empty() { "ε".to_owned() } else { text }
}

/// Writes the stack strings of one machine so that each reads back.
pub(super) struct StackWriter<'a> {
    /// Whether any symbol has several characters, or needs quotes.
    spaced: bool,
    /// Those that some spaced string shows.
    known: FxHashSet<&'a str>,
}

impl<'a> StackWriter<'a> {
    pub(super) fn new(initial: &'a [String], strings: impl Iterator<Item = &'a [String]> + Clone) -> Self {
        let all = || strings.clone().flatten().chain(initial);
        let risks_misreading = |string: &[String]| {
            string.len() > 1 && {
                let joined = string.concat();
                spells_empty(&joined)
                    || is_one_symbol(&joined)
                    || !joined.chars().all(|c| c.is_alphanumeric() || "$⊥()".contains(c))
            }
        };
        let spaced =
            all().any(|name| name.chars().count() > 1 || needs_quotes(name)) || strings.clone().any(risks_misreading);
        let known = strings.filter(|string| string.len() > 1).flatten().chain(initial).map(String::as_str).collect();
        Self { spaced, known }
    }

    pub(super) fn write(&self, string: &[String]) -> String {
        match string {
            [only]
                if only.trim_end_matches('\'').chars().count() > 1
                    && (only.len() > 64 || !self.known.contains(only.as_str())) =>
            {
                in_quotes(only)
            }
            _ => write_spaced(string, self.spaced),
        }
    }
}

pub(super) fn write_spaced(string: &[String], spaced: bool) -> String {
    let names: Vec<String> =
        string.iter().map(|name| if needs_quotes(name) { in_quotes(name) } else { name.clone() }).collect();
    stack_label(names.iter().map(String::as_str), spaced)
}

fn needs_quotes(name: &str) -> bool {
    let stem = name.trim_end_matches('\'');
    let is_word = !stem.is_empty() && stem.chars().all(|c| c.is_alphanumeric() || c == '_');
    let is_sign = name.chars().count() == 1 && "$⊥()[]+-*/=<>!&^~%?:.@".contains(name);
    !(is_word || is_sign) || spells_empty(name) || fold(name) != name
}
