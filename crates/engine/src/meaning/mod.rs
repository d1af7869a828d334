//! From a parse tree to an abstract syntax tree, and from that to a value.
//!
//! A grammar does not say what its terminals mean, so they are told apart by their spelling.

mod abstraction;
mod evaluation;

pub use abstraction::{Ast, AstNode, Fate};
pub use evaluation::{Fault, Fraction, evaluate};
