use parsewalk_engine::regular::{CharSet, Node};

use super::open;
use crate::pattern::{Piece, Token};
use crate::reading::Report;
use crate::text::is_space;
use crate::{Role, Span};

/// In JFLAP `+` is union and `!` is ε; but for `*` and brackets, every other character stands for itself.
pub(crate) fn pattern_tokens(text: &str, report: &mut Report) -> Option<Vec<Token>> {
    let file = report.accept(open(text, "re"))?;
    let Some(content) = file.elements("expression").next().and_then(|element| element.first_child()) else {
        return Some(Vec::new());
    };
    let (expression, whole) = (content.text().unwrap_or_default(), file.span(content));
    report.colour(whole, Role::Terminal);
    let is_verbatim = text[whole.range()] == *expression;
    let token = |(offset, character): (usize, char)| Token {
        piece: match character {
            '+' => Piece::UnionPlus,
            '*' => Piece::Star,
            '(' => Piece::Open,
            ')' => Piece::Close,
            '!' | 'λ' | 'ε' => Piece::Leaf(Node::Epsilon),
            '∅' | 'ø' => Piece::Leaf(Node::Nothing),
            _ => Piece::Leaf(Node::Set(CharSet::single(character))),
        },
        span: if is_verbatim {
            Span::new(whole.start + offset, whole.start + offset + character.len_utf8())
        } else {
            whole
        },
    };
    Some(expression.char_indices().filter(|&(_, character)| !is_space(character)).map(token).collect())
}
