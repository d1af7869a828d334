//! Runs each parser on an input, and counts its steps.

use parsewalk_engine::bottomup::{LrMethod, shift_reduce_parse};
use parsewalk_engine::general::{Chart as Earley, Cyk};
use parsewalk_engine::grammar::Symbol;
use parsewalk_engine::parsing::{Recovery, Token};
use parsewalk_engine::topdown::{Strategy, descend, predictive_parse};
use parsewalk_engine::transform::{Transformation, transform};
use parsewalk_engine::{Recorder, Silent};

use crate::grammar::Study;

/// A search that has taken this many moves is not given a longer input.
const ENOUGH_MOVES: usize = 20_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Parser {
    Ll1,
    Lr,
    Earley,
    Cyk,
    Backtracking,
}

impl Parser {
    pub(super) const ALL: [Self; 5] = [Self::Ll1, Self::Lr, Self::Earley, Self::Cyk, Self::Backtracking];

    pub(super) fn name(self) -> &'static str {
        ["LL(1)", "LR", "Earley", "CYK", "Backtracking"][self as usize]
    }

    /// What is counted.
    pub(super) fn unit(self) -> &'static str {
        match self {
            Self::Ll1 | Self::Lr | Self::Backtracking => "move",
            Self::Earley => "item",
            Self::Cyk => "split",
        }
    }
}

/// A grammar in each of the forms that the parsers need.
pub(super) struct Meter<'a> {
    given: &'a Study,
    /// As rewritten for LL(1), if it is not that already.
    for_ll1: Option<Study>,
    /// In Chomsky normal form.
    normal: Option<Study>,
    is_left_recursive: bool,
}

impl<'a> Meter<'a> {
    pub(super) fn new(given: &'a Study) -> Self {
        let rewritten =
            |transformation| Some(Study::of(transform(given.grammar(), transformation, &mut Silent).ok()?.grammar));
        let has_conflicts = given.tables.ll1().is_ok_and(|ll1| ll1.conflicts > 0);
        Self {
            given,
            for_ll1: if has_conflicts { rewritten(Transformation::Ll1) } else { None },
            normal: rewritten(Transformation::ChomskyNormalForm),
            is_left_recursive: given.grammar().reachable_left_recursion().is_some(),
        }
    }

    /// The grammar as rewritten for LL(1), if this parser needs it.
    pub(super) fn rewritten_for(&self, parser: Parser) -> Option<&Study> {
        self.for_ll1
            .as_ref()
            .filter(|_| parser == Parser::Ll1 || (parser == Parser::Backtracking && self.is_left_recursive))
    }

    /// One count for each input, as far as the parser gets.
    pub(super) fn counts(&self, parser: Parser, inputs: &[Vec<Token>]) -> Vec<usize> {
        let mut counts = Vec::new();
        for input in inputs {
            let Some(count) = self.count(parser, input) else { break };
            counts.push(count);
            if parser == Parser::Backtracking && count > ENOUGH_MOVES {
                break;
            }
        }
        counts
    }

    fn count(&self, parser: Parser, input: &[Token]) -> Option<usize> {
        let study = match parser {
            Parser::Cyk => self.normal.as_ref()?,
            _ => self.rewritten_for(parser).unwrap_or(self.given),
        };
        let grammar = study.grammar();
        // Each form numbers the terminals in its own way.
        let input: Vec<Token> =
            input.iter().map(|&token| grammar.terminal_named(self.given.grammar().name(token?))).collect();
        let mut counter = Counter::default();
        let parse = match parser {
            Parser::Ll1 => {
                let table = study.tables.ll1_table().ok()?;
                predictive_parse(grammar, study.sets(), table, &input, Recovery::Stop, &mut counter).ok()?.parse
            }
            Parser::Lr => {
                let table = study.tables.lr_table(LrMethod::Lalr1).ok()?;
                shift_reduce_parse(grammar, table, &input, Recovery::Stop, &mut counter).ok()?.parse
            }
            Parser::Earley => {
                let symbols: Vec<_> = input.iter().map(|token| token.map(Symbol::from)).collect();
                return Some(Earley::new(grammar, &symbols, &mut Silent).ok()?.work());
            }
            Parser::Cyk => return Some(Cyk::new(grammar, &input, &mut Silent).ok()?.work()),
            Parser::Backtracking if grammar.reachable_left_recursion().is_some() => return None,
            Parser::Backtracking => descend(grammar, Strategy::Backtracking, &input, &mut counter).ok()?.parse,
        };
        parse.accepted().then_some(counter.0)
    }
}

/// Counts the events and keeps none.
#[derive(Default)]
struct Counter(usize);

impl<E> Recorder<E> for Counter {
    fn record(&mut self, _: impl FnOnce() -> E) {
        self.0 += 1;
    }
}
