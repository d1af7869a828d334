//! The tokens of a yacc file, up to its second `%%`.

use crate::cursor::{Cursor, closing_quotes, read_quotation};
use crate::reading::Report;
use crate::text::is_line_end;
use crate::{Role, Span};

/// A symbol as it is written. `a`, `'a'` and `"a"` are three symbols.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Name {
    Identifier(String),
    Character(String),
    Text(String),
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Lexeme<'a> {
    Name(Name),
    Number(&'a str),
    Directive(&'a str),
    /// `{ … }`
    Action,
    /// `%%`
    Separator,
    Other(char),
}

/// Comments, the prologue, `<types>` and `[references]` mean nothing to the grammar, and leave no token.
pub(super) fn tokenize<'a>(text: &'a str, report: &mut Report) -> Option<Vec<(Lexeme<'a>, Span)>> {
    let mut cursor = Cursor::new(text);
    let mut tokens = Vec::new();
    let mut in_rules = false;
    loop {
        while cursor.skip_spaces() || cursor.skip_comment(report) {}
        let start = cursor.at;
        let Some(first) = cursor.peek() else { return Some(tokens) };
        let is_name_character = |c: char| c.is_alphanumeric() || matches!(c, '_' | '.' | '-');
        let lexeme = if cursor.eat("%%") {
            report.colour(cursor.span_from(start), Role::Directive);
            if std::mem::replace(&mut in_rules, true) {
                report.colour(Span::new(cursor.at, text.len()), Role::Skipped);
                return Some(tokens);
            }
            Some(Lexeme::Separator)
        } else if cursor.eat_any(&["%{", "%?{", "{"]) {
            let is_prologue = cursor.text_from(start) == "%{";
            let opening = cursor.span_from(start);
            if !skip_code(&mut cursor, is_prologue) {
                report.error(
                    opening,
                    format!("This code is not closed: expected `{}`.", if is_prologue { "%}" } else { "}" }),
                );
                return None;
            }
            report.colour(cursor.span_from(start), Role::Skipped);
            (!is_prologue).then_some(Lexeme::Action)
        } else if cursor.eat("%") {
            let name = cursor.eat_while(is_name_character);
            report.colour(cursor.span_from(start), Role::Directive);
            Some(Lexeme::Directive(name))
        } else if cursor.eat("_(") || (first == ')' && !in_rules && cursor.eat(")")) || skip_annotation(&mut cursor) {
            report.colour(cursor.span_from(start), Role::Skipped);
            None
        } else if let Some(closers) = closing_quotes(first) {
            let name = report.accept(read_quotation(&mut cursor));
            name.map(|name| Lexeme::Name(if closers[0] == '\'' { Name::Character(name) } else { Name::Text(name) }))
        } else if first.is_ascii_digit() {
            Some(Lexeme::Number(cursor.eat_while(is_name_character)))
        } else if is_name_character(first) && first != '-' {
            Some(Lexeme::Name(Name::Identifier(cursor.eat_while(is_name_character).to_owned())))
        } else {
            cursor.bump().map(Lexeme::Other)
        };
        tokens.extend(lexeme.map(|lexeme| (lexeme, cursor.span_from(start))));
    }
}

/// `<std::vector<int>>` or `[left]`.
fn skip_annotation(cursor: &mut Cursor) -> bool {
    let mut ahead = *cursor;
    if ahead.eat("[") {
        ahead.eat_while(|c| c.is_alphanumeric() || matches!(c, '_' | '.' | '-' | ' '));
        if !ahead.eat("]") {
            return false;
        }
    } else {
        let mut depth = usize::from(ahead.eat("<"));
        while depth > 0 {
            ahead.eat("->");
            match ahead.bump().filter(|&c| !is_line_end(c) && ahead.at - cursor.at < 400) {
                Some('<') if depth == 16 => return false,
                Some('<') => depth += 1,
                Some('>') => depth -= 1,
                Some(_) => {}
                None => return false,
            }
        }
    }
    std::mem::replace(cursor, ahead).at < ahead.at
}

/// Skips C, or a language like it, to the end of its block. Braces in strings and comments do not count.
fn skip_code(cursor: &mut Cursor, is_prologue: bool) -> bool {
    let mut depth = 1;
    while let Some(character) = cursor.bump() {
        match character {
            '%' if is_prologue && cursor.eat("}") => return true,
            '{' if !is_prologue => depth += 1,
            '}' if !is_prologue && depth == 1 => return true,
            '}' if !is_prologue => depth -= 1,
            '/' if cursor.eat("/") => cursor.skip_line(),
            '/' if cursor.eat("*") && !cursor.skip_past("*/") => return false,
            '"' => skip_string(cursor),
            '\'' => skip_character(cursor),
            _ => {}
        }
    }
    false
}

fn skip_string(cursor: &mut Cursor) {
    while let Some(character) = cursor.bump().filter(|&c| c != '"' && !is_line_end(c)) {
        if character == '\\' && !cursor.eat("\r\n") {
            cursor.bump();
        }
    }
}

/// An apostrophe that starts no character, as in `1'000` or `&'a`, is passed over alone.
fn skip_character(cursor: &mut Cursor) {
    let mut ahead = *cursor;
    if ahead.bump() == Some('\\') {
        ahead.bump();
        ahead.eat_while(|c| c.is_ascii_hexdigit());
    }
    if ahead.eat("'") {
        *cursor = ahead;
    }
}
