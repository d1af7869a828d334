//! Properties of the grammar algorithms, on seeded random grammars.

mod pushdown;
mod support;
mod tables;
