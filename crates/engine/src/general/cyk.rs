//! The Cocke–Younger–Kasami parser, for grammars in Chomsky normal form.

use std::ops::Range;

use fixedbitset::FixedBitSet;

use crate::grammar::{Grammar, Nonterminal, ProductionId, Symbol, Tree};
use crate::parsing::Token;
use crate::{Limit, Recorder};

const TOKENS: Limit = Limit::new(500, "input tokens for CYK");
const WORK: Limit = Limit::new(150_000_000, "pairs of a cell and a production");

/// A step in filling the triangle, shortest stretches first.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CykEvent {
    /// The tokens that the cell stands for.
    pub span: Range<usize>,
    /// The production whose head enters the cell, and where its two halves meet. `None` if the cell stays empty.
    pub found: Option<(ProductionId, usize)>,
}

/// For every stretch of the input, the nonterminals that derive it.
#[derive(Clone, Debug)]
pub struct Cyk {
    input: Vec<Token>,
    /// For each nonterminal and position, where its stretches from there end. Mirrored in `starts`, so that all the
    /// splits of a cell are tried in one intersection.
    ends: Vec<Vec<FixedBitSet>>,
    starts: Vec<Vec<FixedBitSet>>,
    work: usize,
}

impl Cyk {
    /// Fills the triangle. Productions that are not in Chomsky normal form are never used.
    pub fn new(grammar: &Grammar, input: &[Token], recorder: &mut impl Recorder<CykEvent>) -> Result<Self, Limit> {
        TOKENS.check(input.len())?;
        WORK.check((input.len().pow(2) / 2).saturating_mul(grammar.productions().len()))?;
        let empty =
            vec![vec![FixedBitSet::with_capacity(input.len() + 1); input.len() + 1]; grammar.nonterminals().len()];
        let mut table = Self { input: input.to_vec(), ends: empty.clone(), starts: empty, work: 0 };
        let pairs = grammar.productions().filter(|(_, production)| production.body.len() == 2).count();
        for length in 1..=input.len() {
            for span in (0..=input.len() - length).map(|start| start..start + length) {
                let mut is_empty = true;
                table.work += if length == 1 { grammar.productions().len() - pairs } else { (length - 1) * pairs };
                for head in grammar.nonterminals() {
                    if let Some(found) = table.derivation(grammar, head, &span) {
                        table.ends[head.index()][span.start].insert(span.end);
                        table.starts[head.index()][span.end].insert(span.start);
                        recorder.record(|| CykEvent { span: span.clone(), found: Some(found) });
                        is_empty = false;
                    }
                }
                if is_empty {
                    recorder.record(|| CykEvent { span, found: None });
                }
            }
        }
        Ok(table)
    }

    fn derivation(&self, grammar: &Grammar, head: Nonterminal, span: &Range<usize>) -> Option<(ProductionId, usize)> {
        grammar.alternatives(head).iter().find_map(|&id| match grammar.production(id).body[..] {
            [] => Some((id, span.end)).filter(|_| span.is_empty()),
            [Symbol::Terminal(terminal)] => {
                Some((id, span.end)).filter(|_| self.input[span.clone()] == [Some(terminal)])
            }
            [Symbol::Nonterminal(left), Symbol::Nonterminal(right)] => {
                let (left_ends, right_starts) =
                    (&self.ends[left.index()][span.start], &self.starts[right.index()][span.end]);
                if left_ends.is_disjoint(right_starts) {
                    None
                } else {
                    Some((id, left_ends.intersection(right_starts).next()?))
                }
            }
            _ => None,
        })
    }

    /// How many times a production was tried on a token or on a split.
    pub fn work(&self) -> usize {
        self.work
    }

    /// A tree for the whole input, if it is accepted.
    pub fn tree(&self, grammar: &Grammar) -> Option<Tree> {
        let mut tree = Tree::seed(grammar.start());
        let mut pending = vec![(0, 0..self.input.len())];
        while let Some((node, span)) = pending.pop() {
            let Symbol::Nonterminal(head) = tree.nodes()[node].symbol else { continue };
            let (id, split) = self.derivation(grammar, head, &span)?;
            pending.extend(tree.expand(grammar, node, id).zip([span.start..split, split..span.end]));
        }
        tree.number_tokens();
        Some(tree)
    }
}
