//! Parsing from the start symbol down.

mod descent;
mod ll1;
mod llk;
mod predictive;

pub use descent::{Descent, DescentEvent, DescentMove, Strategy, descend};
pub use ll1::{Ll1Table, Prediction};
pub use llk::{Collision, Context, Llk, Lookahead, Lookaheads, MOST_K, least_k};
pub use predictive::{Goal, PredictiveMove, PredictiveParse, predictive_parse};
