use crate::pattern::read_escape;
use crate::reading::Report;
use crate::text::{is_line_end, is_space};
use crate::{Diagnostic, Role, Span};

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

    /// Skips one comment in the style of C, and says whether there was one.
    pub(crate) fn skip_comment(&mut self, report: &mut Report) -> bool {
        let start = self.at;
        if self.eat("//") {
            self.skip_line();
        } else if self.eat("/*") && !self.skip_past("*/") {
            report.error(Span::new(start, start + 2), "This comment is not closed: expected `*/`.");
        }
        report.colour(self.span_from(start), Role::Skipped);
        self.at > start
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

/// Reads a name in quotes. Only `\\`, a quote and `\u{…}` are escapes, so the name `'\n'` stays as it is written.
pub(crate) fn read_quotation(cursor: &mut Cursor) -> Result<String, Diagnostic> {
    let start = cursor.at;
    let opening = cursor.bump().unwrap_or('"');
    let mark = cursor.span_from(start);
    let closers = closing_quotes(opening).unwrap_or_default();
    if cursor.eat(&format!("{opening}{opening}")) {
        return Ok(opening.into());
    }
    let mut name = String::new();
    while let Some(character) = cursor.peek().filter(|&c| !is_line_end(c)) {
        cursor.bump();
        let is_lone_backslash = name.is_empty() && cursor.peek_second().is_none_or(is_space);
        match (character, cursor.peek()) {
            _ if closers.contains(&character) => return Ok(name),
            ('\\', Some(next)) if next == '\\' || (closing_quotes(next).is_some() && !is_lone_backslash) => {
                name.extend(cursor.bump())
            }
            ('\\', _) if cursor.rest().starts_with("u{") => {
                let escape = cursor.at - 1;
                name.extend(read_escape(cursor).map_err(|error| error.at(cursor.span_from(escape)))?.as_single());
            }
            _ => name.push(character),
        }
    }
    Err(Diagnostic::error(format!("This quotation is not closed: expected a second `{opening}` on the line.")).at(mark))
}

/// A name in quotes, as [`read_quotation`] reads it.
pub(crate) fn write_quotation(name: &str, mark: char) -> String {
    let closers = closing_quotes(mark).unwrap_or_default();
    let mut written = String::from(mark);
    for (position, character) in name.char_indices() {
        let is_plain_escape = name[position..].starts_with("\\n") || name[position..].starts_with("\\t");
        match character {
            '\\' if !is_plain_escape => written.push_str("\\\\"),
            _ if closers.contains(&character) && position > 0 => written.extend(['\\', character]),
            _ if closers.contains(&character)
                || (character != ' ' && (character.is_control() || is_space(character))) =>
            {
                written.push_str(&format!("\\u{{{:x}}}", u32::from(character)));
            }
            _ => written.push(character),
        }
    }
    written.push(mark);
    written
}

/// In single quotes, unless it has one.
pub(crate) fn in_quotes(name: &str) -> String {
    write_quotation(name, if name.contains(['\'', '‘', '’']) { '"' } else { '\'' })
}

/// Whether text that starts with `#` reads as a remark in words, rather than as the symbol `#` and more symbols.
pub(crate) fn is_remark(text: &str) -> bool {
    let is_word = |word: &str| word.chars().skip(1).take(2).filter(|c| c.is_lowercase()).count() == 2;
    text.strip_prefix('#').is_some_and(|rest| rest[..rest.floor_char_boundary(40)].split(is_space).any(is_word))
}
