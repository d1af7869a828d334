//! Lessons on parsing from the start symbol down.

pub(crate) mod table;
pub(crate) mod trace;
