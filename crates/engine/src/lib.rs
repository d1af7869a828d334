//! The mathematics of lexers and parsers: no I/O, no narration, no drawing.
//!
//! Each algorithm is a pure function that reports typed events to a [`Recorder`]. With [`Silent`] it is the fast
//! path; with a `Vec` it leaves the trace that a lesson is made from, so the two cannot disagree.
//!
//! Conventions are those of Aho, Lam, Sethi and Ullman. Output order never depends on hashing.
//!
//! ```
//! use parsewalk_engine::Silent;
//! use parsewalk_engine::regular::{CharSet, Node, Operator, Regex, thompson};
//!
//! let mut regex = Regex::default();
//! let a = regex.push(Node::Set(CharSet::single('a')));
//! regex.push(Node::Star(a));
//!
//! let mut trace = Vec::new();
//! assert_eq!(thompson(&regex, &mut trace)?, thompson(&regex, &mut Silent)?);
//! assert!(trace.iter().map(|fragment| fragment.operator).eq([Operator::Set, Operator::Star]));
//! # Ok::<(), parsewalk_engine::Limit>(())
//! ```

#![warn(missing_docs)]

pub mod bottomup;
pub mod general;
pub mod grammar;
pub mod lexer;
pub mod meaning;
pub mod parsing;
pub mod pushdown;
pub mod regular;
pub mod topdown;
pub mod transform;

mod classify;
mod digraph;
mod index;
mod limit;
mod recorder;

pub use classify::{Classifier, Standing};
pub use limit::Limit;
pub use recorder::{Recorder, Silent};
