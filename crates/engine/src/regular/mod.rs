//! Regular expressions and finite automata.

mod charset;
mod regex;

pub use charset::CharSet;
pub use regex::{Node, NodeId, Regex};
