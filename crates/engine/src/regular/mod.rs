//! Regular expressions and finite automata.
//!
//! ```
//! use parsewalk_engine::Silent;
//! use parsewalk_engine::regular::{CharSet, Node, Regex, minimise, subset_construction, thompson};
//!
//! let mut regex = Regex::default();
//! let a = regex.push(Node::Set(CharSet::single('a')));
//! regex.push(Node::Star(a));
//!
//! let nfa = thompson(&regex, &mut Silent)?;
//! let dfa = subset_construction(&nfa, &mut Silent)?.dfa;
//! assert!(dfa.accepts("aaa"));
//! assert_eq!(minimise(&dfa).dfa.state_count(), 1);
//! # Ok::<(), parsewalk_engine::Limit>(())
//! ```

mod alphabet;
mod charset;
mod determinism;
mod dfa;
mod eliminate;
mod hopcroft;
mod linear;
mod nfa;
mod product;
mod refine;
mod regex;
mod relays;
mod subsets;
mod table_filling;
mod terms;
mod thompson;
mod words;

pub use alphabet::{Alphabet, Class};
pub use charset::CharSet;
pub use determinism::Nondeterminism;
pub use dfa::{Dfa, letter_name};
pub use eliminate::{Bypass, Elimination, EliminationEvent, eliminate_states};
pub use hopcroft::minimise;
pub use linear::{LinearError, LinearMachine, Origin, RightLinear, from_right_linear, to_right_linear};
pub use nfa::{Edge, Nfa, RunEvent, State, Tag};
pub use product::{Pair, Product, ProductEvent, compare};
pub use refine::{Minimal, RefineEvent, refine};
pub use regex::{Node, NodeId, Regex};
pub use subsets::{SubsetEvent, Subsets, subset_construction};
pub use table_filling::{Mark, fill_table};
pub use terms::{Term, Terms};
pub use thompson::{Fragment, Operator, thompson};
pub use words::Words;
pub(crate) use words::meant_word;
