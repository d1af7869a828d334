//! The worker's side: all analysis and layout happen here, away from the page.

use std::cell::RefCell;

use parsewalk_lessons::{Session, TABS};
use parsewalk_notation::{Diagnostic, Kind, Route, decode};

use crate::protocol::{Reply, Request};

thread_local! {
    static SESSION: RefCell<Session> = RefCell::default();
}

/// Takes an encoded request and gives the encoded reply.
pub fn answer(request: &[u8]) -> Vec<u8> {
    let request = postcard::from_bytes(request).expect("the app encoded this request");
    let reply = SESSION.with_borrow_mut(|session| reply(session, request));
    postcard::to_allocvec(&reply).expect("replies are plain data")
}

fn reply(session: &mut Session, request: Request) -> Reply {
    match request {
        Request::Show { route, viewport, with_page } => Reply::Shown {
            page: with_page.then(|| Box::new(session.page(&route))),
            frame: session.frame(&route, &viewport),
        },
        Request::Verdict { route, pending } => Reply::Verdict(session.verdict(&route, &pending)),
        Request::Open { bytes, view } => open(&bytes, &view).map_or_else(Reply::Refused, Reply::Opened),
        Request::Export { route, export } => export.make(session, &route).map_or_else(Reply::Refused, Reply::Exported),
    }
}

fn open(bytes: &[u8], view: &str) -> Result<Route, Diagnostic> {
    let text = decode(bytes)?;
    let label = match Kind::of(&text) {
        Kind::Pattern => "Regex",
        Kind::Machine => "Automata",
        Kind::Pushdown => "Pushdown",
        Kind::TokenRules => "Lexer",
        _ => "Grammar",
    };
    let tab = TABS.iter().find(|tab| tab.label == label).unwrap_or(&TABS[0]);
    let view = if tab.views.contains(&view) { view } else { tab.views[0] };
    Ok(Route::new(view).with("src", text).with("step", "end"))
}
