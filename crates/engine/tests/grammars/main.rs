//! Properties of the grammar algorithms, on seeded random grammars.

mod support;
mod tables;
