//! Pushdown automata. A string of stack symbols is always written with its top on the left.
//!
//! ```
//! use parsewalk_engine::grammar::{Grammar, Rule, Word};
//! use parsewalk_engine::pushdown::top_down;
//!
//! let terminal = |name: &str| Word::Terminal(name.into());
//! let nested = vec![terminal("a"), Word::Nonterminal("S".into()), terminal("b")];
//! let pda = top_down(&Grammar::new("S", &[Rule::new("S", nested), Rule::new("S", vec![])], &[])).pda;
//! assert!(pda.run(&pda.tape("aabb"))?.accepted);
//! assert!(!pda.run(&pda.tape("aab"))?.accepted);
//! # Ok::<(), parsewalk_engine::Limit>(())
//! ```

mod branches;
mod construct;
mod decide;
mod model;

pub use branches::{Branch, Branches, Fate};
pub use construct::{Construction, Purpose, bottom_up, switch_acceptance, top_down};
pub use decide::Run;
pub use model::{Acceptance, Pda, StackSymbol, Transition};
