//! Lessons on the parsers that take any grammar.

pub(crate) mod correction;
pub(crate) mod cyk;
pub(crate) mod earley;
mod plot;
pub(crate) mod work;
