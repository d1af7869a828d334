//! Regular expressions.

mod build;
mod class;
mod doubts;
mod lex;
mod write;

use parsewalk_engine::regular::Regex;

pub(crate) use build::Builder;
pub(crate) use class::{read_class, read_escape};
pub(crate) use doubts::question_ellipsis;
pub(crate) use lex::{Dialect, Piece, Token, tokenize};
pub use write::{charset_label, write_pattern};
pub(crate) use write::{visible, write_class};

use crate::cursor::Cursor;
use crate::kind::is_xml;
use crate::reading::Report;
use crate::text::is_space;
use crate::{Diagnostic, Edit, Reading, Role, Span, jflap};

/// What a `+` means where nothing around it settles that.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Plus {
    /// `a+b` is `a` or `b`.
    Union,
    /// `a+` is one `a` or more.
    Repeat,
}

impl Plus {
    /// Its name in links and on the command line.
    pub fn key(self) -> &'static str {
        match self {
            Self::Union => "union",
            Self::Repeat => "repeat",
        }
    }

    /// The meaning with this [`key`](Self::key).
    pub fn from_key(key: &str) -> Option<Self> {
        [Self::Union, Self::Repeat].into_iter().find(|plus| plus.key() == key)
    }
}

/// A regular expression with its place in the text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PatternText {
    pub regex: Regex,
    /// Indexed by `NodeId`.
    pub spans: Vec<Span>,
    /// The meaning that was taken.
    pub plus: Plus,
}

/// Reads a pattern, or a JFLAP file that holds one. Without `plus`, the pattern itself suggests the meaning.
///
/// ```
/// use parsewalk_notation::{Plus, read_pattern, write_pattern};
///
/// let pattern = read_pattern("(0+1)*1", None).value.unwrap();
/// assert_eq!((write_pattern(&pattern.regex).as_str(), pattern.plus), ("(0|1)*1", Plus::Union));
/// ```
pub fn read_pattern(text: &str, plus: Option<Plus>) -> Reading<PatternText> {
    Report::run(text, |report| {
        let (tokens, plus) = if is_xml(text) {
            (jflap::pattern_tokens(text, report)?, Plus::Union)
        } else {
            let body = Span::new(skip_comments(text, report), text.len());
            let mut tokens = tokenize(Cursor::within(text, body), Dialect::Pattern, report);
            doubts::question_literals(text, &tokens, report);
            question_ellipsis(text, &tokens, report);
            let plus = choose_plus(text, body, &tokens, plus, report);
            settle_plus(&mut tokens, plus, report);
            (tokens, plus)
        };
        if tokens.is_empty() && !report.has_errors() {
            report.error(
                Span::default(),
                "There is no pattern yet. Type one such as `(a|b)*abb`, or `ε` for the empty string.",
            );
        }
        let mut builder = Builder::default();
        builder.build(&tokens, &[], report)?;
        Some(PatternText { regex: builder.regex, spans: builder.spans, plus })
    })
}

/// Passes over comment lines above the pattern. On the last line, `#` and `//` are the pattern itself.
fn skip_comments(text: &str, report: &mut Report) -> usize {
    let mut cursor = Cursor::new(text);
    loop {
        cursor.skip_spaces();
        let start = cursor.at;
        if !cursor.eat_any(&["#", "//"]) {
            return start;
        }
        cursor.skip_line();
        if cursor.rest().chars().all(is_space) {
            return start;
        }
        report.colour(cursor.span_from(start), Role::Skipped);
    }
}

fn choose_plus(text: &str, body: Span, tokens: &[Token], asked: Option<Plus>, report: &mut Report) -> Plus {
    let open: Vec<usize> = (0..tokens.len()).filter(|&at| tokens[at].piece == Piece::UnsettledPlus).collect();
    let is_between_operands = |at: usize| {
        at > 0
            && tokens[at - 1].piece.ends_operand()
            && tokens.get(at + 1).is_some_and(|next| next.piece.starts_operand())
    };
    let not_union = open.iter().copied().find(|&at| !is_between_operands(at));
    let is_textbook = !text[body.range()].contains(['|', '?', '[', '\\', '{']);
    let plus = asked.unwrap_or(if is_textbook && not_union.is_none() { Plus::Union } else { Plus::Repeat });
    let offer = |diagnostic: Diagnostic| {
        let (label, other) = match plus {
            Plus::Union => ("Read + as repetition", Plus::Repeat),
            Plus::Repeat => ("Read + as union", Plus::Union),
        };
        diagnostic.with_fix(label, Edit::Set { key: "plus".into(), value: other.key().into() })
    };
    match (open.first(), not_union, plus) {
        (_, Some(at), Plus::Union) => {
            report.add(offer(Diagnostic::error("As union, `+` needs an operand on each side.").at(tokens[at].span)));
            return Plus::Repeat;
        }
        (Some(&at), None, _) => {
            let meaning = if plus == Plus::Union { "union: one side or the other" } else { "repetition: once or more" };
            report.add(offer(Diagnostic::note(format!("`+` is read as {meaning}.")).at(tokens[at].span)));
        }
        (_, Some(_), _) if is_textbook && asked.is_none() => {
            let between = open.iter().filter(|&&at| is_between_operands(at)).map(|&at| tokens[at].span);
            report_mixed_plus(text, &between.collect::<Vec<_>>(), report);
        }
        _ => {}
    }
    plus
}

/// In `(a+b)+` one `+` must be repetition, so all are, though those `between` operands may have meant union.
fn report_mixed_plus(text: &str, between: &[Span], report: &mut Report) {
    let (Some(&first), Some(&last)) = (between.first(), between.last()) else { return };
    let gaps = between.windows(2).map(|pair| format!("{}|", &text[pair[0].end..pair[1].start]));
    let note = Diagnostic::note("`+` is read as repetition everywhere, since in one place it cannot be union.");
    let unions = format!("|{}", gaps.collect::<String>());
    report.add(note.at(first).replacing("Make it union between operands", first.to(last), unions));
}

pub(crate) fn settle_plus(tokens: &mut [Token], plus: Plus, report: &mut Report) {
    // In `'*'+'/'` it looks like repetition, which no setting can make it.
    let is_attached = |pair: &&[Token]| pair[1].piece == Piece::UnionPlus && pair[0].span.end == pair[1].span.start;
    if let Some([_, Token { span, .. }]) = tokens.windows(2).find(is_attached) {
        let note = Diagnostic::note("Between two quoted texts, `+` is read as union: one side or the other.");
        report.add(note.at(*span).replacing("Repeat the first instead", *span, "⁺"));
    }
    for token in tokens.iter_mut().filter(|token| token.piece == Piece::UnsettledPlus) {
        token.piece = if plus == Plus::Union { Piece::UnionPlus } else { Piece::Plus };
    }
}
