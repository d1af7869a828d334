//! What works for any context-free grammar: listing and comparing sentences, ambiguity, CYK, Earley, least repairs.

mod ambiguity;
mod correction;
mod cyk;
mod earley;
mod forest;
mod language;

pub use ambiguity::{Ambiguity, Proof, find_ambiguity};
pub use correction::{Correction, correct};
pub use cyk::{Cyk, CykEvent};
pub use earley::{Cause, Chart, EarleyItem};
pub use forest::TreeCount;
pub use language::{Comparison, Sentences, compare_grammars};
