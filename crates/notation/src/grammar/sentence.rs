//! Splits an input into a grammar's symbols.

use parsewalk_engine::Limit;
use parsewalk_engine::grammar::{Grammar, Symbol, Terminal};
use rustc_hash::FxHashMap;

use super::plain::{fold, spells_empty};
use crate::cursor::{Cursor, closing_quotes, read_quotation};
use crate::text::{check_size, is_space};
use crate::{Diagnostic, Span};

/// An input to parse.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sentence {
    pub tokens: Vec<Token>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token {
    /// Absent for text that is no terminal, so that a parser rejects it in its place.
    pub terminal: Option<Terminal>,
    pub text: String,
    pub span: Span,
}

/// One symbol of a sentential form.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FormSymbol {
    /// Absent for text that is no symbol of the grammar.
    pub symbol: Option<Symbol>,
    pub text: String,
    pub span: Span,
}

/// Splits by longest match. Where the grammar has `id`, `num` or `int`, other names and numbers stand for them.
///
/// ```
/// use parsewalk_notation::{read_grammar, read_sentence};
///
/// let grammar = read_grammar("E -> E + id | num").value.unwrap().grammar;
/// let tokens = read_sentence(&grammar, "47+sum").unwrap().tokens;
/// let names: Vec<_> = tokens.iter().map(|token| grammar.name(token.terminal.unwrap())).collect();
/// assert_eq!(names, ["num", "+", "id"]);
/// ```
pub fn read_sentence(grammar: &Grammar, text: &str) -> Result<Sentence, Diagnostic> {
    let symbols = Vocabulary::new(grammar, grammar.terminals().map(Symbol::from)).split(text)?;
    let token = |FormSymbol { symbol, text, span }| Token { terminal: symbol.and_then(Symbol::terminal), text, span };
    Ok(Sentence { tokens: symbols.into_iter().map(token).collect() })
}

/// Like [`read_sentence`], but nonterminals may be written too.
pub fn read_sentential_form(grammar: &Grammar, text: &str) -> Result<Vec<FormSymbol>, Diagnostic> {
    Vocabulary::new(grammar, grammar.nonterminals().map(Symbol::from).chain(grammar.terminals().map(Symbol::from)))
        .split(text)
}

struct Vocabulary<'a> {
    grammar: &'a Grammar,
    spellings: FxHashMap<String, Symbol>,
    /// By first character, the lengths that its spellings have, longest first.
    lengths: FxHashMap<char, Vec<usize>>,
    identifier: Option<Terminal>,
    integer: Option<Terminal>,
    number: Option<Terminal>,
}

impl<'a> Vocabulary<'a> {
    fn new(grammar: &'a Grammar, symbols: impl Iterator<Item = Symbol>) -> Self {
        let symbols: Vec<_> = symbols.collect();
        let mut spellings = FxHashMap::default();
        // Other spellings first, so that none of them hides a real name.
        for &symbol in &symbols {
            let name = grammar.name(symbol);
            let others = [name.replace('\'', "’"), name.replace('\'', "′"), name.replace("\\n", "\n")];
            spellings.extend(
                others
                    .into_iter()
                    .chain(symbol.nonterminal().map(|_| format!("<{name}>")))
                    .map(|other| (other, symbol)),
            );
        }
        spellings.extend(symbols.iter().rev().map(|&symbol| (grammar.name(symbol).to_owned(), symbol)));
        let mut lengths: FxHashMap<char, Vec<usize>> = FxHashMap::default();
        for (first, spelling) in spellings.keys().filter_map(|spelling| Some((spelling.chars().next()?, spelling))) {
            lengths.entry(first).or_default().push(spelling.len());
        }
        for lengths in lengths.values_mut() {
            lengths.sort_unstable_by(|left, right| right.cmp(left));
            lengths.dedup();
        }
        let named = |names: &[&str]| names.iter().find_map(|name| grammar.terminal_named(name));
        let number = named(&["num", "NUM", "number", "NUMBER"]);
        let integer = named(&["int"]).filter(|_| number.is_none()).or(number).or(named(&["INT"]));
        Self {
            grammar,
            spellings,
            lengths,
            identifier: named(&["id", "ID", "identifier", "IDENTIFIER"]),
            integer,
            number,
        }
    }

    fn split(&self, text: &str) -> Result<Vec<FormSymbol>, Diagnostic> {
        check_size(text)?;
        let mut cursor = Cursor::new(text);
        let mut symbols = Vec::new();
        // Up to here the current word is known to consist of spellings.
        let mut spelled_until = 0;
        while let Some(first) = cursor.peek() {
            let start = cursor.at;
            let rest = cursor.rest();
            let stand_in = if start < spelled_until { None } else { self.stand_in(rest) };
            let (length, symbol) = match (stand_in, self.longest(rest)) {
                (Some((length, terminal)), _) if !self.spells(rest, length) => (length, Some(terminal.into())),
                (_, Some((length, symbol))) => (length, Some(symbol)),
                _ if is_space(first) => {
                    cursor.bump();
                    continue;
                }
                _ => self.other(cursor),
            };
            spelled_until = spelled_until.max(stand_in.map_or(0, |(length, _)| start + length));
            cursor.at += length;
            symbols.push(FormSymbol {
                symbol,
                text: cursor.text_from(start).to_owned(),
                span: cursor.span_from(start),
            });
            // One more may yet turn out to be a written end marker.
            Limit::TOKENS.check(symbols.len() - 1)?;
        }
        symbols.pop_if(|last| last.symbol.is_none() && last.text == "$");
        Limit::TOKENS.check(symbols.len())?;
        let written = text.trim_matches(is_space);
        if symbols.iter().any(|symbol| symbol.symbol.is_none()) && spells_empty(&fold(written)) {
            symbols.clear();
        }
        Ok(symbols)
    }

    fn longest(&self, text: &str) -> Option<(usize, Symbol)> {
        let lengths = self.lengths.get(&text.chars().next()?)?;
        lengths.iter().find_map(|&length| Some((length, *self.spellings.get(text.get(..length)?)?)))
    }

    /// Whether longest matches cover the first `length` bytes.
    fn spells(&self, text: &str, length: usize) -> bool {
        let mut covered = 0;
        while covered < length {
            let Some((more, _)) = self.longest(&text[covered..]) else { return false };
            covered += more;
        }
        true
    }

    /// A name or a number at the start, with the terminal that it could stand for.
    fn stand_in(&self, text: &str) -> Option<(usize, Terminal)> {
        let mut cursor = Cursor::new(text);
        let first = cursor.peek()?;
        let is_digit = |c: char| c.is_ascii_digit();
        if is_digit(first) {
            let integer = self.integer?;
            cursor.eat_while(is_digit);
            let has_fraction = self.number.is_some() && cursor.peek_second().is_some_and(is_digit) && cursor.eat(".");
            cursor.eat_while(|c| has_fraction && is_digit(c));
            return Some((cursor.at, integer));
        }
        let identifier =
            self.identifier.filter(|_| (first.is_alphabetic() && !matches!(first, 'ε' | 'λ')) || first == '_')?;
        Some((cursor.eat_while(|c| c.is_alphanumeric() || c == '_').len(), identifier))
    }

    /// A terminal in quotes or typeset, or else a stretch of unknown text.
    fn other(&self, mut cursor: Cursor) -> (usize, Option<Symbol>) {
        let start = cursor.at;
        let mut ahead = Cursor::new(&cursor.rest()[..cursor.rest().floor_char_boundary(200)]);
        if cursor.peek().and_then(closing_quotes).is_some()
            && let Some(terminal) = read_quotation(&mut ahead).ok().and_then(|name| self.grammar.terminal_named(&name))
        {
            return (ahead.at, Some(terminal.into()));
        }
        let is_word = cursor.bump().is_some_and(char::is_alphanumeric);
        if let Some(&symbol) = self.spellings.get(&fold(cursor.text_from(start))) {
            return (cursor.at - start, Some(symbol));
        }
        while is_word && cursor.peek().is_some_and(char::is_alphanumeric) && self.longest(cursor.rest()).is_none() {
            cursor.bump();
        }
        (cursor.at - start, None)
    }
}
