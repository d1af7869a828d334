//! Regular expressions that simplify themselves as they are built. Equal terms are stored once, so `==` is cheap.

use std::collections::BTreeSet;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{CharSet, Node, NodeId, Regex};
use crate::index::index_type;

index_type! {
    /// An expression among some [`Terms`].
    Term
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Shape {
    Set(CharSet),
    /// Of none, it is ε.
    Sequence(Vec<Term>),
    /// Of two or more. ε, if it is among them, is last.
    Choice(Vec<Term>),
    Star(Term),
    Plus(Term),
}

/// The expressions that state elimination has made.
#[derive(Clone, Debug)]
pub struct Terms {
    shapes: IndexSet<Shape, FxBuildHasher>,
    facts: Vec<Facts>,
    /// The parts of all terms together, as a measure of work and memory.
    pub(super) stored: usize,
}

#[derive(Clone, Copy, Debug)]
struct Facts {
    size: usize,
    depth: usize,
    nullable: bool,
}

/// Common factors are taken out only this deep, so that nothing recurses on the user's depth.
const FACTORING_DEPTH: usize = 4;

impl Terms {
    pub(super) const EPSILON: Term = Term::new(0);

    pub(super) fn new() -> Self {
        let mut terms = Self { shapes: IndexSet::default(), facts: Vec::new(), stored: 0 };
        terms.intern(Shape::Sequence(Vec::new()));
        terms
    }

    /// The number of operands and operators when it is written out.
    pub fn size(&self, term: Term) -> usize {
        self.facts[term.index()].size
    }

    /// No fewer than the brackets that nest when it is written out.
    pub(super) fn depth(&self, term: Term) -> usize {
        self.facts[term.index()].depth
    }

    /// The term as an expression of its own.
    pub fn regex(&self, term: Term) -> Regex {
        let (mut needed, mut pending) = (BTreeSet::new(), vec![term]);
        while let Some(term) = pending.pop() {
            if needed.insert(term) {
                pending.extend(self.shape(term).parts());
            }
        }
        let mut regex = Regex::default();
        let mut nodes: FxHashMap<Term, NodeId> = FxHashMap::default();
        for term in needed {
            let shape = self.shape(term);
            let mut operands = shape.parts().iter().filter(|&&part| part != Self::EPSILON).map(|part| nodes[part]);
            let first = operands.next();
            let mut join = |first, operator: fn(_, _) -> Node| {
                operands.by_ref().fold(first, |left, right| regex.push(operator(left, right)))
            };
            let node = match (shape, first) {
                (Shape::Set(set), _) => regex.push(Node::Set(set.clone())),
                (_, None) => regex.push(Node::Epsilon),
                (Shape::Star(_), Some(inner)) => regex.push(Node::Star(inner)),
                (Shape::Plus(_), Some(inner)) => regex.push(Node::Plus(inner)),
                (Shape::Sequence(_), Some(first)) => join(first, Node::Concat),
                (Shape::Choice(parts), Some(first)) => {
                    let union = join(first, Node::Union);
                    if parts.contains(&Self::EPSILON) { regex.push(Node::Optional(union)) } else { union }
                }
            };
            nodes.insert(term, node);
        }
        regex
    }

    pub(super) fn set(&mut self, set: CharSet) -> Term {
        self.intern(Shape::Set(set))
    }

    /// `rr*` and `r*r` become `r+`, and `r*r*` becomes `r*`.
    pub(super) fn sequence(&mut self, terms: &[Term]) -> Term {
        let mut parts: Vec<Term> = Vec::new();
        for mut part in terms.iter().flat_map(|&term| self.factors(term)).collect::<Vec<_>>() {
            if let Shape::Star(inner) = *self.shape(part) {
                let once = self.factors(inner);
                if parts.last().is_some_and(|&last| self.repeated(last) == Some(inner)) {
                    continue;
                } else if parts.ends_with(&once) {
                    parts.truncate(parts.len() - once.len());
                    part = self.intern(Shape::Plus(inner));
                }
            }
            if let Some(&Shape::Star(inner)) = parts.last().map(|&last| self.shape(last))
                && (part == inner || self.repeated(part) == Some(inner))
            {
                parts.pop();
                part = if part == inner { self.intern(Shape::Plus(inner)) } else { part };
            }
            parts.push(part);
        }
        if let [only] = parts[..] { only } else { self.intern(Shape::Sequence(parts)) }
    }

    /// `(r*|s|ε)*` becomes `(r|s)*`.
    pub(super) fn star(&mut self, term: Term) -> Term {
        let bare: Vec<_> =
            self.alternatives(term).into_iter().map(|part| self.repeated(part).unwrap_or(part)).collect();
        let inner =
            bare.into_iter().filter(|&part| part != Self::EPSILON).reduce(|left, right| self.choice(left, right));
        inner.map_or(Self::EPSILON, |inner| self.intern(Shape::Star(inner)))
    }

    /// `r|r` becomes `r`, `ε|r+` becomes `r*`, and `rs|rt` becomes `r(s|t)`.
    pub(super) fn choice(&mut self, left: Term, right: Term) -> Term {
        self.choice_within(left, right, FACTORING_DEPTH)
    }

    fn choice_within(&mut self, left: Term, right: Term, depth: usize) -> Term {
        let mut parts = self.alternatives(left);
        for new in self.alternatives(right) {
            self.stored += parts.len();
            match (0..parts.len()).find_map(|at| Some((at, self.merge(parts[at], new, depth)?))) {
                Some((at, merged)) => parts[at] = merged,
                None => parts.push(new),
            }
        }
        let mut parts: Vec<Term> = parts.iter().flat_map(|&part| self.alternatives(part)).collect();
        let has_epsilon = parts.contains(&Self::EPSILON);
        parts.retain(|&part| part != Self::EPSILON);
        if has_epsilon && !parts.iter().any(|part| self.facts[part.index()].nullable) {
            match parts.iter().enumerate().find_map(|(at, &part)| Some((at, self.repeated(part)?))) {
                Some((at, inner)) => parts[at] = self.intern(Shape::Star(inner)),
                None => parts.push(Self::EPSILON),
            }
        }
        if let [only] = parts[..] { only } else { self.intern(Shape::Choice(parts)) }
    }

    /// One term that is shorter than `old|new`, if there is an obvious one.
    fn merge(&mut self, old: Term, new: Term, depth: usize) -> Option<Term> {
        match (self.shape(old), self.shape(new)) {
            _ if old == new || self.repeated(old) == Some(new) => return Some(old),
            _ if self.repeated(new) == Some(old) => return Some(new),
            // Two single characters read better as `a|b`.
            (Shape::Set(one), Shape::Set(other)) if one.as_single().and(other.as_single()).is_none() => {
                return Some(self.set(one.union(other)));
            }
            (&Shape::Plus(inner), _) | (_, &Shape::Plus(inner)) if old.min(new) == Self::EPSILON => {
                return Some(self.star(inner));
            }
            _ => {}
        }
        let (one, other) = (self.factors(old), self.factors(new));
        self.stored += one.len() + other.len();
        let prefix = one.iter().zip(&other).take_while(|(left, right)| left == right).count();
        let suffix = one[prefix..]
            .iter()
            .rev()
            .zip(other[prefix..].iter().rev())
            .take_while(|(left, right)| left == right)
            .count();
        if prefix + suffix == 0 || depth == 0 {
            return None;
        }
        let middles = [&one, &other].map(|parts| self.sequence(&parts[prefix..parts.len() - suffix]));
        let middle = self.choice_within(middles[0], middles[1], depth - 1);
        Some(self.sequence(&[&one[..prefix], &[middle], &one[one.len() - suffix..]].concat()))
    }

    fn factors(&self, term: Term) -> Vec<Term> {
        if let Shape::Sequence(parts) = self.shape(term) { parts.clone() } else { vec![term] }
    }

    fn alternatives(&self, term: Term) -> Vec<Term> {
        if let Shape::Choice(parts) = self.shape(term) { parts.clone() } else { vec![term] }
    }

    /// The `r` of `r*` or `r+`.
    fn repeated(&self, term: Term) -> Option<Term> {
        if let Shape::Star(inner) | Shape::Plus(inner) = *self.shape(term) { Some(inner) } else { None }
    }

    fn shape(&self, term: Term) -> &Shape {
        &self.shapes[term.index()]
    }

    fn intern(&mut self, shape: Shape) -> Term {
        let parts = || shape.parts().iter().map(|part| self.facts[part.index()]);
        let nullable = match shape {
            Shape::Set(_) => false,
            Shape::Star(_) => true,
            Shape::Choice(_) => parts().any(|part| part.nullable),
            Shape::Sequence(_) | Shape::Plus(_) => parts().all(|part| part.nullable),
        };
        let is_postfix = matches!(shape, Shape::Star(_) | Shape::Plus(_));
        let depth = parts().map(|part| part.depth).max().unwrap_or(0)
            + usize::from(is_postfix || matches!(shape, Shape::Choice(_)));
        let facts = Facts { size: parts().map(|part| part.size).fold(1, usize::saturating_add), depth, nullable };
        self.stored += 1 + shape.parts().len();
        let (position, is_new) = self.shapes.insert_full(shape);
        if is_new {
            self.facts.push(facts);
        }
        Term::new(position)
    }
}

impl Shape {
    fn parts(&self) -> &[Term] {
        match self {
            Self::Set(_) => &[],
            Self::Sequence(parts) | Self::Choice(parts) => parts,
            Self::Star(inner) | Self::Plus(inner) => std::slice::from_ref(inner),
        }
    }
}
