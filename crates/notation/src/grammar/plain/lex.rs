//! Cuts a grammar into lines, and lines into items.

use crate::cursor::{Cursor, closing_quotes, read_quotation};
use crate::reading::Report;
use crate::text::{is_line_end, is_space};
use crate::{Diagnostic, Role, Span};

/// Longer ones first. The two in the private area are what the Symbol and Wingdings fonts paste as.
pub(crate) const ARROWS: [&str; 17] =
    ["-->", "::=", "==>", "->", "=>", "–>", "—>", "−>", "−→", "→", "⟶", "⇒", "\u{f0ae}", "\u{f0e0}", ":=", ":", "="];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    /// Letters, digits, primes and inner hyphens: perhaps several symbols.
    Word,
    Quoted,
    /// `<a name>`
    Bracketed,
    /// Punctuation, or a run of operator characters.
    Mark,
    Bar,
    /// A name after `%`.
    Keyword,
}

#[derive(Clone, Debug)]
pub(super) struct Item {
    pub(super) form: Form,
    /// Without quotes or brackets. A word is as it was typed until `words` has split it.
    pub(super) text: String,
    pub(super) span: Span,
    /// Whether it is written against what comes before.
    pub(super) glued: bool,
}

impl Item {
    pub(super) fn is_mark(&self, text: &str) -> bool {
        self.form == Form::Mark && self.text == text
    }

    pub(super) fn is_name(&self) -> bool {
        matches!(self.form, Form::Word | Form::Quoted | Form::Bracketed)
    }

    /// The bytes `start..end` of a word or a mark, as an item of their own.
    pub(super) fn part(&self, form: Form, start: usize, end: usize) -> Self {
        let span = Span::new(self.span.start + start, self.span.start + end);
        Self { form, text: self.text[start..end].to_owned(), span, glued: self.glued || start > 0 }
    }
}

#[derive(Default)]
pub(super) struct Line {
    /// The head and the arrow, if the line starts a rule.
    pub(super) opening: Option<(Item, Item)>,
    pub(super) items: Vec<Item>,
    pub(super) span: Span,
    pub(super) indent: usize,
    /// Reported only if the line is not a title, where anything goes.
    pub(super) fault: Option<Diagnostic>,
}

/// The lines that are not blank.
pub(super) fn lines(text: &str, report: &mut Report) -> Vec<Line> {
    let mut cursor = Cursor::new(text);
    let mut lines = Vec::new();
    // Typeset mathematics pastes as `< expr >`. If a head is written so, then so may any name be.
    let is_padded_head = |line: &str| {
        line.trim_start_matches(is_space).starts_with("< ")
            && read_opening(&mut Cursor::new(line.trim_start_matches(is_space)), true).is_some()
    };
    let padded = text.split(is_line_end).any(is_padded_head);
    loop {
        let indent =
            cursor.eat_while(is_space).chars().rev().take_while(|&c| !is_line_end(c) && c != '\u{feff}').count();
        let start = cursor.at;
        match cursor.peek() {
            None => return lines,
            Some('#') => {
                cursor.skip_line();
                report.colour(cursor.span_from(start), Role::Skipped);
            }
            Some(_) if skip_blanks(&mut cursor, report) && cursor.peek().is_none_or(is_line_end) => {}
            Some(_) => lines.push(Line { indent, ..read_line(&mut cursor, padded, report) }),
        }
    }
}

fn read_line(cursor: &mut Cursor, padded: bool, report: &mut Report) -> Line {
    let start = cursor.at;
    let mut line = Line::default();
    let mut unnumbered = *cursor;
    if skip_rule_number(&mut unnumbered)
        && (unnumbered.peek() == Some('|') || read_opening(&mut { unnumbered }, padded).is_some())
    {
        report.colour(unnumbered.span_from(start), Role::Skipped);
        *cursor = unnumbered;
    }
    line.opening = read_opening(cursor, padded);
    loop {
        line.span = cursor.span_from(start);
        let glued = !skip_blanks(cursor, report) && !line.items.is_empty();
        if cursor.peek().is_none_or(is_line_end) {
            return line;
        }
        match read_item(cursor, padded, line.opening.is_none() && line.items.is_empty()) {
            Ok(item) => line.items.push(Item { glued, ..item }),
            Err(error) => {
                line.fault = Some(error);
                cursor.skip_line();
            }
        }
    }
}

/// Skips spaces and comments up to the line's end, and says whether there were any.
fn skip_blanks(cursor: &mut Cursor, report: &mut Report) -> bool {
    let first = cursor.at;
    loop {
        cursor.eat_while(|c| is_space(c) && !is_line_end(c));
        if !cursor.skip_comment(report) {
            return cursor.at > first;
        }
    }
}

/// `1.`, `1)`, `(1)`, `[1]`, `1:`, a bare `1`, or a bullet.
fn skip_rule_number(cursor: &mut Cursor) -> bool {
    let found = cursor.eat_any(&["•", "◦", "▪", "\u{f0b7}", "- ", "* "]) || {
        cursor.eat_any(&["(", "["]);
        !cursor.eat_while(|c| c.is_ascii_digit()).is_empty()
            && (cursor.eat_any(&[".)", ".", ")", "]", ":"]) || cursor.peek().is_some_and(is_space))
    };
    cursor.eat_while(|c| is_space(c) && !is_line_end(c));
    found
}

/// A head and its arrow. The arrow may be on the next line, as in yacc's style.
fn read_opening(cursor: &mut Cursor, padded: bool) -> Option<(Item, Item)> {
    let mut ahead = *cursor;
    let mut head = read_item(&mut ahead, padded, false).ok().filter(|head| head.is_name() && !head.text.is_empty())?;
    ahead.skip_spaces();
    let start = ahead.at;
    ahead.eat_any(&ARROWS).then_some(())?;
    *cursor = ahead;
    if head.form == Form::Word {
        head.text = fold(&head.text);
    }
    Some((
        head,
        Item { form: Form::Mark, text: ahead.text_from(start).to_owned(), span: ahead.span_from(start), glued: false },
    ))
}

fn read_item(cursor: &mut Cursor, padded: bool, starts_line: bool) -> Result<Item, Diagnostic> {
    let start = cursor.at;
    let first = cursor.peek().unwrap_or_default();
    let (form, text) = if closing_quotes(first).is_some() {
        (Form::Quoted, read_quotation(cursor)?)
    } else if let Some(name) = read_bracketed(cursor, padded) {
        (Form::Bracketed, name)
    } else if let Some(keyword) = read_keyword(cursor, starts_line) {
        (Form::Keyword, keyword.to_owned())
    } else {
        let form = if is_word_character(first) { skip_word(cursor) } else { skip_mark(cursor) };
        (form, cursor.text_from(start).to_owned())
    };
    Ok(Item { form, text, span: cursor.span_from(start), glued: false })
}

/// `<a name>`, or `<"any name">` for one that has other characters.
fn read_bracketed(cursor: &mut Cursor, padded: bool) -> Option<String> {
    let mut ahead = *cursor;
    ahead.eat_any(&["<", "⟨", "〈", "\u{2329}", "‹"]).then_some(())?;
    let name = if ahead.peek() == Some('"') {
        read_quotation(&mut ahead).ok()?
    } else {
        let name = ahead.eat_while(|c| is_word_character(c) || is_prime(c) || matches!(c, ' ' | '\u{a0}' | '-' | '.'));
        let name = if padded { name.trim_matches(is_space) } else { name };
        (name.starts_with(is_word_character) && !name.ends_with(is_space)).then_some(())?;
        fold(&name.split_whitespace().collect::<Vec<_>>().join(" "))
    };
    (!name.is_empty() && ahead.eat_any(&[">", "⟩", "〉", "\u{232a}", "›"])).then_some(())?;
    *cursor = ahead;
    Some(name)
}

/// Inside a rule, `E%T` has the operator `%`.
fn read_keyword<'a>(cursor: &mut Cursor<'a>, starts_line: bool) -> Option<&'a str> {
    let mut ahead = *cursor;
    ahead.eat("%").then_some(())?;
    let name = ahead.eat_while(|c| c.is_ascii_alphabetic());
    (matches!(name, "prec" | "empty") || (starts_line && !name.is_empty())).then_some(())?;
    *cursor = ahead;
    Some(name)
}

fn skip_word(cursor: &mut Cursor) -> Form {
    loop {
        cursor.eat_while(is_word_character);
        let hyphenates = cursor.peek() == Some('-') && cursor.peek_second().is_some_and(is_word_character);
        if !(hyphenates || (cursor.peek().is_some_and(is_prime) && !opens_quoted_mark(cursor.rest()))) {
            return Form::Word;
        }
        cursor.bump();
    }
}

/// In `expr'+'term` the apostrophes are quotes, not primes.
fn opens_quoted_mark(text: &str) -> bool {
    let mut characters = text.chars().skip(1);
    let is_mark = |c: char| c.is_ascii_punctuation() && !matches!(c, '\'' | '|' | '`' | '_');
    text.starts_with('\'')
        && characters.next().is_some_and(is_mark)
        && characters.take(3).find(|&c| !is_mark(c)) == Some('\'')
}

fn skip_mark(cursor: &mut Cursor) -> Form {
    if cursor.eat("||") {
        return Form::Mark;
    }
    match cursor.bump() {
        Some('|' | '∣' | '│' | '¦') => return Form::Bar,
        Some(first) if is_operator(first) => {
            let starts_other = |mut ahead: Cursor| {
                ahead.eat_any(&["//", "/*"])
                    || read_bracketed(&mut ahead, false).is_some()
                    || read_keyword(&mut ahead, false).is_some()
            };
            while cursor.peek().is_some_and(is_operator) && !starts_other(*cursor) {
                cursor.bump();
            }
        }
        _ => {}
    }
    Form::Mark
}

pub(crate) fn is_operator(character: char) -> bool {
    "+-*/=<>!&^~%?:.@\\".contains(character)
}

pub(crate) fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '\u{300}'..='\u{36f}' | '\u{f065}')
}

pub(super) fn is_prime(character: char) -> bool {
    matches!(character, '\'' | '’' | '′' | '″' | '‴' | '´' | '`')
}

/// One spelling for what typesetting spells in many ways: primes, minus signs, ligatures, mathematical italics.
pub(crate) fn fold(text: &str) -> String {
    let mut folded = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '’' | '′' | '´' => folded.push('\''),
            '`' if !folded.is_empty() => folded.push('\''),
            '″' => folded.push_str("''"),
            '‴' => folded.push_str("'''"),
            '−' | '–' => folded.push('-'),
            '∗' => folded.push('*'),
            'ﬁ' => folded.push_str("fi"),
            'ﬂ' => folded.push_str("fl"),
            'ﬀ' => folded.push_str("ff"),
            'ℎ' => folded.push('h'),
            'ϵ' | 'ɛ' | '𝜀' | '𝜖' | '\u{f065}' => folded.push('ε'),
            '𝜆' => folded.push('λ'),
            '\u{1d400}'..='\u{1d6a3}' => {
                folded.extend(('A'..='Z').chain('a'..='z').nth((character as usize - 0x1d400) % 52))
            }
            _ => folded.push(character),
        }
    }
    folded
}
