//! Turns the engine's events into narrated frames. The app, the exporters and the terminal know only what is here.

mod page;
mod tabs;

pub use page::*;
pub use tabs::{TABS, Tab, apply};
