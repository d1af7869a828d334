//! The Parsewalk app and its worker: two thin binaries over this library.
//!
//! The app knows only pages and frames. Only [`worker`] refers to the lessons' algorithms, so the linker keeps them out
//! of the app's download.

mod action;
mod address;
mod analysis;
mod app;
mod browser;
mod drawing;
mod editor;
mod files;
mod lane;
mod listeners;
mod protocol;
mod saved;
mod stage;
mod state;
mod view;
pub mod worker;

pub use app::start;
