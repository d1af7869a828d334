use crate::Span;
use crate::text::{is_line_end, is_space};

/// A place in a text. Positions are those of the whole source, also when only a part of it is being read.
#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a> {
    text: &'a str,
    pub(crate) at: usize,
}

impl<'a> Cursor<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self { text, at: 0 }
    }

    pub(crate) fn within(text: &'a str, span: Span) -> Self {
        Self { text: &text[..span.end], at: span.start }
    }

    pub(crate) fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub(crate) fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub(crate) fn peek_second(&self) -> Option<char> {
        self.rest().chars().nth(1)
    }

    pub(crate) fn bump(&mut self) -> Option<char> {
        self.peek().inspect(|character| self.at += character.len_utf8())
    }

    pub(crate) fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    pub(crate) fn eat_any(&mut self, prefixes: &[&str]) -> bool {
        prefixes.iter().any(|prefix| self.eat(prefix))
    }

    pub(crate) fn eat_while(&mut self, mut wanted: impl FnMut(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|character| !wanted(character)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    /// Moves past the next `end`, or else to the end of the text, and says which.
    pub(crate) fn skip_past(&mut self, end: &str) -> bool {
        let found = self.rest().find(end);
        self.at += found.map_or(self.rest().len(), |position| position + end.len());
        found.is_some()
    }

    /// Says whether there were any.
    pub(crate) fn skip_spaces(&mut self) -> bool {
        !self.eat_while(is_space).is_empty()
    }

    /// Stops before the line end.
    pub(crate) fn skip_line(&mut self) {
        self.eat_while(|character| !is_line_end(character));
    }

    pub(crate) fn span_from(&self, start: usize) -> Span {
        Span::new(start, self.at)
    }

    pub(crate) fn text_from(&self, start: usize) -> &'a str {
        &self.text[start..self.at]
    }
}

/// The marks that close a quotation opened by `character`. Word processors curl either end either way.
pub(crate) fn closing_quotes(character: char) -> Option<&'static [char]> {
    match character {
        '\'' | '‘' | '’' => Some(&['\'', '’', '‘']),
        '"' | '“' | '”' | '„' => Some(&['"', '”', '“']),
        _ => None,
    }
}

/// The writer's words for a message: on one line, and not at any length.
pub(crate) fn quoted(text: &str) -> String {
    const MOST: usize = 40;
    let shown: String = text
        .chars()
        .take(MOST)
        .map(|c| {
            if c == '`' {
                'ˋ'
            } else if c.is_control() {
                ' '
            } else {
                c
            }
        })
        .collect();
    format!("`{shown}{}`", if text.chars().nth(MOST).is_some() { "…" } else { "" })
}
