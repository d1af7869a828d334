//! The address bar follows the route. Clicks make entries for Back; typing and stepping amend the last one.

use std::collections::VecDeque;

use parsewalk_lessons::Tab;
use parsewalk_notation::Route;
use wasm_bindgen::JsValue;

use crate::browser::{now, window};
use crate::state::Journey;

/// Sources longer than this are compressed even in the address bar.
const LONG_SOURCE: usize = 2000;
/// Browsers ignore or refuse a page that writes its address more often than this.
const BURST: (usize, f64) = (60, 10_000.0);
/// Writing the address costs as much as a small step, so it waits for the hand on the slider to rest.
const AFTER_STEP_MS: u32 = 100;
const AFTER_PAUSE_MS: u32 = 350;

/// `Ok(None)` when the address holds no link.
pub(crate) fn read() -> Result<Option<Route>, String> {
    parse(&window().location().href().unwrap_or_default())
}

pub(crate) fn parse(link: &str) -> Result<Option<Route>, String> {
    match Route::from_link(link).map_err(|error| error.message)? {
        Some(route) if Tab::of_view(&route.view).is_none() => {
            let view: String = route.view.chars().take(40).collect();
            Err(format!("This link is damaged or comes from a newer Parsewalk: there is no view called `{view}`."))
        }
        route => Ok(route),
    }
}

/// The address of the site itself, without the query that a Grammophone link leaves.
fn base() -> String {
    let address = window().location().href().unwrap_or_default();
    address.split(['#', '?']).next().unwrap_or_default().to_owned()
}

#[derive(Default)]
pub(crate) struct Address {
    /// The last source and its compressed parameter, which every step of a large grammar would otherwise redo.
    packed: (String, String),
    writes: VecDeque<f64>,
    last: Option<Journey>,
    /// Whether the address is behind the route.
    owed: bool,
}

impl Address {
    /// The whole link, as short as it can be.
    pub(crate) fn link(&mut self, route: &Route) -> String {
        base() + &self.short_fragment(route)
    }

    pub(crate) fn short_fragment(&mut self, route: &Route) -> String {
        let mut rest = route.clone();
        let source = rest.remove("src").unwrap_or_default();
        if source != self.packed.0 || self.packed.1.is_empty() {
            let fragment = Route::new("").with("src", &*source).to_short_fragment();
            self.packed = (source, fragment.split_once('?').unwrap_or_default().1.to_owned());
        }
        match rest.to_fragment().split_once('?') {
            Some((view, others)) => format!("{view}?{}&{others}", self.packed.1),
            None => format!("{}?{}", rest.to_fragment(), self.packed.1),
        }
    }

    /// Records the move from `before` to `route`, and gives the milliseconds after which to call [`Address::settle`].
    pub(crate) fn follow(&mut self, before: &Route, route: &Route, journey: Journey) -> u32 {
        let is_new_entry = match journey {
            Journey::Opened | Journey::Clicked => before != route,
            // Back returns to the text as it was before the typing began.
            Journey::Typed => self.last != Some(Journey::Typed),
            Journey::Stepped | Journey::Arrived => false,
        };
        if is_new_entry {
            self.settle(before);
        }
        self.last = Some(journey);
        self.writes.retain(|&time| now() - time < BURST.1);
        self.owed = journey != Journey::Arrived;
        if route.source().len() > LONG_SOURCE || self.writes.len() >= BURST.0 {
            if is_new_entry {
                // The entry is made at once, and filled in when the page has been drawn.
                let _ = window().history().and_then(|history| history.push_state(&JsValue::NULL, ""));
            }
        } else if journey == Journey::Stepped {
            return AFTER_STEP_MS;
        } else if self.owed {
            self.write(route, is_new_entry);
        }
        AFTER_PAUSE_MS
    }

    pub(crate) fn settle(&mut self, route: &Route) {
        if self.owed {
            self.write(route, false);
        }
    }

    /// Writes `route` over an address that holds no link.
    pub(crate) fn begin(&mut self) {
        self.owed = true;
    }

    fn write(&mut self, route: &Route, is_new_entry: bool) {
        let is_long = route.source().len() > LONG_SOURCE;
        let link = if is_long { self.link(route) } else { base() + &route.to_fragment() };
        let written = window().history().and_then(|history| match is_new_entry {
            true => history.push_state_with_url(&JsValue::NULL, "", Some(&link)),
            false => history.replace_state_with_url(&JsValue::NULL, "", Some(&link)),
        });
        self.writes.push_back(now());
        self.owed = written.is_err();
    }
}
