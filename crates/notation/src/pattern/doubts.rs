//! Remarks on characters that are matched as they stand, though books use them as notation.

use parsewalk_engine::regular::Node;
use rustc_hash::FxHashSet;

use super::{Piece, Token};
use crate::cursor::quoted;
use crate::reading::Report;
use crate::text::is_space;
use crate::{Diagnostic, Span};

pub(super) fn question_literals(text: &str, tokens: &[Token], report: &mut Report) {
    let is_bare = |token: &Token| {
        matches!(token.piece, Piece::Leaf(Node::Set(_))) && text[token.span.range()].chars().nth(1).is_none()
    };
    let is_spaced = |span: Span| text[..span.start].ends_with(is_space) && text[span.end..].starts_with(is_space);
    let letters = tokens.iter().filter(|token| is_bare(token)).map(|token| token.span);
    let words = tokens.split(|token| !is_bare(token)).filter(|run| run.len() > 1);
    let mut seen = FxHashSet::default();
    for span in letters.chain(words.map(|run| run[0].span.to(run[run.len() - 1].span))) {
        let written = &text[span.range()];
        let (meaning, instead) = match written {
            "∈" | "Є" | "є" | "Ɛ" | "eps" | "epsilon" | "lambda" => ("the empty string", "ε"),
            "Ø" | "⌀" => ("the empty language", "∅"),
            "·" | "⋅" | "∙" | "•" | "∘" | "◦" => ("concatenation, which needs no sign", ""),
            "U" if is_spaced(span) => ("union", "|"),
            "Σ" | "∑" => ("any character of an alphabet", "."),
            "²" => ("a power", "{2}"),
            "³" => ("a power", "{3}"),
            _ => continue,
        };
        if seen.insert(written) {
            let warning =
                Diagnostic::warning(format!("{} is matched as it stands, not read as {meaning}.", quoted(written)));
            let label = if instead.is_empty() { "Remove it".to_owned() } else { format!("Write {instead}") };
            report.add(warning.at(span).replacing(label, span, instead));
        }
    }
}

/// In `0|1|...|9` the dots are a book's "and so on".
pub(crate) fn question_ellipsis(text: &str, tokens: &[Token], report: &mut Report) {
    let is_union = |token: &Token| matches!(token.piece, Piece::Bar | Piece::UnionPlus | Piece::UnsettledPlus);
    let parts: Vec<Option<Span>> =
        tokens.split(is_union).map(|part| Some(part.first()?.span.to(part.last()?.span))).collect();
    for neighbours in parts.windows(3) {
        let &[Some(before), Some(dots), Some(after)] = neighbours else { continue };
        let written = &text[dots.range()];
        if !matches!(written, "..." | ". . ." | "…" | "⋯") {
            continue;
        }
        let warning =
            Diagnostic::warning(format!("{} matches characters here; it does not mean “and so on”.", quoted(written)));
        let low = text[before.range()].chars().rfind(char::is_ascii_alphanumeric);
        let high = text[after.range()].chars().find(char::is_ascii_alphanumeric);
        report.add(match low.zip(high).filter(|(low, high)| low < high) {
            Some((low, high)) => {
                warning.at(dots).replacing(format!("Write [{low}-{high}]"), dots, format!("[{low}-{high}]"))
            }
            None => warning.at(dots),
        });
    }
}
