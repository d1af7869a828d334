//! Context-free grammars.
//!
//! A *production* is one alternative, `A → β`, with a *head* and a *body*. A [`Rule`] is a production written with
//! names; a [`Grammar`] holds the same with dense indices.

mod model;
mod rule;

pub use model::{Grammar, Nonterminal, Precedence, Production, ProductionId, Symbol, Terminal};
pub use rule::{Associativity, Level, Rule, Word};
