//! Properties of the grammar algorithms, on seeded random grammars.

mod conflicts;
mod general;
mod meaning;
mod pushdown;
mod support;
mod tables;
mod topdown;
mod transformations;
