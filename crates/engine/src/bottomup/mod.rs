//! Parsing from the tokens up.
//!
//! `S' → S` is added, accept sits in the `$` column, and `$` is never shifted. States are numbered breadth first,
//! symbols in the order of their items.
//!
//! ```
//! use parsewalk_engine::bottomup::{LrMethod, shift_reduce_parse};
//! use parsewalk_engine::grammar::{Grammar, Rule, Word};
//! use parsewalk_engine::parsing::Recovery;
//! use parsewalk_engine::{Classifier, Silent};
//!
//! let (list, x) = (Word::Nonterminal("L".into()), Word::Terminal("x".into()));
//! let rules = [Rule::new("L", vec![list, x.clone()]), Rule::new("L", vec![x])];
//! let tables = Classifier::new(Grammar::new("L", &rules, &[]));
//! let (grammar, table) = (tables.grammar(), tables.lr_table(LrMethod::Lalr1)?);
//! assert!(table.conflicts().is_empty());
//!
//! let input = [grammar.terminal_named("x"); 3];
//! assert!(shift_reduce_parse(grammar, table, &input, Recovery::Stop, &mut Silent)?.parse.accepted());
//! # Ok::<(), parsewalk_engine::Limit>(())
//! ```

mod automaton;
mod closure;
mod conflict;
mod lalr;
mod merge;
mod shift_reduce;
mod table;
mod weak;

pub use automaton::{Automaton, LrState};
pub use closure::{ClosureEvent, Item};
pub use conflict::{ConflictCause, Explainer, Explanation, Side};
pub use merge::Merged;
pub use shift_reduce::{ShiftReduceMove, ShiftReduceParse, Slot, shift_reduce_parse};
pub use table::{Action, Entry, LrMethod, LrTable, Overruled};
pub use weak::{Flaw, Pair, WeakMove, WeakParse, WeakPrecedence};
