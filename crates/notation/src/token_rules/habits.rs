//! Remarks on habits from flex, ANTLR and programming languages, whose signs are plain characters here.

use parsewalk_engine::regular::Node;

use crate::cursor::quoted;
use crate::pattern::{Piece, Token};
use crate::reading::Report;
use crate::{Diagnostic, Span};

/// Makes at most one remark on a rule. `is_last` says that it may be meant to catch all that is left.
pub(super) fn question(text: &str, tokens: &[Token], is_last: bool, report: &mut Report) {
    let written = |token: &Token| &text[token.span.range()];
    let wrapping = || {
        let [first, .., last] = tokens else { return None };
        match (written(first), written(last)) {
            (_, ";") => Some(
                Diagnostic::warning(
                    "This `;` is part of the pattern. A rule is only a pattern, with no action and no end mark.",
                )
                .at(last.span)
                .replacing("Remove it", last.span, ""),
            ),
            ("/", "/") if tokens.len() > 3 => {
                Some(Diagnostic::warning("These slashes are part of the pattern.").at(first.span.to(last.span)))
            }
            _ => None,
        }
    };
    let quoted_class = || {
        let has_class = |inside: &str| {
            inside.contains("\\d") || ["0-9]", "a-z]", "A-Z]"].iter().any(|range| inside.contains(range))
        };
        let token = tokens.iter().find(|token| matches!(token.piece, Piece::Text(_)) && has_class(written(token)))?;
        Some(Diagnostic::warning("Text in quotes matches only itself, so this is no class.").at(token.span))
    };
    let range = || {
        tokens.windows(3).find_map(|three| {
            let [low, '-', high] = [0, 1, 2].map(|at| written(&three[at]).parse().unwrap_or(' ')) else { return None };
            let (span, class) = (three[0].span.to(three[2].span), format!("[{low}-{high}]"));
            let warning =
                Diagnostic::warning("Outside square brackets this is three characters, not a range.").at(span);
            let ends_word = text[..span.start].ends_with(char::is_alphanumeric);
            (!ends_word && low.is_ascii_alphanumeric() && high.is_ascii_alphanumeric() && low < high)
                .then(|| warning.replacing(format!("Write {class}"), span, class))
        })
    };
    let dot = || {
        let is_repeated =
            |at: usize| tokens.get(at + 1).is_some_and(|next| matches!(next.piece, Piece::Star | Piece::Plus));
        let is_escaped = |at: usize| at > 0 && written(&tokens[at - 1]).contains('\\');
        let at = (0..tokens.len()).find(|&at| written(&tokens[at]) == "." && !is_repeated(at) && !is_escaped(at))?;
        let note = Diagnostic::note("This `.` matches any character.").at(tokens[at].span);
        (!is_last || tokens.len() > 1).then(|| note.replacing("Match only a dot", tokens[at].span, "\".\""))
    };
    if let Some(remark) = wrapping().or_else(quoted_class).or_else(range).or_else(dot) {
        report.add(remark);
    }
}

/// Where nothing is defined, a word that is repeated or stands beside another is still more likely a name.
pub(super) fn question_words(text: &str, tokens: &[Token], report: &mut Report) {
    let is_letter = |token: &Token| {
        matches!(token.piece, Piece::Leaf(Node::Set(_)))
            && text[token.span.range()].parse().is_ok_and(char::is_alphabetic)
    };
    let runs: Vec<&[Token]> = tokens
        .chunk_by(|left, right| is_letter(left) && is_letter(right) && left.span.end == right.span.start)
        .collect();
    let is_word = |run: &[Token]| run.len() > 1;
    let is_doubtful = |pair: &&[&[Token]]| {
        let is_repeated = matches!(pair[1][0].piece, Piece::Star | Piece::Plus) && pair[0].len() > 4;
        is_word(pair[0]) && (is_word(pair[1]) || is_repeated)
    };
    if let Some(&[word, _]) = runs.windows(2).find(is_doubtful) {
        let span = Span::new(word[0].span.start, word[word.len() - 1].span.end);
        let name = quoted(&text[span.range()]);
        report.warn(
            span,
            format!("{name} has no definition, so it is read as its letters. Spaces do not count; a choice needs `|`."),
        );
    }
}
