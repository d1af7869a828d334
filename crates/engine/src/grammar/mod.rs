//! Context-free grammars.
//!
//! A *production* is one alternative, `A → β`, with a *head* and a *body*. A [`Rule`] is a production written with
//! names; a [`Grammar`] holds the same with dense indices.
//!
//! ```
//! use parsewalk_engine::grammar::{Grammar, ProductionId, Rule, Tree, Word};
//!
//! let terminal = |name: &str| Word::Terminal(name.into());
//! let nested = vec![terminal("a"), Word::Nonterminal("S".into()), terminal("b")];
//! let grammar = Grammar::new("S", &[Rule::new("S", nested), Rule::new("S", vec![])], &[]);
//!
//! // S ⇒ a S b ⇒ a a S b b ⇒ a a b b
//! let tree = Tree::from_leftmost(&grammar, grammar.start(), &[1, 1, 2].map(ProductionId::new));
//! let sentence: String = tree.form().into_iter().map(|symbol| grammar.name(symbol)).collect();
//! assert_eq!(sentence, "aabb");
//! ```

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

pub(crate) use shortest::{Shortest, grow_spine};
pub use terminal_set::TerminalSet;
pub use tree::{Tree, TreeNode};
