//! The worker's side: all analysis and layout happen here, away from the page.

use std::cell::RefCell;

use parsewalk_lessons::{Session, TABS, another_like};
use parsewalk_notation::{Diagnostic, Edit, Kind, Route, Severity, decode, offer_plain_text};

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
        Request::Show { mut route, viewport, with_page } => {
            let page = with_page.then(|| Box::new(session.page(&route)));
            let mut exercise = None;
            if route.get("practice").is_some() {
                exercise = session.exercise(&route);
                route.set(
                    "step",
                    exercise.as_ref().map_or("end".to_owned(), |exercise| exercise.shown_step.to_string()),
                );
            }
            Reply::Shown { page, frame: session.frame(&route, &viewport), exercise }
        }
        Request::Check { route, answers } => {
            let feedback = session.check(&route, &answers);
            Reply::Checked(route, feedback)
        }
        Request::Another { route, seed } => Reply::Opened(another_like(&route, seed), Vec::new()),
        Request::Verdict { route, pending } => Reply::Verdict(session.verdict(&route, &pending)),
        Request::Open { bytes, current } => open(session, &bytes, current).unwrap_or_else(Reply::Refused),
        Request::Export { route, export } => export.make(session, &route).map_or_else(Reply::Refused, Reply::Exported),
    }
}

/// The view and the method in use are kept where they suit the file.
fn open(session: &mut Session, bytes: &[u8], current: Route) -> Result<Reply, Diagnostic> {
    let text = decode(bytes)?;
    let label = match Kind::of(&text) {
        Kind::Pattern => "Regex",
        Kind::Machine => "Automata",
        Kind::Pushdown => "Pushdown",
        Kind::TokenRules => "Lexer",
        _ => "Grammar",
    };
    let tab = TABS.iter().find(|tab| tab.label == label).unwrap_or(&TABS[0]);
    let route = if tab.views.contains(&current.view.as_str()) { current } else { Route::new(tab.views[0]) };
    let route = route.with("src", &text).with("step", "end");

    // Nobody wants to edit XML, so a JFLAP file becomes our own notation.
    let Some(Edit::Replace { text, .. }) = offer_plain_text(&text).and_then(|offer| offer.fix).map(|fix| fix.edit)
    else {
        return Ok(Reply::Opened(route, Vec::new()));
    };
    let mut warnings = session.page(&route).diagnostics;
    warnings.retain(|diagnostic| diagnostic.severity == Severity::Warning);
    warnings.dedup_by(|later, earlier| later.message == earlier.message);
    Ok(Reply::Opened(route.with("src", text), warnings))
}
