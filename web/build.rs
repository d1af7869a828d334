//! Works out the picture of a first visit, so that the app can show it before the worker has been fetched.

use std::error::Error;
use std::path::PathBuf;

use parsewalk_figure::Viewport;
use parsewalk_lessons::{Session, TABS};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    let (mut session, route) = (Session::default(), TABS[0].example());
    let opening = (session.page(&route), session.frame(&route, &Viewport::default()));
    let file = PathBuf::from(std::env::var("OUT_DIR")?).join("opening.bin");
    Ok(std::fs::write(file, postcard::to_allocvec(&opening)?)?)
}
