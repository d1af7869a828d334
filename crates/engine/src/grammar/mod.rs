//! Context-free grammars.
//!
//! A *production* is one alternative, `A → β`, with a *head* and a *body*. A [`Rule`] is a production written with
//! names; a [`Grammar`] holds the same with dense indices.

mod context;
mod model;
mod passes;
mod recursion;
mod rule;
mod sets;
mod shortest;
mod terminal_set;
mod tree;

pub(crate) use context::Contexts;
pub use context::Example;
pub use model::{Grammar, Nonterminal, Precedence, Production, ProductionId, Symbol, Terminal};
pub use passes::{SetEvent, SetKind, SetRule, sets_by_passes};
pub(crate) use recursion::groups;
pub use rule::{Associativity, Level, Rule, Word};
pub use sets::Sets;
pub(crate) use sets::deriving;
pub(crate) use shortest::{Shortest, grow_spine};
pub use terminal_set::TerminalSet;
pub use tree::{Tree, TreeNode};
