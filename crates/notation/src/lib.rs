//! Reading and writing what people type: grammars, patterns, files and links. Errors point at their place.

mod cursor;
mod diagnostic;
mod generate;
mod grammar;
mod jflap;
mod kind;
mod link;
mod machine;
mod pattern;
mod reading;
mod route;
mod text;
mod token_rules;

pub use diagnostic::{Diagnostic, Edit, Fix, Severity, Span};
pub use generate::{Language, ParserSource, write_parser};
pub use grammar::{
    Construct, FormSymbol, GrammarText, Sentence, Token, read_grammar, read_sentence, read_sentential_form,
    write_grammar,
};
pub use jflap::offer_plain_text;
pub use kind::Kind;
pub use machine::{
    MachineText, PushdownText, Sketch, SketchEdge, SketchStack, SketchState, input_label, read_machine, read_pushdown,
    read_sketch, stack_label, write_machine, write_pushdown,
};
pub use pattern::{PatternText, Plus, charset_label, read_pattern, write_pattern};
pub use reading::{Highlight, Reading, Role};
pub use route::Route;
pub use text::{SOURCE_LIMIT, decode, lines_and_columns};
pub use token_rules::{TokenRule, TokenRules, read_token_rules};
