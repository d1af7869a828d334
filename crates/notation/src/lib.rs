//! Reading and writing what people type: grammars, patterns, files and links. Errors point at their place.

mod diagnostic;
mod kind;
mod link;
mod reading;
mod route;
mod text;

pub use diagnostic::{Diagnostic, Edit, Fix, Severity, Span};
pub use kind::Kind;
pub use reading::{Highlight, Reading, Role};
pub use route::Route;
pub use text::{SOURCE_LIMIT, decode};
