//! Finds the commas and arrows of a line. Brackets are not paired, since `(` is a likely symbol of a machine.

use crate::Span;
use crate::cursor::{Cursor, closing_quotes, read_quotation};
use crate::text::is_space;

/// A part of a line, without the spaces around it.
#[derive(Clone, Copy)]
pub(super) struct Field<'a> {
    source: &'a str,
    pub(super) span: Span,
}

impl<'a> Field<'a> {
    pub(super) fn new(source: &'a str, span: Span) -> Self {
        let text = &source[span.range()];
        let start = span.end - text.trim_start_matches(is_space).len();
        Self { source, span: Span::new(start, start + text.trim_matches(is_space).len()) }
    }

    pub(super) fn whole(source: &'a str) -> Self {
        Self::new(source, Span::new(0, source.len()))
    }

    pub(super) fn text(self) -> &'a str {
        &self.source[self.span.range()]
    }

    pub(super) fn is_empty(self) -> bool {
        self.span.start == self.span.end
    }

    pub(super) fn cursor(self) -> Cursor<'a> {
        Cursor::within(self.source, self.span)
    }

    pub(super) fn without_prefix(self, prefix: &str) -> Option<Self> {
        self.text()
            .starts_with(prefix)
            .then(|| Self::new(self.source, Span::new(self.span.start + prefix.len(), self.span.end)))
    }

    pub(super) fn without_suffix(self, suffix: &str) -> Option<Self> {
        self.text()
            .ends_with(suffix)
            .then(|| Self::new(self.source, Span::new(self.span.start, self.span.end - suffix.len())))
    }

    /// What is inside `{ }`, or else all of it.
    pub(super) fn unbraced(self) -> Self {
        self.without_prefix("{").and_then(|rest| rest.without_suffix("}")).unwrap_or(self)
    }

    /// The parts before and after the first separator that is not in quotes or in a class.
    pub(super) fn split_once(self, separators: &[&str]) -> Option<(Self, Self)> {
        self.split_where(|cursor| cursor.eat_any(separators))
    }

    /// `separator` moves the cursor past a separator, if there is one.
    pub(super) fn split_where(self, separator: impl Fn(&mut Cursor) -> bool) -> Option<(Self, Self)> {
        let mut cursor = self.cursor();
        let mut starts_word = true;
        loop {
            let (start, mut after) = (cursor.at, cursor);
            if separator(&mut after) {
                return Some((
                    Self::new(self.source, Span::new(self.span.start, start)),
                    Self::new(self.source, Span::new(after.at, self.span.end)),
                ));
            }
            starts_word = if starts_word && skip_enclosed(&mut cursor) {
                cursor.peek() == Some('[')
            } else {
                cursor.bump().map(|c| is_space(c) || "({,|>→".contains(c))?
            };
        }
    }

    pub(super) fn split(self, separator: &str) -> Vec<Self> {
        self.split_all(|cursor| cursor.eat(separator))
    }

    /// The parts between spaces and commas.
    pub(super) fn words(self) -> Vec<Self> {
        let parts = self.split_all(|cursor| cursor.eat(",") || cursor.skip_spaces());
        parts.into_iter().filter(|part| !part.is_empty()).collect()
    }

    pub(super) fn split_all(self, separator: impl Fn(&mut Cursor) -> bool) -> Vec<Self> {
        let (mut parts, mut rest) = (Vec::new(), self);
        while let Some((part, after)) = rest.split_where(&separator) {
            parts.push(part);
            rest = after;
        }
        parts.push(rest);
        parts
    }

    /// The text inside, if the whole is one quotation.
    pub(super) fn quotation(self) -> Option<String> {
        let mut cursor = self.cursor();
        cursor.peek().and_then(closing_quotes)?;
        read_quotation(&mut cursor).ok().filter(|_| cursor.peek().is_none())
    }
}

/// Skips a quotation or a class such as `[a-z]`. A `[` before a comma or a space is a symbol.
pub(super) fn skip_enclosed(cursor: &mut Cursor) -> bool {
    /// Looking no further keeps a line of unclosed brackets from taking quadratic time.
    const LONGEST: usize = 600;
    let rest = cursor.rest();
    let mut ahead = Cursor::new(&rest[..rest.floor_char_boundary(LONGEST)]);
    let is_closed = match (ahead.peek(), ahead.peek_second()) {
        (Some('['), Some(second)) if !is_space(second) && !matches!(second, ',' | '[' | ']') => {
            let mut is_escaped = false;
            ahead.eat_while(|c| {
                let goes_on = is_escaped || !(c == ']' || c == '→');
                is_escaped = !is_escaped && c == '\\';
                goes_on
            });
            let inside = ahead.text_from(0);
            !inside.contains(", ") && !inside.contains("->") && ahead.eat("]")
        }
        (Some(first), _) => closing_quotes(first).is_some() && read_quotation(&mut ahead).is_ok(),
        _ => false,
    };
    cursor.at += if is_closed { ahead.at } else { 0 };
    is_closed
}
