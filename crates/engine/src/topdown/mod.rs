//! Parsing from the start symbol down.
//!
//! ```
//! use parsewalk_engine::grammar::{Grammar, Rule, Word};
//! use parsewalk_engine::parsing::Recovery;
//! use parsewalk_engine::topdown::{Strategy, descend, least_k, predictive_parse};
//! use parsewalk_engine::{Classifier, Silent};
//!
//! let (list, x) = (Word::Nonterminal("L".into()), Word::Terminal("x".into()));
//! let rules = [Rule::new("L", vec![x.clone(), list]), Rule::new("L", vec![x])];
//! let tables = Classifier::new(Grammar::new("L", &rules, &[]));
//! assert_eq!(least_k(&tables, false)?, Some(2));
//!
//! // With one token of lookahead the parser has to guess, and here it guesses wrong.
//! let (grammar, table) = (tables.grammar(), tables.ll1_table()?);
//! let input = [grammar.terminal_named("x"); 2];
//! let parse = predictive_parse(grammar, tables.sets(), table, &input, Recovery::Stop, &mut Silent)?.parse;
//! assert!(!parse.accepted() && parse.guesses > 0);
//! assert!(descend(grammar, Strategy::Backtracking, &input, &mut Silent)?.parse.accepted());
//! # Ok::<(), parsewalk_engine::Limit>(())
//! ```

mod descent;
mod ll1;
mod llk;
mod predictive;

pub use descent::{Descent, DescentEvent, DescentMove, Strategy, descend};
pub use ll1::{Ll1Table, Prediction};
pub use llk::{Collision, Context, Llk, Lookahead, Lookaheads, MOST_K, least_k};
pub use predictive::{Goal, PredictiveMove, PredictiveParse, predictive_parse};
