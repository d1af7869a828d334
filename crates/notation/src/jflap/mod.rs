//! JFLAP's XML files.

mod grammar;
mod machine;
mod pattern;
mod write;

use parsewalk_engine::Limit;
use roxmltree::{Document, Node};

pub(crate) use grammar::grammar_draft;
pub(crate) use machine::read_machine;
pub(crate) use pattern::pattern_tokens;
pub(crate) use write::write_machine;

use crate::cursor::{Cursor, quoted};
use crate::kind::is_xml;
use crate::text::is_space;
use crate::{Diagnostic, Kind, Span, read_grammar, read_pattern, read_sketch, write_grammar, write_pattern};

/// If the text is a JFLAP file that can be read, a note that offers to rewrite it in Parsewalk's own notation.
pub fn offer_plain_text(text: &str) -> Option<Diagnostic> {
    let plain = match is_xml(text).then(|| Kind::of(text))? {
        Kind::Pattern => write_pattern(&read_pattern(text, None).value?.regex),
        Kind::Grammar => write_grammar(&read_grammar(text).value?.grammar),
        kind => read_sketch(text, kind == Kind::Pushdown).value?.to_text(),
    };
    Some(Diagnostic::note("This is a JFLAP file.").replacing(
        "Rewrite it as plain text",
        Span::new(0, text.len()),
        plain,
    ))
}

/// Parses a file whose `<type>` must be `wanted`.
fn open<'a>(text: &'a str, wanted: &str) -> Result<File<'a>, Diagnostic> {
    let offset = text.len() - text.trim_start_matches(is_space).len();
    check_depth(text)?;
    let document = Document::parse(&text[offset..]).map_err(|error| xml_error(&error, text, offset))?;
    let file = File { document, offset };
    let Some(kind) = child(file.document.root_element(), "type") else {
        return Err(Diagnostic::error("This XML is not a JFLAP file: expected `<structure>` with a `<type>`.")
            .at(Span::new(offset, offset)));
    };
    let found = kind.text().unwrap_or_default().trim();
    if found == wanted {
        return Ok(file);
    }
    let message = match found {
        "fa" | "pda" | "grammar" | "re" => {
            format!("This JFLAP file holds {}, not {}.", describe(found), describe(wanted))
        }
        _ => format!(
            "This JFLAP file holds {}. Only finite and pushdown automata, grammars and regular expressions can be read.",
            describe(found)
        ),
    };
    Err(Diagnostic::error(message).at(file.span(kind)))
}

struct File<'a> {
    document: Document<'a>,
    /// XML allows nothing before its declaration, but pasted text often has a blank line there.
    offset: usize,
}

impl File<'_> {
    fn span(&self, node: Node) -> Span {
        Span::new(self.offset + node.range().start, self.offset + node.range().end)
    }

    fn elements(&self, name: &'static str) -> impl Iterator<Item = Node<'_, '_>> {
        self.document.descendants().filter(move |node| node.has_tag_name(name))
    }
}

fn child<'a, 'b>(node: Node<'a, 'b>, name: &str) -> Option<Node<'a, 'b>> {
    node.children().find(|child| child.has_tag_name(name))
}

/// The text of a child. One that is missing, or holds `λ`, is empty.
fn symbols_in<'a>(node: Node<'a, '_>, name: &str) -> &'a str {
    let text = child(node, name).and_then(|child| child.text()).unwrap_or_default();
    // A lone space is a symbol; other white space is the file's layout.
    let text = if text == " " { text } else { text.trim_matches(is_space) };
    if matches!(text, "λ" | "ε" | "ϵ") { "" } else { text }
}

fn describe(kind: &str) -> String {
    match kind {
        "fa" => "a finite automaton".into(),
        "pda" => "a pushdown automaton".into(),
        "grammar" => "a grammar".into(),
        "re" => "a regular expression".into(),
        "turing" | "turingbb" => "a Turing machine".into(),
        "mealy" => "a Mealy machine".into(),
        "moore" => "a Moore machine".into(),
        "lsystem" => "an L-system".into(),
        other => format!("the type {}", quoted(other)),
    }
}

/// The XML library recurses on elements and compares attributes pair by pair, so both are bounded first.
fn check_depth(text: &str) -> Result<(), Diagnostic> {
    const ATTRIBUTES: Limit = Limit::new(100, "attributes on one XML element");
    let mut cursor = Cursor::new(text);
    let mut depth = 0_usize;
    while cursor.skip_past("<") {
        let bracket = cursor.span_from(cursor.at - 1);
        if let Some((_, end)) =
            [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>")].iter().find(|(start, _)| cursor.eat(start))
        {
            cursor.skip_past(end);
        } else if cursor.eat("/") {
            depth = depth.saturating_sub(1);
        } else {
            let mut attributes = 0;
            cursor.eat_while(|c| !matches!(c, '"' | '\'' | '>'));
            while let Some(quote @ ('"' | '\'')) = cursor.bump() {
                attributes += 1;
                cursor.skip_past(&quote.to_string());
                cursor.eat_while(|c| !matches!(c, '"' | '\'' | '>'));
            }
            depth += usize::from(!cursor.text_from(bracket.start).ends_with("/>"));
            Limit::NESTING
                .check(depth)
                .and(ATTRIBUTES.check(attributes))
                .map_err(|limit| Diagnostic::from(limit).at(bracket))?;
        }
    }
    Ok(())
}

fn xml_error(error: &roxmltree::Error, text: &str, offset: usize) -> Diagnostic {
    let message = match error {
        roxmltree::Error::DtdDetected => {
            "This file has a `<!DOCTYPE>`. XML entities can expand past any limit, so they are refused; JFLAP writes none.".into()
        }
        roxmltree::Error::UnclosedRootNode | roxmltree::Error::UnexpectedEndOfStream => {
            return Diagnostic::error("This JFLAP file is cut short: expected `</structure>`.").at(Span::new(text.len(), text.len()));
        }
        _ => format!("This JFLAP file is not well-formed XML: {error}."),
    };
    let position = error.pos();
    let mut cursor = Cursor::within(text, Span::new(offset, text.len()));
    for _ in 1..position.row {
        cursor.skip_past("\n");
    }
    for _ in 1..position.col {
        cursor.bump();
    }
    Diagnostic::error(message).at(cursor.span_from(cursor.at))
}
