//! From a parse tree to an abstract syntax tree, and from that to a value.
//!
//! A grammar does not say what its terminals mean, so they are told apart by their spelling.
//!
//! ```
//! use parsewalk_engine::Silent;
//! use parsewalk_engine::grammar::{Grammar, ProductionId, Rule, Tree, Word};
//! use parsewalk_engine::meaning::{Ast, evaluate};
//!
//! let body = ["7", "/", "2"].map(|name| Word::Terminal(name.into()));
//! let grammar = Grammar::new("E", &[Rule::new("E", body.into())], &[]);
//! let tree = Tree::from_leftmost(&grammar, grammar.start(), &[ProductionId::new(1)]);
//! let ast = Ast::new(&grammar, &tree, &mut Silent);
//! let text = |node: usize| grammar.name(tree.nodes()[ast.nodes[node].label[0]].symbol).to_owned();
//! let (_, value) = evaluate(&ast, text).pop().unwrap();
//! assert_eq!(value.unwrap().to_string(), "7/2");
//! ```

mod abstraction;
mod evaluation;

pub use abstraction::{Ast, AstNode, Fate};
pub use evaluation::{Fault, Fraction, evaluate};
