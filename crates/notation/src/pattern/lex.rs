//! Splits a pattern into operands and operators.

use parsewalk_engine::regular::{CharSet, Node};
use rustc_hash::FxHashMap;

use super::class::{read_class, read_escape};
use crate::cursor::{Cursor, closing_quotes, quoted};
use crate::grammar::nearest;
use crate::reading::Report;
use crate::text::{is_line_end, is_space};
use crate::{Diagnostic, Role, Span};

#[derive(Clone, Copy)]
pub(crate) enum Dialect<'a> {
    Pattern,
    /// The body of a token rule, which may use these definitions by name.
    Rule(&'a FxHashMap<&'a str, usize>),
}

#[derive(Clone, Debug)]
pub(crate) struct Token {
    pub(crate) piece: Piece,
    pub(crate) span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Piece {
    Leaf(Node),
    /// Quoted text: one operand.
    Text(Vec<(CharSet, Span)>),
    Definition(usize),
    Open,
    Close,
    Bar,
    UnionPlus,
    UnsettledPlus,
    Star,
    Plus,
    Question,
    Count(u32, Option<u32>),
    StartAnchor,
    EndAnchor,
}

impl Piece {
    pub(super) fn starts_operand(&self) -> bool {
        matches!(self, Self::Leaf(_) | Self::Text(_) | Self::Definition(_) | Self::Open)
    }

    pub(super) fn ends_operand(&self) -> bool {
        matches!(self, Self::Leaf(_) | Self::Text(_) | Self::Definition(_) | Self::Close) || self.is_postfix()
    }

    pub(super) fn is_postfix(&self) -> bool {
        matches!(self, Self::Star | Self::Plus | Self::Question | Self::Count(..))
    }
}

/// What cannot be read is reported and stands as an operand, so that one slip gives one error.
pub(crate) fn tokenize(mut cursor: Cursor, dialect: Dialect, report: &mut Report) -> Vec<Token> {
    let mut tokens: Vec<Token> = Vec::new();
    loop {
        let after_space = cursor.skip_spaces();
        let start = cursor.at;
        if cursor.peek().is_none() {
            return tokens;
        }
        if let Dialect::Rule(names) = dialect
            && read_word(&mut cursor, names, &mut tokens, report)
        {
            continue;
        }
        let previous = tokens.last().map(|token| &token.piece);
        let piece = read_piece(&mut cursor, dialect, previous, after_space).unwrap_or_else(|mut error| {
            error.span.get_or_insert(cursor.span_from(start));
            report.add(error);
            if cursor.text_from(start).starts_with('(') { Piece::Open } else { Piece::Leaf(Node::Nothing) }
        });
        let span = cursor.span_from(start);
        let role = match piece {
            Piece::Leaf(Node::Set(_)) | Piece::Text(_) => Role::Terminal,
            Piece::Definition(_) => Role::Nonterminal,
            _ => Role::Notation,
        };
        report.colour(span, role);
        tokens.push(Token { piece, span });
    }
}

/// In a token rule, a whole word is a definition if one has that name, and otherwise its letters.
fn read_word(
    cursor: &mut Cursor,
    names: &FxHashMap<&str, usize>,
    tokens: &mut Vec<Token>,
    report: &mut Report,
) -> bool {
    let start = cursor.at;
    let word = cursor.eat_while(|c| (c.is_alphanumeric() || c == '_') && !is_epsilon(c));
    let span = cursor.span_from(start);
    if let Some(&index) = names.get(word) {
        report.colour(span, Role::Nonterminal);
        tokens.push(Token { piece: Piece::Definition(index), span });
        return true;
    }
    // Beside definitions, an unquoted word that is only part of a pattern is more likely a name than a keyword.
    let is_part = !tokens.is_empty() || cursor.peek().is_some();
    if word.len() > 2 && word.starts_with(char::is_alphabetic) && !names.is_empty() {
        let warning =
            |ending: &str| Diagnostic::warning(format!("{} has no definition{ending}", quoted(word))).at(span);
        match (names.len() <= 200 && !report.is_full()).then(|| nearest(word, names.keys().copied())).flatten() {
            Some(meant) => report.add(warning(&format!("; did you mean {}?", quoted(meant))).replacing(
                format!("Write {meant}"),
                span,
                meant,
            )),
            None if is_part => report.add(warning(", so it is read as its letters.").replacing(
                "Put it in quotes",
                span,
                format!("\"{word}\""),
            )),
            None => {}
        }
    }
    report.colour(span, Role::Terminal);
    tokens.extend(word.char_indices().map(|(offset, character)| Token {
        piece: Piece::Leaf(Node::Set(CharSet::single(character))),
        span: Span::new(start + offset, start + offset + character.len_utf8()),
    }));
    !word.is_empty()
}

fn is_epsilon(character: char) -> bool {
    matches!(character, 'ε' | 'ϵ' | 'ɛ' | '𝜀' | '𝜖' | 'λ' | 'Λ')
}

fn read_piece(
    cursor: &mut Cursor,
    dialect: Dialect,
    previous: Option<&Piece>,
    after_space: bool,
) -> Result<Piece, Diagnostic> {
    let start = cursor.at;
    let set = |set: CharSet| Piece::Leaf(if set.is_empty() { Node::Nothing } else { Node::Set(set) });
    let after_operand = previous.is_some_and(Piece::ends_operand);
    let character = cursor.bump().unwrap_or_default();
    Ok(match character {
        '(' => read_opening(cursor)?,
        ')' => Piece::Close,
        '|' | '∣' | '∪' => Piece::Bar,
        '*' | '∗' => Piece::Star,
        '⁺' => Piece::Plus,
        '?' => Piece::Question,
        '+' => {
            let spaced = after_space && cursor.peek().is_some_and(is_space) && !cursor.rest().chars().all(is_space);
            let before_quote = cursor.rest().trim_start_matches(is_space).starts_with(|c| closing_quotes(c).is_some());
            let between_quotes = matches!(previous, Some(Piece::Text(_))) && before_quote;
            if spaced || between_quotes { Piece::UnionPlus } else { Piece::UnsettledPlus }
        }
        // Superscripts, as they are typed where there are none.
        '^' if after_operand && cursor.eat("*") => Piece::Star,
        '^' if after_operand && cursor.eat("+") => Piece::Plus,
        '^' | '$' if matches!(dialect, Dialect::Rule(_)) => {
            return Err(literal_offer(
                format!("A token rule has no anchors such as `{character}`."),
                character,
                cursor.span_from(start),
            ));
        }
        '^' => Piece::StartAnchor,
        '$' => Piece::EndAnchor,
        '∅' => Piece::Leaf(Node::Nothing),
        '.' => set(CharSet::single('\n').complement()),
        '[' => set(read_class(cursor)?),
        '\\' => set(read_escape(cursor)?),
        '{' => read_braces(cursor, dialect)?,
        ']' | '}' => {
            return Err(literal_offer(
                format!("This `{character}` closes nothing."),
                character,
                cursor.span_from(start),
            ));
        }
        _ if is_epsilon(character) => Piece::Leaf(Node::Epsilon),
        _ => match closing_quotes(character) {
            Some(closers) => read_text(cursor, start, closers)?,
            None => set(CharSet::single(character)),
        },
    })
}

fn literal_offer(message: String, character: char, span: Span) -> Diagnostic {
    Diagnostic::error(message).at(span).replacing(
        format!("Match the character {character}"),
        span,
        format!("\\{character}"),
    )
}

fn read_opening(cursor: &mut Cursor) -> Result<Piece, Diagnostic> {
    let refuse = |what: &str| {
        Err(Diagnostic::error(format!("{what} is not part of the regular expressions that are built here.")))
    };
    if cursor.eat_any(&["?=", "?!"]) {
        refuse("Look-around (a lookahead)")
    } else if cursor.eat_any(&["?<=", "?<!"]) {
        refuse("Look-around (a lookbehind)")
    } else if cursor.eat("?P=") {
        refuse("A backreference")
    } else if cursor.eat_any(&["?<", "?P<"]) {
        cursor.eat_while(|c| c.is_alphanumeric() || c == '_');
        if cursor.eat(">") {
            Ok(Piece::Open)
        } else {
            Err(Diagnostic::error("Expected `>` after the name of this group."))
        }
    } else if cursor.eat("?:") || !cursor.eat("?") {
        Ok(Piece::Open)
    } else {
        refuse("A flag or a special group, written `(?…)`,")
    }
}

fn read_text(cursor: &mut Cursor, opening: usize, closers: &[char]) -> Result<Piece, Diagnostic> {
    let quote = cursor.span_from(opening);
    let mut characters = Vec::new();
    loop {
        let start = cursor.at;
        let set = match cursor.bump().filter(|&c| !is_line_end(c)) {
            None => {
                let mark = cursor.text_from(opening).chars().next().unwrap_or('"');
                return Err(literal_offer(
                    format!("This quotation is not closed: expected a second `{mark}`."),
                    mark,
                    quote,
                ));
            }
            Some(character) if closers.contains(&character) => return Ok(Piece::Text(characters)),
            Some('\\') => read_escape(cursor).map_err(|error| {
                let span = cursor.span_from(start);
                cursor.eat_while(|c| !closers.contains(&c));
                cursor.bump();
                error.at(span)
            })?,
            Some('\u{a0}') => CharSet::single(' '),
            Some(character) => CharSet::single(character),
        };
        characters.push((set, cursor.span_from(start)));
    }
}

fn read_braces(cursor: &mut Cursor, dialect: Dialect) -> Result<Piece, Diagnostic> {
    let brace = cursor.span_from(cursor.at - 1);
    let mut ahead = *cursor;
    let inside =
        ahead.eat_while(|c| c.is_alphanumeric() || is_space(c) || matches!(c, ',' | '_' | '-')).trim_matches(is_space);
    let expected = || literal_offer("Expected a count such as `{3}`, `{2,}` or `{2,5}`.".into(), '{', brace);
    if !ahead.eat("}") {
        return Err(expected());
    }
    *cursor = ahead;
    if let Dialect::Rule(names) = dialect
        && inside.starts_with(|c: char| c.is_alphabetic() || c == '_')
    {
        let missing = || {
            Diagnostic::error(format!("{} has no definition. Add a line such as `{inside} = [0-9]`.", quoted(inside)))
        };
        return names.get(inside).map(|&index| Piece::Definition(index)).ok_or_else(missing);
    }
    // A count too large to hold is refused later, by the limit on states.
    let number = |digits: &str| match digits.trim_matches(is_space) {
        "" => Ok(None),
        digits if digits.bytes().all(|byte| byte.is_ascii_digit()) => Ok(Some(digits.parse().unwrap_or(u32::MAX))),
        _ => Err(expected()),
    };
    let (low, high) = inside.split_once(',').unwrap_or((inside, inside));
    match (number(low)?, number(high)?) {
        (None, None) => Err(expected()),
        (Some(min), Some(max)) if min > max => Err(Diagnostic::error("The smaller count comes first.").replacing(
            "Swap the counts",
            cursor.span_from(brace.start),
            format!("{{{max},{min}}}"),
        )),
        (min, max) => Ok(Piece::Count(min.unwrap_or(0), max)),
    }
}
