//! What the parsers share: their input, their stacks, their result and their repairs.
//!
//! ```
//! use parsewalk_engine::bottomup::{LrMethod, shift_reduce_parse};
//! use parsewalk_engine::grammar::{Grammar, Rule, Word};
//! use parsewalk_engine::parsing::{Outcome, Recovery, Repair};
//! use parsewalk_engine::{Classifier, Silent};
//!
//! let body = ["(", "x", ")"].map(|name| Word::Terminal(name.into()));
//! let tables = Classifier::new(Grammar::new("S", &[Rule::new("S", body.into())], &[]));
//! let (grammar, table) = (tables.grammar(), tables.lr_table(LrMethod::Slr1)?);
//!
//! let input = ["(", ")"].map(|name| grammar.terminal_named(name));
//! let parse = shift_reduce_parse(grammar, table, &input, Recovery::Phrase, &mut Silent)?.parse;
//! assert_eq!((parse.outcome, parse.errors[0].position), (Outcome::Rejected, 1));
//! assert_eq!(parse.errors[0].repair, grammar.terminal_named("x").map(Repair::Insert));
//! # Ok::<(), parsewalk_engine::Limit>(())
//! ```

mod guard;
mod repair;
mod stack;

pub(crate) use guard::{Budget, LoopGuard};
pub use repair::Repair;
pub(crate) use repair::{Repairer, Trial, expected};
pub use stack::{Stack, Stacks};

use crate::grammar::{Grammar, ProductionId, Terminal, Tree};

/// One token of the input; `None` for text that is no terminal of the grammar.
pub type Token = Option<Terminal>;

/// What a parser does at a syntax error.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Recovery {
    /// It stops.
    #[default]
    Stop,
    /// It drops input and stack until they fit again. An LR parser uses the `error` token if the grammar has it.
    Panic,
    /// It inserts, deletes or replaces one token.
    Phrase,
}

/// How a parse ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// The input is a sentence.
    Accepted,
    /// There was at least one syntax error.
    Rejected,
    /// The choices made in conflicts would go round for ever without reading. This says nothing about the input.
    Looped,
    /// A search reached its bound. This says nothing about the input.
    Stopped,
}

/// A place at which the input cannot go on.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SyntaxError {
    /// The token's index; the input's length for its end.
    pub position: usize,
    /// The terminals that the parser would have read there.
    pub expected: Vec<Terminal>,
    /// What phrase-level recovery did about it.
    pub repair: Option<Repair>,
}

/// The result of a parse.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Parse {
    /// How it ended.
    pub outcome: Outcome,
    /// In the order applied.
    pub productions: Vec<ProductionId>,
    /// As far as it got.
    pub tree: Tree,
    /// In order.
    pub errors: Vec<SyntaxError>,
    /// How many moves were one of several in their cell. A rejection after a guess proves nothing.
    pub guesses: usize,
}

impl Parse {
    pub(crate) fn new(tree: Tree) -> Self {
        Self { outcome: Outcome::Rejected, productions: Vec::new(), tree, errors: Vec::new(), guesses: 0 }
    }

    /// Whether the input was read to its end without an error.
    pub fn accepted(&self) -> bool {
        self.outcome == Outcome::Accepted
    }
}

/// Where a table-driven parser stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Configuration {
    /// Its stack.
    pub stack: Stack,
    /// The next token of the input.
    pub position: usize,
    /// A token that a repair has put before that one.
    pub inserted: Option<Terminal>,
}

impl Configuration {
    pub(crate) fn new(stack: Stack) -> Self {
        Self { stack, position: 0, inserted: None }
    }

    /// The token that the parser is looking at.
    pub fn lookahead(&self, grammar: &Grammar, input: &[Token]) -> Token {
        self.inserted.or(input.get(self.position).copied().unwrap_or(Some(grammar.end())))
    }

    /// Moves past the lookahead, and gives its position unless it was inserted.
    pub(crate) fn advance(&mut self) -> Option<usize> {
        let position = self.inserted.take().is_none().then_some(self.position);
        self.position += usize::from(position.is_some());
        position
    }
}

/// One move of a table-driven parser.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Move<Kind> {
    /// Where the parser stood.
    pub before: Configuration,
    /// What it did.
    pub kind: Kind,
}
