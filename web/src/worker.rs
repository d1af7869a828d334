//! The worker's side: all analysis and layout happen here, away from the page.

use std::cell::RefCell;

use parsewalk_lessons::{Session, TABS};
use parsewalk_notation::{
    Diagnostic, Kind, Reading, Route, Severity, Sketch, decode, read_grammar, read_pattern, read_sketch, write_grammar,
    write_pattern,
};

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
        Request::Open { bytes, view } => open(&bytes, &view).unwrap_or_else(Reply::Refused),
        Request::Export { route, export } => export.make(session, &route).map_or_else(Reply::Refused, Reply::Exported),
    }
}

fn open(bytes: &[u8], view: &str) -> Result<Reply, Diagnostic> {
    let text = decode(bytes)?;
    let kind = Kind::of(&text);
    let label = match kind {
        Kind::Pattern => "Regex",
        Kind::Machine => "Automata",
        Kind::Pushdown => "Pushdown",
        Kind::TokenRules => "Lexer",
        _ => "Grammar",
    };
    let tab = TABS.iter().find(|tab| tab.label == label).unwrap_or(&TABS[0]);
    let view = if tab.views.contains(&view) { view } else { tab.views[0] };
    let route = Route::new(view).with("step", "end");
    if !text.contains("</structure>") {
        return Ok(Reply::Opened(route.with("src", text), Vec::new()));
    }
    // Nobody wants to edit XML, so a JFLAP file becomes our own notation.
    match kind {
        Kind::Machine | Kind::Pushdown => converted(route, read_sketch(&text, kind == Kind::Pushdown), Sketch::to_text),
        Kind::Pattern => {
            converted(route.with("plus", "repeat"), read_pattern(&text, None), |read| write_pattern(&read.regex))
        }
        _ => converted(route, read_grammar(&text), |read| write_grammar(&read.grammar)),
    }
}

fn converted<T>(route: Route, reading: Reading<T>, write: impl Fn(&T) -> String) -> Result<Reply, Diagnostic> {
    let mut warnings = reading.diagnostics.clone();
    warnings.retain(|diagnostic| diagnostic.severity == Severity::Warning);
    Ok(Reply::Opened(route.with("src", write(&reading.into_result()?)), warnings))
}
