//! Gives nodes and edges their coordinates. The finished drawing is laid out and then revealed, so nothing jumps.

mod chart;
mod curves;
mod extent;
mod forest;
mod layered;
mod placed;

pub use chart::{Arrow, Chart, Graph, Look};
pub use forest::Forest;
pub(crate) use forest::LEVEL;
