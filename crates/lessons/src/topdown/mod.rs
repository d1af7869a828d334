//! Lessons on parsing from the start symbol down.

pub(crate) mod descent;
pub(crate) mod diagnosis;
pub(crate) mod generation;
pub(crate) mod lookahead;
pub(crate) mod table;
pub(crate) mod trace;
