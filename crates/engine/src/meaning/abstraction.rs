//! Punctuation and chains fall away, and operators move up.

use crate::Recorder;
use crate::grammar::{Grammar, Sets, Symbol, Terminal, Tree};

/// A node of an abstract syntax tree.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct AstNode {
    /// The nodes of the parse tree that label it: an operand, an operator, some keywords, or a nonterminal.
    pub label: Vec<usize>,
    /// Earlier nodes of this tree.
    pub children: Vec<usize>,
    /// The node of the parse tree at which it was made.
    pub made_at: usize,
}

/// An abstract syntax tree, children before parents.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ast {
    /// Its nodes.
    pub nodes: Vec<AstNode>,
    /// Absent if nothing is left.
    pub root: Option<usize>,
}

/// What becomes of an inner node of the parse tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    /// It derives nothing but punctuation, if that.
    Vanishes,
    /// It has one child, which takes its place.
    Chain,
    /// Its one child is all that is left without the punctuation.
    Unwrapped,
    /// It begins with an operator that needs the operand before it, as `E' → + T E'` does, so its parent takes its
    /// parts.
    Tail,
    /// This many operators move up; several group from the left.
    Operators(usize),
    /// Its keywords name it.
    Keywords,
    /// It has several parts and no operator, so it keeps its name.
    Kept,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    /// A node of the abstract tree.
    Operand(usize),
    /// Leaves of the parse tree.
    Operator(usize),
    Keyword(usize),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Punctuation,
    Operator,
    Keyword,
    Operand,
}

fn role(grammar: &Grammar, terminal: Terminal, stands_alone: bool) -> Role {
    let name = grammar.name(terminal).to_lowercase();
    match name.as_str() {
        "(" | ")" | "[" | "]" | "{" | "}" | "," | ";" => Role::Punctuation,
        "and" | "or" | "not" | "div" | "mod" => Role::Operator,
        "id" | "identifier" | "num" | "number" | "int" | "string" => Role::Operand,
        _ if !name.chars().any(char::is_alphanumeric) => Role::Operator,
        _ if stands_alone || name.chars().count() == 1 || name.starts_with(|first: char| first.is_ascii_digit()) => {
            Role::Operand
        }
        _ => Role::Keyword,
    }
}

impl Ast {
    /// Works from the leaves up. The recorder is told the fate of each inner node of the parse tree.
    pub fn new(grammar: &Grammar, tree: &Tree, recorder: &mut impl Recorder<(usize, Fate)>) -> Self {
        let mut stands_alone = vec![false; grammar.terminals().len()];
        for (_, production) in grammar.productions() {
            if let [Symbol::Terminal(only)] = production.body[..] {
                stands_alone[only.index()] = true;
            }
        }
        // In `S → + S S | a` an `S` is a whole operand, even where it comes right after another.
        let sets = Sets::new(grammar);
        let is_word = |first| matches!(role(grammar, first, false), Role::Operand | Role::Keyword);
        let is_whole: Vec<bool> =
            grammar.nonterminals().map(|own| !sets.is_nullable(own) && sets.first(own).iter().any(is_word)).collect();
        let mut ast = Self::default();
        // The parts of all unfinished nodes, left to right, and for each node where its own begin.
        let mut parts: Vec<Part> = Vec::new();
        let mut first_part = vec![0; tree.nodes().len()];
        let mut parent_begins = vec![0; tree.nodes().len()];
        let mut pending: Vec<(usize, bool)> = tree.roots().iter().rev().map(|&root| (root, false)).collect();
        let mut after_punctuation = vec![false; tree.nodes().len()];
        let mut last_was_punctuation = false;
        while let Some((node, is_leaving)) = pending.pop() {
            let own = &tree.nodes()[node];
            if let Symbol::Terminal(terminal) = own.symbol {
                let role = role(grammar, terminal, stands_alone[terminal.index()]);
                last_was_punctuation = role == Role::Punctuation && !matches!(grammar.name(terminal), ")" | "]");
                parts.extend(match role {
                    Role::Punctuation => None,
                    Role::Operator => Some(Part::Operator(node)),
                    Role::Keyword => Some(Part::Keyword(node)),
                    Role::Operand => Some(ast.add(vec![node], Vec::new(), node)),
                });
            } else if !is_leaving {
                (first_part[node], after_punctuation[node]) = (parts.len(), last_was_punctuation);
                own.children.iter().for_each(|&child| parent_begins[child] = parts.len());
                pending
                    .extend([(node, true)].into_iter().chain(own.children.iter().rev().map(|&child| (child, false))));
            } else {
                let first = first_part[node];
                let follows_operand = first > parent_begins[node]
                    && own.symbol.nonterminal().is_some_and(|head| !is_whole[head.index()])
                    && !after_punctuation[node]
                    && matches!(parts[first - 1], Part::Operand(_));
                let fate = match parts[first..] {
                    [] => Fate::Vanishes,
                    [_] if own.children.len() == 1 => Fate::Chain,
                    [_] => Fate::Unwrapped,
                    [Part::Operator(_), ..] if follows_operand => Fate::Tail,
                    _ => {
                        let (whole, fate) = ast.combine(&parts.split_off(first), node);
                        parts.push(whole);
                        fate
                    }
                };
                recorder.record(|| (node, fate));
            }
        }
        ast.root = parts.first().map(|&part| ast.operand(part));
        ast
    }

    fn add(&mut self, label: Vec<usize>, children: Vec<usize>, made_at: usize) -> Part {
        self.nodes.push(AstNode { label, children, made_at });
        Part::Operand(self.nodes.len() - 1)
    }

    /// An operator or keyword that has nothing to work on becomes a leaf.
    fn operand(&mut self, part: Part) -> usize {
        if let Part::Operator(leaf) | Part::Keyword(leaf) = part {
            self.add(vec![leaf], Vec::new(), leaf);
        }
        if let Part::Operand(node) = part { node } else { self.nodes.len() - 1 }
    }

    fn combine(&mut self, parts: &[Part], node: usize) -> (Part, Fate) {
        let is_step = |pair: &[Part]| matches!(pair, [Part::Operator(_), Part::Operand(_)] | [Part::Operator(_)]);
        if matches!(parts[0], Part::Operand(_)) && parts[1..].chunks(2).all(is_step) {
            let mut whole = parts[0];
            for pair in parts[1..].chunks(2) {
                let children = [whole].iter().chain(&pair[1..]).map(|&part| self.operand(part)).collect();
                whole = self.add(pair[0].leaf().into_iter().collect(), children, node);
            }
            return (whole, Fate::Operators(parts.len() / 2));
        }
        // A sign before a row, as in `[ - ] T { + T }`, belongs to its first operand.
        if let [Part::Operator(sign), Part::Operand(first), ref rest @ ..] = *parts
            && rest.len() >= 2
            && rest.chunks(2).all(is_step)
        {
            let signed = self.add(vec![sign], vec![first], node);
            return (self.combine(&[&[signed], rest].concat(), node).0, Fate::Operators(1 + rest.len().div_ceil(2)));
        }
        let label: Vec<usize> = parts.iter().filter_map(|part| part.leaf()).collect();
        let children = parts.iter().filter(|part| part.leaf().is_none()).map(|&part| self.operand(part)).collect();
        let fate = match label.len() {
            0 => return (self.add(vec![node], children, node), Fate::Kept),
            _ if parts.iter().any(|part| matches!(part, Part::Keyword(_))) => Fate::Keywords,
            _ => Fate::Operators(1),
        };
        (self.add(label, children, node), fate)
    }
}

impl Part {
    fn leaf(self) -> Option<usize> {
        if let Self::Operator(leaf) | Self::Keyword(leaf) = self { Some(leaf) } else { None }
    }
}
