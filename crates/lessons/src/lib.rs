//! Turns the engine's events into narrated frames. The app, the exporters and the terminal know only what is here.
//!
//! ```
//! use parsewalk_lessons::Session;
//! use parsewalk_notation::Route;
//!
//! let route = Route::new("dfa").with("src", "(a|b)*abb").with("step", "end");
//! let frame = Session::default().frame(&route, &Default::default()).unwrap();
//! assert!(frame.caption.narration.to_string().contains("5 states"));
//! ```

mod automata;
mod bottomup;
mod examples;
mod export;
mod general;
mod grammar;
mod lesson;
mod lexer;
mod notice;
mod page;
mod practice;
mod pushdown;
mod regular;
mod session;
mod tabs;
mod topdown;
mod topics;
mod words;

pub use examples::{EXAMPLES, Example};
pub use export::{Download, Export};
pub use page::{Choice, Control, Field, Listing, Outline, Page, Summary, Verdict};
pub use practice::{Exercise, Feedback, another_like};
pub use session::Session;
pub use tabs::{TABS, Tab, apply};
pub use topics::{PRACTICE_TOPICS, Topic};
