//! Work kept in the browser. Each piece has a key of its own, so that two tabs never write over each other.

mod document;

use parsewalk_notation::Route;
use web_sys::Storage;

pub(crate) use document::Document;

use crate::browser::{now, window};
use crate::state::tab_of;

const DRAFTS_KEPT: usize = 30;
const THEME: &str = "parsewalk.theme";

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Shelf {
    /// Written as the user types.
    Drafts,
    /// Saved by name, and removed only by the user.
    Documents,
}

fn storage() -> Option<Storage> {
    window().local_storage().ok()?
}

impl Shelf {
    fn prefix(self) -> &'static str {
        match self {
            Self::Drafts => "parsewalk.draft.",
            Self::Documents => "parsewalk.document.",
        }
    }

    pub(crate) fn fresh_key(self) -> String {
        format!("{}{}-{}", self.prefix(), now() as u64, (js_sys::Math::random() * 1e9) as u32)
    }

    /// With their keys, newest first. What this release cannot read is left alone.
    pub(crate) fn list(self) -> Vec<(String, Document)> {
        let Some(storage) = storage() else { return Vec::new() };
        let entry = |position| {
            let key = storage.key(position).ok()?.filter(|key| key.starts_with(self.prefix()))?;
            let document = Document::read(&storage.get_item(&key).ok()??).ok()?;
            Some((key, document))
        };
        let mut entries: Vec<_> = (0..storage.length().unwrap_or(0)).filter_map(entry).collect();
        entries.sort_unstable_by_key(|(_, document)| std::cmp::Reverse(document.saved));
        entries
    }
}

pub(crate) fn store(key: &str, document: &Document) -> Result<(), &'static str> {
    let storage = storage().ok_or(
        "This browser does not let Parsewalk store anything, so your work is not being saved. Use Share to keep it.",
    )?;
    storage.set_item(key, &document.write()).map_err(|_| {
        "This browser's storage is full or turned off, so your work is not being saved. Use Share to keep it, or \
         delete something under My work."
    })
}

pub(crate) fn remove(key: &str) {
    storage().map(|storage| storage.remove_item(key));
}

/// `static/theme.js` reads it back before the first paint.
pub(crate) fn store_theme(theme: &str) {
    storage().map(|storage| storage.set_item(THEME, theme));
}

/// The newest draft of each tab, newest first.
pub(crate) fn latest_drafts() -> Vec<Route> {
    let mut routes: Vec<Route> = Vec::new();
    for (_, draft) in Shelf::Drafts.list() {
        // The view alone is read first, since the rest may be long.
        let tab = crate::address::parse(draft.link.split('?').next().unwrap_or_default()).ok().flatten();
        if tab.is_some_and(|tab| routes.iter().all(|route| tab_of(route) != tab_of(&tab))) {
            routes.extend(draft.route());
        }
    }
    routes
}

/// The text being worked on. Whatever is opened next gets a new key, and so never replaces it.
#[derive(Default)]
pub(crate) struct Draft {
    key: Option<String>,
    pub(crate) is_unsaved: bool,
    has_failed: bool,
}

impl Draft {
    pub(crate) fn is_begun(&self) -> bool {
        self.key.is_some()
    }

    pub(crate) fn close(&mut self) {
        self.key = None;
    }

    /// Of several failures in a row, only the first is reported.
    pub(crate) fn save(&mut self, route: &Route, link: String) -> Result<(), &'static str> {
        let key = self.key.get_or_insert_with(|| {
            Shelf::Drafts.list().iter().skip(DRAFTS_KEPT - 1).for_each(|(oldest, _)| remove(oldest));
            Shelf::Drafts.fresh_key()
        });
        let beginning: String = route.source().trim().chars().take(60).collect();
        let name = format!("{}: {}", tab_of(route).label, beginning.replace('\n', "; "));
        let stored = store(key, &Document { name, saved: now() as u64, link });
        self.is_unsaved = false;
        let failed_before = std::mem::replace(&mut self.has_failed, stored.is_err());
        if failed_before { Ok(()) } else { stored }
    }
}
