//! What works for any context-free grammar: listing and comparing sentences, ambiguity, CYK, Earley, least repairs.
//!
//! ```
//! use parsewalk_engine::general::{Ambiguity, find_ambiguity};
//! use parsewalk_engine::grammar::{Grammar, Rule, Word};
//! use parsewalk_engine::{Classifier, Silent};
//!
//! let (s, a) = (Word::Nonterminal("S".into()), Word::Terminal("a".into()));
//! let rules = [Rule::new("S", vec![s.clone(), s]), Rule::new("S", vec![a])];
//! let tables = Classifier::new(Grammar::new("S", &rules, &[]));
//!
//! // `a a a` can be grouped in two ways.
//! let found = find_ambiguity(&tables, &mut Silent);
//! assert!(matches!(found, Ambiguity::Ambiguous { sentence, .. } if sentence.len() == 3));
//! ```

mod ambiguity;
mod comparison;
mod correction;
mod cyk;
mod earley;
mod forest;
mod sentences;

pub use ambiguity::{Ambiguity, Proof, find_ambiguity};
pub use comparison::{Comparison, compare_grammars};
pub use correction::{Correction, correct};
pub use cyk::{Cyk, CykEvent};
pub use earley::{Cause, Chart, EarleyItem};
pub use forest::TreeCount;
pub use sentences::Sentences;
