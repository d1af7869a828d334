//! Lessons on parsing from the tokens up.

pub(crate) mod automaton;
pub(crate) mod by_hand;
pub(crate) mod conflicts;
mod declarations;
mod grid;
pub(crate) mod handles;
mod item_sets;
pub(crate) mod merge;
pub(crate) mod methods;
pub(crate) mod table;
pub(crate) mod trace;
mod trials;
pub(crate) mod weak;
