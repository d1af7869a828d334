//! Reading and writing what people type: grammars, patterns, files and links. Errors point at their place.

mod cursor;
mod diagnostic;
mod grammar;
mod jflap;
mod kind;
mod link;
mod pattern;
mod reading;
mod route;
mod text;

pub use diagnostic::{Diagnostic, Edit, Fix, Severity, Span};
pub use grammar::{
    Construct, FormSymbol, GrammarText, Sentence, Token, read_grammar, read_sentence, read_sentential_form,
    write_grammar,
};
pub use kind::Kind;
pub use pattern::{PatternText, Plus, charset_label, read_pattern, write_pattern};
pub use reading::{Highlight, Reading, Role};
pub use route::Route;
pub use text::{SOURCE_LIMIT, decode};
