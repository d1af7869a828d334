//! Phrase-level recovery: try each change of one token, and keep the one after which the parser gets furthest.

use std::collections::VecDeque;

use super::{Configuration, Stack, Token};
use crate::Limit;
use crate::grammar::{Grammar, Terminal};

/// A change of the input at one position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Repair {
    /// This terminal goes before the token.
    Insert(Terminal),
    /// The token is dropped.
    Delete,
    /// This terminal takes the token's place.
    Replace(Terminal),
}

impl Repair {
    pub(crate) fn apply(self, configuration: &mut Configuration) {
        if let Self::Insert(terminal) | Self::Replace(terminal) = self {
            configuration.inserted = Some(terminal);
        }
        configuration.position += usize::from(!matches!(self, Self::Insert(_)));
    }
}

/// A parser that can look ahead without leaving a trace.
pub(crate) trait Trial {
    /// The stack once `terminal` has been read, if it can be. The end marker can be read when the parser accepts.
    fn feed(&mut self, stack: Stack, terminal: Terminal) -> Result<Option<Stack>, Limit>;
}

/// How many tokens after a repair are tried.
const HORIZON: usize = 5;
/// How many ways of finishing a truncated input are tried.
const ENDINGS: usize = 500;

/// The terminals that can be read next. yacc's `error` is not one that anybody types.
pub(crate) fn expected(grammar: &Grammar, parser: &mut impl Trial, stack: Stack) -> Result<Vec<Terminal>, Limit> {
    let mut readable = Vec::new();
    for terminal in grammar.lookaheads().filter(|&terminal| Some(terminal) != grammar.terminal_named("error")) {
        readable.extend(parser.feed(stack, terminal)?.map(|_| terminal));
    }
    Ok(readable)
}

/// Chooses the repairs of one parse. Each reads a token of the input or shortens the ending, so that recovery ends.
#[derive(Default)]
pub(crate) struct Repairer {
    /// The length of the last ending that was begun.
    ending: Option<usize>,
}

impl Repairer {
    pub(crate) fn repair(
        &mut self,
        grammar: &Grammar,
        parser: &mut impl Trial,
        stack: Stack,
        rest: &[Token],
    ) -> Result<Option<Repair>, Limit> {
        if !rest.is_empty() {
            return best_repair(grammar, parser, stack, rest).map(Some);
        }
        let ending = shortest_ending(grammar, parser, stack)?;
        let is_nearer = self.ending.replace(ending.len()).is_none_or(|earlier| ending.len() < earlier);
        Ok(ending.first().filter(|_| is_nearer).map(|&terminal| Repair::Insert(terminal)))
    }
}

fn best_repair(grammar: &Grammar, parser: &mut impl Trial, stack: Stack, rest: &[Token]) -> Result<Repair, Limit> {
    let mut readable = expected(grammar, parser, stack)?;
    readable.retain(|&terminal| terminal != grammar.end());
    let insertions = readable.iter().map(|&terminal| Repair::Insert(terminal));
    let replacements = readable.iter().map(|&terminal| Repair::Replace(terminal));

    let mut best = (0, Repair::Delete);
    for repair in insertions.chain([Repair::Delete]).chain(replacements) {
        let mut trial = Configuration::new(stack);
        repair.apply(&mut trial);
        while trial.position < HORIZON {
            let Some(terminal) = trial.lookahead(grammar, rest) else { break };
            let Some(stack) = parser.feed(trial.stack, terminal)? else { break };
            trial.stack = stack;
            trial.advance();
            if terminal == grammar.end() {
                trial.position = HORIZON;
            }
        }
        if trial.position > best.0 {
            best = (trial.position, repair);
        }
    }
    Ok(best.1)
}

/// Empty if none is found.
fn shortest_ending(grammar: &Grammar, parser: &mut impl Trial, stack: Stack) -> Result<Vec<Terminal>, Limit> {
    let mut queue = VecDeque::from([(stack, Vec::new())]);
    for _ in 0..ENDINGS {
        let Some((stack, ending)) = queue.pop_front() else { break };
        for terminal in expected(grammar, parser, stack)? {
            if terminal == grammar.end() {
                return Ok(ending);
            }
            queue.extend(parser.feed(stack, terminal)?.map(|stack| (stack, [&ending[..], &[terminal]].concat())));
        }
    }
    Ok(Vec::new())
}
