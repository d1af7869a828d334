//! Parsing from the start symbol down.

mod ll1;
mod predictive;

pub use ll1::{Ll1Table, Prediction};
pub use predictive::{Goal, PredictiveMove, PredictiveParse, predictive_parse};
