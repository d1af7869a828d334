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
mod dfa;
mod hopcroft;
mod nfa;
mod refine;
mod regex;
mod subsets;
mod thompson;

pub use alphabet::{Alphabet, Class};
pub use charset::CharSet;
pub use dfa::{Dfa, letter_name};
pub use hopcroft::minimise;
pub use nfa::{Edge, Nfa, RunEvent, State, Tag};
pub use refine::{Minimal, RefineEvent, refine};
pub use regex::{Node, NodeId, Regex};
pub use subsets::{SubsetEvent, Subsets, subset_construction};
pub use thompson::{Fragment, Operator, thompson};
