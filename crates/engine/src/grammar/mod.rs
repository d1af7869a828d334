//! Context-free grammars.
//!
//! A *production* is one alternative, `A → β`, with a *head* and a *body*. A [`Rule`] is a production written with
//! names; a [`Grammar`] holds the same with dense indices.

mod model;
mod passes;
mod rule;
mod sets;
mod terminal_set;
mod tree;

pub use model::{Grammar, Nonterminal, Precedence, Production, ProductionId, Symbol, Terminal};
pub use passes::{SetEvent, SetKind, SetRule, sets_by_passes};
pub use rule::{Associativity, Level, Rule, Word};
pub use sets::Sets;
pub use terminal_set::TerminalSet;
pub use tree::{Tree, TreeNode};
