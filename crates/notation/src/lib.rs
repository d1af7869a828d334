//! Reading and writing what people type: grammars, patterns, files and links. Errors point at their place.

mod diagnostic;
mod reading;
mod route;

pub use diagnostic::{Diagnostic, Edit, Fix, Severity, Span};
pub use reading::{Highlight, Reading, Role};
pub use route::Route;
