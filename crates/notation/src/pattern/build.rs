//! Joins a pattern's tokens into an expression, with an explicit stack of open groups.

use parsewalk_engine::Limit;
use parsewalk_engine::regular::{CharSet, Node, NodeId, Regex};

use super::{Piece, Token};
use crate::reading::Report;
use crate::{Diagnostic, Span};

/// Several token rules are built into one of these, so that they share their definitions.
#[derive(Default)]
pub(crate) struct Builder {
    pub(crate) regex: Regex,
    pub(crate) spans: Vec<Span>,
    /// For each node, a lower bound on the states that it needs once counts and definitions are spelled out.
    sizes: Vec<usize>,
}

#[derive(Clone, Copy)]
struct Operand {
    node: NodeId,
    /// With its brackets, unlike the node's own span.
    span: Span,
    anchors: Anchors,
}

/// A pattern always matches the whole word, so an anchor at an end changes nothing. Any other is refused.
#[derive(Clone, Copy, Default)]
struct Anchors {
    start: Option<Span>,
    end: Option<Span>,
}

impl Anchors {
    fn or(self, other: Self) -> Self {
        Self { start: self.start.or(other.start), end: self.end.or(other.end) }
    }
}

#[derive(Default)]
struct Group {
    opening: Span,
    /// The union of the alternatives that are finished.
    alternatives: Option<Operand>,
    /// This alternative, but for its last operand, which a postfix may still claim.
    sequence: Option<Operand>,
    last: Option<Operand>,
    /// Those written in this alternative itself.
    anchors: Anchors,
}

impl Builder {
    /// Adds an expression and gives its root. Every definition that it uses is already in `definitions`.
    pub(crate) fn build(
        &mut self,
        tokens: &[Token],
        definitions: &[Option<NodeId>],
        report: &mut Report,
    ) -> Option<NodeId> {
        let mut group = Group::default();
        let mut enclosing: Vec<Group> = Vec::new();
        for (position, Token { piece, span }) in tokens.iter().enumerate() {
            let span = *span;
            let previous = position.checked_sub(1).map(|before| &tokens[before].piece);
            let operand = match piece {
                Piece::Leaf(node) => self.operand(node.clone(), span),
                Piece::Text(characters) => self.text(characters, span),
                Piece::Definition(index) => Operand { node: definitions[*index]?, span, anchors: Anchors::default() },
                Piece::Open => {
                    enclosing.push(std::mem::replace(&mut group, Group { opening: span, ..Group::default() }));
                    report.accept(
                        Limit::NESTING.check(enclosing.len()).map_err(|limit| Diagnostic::from(limit).at(span)),
                    )?;
                    continue;
                }
                Piece::Close => {
                    let Some(outer) = enclosing.pop() else {
                        report.add(Diagnostic::error("This `)` closes nothing.").at(span).replacing(
                            "Remove it",
                            span,
                            "",
                        ));
                        continue;
                    };
                    let mut inner = std::mem::replace(&mut group, outer);
                    Operand { span: inner.opening.to(span), ..self.end_alternative(&mut inner, span.start, report) }
                }
                Piece::Bar | Piece::UnionPlus => {
                    let next = tokens.get(position + 1).map(|next| &next.piece);
                    check_union(piece, span, previous, next, report);
                    self.end_alternative(&mut group, span.start, report);
                    continue;
                }
                Piece::StartAnchor => {
                    misplaced(group.last.map(|_| span), report);
                    group.anchors.start = Some(span);
                    continue;
                }
                Piece::EndAnchor => {
                    group.anchors.end = Some(span);
                    continue;
                }
                _ => {
                    self.postfix(&mut group, piece, span, previous, report);
                    continue;
                }
            };
            self.append(&mut group, operand, report);
        }
        let end = tokens.last()?.span.end;
        if !enclosing.is_empty() {
            let error = Diagnostic::error("This `(` is not closed: expected `)`.").at(group.opening);
            report.add(error.replacing("Close it at the end", Span::new(end, end), ")".repeat(enclosing.len())));
        }
        let whole = self.end_alternative(&mut group, end, report);
        if let Err(limit) = Limit::STATES.check(self.sizes[whole.node.index()]) {
            report.add(Diagnostic::from(limit).at(whole.span));
            return None;
        }
        Some(whole.node)
    }

    /// No more than the states of a node's automaton.
    pub(crate) fn size(&self, node: NodeId) -> usize {
        self.sizes[node.index()]
    }

    fn operand(&mut self, node: Node, span: Span) -> Operand {
        let parts = node.children().map(|child| self.sizes[child.index()]).fold(0, usize::saturating_add);
        self.sizes.push(match node {
            Node::Concat(..) => parts,
            Node::Repeat { min, max, .. } => parts.saturating_mul(max.unwrap_or(min.max(1)) as usize).max(1),
            _ => parts.saturating_add(1),
        });
        self.spans.push(span);
        Operand { node: self.regex.push(node), span, anchors: Anchors::default() }
    }

    fn join(&mut self, left: Option<Operand>, right: Operand, operator: fn(NodeId, NodeId) -> Node) -> Operand {
        let Some(left) = left else { return right };
        let joined = self.operand(operator(left.node, right.node), left.span.to(right.span));
        Operand { anchors: left.anchors.or(right.anchors), ..joined }
    }

    fn text(&mut self, characters: &[(CharSet, Span)], span: Span) -> Operand {
        let mut text = None;
        for (set, span) in characters {
            let character = self.operand(Node::Set(set.clone()), *span);
            text = Some(self.join(text, character, Node::Concat));
        }
        Operand { span, ..text.unwrap_or_else(|| self.operand(Node::Epsilon, span)) }
    }

    fn append(&mut self, group: &mut Group, operand: Operand, report: &mut Report) {
        misplaced(group.anchors.end.take(), report);
        if let Some(last) = group.last.replace(operand) {
            misplaced(last.anchors.end.or(operand.anchors.start), report);
            group.sequence = Some(self.join(group.sequence, last, Node::Concat));
        }
    }

    fn postfix(&mut self, group: &mut Group, piece: &Piece, span: Span, previous: Option<&Piece>, report: &mut Report) {
        let Some(Operand { node: inner, span: inner_span, anchors }) =
            group.last.filter(|_| previous.is_some_and(Piece::ends_operand))
        else {
            let error = Diagnostic::error("There is nothing before this operator for it to repeat.").at(span);
            return report.add(error.replacing("Match the character itself", Span::new(span.start, span.start), "\\"));
        };
        if *piece != Piece::Question {
            misplaced(anchors.start.or(anchors.end), report);
        } else if matches!(previous, Some(Piece::Plus | Piece::Count(1.., _))) {
            let warning = Diagnostic::warning("This `?` makes the repetition optional. Here it does not mean “lazy”.");
            report.add(warning.at(span).replacing("Remove it", span, ""));
        }
        let node = match *piece {
            Piece::Star => Node::Star(inner),
            Piece::Question => Node::Optional(inner),
            Piece::Count(min, max) => Node::Repeat { inner, min, max },
            _ => Node::Plus(inner),
        };
        group.last = Some(Operand { anchors, ..self.operand(node, inner_span.to(span)) });
    }

    fn end_alternative(&mut self, group: &mut Group, end: usize, report: &mut Report) -> Operand {
        let last = group.last.take().unwrap_or_else(|| self.operand(Node::Epsilon, Span::new(end, end)));
        let mut alternative = self.join(group.sequence.take(), last, Node::Concat);
        let written = std::mem::take(&mut group.anchors);
        misplaced(written.end.filter(|anchor| written.start.is_some_and(|start| start.start > anchor.start)), report);
        alternative.anchors = alternative.anchors.or(written);
        *group.alternatives.insert(self.join(group.alternatives, alternative, Node::Union))
    }
}

fn check_union(operator: &Piece, span: Span, previous: Option<&Piece>, next: Option<&Piece>, report: &mut Report) {
    let nothing_before = matches!(previous, None | Some(Piece::Open | Piece::Bar | Piece::UnionPlus));
    if !nothing_before && !matches!(next, None | Some(Piece::Close)) {
        return;
    }
    if *operator == Piece::UnionPlus {
        return report.error(span, "As union, `+` needs an operand on each side.");
    }
    let gap = if nothing_before { span.start } else { span.end };
    report.add(Diagnostic::warning("An empty alternative is read as `ε`.").at(span).replacing(
        "Write the ε",
        Span::new(gap, gap),
        "ε",
    ));
}

fn misplaced(anchor: Option<Span>, report: &mut Report) {
    if let Some(span) = anchor {
        let error =
            Diagnostic::error("The anchors `^` and `$` belong at the ends of a pattern. For a power, write `a{3}`.");
        report.add(error.at(span).replacing("Match the character itself", Span::new(span.start, span.start), "\\"));
    }
}
