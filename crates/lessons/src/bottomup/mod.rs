//! Lessons on parsing from the tokens up.

pub(crate) mod automaton;
mod grid;
mod item_sets;
pub(crate) mod merge;
pub(crate) mod table;
pub(crate) mod trace;
